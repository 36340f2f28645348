"""The minimal deterministic network."""

from __future__ import annotations

from morphc.compiler.automata.determinize import determinize
from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.reach import can_finish, is_cyclic, post_order, quotient, trim
from morphc.compiler.automata.refine import equivalence_classes
from morphc.compiler.automata.registry import PairRegistry
from morphc.runtime.ints import Ints


def minimize(network: Network) -> Network:
    """The smallest deterministic network with the same paths of symbol pairs; no dead ends."""
    if network.minimal:
        return network
    if not all(can_finish(network)):
        network = trim(network)
    network = determinize(network)
    merger = _Merger(network)
    if not is_cyclic(network):
        network = quotient(network, merger.run())
    else:
        classes = merger.run()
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
        self.classes = Ints(range(network.state_count))  # the first state found that is like it
        self.merged = 0

    def run(self) -> Ints:
        slots = PairRegistry()  # (a hash of the arcs, how many unlike states had it before)
        holders = Ints()
        order = post_order(self.network)
        for index in range(order.size):
            state = order.data[index]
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
