"""The minimal deterministic network."""

from __future__ import annotations

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.determinize import determinize
from morphc.compiler.automata.optimize.partition_refinement import equivalence_classes
from morphc.compiler.automata.optimize.reachability import post_order, quotient, trim
from morphc.compiler.automata.registry import PairRegistry
from morphc.runtime.kernels.ints import Ints


def minimize(network: Network) -> Network:
    """The smallest deterministic network with the same paths of symbol pairs; no dead ends."""
    if network.minimal:
        return network
    network = determinize(trim(network, only_if_dead_ends=True))
    merger = _Merger(network)
    classes = merger.run()
    if not merger.cyclic:
        network = quotient(network, classes)
    else:
        # Refining does the same work more slowly, but a copy is not worth it for a few states.
        if 10 * merger.merged > network.final.size:
            network = quotient(network, classes)
        network = quotient(network, equivalence_classes(network))
    network.minimal = True
    return network


class _Merger:
    """Merges states with equal arcs, last states first: complete without cycles, else a start."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.classes = Ints()  # for each state, the first state found that is like it
        self.merged = 0
        self.cyclic = False

    def run(self) -> Ints:
        slots = PairRegistry()  # (a hash of the arcs, how many unlike states had it before)
        holders = Ints()
        self.classes.resize(self.network.final.size, 0)
        for state in range(self.classes.size):
            self.classes.data[state] = state
        done = Ints.filled(self.classes.size, 0)
        order = post_order(self.network)
        for index in range(order.size):
            state = order.data[index]
            self.cyclic = self.cyclic or not self._leads_only_to(state, done)
            done.data[state] = 1
            code = self.network.state_hash(state, self.classes)
            clashes = 0
            slot = slots.number(code, clashes)
            while slot < holders.size and not self._alike(state, holders.data[slot]):
                clashes += 1
                slot = slots.number(code, clashes)
            if slot == holders.size:
                holders.push(state)
            else:
                self.classes.data[state] = holders.data[slot]
                self.merged += 1
            if index & 0xFFF == 0:
                checkpoint()
        return self.classes

    def _leads_only_to(self, state: int, marked: Ints) -> bool:
        arc, end = self.network.first.data[state], self.network.first.data[state + 1]
        while arc < end and marked.data[self.network.target.data[arc]]:
            arc += 1
        return arc == end

    def _alike(self, state: int, other: int) -> bool:
        network, classes = self.network, self.classes
        arc, end = network.first.data[state], network.first.data[state + 1]
        twin = network.first.data[other]
        if network.first.data[other + 1] - twin != end - arc:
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
