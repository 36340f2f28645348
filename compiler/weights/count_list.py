"""Finding the word and the count in each row of a list, however it is laid out."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Sequence
from itertools import takewhile

_COUNT = re.compile(r"\d[\d.,'’\s]*(?:[eE][-+]?\d+)?")
_COUNT_HEADING = re.compile(r".*(count|freq|occurrence|total).*|[fn]", re.IGNORECASE)
_WORD_HEADING = re.compile(r".*(word|form|token|type).*", re.IGNORECASE)
_SAMPLE = 200  # rows, from which the layout is told


def is_count(text: str) -> bool:
    return bool(_COUNT.fullmatch(text))


def is_heading(cells: Sequence[str]) -> bool:
    """Whether a row names both the column of words and that of counts."""
    names = [name for cell in cells if (name := cell.strip())]
    patterns = _WORD_HEADING, _COUNT_HEADING
    return len(names) > 1 and all(any(map(pattern.fullmatch, names)) for pattern in patterns)


def count_rows(lines: Sequence[tuple[int, str]]) -> list[tuple[int, str, str]]:
    """Each row's line, word and count, as they are written; a cell that is missing is empty."""
    sample = [line.strip(" ") for _, line in lines[:_SAMPLE]]
    delimiter = _delimiter(sample)
    if not delimiter:
        first, last = (sum(is_count(line.split()[at]) for line in sample) for at in (0, -1))
        split = str.split if first > last else str.rsplit
        rows = [(number, split(line.strip(), None, 1)) for number, line in lines]
    else:
        rows = [(number, _cells(line, delimiter)) for number, line in lines]
    rows = [(number, cells) for number, cells in rows if any(cells)]
    del rows[: _title_rows([cells for _, cells in rows[:_SAMPLE]])]
    heading = rows[0][1] if rows else []
    counted = [at for at, cell in enumerate(heading) if _COUNT_HEADING.fullmatch(cell)]
    if len(heading) > 1 and counted and not any(map(is_count, heading)):
        others = [at for at in range(len(heading)) if at != counted[0]]
        word = next((at for at in others if _WORD_HEADING.fullmatch(heading[at])), others[0])
        count, rows = counted[0], rows[1:]
    else:
        word, count = _columns([cells for _, cells in rows[:_SAMPLE]])
    return [(number, _cell(cells, word), _cell(cells, count)) for number, cells in rows]


def _title_rows(rows: list[list[str]]) -> int:
    """How many rows, all without a count, stand above a heading."""
    top = takewhile(lambda cells: not any(map(is_count, cells)), rows)
    return max((at for at, cells in enumerate(top) if is_heading(cells)), default=0)


def _delimiter(sample: list[str]) -> str:
    """The one that most rows have, unless as many have a count and spaces; else nothing."""
    if 2 * sum("\t" in line for line in sample) >= len(sample):
        return "\t"
    spaced = sum(
        len(parts) > 1 and (is_count(parts[0]) or is_count(parts[-1])) and parts[-2][-1] not in ",;"
        for parts in map(str.split, sample)
    )
    for mark in ";,":
        marked = sum(mark in line for line in sample)
        if 2 * marked > len(sample) and (marked > spaced or mark == ";"):
            return mark
    return ""


def _cells(line: str, delimiter: str) -> list[str]:
    is_quoted = '"' in line and delimiter != "\t"
    cells = next(csv.reader([line], delimiter=delimiter)) if is_quoted else line.split(delimiter)
    return [cell.strip() for cell in cells]


def _columns(rows: list[list[str]]) -> tuple[int, int]:
    """The first column of words; and the first of numbers after it, or else the last before."""
    filled = Counter(at for cells in rows for at, cell in enumerate(cells) if cell)
    numbers = Counter(at for cells in rows for at, cell in enumerate(cells) if is_count(cell))
    numeric = [at for at in sorted(filled) if 2 * numbers[at] >= filled[at]]
    wordy = [at for at in sorted(filled) if at not in numeric]
    word = wordy[0] if wordy else min(filled, key=lambda at: (numbers[at], at), default=0)
    later, earlier = ([at for at in numeric if at * side > word * side] for side in (1, -1))
    return word, later[0] if later else earlier[-1] if earlier else word + 1


def _cell(cells: list[str], at: int) -> str:
    return cells[at] if at < len(cells) else ""
