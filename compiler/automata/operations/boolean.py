"""Intersection and difference, of networks taken as acceptors of symbol pairs."""

from __future__ import annotations

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.determinize import determinize
from morphc.compiler.automata.registry import PairRegistry
from morphc.compiler.automata.relabel import harmonize


def intersect(first: Network, second: Network) -> Network:
    """The paths that both have. The result is deterministic, and may have dead ends."""
    return _combine(first, second, False)


def subtract(first: Network, second: Network) -> Network:
    """The paths that only the first has. The result is deterministic, and may have dead ends."""
    return _combine(first, second, True)


def _combine(first: Network, second: Network, subtracting: bool) -> Network:
    (first, second), known = harmonize([first, second])
    made = _product(determinize(first), determinize(second), subtracting)
    made.deterministic = True
    made.known = known
    return made


def _product(first: Network, second: Network, subtracting: bool) -> Network:
    """Walk both in step, merging their sorted arcs. The second's state is -1 once it has failed."""
    made = Network()
    states = PairRegistry()
    states.number(0, 0)
    while made.final.size < states.count:
        left, right = states.left.data[made.final.size], states.right.data[made.final.size]
        other = end = accepted = 0
        if right >= 0:
            other, end = second.first.data[right], second.first.data[right + 1]
            accepted = second.final.data[right]
        for arc in range(first.first.data[left], first.first.data[left + 1]):
            upper, lower = first.upper.data[arc], first.lower.data[arc]
            while other < end and (
                second.upper.data[other] < upper
                or (second.upper.data[other] == upper and second.lower.data[other] < lower)
            ):
                other += 1
            target = -1
            if other < end and second.upper.data[other] == upper:
                target = second.target.data[other] if second.lower.data[other] == lower else -1
            if subtracting or target >= 0:
                made.push_arc(upper, lower, states.number(first.target.data[arc], target))
        made.close_state(first.final.data[left] & (accepted ^ subtracting))
    return made
