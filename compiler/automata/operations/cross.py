"""The cross product of two languages."""

from __future__ import annotations

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.determinize import determinize
from morphc.compiler.automata.registry import PairRegistry
from morphc.compiler.automata.relabel import harmonize
from morphc.runtime.symbols import IDENTITY, UNKNOWN

ENDED = -1  # in place of a state, once that side's string is over


def cross(upper: Network, lower: Network, unpaired: frozenset[int] = frozenset()) -> Network:
    """Pair each string of one language with each of the other, symbol by symbol from the left.

    The `unpaired` symbols, such as weights, keep arcs of their own.
    """
    (upper, lower), known = harmonize([upper, lower])
    made = _CrossProduct(unpaired).run(determinize(upper), determinize(lower))
    made.known = known
    return made


class _CrossProduct:
    """The product construction that pairs each string of one language with each of another."""

    def __init__(self, unpaired: frozenset[int]) -> None:
        self.unpaired = unpaired
        self.made = Network()
        self.states = PairRegistry()

    def run(self, upper: Network, lower: Network) -> Network:
        made, states = self.made, self.states
        states.number(0, 0)
        while made.final.size < states.count:
            left, right = states.left.data[made.final.size], states.right.data[made.final.size]
            belows = _moves(lower, right)
            for below, right_next in belows:
                if below in self.unpaired:
                    made.push_arc(below, below, states.number(left, right_next))
            for above, left_next in _moves(upper, left):
                if above in self.unpaired:
                    made.push_arc(above, above, states.number(left_next, right))
                    continue
                for below, right_next in belows:
                    if (above or below) and below not in self.unpaired:
                        self._pair(above, below, states.number(left_next, right_next))
            made.close_state(_may_end(upper, left) and _may_end(lower, right))
        return made

    def _pair(self, above: int, below: int, target: int) -> int:
        if above == IDENTITY and below == IDENTITY:
            self.made.push_arc(IDENTITY, IDENTITY, target)
        return self.made.push_arc(
            UNKNOWN if above == IDENTITY else above, UNKNOWN if below == IDENTITY else below, target
        )


def _moves(language: Network, state: int) -> list[tuple[int, int]]:
    """The (symbol, target) of each way on. A string that may end here is padded with epsilon."""
    moves = [(0, ENDED)] if _may_end(language, state) else []
    if state != ENDED:
        for arc in range(language.first.data[state], language.first.data[state + 1]):
            moves.append((language.upper.data[arc], language.target.data[arc]))
    return moves


def _may_end(language: Network, state: int) -> bool:
    return state == ENDED or language.final.data[state] == 1
