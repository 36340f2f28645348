"""Composition. The first network may be a whole lexicon; the second is looked up by symbol."""

from __future__ import annotations

from collections.abc import Collection

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.sides import exclude
from morphc.compiler.automata.optimize.determinize import determinize
from morphc.compiler.automata.registry import PairRegistry
from morphc.compiler.automata.relabel import alphabet_of, is_open, widen, writes_any_symbol
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import IDENTITY, UNKNOWN

# What a symbol on the first's lower side is to the second.
FOREIGN, KNOWN, UNSEEN = 0, 1, 2


def compose(
    first: Network,
    second: Network,
    unseen: Collection[int] = (),
    free: Collection[int] = (),
    as_foma: bool = False,
) -> Network:
    """Feed the first's lower side to the second. The result may have 0:0 arcs and dead ends.

    Symbols in `unseen` stay on the first's lower side as if the second were not there. The second
    takes its arcs for symbols in `free`, such as its own weights, without being fed them.
    With `as_foma`, a deletion by the first comes before an insertion by the second at one place.
    """
    first, second = exclude(first, free), exclude(second, unseen)
    known: frozenset[int] = frozenset()
    if is_open(first):
        first = widen(first, alphabet_of(second))
        known = first.known
    # What the second reads is matched to its "any symbol" arcs as it comes, but what it may
    # write has to be spelt out.
    if writes_any_symbol(second):
        second = widen(second, alphabet_of(first))
        known |= second.known
    made = _Composer(first, determinize(second), unseen, free).run(as_foma)
    made.known = known
    return made


class _Composer:
    """The product construction for composition, with an epsilon filter.

    A state is a state of each network, and whether the first has just moved alone.

    Between two shared moves the second's own moves come first, so no path is made twice. `right` is
    twice the second's state, plus 1 once it is too late for such moves. For foma they come last,
    and the 1 means that it is too late for the first's.
    """

    def __init__(
        self, first: Network, second: Network, unseen: Collection[int], free: Collection[int]
    ) -> None:
        self.first = first
        self.second = second
        self.made = Network()
        self.kind = _kinds(alphabet_of(second), unseen)
        self.own_first = Ints([0])  # the second's own moves, by state, as its arcs are
        self.own_arcs = Ints()
        self._find_own_moves(frozenset(free))
        self.left = Ints()  # of each new state
        self.right = Ints()
        # Most of a lexicon's states meet one state of a rule, and that one needs no hashing.
        self.first_meeting = Ints.filled(2 * first.final.size, -1)  # right, new state
        self.later_meetings = PairRegistry()
        self.state_of_later = Ints()

    def _find_own_moves(self, free: frozenset[int]) -> int:
        second = self.second
        for state in range(second.final.size):
            for arc in range(second.first.data[state], second.first.data[state + 1]):
                if second.upper.data[arc] == 0 or (free and second.upper.data[arc] in free):
                    self.own_arcs.push(arc)
            self.own_first.push(self.own_arcs.size)
        return 0

    def run(self, as_foma: bool) -> Network:
        first, second, made = self.first, self.second, self.made
        self._state(0, 0)
        while made.final.size < self.left.size:
            left, right = self.left.data[made.final.size], self.right.data[made.final.size]
            state = right >> 1
            waiting = right
            if as_foma:
                self._move_second(left, state, 1)
            elif self.own_first.data[state] < self.own_first.data[state + 1] and not right & 1:
                self._move_second(left, state, 0)
                waiting += 1
            for arc in range(first.first.data[left], first.first.data[left + 1]):
                middle = first.lower.data[arc]
                kind = self.kind.data[middle] if middle < self.kind.size else FOREIGN
                if kind == UNSEEN:
                    if as_foma and right & 1:
                        continue
                    target = self._state(first.target.data[arc], waiting)
                    made.push_arc(first.upper.data[arc], middle, target)
                elif kind == KNOWN:
                    self._move_both(arc, state, middle, middle)
                else:
                    self._move_both(arc, state, UNKNOWN, IDENTITY)
            made.close_state(first.final.data[left] & second.final.data[state])
        return made

    def _move_second(self, left: int, state: int, late: int) -> int:
        second = self.second
        for index in range(self.own_first.data[state], self.own_first.data[state + 1]):
            arc = self.own_arcs.data[index]
            target = self._state(left, 2 * second.target.data[arc] + late)
            self.made.push_arc(second.upper.data[arc], second.lower.data[arc], target)
        return 0

    def _move_both(self, arc: int, state: int, least: int, most: int) -> int:
        """Join an arc of the first to the second's arcs that read from `least` to `most`."""
        first, second = self.first, self.second
        other, end = second.first.data[state], second.first.data[state + 1]
        if least != UNKNOWN:  # which sorts first anyway
            other = self._search(other, end, least)
        while other < end and second.upper.data[other] <= most:
            if second.upper.data[other] >= least:
                target = self._state(first.target.data[arc], 2 * second.target.data[other])
                upper, lower = first.upper.data[arc], second.lower.data[other]
                if lower == IDENTITY:
                    lower = first.lower.data[arc]
                elif upper == IDENTITY:
                    upper = UNKNOWN
                elif upper == UNKNOWN and lower == UNKNOWN:  # two changes may undo each other
                    self.made.push_arc(IDENTITY, IDENTITY, target)
                self.made.push_arc(upper, lower, target)
            other += 1
        return 0

    def _search(self, begin: int, end: int, symbol: int) -> int:
        while begin < end:
            half = begin + ((end - begin) >> 1)
            if self.second.upper.data[half] < symbol:
                begin = half + 1
            else:
                end = half
        return begin

    def _state(self, left: int, right: int) -> int:
        met = self.first_meeting.data[2 * left]
        if met == right:
            return self.first_meeting.data[2 * left + 1]
        if met < 0:
            self.first_meeting.data[2 * left] = right
            self.first_meeting.data[2 * left + 1] = self.left.size
        else:
            meeting = self.later_meetings.number(left, right)
            if meeting < self.state_of_later.size:
                return self.state_of_later.data[meeting]
            self.state_of_later.push(self.left.size)
        self.left.push(left)
        self.right.push(right)
        return self.left.size - 1


def _kinds(known: Collection[int], unseen: Collection[int]) -> Ints:
    kinds = Ints.filled(max({0}.union(known, unseen)) + 1, FOREIGN)
    kinds[0] = UNSEEN
    for symbol in known:
        kinds[symbol] = KNOWN
    for symbol in unseen:
        kinds[symbol] = UNSEEN
    return kinds
