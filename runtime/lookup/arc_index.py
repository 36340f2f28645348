"""The network as seen from one side, indexed a state at a time as lookups reach it.

The index is kept out of the file, so the file stays small and opening it costs nothing.
"""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.lookup.lookahead import Lookahead
from morphc.runtime.lookup.nodes import (
    ARC,
    ARCS,
    BITS,
    FINAL,
    LABEL,
    NEVER,
    READING_END,
    SILENT_END,
    SYMBOL,
    TARGET,
)
from morphc.runtime.store.format import FstFile
from morphc.runtime.store.tokenizer import Tokenizer
from morphc.runtime.symbols import IDENTITY, RESERVED, UNKNOWN


class ArcIndex:
    """Reading arcs are sorted by symbol. Not safe between threads: each walker has its own."""

    def __init__(self, file: FstFile, generating: bool) -> None:
        automaton, alphabet = file.automaton, file.alphabet
        self.automaton = automaton
        self.flags = file.flags
        self.reads = Ints()  # each label's symbol; if silent, minus its flag or 0
        read: set[int] = set()
        for pair in automaton.pairs():
            symbol = pair[0 if generating else 1]
            if alphabet.texts[symbol]:
                symbol = UNKNOWN if symbol == IDENTITY else symbol
                read.add(symbol)
            else:
                symbol = -symbol if self.flags.feature[symbol] >= 0 else 0
            self.reads.push(symbol)
        if UNKNOWN in read:
            # To tell what is unknown, the tokenizer must know every symbol that is not.
            read.update([s for s in range(RESERVED, len(alphabet.texts)) if alphabet.texts[s]])
        symbols = sorted(read - {UNKNOWN})
        self.tokenizer = Tokenizer(alphabet.texts, symbols, file.longest_match)
        self.word_of_symbol = Ints.filled(len(alphabet.texts), 0)  # its place in a bit set
        self.bit_of_symbol = Ints.filled(len(alphabet.texts), 1)
        self._share_out_bits([UNKNOWN, *symbols])
        self.generating = generating
        if generating:
            bits = [self.bit_of_symbol[symbol] if symbol > 0 else 0 for symbol in self.reads]
            self.lookahead = Lookahead(automaton, Ints(bits))
        self.node_of_state = Ints.filled(automaton.state_count, -1)
        self.nodes = Ints()
        self.fresh = Ints()  # the nodes being added
        self.room = Ints.filled(len(alphabet.texts), 0)  # all 0 between calls of `_add`
        self.used = Ints()  # where `room` is not 0

    def _share_out_bits(self, symbols: list[int]) -> None:
        """Symbols that can be read at the same place share a bit, so one test serves them all."""
        numbers: dict[int, int] = {}
        for symbol in symbols:
            shortest = symbol
            while self.tokenizer.shorter.data[shortest]:
                shortest = self.tokenizer.shorter.data[shortest]
            number = 1 + numbers.setdefault(shortest, len(numbers)) % (SILENT_END * BITS - 1)
            self.word_of_symbol.data[symbol] = number // BITS
            self.bit_of_symbol.data[symbol] = 1 << (number % BITS)

    def node(self, state: int) -> int:
        """A state's node. Adding it adds all that its silent arcs lead to, and moves `nodes`."""
        if self.node_of_state.data[state] < 0:
            self.fresh.size = 0
            self._add(state)
            done = 0
            while done < self.fresh.size:
                self._link_silent_arcs(self.fresh.data[done])
                done += 1
            while self._spread_bits():
                pass
        return self.node_of_state.data[state]

    def _add(self, state: int) -> int:
        begin, end = self.automaton.first_arc(state), self.automaton.first_arc(state + 1)
        node = self.node_of_state.data[state] = self.nodes.size
        self.fresh.push(node)
        self.nodes.resize(node + ARCS + ARC * (end - begin), 0)
        nodes, room = self.nodes.data, self.room.data
        nodes[node] = nodes[node + FINAL] = self.automaton.states.get(state) & 1
        nodes[node + READING_END] = self.nodes.size
        nodes[node + SILENT_END] = self._make_room(begin, end, node + ARCS)
        for arc in range(begin, end):
            label = self.automaton.labels.get(arc)
            symbol = max(self.reads.data[label], 0)
            at = room[symbol]
            room[symbol] += ARC
            nodes[at + SYMBOL] = symbol if symbol else -self.reads.data[label]
            nodes[at + LABEL] = label
            nodes[at + TARGET] = ~self.automaton.targets.get(arc)
            if symbol:
                nodes[node + self.word_of_symbol.data[symbol]] |= self.bit_of_symbol.data[symbol]
        while self.used.size:
            room[self.used.pop()] = 0
        return 0

    def _make_room(self, begin: int, end: int, at: int) -> int:
        """Counting sort: set where each symbol's arcs go, and give the end of the silent ones."""
        room = self.room.data
        for arc in range(begin, end):
            symbol = max(self.reads.data[self.automaton.labels.get(arc)], 0)
            if not room[symbol]:
                self.used.push(symbol)
            room[symbol] += ARC
        silent_end = at + room[0]
        self.used.sort_from(0)
        for index in range(self.used.size):
            size = room[self.used.data[index]]
            room[self.used.data[index]] = at
            at += size
        return silent_end

    def _link_silent_arcs(self, node: int) -> int:
        arc = node + ARCS
        while arc < self.nodes.data[node + SILENT_END]:
            state = ~self.nodes.data[arc + TARGET]
            if self.node_of_state.data[state] < 0:
                self._add(state)
            target = self.nodes.data[arc + TARGET] = self.node_of_state.data[state]
            if self.generating:
                self.nodes.data[target + NEVER] = ~self.lookahead.of(state)
            arc += ARC
        return 0

    def _spread_bits(self) -> bool:
        """Give each fresh node what its silent arcs' targets can read; True if that added any."""
        nodes = self.nodes.data
        added = 0
        for index in range(self.fresh.size - 1, -1, -1):
            node = self.fresh.data[index]
            arc = node + ARCS
            while arc < nodes[node + SILENT_END]:
                for word in range(SILENT_END):
                    added |= nodes[nodes[arc + TARGET] + word] & ~nodes[node + word]
                    nodes[node + word] |= nodes[nodes[arc + TARGET] + word]
                arc += ARC
        return added != 0
