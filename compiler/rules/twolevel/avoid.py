"""The strings in which something forbidden begins nowhere.

This is the subset construction with two short cuts, without which long right contexts make a
thousand subsets for each state of the result: it stops wherever a rule is broken whatever follows,
and it drops from a subset each state whose strings another member has too.
"""

from __future__ import annotations

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.size_estimate import SizeEstimator, worth_estimating
from morphc.compiler.automata.registry import SequenceRegistry
from morphc.runtime.kernels.ints import Ints

_MOST_COMPARED = 2000  # states; what is known of their inclusions takes the square in memory
_UNKNOWN, _YES, _NO = 0, 1, 2


class ComplementBuilder:
    """The construction of an automaton for the strings in which nothing forbidden occurs.

    Works on a minimal network whose strings have a mark where something forbidden begins.
    """

    def __init__(self, marked: Network, mark: int, end: int) -> None:
        """The labels of the result are those between `mark` and `end`."""
        self.marked = marked
        self.mark = mark
        self.end = end
        self.count = marked.state_count
        self.table = Ints.filled(end * marked.state_count, -1)
        self.doomed = Ints()  # 1 for a state that accepts whatever follows
        compared = marked.state_count if marked.state_count <= _MOST_COMPARED else 0
        self.inclusions = Ints.filled(compared * compared, _UNKNOWN)
        self.assumed = Ints()
        self.subset = Ints()
        self.subsets = SequenceRegistry()

    def run(self) -> Network:
        """The strings that nowhere take a mark. They are deterministic, and may have dead ends."""
        self._fill_table()
        made, subsets = Network(), self.subsets
        made.deterministic = True
        may_estimate = True
        self._enter(0)
        subsets.number(self.subset)
        while made.final.size < subsets.count:
            first = subsets.first.data[made.final.size]
            last = subsets.first.data[made.final.size + 1]
            for label in range(self.mark + 1, self.end):
                if self._step(subsets.items, first, last, label):
                    made.push_arc(label, 0, subsets.number(self.subset))
            broken = 0
            for index in range(first, last):
                broken |= self.marked.final.data[subsets.items.data[index]]
            made.close_state(1 - broken)
            if made.final.size & 0xFF == 0:
                checkpoint(subsets.count)
                if may_estimate and worth_estimating(
                    subsets.count, subsets.items.size, made, self.count
                ):
                    may_estimate = False
                    SizeEstimator(subsets, made, self.successor).refuse_if_hopeless()
        return made

    def successor(self, members: Ints, label: int, _lower: int) -> Ints | None:
        """The subset that a label leads to, if any, unnumbered, until the next call."""
        return self.subset if self._step(members, 0, members.size, label) else None

    def _step(self, members: Ints, first: int, last: int, label: int) -> int:
        """Make `subset` what a label leads to from some members. Give 0 if it breaks the rule."""
        self.subset.size = broken = 0
        for index in range(first, last):
            state = self.table.data[self.end * members.data[index] + label]
            if state >= 0:
                broken |= self._enter(state)
        return 1 - broken

    def _fill_table(self) -> int:
        marked = self.marked
        for state in range(self.count):
            loops = 0
            for arc in range(marked.first.data[state], marked.first.data[state + 1]):
                self.table.data[self.end * state + marked.upper.data[arc]] = marked.target.data[arc]
                loops += marked.target.data[arc] == state
            self.doomed.push(marked.final.data[state] and loops == self.end - self.mark - 1)
        return 0

    def _enter(self, state: int) -> int:
        """Add a state, and the one after a mark there. Give 1 if either is doomed."""
        self._add(state)
        after = self.table.data[self.end * state + self.mark]
        if after < 0:
            return self.doomed.data[state]
        self._add(after)
        return self.doomed.data[after]

    def _add(self, state: int) -> int:
        """Keep the subset sorted, and free of members that another includes."""
        subset = self.subset
        for index in range(subset.size):
            if self._includes(subset.data[index], state):
                return 0
        kept = 0
        for index in range(subset.size):
            if not self._includes(state, subset.data[index]):
                subset.data[kept] = subset.data[index]
                kept += 1
        subset.size = kept
        subset.push(state)
        while kept and subset.data[kept - 1] > state:
            subset.data[kept] = subset.data[kept - 1]
            kept -= 1
        subset.data[kept] = state
        return 0

    def _includes(self, larger: int, smaller: int) -> int:
        """Whether one state is known to accept all that another does."""
        if larger == smaller or not self.inclusions.size:
            return larger == smaller
        pair = larger * self.count + smaller
        if self.inclusions.data[pair] == _UNKNOWN and not self._prove(pair):
            for index in range(self.assumed.size):
                self.inclusions.data[self.assumed.data[index]] = _UNKNOWN
            self.inclusions.data[pair] = _NO
            checkpoint()
        return self.inclusions.data[pair] == _YES

    def _prove(self, pair: int) -> int:
        """Assume an inclusion and all that follow from it, until one is seen to be false."""
        self.assumed.size = done = 0
        self.assumed.push(pair)
        self.inclusions.data[pair] = _YES
        while done < self.assumed.size:
            pair = self.assumed.data[done]
            larger, smaller = pair // self.count, pair % self.count
            done += 1
            if self.marked.final.data[smaller] > self.marked.final.data[larger]:
                return 0
            for label in range(self.mark, self.end):
                above = self.table.data[self.end * larger + label]
                below = self.table.data[self.end * smaller + label]
                if below >= 0 and below != above:
                    pair = above * self.count + below
                    if above < 0 or self.inclusions.data[pair] == _NO:
                        return 0
                    if self.inclusions.data[pair] == _UNKNOWN:
                        self.inclusions.data[pair] = _YES
                        self.assumed.push(pair)
        return 1
