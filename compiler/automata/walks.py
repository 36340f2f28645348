"""Between a network and a graph in plain Python, for small networks."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from morphc.compiler.automata.network import Network, NetworkBuilder

State = TypeVar("State", bound=Hashable)


def explored(
    start: State,
    arcs: Callable[[State], Iterable[tuple[int, int, State]]],
    is_final: Callable[[State], object],
    known: frozenset[int],
) -> Network:
    """The network of all that `start` leads to by the (upper, lower, target) of its `arcs`."""
    builder = NetworkBuilder()
    numbers, states = {start: 0}, [start]
    for source, state in enumerate(states):
        if is_final(state):
            builder.set_final(source)
        for upper, lower, target in arcs(state):
            if target not in numbers:
                numbers[target] = builder.add_state()
                states.append(target)
            builder.add_arc(source, upper, lower, numbers[target])
    return builder.finish(known)


def shortest_path(network: Network) -> tuple[tuple[int, int], ...] | None:
    """The pairs of the first path that a breadth-first search finds; None if there is no path."""
    paths: dict[int, tuple[tuple[int, int], ...]] = {0: ()}
    todo = [0]
    for state in todo:
        if network.final[state]:
            return paths[state]
        for upper, lower, target in network.arcs(state):
            if target not in paths:
                paths[target] = (*paths[state], (upper, lower))
                todo.append(target)
    return None
