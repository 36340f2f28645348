"""The minimal deterministic network."""

from __future__ import annotations

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.determinize import determinize
from morphc.compiler.automata.optimize.partition_refinement import equivalence_classes
from morphc.compiler.automata.optimize.reachability import quotient, trim
from morphc.compiler.automata.registry import PairRegistry
from morphc.runtime.kernels.ints import Ints

DEAD, UNSEEN, ON_PATH = -1, -2, -3  # in place of a class


def minimize(network: Network) -> Network:
    """The smallest deterministic network with the same paths of symbol pairs; no dead ends."""
    if network.minimal:
        return network
    network = determinize(trim(network, only_if_dead_ends=True))
    merger = _Merger(network)
    classes = merger.classes if merger.run(False) else equivalence_classes(network)
    network = quotient(network, classes)
    network.minimal = True
    return network


def reduce_states(network: Network) -> Network:
    """The same paths with no dead ends, and without the twin states that one pass can find.

    It costs a fraction of `minimize`, and spares that most of its work on a product.
    """
    if network.minimal:
        return network
    merger = _Merger(network)
    merger.mark_dead_ends()
    merger.run(True)
    return trim(quotient(network, merger.classes), only_if_dead_ends=True)


class _Merger:
    """Merges states with equal arcs, last states first, after Revuz. Dead ends get no class.

    That finds every equivalence in a deterministic network without cycles, and else a good part.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        self.classes = Ints.filled(network.final.size, UNSEEN)  # the first state found like each
        self.slots = PairRegistry()  # (a hash of the arcs, how many unlike states had it before)
        self.holders = Ints()  # the state of each slot

    def mark_dead_ends(self) -> None:
        """Most arcs lead forwards, so one pass backwards spares the search most dead ends."""
        first, targets = self.network.first.data, self.network.target.data
        classes, final = self.classes.data, self.network.final.data
        for state in range(self.classes.size - 1, 0, -1):
            is_live = final[state]
            for arc in range(first[state], first[state + 1]):
                is_live |= classes[targets[arc]] != DEAD
            classes[state] = UNSEEN if is_live else DEAD

    def run(self, past_cycles: bool) -> bool:
        """Search depth first. Gives False if it stopped at a cycle."""
        first, targets = self.network.first.data, self.network.target.data
        classes = self.classes.data
        path = Ints([0, 0])  # each state on it, with its next arc
        classes[0] = ON_PATH
        while path.size:
            state, arc = path.data[path.size - 2], path.data[path.size - 1]
            while arc < first[state + 1] and classes[targets[arc]] != UNSEEN:
                if classes[targets[arc]] == ON_PATH and not past_cycles:
                    return False
                arc += 1
            if arc < first[state + 1]:
                path.data[path.size - 1] = arc + 1
                classes[targets[arc]] = ON_PATH
                path.push(targets[arc])
                path.push(first[targets[arc]])
            else:
                path.size -= 2
                classes[state] = self._class_for(state)
                if state & 0xFFF == 0xFFF:
                    checkpoint()
        return True

    def _class_for(self, state: int) -> int:
        network = self.network
        code = is_live = network.final.data[state]
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            target = self._class_after(arc)
            if target != DEAD:
                label = (network.upper.data[arc] & 0xFFFF) * 7919 + network.lower.data[arc]
                code = ((code + label) * 1000003 + target) & 0x7FFFFFFF
                is_live = 1
        if not is_live:
            return DEAD
        clashes = 0
        slot = self.slots.number(code, clashes)
        while slot < self.holders.size and not self._alike(state, self.holders.data[slot]):
            clashes += 1
            slot = self.slots.number(code, clashes)
        if slot == self.holders.size:
            self.holders.push(state)
        return self.holders.data[slot]

    def _class_after(self, arc: int) -> int:
        target = self.network.target.data[arc]
        return target if self.classes.data[target] == ON_PATH else self.classes.data[target]

    def _alike(self, state: int, other: int) -> bool:
        network = self.network
        arc, end = network.first.data[state], network.first.data[state + 1]
        twin, twins_end = network.first.data[other], network.first.data[other + 1]
        while True:
            while arc < end and self._class_after(arc) == DEAD:
                arc += 1
            while twin < twins_end and self._class_after(twin) == DEAD:
                twin += 1
            if arc == end or twin == twins_end:
                is_as_final = network.final.data[state] == network.final.data[other]
                return is_as_final and arc == end and twin == twins_end
            if (
                network.upper.data[arc] != network.upper.data[twin]
                or network.lower.data[arc] != network.lower.data[twin]
                or self._class_after(arc) != self._class_after(twin)
            ):
                return False
            arc += 1
            twin += 1
