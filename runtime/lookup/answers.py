"""The results of a batch of inputs, gathered without making a Python object for any."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.result import Result
from morphc.runtime.store.alphabet import WEIGHT_UNIT, Alphabet

# A record: where its output and its upper side lie in their pools, and its weight in two halves.
TEXT, TEXT_END, UPPER, UPPER_END, HEAVY, LIGHT, RECORD = 0, 1, 2, 3, 4, 5, 6
HALF = 30  # bits


class Answers:
    """The results of some inputs: for each, those with distinct outputs, by weight and output."""

    def __init__(self, alphabet: Alphabet, generating: bool) -> None:
        self.alphabet = alphabet
        self.generating = generating
        self.most = 0  # records kept for an input, or 0 for all
        self.letters = Ints()  # the pool of outputs
        self.uppers = Ints()  # the pool of upper sides
        self.records = Ints()
        self.order = Ints()  # records, input by input
        self.first = Ints([0])  # input i has order[first[i]:first[i + 1]]
        self.lines = Ints()

    def clear(self) -> None:
        self.letters.size = self.uppers.size = self.records.size = self.order.size = 0
        self.first.size = 1

    def end_input(self) -> int:
        return self.first.push(self.order.size)

    def add(self, letters: Ints, uppers: Ints, weight: int) -> int:
        """Take a path's output as a result; give how many this input has."""
        new = self.records.size
        self.records.resize(new + RECORD, 0)
        records = self.records.data
        records[new + TEXT], records[new + UPPER] = self.letters.size, self.uppers.size
        self.letters.push_range(letters, 0, letters.size)
        if uppers.size:
            self.uppers.push_range(uppers, 0, uppers.size)
        records[new + TEXT_END], records[new + UPPER_END] = self.letters.size, self.uppers.size
        records[new + HEAVY], records[new + LIGHT] = weight >> HALF, weight & ((1 << HALF) - 1)
        begin = self.first.data[self.first.size - 1]
        hole = self._find_text(begin, new)
        if hole == self.order.size and (not self.most or hole - begin < self.most):
            self.order.push(new)
        elif not self._precedes(new, self.order.data[min(hole, self.order.size - 1)]):
            self.letters.size, self.uppers.size = records[new + TEXT], records[new + UPPER]
            self.records.size = new
            return self.order.size - begin
        hole = min(hole, self.order.size - 1)  # if there is no room, the last gives way
        low, high = begin, hole
        while low < high:
            middle = (low + high) >> 1
            if self._precedes(new, self.order.data[middle]):
                high = middle
            else:
                low = middle + 1
        while hole > low:
            self.order.data[hole] = self.order.data[hole - 1]
            hole -= 1
        self.order.data[hole] = new
        return self.order.size - begin

    def _find_text(self, low: int, record: int) -> int:
        """Where the input has a record with the same output, or else the end of its records."""
        order, high = self.order.data, self.order.size
        if low < high and self._weight(order[low]) == self._weight(order[high - 1]):
            while high - low > 1:  # they are sorted by output alone
                middle = (low + high) >> 1
                if self._compare_texts(order[middle], record) > 0:
                    high = middle
                else:
                    low = middle
        while low < high and self._compare_texts(order[low], record):
            low += 1
        return low if low < high else self.order.size

    def _weight(self, record: int) -> int:
        heavy = self.records.data[record + HEAVY]
        return heavy * (1 << HALF) + self.records.data[record + LIGHT]

    def _precedes(self, one: int, other: int) -> bool:
        if self._weight(one) != self._weight(other):
            return self._weight(one) < self._weight(other)
        return self._compare_texts(one, other) < 0

    def _compare_texts(self, one: int, other: int) -> int:
        records, letters = self.records.data, self.letters.data
        left, right = records[one + TEXT], records[other + TEXT]
        while left < records[one + TEXT_END] and right < records[other + TEXT_END]:
            if letters[left] != letters[right]:
                return letters[left] - letters[right]
            left += 1
            right += 1
        return (records[one + TEXT_END] - left) - (records[other + TEXT_END] - right)

    def results(self, index: int, text: str) -> list[Result]:
        """The results of the input at `index`, which was `text`."""
        found = []
        records = self.records.data
        for place in range(self.first.data[index], self.first.data[index + 1]):
            record = self.order.data[place]
            output = self.letters.text(records[record + TEXT], records[record + TEXT_END])
            result = Result.__new__(Result)
            result._word = output if self.generating else text
            result._analysis = text if self.generating else output
            result._weight = float(self._weight(record)) / WEIGHT_UNIT
            result._symbols = self.uppers.pack(records[record + UPPER], records[record + UPPER_END])
            result._alphabet = self.alphabet
            result._parts = None
            result._guess = False
            found.append(result)
        return found

    def write(self, index: int, inputs: Ints, begin: int, end: int) -> int:
        """Add to `lines` what the command prints for the input at `index`, given its letters."""
        records = self.records.data
        for place in range(self.first.data[index], self.first.data[index + 1]):
            record = self.order.data[place]
            self.lines.push_range(inputs, begin, end)
            self.lines.push(ord("\t"))
            self.lines.push_range(self.letters, records[record + TEXT], records[record + TEXT_END])
            self.lines.push(ord("\n"))
        if self.first.data[index] == self.first.data[index + 1] and begin < end:
            self.lines.push_range(inputs, begin, end)
            self.lines.push(ord("\t"))
            self.lines.push(ord("+"))
            self.lines.push(ord("?"))
            self.lines.push(ord("\n"))
        return self.lines.push(ord("\n"))
