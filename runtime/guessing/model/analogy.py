"""Rewriting a string's two ends as those of the examples that end most like it were rewritten."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable

from morphc.runtime.guessing.model.edit_script import shared_stretch

EndChange = tuple[str, str, str, str]  # the old beginning and ending, and the new ones
_CONTEXT = 4  # letters of the stem that are compared, beyond the ending
_DOUBT = 2  # how many examples each different change counts for, in favour of a shorter ending
_MOST_CHANGES = 16  # for one ending
_LONGEST_ENDING = 20
_WORTH_A_LOOK = 0.15
_BEYOND_DOUBT = 0.96
_BLINDNESS = 0.05


def end_change(source: str, target: str) -> EndChange:
    at, to, size = shared_stretch(source, target)
    return source[:at], source[at + size :], target[:to], target[to + size :]


class Analogy:
    """A suffix model of how strings are rewritten, made from pairs of a source and a target."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self._by_ending: dict[str, dict[EndChange, int]] = {}
        for source, target in pairs:
            change = end_change(source, target)
            cut = len(source) - len(change[1])
            for start in range(max(0, cut - _CONTEXT), cut + 1):
                counts = self._by_ending.setdefault(source[start:], {})
                counts[change] = counts.get(change, 0) + 1

    def rewritings(self, source: str) -> dict[str, float]:
        """With their probabilities: longer shared endings outweigh shorter ones (Witten–Bell)."""
        found: dict[str, float] = {}
        unspent, size = 1.0, len(source)
        for start in range(max(0, size - _LONGEST_ENDING), size + 1):
            counts = self._by_ending.get(source[start:])
            if counts is None:
                continue
            if len(counts) > _MOST_CHANGES:
                counts = dict(Counter(counts).most_common(_MOST_CHANGES))
                self._by_ending[source[start:]] = counts
            fitting = []
            total = 0
            for (old_start, old_end, new_start, new_end), count in counts.items():
                if source.startswith(old_start) and len(old_start) + len(old_end) < size:
                    stem = source[len(old_start) : size - len(old_end)]
                    fitting.append((new_start + stem + new_end, count))
                    total += count + _DOUBT
            if total:
                share = unspent / total
                for target, count in fitting:
                    found[target] = found.get(target, 0) + share * count
                unspent = share * _DOUBT * len(fitting)
                if unspent < _BLINDNESS / 2:
                    break
        return found


def surprise(probability: float) -> float:
    """A cost that stays small for what analogy did not foresee, since it is often blind."""
    return -math.log(probability + _BLINDNESS)


def likeliest(probabilities: dict[str, float]) -> list[str]:
    likely = [word for word, probability in probabilities.items() if probability > _WORTH_A_LOOK]
    return (
        likely
        if len(likely) <= 2
        else sorted(likely, key=probabilities.__getitem__)[len(likely) - 2 :]
    )


def beyond_doubt(probabilities: dict[str, float]) -> list[str]:
    """The one rewriting, if so many examples agree on it that no other model need be asked."""
    return [word for word, probability in probabilities.items() if probability > _BEYOND_DOUBT]
