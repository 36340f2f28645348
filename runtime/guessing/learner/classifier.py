"""A network of one hidden layer that chooses among outcomes, given hashed features.

It computes in whole numbers, so that every machine learns the same from the same examples.
"""

from __future__ import annotations

import math

from morphc.runtime.guessing.learner.feature_table import FeatureTable
from morphc.runtime.kernels.ints import Ints

try:
    import cython  # type: ignore[import-untyped]
except ImportError:
    from morphc.runtime.kernels import uncompiled as cython

NAT = 1024  # costs are in these parts of a natural logarithm
CERTAIN = 1 << 16  # probabilities and weights are in these parts of one
NEGLIGIBLE = CERTAIN // 200  # a smaller error is not worth the time to learn from
MOST_ACTIVE = 511  # a hidden unit's activity is in 64ths
GRAIN = 1 << 11  # of a stored weight
DROPPED = 50  # of 256 features, in learning, so that none relies on another; some units are too
_FALLING = [round(CERTAIN * math.exp(-step * 16 / NAT)) for step in range(12 * NAT // 16)]


class Classifier:
    """A feed-forward network that gives each allowed outcome a cost, its negative log probability.

    Fill `features` and call `set_context`; then for each choice fill `features` and `allowed`, call
    `predict` and read `costs`. `weights` has a row for each outcome, and then for each feature of
    the table. Each (shared, outcome) pair in `links` adds the score of an outcome that is never
    chosen to another's.

    Once learning is over, `narrow` has the weights in their place, in 256ths of the size and in 16
    bits each: half as much to fetch, and a processor multiplies eight at once.
    """

    narrow: memoryview
    activity: memoryview  # `hidden`, in 16 bits

    def __init__(self, outcome_count: int, width: int) -> None:
        self.outcome_count = outcome_count
        self.width = width
        self.table = FeatureTable()
        self.weights = Ints.filled(outcome_count * width, 0)
        self.features, self.allowed, self.links = Ints(), Ints(), Ints()
        self.rows, self.context_rows = Ints(), Ints()  # where the weights of the features begin
        self.context, self.context_change = Ints.filled(width, 0), Ints.filled(width, 0)
        self.hidden, self.change = Ints.filled(width, 0), Ints.filled(width, 0)
        self.costs = Ints.filled(outcome_count, 0)
        self.falling = Ints(_FALLING)
        self._make_narrow(outcome_count)
        self.seed = 1
        self.rate = 0  # of learning, in 1024ths; 0 once that is over

    def _make_narrow(self, rows: int) -> int:
        self.store = bytearray(2 * (1 + rows) * self.width)  # owns the memory of both
        if cython.compiled:
            address = self.store
            self.activity = cython.cast(cython.p_short, address)
            self.narrow = self.activity + self.width  # type: ignore[assignment, operator]
        else:
            self.activity = memoryview(self.store).cast("h")
            self.narrow = self.activity[self.width :]
        return 0

    def random(self) -> int:
        wide = self.seed
        self.seed = wide * 48_271 % 0x7FFFFFFF
        return self.seed >> 8

    def begin_learning(self, features: Ints, spread: int) -> int:
        """Know these features, with random weights of at most so many grains."""
        self.table.number(features)
        self.weights = Ints()
        for _ in range((self.outcome_count + features.size) * self.width):
            self.weights.push(self.random() % (2 * spread * GRAIN) - spread * GRAIN)
        return 0

    def rounded_weights(self) -> bytes:
        """For each row, how often its grain is doubled; then each weight's grains, plus 128."""
        rounded = bytearray()
        for row in range(0, self.weights.size, self.width):
            heaviest = doublings = 0
            for at in range(row, row + self.width):
                heaviest = max(heaviest, abs(self.weights.data[at]))
            while heaviest > (127 * GRAIN) << doublings and doublings < 3:
                doublings += 1
            rounded.append(doublings)
            grain = GRAIN << doublings
            for at in range(row, row + self.width):
                raised = max(0, self.weights.data[at] + 128 * grain + grain // 2)
                rounded.append(min(raised // grain, 255))
        return bytes(rounded)

    def restore(self, features: Ints, rounded: bytes) -> int:
        """Know these features with these weights, and stop learning."""
        if len(rounded) != (self.outcome_count + features.size) * (self.width + 1):
            raise ValueError("the weights do not fit the features")
        self.table.number(features)
        self.weights = Ints()
        self._make_narrow(self.outcome_count + features.size)
        narrow, width, grains = self.narrow, self.width, rounded
        for row in range(self.outcome_count + features.size):
            first = row * (width + 1)
            grain = (GRAIN >> 8) << (grains[first] & 3)
            for unit in range(width):
                narrow[row * width + unit] = (grains[first + 1 + unit] - 128) * grain
        self.rate = 0
        return 0

    def _find_rows(self, rows: Ints, may_drop: bool) -> int:
        rows.reserve(rows.size + self.features.size)
        for index in range(self.features.size):
            if not (may_drop and self.rate and self.random() & 255 < DROPPED):
                number = self.table.find(self.features.data[index])
                rows.data[rows.size] = (self.outcome_count + number) * self.width
                rows.size += number >= 0
        return 0

    def _gather(self, rows: Ints, total: Ints, may_drop: bool) -> int:
        """Add the features' rows to a total. What learning drops is made up for afterwards."""
        first, sums = rows.size, total.data
        self._find_rows(rows, may_drop)
        if self.rate:
            return self._add_wide(rows, first, total)
        self._add_narrow(rows, first, total, 0)
        for unit in range(self.width if may_drop else 0):
            sums[unit] = (sums[unit] >> 8) * (256 - DROPPED)
        return 0

    def _add_wide(self, rows: Ints, first: int, total: Ints) -> int:
        sums, weights, width = total.data, self.weights.data, self.width
        while first + 4 <= rows.size:  # four at a time, so that their fetches overlap
            a, b = rows.data[first], rows.data[first + 1]
            c, d = rows.data[first + 2], rows.data[first + 3]
            for unit in range(width):
                sums[unit] += (
                    weights[a + unit] + weights[b + unit] + weights[c + unit] + weights[d + unit]
                )
            first += 4
        for index in range(first, rows.size):
            a = rows.data[index]
            for unit in range(width):
                sums[unit] += weights[a + unit]
        return 0

    def _add_narrow(self, rows: Ints, first: int, total: Ints, at: int) -> int:
        sums, narrow, width = total.data, self.narrow, self.width
        while first + 4 <= rows.size:  # the sum of four still fits 16 bits
            a, b = rows.data[first], rows.data[first + 1]
            c, d = rows.data[first + 2], rows.data[first + 3]
            for unit in range(width):
                four = narrow[a + unit] + narrow[b + unit] + narrow[c + unit] + narrow[d + unit]
                sums[at + unit] += four * 256
            first += 4
        for index in range(first, rows.size):
            a = rows.data[index]
            for unit in range(width):
                sums[at + unit] += narrow[a + unit] * 256
        return 0

    def sum_features(self, sums: Ints, at: int) -> int:
        """After learning: add the features' rows to `sums` from this place on, for `activate`."""
        self.rows.size = 0
        self._find_rows(self.rows, False)
        return self._add_narrow(self.rows, 0, sums, at)

    def set_context(self, given: Ints, first: int) -> int:
        """Take what holds for several choices: `features`, and those that are never dropped."""
        for unit in range(self.width):
            self.context.data[unit] = self.context_change.data[unit] = 0
        self.context_rows.size = 0
        self._gather(self.context_rows, self.context, True)
        self.features.size = 0
        self.features.push_range(given, first, given.size)
        return self._gather(self.context_rows, self.context, False)

    def predict(self) -> int:
        """Set the cost of each allowed outcome, and give the least."""
        self.activate(None, 0)
        scores, allowed = self.costs.data, self.allowed.data
        for index in range(self.allowed.size):
            scores[allowed[index]] = self.score(allowed[index])
        for at in range(0, self.links.size, 2):
            scores[self.links.data[at + 1]] += self.score(self.links.data[at])
        return self.softmax()

    def activate(self, sums: Ints | None, at: int) -> int:
        """Compute the hidden layer from the features, the context and any `sum_features`."""
        hidden, context, width = self.hidden.data, self.context.data, self.width
        for unit in range(width):
            hidden[unit] = self.change.data[unit] = 0
        if sums is not None:
            for unit in range(width):
                hidden[unit] = sums.data[at + unit]
        self.rows.size = 0
        self._gather(self.rows, self.hidden, True)
        for unit in range(width):
            hidden[unit] = max(0, min((hidden[unit] + context[unit]) >> 10, MOST_ACTIVE))
        if self.rate:
            for _ in range(width // 10):
                hidden[self.random() % width] = 0
        for unit in range(width):
            self.activity[unit] = hidden[unit]
        return 0

    def score(self, outcome: int) -> int:
        activity, narrow, weights = self.activity, self.narrow, self.weights.data
        total, row = 0, outcome * self.width
        if self.rate:
            for unit in range(self.width):
                weight = weights[row + unit] >> 8  # it fits 16 bits too
                total += activity[unit] * weight
        else:
            for unit in range(self.width):
                total += activity[unit] * narrow[row + unit]
        return total >> 4

    def score_each(self, outcomes: Ints, first: int, scores: Ints) -> int:
        """Set `scores` to those of the outcomes from this place on."""
        scores.reserve(outcomes.size - first)
        scores.size = outcomes.size - first
        for index in range(scores.size):
            scores.data[index] = self.score(outcomes.data[first + index])
        return 0

    def softmax(self) -> int:
        """Turn the scores that `costs` has for the allowed outcomes into costs; give the least."""
        scores, allowed = self.costs.data, self.allowed.data
        best = scores[allowed[0]]
        for index in range(self.allowed.size):
            best = max(best, scores[allowed[index]])
        total = 0
        for index in range(self.allowed.size):
            scores[allowed[index]] = best - scores[allowed[index]]
            total += self.probability(scores[allowed[index]])
        least = self._logarithm(total)
        for index in range(self.allowed.size):
            scores[allowed[index]] += least
        return least

    def probability(self, cost: int) -> int:
        step = cost >> 4
        return self.falling.data[step] if 0 <= step < self.falling.size else 0

    def _logarithm(self, total: int) -> int:
        """Of `total / CERTAIN`, by bisecting the table."""
        low, high = 0, self.falling.size - 1
        while low < high:
            middle = (low + high) // 2
            if (self.falling.data[middle] * total) >> 16 > CERTAIN:
                low = middle + 1
            else:
                high = middle
        return low * 16

    def learn(self, right: int) -> int:
        """One step of gradient descent. Gives the cost that the right outcome had."""
        self.predict()
        if CERTAIN - self.probability(self.costs.data[right]) <= NEGLIGIBLE:
            return 0
        for index in range(self.allowed.size):
            outcome = self.allowed.data[index]
            error = (CERTAIN if outcome == right else 0) - self.probability(
                self.costs.data[outcome]
            )
            if abs(error) > NEGLIGIBLE:
                self.correct(outcome, error)
                for at in range(0, self.links.size, 2):
                    if self.links.data[at + 1] == outcome:
                        self.correct(self.links.data[at], error)
        self.backpropagate()
        return self.costs.data[right]

    def backpropagate(self) -> None:
        """After `correct` for the outcomes of one choice: correct its features."""
        change, hidden = self.change.data, self.hidden.data
        for unit in range(self.width):
            change[unit] = (change[unit] + 128) >> 8 if 0 < hidden[unit] < MOST_ACTIVE else 0
            self.context_change.data[unit] += change[unit]
        self._move(self.rows, self.change)

    def correct(self, outcome: int, error: int) -> None:
        """Move an outcome's score up by a share of the probability that it lacked."""
        step = (error * self.rate) >> 10
        change, hidden, weights = self.change.data, self.hidden.data, self.weights.data
        row, width = outcome * self.width, self.width
        for unit in range(width):
            change[unit] += step * (weights[row + unit] >> 8)
            weights[row + unit] += (step * hidden[unit] + 32) >> 6

    def _move(self, rows: Ints, by: Ints) -> None:
        weights, change, width = self.weights.data, by.data, self.width
        for index in range(rows.size):
            row = rows.data[index]
            for unit in range(width):
                weights[row + unit] += change[unit]

    def learn_context(self) -> None:
        """After the choices of one example: correct the features that they shared."""
        self._move(self.context_rows, self.context_change)
