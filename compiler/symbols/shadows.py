"""Symbols that shadow others: longest match reads `sz` where a path has `s`, `z`, and misses it."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Collection
from functools import cache
from itertools import compress

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.relabel import is_open
from morphc.compiler.symbols.clusters import replace_symbols
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.search.traversal import reachable
from morphc.runtime.symbols import IDENTITY, RESERVED, UNKNOWN, parse_tag

_Spelling = tuple[int, str]  # a state, and the beginning of a symbol that was spelt on the way


def longest_match_finds_all(network: Network, symbols: SymbolDirectory) -> bool:
    """Whether every word and every analysis is found when input is cut by longest match."""
    return not any(_shadowing(network, symbols, on_lower) for on_lower in (True, False))


def without_shadows(network: Network, symbols: SymbolDirectory, on_lower: bool) -> Network:
    """Spell such symbols out on one side, for tools that know only longest match."""
    while not is_open(network) and (found := _shadowing(network, symbols, on_lower)):
        letters = {symbols.number(name): tuple(symbols.letters(name)) for name in sorted(found)}
        network = replace_symbols(network, letters, on_lower)
    return network


def _shadowing(network: Network, symbols: SymbolDirectory, on_lower: bool) -> set[str]:
    silent = {symbol for symbol in range(len(symbols)) if symbols.is_silent(symbol)}
    texts = {s: symbols.names[s] for s in range(RESERVED, len(symbols)) if s not in silent}
    if not _suspects(set(texts.values()), on_lower):
        return set()
    side = (network.lower if on_lower else network.upper).tolist()
    texts = {symbol: texts[symbol] for symbol in set(side) if symbol in texts}
    suspects = _suspects(set(texts.values()), on_lower)
    begun = {name[:end] for name in suspects for end in range(1, len(name))}
    found: set[str] = set()

    @cache
    def continuing(spelt: str) -> dict[int, str]:
        rests = tuple([name[len(spelt) :] for name in suspects if name.startswith(spelt)])
        rests = tuple(filter(None, rests))
        fit = [s for s, text in texts.items() if spelt + text in begun or text.startswith(rests)]
        return dict.fromkeys(silent, spelt) | {symbol: spelt + texts[symbol] for symbol in fit}

    def onward(at: _Spelling) -> list[_Spelling]:
        state, spelt = at
        begin, end, fits = network.first[state], network.first[state + 1], continuing(spelt)
        moves = []
        for arc in compress(range(begin, end), map(fits.__contains__, side[begin:end])):
            longer = fits[side[arc]]
            found.update(suspects & {longer[: n + 1] for n in range(len(spelt), len(longer))})
            if longer in begun:
                moves.append((network.target[arc], longer))
        return moves

    firsts = {symbol for symbol, text in texts.items() if text in begun}
    arcs = list(compress(range(len(side)), map(firsts.__contains__, side))) if firsts else []
    if is_open(network):
        # Where any symbol may stand, a letter is there only as one of those, and cutting decides.
        arcs = [arc for arc in arcs if {UNKNOWN, IDENTITY}.isdisjoint(_beside(network, side, arc))]
    reachable([(network.target[arc], texts[side[arc]]) for arc in arcs], onward)
    return found


def _beside(network: Network, side: list[int], arc: int) -> list[int]:
    """The symbols of all the arcs of an arc's state."""
    state = bisect_right(network.first, arc) - 1
    return side[network.first[state] : network.first[state + 1]]


def _suspects(names: Collection[str], on_lower: bool) -> set[str]:
    """The symbols that a run of others could spell, the last of which may run over.

    In an analysis, a tag is meant wherever it is spelt.
    """
    beginnings = {name[:end] for name in names for end in range(len(name) + 1)}

    def rests(text: str) -> list[str]:
        return [text[end:] for end in range(1, len(text)) if text[:end] in names]

    letters = [name for name in names if on_lower or parse_tag(name) is None]
    return {name for name in letters if not beginnings.isdisjoint(reachable(rests(name), rests))}
