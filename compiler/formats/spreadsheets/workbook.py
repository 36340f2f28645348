"""The rows of an `.xlsx` workbook, with every cell as the text that it shows."""

from __future__ import annotations

import re
import warnings
from typing import Any

from morphc.compiler.formats.spreadsheets.number_format import shown_number
from morphc.compiler.formats.spreadsheets.rows import Converted, Number, Row, filled_width
from morphc.runtime.text.strings import nfc

_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_ESCAPED = re.compile("_x(00[01][0-9A-Fa-f])_")  # how XML is made to hold a control character


def workbook_rows(path: str) -> dict[str, list[Row]]:
    """By title, each sheet that holds anything. Its rows are all as long as its longest."""
    import openpyxl

    sheets = {}
    with open(path, "rb") as file, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
        for sheet in openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()  # some writers understate them
            rows = [[_text(cell) for cell in cells] for cells in sheet.iter_rows()]
            if width := max(map(filled_width, rows), default=0):
                rows = [cells[:width] + [""] * (width - len(cells)) for cells in rows]
                _fill_merged(rows, sheet)
                sheets[sheet.title] = list(enumerate(rows, 1))
    return sheets


def _fill_merged(rows: list[list[str]], sheet: Any) -> None:
    """Give a merged cell's text to each place that it covers. One across a row is a heading."""
    from openpyxl.utils import range_boundaries

    with sheet._get_source() as source:  # openpyxl does not stream the merges itself
        ranges = _MERGED.findall(source.read())
    for cell_range in ranges:
        left, top, right, bottom = (at or 1 for at in range_boundaries(cell_range.decode()))
        covered = rows[top - 1 : bottom]
        if not covered or left > len(covered[0]):
            continue
        right = min(right, len(covered[0]))
        is_heading = right - left > 1 and sum(map(bool, covered[0])) == 1
        shown = ["" if is_heading else covered[0][left - 1]] * (right - left + 1)
        for cells in covered:
            cells[left - 1 : right] = shown


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return Converted(value)
    if isinstance(value, str):
        text = _ESCAPED.sub(lambda escaped: chr(int(escaped[1], 16)), value)
        return nfc(text.replace("\ufeff", "").replace("\r", ""))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        shown = shown_number(value, cell.number_format)
        if shown is not None:
            number = Number(shown)
            number.value = value
            return number
    return Converted(value)
