"""Hash tables that number things densely, in the order first seen."""

from __future__ import annotations

from morphc.compiler.automata.limits import checkpoint
from morphc.runtime.kernels.ints import Ints


class SequenceRegistry:
    """Numbers sequences of integers: subsets, states' arcs, tuples of states.

    Sequence n is `items[first[n]:first[n + 1]]`. A lookup costs the sequence's length.
    """

    def __init__(self) -> None:
        self.items = Ints()
        self.first = Ints([0])
        self.count = 0
        self._slots = Ints.filled(2 * 16, -1)  # open addressing: (number, hash) pairs

    def number(self, sequence: Ints) -> int:
        """The sequence's number, which is `count - 1` if it is new."""
        code = sequence.size
        for index in range(sequence.size):
            code = _mix(code, sequence.data[index])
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
        self.items.push_range(sequence, 0, sequence.size)
        self.first.push(self.items.size)
        self.count += 1
        if self.items.size & 0x3FFFF < sequence.size:
            checkpoint(parts=self.items.size)
        if 3 * self.count > 2 * mask:
            self._slots = _doubled(self._slots)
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
        self._slots = Ints.filled(2 * 16, -1)

    def find(self, left: int, right: int) -> int:
        """The pair's number, or -1 if it has none."""
        return self._slots.data[2 * self._slot(left, right, _mix(_mix(1, left), right))]

    def number(self, left: int, right: int) -> int:
        """The pair's number, which is `count - 1` if it is new."""
        code = _mix(_mix(1, left), right)
        slot = self._slot(left, right, code)
        if self._slots.data[2 * slot] >= 0:
            return self._slots.data[2 * slot]
        self._slots.data[2 * slot] = self.count
        self._slots.data[2 * slot + 1] = code
        self.left.push(left)
        self.right.push(right)
        self.count += 1
        if 3 * self.count >= self._slots.size:
            self._slots = _doubled(self._slots)
        return self.count - 1

    def _slot(self, left: int, right: int, code: int) -> int:
        """The slot that holds the pair, or else the empty one where it belongs."""
        mask = (self._slots.size >> 1) - 1
        slot = code & mask
        while self._slots.data[2 * slot] >= 0:
            if self._slots.data[2 * slot + 1] == code:
                number = self._slots.data[2 * slot]
                if self.left.data[number] == left and self.right.data[number] == right:
                    break
            slot = (slot + 1) & mask
        return slot


def _mix(code: int, value: int) -> int:
    """A 31-bit hash step that overflows nothing, so C and Python agree."""
    product = (code + value) * 0x5BD1E995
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
