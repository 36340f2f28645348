"""Edit distances from one word to the beginnings of others, a letter at a time."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.spelling.slips import EDIT_COST, plain_letter

EDIT = EDIT_COST
# A row: the row before it, the letter that it added, how many letters it has, its least cell, and
# the cells. Cell k holds the cost to the word's first LENGTH - reach + k letters; no other
# beginning of the word is within reach.
BEFORE, LETTER, LENGTH, LEAST, CELLS = 0, 1, 2, 3, 4
_MOST_MARKS = 24  # that are added, or dropped, in one word


class DistanceTable:
    """The rows of Wagner and Fischer's table, within Ukkonen's band. Row 0 is for no letters.

    An edit adds, drops or changes a letter, or swaps two neighbours. It costs EDIT. A slip, which
    only concerns a mark or a letter's case, costs 1.
    """

    def __init__(self, word: str, most: int, may_add_marks: bool) -> None:
        self.letters = Ints()
        self.letters.push_text(word)
        self.plain = Ints(map(plain_letter, self.letters))
        self.dropping = Ints([EDIT if plain else 1 for plain in self.plain])
        marks = 2 * len(word) if may_add_marks else self.plain.tolist().count(0)
        self.reach = most + min(marks, _MOST_MARKS)
        self.width = 2 * self.reach + 1
        self.bound = most * EDIT
        self.rows = Ints([-1, -1, 0, 0])
        self.rows.resize(CELLS + self.width, self.bound + 1)
        self.rows[CELLS + self.reach] = cost = 0
        for read in range(min(self.reach, len(word))):
            cost = min(cost + self.dropping[read], self.bound + 1)
            self.rows[CELLS + self.reach + read + 1] = cost

    def after(self, row: int, letter: int, plain: int) -> int:
        """The row for one more letter, or -1 if nothing that begins so is near enough."""
        new = self.rows.size
        self.rows.resize(new + CELLS + self.width, self.bound + 1)
        rows, word = self.rows.data, self.letters.data
        length = rows[row + LENGTH] + 1
        for cell in range(max(0, self.reach - length), self.width):
            read = length - self.reach + cell
            if read > self.letters.size:
                break
            cost = self.bound + 1
            if cell + 1 < self.width:
                cost = min(cost, rows[row + CELLS + cell + 1] + (EDIT if plain else 1))
            if read:
                change = 1 if self.plain.data[read - 1] == plain else EDIT
                if word[read - 1] == letter:
                    change = 0
                cost = min(cost, rows[row + CELLS + cell] + change)
                if cell:
                    cost = min(cost, rows[new + CELLS + cell - 1] + self.dropping.data[read - 1])
            if read > 1 and word[read - 2] == letter and word[read - 1] == rows[row + LETTER]:
                cost = min(cost, rows[rows[row + BEFORE] + CELLS + cell] + EDIT)
            rows[new + CELLS + cell] = cost
            rows[new + LEAST] = min(rows[new + LEAST], cost)
        if rows[new + LEAST] > self.bound:
            self.rows.size = new
            return -1
        rows[new + BEFORE], rows[new + LETTER], rows[new + LENGTH] = row, letter, length
        return new

    def cost(self, row: int) -> int:
        """From a row's letters to the whole word; past `bound`, not exact."""
        cell = self.letters.size - self.rows.data[row + LENGTH] + self.reach
        return self.rows.data[row + CELLS + cell] if 0 <= cell < self.width else self.bound + 1

    def forget_after(self, row: int) -> None:
        self.rows.size = row + CELLS + self.width


def cost_between(word: str, other: str) -> int:
    """What the edits and slips from one word to another cost."""
    table = DistanceTable(word, max(len(word), len(other)), False)
    row = 0
    for letter in other:
        row = table.after(row, ord(letter), plain_letter(ord(letter)))
    return table.cost(row)
