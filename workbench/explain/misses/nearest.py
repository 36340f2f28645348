"""The ways that come nearest to a word that the network lacks, and what stops each."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import attrs

from morphc.runtime import Result
from morphc.runtime.text.strings import edit_distance
from morphc.workbench.explain.chart.chart import LOWER, UPPER, Chart, Path, Piece
from morphc.workbench.explain.derivations import NearMiss, as_derivation, derivations_of
from morphc.workbench.explain.findings import Derivation, Obstacle
from morphc.workbench.explain.misses.entries import refusals_by_analysis, refusals_by_word
from morphc.workbench.explain.misses.gaps import dead_ends, guesses
from morphc.workbench.explain.misses.stops import stops_by_analysis, stops_by_word
from morphc.workbench.explain.stages.routes import Route, pieces_of
from morphc.workbench.explain.stages.sandhi import Realization

MOST_MISSES = 3
_MOST_FORMS = 24  # put through the rules for one word
_MOST_NEIGHBOURS = 2
_NEAR = 1.5  # a miss as near as this makes guesses needless
_NEARLY_AS_NEAR = 0.45


class _Candidate(NamedTuple):
    """A whole path, with what the rules make of it."""

    path: Path
    outcome: Realization | None  # the nearest to the word
    distance: int

    @property
    def faults(self) -> float:
        """A form that never comes out at all is seldom the one that was meant."""
        return self.path.failures + self.distance + (0 if self.outcome else 1.5)


def misses_by_word(
    routes: Iterable[Route], word: str, neighbours: Sequence[Result]
) -> list[Derivation]:
    """Nearest first. The neighbours are words that are spelt nearly alike."""
    found: list[NearMiss] = []
    charts = [(route, route.by_word(word)) for route in routes]
    for route, chart in charts:
        found += [*stops_by_word(route, chart, word), *_whole(route, chart, word)]
    if all(miss.distance > _NEAR for miss in found):
        found += _misspelt([route for route, _ in charts], word, neighbours)
        for route, chart in charts:
            found += guesses(route, word)
            found += dead_ends(route, chart)
            found += refusals_by_word(route, chart, word, found)
    return _nearest(found)


def misses_by_analysis(
    routes: Iterable[Route], word: str, analyses: Sequence[str]
) -> list[Derivation]:
    """Nearest first, of the ways to some analyses."""
    found = [m for route in routes for each in analyses for m in _of_analysis(route, word, each)]
    return _nearest(found)


def _nearest(found: list[NearMiss]) -> list[Derivation]:
    """Those that are about as near as the nearest, and tell something new."""
    found.sort(key=lambda miss: miss.distance)
    shown: list[Derivation] = []
    seen: set[object] = set()
    for miss in found:
        way = miss.way
        ending = [step.place for step in way.steps if step.kind != "sandhi"][-1:]
        causes = tuple(obstacle for obstacle in way.obstacles if obstacle.kind != "form")
        keys = {causes or way.obstacles, (way.analysis, *ending)}
        leeway = _NEARLY_AS_NEAR if causes else 0
        if miss.distance <= found[0].distance + leeway and seen.isdisjoint(keys):
            shown.append(way)
        seen |= keys
    return shown[:MOST_MISSES]


def _of_analysis(route: Route, word: str, analysis: str) -> list[NearMiss]:
    found = list(_whole(route, route.by_analysis(analysis, word), word))
    chart = route.by_analysis(analysis)
    found = found or list(_whole(route, chart, word))
    found += stops_by_analysis(route, chart, word, analysis, only_exact=bool(found))
    found = found or list(guesses(route, word, analysis))
    return found or [*refusals_by_analysis(route, chart, analysis), *dead_ends(route, chart)]


def _misspelt(
    routes: Sequence[Route], word: str, neighbours: Sequence[Result]
) -> Iterator[NearMiss]:
    plainest = sorted(neighbours, key=lambda each: (each.analysis.count("#"), len(each.tags)))
    for each in plainest[:_MOST_NEIGHBOURS]:
        for way in derivations_of(routes, each.word, each.analysis, most=1):
            obstacle = Obstacle("spelling", f"this gives {each.word}, one edit from {word}")
            yield NearMiss(2, attrs.evolve(way, obstacles=(obstacle,)))


def _whole(route: Route, chart: Chart, word: str) -> Iterator[NearMiss]:
    """Whole paths of the sources, which a flag or the rules keep from being the word."""
    paths = islice(chart.paths(chart.whole_words(), by_form=True), 4 * _MOST_FORMS)
    forms: dict[object, Path] = {}
    for path in paths:
        forms.setdefault((route.transcriber.flags.audible(path.side(LOWER)), path.failures), path)
    candidates = [_candidate(route, path, word) for path in islice(forms.values(), _MOST_FORMS)]
    candidates.sort(key=lambda each: each.faults)
    for candidate in candidates[:MOST_MISSES]:
        if candidate.faults <= candidates[0].faults + 2:
            for pieces in pieces_of(candidate.path.edges)[:1]:
                yield _blamed(route, candidate, pieces, word)


def _blamed(route: Route, candidate: _Candidate, pieces: Sequence[Piece], word: str) -> NearMiss:
    path, outcome, distance = candidate
    flags = _flag_obstacles(route, pieces, outcome)
    rules = route.sandhi.obstacles(path.side(LOWER), word) if distance else []
    refusals = sum(bool(edge.refusal) for edge in path.edges)
    faults = len(flags) + refusals + min(distance, 1) + max(distance - 1, 0) / 2
    if len(rules) > 2 and (path.changes or not outcome):
        faults += 1.2  # one wrong pair breaks two rules at most, so this is a likeness by chance
    if outcome and distance:
        rules.append(_instead(outcome, word))
    on_pieces = filter(None, (piece.obstacle for piece in pieces))
    obstacles = [*flags, *rules, *on_pieces] or _miscut(route, outcome, word)
    analysis = route.transcriber.text(path.side(UPPER))
    return NearMiss(max(faults, 1), as_derivation(route, pieces, analysis, outcome, obstacles))


def _candidate(route: Route, path: Path, word: str) -> _Candidate:
    outcomes = route.sandhi.outcomes(path.side(LOWER))
    distances = [edit_distance(outcome.word, word) for outcome in outcomes]
    if not outcomes:
        return _Candidate(path, None, max(path.changes, 1))
    return _Candidate(path, outcomes[distances.index(min(distances))], min(distances))


def _instead(outcome: Realization, word: str) -> Obstacle:
    giver = "the rules give" if outcome.steps else "this gives"
    return Obstacle("form", f"{giver} {outcome.word}, not {word}")


def _flag_obstacles(
    route: Route, pieces: Sequence[Piece], outcome: Realization | None
) -> list[Obstacle]:
    flags = route.transcriber.flags
    written = [(pair[LOWER], piece.place) for piece in pieces for pair in piece.pairs]
    if outcome and route.sandhi.sees_flags:  # then the flags that count are those that come out
        places = dict(written)
        written = [(symbol, places.get(symbol)) for symbol in outcome.output]
    return list(flags.obstacles(written))


def _miscut(route: Route, outcome: Realization | None, word: str) -> list[Obstacle]:
    """Nothing else is wrong with a path, so lookup must cut the word into other symbols."""
    names = route.transcriber.symbols.names
    spelt = [
        names[symbol]
        for symbol in route.transcriber.flags.audible(outcome.output if outcome else ())
    ]
    longer = [name for name in names if name[1:] and word.count(name) > spelt.count(name)]
    if not longer:
        return []
    message = (
        f"input is cut by longest match, so '{max(longer, key=len)}' is read as one symbol, "
        f"but this path spells {' '.join(spelt)}"
    )
    return [Obstacle("symbol", message)]
