"""Subset construction over symbol pairs, which also removes 0:0 arcs."""

from __future__ import annotations

from morphc.compiler.automata.labels import Groups, Labels
from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.size_estimate import SizeEstimator, worth_estimating
from morphc.compiler.automata.registry import SequenceRegistry
from morphc.runtime.kernels.ints import Ints


def determinize(network: Network) -> Network:
    """An equivalent deterministic network of reachable states. It may have dead ends."""
    return network if network.deterministic else Determinizer(network, may_estimate=True).run()


class Determinizer:
    """One run of the subset construction (Rabin and Scott), breadth first."""

    def __init__(self, network: Network, may_estimate: bool = False) -> None:
        """With `may_estimate`, a hopeless run stops early, when `copies` has less to tell."""
        self.network = network
        self.may_estimate = may_estimate
        self.labels = Labels(network)
        self.subsets = SequenceRegistry()  # a new state's number is its subset's
        # The targets of one label recur far more often than they are new, so their closures are
        # remembered: in an array for a single target, and through a registry for several.
        self.subset_of_state = Ints.filled(network.final.size, -1)
        self.target_sets = SequenceRegistry()
        self.subset_of_targets = Ints()
        self.targets = Ints()
        self.closure = Ints()
        self.seen = Ints.filled(network.final.size, 0)  # the `visit` that last reached a state
        self.visit = 1
        self.is_closed = Ints()  # 1 for a state that does something, and has no 0:0 arc
        self._find_closed()

    def run(self) -> Network:
        network, labels, subsets = self.network, self.labels, self.subsets
        made = Network()
        groups = Groups(labels.upper.size)
        self._reach(0)
        self._subset()
        state = 0
        while state < subsets.count:
            final = 0
            for index in range(subsets.first.data[state], subsets.first.data[state + 1]):
                member = subsets.items.data[index]
                final |= network.final.data[member]
                for arc in range(network.first.data[member], network.first.data[member + 1]):
                    if labels.of_arc.data[arc]:
                        groups.add(labels.of_arc.data[arc], network.target.data[arc])
            groups.keys.sort_from(0)
            for index in range(groups.keys.size):
                label = groups.keys.data[index]
                target = self._follow(groups, label)
                made.push_arc(labels.upper.data[label], labels.lower.data[label], target)
            groups.clear()
            made.close_state(final)
            state += 1
            if state & 0xFF == 0:
                checkpoint(subsets.count)
                if self.may_estimate and worth_estimating(
                    subsets.count, subsets.items.size, made, network.final.size
                ):
                    self.may_estimate = False
                    SizeEstimator(subsets, made, self.successor).refuse_if_hopeless()
        made.deterministic = True
        made.known = network.known
        return made

    def copies(self) -> Ints:
        """For each old state, how many of the new ones so far it is a part of."""
        counts = Ints.filled(self.network.final.size, 0)
        for index in range(self.subsets.items.size):
            counts.data[self.subsets.items.data[index]] += 1
        return counts

    def successor(self, members: Ints, upper: int, lower: int) -> Ints:
        """The subset that a label leads to, unsorted and unnumbered, until the next call."""
        network = self.network
        uppers, lowers = network.upper.data, network.lower.data
        self.targets.size = 0
        self.visit += 1
        for index in range(members.size):
            member = members.data[index]
            for arc in range(network.first.data[member], network.first.data[member + 1]):
                if uppers[arc] == upper and lowers[arc] == lower:
                    self._reach(network.target.data[arc])
        self._fill_closure()
        return self.closure

    def _follow(self, groups: Groups, label: int) -> int:
        """The new state that a label leads to."""
        link = groups.head.data[label]
        known = self.subset_of_state.data[groups.value.data[link]]
        if known >= 0 and groups.after.data[link] < 0:  # by far the commonest case
            return known
        self.targets.size = 0
        self.visit += 1
        while link >= 0:
            self._reach(groups.value.data[link])
            link = groups.after.data[link]
        return self._subset()

    def _reach(self, state: int) -> int:
        if self.seen.data[state] != self.visit:
            self.seen.data[state] = self.visit
            self.targets.push(state)
        return 0

    def _subset(self) -> int:
        """The new state that stands for `targets`."""
        if self.targets.size == 1:
            state = self.targets.data[0]
            if self.subset_of_state.data[state] < 0:
                self.subset_of_state.data[state] = self._close()
            return self.subset_of_state.data[state]
        self.targets.sort_from(0)
        if self._are_closed():
            return self.subsets.number(self.targets)
        number = self.target_sets.number(self.targets)
        if number == self.subset_of_targets.size:
            self.subset_of_targets.push(self._close())
        return self.subset_of_targets.data[number]

    def _close(self) -> int:
        self._fill_closure()
        if self.closure.size != 1:
            self.closure.sort_from(0)
            return self.subsets.number(self.closure)
        state = self.closure.data[0]  # its own closure too, so the array can stand for the hash
        if self.subset_of_state.data[state] < 0:
            self.subset_of_state.data[state] = self.subsets.append(self.closure)
        return self.subset_of_state.data[state]

    def _are_closed(self) -> bool:
        """Whether the targets are their own closure."""
        index = 0
        while index < self.targets.size and self.is_closed.data[self.targets.data[index]]:
            index += 1
        return index == self.targets.size

    def _find_closed(self) -> int:
        network = self.network
        self.is_closed.resize(network.final.size, 0)
        for state in range(network.final.size):
            arc, end = network.first.data[state], network.first.data[state + 1]
            matters = arc < end or network.final.data[state]
            while arc < end and self.labels.of_arc.data[arc]:
                arc += 1
            self.is_closed.data[state] = matters and arc == end
        return 0

    def _fill_closure(self) -> int:
        """Follow 0:0 arcs, and leave out the states that do nothing else."""
        network = self.network
        self.closure.size = 0
        while self.targets.size:
            state = self.targets.pop()
            matters = network.final.data[state]
            for arc in range(network.first.data[state], network.first.data[state + 1]):
                if self.labels.of_arc.data[arc]:
                    matters = 1
                else:
                    self._reach(network.target.data[arc])
            if matters:
                self.closure.push(state)
        return 0
