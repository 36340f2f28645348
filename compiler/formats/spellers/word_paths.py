"""The paths of a morphology that a speller is made from, without what does not bear on it."""

from __future__ import annotations

import re
from typing import NamedTuple

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.substitute import erase
from morphc.compiler.automata.optimize.reachability import is_cyclic, trim
from morphc.compiler.formats.fst import pack, unpack
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.shadows import longest_match_finds_all
from morphc.compiler.symbols.side_scan import copy_without, symbols_on, table_of
from morphc.runtime import Morphology
from morphc.runtime.morphology import file_of
from morphc.runtime.spelling.ranking import FLOOR_PREFIX
from morphc.runtime.store.flags import TABLE_FLAG_PREFIX
from morphc.runtime.symbols import IDENTITY

# The flags by which tables bring a prefix's tag to its place. Unlike their guards, which are called
# `in_…`, they never keep a word out; but they would give each prefix a copy of the stems.
_TAG_CARRIER = re.compile(rf"@[PRDC]\.{TABLE_FLAG_PREFIX}(?!(x_)*in_)")


class WordPaths(NamedTuple):
    """A network with the morphology's words, and those of them that `--frequencies` saw."""

    network: Network
    seen: list[str]


def word_paths(morphology: Morphology, symbols: SymbolDirectory) -> WordPaths:
    network = unpack(morphology, symbols)
    names = symbols.names
    if file_of(morphology).longest_match and not longest_match_finds_all(network, symbols):
        network = _found_by_longest_match(network, symbols)
    carriers = frozenset(s for s, name in enumerate(names) if _TAG_CARRIER.match(name))
    network = erase(network, carriers)
    # What was seen has a second path, which shares nothing with the words that inflect alike.
    opening = range(network.first[1])
    floors = {arc for arc in opening if names[network.upper[arc]].startswith(FLOOR_PREFIX)}
    listed = _without_arcs(network, floors) if floors else network
    if not floors or is_cyclic(listed):
        return WordPaths(network, [])
    grammar = _without_arcs(network, set(opening) - floors)
    if not _holds_all(grammar, seen := _words_of(listed, symbols), symbols):
        return WordPaths(network, [])
    return WordPaths(grammar, seen)


def _without_arcs(network: Network, arcs: set[int]) -> Network:
    return trim(copy_without(network, table_of(arcs)).finish(network.known))


def _words_of(network: Network, symbols: SymbolDirectory) -> list[str]:
    return sorted({result.word for result in pack(network, symbols).expand()})


def _holds_all(network: Network, words: list[str], symbols: SymbolDirectory) -> bool:
    """It may not, if other words were joined to the weighted ones."""
    return all(pack(network, symbols).analyze_many(words, best=1))


def _found_by_longest_match(network: Network, symbols: SymbolDirectory) -> Network:
    """Without the paths that spell a symbol with shorter ones, which lookup does not find."""
    texts = {s: symbols.names[s] for s in symbols_on(network.lower) if not symbols.is_silent(s)}
    long = {text for symbol, text in texts.items() if len(text) > 1 and symbol > IDENTITY}
    begun = {text[:end] for text in long for end in range(1, len(text))}
    builder = NetworkBuilder()
    todo: list[tuple[int, frozenset[str]]] = [(0, frozenset())]  # with the beginnings just spelt
    numbers = {todo[0]: 0}
    for state, spelt in todo:
        if network.final[state]:
            builder.set_final(numbers[state, spelt])
        for upper, lower, target in network.arcs(state):
            after = spelt
            if text := texts.get(lower):
                ends = range(1, len(text) + 1)
                if any(old + text[:end] in long for old in spelt for end in ends):
                    continue
                after = frozenset(begun.intersection(old + text for old in ("", *spelt)))
            if (target, after) not in numbers:
                numbers[target, after] = builder.add_state()
                todo.append((target, after))
            builder.add_arc(numbers[state, spelt], upper, lower, numbers[target, after])
    return trim(builder.finish(network.known))
