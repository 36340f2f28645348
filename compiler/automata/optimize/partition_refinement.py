"""Finding the equivalent states of a deterministic network that has cycles."""

from __future__ import annotations

from morphc.compiler.automata.labels import Groups
from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network, group_by
from morphc.compiler.automata.registry import PairRegistry
from morphc.runtime.kernels.ints import Ints

HASHED_PASSES = 8  # over all arcs, at most: hashing alone could take quadratic time


def equivalence_classes(network: Network) -> Ints:
    """A class for each state of a network with no dead ends.

    Most states are unlike all others, which hashing shows cheaply. Only the arcs of the rest go
    through the exact algorithm.
    """
    classes = network.final.copy()
    count = _split_by_hash(network, classes)
    blocks = _Partition(classes, count)
    _split_exactly(network, blocks)
    return blocks.block


def _split_by_hash(network: Network, classes: Ints) -> int:
    """Moore's algorithm, on the states not yet alone. It may leave unlike states together."""
    crowded = Ints.filled(classes.size, 0)
    for state in range(classes.size):
        crowded.data[state] = state
    numbers, sizes = Ints(), Ints()
    alone = 0  # states, whose classes are numbered first
    count = 0
    work = HASHED_PASSES * (network.target.size + classes.size)
    while crowded.size and work > 0:
        checkpoint()
        registry = PairRegistry()
        numbers.size = sizes.size = 0
        for index in range(crowded.size):
            state = crowded.data[index]
            number = registry.number(classes.data[state], network.state_hash(state, classes))
            if number == sizes.size:
                sizes.push(0)
            sizes.data[number] += 1
            numbers.push(number)
            work -= 8 + network.first.data[state + 1] - network.first.data[state]
        if alone + registry.count == count:
            break
        count = alone + registry.count
        last = count
        for number in range(sizes.size):  # from here on, `sizes` has the new classes
            if sizes.data[number] == 1:
                sizes.data[number] = alone
                alone += 1
            else:
                last -= 1
                sizes.data[number] = last
        crowded.size = 0
        for index in range(numbers.size):
            state = crowded.data[index]
            classes.data[state] = sizes.data[numbers.data[index]]
            if classes.data[state] >= alone:
                crowded.push(state)
    return count


def _split_exactly(network: Network, blocks: _Partition) -> None:
    """Hopcroft's algorithm. Every first block is a splitter, as missing arcs require."""
    pairs = PairRegistry()
    sources, labels, targets = Ints(), Ints(), Ints()
    for state in range(network.final.size):
        if not blocks.is_alone(state):
            for arc in range(network.first.data[state], network.first.data[state + 1]):
                sources.push(state)
                labels.push(pairs.number(network.upper.data[arc], network.lower.data[arc]))
                targets.push(network.target.data[arc])
    first = Ints()
    incoming = group_by(targets, network.final.size, first)
    groups = Groups(pairs.count)
    splitter = 0
    while splitter < blocks.begin.size:
        for place in range(blocks.begin.data[splitter], blocks.end.data[splitter]):
            state = blocks.members.data[place]
            for index in range(first.data[state], first.data[state + 1]):
                arc = incoming.data[index]
                groups.add(labels.data[arc], sources.data[arc])
        for index in range(groups.keys.size):
            link = groups.head.data[groups.keys.data[index]]
            while link >= 0:
                blocks.mark(groups.value.data[link])
                link = groups.after.data[link]
            blocks.split()
        groups.clear()
        splitter += 1
        if splitter & 0xFFF == 0:
            checkpoint()


class _Partition:
    """Blocks of states, each a stretch of `members` with its marked states at the front."""

    def __init__(self, classes: Ints, count: int) -> None:
        self._begin_with(classes, count)
        self.marked = Ints.filled(count, 0)  # how many, in each block
        self.touched = Ints()

    def _begin_with(self, classes: Ints, count: int) -> None:
        self.block = classes
        self.begin = Ints()
        self.members = group_by(classes, count, self.begin)
        self.end = Ints()
        self.end.push_range(self.begin, 1, count + 1)
        self.begin.size = count
        self.place = Ints.filled(classes.size, 0)  # where each state is in `members`
        for place in range(classes.size):
            self.place.data[self.members.data[place]] = place

    def is_alone(self, state: int) -> bool:
        block = self.block.data[state]
        return self.end.data[block] - self.begin.data[block] == 1

    def mark(self, state: int) -> int:
        if self.is_alone(state):
            return 0
        block = self.block.data[state]
        front = self.begin.data[block] + self.marked.data[block]
        other = self.members.data[front]
        self.members.data[self.place.data[state]] = other
        self.place.data[other] = self.place.data[state]
        self.members.data[front] = state
        self.place.data[state] = front
        if not self.marked.data[block]:
            self.touched.push(block)
        self.marked.data[block] += 1
        return 0

    def split(self) -> int:
        """Part marked from unmarked. The smaller half is the new block, so the next splitter."""
        while self.touched.size:
            block = self.touched.pop()
            begin, end = self.begin.data[block], self.end.data[block]
            middle = begin + self.marked.data[block]
            self.marked.data[block] = 0
            if middle == end:
                continue
            if middle - begin <= end - middle:
                self.begin.data[block] = end = middle
            else:
                self.end.data[block] = begin = middle
            for place in range(begin, end):
                self.block.data[self.members.data[place]] = self.begin.size
            self.begin.push(begin)
            self.end.push(end)
            self.marked.push(0)
        return 0
