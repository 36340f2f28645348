"""How the words that the network has are built."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from morphc.runtime.text.strings import nfc
from morphc.workbench.explain.chart.chart import LOWER, Piece
from morphc.workbench.explain.chart.transcriber import Transcriber
from morphc.workbench.explain.findings import Derivation, Obstacle, Step
from morphc.workbench.explain.stages.routes import Route, pieces_of
from morphc.workbench.explain.stages.sandhi import Realization

_MOST_WAYS = 4  # shown for one analysis
_MOST_PATHS = 200


class NearMiss(NamedTuple):
    """A near miss, with its distance from the word."""

    faults: float  # about the number of things that would have to change
    way: Derivation

    @property
    def distance(self) -> float:
        """A compound can be made to look like anything, so each further member counts too."""
        return self.faults + 0.5 * self.way.analysis.count("#")


class WordTrace(NamedTuple):
    """One way in which the sources and their rules make a word."""

    route: Route
    pieces: Sequence[Piece]
    outcome: Realization


def first_trace(routes: Iterable[Route], word: str, analysis: str) -> WordTrace | None:
    ways = (w for guide in _guides(word) for r in routes for w in _ways(r, word, analysis, guide))
    return next(ways, None)


def derivations_of(
    routes: Iterable[Route], word: str, analysis: str, most: int = _MOST_WAYS
) -> list[Derivation]:
    found: dict[Derivation, None] = {}
    for guide in _guides(word):
        for route in routes:
            for _, pieces, outcome in islice(_ways(route, word, analysis, guide), most):
                found[as_derivation(route, pieces, analysis, outcome)] = None
        if found:
            break
    return list(found)[:most]


def _guides(word: str) -> tuple[str, None]:
    """Matching the word only saves work, and a rule that turns flags into letters defeats it."""
    return word, None


def _ways(route: Route, word: str, analysis: str, guide: str | None) -> Iterator[WordTrace]:
    chart = route.by_analysis(analysis, guide)
    paths = chart.paths(chart.whole_words(), most_failures=8 if route.sandhi.sees_flags else 0)
    shortest = None
    seen = set()
    for path in islice(paths, _MOST_PATHS):
        if any(edge.refusal for edge in path.edges):
            continue
        key = path.side(LOWER), *[edge.label for edge in path.edges if edge.label is not None]
        if key in seen:
            continue  # the same letters and entries, only lined up otherwise
        seen.add(key)
        if shortest and len({*map(id, path.edges)}) < len(path.edges) > shortest:
            continue  # the same again, with a turn of a loop that shows nothing
        for outcome in route.sandhi.outcomes_as(path.side(LOWER), word):
            if not any(
                route.transcriber.flags.obstacles((symbol, None) for symbol in outcome.output)
            ):
                shortest = shortest or len(path.edges)
                for pieces in pieces_of(path.edges):
                    yield WordTrace(route, pieces, outcome)
                break


def as_derivation(
    route: Route,
    pieces: Sequence[Piece],
    analysis: str,
    outcome: Realization | None,
    obstacles: Iterable[Obstacle] = (),
) -> Derivation:
    """A way through the sources. With no outcome, the rules had no part in it."""
    morphs = tuple([piece.lower for piece in pieces if piece.lower])
    steps = [*_steps(pieces, route.transcriber), *(route.sandhi.steps(outcome) if outcome else ())]
    word = outcome.word if outcome else nfc("".join(morphs))
    return Derivation(word, analysis, morphs, tuple(steps), tuple(obstacles))


def _steps(pieces: Sequence[Piece], transcriber: Transcriber) -> Iterator[Step]:
    before = ""
    stem = next((at for at, piece in enumerate(pieces) if piece.kind == "entry"), len(pieces))
    for index, piece in enumerate(pieces):
        if piece.kind != "morph":
            # A morph waits for its rule, but not if that would leave a hole in the form.
            shown = [
                each.lower
                for at, each in enumerate(pieces)
                if at + each.waits <= index or stem < at < index
            ]
            after = nfc("".join(shown))
            flags = [
                transcriber.symbols.names[symbol]
                for pair in piece.pairs
                for symbol in dict.fromkeys(pair)
                if symbol in transcriber.flags.symbols
            ]
            kind, name = piece.kind, piece.name
            if piece.title not in ("", f"LEXICON {name}"):
                kind, name = "class", piece.title
            yield Step(kind, name, piece.place, before, after, piece.detail, (*flags,))
            before = after
