"""Reading CoNLL-U, so that it can be written back with nothing lost."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from morphc.runtime.errors import MorphcError, quoted

ID, FORM, LEMMA, UPOS, XPOS, FEATS, MISC = 0, 1, 2, 3, 4, 5, 9
# A word's place in its token: all of it, the first of several words, or a later one.
WHOLE, FIRST, LATER = "", "first", "later"
_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_RANGE_OR_EMPTY_NODE = re.compile(r"[0-9]{1,9}(?:-([0-9]{1,9})|\.[0-9]{1,9})")
_MOST_LINES = 1000  # of a passage, which is held in memory


class ConlluError(MorphcError):
    """A line that is not CoNLL-U."""

    def __init__(self, name: str, line: int, reason: str) -> None:
        super().__init__(name, line, reason)
        self.name, self.line, self.reason = name, line, reason

    def __str__(self) -> str:
        return f"{self.name}:{self.line}: {self.reason}"


class Passage(NamedTuple):
    """A sentence of CoNLL-U with its comments and its blank line, or a part of a very long one."""

    lines: list[list[str]]  # each as its columns; a comment or a blank line has one
    words: list[list[str]]  # those of the lines that are words, and not ranges or empty nodes
    places: list[str]  # of each word in its token
    first_line: int

    def placed_words(self) -> list[tuple[str, str]]:
        return [(row[FORM], place) for row, place in zip(self.words, self.places, strict=True)]


def passages(pieces: Iterable[str], name: str) -> Iterator[Passage]:
    """Raises ConlluError at a bad row. A last sentence gets the blank line that it may lack."""
    reader = _PassageReader(name)
    for line in chain.from_iterable(_lines(pieces)):
        if reader.read(line):
            yield reader.passage()
    if reader.count:
        reader.read("")
    if reader.lines:
        yield reader.passage()


class _PassageReader:
    """The lines of CoNLL-U that have come since the last passage."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.number = 0  # of the latest line
        self.count = self.first = self.last = 0  # of the sentence's words; its latest range's ends
        self.lines: list[list[str]] = []
        self.words: list[list[str]] = []
        self.places: list[str] = []

    def passage(self) -> Passage:
        made = Passage(self.lines, self.words, self.places, self.number + 1 - len(self.lines))
        self.lines, self.words, self.places = [], [], []
        return made

    def read(self, line: str) -> bool:
        """Gives whether it ends a passage."""
        self.number += 1
        if not line or line.isspace():
            self.lines.append([""])
            self.count = self.first = self.last = 0
            return True
        self.lines.append([line] if line[0] == "#" else self._row(line))
        return len(self.lines) >= _MOST_LINES

    def _row(self, line: str) -> list[str]:
        row, due = line.split("\t"), self.count + 1
        for cell in row:
            if not cell or len(row) != len(_COLUMNS):
                raise ConlluError(self.name, self.number, _fault_of(row))
        label = row[ID]
        if label == f"{due}":
            self.count = due
            self.words.append(row)
            self.places.append(FIRST if due == self.first else LATER if due <= self.last else WHOLE)
        elif not (match := _RANGE_OR_EMPTY_NODE.fullmatch(label)):
            hint = "; is a blank line missing?" if label == "1" else ""
            reason = f"the ID {quoted(label)} stands where {due} is due{hint}"
            raise ConlluError(self.name, self.number, reason)
        elif match[1]:
            self.first, self.last = due, int(match[1])
            if self.last < due or not label.startswith(f"{due}-"):
                reason = f"the range {label} does not run from the next word, {due}"
                raise ConlluError(self.name, self.number, reason)
        return row


def _lines(pieces: Iterable[str]) -> Iterator[list[str]]:
    unfinished: list[str] = []
    for piece in pieces:
        *lines, rest = piece.split("\n")
        if lines:
            lines[0] = "".join(unfinished) + lines[0]
            unfinished.clear()
            yield lines
        unfinished.append(rest)
    if last := "".join(unfinished):
        yield [last]


def _fault_of(row: list[str]) -> str:
    if len(row) != len(_COLUMNS):
        return f"a row of CoNLL-U has 10 columns with tabs between them, but this has {len(row)}"
    return f"the column {_COLUMNS[row.index('')]} is empty; write _ where there is nothing"
