"""Quick passes over one side of a network, for work that concerns only a few of its arcs."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints


def symbols_on(side: Ints) -> set[int]:
    used = Ints()
    for arc in range(side.size):
        if side.data[arc] >= used.size:
            used.resize(side.data[arc] + 1, 0)
        used.data[side.data[arc]] = 1
    return {symbol for symbol in range(used.size) if used.data[symbol]}


def arcs_with(side: Ints, wanted: Ints, begin: int, end: int) -> list[int]:
    """Those of a range of arcs whose symbol s has `wanted[s]` set."""
    found = []
    for arc in range(max(begin, 0), min(end, side.size)):
        if side.data[arc] < wanted.size and wanted.data[side.data[arc]]:
            found.append(arc)
    return found


def table_of(symbols: set[int]) -> Ints:
    """A set, as `arcs_with` wants it."""
    table = Ints.filled(max(symbols, default=0) + 1, 0)
    for symbol in symbols:
        table[symbol] = 1
    return table
