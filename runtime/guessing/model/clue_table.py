"""Clues are hashes of what can be seen. This finds the common ones, and numbers them."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints


class ClueTable:
    """Open addressing. A slot is a clue, a number from 1 up, and who was last counted for it."""

    def __init__(self) -> None:
        self.slots = Ints.filled(4 * 256, 0)
        self.size = 0

    def mix(self, first: int, second: int) -> int:
        """A hash of two numbers of 31 bits, itself of 31 bits."""
        wide = first
        wide = (wide * 1_540_483_477 + second + 1) & 0x7FFFFFFF
        wide = (wide ^ (wide >> 15)) * 2_146_121_005
        return (wide >> 19) & 0x7FFFFFFF

    def _slot(self, clue: int) -> int:
        slots, mask = self.slots.data, self.slots.size - 4
        slot = clue & mask
        while slots[slot + 1] and slots[slot] != clue:
            slot = (slot + 4) & mask
        return slot

    def _claim(self, clue: int) -> int:
        if 8 * self.size >= self.slots.size:
            old = self.slots
            self.slots = Ints.filled(2 * old.size, 0)
            for at in range(0, old.size, 4):
                if old.data[at + 1]:
                    slot = self._slot(old.data[at])
                    for index in range(3):
                        self.slots.data[slot + index] = old.data[at + index]
        slot = self._slot(clue)
        self.size += not self.slots.data[slot + 1]
        self.slots.data[slot] = clue
        return slot

    def count(self, clues: Ints, witness: int) -> int:
        """Count clues once for each witness. Witnesses are numbered from 1, and come in order."""
        for index in range(clues.size):
            slot = self._claim(clues.data[index])
            self.slots.data[slot + 1] += self.slots.data[slot + 2] != witness
            self.slots.data[slot + 2] = witness
        return 0

    def commonest(self, least: int, most: int) -> Ints:
        """At most so many of the clues that had at least so many witnesses."""
        slots = self.slots.data
        counted = []
        for at in range(0, self.slots.size, 4):
            if slots[at + 1] >= least:
                counted.append((-slots[at + 1], slots[at]))
        return Ints([clue for _, clue in sorted(counted)[:most]])

    def number(self, clues: Ints) -> int:
        """Forget the counts, and know just these clues, by their places."""
        self.slots, self.size = Ints.filled(4 * 256, 0), 0
        for index in range(clues.size):
            slot = self._claim(clues.data[index])
            self.slots.data[slot + 1] = index + 1
        return 0

    def find(self, clue: int) -> int:
        """A clue's place, or -1."""
        return self.slots.data[self._slot(clue) + 1] - 1
