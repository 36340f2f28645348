"""Why a word was not made. Recorded only while explaining."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.features.cells import GAP
from morphc.compiler.tables.features.structures import Clash
from morphc.compiler.tables.read.entries import Entry, ListedForm
from morphc.compiler.tables.read.table import Table, referrals_of
from morphc.grammar.source import Span
from morphc.runtime.text.strings import nfc

StopKind: TypeAlias = Literal["clash", "lacks", "pattern", "blocked", "removed", "listed"]
Trail: TypeAlias = tuple[tuple[MorphGraph, int], ...]  # the paths to these nodes, one after another


class TableObstacle(NamedTuple):
    """What stood in a word's way."""

    kind: StopKind
    message: str
    span: Span  # the rule, filter or pattern; the heir that blocked; the `none`
    clash: Clash | None = None  # the two values, each with its `origin`
    heir: str = ""  # the table or `Table.rule` that took the word from another
    faults: int = 1  # how many values or patterns are at odds, of which this is one
    met: int = 0  # how many of a table's requirements are met


class Stop(NamedTuple):
    """A word that was not made, with the obstacle that it met."""

    obstacle: TableObstacle
    definition: str  # the table or `Table.rule` at work
    trail: Trail = ()  # how far the word had come
    entry: Entry | None = None  # if it had not begun


def clashing(clash: Clash, span: Span, faults: int) -> TableObstacle:
    return TableObstacle("clash", str(clash), span, clash, faults=faults)


def lacking(clash: Clash, span: Span) -> TableObstacle:
    return TableObstacle("lacks", str(clash), span, clash)


def unmatched(what: str, pattern: Span) -> TableObstacle:
    return TableObstacle("pattern", f"{what} does not match {pattern.text}", pattern)


def listed_over(entry: Entry, lines: Sequence[ListedForm]) -> TableObstacle:
    """Why a regular form gives way to what its entry lists."""
    given = [line for line in lines if line.sign != GAP]
    forms = " and ".join(nfc(line.form) for line in given)
    what = f"lists {forms} in its place" if given else "leaves this cell empty"
    span = entry.span_of((given or lines)[0])
    return TableObstacle("listed", f"the entry '{entry.lemma}' {what}", span)


def taken_over(table: Table, key: str, taker: Table) -> TableObstacle | None:
    """Why a rule gives way when another table takes its entry; None if it is just inherited."""
    rule = table.rules[key]
    own = taker.rules.get(key)
    if own and own.span is rule.span:
        lenders = [
            r.rule for r in referrals_of(rule.form) if not r.table and r.name in table.referred
        ]
        return next(filter(None, (taken_over(table, each, taker) for each in lenders)), None)
    for heir in reversed(taker.lineage()):
        if not own and key in heir.removed and table in heir.lineage():
            message = f"{heir.name} removes {rule.name}"
            return TableObstacle("removed", message, heir.removed[key], heir=heir.name)
    if own and table in taker.lineage():
        return TableObstacle("blocked", f"{own.name} replaces {rule.name}", own.span, heir=own.name)
    return TableObstacle(
        "blocked", f"{taker.name} comes before {table.name}", taker.span, heir=taker.name
    )
