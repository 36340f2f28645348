"""What the names in an expression stand for, and in whose dialect it is read."""

from __future__ import annotations

import enum
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager

import attrs

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.sides import lower_side, upper_side
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import is_language
from morphc.compiler.compilation import suffix_of
from morphc.grammar.diagnostics import Report
from morphc.grammar.regex.nodes import FILE, Node, Operation, Regex, RegexName
from morphc.grammar.source import Span
from morphc.runtime.text.strings import did_you_mean

Signature = tuple[str, int]  # a function's name, and how many parameters it has


@attrs.frozen(cache_hash=True)
class RegexDefinition:
    """An expression, with what its names meant where it was written. Equal ones are built once."""

    name: str = attrs.field(eq=False)
    span: Span = attrs.field(eq=False)
    root: Node
    scope: Scope


@attrs.frozen(eq=False)
class Function:
    """An expression with parameters. Its other names mean what they do where it is called."""

    parameters: Sequence[str]
    body: Regex


@attrs.frozen(eq=False)
class Scope:
    """What the names of an expression mean, and the settings under which it is built."""

    dialect: Dialect
    names: Mapping[str, RegexDefinition | Network]
    functions: Mapping[Signature, Function]
    # The nodes that stand for a file, or for a network from the stack.
    given: Mapping[Node, RegexDefinition | Callable[[], Network]] = attrs.Factory(dict)
    flag_is_epsilon: bool | None = None  # unless it is False, `.o.` sees through flags
    caller: Scope | None = None  # inside a function: the scope without any parameters

    def meaning(self, node: Node) -> RegexDefinition | Network | Callable[[], Network] | None:
        """None for a name that is just a symbol, and for an operation."""
        if not isinstance(node, RegexName):
            return self.given.get(node)
        return self.names.get(node.text) if self.dialect.may_be_defined(node) else None

    def call(
        self, call: Operation, arguments: Sequence[RegexDefinition | Network]
    ) -> tuple[Node, Scope]:
        """The body of the function that is called, and the scope to build it in."""
        function, caller = self.functions[signature(call)], self.caller or self
        names = {**caller.names, **dict(zip(function.parameters, arguments, strict=True))}
        return function.body.root, attrs.evolve(self, names=names, caller=caller)


def given_network(
    name: str, span: Span, build: Callable[[], Network], dialect: Dialect
) -> RegexDefinition:
    """A definition with no expression. `build` may raise ValueError to refuse."""
    node = Operation(span, FILE)
    return RegexDefinition(name, span, node, Scope(dialect, {}, {}, {node: build}))


def signature(call: Operation) -> Signature:
    return call.words[0], len(call.operands)


def no_function(call: Operation, defined: Collection[Signature]) -> str:
    """What to say of a call that fits none of the functions."""
    name, given = signature(call)
    if counts := [str(count) for other, count in sorted(defined) if other == name]:
        return f"'{name}' is given {given} in its brackets, but takes {' or '.join(counts)}"
    hint = did_you_mean(name, [other for other, _ in defined])
    hint = hint or "; if '(' means optional, put a space first"
    return f"there is no function '{name}'" + hint


class RefusalError(Exception):
    """An expression that means nothing. The arguments are a span and a message."""


@contextmanager
def refusing_at(span: Span) -> Iterator[None]:
    """Blame a place for the ValueError of work that knows of none."""
    try:
        yield
    except ValueError as error:
        raise RefusalError(span, str(error)) from None


def as_language(
    node: Node, network: Network, subject: str, foma_takes: str, dialect: Dialect, report: Report
) -> Network:
    """Refuse a transducer, unless this is foma and `foma_takes` its "upper" or "lower" side."""
    if is_language(network):
        return network
    message = f"{subject} plain strings, but this has two sides"
    if not (foma_takes and dialect.as_foma):
        raise RefusalError(node.span, f"{message}; choose one with .u or .l")
    report.warning(node.span, f"{message}; as in foma, the {foma_takes} is taken")
    return minimize((upper_side if foma_takes == "upper" else lower_side)(network))


class Dialect(enum.Enum):
    """Whose reading an expression gets, in the few places where foma and HFST differ."""

    FOMA = "foma"
    HFST = "hfst"  # lexc too
    EITHER = "either"  # a guess for `.xfst`, which the users of both write
    LIKELY_FOMA = "likely foma"  # a guess for a whole project, and for any other name

    @property
    def as_foma(self) -> bool:
        return self in (Dialect.FOMA, Dialect.LIKELY_FOMA)

    @property
    def is_guessed(self) -> bool:
        return self in (Dialect.EITHER, Dialect.LIKELY_FOMA)

    @property
    def advice(self) -> str:
        """How a warning ends that is about a difference between the two."""
        return "; to choose, give --dialect foma or --dialect hfst" if self.is_guessed else ""

    def runs_on(self, is_project: bool) -> bool:
        """Whether an expression with no `;` takes in the next command, rather than be refused."""
        return is_project or not self.is_guessed

    def may_be_defined(self, name: RegexName) -> bool:
        """For HFST even `"Name"` means the definition, if there is one."""
        return self is Dialect.HFST or not name.quoted

    @classmethod
    def of(cls, path: str, is_project: bool = False, asked: str | None = None) -> Dialect:
        """The one that `--dialect` asked for, or else the one that a script's name suggests."""
        if asked:
            return cls(asked)
        if suffix_of(path) == ".xfst" and not is_project:
            return cls.EITHER
        by_suffix = {".foma": cls.FOMA, ".xfscript": cls.HFST}
        return by_suffix.get(suffix_of(path), cls.LIKELY_FOMA)
