"""A smaller, non-deterministic network with the same paths.

States with the same outgoing arcs are merged, then states with the same incoming arcs, in turn,
until nothing changes. A minimal deterministic network has neither, so it is first loosened: a
state that repeats all the arcs of another gives them up, and is entered beside that other.
"""

from __future__ import annotations

from morphc.compiler.automata.labels import Groups, Labels
from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network, NetworkBuilder, arc_sources, group_by
from morphc.compiler.automata.optimize.reachability import post_order, trim
from morphc.compiler.automata.registry import PairRegistry, SequenceRegistry
from morphc.runtime.kernels.ints import Ints

MOST_CANDIDATES = 64  # looked at for each arc, which keeps loosening linear


def compact(network: Network) -> Network:
    """Never more states or arcs than `network`, which must have no dead ends."""
    network = merge_alike(network)
    while True:
        smaller = merge_alike(_ArcSharer(network).run())
        if smaller.target.size >= network.target.size:
            return network
        network = smaller


def merge_alike(network: Network) -> Network:
    states = -1
    while states != network.final.size:
        states = network.final.size
        network = _merged(network, _classes(network, False))
        network = _merged(network, _classes(network, True))
    return network


def _classes(network: Network, backward: bool) -> Ints:
    """Number states by their outgoing or incoming arcs, taking each one's neighbours first."""
    labels = Labels(network)
    neighbours = arc_sources(network) if backward else network.target
    first = Ints()
    arcs = group_by(network.target if backward else arc_sources(network), network.final.size, first)
    order = post_order(network)
    classes = Ints.filled(network.final.size, -1)
    steps, registry, signature = PairRegistry(), SequenceRegistry(), Ints()
    for index in range(order.size):
        state = order.data[order.size - 1 - index if backward else index]
        signature.size = 0
        signature.push(state == 0 if backward else network.final.data[state])
        for at in range(first.data[state], first.data[state + 1]):
            neighbour = neighbours.data[arcs.data[at]]
            group = classes.data[neighbour] if classes.data[neighbour] >= 0 else ~neighbour
            signature.push(steps.number(labels.of_arc.data[arcs.data[at]], group))
        signature.sort_from(1)
        classes.data[state] = registry.number(signature)
        if index & 0xFFF == 0:
            checkpoint()
    return classes


def _merged(network: Network, classes: Ints) -> Network:
    """One state for each class, with the arcs of all its members."""
    rebuilder = _Rebuilder(network)
    numbers = Ints.filled(network.final.size, -1)
    numbers.data[classes.data[0]] = 0
    for state in range(network.final.size):
        if numbers.data[classes.data[state]] < 0:
            numbers.data[classes.data[state]] = rebuilder.builder.add_state()
    for state in range(network.final.size):
        source = numbers.data[classes.data[state]]
        rebuilder.builder.final.data[source] |= network.final.data[state]
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            rebuilder.copy(arc, source, numbers.data[classes.data[network.target.data[arc]]])
    return rebuilder.finish()


class _Rebuilder:
    """Copies a network's arcs between other states, leaving out repeats."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.builder = NetworkBuilder()
        self.labels = Labels(network)
        self.steps = PairRegistry()
        self.arcs = PairRegistry()

    def copy(self, arc: int, source: int, target: int) -> int:
        step = self.steps.number(self.labels.of_arc.data[arc], target)
        if self.arcs.number(source, step) == self.builder.source.size:
            upper, lower = self.network.upper.data[arc], self.network.lower.data[arc]
            self.builder.add_arc(source, upper, lower, target)
        if arc & 0xFFFF == 0:
            checkpoint()
        return 0

    def finish(self) -> Network:
        return self.builder.finish(self.network.known)


class _ArcSharer:
    """A pass that gives up determinism where states can then share their arcs.

    A step is an arc's label and target. A state's part is one whose steps are all its own.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        self.step_of_arc = Ints()
        self.holder = Ints()  # of each step: the state that was last marked as having it
        self.entering = Ints.filled(self.network.final.size, 0)
        self.part = Ints.filled(self.network.final.size, -1)

    def run(self) -> Network:
        network = self.network
        candidates = self._states_by_rarest_step()
        is_part = Ints.filled(network.final.size, 0)
        for state in range(1, network.final.size):
            if not is_part.data[state]:
                self.part.data[state] = self._largest_part(state, candidates)
                if self.part.data[state] >= 0:
                    is_part.data[self.part.data[state]] = 1
            if state & 0xFFF == 0:
                checkpoint()
        rebuilder = _Rebuilder(network)
        rebuilder.builder.final.size = 0
        rebuilder.builder.final.push_range(network.final, 0, network.final.size)
        self.holder = Ints.filled(self.holder.size, -1)
        for state in range(network.final.size):
            part = self.part.data[state]
            if part >= 0:
                self._mark(part, state)
                rebuilder.builder.final.data[state] -= network.final.data[part]
            for arc in range(network.first.data[state], network.first.data[state + 1]):
                if self.holder.data[self.step_of_arc.data[arc]] != state:
                    target = network.target.data[arc]
                    rebuilder.copy(arc, state, target)
                    if self.part.data[target] >= 0:
                        rebuilder.copy(arc, state, self.part.data[target])
        return trim(rebuilder.finish())

    def _states_by_rarest_step(self) -> Groups:
        """A part is then looked for only under a step that few states have."""
        network = self.network
        labels, steps, uses = Labels(network), PairRegistry(), Ints.filled(network.target.size, 0)
        for arc in range(network.target.size):
            step = steps.number(labels.of_arc.data[arc], network.target.data[arc])
            self.step_of_arc.push(step)
            uses.data[step] += 1
            self.entering.data[network.target.data[arc]] += 1
        self.holder.resize(steps.count, -1)
        candidates = Groups(steps.count)
        for state in range(network.final.size):
            rarest = -1
            for arc in range(network.first.data[state], network.first.data[state + 1]):
                if rarest < 0 or uses.data[self.step_of_arc.data[arc]] < uses.data[rarest]:
                    rarest = self.step_of_arc.data[arc]
            if self._size(state) > 1 and uses.data[rarest] > 1:
                candidates.add(rarest, state)
        return candidates

    def _largest_part(self, state: int, candidates: Groups) -> int:
        """The part that saves most, or -1: each arc that enters the state will be doubled."""
        network = self.network
        self._mark(state, state)
        best, most = -1, self.entering.data[state]
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            link = candidates.head.data[self.step_of_arc.data[arc]]
            tried = 0
            while link >= 0 and tried < MOST_CANDIDATES:
                other = candidates.value.data[link]
                if most < self._size(other) < self._size(state) and self._is_part(other, state):
                    best, most = other, self._size(other)
                link = candidates.after.data[link]
                tried += 1
        return best

    def _is_part(self, other: int, state: int) -> bool:
        network = self.network
        for arc in range(network.first.data[other], network.first.data[other + 1]):
            if self.holder.data[self.step_of_arc.data[arc]] != state:
                return False
        return self.part.data[other] < 0 and network.final.data[other] <= network.final.data[state]

    def _mark(self, state: int, holder: int) -> None:
        for arc in range(self.network.first.data[state], self.network.first.data[state + 1]):
            self.holder.data[self.step_of_arc.data[arc]] = holder

    def _size(self, state: int) -> int:
        return self.network.first.data[state + 1] - self.network.first.data[state]
