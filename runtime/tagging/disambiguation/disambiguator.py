"""The model that ranks each word's candidates: its training, its use and its bytes."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable, Sequence

from morphc.runtime.guessing.learner.feature_table import FeatureTable
from morphc.runtime.guessing.learner.parts import DAMAGE, Parts, Schedule, read_parts
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.tagging.disambiguation.cohort import MOST_CANDIDATES, Cohort
from morphc.runtime.tagging.disambiguation.sweep import Lesson, Sweep

REVISION = 1  # raise it with any change to features or hashing: stored weights then mean nothing
_SWEEPS = {"backwards": -1, "forwards": 1}
_WIDTH = 32
_MOST_TRAITS = 12_000
_MOST_FEATURES = 8000
_FEW = 1000  # words
_FEWEST_ROUNDS, _MOST_ROUNDS = 5, 40
_STEPS = 25_000  # over all rounds
_RATE = 6  # a bolder one learns the training text by heart


class Disambiguator:
    """A trained model that chooses among candidates by the sentence. Threads may share it."""

    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        self._lock = threading.Lock()
        traits, listed = FeatureTable(), parts["traits"]
        if len(set(listed)) < len(listed):
            raise ValueError("a trait is listed twice")
        traits.number(Ints(listed))
        self._sweeps = [Sweep(traits, _WIDTH, step) for step in _SWEEPS.values()]
        for name, sweep in zip(_SWEEPS, self._sweeps, strict=True):
            parts.restore(name, sweep)

    @staticmethod
    def from_bytes(data: bytes) -> Disambiguator:
        """Raises ValueError if they are damaged, or of another release's model."""
        try:
            if parts := read_parts(data, REVISION):
                return Disambiguator(parts)
        except DAMAGE as error:
            raise ValueError("the model is damaged") from error
        raise ValueError("the model is of another release")

    def __bytes__(self) -> bytes:
        return self._parts.to_bytes(REVISION)

    def _decided(self, cohorts: list[Cohort]) -> tuple[list[int], Ints]:
        totals = Ints()
        with self._lock:
            for sweep in self._sweeps:
                sweep.add_costs(cohorts, totals)
            return self._sweeps[-1].chosen.tolist(), totals

    def best(self, cohorts: list[Cohort]) -> list[int]:
        """For each word of a sentence, the index of its best candidate."""
        return self._decided(cohorts)[0]

    def ranked(self, cohorts: list[Cohort]) -> list[list[int]]:
        """For each word of a sentence, the indexes of its candidates, best first."""
        totals = self._decided(cohorts)[1].tolist()
        found = []
        for at, cohort in enumerate(cohorts):
            costs = totals[at * MOST_CANDIDATES : (at + 1) * MOST_CANDIDATES][: cohort.size]
            order = sorted(range(len(costs)), key=costs.__getitem__)
            found.append([*order, *range(len(costs), cohort.size)])
        return found


def train_disambiguator(
    sentences: Iterable[Sequence[tuple[Cohort, Sequence[int]]]],
    progress: Callable[[str], None] = lambda _: None,
) -> Disambiguator:
    """Each word comes with the indexes of its right candidates; one with none is only context."""
    lessons: list[Lesson] = [
        (
            [cohort for cohort, _ in sentence],
            [_within_reach(right, cohort) for cohort, right in sentence],
        )
        for sentence in sentences
    ]
    # A few words give few steps, so there must be more rounds, and nothing is too rare to count.
    words = sum(len(cohorts) for cohorts, _ in lessons)
    rounds = max(_FEWEST_ROUNDS, min(_STEPS // (words + 1), _MOST_ROUNDS))
    schedule = Schedule(2, _MOST_FEATURES, rounds, _RATE)
    if words < _FEW:
        schedule = Schedule(1, _MOST_FEATURES, rounds, 3 * _RATE, 4)
    counted = FeatureTable()
    for group, (cohorts, _) in enumerate(lessons, 1):
        for cohort in cohorts:
            counted.count(cohort.traits, group)
    parts = Parts()
    traits = counted.commonest(schedule.least_groups, _MOST_TRAITS)
    parts["traits"] = traits.tolist()
    counted.number(traits)
    for name, step in _SWEEPS.items():
        progress(f"learning to read sentences {name}")
        parts.train(name, Sweep(counted, _WIDTH, step), enumerate(lessons), schedule)
    return Disambiguator(parts)


def _within_reach(right: Sequence[int], cohort: Cohort) -> list[int]:
    return [index for index in right if 0 <= index < min(cohort.size, MOST_CANDIDATES)]
