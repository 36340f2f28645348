"""The arcs in the two tables of an optimized-lookup file, which `hfstol_tables` describes."""

from __future__ import annotations

import math
import struct

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import IDENTITY, UNKNOWN

NO_SYMBOL = 0xFFFF
IN_TRANSITIONS = 0x80000000
NO_TARGET = 0xFFFFFFFF


class LookupArcs:
    """A place is a row of the index table, or after those, one of the transition table."""

    def __init__(
        self,
        tables: bytes,
        index_rows: int,
        rows: int,
        weighted: bool,
        numbers: Ints,
        symbols: SymbolDirectory,
    ) -> None:
        self.width = 12 if weighted else 8
        if len(tables) < 6 * index_rows + self.width * rows:
            raise IndexError("the tables are shorter than their rows")
        self.tables = tables
        self.index_rows = index_rows
        self.rows = rows
        self.numbers = numbers
        self.symbols = symbols
        self.silent = Ints(map(symbols.is_silent, numbers))
        self.weights: dict[int, int] = {}  # the symbol for the bits of a float
        self.builder = NetworkBuilder()
        self.end = self.builder.add_final()
        self.state_of_place = Ints.filled(index_rows + rows, -1)
        self.taken = Ints.filled(rows, 0)

    def network(self) -> Network:
        self.builder.add_arc(0, 0, 0, self._state(0))
        for row in range(self.index_rows):
            symbol = self._short(6 * row)
            if symbol != NO_SYMBOL and row > symbol:
                first = self._long(6 * row + 2) - IN_TRANSITIONS
                if first >= 0:
                    self._follow(row - 1 - symbol, first, symbol)
        for row in range(self.rows - 1):
            at = self._row(row)
            if self._short(at) == NO_SYMBOL and not self.taken.data[row + 1]:
                self._follow(self.index_rows + row, row + 1, NO_SYMBOL)
        return self.builder.finish()

    def _follow(self, place: int, row: int, wanted: int) -> int:
        """Add a run of rows: those that read a symbol, where flags count as epsilon, or all."""
        while row < self.rows:
            at = self._row(row)
            read, written = self._short(at), self._short(at + 2)
            if read == NO_SYMBOL:
                break
            if read >= self.numbers.size or written >= self.numbers.size:
                raise ValueError("the file is damaged: an arc's symbol is not in its alphabet")
            if wanted != NO_SYMBOL and read != wanted and (wanted or not self.silent.data[read]):
                break
            if self.taken.data[row]:
                if self.silent.data[read]:  # a flag may be listed under its own symbol as well
                    break
                raise ValueError("the file is damaged: two states share an arc")
            self.taken.data[row] = 1
            target = self._long(at + 4)
            if target >= IN_TRANSITIONS:
                target += self.index_rows - IN_TRANSITIONS
            elif target >= self.index_rows:
                target = NO_TARGET
            if target >= self.state_of_place.size:
                raise ValueError("the file is damaged: an arc leads outside it")
            upper, lower = self.numbers.data[written], self.numbers.data[read]
            if (upper == IDENTITY) != (lower == IDENTITY):
                upper, lower = (UNKNOWN, lower) if upper == IDENTITY else (upper, UNKNOWN)
            source = self._weighted(self._state(place), at + 8)
            self.builder.add_arc(source, upper, lower, self._state(target))
            row += 1
        return 0

    def _state(self, place: int) -> int:
        if self.state_of_place.data[place] >= 0:
            return self.state_of_place.data[place]
        state = self.state_of_place.data[place] = self.builder.add_state()
        if place < self.index_rows:
            at, weight_at = 6 * place, 6 * place + 2
            final = self._long(at + 2) != NO_TARGET
        else:
            at = self._row(place - self.index_rows)
            weight_at, final = at + 8, self._long(at + 4) == 1
        if final and self._short(at) == NO_SYMBOL:
            self.builder.add_arc(self._weighted(state, weight_at), 0, 0, self.end)
        return state

    def _weighted(self, state: int, at: int) -> int:
        """The state after the weight that is written at an offset, if there is one."""
        bits = self._long(at) if self.width == 12 else 0
        if not bits:
            return state
        if bits not in self.weights:
            (weight,) = struct.unpack_from("<f", self.tables, at)
            if not math.isfinite(weight):
                raise ValueError("a weight is not a finite number")
            self.weights[bits] = self.symbols.weight(float(f"{weight:.7g}")) if weight else 0
        after = self.builder.add_state()
        self.builder.add_arc(state, self.weights[bits], self.weights[bits], after)
        return after

    def _row(self, row: int) -> int:
        return 6 * self.index_rows + self.width * row

    def _short(self, at: int) -> int:
        low, high = self.tables[at], self.tables[at + 1]
        return low | high << 8

    def _long(self, at: int) -> int:
        high = self._short(at + 2)
        return self._short(at) | high << 16
