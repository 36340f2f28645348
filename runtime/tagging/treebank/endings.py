"""What a word's ending says of its lemma and its tag, as in the TnT tagger (Brants 2000)."""

from __future__ import annotations

from bisect import bisect_left

from morphc.runtime.tagging.conllu_input import LATER
from morphc.runtime.tagging.treebank.lemma_rules import folded

_MOST_KEPT = 32  # for one ending
_DOUBT = 1.5  # how many words each different outcome counts for, in favour of a shorter ending
_MOST_REMEMBERED = 5000


def ending_key(word: str, place: str) -> str:
    """The kind of word, and then its letters from the last, with every digit as 9."""
    kind = "+" if place == LATER else "A" if word[:1].isupper() else "a"
    letters = folded(word)[::-1]
    if not letters.isalpha():
        letters = "".join(["9" if letter.isdigit() else letter for letter in letters])
        if not any(map(str.isalnum, letters)):
            kind = "."
    return f"{kind}{letters}\t"


class EndingIndex:
    """The words of a treebank, sorted by `ending_key`, with an outcome for each."""

    def __init__(self, keys: list[str], outcomes: list[str]) -> None:
        if not 0 < len(keys) == len(outcomes):
            raise ValueError("the endings do not fit their outcomes")
        self._keys, self._outcomes = keys, outcomes
        self._of_ending: dict[str, list[tuple[str, float]]] = {}

    def likeliest(self, key: str, longest: int) -> list[tuple[str, float]]:
        """Outcomes with their probabilities, by up to so many letters of a key."""
        if found := self._of_ending.get(key[: longest + 1]):
            return found
        at, size = bisect_left(self._keys, key), 0
        for near in self._keys[max(at - 1, 0) : at + 1]:
            while size <= longest and size < len(key) and near.startswith(key[: size + 1]):
                size += 1
        return self._interpolated(key[:size])

    def _interpolated(self, ending: str) -> list[tuple[str, float]]:
        """Longer endings outweigh shorter ones (Witten–Bell)."""
        if ending in self._of_ending:
            return self._of_ending[ending]
        first, last = (
            bisect_left(self._keys, ending),
            bisect_left(self._keys, f"{ending}\U0010ffff"),
        )
        found: dict[str, float] = {}
        for outcome in self._outcomes[first:last]:
            found[outcome] = found.get(outcome, 0) + 1
        doubt = _DOUBT * len(found)
        total = last - first + doubt
        for outcome, probability in self._interpolated(ending[: len(ending) - 1]) if ending else ():
            found[outcome] = found.get(outcome, 0) + probability * doubt
        ranked = []
        for outcome in sorted(found, key=found.__getitem__, reverse=True)[:_MOST_KEPT]:
            ranked.append((outcome, found[outcome] / total))
        if len(self._of_ending) >= _MOST_REMEMBERED:
            self._of_ending.clear()
        self._of_ending[ending] = ranked
        return ranked
