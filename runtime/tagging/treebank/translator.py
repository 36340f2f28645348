"""From a grammar's tags to a treebank's, a feature at a time, so that new combinations come out."""

from __future__ import annotations

import math
from itertools import pairwise

from morphc.runtime.guessing.learner.classifier import NAT
from morphc.runtime.guessing.learner.feature_table import feature_of
from morphc.runtime.guessing.learner.labeller import END, Labeller
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.tagging.annotation import NONE, features_in

_WIDTH = 48
_MOST_TRANSLATIONS = 4
_MARGIN = 3 * NAT


class TagTranslator:
    """A model that gives the likely tags of a treebank for a reading's signature.

    A treebank's tag is its UPOS, XPOS and FEATS, with tabs between. The labeller spells it as the
    UPOS, each feature and the XPOS, where each may follow the one before as it did in some tag.
    """

    def __init__(self, tags: list[str]) -> None:
        self._names = ["", *sorted({name for tag in tags for name in _spelling(tag)})]
        self._numbers = {name: number for number, name in enumerate(self._names)}
        self.labeller = Labeller(list(map(self.labels, tags)), 1, _WIDTH)

    def labels(self, tag: str) -> tuple[int, ...]:
        return (*[self._numbers[name] for name in _spelling(tag)], END)

    def translations(self, signature: str, lexeme: str) -> list[tuple[str, float]]:
        """Tags with their probabilities. The lexeme is empty unless it has habits of its own."""
        found = []
        features = reading_features(signature, lexeme)
        for cost, labels in self.labeller.likeliest(features, _MOST_TRANSLATIONS, _MARGIN):
            upos, *feats, xpos = [self._names[label][1:] for label in labels[:-1]]
            tag = f"{upos}\t{xpos}\t{'|'.join(feats) or NONE}"
            found.append((tag, round(math.exp(-cost / NAT), 4)))
        return found


def _spelling(tag: str) -> list[str]:
    upos, xpos, feats = tag.split("\t")
    return [f"u{upos}", *[f"f{feature}" for feature in features_in(feats)], f"x{xpos}"]


def reading_features(signature: str, lexeme: str) -> Ints:
    tags = signature.split(" ")
    seen = [f"={signature}", *tags, *map(" ".join, pairwise(["", *tags, ""]))]
    seen += [f"{tags[0]}:{tag}" for tag in tags]
    if lexeme:
        seen += [lexeme, f"{lexeme}\t"]  # twice, as learning drops features at random
    return Ints(map(feature_of, seen))
