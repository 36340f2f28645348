"""Reading a word-count list or a CoNLL-U treebank."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from morphc.compiler.compilation import Compilation, suffix_of
from morphc.compiler.formats.spreadsheets.delimited import lines_of
from morphc.compiler.formats.spreadsheets.sheets import read_sheets
from morphc.compiler.triples.weights import number_in, thousands_marks
from morphc.compiler.weights.count_list import count_rows, is_count, is_heading
from morphc.grammar.source import Span
from morphc.runtime.errors import quoted

_MOST_ERRORS = 20
_LARGEST_COUNT = 1e100
_TREEBANK_COLUMNS = 10
# What `uniq -c` makes of blank lines, also after their columns were swapped or their ends trimmed.
_BLANK_WORD = re.compile(r"\s+\d+\s*|\d+\s+")
_ID = re.compile(r"(\d+)(?:([-.])(\d+))?")


class Observation(NamedTuple):
    """A word; and from a treebank, its lemma and its classes and features as written there."""

    word: str
    lemma: str = ""
    labels: tuple[str, ...] = ()


class _RowError(Exception):
    """What is wrong with the row at hand."""


class FrequencyFile:
    """A file of `--frequencies`, as counts of observations. Errors go to the compilation."""

    def __init__(self, path: str, compilation: Compilation) -> None:
        self.path = path
        self.counts: dict[Observation, float] = {}
        self.first_lines: dict[str, int] = {}  # of each word
        self._report = compilation.report
        self._errors_left = _MOST_ERRORS
        if suffix_of(path) == ".xlsx":
            for sheet in read_sheets(path, None, compilation, is_heading):
                rows = chain(filter(None, [sheet.header]), sheet.rows)
                self._read_list((number, "\t".join(cells)) for number, cells in rows if any(cells))
        else:
            self._read_text(lines_of(compilation.read_blocks(path)))

    def _read_text(self, lines: Iterable[str]) -> None:
        rows = ((number, line) for number, line in enumerate(lines, 1) if line.strip())
        opening = []
        for row in rows:
            opening.append(row)
            if not _is_comment(row[1]):
                break
        cells = opening[-1][1].split("\t") if opening else []
        is_treebank = len(cells) >= _TREEBANK_COLUMNS and _ID.fullmatch(cells[0])
        if is_treebank or suffix_of(self.path) in (".conllu", ".conll"):
            self._read_treebank(chain(opening, rows))
        else:
            self._read_list(chain(opening, rows))

    def _add(self, observation: Observation, count: float, line: int) -> None:
        if count:
            self.counts[observation] = self.counts.get(observation, 0) + count
            self.first_lines.setdefault(observation.word, line)

    def _refuse(self, line: int, message: str) -> bool:
        """Report a bad row; True if it is the last that will be."""
        self._report.error(Span.of_line(self.path, line), message)
        self._errors_left -= 1
        return not self._errors_left

    def _read_list(self, lines: Iterable[tuple[int, str]]) -> None:
        rows = count_rows(
            [row for row in lines if not _is_comment(row[1]) and not _BLANK_WORD.fullmatch(row[1])]
        )
        thousands = thousands_marks(count for _, _, count in rows)
        is_doubtful = "." in thousands
        for number, word, count in rows:
            try:
                if not (word and count):
                    raise ValueError(f"there is only {quoted(word or count)}")
                if is_doubtful and "." in count:
                    message = (
                        f"'{count}' is read as {count.replace('.', '')}, with '.' for thousands"
                    )
                    self._report.warning(Span.of_line(self.path, number), message)
                    is_doubtful = False
                self._add(
                    Observation(word),
                    min(number_in(count, True, thousands), _LARGEST_COUNT),
                    number,
                )
            except ValueError as error:
                if self._refuse(number, f"expected a word and its count, but {error}"):
                    return

    def _read_treebank(self, rows: Iterable[tuple[int, str]]) -> None:
        joined: list[list[str]] = []  # a token of several words, and those that have come so far
        for number, line in rows:
            try:
                if not line.startswith("#"):
                    for observation in _observations(_treebank_cells(line), joined):
                        self._add(observation, 1, number)
            except _RowError as error:
                if self._refuse(number, str(error)):
                    return


def _is_comment(line: str) -> bool:
    """`#` with a count is a word."""
    return line.startswith("#") and not (len(line.split()) == 2 and is_count(line.split()[1]))


def _treebank_cells(line: str) -> list[str]:
    cells = [cell.strip() for cell in line.rstrip().split("\t")]
    if len(cells) != _TREEBANK_COLUMNS:
        raise _RowError(f"a CoNLL-U row has 10 columns between tabs, and this has {len(cells)}")
    if not _ID.fullmatch(cells[0]):
        raise _RowError(f"{quoted(cells[0])} is not a word's number, as 3, 3-4 and 3.1 are")
    if not cells[1]:
        raise _RowError("this row has no word")
    return cells


def _observations(cells: list[str], joined: list[list[str]]) -> Iterator[Observation]:
    """A token of several words is seen whole, with its first lemma, and word by word as well."""
    if "-" in cells[0]:
        joined[:] = [cells]
    elif "." not in cells[0]:  # an empty node is not in the text
        yield _observation(cells[1], [cells])
        if joined:
            joined.append(cells)
            if joined[0][0].endswith(f"-{cells[0]}"):
                yield _observation(joined[0][1], joined[1:])
                joined.clear()


def _observation(word: str, rows: list[list[str]]) -> Observation:
    labels = (label for row in rows for label in (row[3], row[4], *row[5].split("|")))
    lemma = rows[0][2] if rows[0][2] != "_" else ""
    return Observation(word, lemma, tuple(dict.fromkeys(one for one in labels if one not in "_")))
