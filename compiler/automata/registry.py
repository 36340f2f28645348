"""Hash tables that number things densely, in the order first seen."""

from __future__ import annotations

from morphc.compiler.automata.limits import checkpoint
from morphc.runtime.kernels.ints import Ints

_ODD = 0x5BD1E995


class SequenceRegistry:
    """Numbers sequences of integers: subsets, states' arcs, tuples of states.

    Sequence n is `items[first[n]:first[n + 1]]`. A lookup costs the sequence's length.
    """

    def __init__(self) -> None:
        self.items = Ints()
        self.first = Ints([0])
        self.count = 0
        self._hashed = 0
        self._slots = Ints.filled(2 * 16, -1)  # open addressing: (number, hash) pairs

    def number(self, sequence: Ints) -> int:
        """The sequence's number, which is `count - 1` if it is new."""
        total = sequence.size
        for index in range(sequence.size):  # no step waits for the last, as in a chain of mixes
            term = (sequence.data[index] * _ODD + (index + 1) * 0x2545F491) & 0x7FFFFFFF
            total ^= term * term
        code = _mix(total >> 31, total & 0x7FFFFFFF)
        mask = (self._slots.size >> 1) - 1
        slot = code & mask
        while self._slots.data[2 * slot] >= 0:
            if self._slots.data[2 * slot + 1] == code:
                number = self._slots.data[2 * slot]
                if self._holds(number, sequence):
                    return number
            slot = (slot + 1) & mask
        self._slots.data[2 * slot] = self.count
        self._slots.data[2 * slot + 1] = code
        self._hashed += 1
        if 3 * self._hashed > 2 * mask:
            self._slots = _doubled(self._slots)
        return self.append(sequence)

    def append(self, sequence: Ints) -> int:
        """Number a sequence that the caller knows to be new, and will never ask for."""
        self.items.push_range(sequence, 0, sequence.size)
        self.first.push(self.items.size)
        self.count += 1
        if self.items.size & 0x3FFFF < sequence.size:
            checkpoint(parts=self.items.size)
        return self.count - 1

    def _holds(self, number: int, sequence: Ints) -> bool:
        begin = self.first.data[number]
        if self.first.data[number + 1] - begin != sequence.size:
            return False
        index = 0
        while index < sequence.size and self.items.data[begin + index] == sequence.data[index]:
            index += 1
        return index == sequence.size


class PairRegistry:
    """Numbers pairs, such as labels or a product's states. Pair n is (left[n], right[n])."""

    def __init__(self) -> None:
        self.left = Ints()
        self.right = Ints()
        self.count = 0
        self._slots = Ints.filled(3 * 16, -1)  # (number, left, right), so a hit is one cache miss
        self._mask = 15

    def find(self, left: int, right: int) -> int:
        """The pair's number, or -1 if it has none."""
        return self._slots.data[self._slot(left, right)]

    def number(self, left: int, right: int) -> int:
        """The pair's number, which is `count - 1` if it is new."""
        at = self._slot(left, right)
        if self._slots.data[at] >= 0:
            return self._slots.data[at]
        self.left.push(left)
        self.right.push(right)
        self._fill(at, self.count)
        self.count += 1
        if 3 * self.count > 2 * self._mask:
            self._grow()
        return self.count - 1

    def _slot(self, left: int, right: int) -> int:
        """Where the slot begins that holds the pair, or else the empty one where it belongs."""
        slots = self._slots.data
        slot = _mix(_mix(1, left), right) & self._mask
        while slots[3 * slot] >= 0 and (
            slots[3 * slot + 1] != left or slots[3 * slot + 2] != right
        ):
            slot = (slot + 1) & self._mask
        return 3 * slot

    def _fill(self, at: int, number: int) -> None:
        self._slots.data[at] = number
        self._slots.data[at + 1] = self.left.data[number]
        self._slots.data[at + 2] = self.right.data[number]

    def _grow(self) -> int:
        self._mask = 2 * self._mask + 1
        self._slots.size = 0
        self._slots.resize(3 * (self._mask + 1), -1)
        for number in range(self.count):
            self._fill(self._slot(self.left.data[number], self.right.data[number]), number)
        return 0


class ProductRegistry:
    """Numbers the states of a product, in which each state of a large network meets several.

    State n is (left[n], right[n]). Each left state has a small hash table of its own, because its
    meetings are sought at about the same time and so stay in the processor's cache.
    """

    def __init__(self, left_count: int) -> None:
        self.left = Ints()
        self.right = Ints()
        self.count = 0
        self._table_of = Ints.filled(left_count, 0)
        self._tables = Ints([0, 0, -1])  # each: its mask, its room, its slots; the first is empty

    def number(self, left: int, right: int) -> int:
        """The state's number, which is `count - 1` if it is new."""
        table = self._table_of.data[left]
        at = self._slot(table, right)
        if self._tables.data[at] >= 0:
            return self._tables.data[at]
        if not self._tables.data[table + 1]:
            table = self._table_of.data[left] = self._larger(table)
            at = self._slot(table, right)
        self._tables.data[at] = self.count
        self._tables.data[table + 1] -= 1
        self.left.push(left)
        self.right.push(right)
        self.count += 1
        return self.count - 1

    def _slot(self, table: int, right: int) -> int:
        tables, mask = self._tables.data, self._tables.data[table]
        slot = (right * _ODD >> 20) & mask
        while tables[table + 2 + slot] >= 0 and self.right.data[tables[table + 2 + slot]] != right:
            slot = (slot + 1) & mask
        return table + 2 + slot

    def _larger(self, old: int) -> int:
        old_size = self._tables.data[old] + 1
        table, size = self._tables.size, max(8, 2 * old_size)
        self._tables.resize(table + 2 + size, -1)
        self._tables.data[table] = size - 1
        self._tables.data[table + 1] = size - (size >> 2)
        for at in range(old + 2, old + 2 + old_size):
            number = self._tables.data[at]
            if number >= 0:
                self._tables.data[self._slot(table, self.right.data[number])] = number
                self._tables.data[table + 1] -= 1
        return table


def _mix(code: int, value: int) -> int:
    """A 31-bit hash step that overflows nothing, so C and Python agree."""
    product = (code + value) * _ODD
    return (product ^ (product >> 29)) & 0x7FFFFFFF


def _doubled(slots: Ints) -> Ints:
    larger = Ints.filled(2 * slots.size, -1)
    mask = slots.size - 1
    for old in range(slots.size >> 1):
        if slots.data[2 * old] >= 0:
            slot = slots.data[2 * old + 1] & mask
            while larger.data[2 * slot] >= 0:
                slot = (slot + 1) & mask
            larger.data[2 * slot] = slots.data[2 * old]
            larger.data[2 * slot + 1] = slots.data[2 * old + 1]
    return larger
