"""The network that every algorithm takes and gives, and the builder that makes one."""

from __future__ import annotations

from collections.abc import Iterable

from morphc.compiler.automata.limits import checkpoint
from morphc.runtime.kernels.ints import Ints


class Network:
    """A transducer in flat arrays, not changed once it is made. State 0 is the start.

    Upper is the analysis side and lower the word side; symbol 0 is epsilon. To be deterministic
    is to have no 0:0 arc, and each state's arcs strictly sorted by (upper, lower).
    """

    def __init__(self) -> None:
        self.first = Ints([0])  # state s has the arcs first[s] up to first[s + 1]
        self.final = Ints()  # 1 or 0 for each state
        self.upper = Ints()
        self.lower = Ints()
        self.target = Ints()
        self.deterministic = False  # a promise: False says nothing
        self.minimal = False  # likewise
        # Symbols that its UNKNOWN and IDENTITY arcs, if it has any, do not stand for.
        self.known: frozenset[int] = frozenset()

    @property
    def state_count(self) -> int:
        return self.final.size

    @property
    def arc_count(self) -> int:
        return self.target.size

    def push_arc(self, upper: int, lower: int, target: int) -> int:
        """Give an arc to the state being written. Kernels write states in order, from 0."""
        # Seldom a call, as every arc of every algorithm comes through here.
        arc = self.target.size
        if arc >= min(self.upper.capacity, self.lower.capacity, self.target.capacity):
            self.reserve(arc + 1)
        self.upper.data[arc] = upper
        self.lower.data[arc] = lower
        self.target.data[arc] = target
        self.upper.size = self.lower.size = self.target.size = arc + 1
        if arc & 0x3FFFF == 0x3FFFF:
            checkpoint(parts=arc)
        return 0

    def reserve(self, arcs: int) -> int:
        self.upper.reserve(arcs)
        self.lower.reserve(arcs)
        self.target.reserve(arcs)
        return 0

    def close_state(self, final: int) -> int:
        """End the state being written."""
        self.first.push(self.target.size)
        self.final.push(final)
        if self.final.size & 0xFFF == 0:
            checkpoint(self.final.size)
        return 0

    def arcs(self, state: int) -> list[tuple[int, int, int]]:
        """The (upper, lower, target) of each arc that leaves a state."""
        return [
            (self.upper.data[arc], self.lower.data[arc], self.target.data[arc])
            for arc in range(self.first[state], self.first[state + 1])
        ]

    def state_hash(self, state: int, classes: Ints) -> int:
        """Equal for states whose arcs have the same labels and lead to the same classes."""
        code = self.final.data[state]
        for arc in range(self.first.data[state], self.first.data[state + 1]):
            label = (self.upper.data[arc] & 0xFFFF) * 7919 + (self.lower.data[arc] & 0xFFFF)
            code = ((code + label) * 1000003 + classes.data[self.target.data[arc]]) & 0x7FFFFFFF
        return code

    def symbols(self) -> set[int]:
        """Every symbol on an arc."""
        used = Ints()
        for arc in range(self.target.size):
            largest = max(self.upper.data[arc], self.lower.data[arc])
            if largest >= used.size:
                used.resize(largest + 1, 0)
            used.data[self.upper.data[arc]] = used.data[self.lower.data[arc]] = 1
        return {symbol for symbol in range(used.size) if used.data[symbol]}


class NetworkBuilder:
    """A network under construction.

    Takes states and arcs in any order. State 0, the start, is there from the beginning.
    """

    def __init__(self, final: Ints | None = None) -> None:
        """With `final`, it begins with those states, as final as they are there."""
        self.final = Ints([0]) if final is None else final.copy()
        self.source = Ints()
        self.upper = Ints()
        self.lower = Ints()
        self.target = Ints()

    def add_state(self) -> int:
        self.final.push(0)
        if self.final.size & 0xFFF == 0:
            checkpoint(self.final.size)
        return self.final.size - 1

    def add_final(self) -> int:
        self.final.push(1)
        return self.final.size - 1

    def set_final(self, state: int) -> None:
        self.final[state] = 1

    def add_arc(self, source: int, upper: int, lower: int, target: int) -> int:
        self.source.push(source)
        self.upper.push(upper)
        self.lower.push(lower)
        self.target.push(target)
        if self.target.size & 0x3FFFF == 0:
            checkpoint(parts=self.target.size)
        return 0

    def add_path(self, source: int, pairs: Iterable[tuple[int, int]], target: int) -> None:
        """Join two states by a chain of (upper, lower) pairs; an empty chain is one 0:0 arc."""
        steps = list(pairs) or [(0, 0)]
        for upper, lower in steps[: len(steps) - 1]:
            between = self.add_state()
            self.add_arc(source, upper, lower, between)
            source = between
        upper, lower = steps[len(steps) - 1]
        self.add_arc(source, upper, lower, target)

    def splice(self, source: int, network: Network, target: int) -> int:
        """Join two states by a copy of a network, and give the copy's start state."""
        base = self.final.size
        self.final.resize(base + network.final.size, 0)
        checkpoint(self.final.size)
        self.add_arc(source, 0, 0, base)
        for state in range(network.final.size):
            for arc in range(network.first.data[state], network.first.data[state + 1]):
                self.add_arc(
                    base + state,
                    network.upper.data[arc],
                    network.lower.data[arc],
                    base + network.target.data[arc],
                )
            if network.final.data[state]:
                self.add_arc(base + state, 0, 0, target)
        return base

    def finish(self, known: frozenset[int] = frozenset()) -> Network:
        """Group the arcs by state, keeping their order within each."""
        made = Network()
        made.final, made.known = self.final.copy(), known
        order = group_by(self.source, self.final.size, made.first)
        for index in range(order.size):
            arc = order.data[index]
            if not 0 <= self.target.data[arc] < self.final.size:
                raise IndexError("an arc leads to a state that was never added")
            made.push_arc(self.upper.data[arc], self.lower.data[arc], self.target.data[arc])
        return made


def group_by(keys: Ints, key_count: int, first: Ints) -> Ints:
    """Counting sort: the indexes of `keys` by key, with key k's from `first[k]` on."""
    first.size = 0
    first.resize(key_count + 2, 0)
    for index in range(keys.size):
        if not 0 <= keys.data[index] < key_count:
            raise IndexError("a key is out of range")
        first.data[keys.data[index] + 2] += 1
    for key in range(key_count):
        first.data[key + 2] += first.data[key + 1]
    order = Ints.filled(keys.size, 0)
    for index in range(keys.size):
        key = keys.data[index] + 1
        order.data[first.data[key]] = index
        first.data[key] += 1
        if index & 0xFFFFF == 0xFFFFF:
            checkpoint()
    first.size = key_count + 1
    return order


def arc_sources(network: Network) -> Ints:
    """The state that each arc leaves."""
    sources = Ints()
    for state in range(network.final.size):
        sources.resize(network.first.data[state + 1], state)
    return sources
