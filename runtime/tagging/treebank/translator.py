"""From a grammar's tags to a treebank's, a feature at a time, so that new combinations come out."""

from __future__ import annotations

import math
from functools import lru_cache

from morphc.runtime.guessing.learner.classifier import NAT
from morphc.runtime.guessing.learner.feature_table import feature_of
from morphc.runtime.guessing.learner.labeller import END, Labeller
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.tagging.annotation import NONE, features_in

_WIDTH = 48
_MOST_TRANSLATIONS = 4
_MARGIN = 3 * NAT
_MOST_REMEMBERED = 20_000


class TagTranslator:
    """A model that gives the likely tags of a treebank for a reading's signature.

    A treebank's tag is its UPOS, XPOS and FEATS, with tabs between. The labeller spells it as the
    UPOS, each feature and the XPOS, where each may follow the one before as it did in some tag.
    """

    def __init__(self, tags: list[str]) -> None:
        self._names = ["", *sorted({name for tag in tags for name in _spelling(tag)})]
        self._numbers = {name: number for number, name in enumerate(self._names)}
        self._spelt: dict[tuple[int, ...], str] = {}
        self.labeller = Labeller(list(map(self.labels, tags)), 1, _WIDTH)

    def labels(self, tag: str) -> tuple[int, ...]:
        return (*[self._numbers[name] for name in _spelling(tag)], END)

    def translations(self, signature: str, lexeme: str) -> list[tuple[str, float]]:
        """Tags with their probabilities. The lexeme is empty unless it has habits of its own."""
        found = []
        features = reading_features(signature, lexeme)
        for cost, labels in self.labeller.likeliest(features, _MOST_TRANSLATIONS, _MARGIN):
            found.append((self._spelt.get(labels) or self._tag(labels), _probability(cost)))
        return found

    def _tag(self, labels: tuple[int, ...]) -> str:
        upos, *feats, xpos = [self._names[label][1:] for label in labels[: len(labels) - 1]]
        if len(self._spelt) >= _MOST_REMEMBERED:
            self._spelt.clear()
        tag = self._spelt[labels] = f"{upos}\t{xpos}\t{'|'.join(feats) or NONE}"
        return tag


@lru_cache(maxsize=_MOST_REMEMBERED)
def _probability(cost: int) -> float:
    return round(math.exp(-cost / NAT), 4)


def _spelling(tag: str) -> list[str]:
    upos, xpos, feats = tag.split("\t")
    return [f"u{upos}", *[f"f{feature}" for feature in features_in(feats)], f"x{xpos}"]


def reading_features(signature: str, lexeme: str) -> Ints:
    tags = signature.split(" ")
    count, before = len(tags), ""
    seen = Ints()
    seen.resize(3 * count + 2, feature_of(f"={signature}"))
    for at in range(count):
        features = _tag_features(tags[0], before, tags[at])
        seen.data[1 + at], seen.data[1 + count + at], seen.data[2 + 2 * count + at] = features
        before = tags[at]
    seen.data[1 + 2 * count] = feature_of(f"{before} ")
    if lexeme:
        # Twice, as learning drops features at random.
        seen.push(feature_of(lexeme))
        seen.push(feature_of(f"{lexeme}\t"))
    return seen


@lru_cache(maxsize=_MOST_REMEMBERED)
def _tag_features(first: str, before: str, tag: str) -> tuple[int, int, int]:
    return feature_of(tag), feature_of(f"{before} {tag}"), feature_of(f"{first}:{tag}")
