"""The stored network, read in place from the bytes of a `.fst`."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints

UNREACHABLE = 0x3FFFFFFF
_MOST_NUMBERS = 1 << 28  # in one column, so that no index derived from one overflows


def width_for(largest: int) -> int:
    """How many bytes each number of a column takes."""
    return max(1, (largest.bit_length() + 7) // 8)


def pack_column(numbers: Ints, width: int) -> bytes:
    packed = bytearray(numbers.size * width)
    at = 0
    for index in range(numbers.size):
        for byte in range(width):
            packed[at] = (numbers.data[index] >> (8 * byte)) & 0xFF
            at += 1
    return bytes(packed)


class Column:
    """`count` little-endian numbers of `width` bytes each, at `begin` in a file's bytes."""

    def __init__(self, file: bytes, begin: int, count: int, width: int) -> None:
        # Every read takes four bytes, so three more must follow the last number.
        if not (1 <= width <= 4 and begin >= 0 and 0 <= count < _MOST_NUMBERS):
            raise ValueError("a table has an impossible size")
        self.end = begin + count * width
        if self.end + 3 > len(file):
            raise ValueError("a table runs past the end of the file")
        self.file = file  # keeps `data` alive
        self.data = file
        self.begin = begin
        self.count = count
        self.width = width
        self.mask = 0x7FFFFFFF if width == 4 else (1 << (8 * width)) - 1

    def get(self, index: int) -> int:
        at = self.begin + index * self.width
        return self.mask & (
            self.data[at]
            | self.data[at + 1] << 8
            | self.data[at + 2] << 16
            | self.data[at + 3] << 24
        )

    def is_below(self, bound: int) -> bool:
        largest = -1
        for index in range(self.count):
            largest = max(largest, self.get(index))
        return largest < bound


class Automaton:
    """A stored transducer, made only from columns in which every index is within bounds.

    State 0 is the start. Each arc has a label, and each label an upper and a lower symbol.
    """

    def __init__(
        self,
        symbol_count: int,
        uppers: Column,
        lowers: Column,
        states: Column,
        labels: Column,
        targets: Column,
    ) -> None:
        self.uppers = uppers  # of each label
        self.lowers = lowers
        # Twice each state's first arc, plus 1 if it is final; one more ends the last state.
        self.states = states
        self.labels = labels  # of each arc
        self.targets = targets
        self.state_count = self.states.count - 1
        self.arc_count = self.labels.count
        self.label_count = self.uppers.count
        if not (
            self.state_count > 0
            and self.uppers.count == self.lowers.count
            and self.labels.count == self.targets.count
            and self.uppers.is_below(symbol_count)
            and self.lowers.is_below(symbol_count)
            and self.labels.is_below(self.label_count)
            and self.targets.is_below(self.state_count)
            and self._arcs_are_in_order()
        ):
            raise ValueError("its network points outside itself")

    def _arcs_are_in_order(self) -> bool:
        end = 0
        for state in range(self.state_count + 1):
            begin, end = end, self.states.get(state) >> 1
            if begin > end:
                return False
        return self.first_arc(0) == 0 and end == self.arc_count

    def first_arc(self, state: int) -> int:
        return self.states.get(state) >> 1

    def is_final(self, state: int) -> bool:
        return self.states.get(self._checked(state)) & 1 == 1

    def arcs(self, state: int) -> list[tuple[int, int, int]]:
        """The (upper, lower, target) of each arc that leaves a state."""
        found = []
        for arc in range(self.first_arc(self._checked(state)), self.first_arc(state + 1)):
            label = self.labels.get(arc)
            found.append((self.uppers.get(label), self.lowers.get(label), self.targets.get(arc)))
        return found

    def pairs(self) -> list[tuple[int, int]]:
        """The (upper, lower) of each label."""
        return [
            (self.uppers.get(label), self.lowers.get(label)) for label in range(self.label_count)
        ]

    def has_label(self, upper: int, lower: int) -> bool:
        for label in range(self.label_count):
            if self.uppers.get(label) == upper and self.lowers.get(label) == lower:
                return True
        return False

    def _checked(self, state: int) -> int:
        if not 0 <= state < self.state_count:
            raise IndexError(state)
        return state

    def count_finals(self) -> int:
        count = 0
        for state in range(self.state_count):
            count += self.states.get(state) & 1
        return count

    def is_cyclic(self) -> bool:
        """Whether any state is left after removing, again and again, those that no arc enters."""
        entering = Ints.filled(self.state_count, 0)
        for arc in range(self.arc_count):
            entering.data[self.targets.get(arc)] += 1
        free = Ints()
        for state in range(self.state_count):
            if not entering.data[state]:
                free.push(state)
        removed = 0
        while free.size:
            state = free.pop()
            removed += 1
            for arc in range(self.first_arc(state), self.first_arc(state + 1)):
                target = self.targets.get(arc)
                entering.data[target] -= 1
                if not entering.data[target]:
                    free.push(target)
        return removed < self.state_count

    def distances(self, costs: Ints) -> Ints:
        """The least cost from each state to a final one, given each label's; flags aside."""
        if costs.size != self.label_count or min(costs, default=0) < 0:
            raise ValueError("each label needs a cost of 0 or more")
        least = Ints.filled(self.state_count, UNREACHABLE)
        changed = True
        # States are numbered from the start outwards, so a few backward sweeps settle it.
        while changed:
            changed = False
            for state in range(self.state_count - 1, -1, -1):
                cost = 0 if self.states.get(state) & 1 else least.data[state]
                for arc in range(self.first_arc(state), self.first_arc(state + 1)):
                    onward = least.data[self.targets.get(arc)]
                    cost = min(cost, onward + costs.data[self.labels.get(arc)])
                if cost < least.data[state]:
                    least.data[state] = cost
                    changed = True
        return least
