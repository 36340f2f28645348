"""What the names in an expression stand for."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import attrs

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.sides import is_language
from morphc.grammar.diagnostics import did_you_mean
from morphc.grammar.regex_nodes import Node, Operation, Regex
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

    def function(self, call: Operation) -> Function:
        name, given = call.words[0], len(call.operands)
        if (name, given) in self.functions:
            return self.functions[name, given]
        counts = [str(count) for other, count in sorted(self.functions) if other == name]
        if counts:
            message = f"'{name}' is given {given} in its brackets, but takes {' or '.join(counts)}"
        elif name.startswith("_"):
            message = f"foma's built-in function '{name}' is not supported"
        else:
            hint = did_you_mean(name, [other for other, _ in self.functions])
            hint = hint or "; if '(' means optional, put a space first"
            message = f"there is no function '{name}'{hint}"
        raise RefusalError(call.span, message)

    def call(self, call: Operation, arguments: Sequence[Network]) -> tuple[Node, Scope]:
        """The body of the function that is called, and the scope to build it in."""
        function, caller = self.function(call), self.caller or self
        names = {**caller.names, **dict(zip(function.parameters, arguments, strict=True))}
        return function.body.root, Scope(names, self.functions, caller)


class RefusalError(Exception):
    """An expression that means nothing. The arguments are a span and a message."""


def require_language(node: Node, network: Network, subject: str) -> None:
    if not is_language(network):
        raise RefusalError(
            node.span,
            f"{subject} plain strings, but this has two sides; choose one with .u or .l",
        )
