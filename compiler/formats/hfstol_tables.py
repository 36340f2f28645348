"""The two tables of HFST's optimized-lookup format.

The transition table has, for each state, a row that tells whether it is final, and then its arcs
by input symbol, with flags among the epsilons. A state that reads several symbols, and the start,
is entered through the index table instead: at its place comes its finality, and at that place
plus 1 plus a symbol, the symbol and its first arc. States interleave there.
"""

from __future__ import annotations

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network, arc_sources, group_by
from morphc.runtime.kernels.ints import Ints

NONE = -1  # all bits set: no symbol, no target, not final
FREE = -2
IN_TRANSITIONS = -0x7FFFFFFF - 1  # the top bit of a target
PATIENCE = 2000  # how far behind the table's end a state still looks for gaps


class LookupTables:
    """`numbers` renumbers the symbols: inputs below `input_count`, then `flag_count` flags."""

    def __init__(
        self,
        network: Network,
        numbers: Ints,
        weights: Ints,
        input_count: int,
        flag_count: int,
        weighted: bool,
    ) -> None:
        if max(network.symbols(), default=0) >= min(len(numbers), len(weights)):
            raise IndexError("a symbol has no number")
        self.network = network
        self.numbers = numbers
        self.weights = weights  # for each symbol, the bits of a float
        self.input_count = input_count
        self.flags_end = input_count + flag_count
        self.weighted = weighted
        self.arcs = Ints()  # in the order of the transition table
        self.address = Ints()  # for each state
        self.index_symbol = Ints()
        self.index_target = Ints()
        self.first_free = 0
        self.keys = Ints()  # what the state at hand reads…
        self.rows = Ints()  # …and the row of its first arc for each

    def write(self) -> tuple[bytearray, bytearray]:
        self._sort_arcs()
        for state in range(self.network.final.size):
            self._place(state)
            if state & 0xFFF == 0:
                checkpoint()
        # Lookup may try any input symbol from the last state's place.
        self._extend_index(self.index_symbol.size + self.flags_end + 1)
        index = bytearray(6 * self.index_symbol.size)
        for row in range(self.index_symbol.size):
            _put(index, 6 * row, max(self.index_symbol.data[row], NONE), 2)
            _put(index, 6 * row + 2, self.index_target.data[row], 4)
        return index, self._transitions()

    def _sort_arcs(self) -> None:
        network = self.network
        keys, states = Ints(), Ints()
        for arc in range(network.target.size):
            number = self.numbers.data[network.lower.data[arc]]
            keys.push(self.flags_end + number if 0 < number < self.input_count else number)
        by_key = group_by(keys, 2 * self.flags_end, Ints())
        sources = arc_sources(network)
        for index in range(by_key.size):
            states.push(sources.data[by_key.data[index]])
        order = group_by(states, network.final.size, Ints())
        for index in range(order.size):
            self.arcs.push(by_key.data[order.data[index]])

    def _place(self, state: int) -> int:
        network = self.network
        self.keys.size = self.rows.size = 0
        for index in range(network.first.data[state], network.first.data[state + 1]):
            key = self.numbers.data[network.lower.data[self.arcs.data[index]]]
            if key >= self.input_count:
                key = 0
            if not self.keys.size or self.keys.data[self.keys.size - 1] != key:
                self.keys.push(key)
                self.rows.push(index + state + 1)
        if state and self.keys.size <= 1:
            self.address.push(IN_TRANSITIONS + network.first.data[state] + state)
            return 0
        place = self._find_gap()
        self.address.push(place)
        self.index_symbol.data[place] = NONE
        if network.final.data[state]:
            self.index_target.data[place] = 0 if self.weighted else 1
        for index in range(self.keys.size):
            row = place + 1 + self.keys.data[index]
            self.index_symbol.data[row] = self.keys.data[index]
            self.index_target.data[row] = IN_TRANSITIONS + self.rows.data[index]
        return 0

    def _find_gap(self) -> int:
        """The first place where the state at hand fits between the others."""
        place = max(self.first_free, self.index_symbol.size - self.input_count - PATIENCE)
        while place < self.index_symbol.size and self.index_symbol.data[place] != FREE:
            place += 1
        self.first_free = place
        while True:
            self._extend_index(place + self.input_count + 1)
            if self.index_symbol.data[place] == FREE:
                index = 0
                while (
                    index < self.keys.size
                    and self.index_symbol.data[place + 1 + self.keys.data[index]] == FREE
                ):
                    index += 1
                if index == self.keys.size:
                    return place
            place += 1

    def _extend_index(self, size: int) -> int:
        if size > self.index_symbol.size:
            self.index_symbol.resize(size, FREE)
            self.index_target.resize(size, NONE)
        return 0

    def _transitions(self) -> bytearray:
        network = self.network
        rows = network.target.size + network.final.size + 1  # the last row stops a scan
        table = bytearray(rows * (12 if self.weighted else 8))
        at = 0
        for state in range(network.final.size):
            at = self._row(table, at, NONE, NONE, 1 if network.final.data[state] else NONE, 0)
            for index in range(network.first.data[state], network.first.data[state + 1]):
                arc = self.arcs.data[index]
                read = self.numbers.data[network.lower.data[arc]]
                written = self.numbers.data[network.upper.data[arc]]
                if self.input_count <= written < self.flags_end:
                    written = 0
                if read >= self.input_count and not written:
                    written = read
                target = self.address.data[network.target.data[arc]]
                weight = self.weights.data[network.upper.data[arc]]
                at = self._row(table, at, read, written, target, weight)
        self._row(table, at, NONE, NONE, NONE, 0)
        return table

    def _row(
        self, table: bytearray, at: int, read: int, written: int, target: int, weight: int
    ) -> int:
        _put(table, at, read, 2)
        _put(table, at + 2, written, 2)
        _put(table, at + 4, target, 4)
        if not self.weighted:
            return at + 8
        _put(table, at + 8, weight, 4)
        return at + 12


def _put(table: bytearray, at: int, value: int, size: int) -> int:
    for byte in range(size):
        table[at + byte] = (value >> (8 * byte)) & 0xFF
    return 0
