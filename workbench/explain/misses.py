"""The ways that come nearest to a word that the network lacks, and what stops each."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from morphc.workbench.explain.chart import LOWER, UPPER, Chart, Guess, Path, Piece
from morphc.workbench.explain.derivations import told
from morphc.workbench.explain.findings import Derivation, Obstacle
from morphc.workbench.explain.lexicons import LexiconNode
from morphc.workbench.explain.matching import edit_distance
from morphc.workbench.explain.routes import Route, pieces_of
from morphc.workbench.explain.sandhi import Outcome
from morphc.workbench.explain.stops import stops_by_analysis, stops_by_word

MOST_MISSES = 3
_MOST_FORMS = 12  # put through the rules for one word
_MOST_GUESSES = 2


class _Candidate(NamedTuple):
    path: Path
    outcome: Outcome | None  # the nearest to the word
    distance: int


def misses_of(routes: Iterable[Route], word: str, analyses: Sequence[str]) -> list[Derivation]:
    """Nearest first. With analyses, only the ways to those."""
    found: list[tuple[float, Derivation]] = []
    for route in routes:
        if not analyses:
            found += _of_word(route, word)
        for analysis in analyses:
            found += _of_analysis(route, word, analysis)
    found.sort(key=lambda each: each[0])
    distinct: dict[object, Derivation] = {}
    for far, miss in found:
        if far <= found[0][0] + 1:
            distinct.setdefault(miss.obstacles, miss)
    return list(distinct.values())[:MOST_MISSES]


def _of_word(route: Route, word: str) -> list[tuple[float, Derivation]]:
    """Each miss with how far it is: about the number of things that would have to change."""
    chart = route.by_word(word)
    found = [*stops_by_word(route, chart, word), *_whole(route, chart, word)]
    if all(far > 1.5 for far, _ in found):
        found += _guesses(route, word)
        found += _dead_ends(route, chart)
    return found


def _of_analysis(route: Route, word: str, analysis: str) -> list[tuple[float, Derivation]]:
    found = list(_whole(route, route.by_analysis(analysis, word), word))
    chart = route.by_analysis(analysis)
    found = found or list(_whole(route, chart, word))
    found += stops_by_analysis(route, chart, word, analysis, only_exact=bool(found))
    if not found:
        found += _guesses(route, word, analysis)
    return found or list(_dead_ends(route, chart))


def _whole(route: Route, chart: Chart, word: str) -> Iterator[tuple[float, Derivation]]:
    """Whole paths of the sources, which a flag or the rules keep from being the word."""
    paths = islice(chart.paths(chart.whole_words(), by_form=True), 4 * _MOST_FORMS)
    forms: dict[object, Path] = {}
    for path in paths:
        forms.setdefault((route.kit.flags.audible(path.side(LOWER)), path.failures), path)
    candidates = [_candidate(route, path, word) for path in islice(forms.values(), _MOST_FORMS)]
    candidates.sort(key=lambda each: each.path.failures + each.distance)
    for path, outcome, distance in candidates[:MOST_MISSES]:
        if (
            path.failures + distance
            > 2 * (candidates[0].path.failures + candidates[0].distance) + 1
        ):
            break
        for pieces in pieces_of(path.edges)[:1]:
            obstacles = _flag_obstacles(route, pieces, outcome)
            far = len(obstacles) + min(distance, 1) + max(distance - 1, 0) / 2
            if distance:
                obstacles += route.sandhi.obstacles(path.side(LOWER), word)
                if outcome:
                    obstacles.append(_instead(outcome, word))
            obstacles = obstacles or _miscut(route, outcome, word)
            analysis = route.kit.text(path.side(UPPER))
            yield max(far, 1), told(route, pieces, analysis, outcome, obstacles)


def _candidate(route: Route, path: Path, word: str) -> _Candidate:
    outcomes = route.sandhi.outcomes(path.side(LOWER))
    distances = [edit_distance(outcome.word, word) for outcome in outcomes]
    if not outcomes:
        return _Candidate(path, None, 1 + path.cost // 200)
    return _Candidate(path, outcomes[distances.index(min(distances))], min(distances))


def _instead(outcome: Outcome, word: str) -> Obstacle:
    giver = "the rules give" if outcome.steps else "this gives"
    return Obstacle("form", f"{giver} {outcome.word}, not {word}")


def _flag_obstacles(
    route: Route, pieces: Sequence[Piece], outcome: Outcome | None
) -> list[Obstacle]:
    flags = route.kit.flags
    written = [(pair[LOWER], piece.place) for piece in pieces for pair in piece.pairs]
    if outcome and route.sandhi.sees_flags:  # then the flags that count are those that come out
        places = dict(written)
        written = [(symbol, places.get(symbol)) for symbol in outcome.output]
    return list(flags.obstacles(written))


def _miscut(route: Route, outcome: Outcome | None, word: str) -> list[Obstacle]:
    """Nothing else is wrong with a path, so lookup must cut the word into other symbols."""
    names = route.kit.symbols.names
    spelt = [names[symbol] for symbol in route.kit.flags.audible(outcome.output if outcome else ())]
    longer = [name for name in names if name[1:] and word.count(name) > spelt.count(name)]
    if not longer:
        return []
    message = (
        f"input is cut by longest match, so '{max(longer, key=len)}' is read as one symbol, "
        f"but this path spells {' '.join(spelt)}"
    )
    return [Obstacle("symbol", message)]


def _guesses(
    route: Route, word: str, analysis: str | None = None
) -> Iterator[tuple[float, Derivation]]:
    """Words that an entry like some other would make. The longest endings come first."""
    chart = route.by_word(word, guessing=True)
    found: dict[object, None] = {}
    paths = chart.paths(chart.whole_words(), most_failures=0, by_form=analysis is None)
    tried = 0
    for path in islice(paths, 40 * _MOST_FORMS):
        guesses = [edge.label for edge in path.edges if isinstance(edge.label, Guess)]
        if len(guesses) != 1 or guesses[0] in found:
            continue
        if analysis and guesses[0].guessed not in analysis:
            continue
        if (tried := tried + 1) > 4 * _MOST_FORMS or len(found) == 2 * _MOST_GUESSES:
            return
        for outcome in route.sandhi.outcomes_as(path.side(LOWER), word)[:1]:
            for pieces in pieces_of(path.edges)[:1]:
                guessed = next(piece for piece in pieces if piece.obstacle)
                assert guessed.obstacle
                made = guessed.analysis or route.kit.text(path.side(UPPER))
                if analysis in (None, made):
                    found[guesses[0]] = None
                    share = len(guesses[0].guessed) / len(word)
                    far = 2 + share if guessed.obstacle.kind == "stem" else 1.6 - share / 10
                    yield far, told(route, pieces, made, outcome, [guessed.obstacle])


def _dead_ends(route: Route, chart: Chart) -> Iterator[tuple[float, Derivation]]:
    """The lexicon in which the text that leads a chart gets furthest."""
    lead = chart.query.lead
    stuck = {
        number: item
        for number, item in enumerate(chart.items)
        if isinstance(item.node, LexiconNode | None) and item.lead.done and not item.lead.held
    }
    for done in sorted({item.lead.done for item in stuck.values()}, reverse=True)[:3]:
        goals = {number: 0 for number, item in stuck.items() if item.lead.done == done}
        for path in islice(chart.paths(goals, most_failures=0), 1):
            node, rest = path.end.node, lead.rest(path.end.lead)
            if isinstance(node, LexiconNode):
                obstacle = node.part.dead_end(node.name, rest)
            else:
                obstacle = Obstacle("continuation", f"the word ends here, without '{rest}'")
            for pieces in pieces_of(path.edges)[:1]:
                miss = told(route, pieces, route.kit.text(path.side(UPPER)), None, [obstacle])
                yield 3.5 - 1.8 * done / lead.length + path.cost // 100 / 2, miss
                return
