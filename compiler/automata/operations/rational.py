"""Union, concatenation and closure. Results have 0:0 arcs; `minimize` tidies them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.relabel import harmonize


def nothing() -> Network:
    """The network with no path."""
    return NetworkBuilder().finish()


def path(pairs: Iterable[tuple[int, int]]) -> Network:
    """The network with one path of (upper, lower) pairs."""
    builder = NetworkBuilder()
    builder.add_path(0, pairs, builder.add_final())
    return builder.finish()


def union(networks: Sequence[Network]) -> Network:
    if len(networks) == 1:
        return networks[0]
    parts, known = harmonize(networks)
    builder = NetworkBuilder()
    end = builder.add_final()
    for part in parts:
        builder.splice(0, part, end)
    return builder.finish(known)


def concatenate(networks: Sequence[Network]) -> Network:
    parts, known = harmonize(networks)
    builder = NetworkBuilder()
    state = 0
    for part in parts:
        before, state = state, builder.add_state()
        builder.splice(before, part, state)
    builder.set_final(state)
    return builder.finish(known)


def optional(network: Network) -> Network:
    return union([network, path([])])


def plus(network: Network) -> Network:
    builder = NetworkBuilder()
    end = builder.add_final()
    builder.splice(0, network, end)
    builder.add_arc(end, 0, 0, 0)
    return builder.finish(network.known)


def star(network: Network) -> Network:
    builder = NetworkBuilder()
    builder.set_final(0)
    builder.splice(0, network, 0)
    return builder.finish(network.known)
