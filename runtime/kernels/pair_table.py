"""A hash table from two integers to one, which makes no Python object."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints


class PairTable:
    """A hash table from two integers to one, with open addressing.

    Keys and values are 0 or more.
    """

    def __init__(self) -> None:
        self.slots = Ints.filled(3 * 64, -1)  # the two keys and the value of each
        self.mask = 63
        self.count = 0

    def get(self, first: int, second: int) -> int:
        """The value, or -1."""
        return self.slots.data[self._slot(first, second) + 2]

    def add(self, first: int, second: int, value: int) -> int:
        """The keys must be new."""
        if 4 * self.count > 3 * self.mask:
            old = self.slots
            self.slots, self.mask, self.count = Ints.filled(2 * old.size, -1), 2 * self.mask + 1, 0
            for at in range(0, old.size, 3):
                if old.data[at] >= 0:
                    self.add(old.data[at], old.data[at + 1], old.data[at + 2])
        at = self._slot(first, second)
        self.slots.data[at], self.slots.data[at + 1], self.slots.data[at + 2] = first, second, value
        self.count += 1
        return 0

    def _slot(self, first: int, second: int) -> int:
        slots = self.slots.data
        mixed = (first * 0x2545F491 + second) & 0x7FFFFFFF
        slot = (mixed * 0x5BD1E995 >> 20) & self.mask
        while slots[3 * slot] >= 0 and (slots[3 * slot] != first or slots[3 * slot + 1] != second):
            slot = (slot + 1) & self.mask
        return 3 * slot
