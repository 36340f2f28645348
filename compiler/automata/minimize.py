"""The minimal deterministic network."""

from __future__ import annotations

from morphc.compiler.automata.determinize import determinize
from morphc.compiler.automata.labels import Groups, Labels
from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network, arc_sources, group_by
from morphc.compiler.automata.reach import can_finish, is_cyclic, post_order, quotient
from morphc.compiler.automata.registry import SequenceRegistry
from morphc.runtime.ints import Ints


def minimize(network: Network) -> Network:
    """The smallest deterministic network with the same paths of symbol pairs; no dead ends."""
    if network.minimal:
        return network
    network = determinize(network)
    network = quotient(network, _classes_by_arcs(network))
    if is_cyclic(network):
        network = quotient(network, _classes_by_refinement(network))
    network.minimal = True
    return network


def _classes_by_arcs(network: Network) -> Ints:
    """Merge states with equal arcs, last states first: complete without cycles, else a start."""
    useful = can_finish(network)
    classes = Ints.filled(network.final.size, -1)
    registry = SequenceRegistry()
    signature = Ints()
    order = post_order(network)
    for index in range(order.size):
        state = order.data[index]
        if index & 0xFFF == 0:
            checkpoint()
        if not useful.data[state]:
            continue
        signature.size = 0
        signature.push(network.final.data[state])
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            target = network.target.data[arc]
            if useful.data[target]:
                signature.push(network.upper.data[arc])
                signature.push(network.lower.data[arc])
                # A target up the path has no class yet, and is equal only to itself.
                signature.push(classes.data[target] if classes.data[target] >= 0 else -1 - target)
        classes.data[state] = registry.number(signature)
    return classes


def _classes_by_refinement(network: Network) -> Ints:
    """Hopcroft's algorithm. Every first block is a splitter, as missing arcs require."""
    labels = Labels(network)
    sources = arc_sources(network)
    first = Ints()
    incoming = group_by(network.target, network.final.size, first)
    blocks = _Partition(network.final.size)
    for state in range(network.final.size):
        if network.final.data[state]:
            blocks.mark(state)
    blocks.split()
    groups = Groups(labels.upper.size)
    splitter = 0
    while splitter < blocks.begin.size:
        for place in range(blocks.begin.data[splitter], blocks.end.data[splitter]):
            state = blocks.members.data[place]
            for index in range(first.data[state], first.data[state + 1]):
                arc = incoming.data[index]
                groups.add(labels.of_arc.data[arc], sources.data[arc])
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
    return blocks.block


class _Partition:
    """Blocks of states, each a stretch of `members` with its marked states at the front."""

    def __init__(self, size: int) -> None:
        self.members = Ints(range(size))
        self.place = self.members.copy()  # where each state is in `members`
        self.block = Ints.filled(size, 0)
        self.begin = Ints([0])
        self.end = Ints([size])
        self.marked = Ints([0])  # how many, in each block
        self.touched = Ints()

    def mark(self, state: int) -> int:
        block = self.block.data[state]
        if self.end.data[block] - self.begin.data[block] == 1:
            return 0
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
