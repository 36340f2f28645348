"""The syntax of a two-level rule file. Symbols are spelt as written, with their `%` escapes."""

from __future__ import annotations

import attrs

from morphc.grammar.source import Span

ANY = "?"


@attrs.frozen(eq=False)
class Pair:
    """`a:b`. A side that was left out is `?`; a bare `a` is `a:a`, or names a definition."""

    lexical: str
    surface: str
    span: Span

    @property
    def is_bare(self) -> bool:
        return self.span.text == self.lexical


@attrs.frozen(eq=False)
class PairOperation:
    """An operator over expressions of pairs."""

    operator: str  # the name of its rule in twol.lark
    operands: tuple[Expression, ...]
    counts: tuple[int, ...] = ()  # the least and most repeats of a power


Expression = Pair | PairOperation
Context = tuple[Expression, Expression]


@attrs.frozen(eq=False)
class Variables:
    """One block of a `where` clause: each variable with its values."""

    ranges: tuple[tuple[Pair, tuple[str, ...]], ...]
    matching: str  # "freely", "matched" or "mixed"


@attrs.frozen(eq=False)
class TwoLevelRule:
    """A rule: `"name" centre arrow contexts ; except … ; where … ;`."""

    name: str
    span: Span
    centre: tuple[Pair, ...] | Expression  # a choice of pairs, or what stands in `<[ ]>`
    arrow: str  # "=>", "<=", "<=>" or "/<=", however many `=` were written
    contexts: tuple[Context, ...]
    exceptions: tuple[Context, ...]
    where: tuple[Variables, ...]


@attrs.frozen(eq=False)
class TwoLevelFile:
    """A rule file, by its sections."""

    alphabet: tuple[Pair, ...] = ()
    diacritics: tuple[Pair, ...] = ()
    sets: tuple[tuple[str, tuple[str, ...]], ...] = ()
    definitions: tuple[tuple[str, Expression], ...] = ()
    rules: tuple[TwoLevelRule, ...] = ()


def bottom_up(expression: Expression) -> list[Expression]:
    """Every node after its operands, from the left. No recursion, so any depth will do."""
    nodes, todo = [], [expression]
    while todo:
        nodes.append(node := todo.pop())
        if isinstance(node, PairOperation):
            todo += node.operands
    return nodes[::-1]
