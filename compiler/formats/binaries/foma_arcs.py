"""The lines of arcs in a foma binary.

A line is `[state] upper [lower] target [final]`. Only a state's first line has the state and its
finality, and a state with no arcs has the target -1.
"""

from __future__ import annotations

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import IDENTITY

NEWLINE, SPACE, MINUS, ZERO, NINE = b"\n -09"
LARGEST = 99_999_999


class FomaArcs:
    """Builds a network from the lines of arcs in a file of foma's, a block at a time."""

    def __init__(self, numbers: Ints) -> None:
        """`numbers` has our symbol for each of foma's, or -1."""
        self.numbers = numbers
        self.builder = NetworkBuilder()
        self.fields = Ints()
        self.finals = Ints()
        self.state = -1
        self.last_state = 0  # the highest that is named
        self.first_lines = 0

    def read(self, lines: bytes) -> int:
        number, sign = -1, 1
        for at in range(len(lines)):
            code = lines[at]
            if ZERO <= code <= NINE and number <= LARGEST:
                number = max(number, 0) * 10 + code - ZERO
            elif code == MINUS and number < 0:
                sign = -1
            elif number >= 0 and self.fields.size < 5 and (code == SPACE or code == NEWLINE):  # noqa: SIM109
                self.fields.push(sign * number)
                number, sign = -1, 1
                if code == NEWLINE:
                    self._line()
            else:
                raise ValueError("the file is damaged: an arc is not a row of numbers")
        checkpoint(self.first_lines)
        return 0

    def finish(self) -> Network:
        if self.last_state >= self.first_lines:
            raise ValueError("the file is damaged: it names a state that it does not hold")
        self.builder.final.resize(self.last_state + 1, 0)
        for index in range(self.finals.size):
            self.builder.final.data[self.finals.data[index]] = 1
        return self.builder.finish()

    def _line(self) -> int:
        fields, begin, end = self.fields, 0, self.fields.size
        if end >= 4:
            self.state, begin, end = fields.data[0], 1, end - 1
            self.first_lines += 1
            if fields.data[end] == 1:
                self.finals.push(self.state)
        if self.state < 0 or end - begin < 2:
            raise ValueError("the file is damaged: an arc has no state")
        target = fields.data[end - 1]
        self.last_state = max(self.last_state, self.state, target)
        if target >= 0:
            upper, lower = self._symbol(fields.data[begin]), self._symbol(fields.data[end - 2])
            if (upper == IDENTITY) != (lower == IDENTITY):
                raise ValueError("the file is damaged: an identity has one side")
            self.builder.add_arc(self.state, upper, lower, target)
        elif begin == 0:
            raise ValueError("the file is damaged: an arc leads nowhere")
        fields.size = 0
        return 0

    def _symbol(self, number: int) -> int:
        if not 0 <= number < self.numbers.size or self.numbers.data[number] < 0:
            raise ValueError("the file is damaged: an arc's symbol is not in its alphabet")
        return self.numbers.data[number]
