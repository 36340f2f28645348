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


class EndingOutcome:
    """A tag and a lemma rule that some words of the treebank have."""

    def __init__(self, tag: str, rule: str) -> None:
        self.tag, self.rule = tag, rule
        self.ranking, self.weight = 0, 0.0  # the latest ranking that it was in, and its weight then


# Outcomes, likeliest first, and their probabilities.
_Ranked = tuple[list[EndingOutcome], list[float]]


class EndingIndex:
    """The words of a treebank, sorted by `ending_key`, with an outcome for each.

    That is given as the number of one of `tags`, a space and a rule.
    """

    def __init__(self, keys: list[str], pairs: list[str], tags: dict[str, str]) -> None:
        if not 0 < len(keys) == len(pairs):
            raise ValueError("the endings do not fit their outcomes")
        outcomes = {}
        for pair in dict.fromkeys(pairs):
            number, _, rule = pair.partition(" ")
            outcomes[pair] = EndingOutcome(tags[number], rule)
        self._keys, self._outcomes = keys, [outcomes[pair] for pair in pairs]
        self._of_ending: dict[str, _Ranked] = {}
        self._rankings = 0  # how many have been made

    def likeliest(self, key: str, longest: int) -> _Ranked:
        """By up to so many letters of a key."""
        if found := self._of_ending.get(key[: longest + 1]):
            return found
        at, size = bisect_left(self._keys, key), 0
        for near in self._keys[max(at - 1, 0) : at + 1]:
            while size <= longest and size < len(key) and near.startswith(key[: size + 1]):
                size += 1
        return self._interpolated(key[:size])

    def _interpolated(self, ending: str) -> _Ranked:
        """Longer endings outweigh shorter ones (Witten–Bell)."""
        if known := self._of_ending.get(ending):
            return known
        broader, shares = self._interpolated(ending[: len(ending) - 1]) if ending else ([], [])
        first = bisect_left(self._keys, ending)
        last = bisect_left(self._keys, f"{ending}\U0010ffff", first)
        found: list[EndingOutcome] = []
        self._rankings += 1
        for at in range(first, last):
            self._weigh(found, self._outcomes[at], 1)
        doubt = _DOUBT * len(found)
        for at in range(len(broader)):
            share = shares[at]
            self._weigh(found, broader[at], share * doubt)
        ranked, probabilities = _heaviest(found), []
        for outcome in ranked:
            probabilities.append(outcome.weight / (last - first + doubt))
        if len(self._of_ending) >= _MOST_REMEMBERED:
            self._of_ending.clear()
        known = self._of_ending[ending] = ranked, probabilities
        return known

    def _weigh(self, found: list[EndingOutcome], outcome: EndingOutcome, weight: float) -> int:
        if outcome.ranking != self._rankings:
            outcome.ranking, outcome.weight = self._rankings, 0
            found.append(outcome)
        outcome.weight += weight
        return 0


def _heaviest(found: list[EndingOutcome]) -> list[EndingOutcome]:
    """By insertion, as most come in order already. Of equals, the earlier stays first."""
    ranked: list[EndingOutcome] = []
    for outcome in found:
        at = len(ranked)
        while at:
            before = ranked[at - 1]
            if before.weight >= outcome.weight:
                break
            at -= 1
        if at < _MOST_KEPT:
            ranked.insert(at, outcome)
            if len(ranked) > _MOST_KEPT:
                ranked.pop()
    return ranked
