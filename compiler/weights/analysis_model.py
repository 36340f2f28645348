"""How likely an analysis is, by its lemmas and its tags alone."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from morphc.runtime.rendering.members import Run

EDGE = ""  # in the place of a tag: before the first, and after the last
UNSEEN_SHARE = 0.5  # of the rarest observation, which is what something never seen is taken to have
_OTHER_CLASS = 0.1  # how much a lemma's observations say for it under another first tag

Analysis: TypeAlias = tuple[Run, ...]


class AnalysisModel:
    """A bigram model of analyses, with additive smoothing.

    Each member of a word is a lemma with its first tag, and then a chain of tags, each given the
    last. A weight is minus the logarithm of a probability, and never negative.
    """

    def __init__(
        self,
        analyses: Iterable[tuple[Analysis, float]],
        lemmas: Iterable[tuple[str, float]],
        rarest: float,
        tag_count: int,
    ) -> None:
        """`lemmas` were seen with no analysis. `rarest` is the least count of any observation."""
        self._unseen = rarest * UNSEEN_SHARE
        self.lemmas: dict[str, float] = defaultdict(float)
        self._classed: dict[tuple[str, str], float] = defaultdict(float)
        self._pairs: dict[tuple[str, str], float] = defaultdict(float)
        for lemma, count in lemmas:
            self.lemmas[lemma] += count
        for analysis, count in analyses:
            for lemma, tags in analysis:
                if lemma:
                    self.lemmas[lemma] += count
                    self._classed[lemma, tags[0] if tags else EDGE] += count
                for pair in _pairs(tags):
                    self._pairs[pair] += count
        self._total = sum(self.lemmas.values()) + 2 * self._unseen
        self._before: dict[str, float] = defaultdict(float)
        self._after: dict[str, float] = defaultdict(float)
        for (before, after), count in self._pairs.items():
            self._before[before] += count
            self._after[after] += count
        self._tag_total = sum(self._pairs.values()) + (tag_count + 1) * self._unseen

    def of_lemma(self, lemma: str, first_tag: str) -> float:
        elsewhere = _OTHER_CLASS * self.lemmas.get(lemma, 0) + self._unseen
        count = self._classed.get((lemma, first_tag), 0) + elsewhere * self._share(EDGE, first_tag)
        return max(-math.log(count / self._total), 0)

    def of_tag(self, before: str, tag: str) -> float:
        return max(-math.log(self._share(before, tag)), 0)

    def of(self, analysis: Analysis) -> float:
        weight = 0.0
        for lemma, tags in analysis:
            (_, first), *pairs = _pairs(tags)
            weight += self.of_lemma(lemma, first) if lemma else self.of_tag(EDGE, first)
            weight += sum(self.of_tag(*pair) for pair in pairs)
        return weight

    def _share(self, before: str, tag: str) -> float:
        """Where `before` was seldom seen, it comes near the tag's share of all tags."""
        alone = (self._after.get(tag, 0) + self._unseen) / self._tag_total
        prior = 4 * self._unseen
        return (self._pairs.get((before, tag), 0) + prior * alone) / (
            self._before.get(before, 0) + prior
        )


def _pairs(tags: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    return zip((EDGE, *tags), (*tags, EDGE), strict=True)
