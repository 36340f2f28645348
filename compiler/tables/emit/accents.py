"""Joining a letter and the mark that a later morph brings, so that rule files see one symbol."""

from __future__ import annotations

from unicodedata import combining

from morphc.compiler.automata.network import Network
from morphc.compiler.symbols.clusters import Cluster, Clusters
from morphc.compiler.symbols.normal_form import normalize
from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.runtime.text.strings import nfc


def with_letters_whole(network: Network, grammar: CheckedGrammar) -> Network:
    """Vowel signs are left apart, as a rule may have to choose between two that meet."""
    symbols = grammar.compilation.symbols
    if grammar.declarations.decomposed:
        return normalize(network, symbols)
    letters = {number: name for number, name in enumerate(symbols.names) if len(name) == 1}
    typed_apart = grammar.compilation.spellings.marks_apart  # by lexicons, which stay as spelt
    accents = {
        number
        for number, mark in letters.items()
        if combining(mark) and mark not in typed_apart
        if any(len(nfc(letter + mark)) == 1 for letter in letters.values())
    }

    def joined(cluster: Cluster) -> Cluster:
        text = nfc("".join([letters[symbol] for symbol in cluster]))
        return tuple(symbols.letters(text)) if len(text) < len(cluster) else cluster

    if not accents:
        return network
    return Clusters(network, symbols, True, letters, accents).rewritten(joined)
