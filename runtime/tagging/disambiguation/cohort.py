"""A word and its candidates, as the hashed features that a disambiguator reads."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from morphc.runtime.guessing.learner.classifier import NAT
from morphc.runtime.kernels.ints import Ints

MOST_CANDIDATES = 32  # of a word; any after these come last, in their order
_LONGEST_SUFFIX, _LONGEST_PREFIX = 5, 3
_LONGEST_SHAPE = 4
_DEAREST = 20
# The seeds of hashes, which keep the kinds of feature apart.
_WORD, _SUFFIX, _PREFIX, _SHAPE, _OFFERED, _CLASSES, _GIVEN = range(1, 8)


class Candidate(NamedTuple):
    """One thing that a word may be.

    Its `tags` say what it is, the broadest first, and the words beside it see them. Its `features`
    are any other evidence for or against it. Its `cost`, a negative log probability, is what is
    believed of it before the model is asked: the model learns to correct that.
    """

    tags: Sequence[str]
    features: Sequence[str] = ()
    cost: float = 0


class Cohort:
    """A word with its candidates, likeliest first, and any more `features` of its place.

    It holds only hashes, and serves any model. `own` describes the word, and `shown` is what its
    neighbours see before it is decided. `bounds` says where in `traits` each candidate's tags and
    then its features begin.
    """

    def __init__(
        self, word: str, candidates: Sequence[Candidate], features: Iterable[str] = ()
    ) -> None:
        if not candidates:
            raise ValueError("a word needs at least one candidate")
        self.size = len(candidates)
        self.own, self.shown, self.traits, self.bounds = Ints(), Ints(), Ints(), Ints()
        self.costs = Ints()
        for tags, evidence, cost in candidates[:MOST_CANDIDATES]:
            self.costs.push(round(min(cost, _DEAREST) * NAT))
            self._add(tags or [""])
            self._add(evidence)
        self.bounds.push(self.traits.size)
        self._describe(word)
        for feature in features:
            self.own.push(_hashed(_GIVEN, feature))

    def _add(self, traits: Iterable[str]) -> int:
        self.bounds.push(self.traits.size)
        for trait in traits:
            self.traits.push(_hashed(0, trait))
        return 0

    def _describe(self, word: str) -> int:
        own, shown, lower = self.own, self.shown, word.lower()
        traits, bounds = self.traits.data, self.bounds.data
        classes = Ints()
        for at in range(0, self.bounds.size - 1, 2):
            _push_new(classes, traits[bounds[at]])
            for index in range(bounds[at], bounds[at + 1]):
                _push_new(own, _mixed(_OFFERED, traits[index]))
        classes.sort_from(0)
        ambiguity = _CLASSES
        for index in range(classes.size):
            ambiguity = _mixed(ambiguity, classes.data[index])
        shown.push(_hashed(_WORD, lower))
        shown.push(ambiguity)
        shown.push(_shape(word))
        own.push_range(shown, 0, shown.size)
        suffix, prefix = _SUFFIX, _PREFIX
        for index in range(min(len(lower), _LONGEST_SUFFIX)):
            suffix = _mixed(suffix, ord(lower[len(lower) - 1 - index]))
            own.push(suffix)
            if 0 < index < 3:
                shown.push(suffix)
        for index in range(min(len(lower), _LONGEST_PREFIX)):
            prefix = _mixed(prefix, ord(lower[index]))
            own.push(prefix)
        return 0


def _mixed(first: int, second: int) -> int:
    return ((first * 1_540_483_477 + second + 1) & 0x7FFFFFFF) * 16_807 % 0x7FFFFFFF


def _hashed(seed: int, text: str) -> int:
    for letter in text:
        seed = _mixed(seed, ord(letter))
    return seed


def _push_new(items: Ints, item: int) -> int:
    for index in range(items.size):
        if items.data[index] == item:
            return 0
    return items.push(item)


def _shape(word: str) -> int:
    """A hash of the word's first runs of capitals, small letters, digits and other marks."""
    shape, last, runs = _SHAPE, -1, 0
    for letter in word:
        kind = 0 if letter.isupper() else 1 if letter.isalpha() else 2 if letter.isdigit() else 3
        if kind != last and runs < _LONGEST_SHAPE:
            shape, last, runs = _mixed(shape, kind), kind, runs + 1
    return shape


@lru_cache(maxsize=50_000)
def count_feature(name: str, count: int, total: int) -> str:
    """A feature for "so many times out of so many", coarse enough to come often."""
    share = "none" if not count else "all" if count >= total else 5 * count // total
    return f"{name} {share} of {min(total.bit_length(), 5)}"
