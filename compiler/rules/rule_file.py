"""What the compiler and the workbench ask of a rule file, whichever its notation."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Protocol

import attrs

from morphc.compiler.automata.network import Network
from morphc.grammar.source import Span

Symbols = tuple[int, ...]


@attrs.frozen
class RuleStep:
    """A rule that changed a form, or forbade a change."""

    name: str
    span: Span
    before: Symbols
    after: Symbols
    forbids: bool = False  # `after` is what would have come out, but for this rule
    detail: str = ""  # the pair at issue, for a two-level rule
    pairs: tuple[tuple[int, int], ...] = ()  # in a trace: `before` lined up with `after`
    reason: str = ""  # why it forbids, if it can say so itself


@attrs.frozen
class RuleTrace:
    """One way through a rule file."""

    output: Symbols
    steps: tuple[RuleStep, ...]


@attrs.frozen
class Changes:
    """The pairs that one pass over a form can make, in some context or other."""

    name: str  # empty for two-level rules, which make one pass together
    span: Span
    pairs: frozenset[tuple[int, int]]  # EPSILON for nothing, UNKNOWN for any symbol


class RuleTracer(Protocol):
    """What each notation's `trace` module offers."""

    def trace(self, form: Sequence[int], limit: int) -> list[RuleTrace]:
        """Up to `limit` outputs of one lower-side form, each with the rules that changed it."""

    def obstacles(self, form: Sequence[int], wanted: Sequence[int] | None) -> list[RuleStep]:
        """The rules that keep `form` from coming out as `wanted`, or (None) from coming out."""


class RuleFile(Protocol):
    """Rules that rewrite a lexicon's lower side. They see through silent symbols not named."""

    @property
    def names(self) -> Collection[str]:
        """The rules and definitions that `--start` may name."""

    @property
    def symbols(self) -> Collection[str]:
        """The spelling of every symbol that the rules name, the multicharacter ones included."""

    def network(self, name: str | None) -> Network:
        """The whole file as a source of its own, or one of its names."""

    def apply(self, lexicon: Network) -> Network:
        """The lexicon with its lower side rewritten."""

    def changes(self) -> list[Changes]:
        """What each pass may do, in order."""

    def only(self, name: str) -> RuleFile | None:
        """One of the names as a file of its own; None if it is no rule."""

    @property
    def tracer(self) -> RuleTracer: ...
