"""Built-ins that change each label of a network by itself."""

from __future__ import annotations

from itertools import zip_longest

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import path, union
from morphc.compiler.automata.operations.sides import exclude, upper_side, with_known
from morphc.compiler.automata.operations.substitute import Pair, expand, substitute
from morphc.compiler.automata.relabel import alphabet_of, harmonize, is_open, widen
from morphc.compiler.regex.algebra import Algebra, string
from morphc.compiler.regex.tape import one_of
from morphc.runtime.symbols import IDENTITY, RESERVED, UNKNOWN


def only_pair(network: Network) -> Pair:
    if network.arc_count != 1:
        raise ValueError("a single symbol or pair is needed here")
    return network.upper[0], network.lower[0]


def pairs_of(network: Network) -> list[Pair]:
    return sorted(set(zip(network.upper, network.lower, strict=True)))


def substitute_network(algebra: Algebra, network: Network, old: Network, new: Network) -> Network:
    """Where the old symbol is on one side only, the new upper side is paired with the other."""
    symbol, _ = only_pair(old)
    if symbol not in network.symbols():
        return network
    (network, new), known = harmonize([network, new])

    def replacement(upper: int, lower: int) -> Network | None:
        if symbol not in (upper, lower):
            return None
        if upper == lower:
            return new
        other = exclude(upper_side(path([(upper + lower - symbol,) * 2])), known)
        sides = [upper_side(new), other]
        return algebra.cross(*(sides if upper == symbol else sides[::-1]))

    return with_known(expand(network, replacement), known)


def substitute_label(network: Network, old: Network, new: Network) -> Network:
    (network, new), known = harmonize([network, new])
    return with_known(expand(network, lambda *pair: new if pair == only_pair(old) else None), known)


def letter_machine(algebra: Algebra, network: Network) -> Network:
    """Each multicharacter symbol becomes its letters."""
    symbols = algebra.symbols
    spelt = {
        symbol: symbols.letters(symbols.names[symbol])
        for symbol in network.symbols() - algebra.sealed
        if symbol >= RESERVED and len(symbols.names[symbol]) > 1
    }

    def replacement(upper: int, lower: int) -> Network | None:
        if upper not in spelt and lower not in spelt:
            return None
        return path(zip_longest(spelt.get(upper, [upper]), spelt.get(lower, [lower]), fillvalue=0))

    return expand(widen(network, [s for letters in spelt.values() for s in letters]), replacement)


def flatten(network: Network, gap: Network) -> Network:
    """A language in which each pair is two symbols, with `gap` for an epsilon."""
    zero, _ = only_pair(gap)
    return expand(
        widen(network, [zero]),
        lambda *pair: string([IDENTITY if s == UNKNOWN else s or zero for s in pair]),
    )


def close(network: Network, keep_identity: bool = False) -> Network:
    """Without the arcs for unknown symbols."""
    dropped = {UNKNOWN} if keep_identity else {UNKNOWN, IDENTITY}
    return substitute(network, lambda *pair: [pair] if dropped.isdisjoint(pair) else [])


def alphabet(algebra: Algebra, network: Network) -> Network:
    symbols = alphabet_of(network) - algebra.sealed if is_open(network) else network.symbols()
    made = one_of(sorted({*symbols, *network.symbols() & {IDENTITY}} - {0, *algebra.weights}))
    made.known = alphabet_of(network)
    return made


def pairs(network: Network) -> Network:
    known = alphabet_of(network)
    return union([exclude(path([pair]), known) for pair in pairs_of(network)])
