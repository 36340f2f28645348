"""The near miss of an entry that no table takes, with the table that comes nearest to it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from morphc.compiler.tables.read.entries import Entry
from morphc.runtime.text.strings import common_beginning
from morphc.workbench.explain.chart import places
from morphc.workbench.explain.chart.chart import Chart
from morphc.workbench.explain.derivations import NearMiss, as_derivation
from morphc.workbench.explain.misses.stops import tables_reached
from morphc.workbench.explain.stages.routes import Route
from morphc.workbench.explain.stages.tables import TablePart

_MOST_TRIED = 2
_LONGEST_ENDING = 3  # of a lemma, which its words need not have
_SHORTEST_LIKENESS = 3


def refusals_by_word(
    route: Route, chart: Chart, word: str, found: Sequence[NearMiss]
) -> list[NearMiss]:
    """Of the entries in no word, those most like this one, unless a miss `found` names them."""
    named = {place for miss in found for each in miss.way.obstacles for place in each.places}
    misses: list[NearMiss] = []
    for part, _ in tables_reached(chart):
        alike = [
            (n, entry) for entry in part.tables.left_out if (n := _likeness(entry.lemma, word))
        ]
        for likeness, entry in sorted(alike, key=lambda each: -each[0])[:_MOST_TRIED]:
            if places.of_line(entry.span) not in named:
                faults = 1.7 - likeness / len(word) / 5
                misses += _refusal(route, part, entry, entry.lemma, faults)
    return misses


def refusals_by_analysis(route: Route, chart: Chart, analysis: str) -> Iterator[NearMiss]:
    for part, before in tables_reached(chart):
        wanted = chart.query.lead.rest(before.end.lead)
        for entry in part.tables.dictionary.in_analysis(wanted)[:_MOST_TRIED]:
            yield from _refusal(route, part, entry, analysis, 2)


def _likeness(lemma: str, word: str) -> int:
    """How many letters of a lemma a word has, if it has all but an ending."""
    shortest = max(len(lemma) - _LONGEST_ENDING, min(len(lemma), _SHORTEST_LIKENESS))
    at = word.find(lemma[:shortest])
    return len(common_beginning([lemma, word[at:]])) if at >= 0 else 0


def _refusal(
    route: Route, part: TablePart, entry: Entry, analysis: str, faults: float
) -> Iterator[NearMiss]:
    tables = part.tables
    for stopped in tables.tracer.refusals(entry, part.name)[:1]:
        pieces = tables.pieces([stopped.steps[0]._replace(letters=entry.lemma)])
        yield NearMiss(
            faults, as_derivation(route, pieces, analysis, None, [tables.refusal(stopped)])
        )
