"""Symbols that shadow others: longest match reads `sz` where a path has `s`, `z`, and misses it."""

from __future__ import annotations

from morphc.compiler.automata.network import Network, arc_sources
from morphc.compiler.automata.relabel import is_open
from morphc.compiler.symbols.clusters import replace_symbols
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.search.traversal import reachable
from morphc.runtime.symbols import IDENTITY, RESERVED, UNKNOWN

_Spelling = tuple[int, str]  # a state, and what is left to spell from there


def longest_match_finds_all(network: Network, symbols: SymbolDirectory) -> bool:
    """Whether every word and every analysis is found when input is cut by longest match."""
    return not any(_shadowing(network, symbols, on_lower) for on_lower in (True, False))


def without_shadows(network: Network, symbols: SymbolDirectory, on_lower: bool) -> Network:
    """Spell such symbols out on one side, for tools that know only longest match."""
    while not is_open(network) and (found := _shadowing(network, symbols, on_lower)):
        letters = {symbol: tuple(symbols.letters(symbols.names[symbol])) for symbol in found}
        network = replace_symbols(network, letters, on_lower)
    return network


def _shadowing(network: Network, symbols: SymbolDirectory, on_lower: bool) -> set[int]:
    everything = {name: s for name, s in symbols.numbers.items() if s >= RESERVED}
    if not _spellable(everything):
        return set()
    side = (network.lower if on_lower else network.upper).tolist()
    used = {s for s in set(side) if s >= RESERVED and not symbols.is_silent(s)}
    suspects = _spellable({symbols.names[symbol]: symbol for symbol in used})
    if not suspects:
        return set()
    # Where any symbol may stand, the letters are there only as some of those, and cutting decides.
    arcs = list(zip(arc_sources(network), side, network.target, strict=True))
    anything = {source for source, symbol, _ in arcs if symbol in (UNKNOWN, IDENTITY)}
    after: dict[int, set[int]] = {first: set() for _, first in suspects}
    for source, symbol, target in arcs:
        if symbol in after and source not in anything:
            after[symbol].add(target)

    def onward(at: _Spelling) -> list[_Spelling]:
        state, rest = at
        moves = []
        for arc in range(network.first[state], network.first[state + 1]) if rest else ():
            text = "" if symbols.is_silent(side[arc]) else symbols.names[side[arc]]
            if rest.startswith(text) or text.startswith(rest):
                moves.append((network.target[arc], rest[len(text) :]))
        return moves

    found = set()
    for symbol, first in suspects:
        rest = symbols.names[symbol][len(symbols.names[first]) :]
        if any(not left for _, left in reachable([(at, rest) for at in after[first]], onward)):
            found.add(symbol)
    return found


def _spellable(numbers: dict[str, int]) -> list[tuple[int, int]]:
    """Each symbol that a run of others could spell, with the first of that run."""
    beginnings = {name[:end] for name in numbers for end in range(len(name) + 1)}

    def goes_on(rest: str) -> list[str]:
        return [rest[end:] for end in range(1, len(rest)) if rest[:end] in numbers]

    return [
        (symbol, numbers[name[: -len(rest)]])
        for name, symbol in numbers.items()
        for rest in goes_on(name)
        if not beginnings.isdisjoint(reachable([rest], goes_on))
    ]
