"""Replacing each label of a network by others."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from morphc.compiler.automata.network import Network

Pair = tuple[int, int]


def substitute(
    network: Network, labels_for: Callable[[int, int], Iterable[Pair]], loops: Sequence[Pair] = ()
) -> Network:
    """Give each arc the labels `labels_for(upper, lower)`, and let `loops` stand anywhere."""
    made = Network()
    made.known = network.known
    for state in range(network.final.size):
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            for upper, lower in labels_for(network.upper.data[arc], network.lower.data[arc]):
                made.push_arc(upper, lower, network.target.data[arc])
        for upper, lower in loops:
            made.push_arc(upper, lower, state)
        made.close_state(network.final.data[state])
    return made


def erase(network: Network, symbols: frozenset[int]) -> Network:
    """Turn some symbols into epsilon, on either side."""
    if not symbols or symbols.isdisjoint(network.symbols()):
        return network
    return substitute(
        network,
        lambda upper, lower: [(0 if upper in symbols else upper, 0 if lower in symbols else lower)],
    )
