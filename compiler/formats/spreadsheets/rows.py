"""What every kind of spreadsheet is read into."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias

Row: TypeAlias = tuple[int, list[str]]  # a line or row number, and its cells
HeaderTest: TypeAlias = Callable[[Sequence[str]], bool]

HEADER_WITHIN = 200  # rows, for those above it to count as a title


class Converted(str):
    """A cell that the spreadsheet made a date or an error of, so that what was typed is lost."""

    def complaint(self, what: str) -> str:
        return f"the spreadsheet made {self} of {what}; format it as text"


class Uncalculated(Converted):
    """A formula whose value is not stored, as a program that writes workbooks leaves it."""

    def complaint(self, what: str) -> str:
        return f"{what} is a formula with no stored value; open the workbook and save it again"


class Number(str):
    """A workbook's number as it is shown, which may be rounded."""

    value: float


def filled_width(cells: Sequence[str]) -> int:
    """How many cells a row has, without the empty ones at its end."""
    return max((index + 1 for index, cell in enumerate(cells) if cell.strip()), default=0)


def column_letters(index: int) -> str:
    """A spreadsheet's name for a column: A for 0, AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
