"""A word and its candidates, as the hashed features that a disambiguator reads."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from morphc.runtime.guessing.learner import classifier
from morphc.runtime.kernels.ints import Ints

MOST_CANDIDATES = 32  # of a word; any after these come last, in their order
_LONGEST_SUFFIX, _LONGEST_PREFIX = 5, 3
_LONGEST_SHAPE = 4
_DEAREST = 20
NAT = classifier.NAT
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
    then its features begin. A kernel may save making strings: it begins with no word, calls `add`
    and the `note` methods for each candidate, and then `close`. A sweep keeps in `digest` what
    its model makes of the word wherever it stands.
    """

    def __init__(
        self, word: str | None, candidates: Sequence[Candidate] = (), features: Iterable[str] = ()
    ) -> None:
        self.size = 0
        self.digest: tuple[object, Ints] | None = None
        self.own, self.shown, self.costs = Ints(), Ints(), Ints()
        self.traits, self.bounds = Ints(), Ints()
        self.own.reserve(48)
        self.traits.reserve(96)
        for tags, evidence, cost in candidates[:MOST_CANDIDATES]:
            self.add(hashes(tags or [""]), cost)
            for feature in evidence:
                self.note_text(0, feature)
        if word is not None:
            self.size = len(candidates)
            self.close(word, features)

    def add(self, tags: Ints, cost: float) -> int:
        self.size += 1
        self.costs.push(int(min(cost, _DEAREST) * NAT))
        self.bounds.push(self.traits.size)
        self.traits.push_range(tags, 0, tags.size)
        return self.bounds.push(self.traits.size)

    def note(self, seed: int, value: int) -> int:
        """A feature of the last candidate: a kind of evidence, and a number of 0 or more."""
        return self.traits.push(_mixed(_mixed(_GIVEN, seed), value))

    def note_text(self, seed: int, text: str) -> int:
        return self.traits.push(_hashed(seed, text))

    def note_count(self, seed: int, count: int, total: int) -> int:
        return self.note(seed, _coarse(count, total))

    def note_probability(self, seed: int, probability: float) -> int:
        """In eighths above a half, and by powers of two below."""
        level = min(int(probability * 8), 8)
        if probability <= 0.5:
            level = 9
            while probability < 0.5 and level < 18:
                probability, level = 2 * probability, level + 1
        return self.note(seed, level)

    def close(self, word: str, features: Iterable[str]) -> int:
        if not self.size:
            raise ValueError("a word needs at least one candidate")
        self.bounds.push(self.traits.size)
        self._describe(word)
        for feature in features:
            self.own.push(_hashed(_GIVEN, feature))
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


def hashes(texts: Iterable[str]) -> Ints:
    found = Ints()
    for text in texts:
        found.push(_hashed(0, text))
    return found


def _coarse(count: int, total: int) -> int:
    """Whether it is none, all or which fifth; and the total's size, in bits."""
    share = 0 if count <= 0 else 6 if count >= total else 1 + 5 * count // total
    bits = 0
    while total > 0 and bits < 5:
        total, bits = total >> 1, bits + 1
    return 8 * bits + share


def count_feature(name: str, count: int, total: int) -> str:
    """A feature for "so many times out of so many", coarse enough to come often."""
    return f"{name} {_coarse(count, total)}"
