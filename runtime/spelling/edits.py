"""Edit distances from one word to the beginnings of others, a letter at a time."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints

# A row: the row before it, the letter that it added, how many letters it has, its least cell, and
# the cells. Cell k holds the distance to the word's first LENGTH - most + k letters; no other
# beginning of the word can be within `most`.
BEFORE, LETTER, LENGTH, LEAST, CELLS = 0, 1, 2, 3, 4


class Edits:
    """An edit adds, drops or changes a letter, or swaps two neighbours. Row 0 is for no letters."""

    def __init__(self, word: str, most: int) -> None:
        self.letters = Ints()
        self.letters.push_text(word)
        self.most = most
        self.width = 2 * most + 1
        cells = [read if 0 <= read <= len(word) else most + 1 for read in range(-most, most + 1)]
        self.rows = Ints([-1, -1, 0, 0, *cells])

    def after(self, row: int, letter: int) -> int:
        """The row for one more letter, or -1 if nothing that begins so is near enough."""
        new = self.rows.size
        self.rows.resize(new + CELLS + self.width, self.most + 1)
        rows, word = self.rows.data, self.letters.data
        length = rows[row + LENGTH] + 1
        for cell in range(max(0, self.most - length), self.width):
            read = length - self.most + cell
            if read > self.letters.size:
                break
            distance = length
            if read:
                distance = rows[row + CELLS + cell] + (word[read - 1] != letter)
                if cell:
                    distance = min(distance, rows[new + CELLS + cell - 1] + 1)
                if cell + 1 < self.width:
                    distance = min(distance, rows[row + CELLS + cell + 1] + 1)
            if read > 1 and word[read - 2] == letter and word[read - 1] == rows[row + LETTER]:
                distance = min(distance, rows[rows[row + BEFORE] + CELLS + cell] + 1)
            rows[new + CELLS + cell] = distance
            rows[new + LEAST] = min(rows[new + LEAST], distance)
        if rows[new + LEAST] > self.most:
            self.rows.size = new
            return -1
        rows[new + BEFORE], rows[new + LETTER], rows[new + LENGTH] = row, letter, length
        return new

    def distance(self, row: int, read: int) -> int:
        """From a row's letters to the word's first `read`; past `most`, not exact."""
        cell = read - self.rows.data[row + LENGTH] + self.most
        return self.rows.data[row + CELLS + cell] if 0 <= cell < self.width else self.most + 1

    def has_edit_left(self, row: int) -> bool:
        return self.rows.data[row + LEAST] < self.most
