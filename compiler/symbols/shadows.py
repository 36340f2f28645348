"""Symbols that shadow others: longest match reads `sz` where a path has `s`, `z`, and misses it."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Collection
from functools import cache

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.relabel import is_open
from morphc.compiler.symbols.clusters import replace_symbols
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.side_scan import arcs_with, symbols_on, table_of
from morphc.grammar.diagnostics import Report
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.search.traversal import reachable
from morphc.runtime.symbols import IDENTITY, RESERVED, UNKNOWN, parse_tag
from morphc.runtime.text.strings import first_few

_SHOWN = 3

_Spelling = tuple[int, str]  # a state, and the beginning of a symbol that was spelt on the way


def longest_match_finds_all(network: Network, symbols: SymbolDirectory) -> bool:
    """Whether every word and every analysis is found when input is cut by longest match."""
    return not any(_shadowing(network, symbols, on_lower) for on_lower in (True, False))


def warn_of_shadows(network: Network, symbols: SymbolDirectory, report: Report) -> None:
    """For a source that must cut its input as foma does, even where that loses a word."""
    if found := sorted(_shadowing(network, symbols, on_lower=True)):
        names = first_few([f"'{name}'" for name in found], _SHOWN)
        report.warning(
            None,
            f"some words spell {names} with shorter symbols; as in foma, the longest symbol is "
            "read, so those words are not analysed that way",
        )


def without_shadows(network: Network, symbols: SymbolDirectory, on_lower: bool) -> Network:
    """Spell such symbols out on one side, for tools that know only longest match."""
    while not is_open(network) and (found := _shadowing(network, symbols, on_lower)):
        letters = {symbols.number(name): tuple(symbols.letters(name)) for name in sorted(found)}
        network = replace_symbols(network, letters, on_lower)
    return network


def _shadowing(network: Network, symbols: SymbolDirectory, on_lower: bool) -> set[str]:
    silent = {symbol for symbol in range(len(symbols)) if symbols.is_silent(symbol)}
    side = network.lower if on_lower else network.upper
    texts = {s: symbols.names[s] for s in symbols_on(side) - silent if s >= RESERVED}
    candidates = _candidates(set(texts.values()), on_lower)
    if not candidates:
        return set()
    begun = {name[:end] for name in candidates for end in range(1, len(name))}
    found: set[str] = set()
    by_letter: dict[str, list[int]] = {}
    for symbol, text in texts.items():
        by_letter.setdefault(text[0], []).append(symbol)

    @cache
    def continuing(spelt: str) -> Ints:
        rests = [name[len(spelt) :] for name in candidates if name.startswith(spelt)]
        ends = tuple(filter(None, rests))
        near = [s for letter in {end[0] for end in ends} for s in by_letter.get(letter, ())]
        fit = {s for s in near if spelt + texts[s] in begun or texts[s].startswith(ends)}
        return table_of(fit | silent)

    def onward(at: _Spelling) -> list[_Spelling]:
        state, spelt = at
        moves = []
        for arc in arcs_with(side, continuing(spelt), first[state], first[state + 1]):
            longer = spelt + texts.get(side[arc], "")
            found.update(candidates & {longer[: n + 1] for n in range(len(spelt), len(longer))})
            if longer in begun:
                moves.append((network.target[arc], longer))
        return moves

    def is_beside_any_symbol(arc: int) -> bool:
        state = bisect_right(first, arc) - 1
        return bool(arcs_with(side, any_symbol, first[state], first[state + 1]))

    first, any_symbol = network.first, table_of({UNKNOWN, IDENTITY})
    arcs = arcs_with(side, table_of({s for s in texts if texts[s] in begun}), 0, len(side))
    if is_open(network):  # a letter that is there only as any symbol is for the cutting to decide
        arcs = [arc for arc in arcs if not is_beside_any_symbol(arc)]
    reachable([(network.target[arc], texts[side[arc]]) for arc in arcs], onward)
    return found


def _candidates(names: Collection[str], on_lower: bool) -> set[str]:
    """The symbols that a run of others could spell, the last of which may run over.

    In an analysis, a tag is meant wherever it is spelt.
    """
    beginnings = {name[:end] for name in names for end in range(len(name) + 1)}

    def rests(text: str) -> list[str]:
        return [text[end:] for end in range(1, len(text)) if text[:end] in names]

    letters = [name for name in names if on_lower or parse_tag(name) is None]
    return {name for name in letters if not beginnings.isdisjoint(reachable(rests(name), rests))}
