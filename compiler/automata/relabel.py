"""Changing a network's symbols, and keeping "any symbol" true when networks meet."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from morphc.compiler.automata.network import Network
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import IDENTITY, RESERVED, UNKNOWN


def relabel(network: Network, upper: Ints, lower: Ints) -> Network:
    """Replace each symbol s by `upper[s]` or `lower[s]`; a negative number drops the arc."""
    made = Network()
    made.known = network.known
    for state in range(network.final.size):
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            above, below = network.upper.data[arc], network.lower.data[arc]
            if above >= upper.size or below >= lower.size:
                raise IndexError("a symbol has no replacement")
            if upper.data[above] >= 0 and lower.data[below] >= 0:
                made.push_arc(upper.data[above], lower.data[below], network.target.data[arc])
        made.close_state(network.final.data[state])
    return made


def is_open(network: Network) -> bool:
    """Whether some arc stands for any symbol."""
    for arc in range(network.target.size):
        if UNKNOWN <= network.upper.data[arc] <= IDENTITY or network.lower.data[arc] == UNKNOWN:
            return True
    return False


def is_language(network: Network) -> bool:
    """Whether every arc leaves its symbol as it is."""
    for arc in range(network.target.size):
        if network.upper.data[arc] != network.lower.data[arc] or network.upper.data[arc] == UNKNOWN:
            return False
    return True


def writes_any_symbol(network: Network) -> bool:
    """Whether some arc puts out an unknown symbol that it did not read."""
    arc = 0
    while arc < network.target.size and network.lower.data[arc] != UNKNOWN:
        arc += 1
    return arc < network.target.size


def alphabet_of(network: Network) -> frozenset[int]:
    """The ordinary symbols that a network knows of."""
    return network.known.union([symbol for symbol in network.symbols() if symbol >= RESERVED])


def widen(network: Network, symbols: Iterable[int]) -> Network:
    """Make symbols known, giving them arcs of their own wherever "any symbol" stood for them."""
    if not is_open(network):
        return network
    known = alphabet_of(network)
    new = Ints(sorted(set(symbols) - known))
    if not new.size and known == network.known:
        return network
    made = Network()
    made.known = known.union(new)
    for state in range(network.final.size):
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            _widen_arc(
                made,
                network.upper.data[arc],
                network.lower.data[arc],
                network.target.data[arc],
                new,
            )
        made.close_state(network.final.data[state])
    return made


def _widen_arc(made: Network, upper: int, lower: int, target: int, new: Ints) -> int:
    made.push_arc(upper, lower, target)
    if upper != IDENTITY and upper != UNKNOWN and lower != UNKNOWN:
        return 0
    for index in range(new.size):
        symbol = new.data[index]
        if upper == IDENTITY:
            made.push_arc(symbol, symbol, target)
        if upper == UNKNOWN:
            made.push_arc(symbol, lower, target)
        if lower == UNKNOWN:
            made.push_arc(upper, symbol, target)
        if upper == UNKNOWN and lower == UNKNOWN:
            for other in range(new.size):
                if other != index:
                    made.push_arc(symbol, new.data[other], target)
    return 0


def harmonize(networks: Sequence[Network]) -> tuple[list[Network], frozenset[int]]:
    """Widen networks to one alphabet, and give it: the `known` of whatever is made of them."""
    if not any(map(is_open, networks)):
        return list(networks), frozenset()
    known = frozenset([symbol for network in networks for symbol in alphabet_of(network)])
    return [widen(network, known) for network in networks], known
