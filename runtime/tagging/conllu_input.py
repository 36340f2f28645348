"""Reading CoNLL-U, so that it can be written back with nothing lost."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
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
    passage = Passage([], [], [], 1)
    count = first = last = 0  # of the sentence's words; the ends of the latest range
    for number, line in enumerate(_lines(pieces), 1):
        is_blank = not line.strip()
        if is_blank:
            passage.lines.append([""])
            count = first = last = 0
        elif line[0] == "#":
            passage.lines.append([line])
        else:
            row = line.split("\t")
            passage.lines.append(row)
            if len(row) != len(_COLUMNS) or not all(row):
                raise ConlluError(name, number, _fault_of(row))
            if row[ID] == str(count + 1):
                count += 1
                passage.words.append(row)
                passage.places.append(
                    FIRST if count == first else LATER if count <= last else WHOLE
                )
            elif not (match := _RANGE_OR_EMPTY_NODE.fullmatch(row[ID])):
                hint = "; is a blank line missing?" if row[ID] == "1" else ""
                reason = f"the ID {quoted(row[ID])} stands where {count + 1} is due{hint}"
                raise ConlluError(name, number, reason)
            elif match[1]:
                first, last = count + 1, int(match[1])
                if last < first or not row[ID].startswith(f"{first}-"):
                    reason = f"the range {row[ID]} does not run from the next word, {first}"
                    raise ConlluError(name, number, reason)
        if is_blank or len(passage.lines) >= _MOST_LINES:
            yield passage
            passage = Passage([], [], [], number + 1)
    if count:
        passage.lines.append([""])
    if passage.lines:
        yield passage


def _lines(pieces: Iterable[str]) -> Iterator[str]:
    unfinished: list[str] = []
    for piece in pieces:
        *lines, rest = piece.split("\n")
        if lines:
            lines[0] = "".join(unfinished) + lines[0]
            unfinished.clear()
            yield from lines
        unfinished.append(rest)
    if last := "".join(unfinished):
        yield last


def _fault_of(row: list[str]) -> str:
    if len(row) != len(_COLUMNS):
        return f"a row of CoNLL-U has 10 columns with tabs between them, but this has {len(row)}"
    return f"the column {_COLUMNS[row.index('')]} is empty; write _ where there is nothing"
