"""Cutting input into symbols."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import UNKNOWN


class Tokenizer:
    """Finds the longest symbol at each place in a text, by a trie of the symbols' spellings.

    A letter that no symbol begins with is UNKNOWN. Unless `longest_only`, `shorter` leads from a
    symbol to the others that fit at the same place, so that a lemma may hold what looks like a tag.
    """

    def __init__(self, texts: list[str], symbols: list[int], longest_only: bool) -> None:
        self.length = Ints.filled(len(texts), 1)
        self.shorter = Ints.filled(len(texts), 0)  # 0 if there is none
        self.symbol_of_node = Ints([0])
        self.is_leaf = Ints([0])
        slots = 64
        while slots < 4 * sum([len(texts[symbol]) for symbol in symbols]):
            slots *= 2
        self.mask = slots - 1
        self.edges = Ints.filled(3 * slots, 0)  # a hash table of (node, letter, next node)
        # Sorted, so that a symbol's prefixes are in the trie before it.
        for text, symbol in sorted([(texts[symbol], symbol) for symbol in symbols]):
            self._add(text, symbol, longest_only)
        # Most letters are a symbol that begins no other, and need no search.
        self.lone_symbol = Ints()
        for symbol in symbols:
            if len(texts[symbol]) == 1:
                self._note_if_lone(ord(texts[symbol]))

    def _note_if_lone(self, letter: int) -> int:
        node = self.edges.data[self._edge(0, letter) + 2]
        if self.is_leaf.data[node] and letter <= 0xFFFF:
            self.lone_symbol.resize(max(letter + 1, self.lone_symbol.size), 0)
            self.lone_symbol.data[letter] = self.symbol_of_node.data[node]
        return 0

    def _add(self, text: str, symbol: int, longest_only: bool) -> int:
        node = 0
        self.length.data[symbol] = len(text)
        for letter in text:
            if self.symbol_of_node.data[node] and not longest_only:
                self.shorter.data[symbol] = self.symbol_of_node.data[node]
            edge = self._edge(node, ord(letter))
            if not self.edges.data[edge + 2]:
                self.edges.data[edge] = node
                self.edges.data[edge + 1] = ord(letter)
                self.edges.data[edge + 2] = self.symbol_of_node.size
                self.symbol_of_node.push(0)
                self.is_leaf.push(1)
                self.is_leaf.data[node] = 0
            node = self.edges.data[edge + 2]
        self.symbol_of_node.data[node] = symbol
        return 0

    def _edge(self, node: int, letter: int) -> int:
        """Where an edge is in the table, or the empty place where it would go."""
        slot = (((node << 10) + letter) * 0x5BD1E995 >> 16) & self.mask
        while self.edges.data[3 * slot + 2] and (
            self.edges.data[3 * slot] != node or self.edges.data[3 * slot + 1] != letter
        ):
            slot = (slot + 1) & self.mask
        return 3 * slot

    def cut(self, letters: Ints, begin: int, end: int, symbols: Ints) -> int:
        """Set `symbols` to the longest symbol at each letter; 0 at the end and inside a symbol."""
        symbols.size = 0
        symbols.resize(end - begin + 1, 0)
        symbols.data[0] = UNKNOWN
        for start in range(begin, end):
            found = symbols.data[start - begin]
            if not found:
                continue
            letter = letters.data[start]
            if letter < self.lone_symbol.size and self.lone_symbol.data[letter]:
                symbols.data[start - begin] = self.lone_symbol.data[letter]
                symbols.data[start - begin + 1] = UNKNOWN
                continue
            node = 0
            for index in range(start, end):
                node = self.edges.data[self._edge(node, letters.data[index]) + 2]
                if not node:
                    break
                if self.symbol_of_node.data[node]:
                    found = self.symbol_of_node.data[node]
                    if self.is_leaf.data[node]:
                        break
            symbols.data[start - begin] = found
            while found:
                symbols.data[start - begin + self.length.data[found]] = UNKNOWN
                found = self.shorter.data[found]
        symbols.data[end - begin] = 0
        return 0

    def choices(self, text: str) -> list[dict[int, int]]:
        """For each place in a text: the symbols that may be read there, and where each ends."""
        letters, symbols = Ints(), Ints()
        letters.push_text(text)
        self.cut(letters, 0, letters.size, symbols)
        places: list[dict[int, int]] = []
        for place in range(symbols.size):
            places.append({})
            symbol = symbols.data[place]
            while symbol:
                places[place][symbol] = place + self.length.data[symbol]
                symbol = self.shorter.data[symbol]
        return places
