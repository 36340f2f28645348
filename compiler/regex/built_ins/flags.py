"""Compiling flag diacritics away, and moving them to arcs of their own."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import path
from morphc.compiler.automata.operations.sides import exclude, invert, with_known
from morphc.compiler.automata.operations.substitute import erase, expand
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.walks import explored
from morphc.compiler.regex.algebra import Algebra
from morphc.runtime.store.flags import Flags
from morphc.runtime.symbols import ANALYSIS_ONLY, GENERATION_ONLY, IDENTITY, parse_flag


def eliminate(
    algebra: Algebra, network: Network, features: Collection[str], as_foma: bool
) -> Network:
    """Keep the paths on which the flags of some features, or else of all, pass on both sides."""
    names = algebra.symbols.names
    by_feature: dict[str, list[int]] = {}
    for symbol in sorted(network.symbols()):
        if names[symbol] in (ANALYSIS_ONLY, GENERATION_ONLY):
            continue  # only the direction of a lookup can decide these
        if (flag := parse_flag(names[symbol])) and (not features or flag[1] in features):
            by_feature.setdefault(flag[1], []).append(symbol)
    for symbols in by_feature.values():
        if as_foma and all(names[symbol][1] in "RD" for symbol in symbols):
            network = erase(network, frozenset(symbols))  # see `never_set`
            continue
        checker = exclude(_checker(names, symbols, as_foma), algebra.sealed)
        below = minimize(algebra.feed(network, checker))
        network = minimize(invert(algebra.feed(invert(below), checker)))
    gone = {symbol for symbols in by_feature.values() for symbol in symbols}
    return with_known(network, network.known - gone) if gone else network


def never_set(algebra: Algebra, network: Network, features: Collection[str]) -> list[str]:
    """The features that are required but never set. foma's elimination lets their flags pass."""
    names = {algebra.symbols.names[s] for s in network.symbols()} - {ANALYSIS_ONLY, GENERATION_ONLY}
    flags = list(filter(None, map(parse_flag, names)))
    required = {feature for operator, feature, _ in flags if operator == "R"}
    required -= {feature for operator, feature, _ in flags if operator not in "RD"}
    return sorted(required.intersection(features or required))


def _checker(names: list[str], symbols: list[int], as_foma: bool) -> Network:
    """A state for each setting of one feature. It drops the flags that pass."""
    flags = Flags([names[symbol] for symbol in symbols])
    negated = {flags.after(flags.neutral, index): names[s] for index, s in enumerate(symbols)}

    def arcs(setting: tuple[int, ...]) -> Iterator[tuple[int, int, tuple[int, ...]]]:
        yield IDENTITY, IDENTITY, setting
        for index, symbol in enumerate(symbols):
            # For foma, "anything but w" may be v, so it fails @D.F.v@.
            is_doubtful = as_foma and names[symbol][1] == "D" and setting[0] < 0
            if is_doubtful and negated.get(setting) != "@N" + names[symbol][2:]:
                continue
            if (after := flags.after(setting, index)) is not None:
                yield symbol, 0, after

    return explored(flags.neutral, arcs, lambda _: True, frozenset(symbols))


def for_lookup(algebra: Algebra, network: Network, as_foma: bool) -> Network:
    """Give each flag an arc of its own, and compile away those that foma's lookup reads its way."""
    flags = [flag for s in network.symbols() if (flag := parse_flag(algebra.symbols.names[s]))]
    negated = {feature for operator, feature, _ in flags if operator == "N"}
    doubtful = {f for operator, f, value in flags if operator == "D" and value and f in negated}
    for upper, lower in set(zip(network.upper, network.lower, strict=True)) if doubtful else ():
        if upper != lower:  # lookup obeys one side only, and elimination both
            sides = [parse_flag(algebra.symbols.names[symbol]) for symbol in (upper, lower)]
            doubtful -= {flag[1] for flag in sides if flag}
    if as_foma and doubtful:
        network = eliminate(algebra, network, doubtful, as_foma)
    return _parted(algebra, network, both_sides=False)


def two_sided(algebra: Algebra, network: Network) -> Network:
    return _parted(algebra, network, both_sides=True)


def _parted(algebra: Algebra, network: Network, both_sides: bool) -> Network:
    flags = {symbol for symbol in network.symbols() if parse_flag(algebra.symbols.names[symbol])}

    def replacement(upper: int, lower: int) -> Network | None:
        if upper == lower or flags.isdisjoint((upper, lower)) or not (both_sides or upper * lower):
            return None
        above = (upper, upper if both_sides and upper in flags else 0)
        below = (lower if both_sides and lower in flags else 0, lower)
        return path([above, below])

    return expand(network, replacement) if flags else network
