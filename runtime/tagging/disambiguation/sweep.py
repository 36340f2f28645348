"""One greedy pass over a sentence, which chooses a candidate for each word in turn."""

from __future__ import annotations

from collections.abc import Sequence

from morphc.runtime.errors import notice_interrupt
from morphc.runtime.guessing.learner.classifier import NAT, Classifier
from morphc.runtime.guessing.learner.feature_table import FeatureTable
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.tagging.disambiguation import cohort as cohorts_module
from morphc.runtime.tagging.disambiguation.cohort import Cohort

PLACES = cohorts_module.MOST_CANDIDATES
CERTAIN = 1 << 16
NEGLIGIBLE = CERTAIN // 200
HEAD_START = NAT // 4  # of each of the first candidates over the next, for when little is known
BIAS = 64  # the activity of the first hidden unit, which never changes
# The seeds of hashes, which keep the kinds of feature apart.
EDGE, BEHIND, CHOSEN, FAR_BEHIND, AHEAD, EXPECTED, FAR_AHEAD, PAIR = range(8)

# The cohorts of a sentence, and the indexes of each one's right candidates.
Lesson = tuple[list[Cohort], list[Sequence[int]]]


class Sweep:
    """A locally normalised sequence model that reads forwards (`step` 1) or backwards (-1).

    The classifier has an outcome for each place in a list of candidates, and then one for each of
    `traits`, the tags and features that are common enough to learn from.

    What does not depend on a word's neighbours is worked out once, as its cohort's digest, which
    the two sweeps of a model share. It has, for each sweep, whether the word's own features are
    summed yet, and those sums; then for each trait of the cohort, the number of its outcome among
    the distinct ones, or -1; and then those outcomes.
    """

    def __init__(self, traits: FeatureTable, width: int, step: int) -> None:
        self.step = step
        self.traits = traits
        self.classifier = Classifier(PLACES + self.traits.size, width)
        self.chosen = Ints()  # for each word that has been passed
        self.sums_at = 1 if step > 0 else width + 2  # in a digest
        self.traits_at = 2 * (width + 1)
        self.scores, self.errors = Ints(), Ints()  # of a cohort's distinct outcomes
        self.numbers = Ints.filled(self.traits.size, -1)  # of each trait, in the digest being made

    def _digest(self, cohort: Cohort) -> Ints:
        kept = cohort.digest
        if kept is not None and kept[0] is self.traits:
            return kept[1]
        digest, numbers, first = Ints(), self.numbers.data, self.traits_at + cohort.traits.size
        digest.reserve(first + cohort.traits.size)
        digest.resize(first, 0)
        for index in range(cohort.traits.size):
            trait = self.traits.find(cohort.traits.data[index])
            if trait >= 0 and numbers[trait] < 0:
                numbers[trait] = digest.size - first
                digest.push(PLACES + trait)
            digest.data[self.traits_at + index] = numbers[trait] if trait >= 0 else -1
        for index in range(first, digest.size):
            numbers[digest.data[index] - PLACES] = -1
        cohort.digest = self.traits, digest
        return digest

    def _see(self, seed: int, value: int) -> int:
        return self.classifier.features.push(self.traits.mix(seed, value))

    def _see_candidate(self, seed: int, cohort: Cohort, candidate: int) -> int:
        """Gives its first tag."""
        bounds = cohort.bounds.data
        for index in range(bounds[2 * candidate], bounds[2 * candidate + 1]):
            self._see(seed, cohort.traits.data[index])
        return cohort.traits.data[bounds[2 * candidate]]

    def _look(self, cohort: Cohort) -> int:
        """Give the classifier a word's own features, in place of those that it had."""
        self.classifier.features.size = 0
        return self.classifier.features.push_range(cohort.own, 0, cohort.own.size)

    def _look_around(self, cohorts: list[Cohort], at: int) -> int:
        """Add the features of a word's place."""
        cohort, table = cohorts[at], self.traits
        before = after = 0
        for distance in range(-2, 3):
            near = at + distance * self.step
            if not distance or not 0 <= near < len(cohorts):
                self._see(EDGE, table.mix(distance + 2, cohort.shown.data[2]))
                continue
            other = cohorts[near]
            candidate = self.chosen.data[near] if distance < 0 else 0
            if abs(distance) == 2:
                seed = FAR_BEHIND if distance < 0 else FAR_AHEAD
                self._see(seed, other.shown.data[0])
                self._see(seed, other.traits.data[other.bounds.data[2 * candidate]])
                continue
            for index in range(other.shown.size):
                self._see(BEHIND if distance < 0 else AHEAD, other.shown.data[index])
            if distance < 0:
                before = self._see_candidate(CHOSEN, other, candidate)
            else:
                after = self._see_candidate(EXPECTED, other, candidate)
            self._see(PAIR + distance + 2, table.mix(cohort.shown.data[0], other.shown.data[0]))
        return self._see(PAIR, table.mix(before, after))

    def _predict(self, cohort: Cohort, digest: Ints) -> int:
        """Set the classifier's cost of each candidate. A trait that several have is scored once."""
        classifier, bounds = self.classifier, cohort.bounds.data
        classifier.activate(None if classifier.rate else digest, self.sums_at)
        classifier.hidden.data[0] = classifier.activity[0] = BIAS
        classifier.score_each(digest, self.traits_at + cohort.traits.size, self.scores)
        classifier.allowed.size = 0
        for place in range(cohort.bounds.size // 2):
            score = classifier.score(place) - min(place, 4) * HEAD_START - cohort.costs.data[place]
            for index in range(bounds[2 * place], bounds[2 * place + 2]):
                number = digest.data[self.traits_at + index]
                if number >= 0:
                    score += self.scores.data[number]
            classifier.allowed.push(place)
            classifier.costs.data[place] = score
        return classifier.softmax()

    def add_costs(self, cohorts: list[Cohort], totals: Ints) -> int:
        """Add to `totals`, which has `PLACES` for each word, and go by the sums."""
        self.chosen.size = 0
        self.chosen.resize(len(cohorts), 0)
        totals.resize(PLACES * len(cohorts), 0)
        for count in range(len(cohorts)):
            at = count if self.step > 0 else len(cohorts) - 1 - count
            cohort = cohorts[at]
            if cohort.size > 1:
                digest = self._digest(cohort)
                if not digest.data[self.sums_at - 1]:
                    self._look(cohort)
                    self.classifier.sum_features(digest, self.sums_at)
                    digest.data[self.sums_at - 1] = 1
                self.classifier.features.size = 0
                self._look_around(cohorts, at)
                self._predict(cohort, digest)
                for place in range(self.classifier.allowed.size):
                    totals.data[PLACES * at + place] += self.classifier.costs.data[place]
                self.chosen.data[at] = self._cheapest(totals, PLACES * at)
        return 0

    def _cheapest(self, costs: Ints, first: int) -> int:
        best = 0
        for place in range(self.classifier.allowed.size):
            if costs.data[first + place] < costs.data[first + best]:
                best = place
        return best

    def count_features(self, given: Lesson, group: int) -> int:
        cohorts, rights = given
        self.chosen = Ints([right[0] if right else 0 for right in rights])
        for at in range(len(cohorts)):
            self._look(cohorts[at])
            self._look_around(cohorts, at)
            self.classifier.table.count(self.classifier.features, group)
        return 0

    def learn(self, given: Lesson) -> int:
        """It goes on from its own choices, right or wrong, as it will have to in use."""
        notice_interrupt()
        cohorts, rights = given
        self.chosen.size = 0
        self.chosen.resize(len(cohorts), 0)
        for count in range(len(cohorts)):
            at = count if self.step > 0 else len(cohorts) - 1 - count
            cohort = cohorts[at]
            if cohort.size > 1:
                digest = self._digest(cohort)
                self._look(cohort)
                self._look_around(cohorts, at)
                self._predict(cohort, digest)
                self.chosen.data[at] = self._cheapest(self.classifier.costs, 0)
                if rights[at]:
                    self._correct(cohort, digest, rights[at])
        return 0

    def _correct(self, cohort: Cohort, digest: Ints, right: Sequence[int]) -> int:
        """One step of gradient descent, towards the likeliest of the right candidates."""
        classifier, costs, bounds = self.classifier, self.classifier.costs.data, cohort.bounds.data
        target = right[0]
        for place in right:
            if costs[place] < costs[target]:
                target = place
        if CERTAIN - classifier.probability(costs[target]) <= NEGLIGIBLE:
            return 0
        self.errors.size = 0
        self.errors.resize(self.scores.size, 0)
        for place in range(classifier.allowed.size):
            error = (CERTAIN if place == target else 0) - classifier.probability(costs[place])
            if abs(error) > NEGLIGIBLE:
                classifier.correct(place, error)
                for index in range(bounds[2 * place], bounds[2 * place + 2]):
                    number = digest.data[self.traits_at + index]
                    if number >= 0:
                        self.errors.data[number] += error
        for number in range(self.errors.size):
            error = self.errors.data[number]
            if abs(error) > NEGLIGIBLE:
                outcome = digest.data[self.traits_at + cohort.traits.size + number]
                classifier.correct(outcome, max(-CERTAIN, min(error, CERTAIN)))
        classifier.hidden.data[0] = 0  # so that no feature learns to move the bias
        classifier.backpropagate()
        return 0
