"""A graph that is being edited, in the shape that the runtime's exact search reads."""

from __future__ import annotations

from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.triples.editing.minimal_graph import MinimalGraph
from morphc.runtime.result import Result
from morphc.runtime.search.exact import find_all
from morphc.runtime.search.readers import TextReader
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.store.features import FeatureDirectory
from morphc.runtime.store.flags import Flags
from morphc.runtime.store.tokenizer import Tokenizer
from morphc.runtime.symbols import RESERVED
from morphc.runtime.text.strings import nfc


class GraphLookup:
    """Lookup in a `MinimalGraph` as it is now, without storing it first.

    It follows changes to the arcs, but must be made anew when a symbol is added.
    """

    def __init__(
        self,
        graph: MinimalGraph,
        symbols: SymbolDirectory,
        features: FeatureDirectory,
        longest_match: bool,
    ) -> None:
        self.automaton = graph
        self.alphabet = Alphabet(symbols.names.copy(), features.to_json(), "the word graph")
        self.flags = Flags(symbols.names)
        self._longest_match = longest_match
        texts = self.alphabet.texts
        sides = [set(range(len(texts)))] * 2
        if longest_match:  # then only the symbols of the side that is read may compete
            network = graph.network()
            sides = [set(network.lower), set(network.upper)]
        self._tokenizers = [
            Tokenizer(texts, [s for s in side if s >= RESERVED and texts[s]], longest_match)
            for side in sides
        ]

    def is_current(self, symbols: SymbolDirectory, longest_match: bool) -> bool:
        return len(symbols) == len(self.alphabet.names) and longest_match == self._longest_match

    def look_up(self, text: str, *, generating: bool) -> list[Result]:
        text = nfc(text.strip())
        reader = TextReader(self.alphabet, self._tokenizers[generating], text, generating)
        return find_all(self, reader, text)
