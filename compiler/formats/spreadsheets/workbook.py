"""The rows of an `.xlsx` workbook, with every cell as the text that it shows."""

from __future__ import annotations

import re
import warnings
from functools import cache
from io import BytesIO
from typing import Any

from morphc.compiler.formats.spreadsheets.number_format import shown_number
from morphc.compiler.formats.spreadsheets.rows import (
    Converted,
    Number,
    Row,
    Uncalculated,
    filled_width,
)
from morphc.runtime.text.strings import nfc

_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_USUAL = rb"http://schemas.openxmlformats.org/\1/2006/"
_ESCAPED = re.compile("_x(00[01][0-9A-Fa-f])_")  # how XML is made to hold a control character


def workbook_rows(path: str) -> tuple[dict[str, list[Row]], list[str]]:
    """By title, each sheet that holds anything; and the titles of those left out as hidden.

    A sheet's rows are all as long as its longest.
    """
    import openpyxl

    with open(path, "rb") as file:
        book, has_stale_values = _transitional(file.read())
    sheets, hidden = {}, []
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
        formulas = cache(lambda: openpyxl.load_workbook(BytesIO(book), read_only=True))
        values: Any = openpyxl.load_workbook(BytesIO(book), True, data_only=True)
        for sheet in values.worksheets:
            sheet.reset_dimensions()  # some writers understate them
            with sheet._get_source() as source:  # openpyxl does not stream the merges itself
                xml = source.read()
            rows = [[_text(cell) for cell in cells] for cells in sheet.iter_rows()]
            if _FORMULA.search(xml):
                _mark_uncalculated(rows, sheet, formulas()[sheet.title], has_stale_values)
            if width := max(map(filled_width, rows), default=0):
                rows = [cells[:width] + [""] * (width - len(cells)) for cells in rows]
                _fill_merged(rows, _MERGED.findall(xml))
                sheets[sheet.title] = list(enumerate(rows, 1))
                if sheet.sheet_state != "visible":
                    hidden.append(sheet.title)
    shown = {title: rows for title, rows in sheets.items() if title not in hidden}
    return (shown, hidden) if shown else (sheets, [])


def _transitional(data: bytes) -> tuple[bytes, bool]:
    """The workbook in the usual namespaces, which are all that sets Strict Open XML apart here.

    Also whether its writer asked for the formulas to be calculated when it is opened.
    """
    import zipfile

    with zipfile.ZipFile(BytesIO(data)) as archive:
        main = b"".join(archive.read(n) for n in archive.namelist() if n.endswith("workbook.xml"))
        if _STRICT.search(main):
            copy = BytesIO()
            with zipfile.ZipFile(copy, "w") as usual:
                for name in archive.namelist():
                    usual.writestr(name, _STRICT.sub(_USUAL, archive.read(name)))
            data = copy.getvalue()
    return data, re.search(rb"fullCalcOnLoad=.(1|true)", main) is not None


def _mark_uncalculated(rows: list[list[str]], sheet: Any, formulas: Any, is_stale: bool) -> None:
    """openpyxl stores no value for a formula, and XlsxWriter stores 0."""
    formulas.reset_dimensions()
    for texts, values, written in zip(rows, sheet.iter_rows(), formulas.iter_rows(), strict=True):
        for at, (value, cell) in enumerate(zip(values, written, strict=True)):
            is_missing = value.value is None or (is_stale and value.value == 0)
            if cell.data_type == "f" and value.data_type == "n" and is_missing:
                texts[at] = Uncalculated(cell.value if isinstance(cell.value, str) else "=…")


def _fill_merged(rows: list[list[str]], ranges: list[bytes]) -> None:
    """Give a merged cell's text to each place that it covers. One across a row is a heading."""
    from openpyxl.utils import range_boundaries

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
