"""What the names in an expression stand for."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import attrs

from morphc.compiler.automata.network import Network
from morphc.grammar.regex_nodes import Node, Regex
from morphc.grammar.source import Span


@attrs.frozen(eq=False)
class Definition:
    """An expression, with what its names meant where it was written."""

    name: str
    span: Span
    root: Node
    scope: Scope


@attrs.frozen(eq=False)
class Function:
    """An expression with parameters. Its other names mean what they do where it is called."""

    parameters: Sequence[str]
    body: Regex


@attrs.frozen(eq=False)
class Scope:
    names: Mapping[str, Definition | Network]
    functions: Mapping[tuple[str, int], Function]  # by name and number of parameters
    caller: Scope | None = None  # inside a function: the scope without any parameters


class RefusalError(Exception):
    """An expression that means nothing. The arguments are a span and a message."""
