"""Finding the equivalent states of a deterministic network that has cycles."""

from __future__ import annotations

from morphc.compiler.automata.labels import Groups
from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network, group_by
from morphc.compiler.automata.registry import PairRegistry
from morphc.runtime.kernels.ints import Ints

HASHED_PASSES = 16  # hashing alone could take quadratic time


def equivalence_classes(network: Network) -> Ints:
    """A class for each state of a network with no dead ends.

    Hashes of what can follow each state find nearly all classes, in passes that read memory in
    order. The exact algorithm then starts from only the classes that turn out to be mixed.
    """
    blocks = _blocks_by_hash(network)
    settled = blocks.begin.size
    _split_by_arcs(network, blocks)
    if blocks.begin.size > settled:
        _split_exactly(network, blocks, settled)
    return blocks.block


def _blocks_by_hash(network: Network) -> _Partition:
    """Moore's algorithm on hashes. It may leave unlike states together, but parts no equal ones."""
    count = network.final.size
    first, targets = network.first.data, network.target.data
    fresh, old = Ints.filled(count, 0), Ints.filled(count, 0)
    for state in range(count):
        fresh.data[state] = network.state_hash(state, old)
    for _ in range(min(HASHED_PASSES, count)):
        if count > 0xFFF:
            checkpoint()
        fresh, old = old, fresh
        hashes = old.data
        for state in range(count):
            code = hashes[state]
            for arc in range(first[state], first[state + 1]):
                code = (code * 1000003 + hashes[targets[arc]]) & 0x7FFFFFFF
            fresh.data[state] = (code * 0x5BD1E995 >> 24) & 0x7FFFFFFF
    numbers = PairRegistry()
    for state in range(count):
        fresh.data[state] = numbers.number(fresh.data[state], old.data[state])
    return _Partition(fresh, numbers.count)


def _split_by_arcs(network: Network, blocks: _Partition) -> None:
    """One exact pass of Moore's: afterwards a block's states lead to the same old blocks."""
    old = blocks.block.copy()
    kinds = PairRegistry()  # (a hash of the arcs, how many unlike states had it before)
    models, strays, kind_of_stray = Ints(), Ints(), Ints()
    for state in range(old.size):
        model = blocks.members.data[blocks.begin.data[old.data[state]]]
        if model == state or _are_alike(network, old, model, state):
            continue
        code, clashes = network.state_hash(state, old) ^ old.data[state], 0
        kind = kinds.number(code, clashes)
        while kind < models.size and not _are_alike(network, old, models.data[kind], state):
            clashes += 1
            kind = kinds.number(code, clashes)
        if kind == models.size:
            models.push(state)
        strays.push(state)
        kind_of_stray.push(kind)
    first = Ints()
    order = group_by(kind_of_stray, models.size, first)
    for kind in range(models.size):
        for index in range(first.data[kind], first.data[kind + 1]):
            blocks.mark(strays.data[order.data[index]])
        blocks.split()


def _are_alike(network: Network, classes: Ints, state: int, other: int) -> bool:
    arc, end = network.first.data[state], network.first.data[state + 1]
    twin = network.first.data[other]
    if network.first.data[other + 1] - twin != end - arc:
        return False
    if classes.data[state] != classes.data[other]:
        return False
    while (
        arc < end
        and network.upper.data[arc] == network.upper.data[twin]
        and network.lower.data[arc] == network.lower.data[twin]
        and classes.data[network.target.data[arc]] == classes.data[network.target.data[twin]]
    ):
        arc += 1
        twin += 1
    return arc == end and network.final.data[state] == network.final.data[other]


def _split_exactly(network: Network, blocks: _Partition, splitter: int) -> None:
    """Hopcroft's algorithm. The blocks before `splitter` have already done their splitting."""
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
