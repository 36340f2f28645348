"""The rows of `.tsv` and `.csv` files, as they stream in."""

from __future__ import annotations

import csv
import itertools
from collections.abc import Iterable, Iterator

from morphc.compiler.formats.spreadsheets.rows import HEADER_WITHIN, HeaderTest, Row

_MOST_LINES_IN_A_CELL = 100


def lines_of(blocks: Iterable[str]) -> Iterator[str]:
    return itertools.chain.from_iterable(block[:-1].split("\n") for block in blocks)


def delimited_rows(
    lines: Iterator[str], separators: str, is_header: HeaderTest, width: int
) -> Iterator[Row]:
    """Cut by the separator that gives a header, or else rows of `width` cells; the first in a tie.

    Spreadsheets separate by commas or semicolons, as their locale has it.
    """
    sample = list(itertools.islice(lines, HEADER_WITHIN))
    first = sample[0].strip('"') if sample else ""
    if first.lower().startswith("sep=") and len(first) == 5:
        return _rows(itertools.chain(["", *sample[1:]], lines), first[4])

    def fit(separator: str) -> tuple[bool, int, int]:
        rows = [cells for _, cells in _rows(iter(sample), separator)]
        filled = [sum(bool(cell.strip()) for cell in cells) for cells in rows]
        return any(map(is_header, rows)), filled.count(width), sum(n > 1 for n in filled)

    return _rows(itertools.chain(sample, lines), max(separators, key=fit))


def _rows(lines: Iterator[str], separator: str) -> Iterator[Row]:
    ahead: list[str] = []  # lines taken while looking for a closing quote
    number = 0
    for line in lines:
        number += 1
        if '"' not in line:
            yield number, line.split(separator)
            continue
        ahead.append(line)
        while ahead:
            cells, used = _quoted_row(ahead, lines, separator)
            yield number, cells
            del ahead[:used]
            number += used
        number -= 1


def _quoted_row(ahead: list[str], lines: Iterator[str], separator: str) -> tuple[list[str], int]:
    """The row that begins at `ahead[0]`, and how many lines it has.

    Word lists also hold quotation marks as words, so one that opens no whole cell is a letter.
    """
    plain = [cell.strip() for cell in ahead[0].split(separator)]
    if all(cell == '"' or not cell.startswith('"') or _is_quoted(cell) for cell in plain):
        return [cell[1:-1].replace('""', '"') if _is_quoted(cell) else cell for cell in plain], 1

    def continued() -> Iterator[str]:
        for index in range(_MOST_LINES_IN_A_CELL):
            ahead.extend(itertools.islice(lines, max(0, index + 1 - len(ahead))))
            yield from (line.rstrip(" \xa0") + "\n" for line in ahead[index : index + 1])

    reader = csv.reader(continued(), delimiter=separator, strict=True, skipinitialspace=True)
    try:
        return next(reader), reader.line_num
    except csv.Error:
        return plain, 1


def _is_quoted(cell: str) -> bool:
    return len(cell) > 1 and cell[0] == cell[-1] == '"' and '"' not in cell[1:-1].replace('""', "")
