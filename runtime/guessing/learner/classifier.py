"""A network of one hidden layer that chooses among outcomes, given hashed features.

It computes in whole numbers, so that every machine learns the same from the same examples.
"""

from __future__ import annotations

import math

from morphc.runtime.guessing.learner.feature_table import FeatureTable
from morphc.runtime.kernels.ints import Ints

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
    """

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
        self.seed = 1
        self.rate = 0  # of learning, in 1024ths; 0 once that is over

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
        self.weights = Ints.filled((self.outcome_count + features.size) * self.width, 0)
        for row in range(self.outcome_count + features.size):
            doublings = rounded[row * (self.width + 1)]
            for unit in range(self.width):
                grains = rounded[row * (self.width + 1) + 1 + unit]
                self.weights.data[row * self.width + unit] = (grains - 128) * (
                    GRAIN << (doublings & 3)
                )
        self.rate = 0
        return 0

    def _gather(self, rows: Ints, total: Ints, may_drop: bool) -> int:
        """Add the features' rows to a total. What learning drops is made up for afterwards."""
        first = rows.size
        for index in range(self.features.size):
            if not (may_drop and self.rate and self.random() & 255 < DROPPED):
                number = self.table.find(self.features.data[index])
                if number >= 0:
                    rows.push((self.outcome_count + number) * self.width)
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
        if may_drop and not self.rate:
            for unit in range(width):
                sums[unit] = (sums[unit] >> 8) * (256 - DROPPED)
        return 0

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
        self.activate()
        scores, allowed = self.costs.data, self.allowed.data
        for index in range(self.allowed.size):
            scores[allowed[index]] = self.score(allowed[index])
        for at in range(0, self.links.size, 2):
            scores[self.links.data[at + 1]] += self.score(self.links.data[at])
        return self.softmax()

    def activate(self) -> int:
        """Compute the hidden layer from the features and the context."""
        hidden, context, width = self.hidden.data, self.context.data, self.width
        for unit in range(width):
            hidden[unit] = self.change.data[unit] = 0
        self.rows.size = 0
        self._gather(self.rows, self.hidden, True)
        for unit in range(width):
            hidden[unit] = max(0, min((hidden[unit] + context[unit]) >> 10, MOST_ACTIVE))
        if self.rate:
            for _ in range(width // 10):
                hidden[self.random() % width] = 0
        return 0

    def score(self, outcome: int) -> int:
        hidden, weights, row = self.hidden.data, self.weights.data, outcome * self.width
        total = 0
        for unit in range(self.width):
            # Both fit 16 bits, and told so, a compiler multiplies eight at once.
            activity, weight = hidden[unit], weights[row + unit] >> 8
            total += activity * weight
        return total >> 4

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
