"""The features of a model, which are hashes of what can be seen."""

from __future__ import annotations

import zlib

from morphc.runtime.kernels.ints import Ints


def feature_of(text: str) -> int:
    return zlib.crc32(text.encode("utf-8", "surrogatepass")) >> 1


class FeatureTable:
    """A hash table that first counts features, and then numbers the common ones.

    A slot holds a feature, a number from 1 up, and the group that was last counted for it.
    """

    def __init__(self) -> None:
        self.slots = Ints.filled(4 * 256, 0)
        self.size = 0

    def mix(self, first: int, second: int) -> int:
        """A hash of two numbers of 31 bits, itself of 31 bits."""
        wide = first
        wide = (wide * 1_540_483_477 + second + 1) & 0x7FFFFFFF
        wide = (wide ^ (wide >> 15)) * 2_146_121_005
        return (wide >> 19) & 0x7FFFFFFF

    def _slot(self, feature: int) -> int:
        slots, mask = self.slots.data, self.slots.size - 4
        slot = feature & mask
        while slots[slot + 1] and slots[slot] != feature:
            slot = (slot + 4) & mask
        return slot

    def _claim(self, feature: int) -> int:
        if 8 * self.size >= self.slots.size:
            old = self.slots
            self.slots = Ints.filled(2 * old.size, 0)
            for at in range(0, old.size, 4):
                if old.data[at + 1]:
                    slot = self._slot(old.data[at])
                    for index in range(3):
                        self.slots.data[slot + index] = old.data[at + index]
        slot = self._slot(feature)
        self.size += not self.slots.data[slot + 1]
        self.slots.data[slot] = feature
        return slot

    def count(self, features: Ints, group: int) -> int:
        """Count features once for each group. Groups are numbered from 1, and come in order."""
        for index in range(features.size):
            slot = self._claim(features.data[index])
            self.slots.data[slot + 1] += self.slots.data[slot + 2] != group
            self.slots.data[slot + 2] = group
        return 0

    def commonest(self, least: int, most: int) -> Ints:
        """At most so many of the features that had at least so many groups."""
        slots = self.slots.data
        counted = []
        for at in range(0, self.slots.size, 4):
            if slots[at + 1] >= least:
                counted.append((-slots[at + 1], slots[at]))
        return Ints([feature for _, feature in sorted(counted)[:most]])

    def number(self, features: Ints) -> int:
        """Forget the counts, and know just these features, by their places."""
        room = 4 * 256
        while room <= 8 * features.size:
            room *= 2
        self.slots, self.size = Ints.filled(room, 0), 0
        for index in range(features.size):
            slot = self._claim(features.data[index])
            self.slots.data[slot + 1] = index + 1
        return 0

    def find(self, feature: int) -> int:
        """A feature's place, or -1."""
        return self.slots.data[self._slot(feature) + 1] - 1
