"""Near misses for which the sources lack something: a stem, or an entry to go on with."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from morphc.workbench.explain.chart.chart import LOWER, UPPER, Chart, Guess, Path
from morphc.workbench.explain.derivations import NearMiss, as_derivation
from morphc.workbench.explain.findings import Obstacle
from morphc.workbench.explain.misses.analyses import fits
from morphc.workbench.explain.stages.lexicons import LexiconNode
from morphc.workbench.explain.stages.routes import Route, pieces_of

_MOST_PATHS = 500
_MOST_TRIED = 48  # guessed forms put through the rules
_MOST_TRACED = 10  # each runs all the tables
_MOST_GUESSES = 4
_MOST_STEPS = 2000  # towards a dead end, as flags may bar every way there


def guesses(route: Route, word: str, analysis: str | None = None) -> Iterator[NearMiss]:
    """Words that an entry like some other would make. The longest endings come first."""
    found: set[Guess | str] = set()
    traced = 0
    for guess, path in _guessed_paths(route, word, analysis)[:_MOST_TRIED]:
        # Any word at all may be a stem with no ending, so that is said once.
        key = guess.guessed if guess.guessed == word else guess
        if key in found or len(found) == _MOST_GUESSES or traced == _MOST_TRACED:
            continue
        for outcome in route.sandhi.outcomes_as(path.side(LOWER), word)[:1]:
            traced += 1
            for pieces in pieces_of(path.edges)[:1]:
                guessed = next(piece for piece in pieces if piece.obstacle)
                assert guessed.obstacle
                made = guessed.analysis or route.transcriber.text(path.side(UPPER))
                if analysis is None or fits(made, analysis):
                    found.add(key)
                    faults = _faults(guessed.obstacle, len(guess.guessed) / len(word))
                    yield NearMiss(
                        faults, as_derivation(route, pieces, made, outcome, [guessed.obstacle])
                    )


def _faults(obstacle: Obstacle, share: float) -> float:
    """`share` is the stem's, of the word. It speaks for a stem that exists, and against a guess."""
    if obstacle.kind != "stem":
        return 1.6 - share / 10
    return 1.8 + share if share < 1 else 3


def _guessed_paths(route: Route, word: str, analysis: str | None) -> list[tuple[Guess, Path]]:
    chart = route.guessing(word, analysis, analysis)
    if analysis and not chart.whole_words():  # the edges of tables spell the model's lemma
        chart = route.guessing(word, None, analysis)
    paths = chart.paths(chart.whole_words(), most_failures=0, by_form=analysis is None)
    found = []
    for path in islice(paths, _MOST_PATHS):
        labels = [edge.label for edge in path.edges if isinstance(edge.label, Guess)]
        if len(labels) == 1:
            found.append((labels[0], path))
    return sorted(found, key=lambda each: (each[1].changes, each[0].rank))


def dead_ends(route: Route, chart: Chart) -> Iterator[NearMiss]:
    """The lexicon in which the text that leads a chart gets furthest."""
    lead = chart.query.lead
    stuck = {
        number: item
        for number, item in enumerate(chart.items)
        if isinstance(item.node, LexiconNode | None) and item.lead.done and not item.lead.held
    }
    for done in sorted({item.lead.done for item in stuck.values()}, reverse=True)[:3]:
        goals = {number: 0 for number, item in stuck.items() if item.lead.done == done}
        for path in islice(chart.paths(goals, most_failures=0, most_steps=_MOST_STEPS), 1):
            node, rest = path.end.node, lead.rest(path.end.lead)
            if isinstance(node, LexiconNode):
                obstacle = node.part.dead_end(node.at.name, rest)
            else:
                obstacle = Obstacle("continuation", f"the word ends here, without '{rest}'")
            for pieces in pieces_of(path.edges)[:1]:
                miss = as_derivation(
                    route, pieces, route.transcriber.text(path.side(UPPER)), None, [obstacle]
                )
                yield NearMiss(3.5 - 1.8 * done / lead.length + path.changes / 2, miss)
                return
