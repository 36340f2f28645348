"""Quick passes over a network, for work that concerns only a few of its arcs."""

from __future__ import annotations

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.runtime.kernels.ints import Ints


def symbols_on(side: Ints) -> set[int]:
    used = Ints()
    for arc in range(side.size):
        if side.data[arc] >= used.size:
            used.resize(side.data[arc] + 1, 0)
        used.data[side.data[arc]] = 1
    return {symbol for symbol in range(used.size) if used.data[symbol]}


def arcs_with(side: Ints, wanted: Ints, begin: int, end: int) -> list[int]:
    """Those of a range of arcs whose symbol, or target, s has `wanted[s]` set."""
    found = []
    for arc in range(max(begin, 0), min(end, side.size)):
        if side.data[arc] < wanted.size and wanted.data[side.data[arc]]:
            found.append(arc)
    return found


def copy_without(network: Network, dropped: Ints) -> NetworkBuilder:
    """A builder with the same states, and every arc a that has no `dropped[a]` set."""
    builder = NetworkBuilder(network.final)
    for state in range(network.final.size):
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            if arc >= dropped.size or not dropped.data[arc]:
                upper, lower = network.upper.data[arc], network.lower.data[arc]
                builder.add_arc(state, upper, lower, network.target.data[arc])
    return builder


def table_of(symbols: set[int]) -> Ints:
    """A set, as these passes want it."""
    table = Ints.filled(max(symbols, default=0) + 1, 0)
    for symbol in symbols:
        table[symbol] = 1
    return table
