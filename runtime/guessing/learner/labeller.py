"""Learns to give a sequence of labels, one at a time, for some features."""

from __future__ import annotations

from heapq import heappop, heappush

from morphc.runtime.errors import notice_interrupt
from morphc.runtime.guessing.learner.classifier import Classifier
from morphc.runtime.kernels.ints import Ints

END = 0  # the last label of every sequence
MOST_CHOICES = 40  # in one search


class Labeller:
    """A maximum-entropy Markov model: a classifier chooses each label, given those before it.

    It gives only sequences in which each label follows its `order` forerunners as in one of
    `sequences`.
    """

    def __init__(self, sequences: list[tuple[int, ...]], order: int, width: int) -> None:
        followers: dict[tuple[int, ...], set[int]] = {}
        for sequence in sequences:
            for at, label in enumerate(sequence):
                followers.setdefault(sequence[max(0, at - order) : at], set()).add(label)
        self.followers = {before: Ints(sorted(labels)) for before, labels in followers.items()}
        self.order = order
        self.classifier = Classifier(max(map(max, sequences)) + 1, width)

    def _prepare(self, history: tuple[int, ...]) -> int:
        """Put the choice of the next label to the classifier, and give how many there are."""
        classifier = self.classifier
        classifier.allowed = self.followers[history[max(0, len(history) - self.order) :]]
        classifier.features.size = whole = label = 0
        for label in history:
            classifier.features.push(classifier.table.mix(1, label))
            whole = classifier.table.mix(whole, label)
        classifier.features.push(classifier.table.mix(2, label))
        classifier.features.push(classifier.table.mix(3, whole))
        return classifier.allowed.size

    def count_features(self, given: tuple[Ints, tuple[int, ...]], group: int) -> int:
        """Count an example's features, before any learning."""
        context, labels = given
        self.classifier.table.count(context, group)
        for at in range(len(labels)):
            if self._prepare(labels[:at]) > 1:
                self.classifier.table.count(self.classifier.features, group)
        return 0

    def _begin(self, context: Ints) -> int:
        self.classifier.features.size = 0
        self.classifier.features.push_range(context, 0, context.size)
        return self.classifier.set_context(context, context.size)

    def learn(self, given: tuple[Ints, tuple[int, ...]]) -> int:
        notice_interrupt()
        context, labels = given
        self._begin(context)
        for at in range(len(labels)):
            if self._prepare(labels[:at]) > 1:
                self.classifier.learn(labels[at])
        self.classifier.learn_context()
        return 0

    def likeliest(self, context: Ints, most: int, margin: int) -> list[tuple[int, tuple[int, ...]]]:
        """Costs and sequences, best first, to within `margin` of the best."""
        classifier = self.classifier
        self._begin(context)
        found: list[tuple[int, tuple[int, ...]]] = []
        waiting: list[tuple[int, tuple[int, ...]]] = [(0, ())]
        choices = 0
        while waiting and len(found) < most and choices < MOST_CHOICES * (1 if found else 10):
            cost, history = heappop(waiting)
            if found and cost > found[0][0] + margin:
                break
            if history and history[len(history) - 1] == END:
                found.append((cost, history))
                continue
            choices += 1
            if self._prepare(history) == 1:
                heappush(waiting, (cost, (*history, classifier.allowed.data[0])))
                continue
            least = classifier.predict()
            for at in range(classifier.allowed.size):
                label = classifier.allowed.data[at]
                if classifier.costs.data[label] <= least + margin:
                    heappush(waiting, (cost + classifier.costs.data[label], (*history, label)))
        return found
