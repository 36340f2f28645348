"""The words within an edit distance of a given one, by Oflazer's error-tolerant walk."""

from __future__ import annotations

from morphc.runtime.errors import notice_interrupt
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.limits import MOST_RESULTS
from morphc.runtime.spelling.search.edit_distance import DistanceTable
from morphc.runtime.spelling.search.layout import (
    ANY_LETTER,
    ARC,
    ARCS_BEGIN,
    ARCS_END,
    LETTER,
    WORK,
)
from morphc.runtime.spelling.search.word_automaton import WordAutomaton
from morphc.runtime.spelling.slips import plain_letter


class NeighbourSearch:
    """A depth-first walk of the words, with a row of the distance table for each letter taken."""

    def __init__(self, words: WordAutomaton) -> None:
        self.words = words
        self.codes = Ints([ord(letter or " ") for letter in words.letters])
        self.plain = Ints(map(plain_letter, self.codes))
        self.has_marks = 0 in self.plain.tolist()
        self.word = Ints()  # the letters taken
        self.choices = Ints()  # an arc, its letter's code and plain code, the row, and the length

    def walk(self, table: DistanceTable, strangers: list[str], steps: int) -> dict[str, int]:
        """The words within the table's reach, each with its cost. "Any letter" is a stranger.

        It gives up after `steps`, or too many words. `steps_left` is then negative; `pruned` tells
        whether a greater distance could find more.
        """
        self.steps_left, self.pruned = steps, False
        self.word.size = self.choices.size = 0
        found: dict[str, int] = {}
        state = row = 0
        while state >= 0:
            if self.words.final_cost(state) >= 0:
                if table.cost(row) <= table.bound:
                    found[self.word.text(0, self.word.size)] = table.cost(row)
                else:
                    self.pruned = True
            self._choose(state, row, strangers)
            if len(found) > MOST_RESULTS:
                self.steps_left = -1
            state = -1
            while state < 0 and self.choices.size and self.steps_left >= 0:
                self.word.size, row = self.choices.pop(), self.choices.pop()
                plain, code, arc = self.choices.pop(), self.choices.pop(), self.choices.pop()
                self.steps_left -= 1 + (table.width >> 3)
                table.forget_after(row)
                row = table.after(row, code, plain)
                if row < 0:
                    self.pruned = True
                else:
                    self.word.push(code)
                    state = self.words.target(arc)
        return found

    def _choose(self, state: int, row: int, strangers: list[str]) -> int:
        states, arcs = self.words.states.data, self.words.arcs.data
        before = self.steps_left
        self.steps_left -= 1 + (states[state + WORK] >> 3)
        if (before ^ self.steps_left) >> 16:
            notice_interrupt()
        arc = states[state + ARCS_BEGIN]
        while arc < states[state + ARCS_END]:
            letter = arcs[arc + LETTER]
            if letter > ANY_LETTER:
                self._stack(arc, self.codes.data[letter], self.plain.data[letter], row)
            elif letter == ANY_LETTER:
                for stranger in strangers:
                    self._stack(arc, ord(stranger), plain_letter(ord(stranger)), row)
            arc += ARC
        return 0

    def _stack(self, arc: int, code: int, plain: int, row: int) -> int:
        self.choices.push(arc)
        self.choices.push(code)
        self.choices.push(plain)
        self.choices.push(row)
        return self.choices.push(self.word.size)
