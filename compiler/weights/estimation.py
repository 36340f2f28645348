"""Sharing each observation's count among its analyses, by expectation-maximisation."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple, TypeAlias

from morphc.compiler.weights.analysis_model import Analysis, AnalysisModel
from morphc.compiler.weights.frequencies import Observation
from morphc.runtime import Result
from morphc.runtime.rendering.members import runs_of

_ROUNDS = 3  # of expectation and maximisation
_SAME_NAME = 20  # how much likelier a label is to mean a tag that is spelt as it is
_FLOOR = 1e-4  # of the chance that a tag gives rise to a label
_MODEL_AGAINST_LABELS = 0.25  # how much the model counts where a treebank has spoken

_Names: TypeAlias = tuple[str, ...]


class AmbiguousCount(NamedTuple):
    """An observation, how often it was made, and the analyses that it may be of."""

    observation: Observation
    times: float
    results: list[Result]


def candidates(observation: Observation, results: list[Result]) -> list[Result]:
    """Those with the observation's lemma, whole or as their first member's; if none has it, all."""
    if observation.lemma and len(results) > 1:
        for fold in (str, _folded):
            lemma = fold(observation.lemma)
            if found := [r for r in results if lemma in (fold(r.lemma), fold(runs_of(r)[0][0]))]:
                return found
    return results


def _folded(lemma: str) -> str:
    return lemma.replace("#", "").casefold()


def estimate(
    evidence: Sequence[AmbiguousCount],
    lemmas: list[tuple[str, float]],
    rarest: float,
    tag_count: int,
) -> tuple[list[list[float]], AnalysisModel]:
    """For each count, the chance of each of its results; and the model that follows."""
    analyses: list[list[Analysis]] = [[tuple(runs_of(r)) for r in one.results] for one in evidence]
    by_labels = _fit_of_labels(evidence)
    chances = list(map(_normalised, by_labels))

    def learn() -> AnalysisModel:
        counted = (
            (analysis, one.times * chance)
            for one, ways, shared in zip(evidence, analyses, chances, strict=True)
            for analysis, chance in zip(ways, shared, strict=True)
        )
        return AnalysisModel(counted, lemmas, rarest, tag_count)

    for _ in range(_ROUNDS - 1):
        model = learn()
        for index, ways in enumerate(analyses):
            if len(ways) > 1:
                one = evidence[index]
                trust = _MODEL_AGAINST_LABELS if one.observation.labels else 1
                weighed = zip(by_labels[index], ways, one.results, strict=True)
                chances[index] = _normalised(
                    [fit + trust * (model.of(way) + result.weight) for fit, way, result in weighed]
                )
    return chances, learn()


def _fit_of_labels(evidence: Sequence[AmbiguousCount]) -> list[list[float]]:
    """A weight for each result, by how well its tags go with the treebank's labels.

    The two need not share any name: which tag gives rise to which label is learnt as word
    translations are in IBM's Model 1.
    """
    cases = [
        (one.observation.labels, tuple(result.tags for result in one.results))
        if one.observation.labels
        else None
        for one in evidence
    ]
    distinct = Counter(filter(None, cases))
    chance_of: dict[tuple[str, str], float] = {}

    def chance(label: str, tag: str) -> float:
        bonus = _SAME_NAME if _same_name(label, tag) else 1
        return bonus * (chance_of.get((label, tag), 0) + _FLOOR)

    def misfit(labels: _Names, tags: _Names) -> float:
        """Every label should have a tag that accounts for it, and every tag a label."""
        table = [[chance(label, tag) for tag in tags] or [_FLOOR] for label in labels]
        unlabelled = sum(-math.log(min(max(column), 1)) for column in zip(*table, strict=True))
        return unlabelled / 2 + sum(-math.log(max(row)) for row in table)

    for _ in range(_ROUNDS):
        together: dict[tuple[str, str], float] = defaultdict(float)
        alone: dict[str, float] = defaultdict(float)
        for (labels, ways), times in distinct.items():
            weights = [misfit(labels, tags) for tags in ways] if len(ways) > 1 else [0.0]
            for tags, share in zip(ways, _normalised(weights), strict=True):
                for tag in tags:
                    alone[tag] += times * share
                for label in labels:
                    row = [chance(label, tag) for tag in tags]
                    scale = times * share / (sum(row) or 1)
                    for tag, part in zip(tags, row, strict=True):
                        together[label, tag] += scale * part
        chance_of = {pair: count / (alone[pair[1]] + 1) for pair, count in together.items()}
    fits = {case: [misfit(case[0], tags) for tags in case[1]] for case in distinct}
    return [
        fits[case] if case else [0.0] * len(one.results)
        for case, one in zip(cases, evidence, strict=True)
    ]


@cache
def _same_name(label: str, tag: str) -> bool:
    """As `NOUN` and `n`, or `Number=Plur` and `Pl`."""
    label, tag = label.casefold(), tag.casefold()
    _, is_feature, value = label.rpartition("=")
    is_short_for = value.startswith(tag) and (len(tag) > 1 or not is_feature)
    return is_short_for or tag in label.split(";")


def _normalised(weights: list[float]) -> list[float]:
    least = min(weights)
    chances = [math.exp(least - weight) for weight in weights]
    total = sum(chances)
    return [chance / total for chance in chances]
