"""What a word's ending says of its lemma and its tag, as in the TnT tagger (Brants 2000)."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from functools import lru_cache

from morphc.runtime.tagging.conllu_input import LATER
from morphc.runtime.tagging.treebank.lemma_rules import folded

_MOST_KEPT = 40  # for one ending
_DOUBT = 1.5  # how many words each different outcome counts for, in favour of a shorter ending
_MOST_REMEMBERED = 10_000


def ending_key(word: str, place: str) -> str:
    """The kind of word, and then its letters from the last, with every digit as 9."""
    kind = "+" if place == LATER else "A" if word[:1].isupper() else "a"
    letters = folded(word)[::-1]
    if not letters.isalpha():
        letters = "".join(["9" if letter.isdigit() else letter for letter in letters])
    return f"{kind}{letters}\t"


class EndingIndex:
    """The words of a treebank, sorted by `ending_key`, with an outcome for each."""

    def __init__(self, keys: list[str], outcomes: list[str]) -> None:
        self._keys, self._outcomes = keys, outcomes
        self._of_ending = lru_cache(_MOST_REMEMBERED)(self._interpolated)

    def likeliest(self, key: str, longest: int) -> list[tuple[str, float]]:
        """Outcomes with their probabilities, by up to so many letters of a key."""
        at, size = bisect_left(self._keys, key), 0
        for near in self._keys[max(at - 1, 0) : at + 1]:
            while size <= longest and size < len(key) and near.startswith(key[: size + 1]):
                size += 1
        return self._of_ending(key[:size])

    def _interpolated(self, ending: str) -> list[tuple[str, float]]:
        """Longer endings outweigh shorter ones (Witten–Bell)."""
        first, last = (bisect_left(self._keys, key) for key in (ending, ending + "\U0010ffff"))
        counts = Counter(self._outcomes[first:last])
        doubt = _DOUBT * len(counts)
        total = last - first + doubt
        found = {outcome: count / total for outcome, count in counts.most_common(_MOST_KEPT)}
        for outcome, probability in self._of_ending(ending[:-1]) if ending else ():
            found[outcome] = found.get(outcome, 0) + probability * doubt / total
        return sorted(found.items(), key=lambda item: -item[1])[:_MOST_KEPT]
