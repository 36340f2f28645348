"""The rows of `.tsv` and `.csv` files, as they stream in."""

from __future__ import annotations

import csv
import itertools
import re
from collections.abc import Iterable, Iterator

from morphc.compiler.formats.spreadsheets.rows import HEADER_WITHIN, Converted, HeaderTest, Row

_MOST_LINES_IN_A_CELL = 100
# What a spreadsheet saves for a formula that failed, in any locale: #NAME?, #¿NOMBRE?, #DIV/0!
_ERROR_VALUE = re.compile(r"#[¿¡]?[^\W\d_]{3,}(?:/0)?[?!]|#N/A|Err:5\d\d")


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
        return _rows(itertools.chain(["", *sample[1:]], lines), first[4], width)

    def fit(separator: str) -> tuple[bool, int, int]:
        rows = [cells for _, cells in _rows(iter(sample), separator, width)]
        filled = [sum(bool(cell.strip()) for cell in cells) for cells in rows]
        return any(map(is_header, rows)), filled.count(width), sum(n > 1 for n in filled)

    return _rows(itertools.chain(sample, lines), max(separators, key=fit), width)


def _rows(lines: Iterator[str], separator: str, fewest: int) -> Iterator[Row]:
    ahead: list[str] = []  # lines taken while looking for a closing quote
    number, width = 0, fewest
    for line in lines:
        number += 1
        if '"' not in line:
            cells = line.split(separator)
            width = len(cells) if line else width
            yield number, _with_errors(cells) if "#" in line or "Err:" in line else cells
            continue
        ahead.append(line)
        while ahead:
            cells, used = _quoted_row(ahead, lines, separator, max(width, fewest), fewest)
            yield number, _with_errors(cells)
            del ahead[:used]
            number += used
            width = len(cells)
        number -= 1


def _with_errors(cells: list[str]) -> list[str]:
    return [Converted(cell) if _is_error_value(cell.strip()) else cell for cell in cells]


def _is_error_value(text: str) -> bool:
    return bool(_ERROR_VALUE.fullmatch(text)) and (text.isupper() or text[0] != "#")


def _quoted_row(
    ahead: list[str], lines: Iterator[str], separator: str, width: int, fewest: int
) -> tuple[list[str], int]:
    """The row that begins at `ahead[0]`, and how many lines it has.

    Word lists also hold a quotation mark as a word. Where a mark stands alone between separators,
    the reading counts that makes the row as wide as the one above it.
    """
    written = [cell.strip() for cell in ahead[0].split(separator)]
    plain = [cell[1:-1].replace('""', '"') if _is_quoted(cell) else cell for cell in written]
    unclosed = [cell for cell in written if cell.startswith('"') and not _is_quoted(cell)]
    if not unclosed:
        return plain, 1

    def continued() -> Iterator[str]:
        for index in range(_MOST_LINES_IN_A_CELL):
            ahead.extend(itertools.islice(lines, max(0, index + 1 - len(ahead))))
            yield from (line.rstrip(" \xa0") + "\n" for line in ahead[index : index + 1])

    reader = csv.reader(continued(), delimiter=separator, strict=True, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error:
        return plain, 1
    if set(unclosed) != {'"'}:
        return cells, reader.line_num
    if reader.line_num > 1:  # the mark opens a cell only if the next line cannot be a row
        is_quoted = len(cells) == width and len(ahead[1].split(separator)) < width
    else:
        is_word = len(cells) < fewest or (len(plain) == width and len(unclosed) <= 2)
        is_quoted = len(cells) == width or not is_word
    return (cells, reader.line_num) if is_quoted else (plain, 1)


def _is_quoted(cell: str) -> bool:
    return len(cell) > 1 and cell[0] == cell[-1] == '"' and '"' not in cell[1:-1].replace('""', "")
