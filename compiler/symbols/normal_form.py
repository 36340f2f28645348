"""Making every word and analysis of a finished network NFC, however its sources spelt them.

Input is made NFC as it is read. With the network so too, lookup never has to normalise.
"""

from __future__ import annotations

import unicodedata
from itertools import chain

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import alphabet_of, is_open, relabel, widen
from morphc.compiler.symbols.clusters import Cluster, Clusters, is_mark
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.side_scan import symbols_on
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import RESERVED, parse_tag
from morphc.runtime.text.strings import nfc, nfd

_PRECOMPOSED = range(0xC0, 0x1100), range(0x1E00, 0x2000), range(0x3040, 0x3100)


def normalize(network: Network, symbols: SymbolDirectory) -> Network:
    """The same network, untouched if it is NFC already."""
    network = _with_nfc_symbols(network, symbols)
    if not any(is_mark(name[0]) for name in symbols.names):
        return network
    if is_open(network):
        network = widen(network, _bearers(network, symbols))

    def written(cluster: Cluster) -> Cluster:
        text = "".join([symbols.names[symbol] for symbol in cluster])
        return cluster if nfc(text) == text else tuple(symbols.letters(nfc(text)))

    for on_lower in (False, True):
        used = symbols_on(network.lower if on_lower else network.upper)
        texts = {s: symbols.names[s] for s in used if s >= RESERVED and not symbols.is_silent(s)}
        texts = {s: text for s, text in texts.items() if on_lower or parse_tag(text) is None}
        if marks := _joining_marks(texts):
            network = Clusters(network, symbols, on_lower, texts, marks).rewritten(written)
    return network


def _with_nfc_symbols(network: Network, symbols: SymbolDirectory) -> Network:
    """A letter that NFC takes apart, such as U+095C, stays one symbol, of several code points."""
    others = {symbol for symbol, name in enumerate(symbols.names) if nfc(name) != name}
    if not others or others.isdisjoint(alphabet_of(network)):
        return network
    numbers = Ints([symbols.number(nfc(name)) for name in symbols.names.copy()])
    renamed = relabel(network, numbers, numbers)
    renamed.known = frozenset([numbers[symbol] for symbol in network.known])
    return minimize(renamed)


def _bearers(network: Network, symbols: SymbolDirectory) -> list[int]:
    """The letters that NFC would fuse with one of a network's marks, which "any symbol" hides."""
    marks = {name for s in network.symbols() if is_mark((name := symbols.names[s])[0])}
    letters = map(nfd, map(chr, chain(*_PRECOMPOSED))) if marks else ()
    return [
        symbols.number(nfc(letter[:-1]))
        for letter in letters
        if len(letter) > 1 and letter[-1] in marks and unicodedata.combining(letter[-1])
    ]


def _joining_marks(texts: dict[int, str]) -> set[int]:
    """The symbols that could join, or change places with, something of this alphabet."""
    marks = {symbol: text for symbol, text in texts.items() if is_mark(text[0])}
    joining = set()
    letters = todo = set(texts.values())
    while todo:
        pairs = [(s, nfc(a + b)) for a in todo for s, b in marks.items() if nfc(a + b) != a + b]
        joining |= {symbol for symbol, _ in pairs}
        todo = {letter for _, joined in pairs for letter in joined} - letters
        letters = letters | todo
    if any(unicodedata.combining(marks[s][0]) for s in joining):  # it may join past others
        joining |= {symbol for symbol, mark in marks.items() if unicodedata.combining(mark[0])}
    return joining
