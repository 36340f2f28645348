"""Whether any word begins with a text, which tells a search over spellings when to stop."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.lookup.arc_index import ArcIndex
from morphc.runtime.lookup.nodes import ARC, ARCS, READING_END, SILENT_END, SYMBOL, TARGET
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import IDENTITY, RESERVED, UNKNOWN

LAST_ROUND = 0x7FFFFFFF


class Prefixes:
    """Flags are not obeyed, so a yes may be wrong, but never a no. Not safe between threads."""

    def __init__(self, file: FstFile) -> None:
        self.index = ArcIndex(file, False)
        self.texts = file.alphabet.texts
        self.symbols_of_letter: dict[str, list[int]] = {}  # those that begin with it
        self.letters: set[str] = set()
        read = {lower for _, lower in file.automaton.pairs()}
        for symbol in read:
            if symbol >= RESERVED:
                self.symbols_of_letter.setdefault(self.texts[symbol][:1], []).append(symbol)
                self.letters.update(self.texts[symbol])
        self.reads_any_letter = UNKNOWN in read or IDENTITY in read
        self.ahead = Ints()  # (place in the text, node) for each path under way
        self.here = Ints()  # the nodes at one place
        self.todo = Ints()
        self.met = Ints()  # the round in which each node was last met; nodes are ARCS apart or more
        self.round = 0

    def has(self, text: str) -> bool:
        if not (self.reads_any_letter or self.letters.issuperset(text)):
            return False
        self.ahead.resize(2, 0)
        self.ahead.data[0], self.ahead.data[1] = 0, self.index.node(0)
        for place in range(len(text)):
            self._gather(place)
            if self.reads_any_letter:
                self._read(UNKNOWN, place + 1)
            for symbol in self.symbols_of_letter.get(text[place], ()):
                spelling = self.texts[symbol]
                end = min(place + len(spelling), len(text))
                if len(spelling) == 1 or spelling.startswith(text[place:end]):
                    self._read(symbol, end)
            if not self.ahead.size:
                return False
        return True

    def _gather(self, place: int) -> int:
        """Move the paths that have come to a place from `ahead` to `here`."""
        ahead = self.ahead.data
        kept = self.here.size = 0
        for at in range(0, self.ahead.size, 2):
            if ahead[at] == place:
                self.here.push(ahead[at + 1])
            else:
                ahead[kept], ahead[kept + 1] = ahead[at], ahead[at + 1]
                kept += 2
        self.ahead.size = kept
        return 0

    def _read(self, symbol: int, end: int) -> int:
        """Add to `ahead` where a symbol leads from `here`, after any silent arcs."""
        index = self.index
        word, bit = index.word_of_symbol.data[symbol], index.bit_of_symbol.data[symbol]
        if self.round == LAST_ROUND:
            self.round = self.met.size = 0
        self.round += 1
        self.met.resize(index.nodes.size // ARCS + 1, 0)
        self.todo.push_range(self.here, 0, self.here.size)
        while self.todo.size:
            node = self.todo.pop()
            if not index.nodes.data[node + word] & bit or self.met.data[node // ARCS] == self.round:
                continue
            self.met.data[node // ARCS] = self.round
            arc = node + ARCS
            while arc < index.nodes.data[node + SILENT_END]:
                self.todo.push(index.nodes.data[arc + TARGET])
                arc += ARC
            while arc < index.nodes.data[node + READING_END]:
                if index.nodes.data[arc + SYMBOL] == symbol:
                    target = index.nodes.data[arc + TARGET]
                    self.ahead.push(end)
                    self.ahead.push(target if target >= 0 else index.node(~target))
                arc += ARC
        return 0
