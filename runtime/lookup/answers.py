"""The results of a batch of inputs, gathered without making a Python object for any."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.result import Result
from morphc.runtime.store.alphabet import WEIGHT_UNIT, Alphabet

try:
    import cython  # type: ignore[import-untyped]
except ImportError:
    from morphc.runtime.kernels import uncompiled as cython

if not cython.compiled:
    from morphc.runtime.lookup.nodes import HALF, copy_letters

    # A record: where its output and its upper side lie in their pools, and its weight in halves.
    TEXT, TEXT_END, UPPER, UPPER_END, HEAVY, LIGHT, RECORD = range(7)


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
        self.encoded = Ints()  # holds bytes
        self.byte_count = 0
        self.unknown = Ints(b"+?")  # what is printed for no result

    def clear(self) -> None:
        self.letters.size = self.uppers.size = self.records.size = self.order.size = 0
        self.first.size = 1

    def end_input(self) -> int:
        return self.first.push(self.order.size)

    def add(self, letters: Ints, uppers: Ints, weight: int) -> int:
        """Take a path's output as a result; give how many this input has."""
        new, size = self.records.size, self.letters.size
        if new + RECORD > self.records.capacity or size + letters.size > self.letters.capacity:
            self.records.reserve(new + RECORD)
            self.letters.reserve(size + letters.size)
        records = self.records.data
        records[new + TEXT], records[new + UPPER] = size, self.uppers.size
        records[new + TEXT_END] = copy_letters(
            self.letters.data, size, letters.data, 0, letters.size
        )
        records[new + UPPER_END] = self.uppers.size + uppers.size
        records[new + HEAVY], records[new + LIGHT] = weight >> HALF, weight & ((1 << HALF) - 1)
        begin = self.first.data[self.first.size - 1]
        place = self._place_for(new, begin)
        if place < 0:
            return self.order.size - begin
        hole = self._find_text(new, begin)
        if hole == self.order.size and (not self.most or hole - begin < self.most):
            self.order.push(new)
        hole = min(hole, self.order.size - 1)  # if there is no room, the last gives way
        if hole < place:
            return self.order.size - begin
        while hole > place:
            self.order.data[hole] = self.order.data[hole - 1]
            hole -= 1
        self.order.data[hole] = new
        self.records.size, self.letters.size = new + RECORD, records[new + TEXT_END]
        if uppers.size:
            self.uppers.push_range(uppers, 0, uppers.size)
        return self.order.size - begin

    def _place_for(self, record: int, low: int) -> int:
        """Where a record belongs among those from `low` on; -1 if one of them is its equal."""
        high = self.order.size
        while low < high:
            middle = (low + high) >> 1
            other = self.order.data[middle]
            excess = self._weight(record) - self._weight(other)
            if not excess:
                excess = self._compare_texts(record, other)
            if not excess:
                return -1
            if excess < 0:
                high = middle
            else:
                low = middle + 1
        return low

    def _find_text(self, record: int, low: int) -> int:
        """Where the input has the same output at another weight, or else the end of its records."""
        order, high, weight = self.order.data, self.order.size, self._weight(record)
        if low < high and self._weight(order[low]) == weight == self._weight(order[high - 1]):
            return high
        while low < high and self._compare_texts(order[low], record):
            low += 1
        return low

    def _weight(self, record: int) -> int:
        heavy = self.records.data[record + HEAVY]
        return heavy * (1 << HALF) + self.records.data[record + LIGHT]

    def _compare_texts(self, one: int, other: int) -> int:
        records, letters = self.records.data, self.letters.data
        left, right = records[one + TEXT], records[other + TEXT]
        size, other_size = records[one + TEXT_END] - left, records[other + TEXT_END] - right
        for index in range(min(size, other_size)):
            if letters[left + index] != letters[right + index]:
                return letters[left + index] - letters[right + index]
        return size - other_size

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
            text, text_end = records[record + TEXT], records[record + TEXT_END]
            self._write_field(inputs, begin, end, ord("\t"))
            self._write_field(self.letters, text, text_end, ord("\n"))
        if self.first.data[index] == self.first.data[index + 1] and begin < end:
            self._write_field(inputs, begin, end, ord("\t"))
            self._write_field(self.unknown, 0, self.unknown.size, ord("\n"))
        return self.lines.push(ord("\n"))

    def encode_lines(self) -> int:
        """Put `lines` into `encoded` as UTF-8, which unlike Python's encoder needs no GIL."""
        self.encoded.reserve(self.lines.size + 1)
        if cython.compiled:
            units = cython.cast(cython.p_uchar, self.encoded.data)
        else:
            units = self.encoded.data.cast("B")
        letters, size = self.lines.data, 0
        for index in range(self.lines.size):
            letter = letters[index]
            if letter < 0x800:  # no branch between one byte and two, as scripts and tags alternate
                is_long = letter >= 0x80
                units[size] = letter ^ (-is_long & (letter ^ (0xC0 | letter >> 6)))
                units[size + 1] = 0x80 | letter & 0x3F
                size += 1 + is_long
                continue
            if 0xD800 <= letter < 0xE000:  # a lone surrogate has no encoding
                letter = 0xFFFD
            shift = 12 if letter < 0x10000 else 18
            units[size] = (0xE0 if shift == 12 else 0xF0) | letter >> shift
            size += 1
            while shift:
                shift -= 6
                units[size] = 0x80 | letter >> shift & 0x3F
                size += 1
        self.byte_count = size
        return 0

    def printed(self) -> bytes:
        """What `encode_lines` made."""
        if cython.compiled:
            return cython.cast(cython.p_char, self.encoded.data)[: self.byte_count]  # type: ignore[no-any-return]
        else:
            return self.encoded.data.cast("B")[: self.byte_count].tobytes()

    def _write_field(self, letters: Ints, begin: int, end: int, separator: int) -> int:
        size = self.lines.size
        if size + end - begin >= self.lines.capacity:
            self.lines.reserve(size + end - begin + 1)
        size = copy_letters(self.lines.data, size, letters.data, begin, end - begin)
        self.lines.data[size] = separator
        self.lines.size = size + 1
        return 0
