"""The rows of an `.xlsx` workbook, with every cell as the text that it shows."""

from __future__ import annotations

import warnings
from typing import Any

from morphc.compiler.compilation import Compilation
from morphc.compiler.triples.header import HEADER_WITHIN, Row, is_header
from morphc.grammar.source import Span
from morphc.runtime.text.strings import nfc


class Converted(str):
    """A cell that the spreadsheet made a date or an error of, so that what was typed is lost."""


def sheets_of(path: str, named_at: Span | None, compilation: Compilation) -> list[list[Row]]:
    """The sheets that have a header, or else the first that has anything."""
    compilation.paths.append(path)
    try:
        sheets = _read(path)
    except OSError as error:
        compilation.report.error(named_at, f"cannot read {path}: {error.strerror or error}")
        return []
    except Exception:  # a damaged workbook fails in the zip, XML or cell reader, each its own way
        compilation.report.error(named_at, f"{path} is not a workbook that can be read")
        return []
    titles = [t for t, rows in sheets.items() if any(is_header(c) for _, c in rows[:HEADER_WITHIN])]
    titles = titles or list(sheets)[:1]
    for title in sheets:
        if title not in titles:
            compilation.report.warning(
                named_at, f"{path}: the sheet '{title}' has no header row, and was left out"
            )
    return [sheets[title] for title in titles]


def _read(path: str) -> dict[str, list[Row]]:
    import openpyxl

    sheets = {}
    with open(path, "rb") as file, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
        for sheet in openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()  # some writers understate them
            rows = [[_text(cell) for cell in cells] for cells in sheet.iter_rows()]
            if any(map(any, rows)):
                sheets[sheet.title] = list(enumerate(rows, 1))
    return sheets


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return Converted(value)
    if isinstance(value, str):
        return nfc(value.replace("\ufeff", "").replace("_x000D_", ""))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        shape = cell.number_format
        if value == int(value) and not shape.strip("0"):
            return f"{int(value):0{len(shape)}}"
        return f"{value:.15g}"
    return Converted(value)
