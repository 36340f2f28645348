"""Learns to give a sequence of labels, one at a time, for a scene of clues."""

from __future__ import annotations

from heapq import heappop, heappush

from morphc.runtime.errors import notice_interrupt
from morphc.runtime.guessing.model.classifier import Classifier
from morphc.runtime.kernels.ints import Ints

END = 0  # the last label of every sequence
MOST_CHOICES = 40  # in one search


class Labeller:
    """It gives only sequences in which each label follows its `memory` forerunners as in one of
    `sequences`."""

    def __init__(self, sequences: list[tuple[int, ...]], memory: int, width: int) -> None:
        followers: dict[tuple[int, ...], set[int]] = {}
        for sequence in sequences:
            for at, label in enumerate(sequence):
                followers.setdefault(sequence[max(0, at - memory) : at], set()).add(label)
        self.followers = {before: Ints(sorted(labels)) for before, labels in followers.items()}
        self.memory = memory
        self.classifier = Classifier(max(map(max, sequences)) + 1, width)

    def _pose(self, history: tuple[int, ...]) -> int:
        """Put the choice of the next label to the classifier, and give how many there are."""
        classifier = self.classifier
        classifier.allowed = self.followers[history[max(0, len(history) - self.memory) :]]
        classifier.clues.size = whole = label = 0
        for label in history:
            classifier.clues.push(classifier.table.mix(1, label))
            whole = classifier.table.mix(whole, label)
        classifier.clues.push(classifier.table.mix(2, label))
        classifier.clues.push(classifier.table.mix(3, whole))
        return classifier.allowed.size

    def survey(self, given: tuple[Ints, tuple[int, ...]], witness: int) -> int:
        """Count an example's clues, before any learning."""
        scene, labels = given
        self.classifier.table.count(scene, witness)
        for at in range(len(labels)):
            if self._pose(labels[:at]) > 1:
                self.classifier.table.count(self.classifier.clues, witness)
        return 0

    def _begin(self, scene: Ints) -> int:
        self.classifier.clues.size = 0
        self.classifier.clues.push_range(scene, 0, scene.size)
        return self.classifier.set_scene(scene, scene.size)

    def practise(self, given: tuple[Ints, tuple[int, ...]]) -> int:
        notice_interrupt()
        scene, labels = given
        self._begin(scene)
        for at in range(len(labels)):
            if self._pose(labels[:at]) > 1:
                self.classifier.learn(labels[at])
        self.classifier.close_scene()
        return 0

    def likeliest(self, scene: Ints, most: int, margin: int) -> list[tuple[int, tuple[int, ...]]]:
        """Costs and sequences, best first, to within `margin` of the best."""
        classifier = self.classifier
        self._begin(scene)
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
            if self._pose(history) == 1:
                heappush(waiting, (cost, (*history, classifier.allowed.data[0])))
                continue
            least = classifier.weigh()
            for at in range(classifier.allowed.size):
                label = classifier.allowed.data[at]
                if classifier.costs.data[label] <= least + margin:
                    heappush(waiting, (cost + classifier.costs.data[label], (*history, label)))
        return found
