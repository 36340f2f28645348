"""What the names in an expression stand for, and in whose dialect it is read."""

from __future__ import annotations

import enum
from collections.abc import Collection, Mapping, Sequence

import attrs

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.relabel import is_language
from morphc.compiler.compilation import suffix_of
from morphc.grammar.regex.nodes import Node, Operation, Regex, RegexName
from morphc.grammar.source import Span
from morphc.runtime.text.strings import did_you_mean

Signature = tuple[str, int]  # a function's name, and how many parameters it has


@attrs.frozen(eq=False)
class RegexDefinition:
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
    dialect: Dialect
    names: Mapping[str, RegexDefinition | Network]
    functions: Mapping[Signature, Function]
    caller: Scope | None = None  # inside a function: the scope without any parameters

    def meaning(self, name: RegexName) -> RegexDefinition | Network | None:
        """None for a name that is just a symbol."""
        return self.names.get(name.text) if self.dialect.may_be_defined(name) else None

    def call(self, call: Operation, arguments: Sequence[Network]) -> tuple[Node, Scope]:
        """The body of the function that is called, and the scope to build it in."""
        if signature(call) not in self.functions:
            raise RefusalError(call.span, no_function(call, self.functions))
        function, caller = self.functions[signature(call)], self.caller or self
        names = {**caller.names, **dict(zip(function.parameters, arguments, strict=True))}
        return function.body.root, Scope(self.dialect, names, self.functions, caller)


def signature(call: Operation) -> Signature:
    return call.words[0], len(call.operands)


def no_function(call: Operation, defined: Collection[Signature]) -> str:
    """What to say of a call that fits none of the functions."""
    name, given = signature(call)
    if counts := [str(count) for other, count in sorted(defined) if other == name]:
        return f"'{name}' is given {given} in its brackets, but takes {' or '.join(counts)}"
    if name.startswith("_"):
        return f"foma's built-in function '{name}' is not supported"
    hint = did_you_mean(name, [other for other, _ in defined])
    hint = hint or "; if '(' means optional, put a space first"
    return f"there is no function '{name}'{hint}"


class RefusalError(Exception):
    """An expression that means nothing. The arguments are a span and a message."""


def require_language(node: Node, network: Network, subject: str) -> None:
    if not is_language(network):
        raise RefusalError(
            node.span,
            f"{subject} plain strings, but this has two sides; choose one with .u or .l",
        )


class Dialect(enum.Enum):
    """Whose reading an expression gets, in the few places where foma and HFST differ."""

    FOMA = ".foma"
    HFST = ".xfscript"  # lexc too
    EITHER = ".xfst"  # the users of both write these

    def may_be_defined(self, name: RegexName) -> bool:
        """For HFST even `"Name"` means the definition, if there is one."""
        return self is Dialect.HFST or not name.quoted

    @classmethod
    def of(cls, path: str) -> Dialect:
        return next((each for each in cls if each.value == suffix_of(path)), cls.EITHER)
