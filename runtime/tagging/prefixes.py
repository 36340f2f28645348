"""Whether any word begins with a text, which tells a tagger when to stop looking ahead."""

from __future__ import annotations

from morphc.runtime.lookup.arc_index import ArcIndex
from morphc.runtime.lookup.nodes import ARC, ARCS, READING_END, SILENT_END, SYMBOL, TARGET
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import IDENTITY, RESERVED, UNKNOWN


class Prefixes:
    """Flags are not obeyed, so a yes may be wrong, but never a no. Not safe between threads."""

    def __init__(self, file: FstFile) -> None:
        self.index = ArcIndex(file, False)
        self.texts = file.alphabet.texts
        self.symbols_of_letter: dict[str, list[int]] = {}  # those that begin with it
        read = {lower for _, lower in file.automaton.pairs()}
        for symbol in read:
            if symbol >= RESERVED:
                self.symbols_of_letter.setdefault(self.texts[symbol][:1], []).append(symbol)
        self.reads_any_letter = UNKNOWN in read or IDENTITY in read

    def has(self, text: str) -> bool:
        reached = {0: {self.index.node(0)}}  # the nodes after so many letters
        for place in range(len(text)):
            nodes = reached.pop(place, None)
            if not nodes:
                continue
            if self.reads_any_letter:
                self._read(nodes, UNKNOWN, reached.setdefault(place + 1, set()))
            for symbol in self.symbols_of_letter.get(text[place], ()):
                spelling = self.texts[symbol]
                end = min(place + len(spelling), len(text))
                if len(spelling) == 1 or spelling.startswith(text[place:end]):
                    self._read(nodes, symbol, reached.setdefault(end, set()))
        return bool(reached.get(len(text)))

    def _read(self, nodes: set[int], symbol: int, onward: set[int]) -> int:
        """Add to `onward` where a symbol leads, and to `nodes` the silent steps taken before it."""
        index = self.index
        word, bit = index.word_of_symbol.data[symbol], index.bit_of_symbol.data[symbol]
        todo = list(nodes)
        while todo:
            node = todo.pop()
            if not index.nodes.data[node + word] & bit:
                continue
            arc = node + ARCS
            while arc < index.nodes.data[node + SILENT_END]:
                target = index.nodes.data[arc + TARGET]
                if index.nodes.data[target + word] & bit and target not in nodes:
                    nodes.add(target)
                    todo.append(target)
                arc += ARC
            while arc < index.nodes.data[node + READING_END]:
                if index.nodes.data[arc + SYMBOL] == symbol:
                    target = index.nodes.data[arc + TARGET]
                    onward.add(target if target >= 0 else index.node(~target))
                arc += ARC
        return 0
