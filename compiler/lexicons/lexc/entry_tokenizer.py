"""Cutting the side of an entry into symbols, by longest match."""

from __future__ import annotations

from morphc.compiler.automata.registry import PairRegistry
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.text.strings import nfc, nfd

PERCENT, ZERO, AT = 37, 48, 64
NONE = -1


class EntryTokenizer:
    """A tokenizer for the sides of entries, with the declared symbols in a trie."""

    def __init__(self, symbols: SymbolDirectory, as_foma: bool = False) -> None:
        """For foma a bare `0` is no part of any symbol, and `%` always escapes."""
        self.as_foma = as_foma
        self.symbols = symbols
        self.nodes = PairRegistry()  # (parent, code point); the root is NONE
        self.symbol_of_node = Ints()
        self.node_of_code = Ints()  # the root's children again, as most letters begin no symbol
        self.symbol_of_code = Ints()
        self.codes = Ints()  # the text at hand, without its escapes
        self.escaped = Ints()
        for spelling in () if as_foma else ("@0@", "@_EPSILON_SYMBOL_@"):
            self._add(spelling, 0)

    def declare(self, written: str) -> str:
        """Make a multicharacter symbol known, and give its spelling."""
        self._unescape(written, 0, len(written))
        spelling = "".join(
            [chr(self.codes[at]) for at in range(self.codes.size) if not self._is_gap(at)]
        )
        reserved = spelling == "@0@" or (spelling.startswith("@_") and spelling.endswith("_@"))
        if len(spelling) > 1 and not reserved:
            for other in (nfc(spelling), nfd(spelling)):
                if other != spelling and len(other) > 1 and other not in self.symbols.numbers:
                    self._add(other, self.symbols.number(spelling))
            self._add(spelling, self.symbols.number(spelling))
        return spelling

    def cut(self, text: str, start: int, end: int, side: Ints) -> bool:
        """Fill `side` with the symbols of a stretch of text, and tell whether it has a `0`."""
        self._unescape(text, start, end)
        side.size = 0
        side.reserve(self.codes.size)
        has_zero = False
        at = 0
        while at < self.codes.size:
            code = self.codes.data[at]
            symbol, after = NONE, at + 1
            node, reached = self.node_of_code.data[code], at + 1
            if node != NONE and self._is_gap(at):
                node = NONE
            while node != NONE and reached < self.codes.size and not self._is_gap(reached):
                node = self.nodes.find(node, self.codes.data[reached])
                reached += 1
                if node != NONE and self.symbol_of_node.data[node] != NONE:
                    symbol, after = self.symbol_of_node.data[node], reached
            if symbol == NONE:
                symbol = 0 if code == ZERO and not self.escaped.data[at] else self._letter(code)
            has_zero = has_zero or symbol == 0
            side.data[side.size] = symbol
            side.size += 1
            at = after
        return has_zero

    def _is_gap(self, at: int) -> bool:
        return self.as_foma and self.codes.data[at] == ZERO and not self.escaped.data[at]

    def _unescape(self, text: str, start: int, end: int) -> int:
        if not 0 <= start <= end <= len(text):
            raise IndexError("the stretch is outside the text")
        codes, escapes, count = self.codes, self.escaped, 0
        codes.reserve(end - start)
        escapes.reserve(end - start)
        in_flag = False  # as in HFST, `%` is a letter from one bare `@` to the next
        while start < end:
            code = ord(text[start])
            escaped = code == PERCENT and not in_flag and start + 1 < end
            if escaped:
                start += 1
                code = ord(text[start])
            elif code == AT and not self.as_foma:
                in_flag = not in_flag
            if code >= self.node_of_code.size:
                self._make_room(code)
            codes.data[count], escapes.data[count] = code, escaped
            count += 1
            start += 1
        codes.size = escapes.size = count
        return 0

    def _letter(self, code: int) -> int:
        if self.symbol_of_code.data[code] == NONE:
            self.symbol_of_code.data[code] = self.symbols.number(chr(code))
        return self.symbol_of_code.data[code]

    def _add(self, spelling: str, symbol: int) -> None:
        first = ord(spelling[0])
        self._make_room(first)
        node = self.node_of_code[first] = self.nodes.number(NONE, first)
        for letter in spelling[1:]:
            node = self.nodes.number(node, ord(letter))
        self.symbol_of_node.resize(self.nodes.count, NONE)
        self.symbol_of_node[node] = symbol

    def _make_room(self, code: int) -> int:
        size = max(code + 1, self.node_of_code.size)
        self.node_of_code.resize(size, NONE)
        self.symbol_of_code.resize(size, NONE)
        return 0
