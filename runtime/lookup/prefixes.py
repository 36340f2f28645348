"""Whether any word begins with a text, which tells a search over spellings when to stop."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.lookup.arc_index import ArcIndex
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import IDENTITY, RESERVED, UNKNOWN

try:
    import cython  # type: ignore[import-untyped]
except ImportError:
    from morphc.runtime.kernels import uncompiled as cython

if not cython.compiled:
    from morphc.runtime.lookup.nodes import ARC, BUCKETS, MASK, SILENT, SYMBOL, TARGET

LAST_ROUND = 0x7FFFFFFF


class Prefixes:
    """Tells whether any word begins with a text.

    Flags are not obeyed, so a yes may be wrong, but never a no. It is not safe between threads.
    """

    def __init__(self, file: FstFile, generating: bool = False) -> None:
        """When `generating`, it is the analyses that are asked about."""
        self.index = ArcIndex(file, generating)
        # The one flag that is obeyed: that of the entries which go only the other way.
        self.barred = file.flags.analysis_only if generating else file.flags.generation_only
        self.texts = file.alphabet.texts
        self.first_symbol = Ints()  # for each code point, a symbol that begins with it, or 0
        self.next_symbol = Ints.filled(len(self.texts), 0)  # another that begins as it does, or 0
        self.length = Ints(map(len, self.texts))
        self.reads_space = False
        read = {upper if generating else lower for upper, lower in file.automaton.pairs()}
        for symbol in read:
            if symbol >= RESERVED and self.texts[symbol]:
                code = ord(self.texts[symbol][0])
                self.first_symbol.resize(max(code + 1, self.first_symbol.size), 0)
                self.next_symbol[symbol], self.first_symbol[code] = self.first_symbol[code], symbol
                self.reads_space |= " " in self.texts[symbol]
        self.reads_any_letter = UNKNOWN in read or IDENTITY in read
        self.ahead = Ints()  # (place in the text, node) for each path under way
        self.here = Ints()  # the nodes at one place
        self.todo = Ints()
        self.met = Ints()  # the round in which each node was last met; nodes are over BUCKETS apart
        self.round = 0
        self.reach = 0  # the end of the text that the last call of `word_ends` depended on

    def has(self, text: str) -> bool:
        self.ahead.resize(2, 0)
        self.ahead.data[0], self.ahead.data[1] = 0, self.index.start()
        return self._follow(text)

    def past_space(self, texts: list[str]) -> Ints | None:
        """Where the words that begin with one of these and a space have come to, if any do."""
        reached = None
        for text in texts if self.reads_space or self.reads_any_letter else ():
            if self.has(text + " "):
                reached = Ints() if reached is None else reached
                for at in range(0, self.ahead.size, 2):
                    reached.push(self.ahead.data[at] - len(text) - 1)
                    reached.push(self.ahead.data[at + 1])
        return reached

    def goes_on(self, reached: Ints, text: str) -> bool:
        """Whether any of the words that `past_space` gave goes on with a text."""
        self.ahead.size = 0
        self.ahead.push_range(reached, 0, reached.size)
        return self._follow(text)

    def word_ends(
        self, text: str, lowered: str, begin: int, limit: int, ranks: dict[int, int]
    ) -> list[tuple[int, int]]:
        """Where the words may end that begin at a place, in either of two spellings of a text.

        With each end comes the highest of the `ranks` of the flags that follow the last letter.
        """
        self.ahead.resize(2, 0)
        self.ahead.data[0], self.ahead.data[1] = begin, self.index.start()
        ends = []
        place, limit = begin, min(limit, len(text), len(lowered))
        while self.ahead.size and place < limit:
            self._gather(place)
            self._read_at(text, place)
            if lowered[place] != text[place]:
                self._read_at(lowered, place)
            place += 1
            if (rank := self._ending_rank(place, ranks)) >= 0:
                ends.append((place, rank))
        self.reach = place + 1 if self.ahead.size else place
        return ends

    def _ending_rank(self, place: int, ranks: dict[int, int]) -> int:
        """-1 if no path that has come to a place can end there."""
        nodes, rank = self.index.nodes.data, -1
        self._begin_round()
        for at in range(0, self.ahead.size, 2):
            if self.ahead.data[at] == place:
                self.todo.push(self.ahead.data[at + 1])
        while self.todo.size:
            node = self.todo.pop()
            if nodes[node] & 1 and self.met.data[node // BUCKETS] != self.round:
                self.met.data[node // BUCKETS] = self.round
                rank, arc = max(rank, 0), nodes[node + SILENT]
                while arc < nodes[node + BUCKETS]:
                    if nodes[arc + SYMBOL]:
                        rank = max(rank, ranks.get(-nodes[arc + SYMBOL], 0))
                    if -nodes[arc + SYMBOL] != self.barred:
                        self.todo.push(nodes[arc + TARGET])
                    arc += ARC
        return rank

    def _follow(self, text: str) -> bool:
        for place in range(len(text)):
            self._gather(place)
            self._read_at(text, place)
            if not self.ahead.size:
                return False
        return True

    def _read_at(self, text: str, place: int) -> int:
        """Take each symbol that a text may have at a place."""
        if self.reads_any_letter:
            self._read(UNKNOWN, place + 1)
        code = ord(text[place])
        symbol = self.first_symbol.data[code] if code < self.first_symbol.size else 0
        while symbol:
            end = place + self.length.data[symbol]
            if end == place + 1 or self.texts[symbol].startswith(text[place:end]):
                self._read(symbol, end)
            symbol = self.next_symbol.data[symbol]
        return 0

    def _begin_round(self) -> int:
        if self.round == LAST_ROUND:
            self.round = self.met.size = 0
        self.round += 1
        self.met.resize(self.index.nodes.size // BUCKETS + 1, 0)
        return 0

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
        self._begin_round()
        self.todo.push_range(self.here, 0, self.here.size)
        while self.todo.size:
            node = self.todo.pop()
            if (
                not index.nodes.data[node + word] & bit
                or self.met.data[node // BUCKETS] == self.round
            ):
                continue
            self.met.data[node // BUCKETS] = self.round
            arc = index.nodes.data[node + SILENT]
            while arc < index.nodes.data[node + BUCKETS]:
                if (
                    index.nodes.data[arc + word] & bit
                    and -index.nodes.data[arc + SYMBOL] != self.barred
                ):
                    self.todo.push(index.nodes.data[arc + TARGET])
                arc += ARC
            bucket = node + BUCKETS + (symbol & index.nodes.data[node + MASK])
            arc, last = index.nodes.data[bucket], index.nodes.data[bucket + 1]
            while arc < last:
                if index.nodes.data[arc + SYMBOL] == symbol:
                    target = index.nodes.data[arc + TARGET]
                    self.ahead.push(end)
                    self.ahead.push(target if target >= 0 else index.link(arc))
                arc += ARC
        return 0
