"""Suggestions for a misspelt word."""

from __future__ import annotations

from typing import NamedTuple

from morphc.runtime.errors import quoted, warn
from morphc.runtime.limits import MOST_LETTERS, MOST_RESULTS, MOST_STEPS
from morphc.runtime.spelling.edits import Edits
from morphc.runtime.spelling.slips import distance_of
from morphc.runtime.spelling.speller import Speller
from morphc.runtime.text.strings import nfc

_MOST_SPELLING_STEPS = 10 * MOST_STEPS


class Suggestion(NamedTuple):
    """A word, how many edits away it is, and the weight of its lightest analysis."""

    word: str
    distance: float  # whole, unless there are slips
    weight: float


def suggest(speller: Speller, word: str, distance: int) -> list[Suggestion]:
    if distance < 0:
        raise ValueError("the distance cannot be negative")
    word = nfc(word.strip())
    if len(word) > MOST_LETTERS:
        warn(f"{quoted(word)} is longer than {MOST_LETTERS:,} letters, and was not looked up")
        return []
    suggestions = [
        Suggestion(other, distance_of(cost), weight)
        for other, cost in (_near(speller, word, distance) if word else {}).items()
        if other and other == nfc(other.strip())  # else it could not be looked up
        if (weight := speller.weigh(other)) is not None
    ]
    suggestions.sort(key=lambda found: (found.distance, found.weight, found.word))
    return suggestions[:MOST_RESULTS]


def _near(speller: Speller, word: str, distance: int) -> dict[str, int]:
    """One distance after another, so that a search that is cut short has the nearest."""
    found: dict[str, int] = {}
    steps = _MOST_SPELLING_STEPS
    for most in range(min(1, distance), distance + 1):
        found |= speller.walk(word, Edits(word, most, speller.has_marks), steps)
        steps = speller.steps_left
        if steps < 0:
            warn(f"too much lies near {quoted(word)}; from distance {most}, some is left out")
        if steps < 0 or not speller.pruned:
            break
    return found
