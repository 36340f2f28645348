"""A network seen another way: inverted, one side alone, or with a narrower "any symbol"."""

from __future__ import annotations

from collections.abc import Collection

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.relabel import alphabet_of, is_open, relabel
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import IDENTITY, UNKNOWN


def invert(network: Network) -> Network:
    """Exchange the upper and the lower side."""
    return _with_sides(network, network.lower, network.upper)


def upper_side(network: Network) -> Network:
    """The language of the upper side."""
    made = _with_sides(network, network.upper, network.upper)
    if not is_open(network):
        return made
    made.known = alphabet_of(network)
    same = Ints(range(max(made.symbols() | {UNKNOWN}) + 1))
    same[UNKNOWN] = IDENTITY
    return relabel(made, same, same)


def lower_side(network: Network) -> Network:
    """The language of the lower side."""
    return upper_side(invert(network))


def exclude(network: Network, symbols: Collection[int]) -> Network:
    """The same arcs, but "any symbol" no longer stands for these."""
    return with_known(network, network.known.union(symbols)) if symbols else network


def with_known(network: Network, known: frozenset[int]) -> Network:
    made = _with_sides(network, network.upper, network.lower)
    made.deterministic, made.minimal, made.known = network.deterministic, network.minimal, known
    return made


def _with_sides(network: Network, upper: Ints, lower: Ints) -> Network:
    made = Network()
    made.first, made.final, made.target = network.first, network.final, network.target
    made.upper, made.lower, made.known = upper, lower, network.known
    return made
