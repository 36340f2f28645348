"""A file's sheets, each with its header and the rows below it."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Sequence

from morphc.compiler.compilation import Compilation, suffix_of
from morphc.compiler.formats.spreadsheets.delimited import delimited_rows, lines_of
from morphc.compiler.formats.spreadsheets.rows import (
    HEADER_WITHIN,
    Converted,
    HeaderTest,
    Row,
    column_letters,
    filled_width,
)
from morphc.compiler.formats.spreadsheets.workbook import workbook_rows
from morphc.grammar.diagnostics import Report
from morphc.grammar.source import SourceFile, Span

SUFFIXES = (".tsv", ".csv", ".xlsx")


class Sheet:
    """One table: a text file, or a sheet of a workbook. Its rows stream, so are read once."""

    def __init__(self, path: str, rows: Iterator[Row], is_header: HeaderTest, title: str = ""):
        self.path = path
        self.title = title  # only in a workbook with several sheets
        top = self.top = list(itertools.islice(rows, HEADER_WITHIN))
        at = next((index for index, (_, cells) in enumerate(top) if is_header(cells)), -1)
        self.above = top[: max(at, 0)]  # the title rows
        self.header: Row | None = None  # trimmed, without empty cells at its end
        if at >= 0:
            number, cells = top[at]
            self.header = number, [cell.strip() for cell in cells[: filled_width(cells)]]
        self.rows = itertools.chain(top[at + 1 :], rows)  # as they are: untrimmed, of any length

    def records(self, report: Report) -> Iterator[Row]:
        """The rows that say something, trimmed, and as long as the header, which there must be.

        Repeats of the header are skipped. A row is reported, and left out, if it has a cell under
        no heading or one that the spreadsheet converted.
        """
        assert self.header is not None
        names = self.header[1]
        folded = [name.casefold() for name in names]
        for row in self.rows:
            number, cells = row
            filled = filled_width(cells)
            lost = [(at, cell) for at, cell in enumerate(cells) if isinstance(cell, Converted)]
            trimmed = [cell.strip() for cell in cells[:filled]] + [""] * (len(names) - filled)
            if filled > len(names):
                self.report_overrun(row, report)
            elif lost:
                message = lost[0][1].complaint("this")
                report.error(self.span(row, lost[0][0]), f"{self.place(lost[0][0])}: {message}")
            elif filled and [cell.casefold() for cell in trimmed] != folded:
                yield number, trimmed

    def report_overrun(self, row: Row, report: Report) -> None:
        """For a row that goes on past the last heading."""
        last = filled_width(row[1]) - 1
        message = "this has no heading; name it, or quote a cell that holds the separator"
        report.error(self.span(row, last), f"{self.place(last)}: {message}")

    def span(self, row: Row, column: int | None = None) -> Span:
        """A row, or one cell of it, for a message."""
        number, cells = row
        shown = [cell.replace("\n", " ") for cell in cells]
        source = SourceFile(self.path, "\t".join(shown), number)
        if column is None or column >= len(shown):
            return source.span(0, len(source.text))
        start = sum(len(cell) + 1 for cell in shown[:column])
        return source.span(start, start + len(shown[column]))

    def place(self, column: int) -> str:
        """For a message: "column C (gender)", with the sheet if there are several."""
        name = "".join(self.header[1][column : column + 1]) if self.header else ""
        sheet = f"sheet '{self.title}', " if self.title else ""
        return f"{sheet}column {column_letters(column)}" + (f" ({name})" if name else "")


def read_sheets(
    path: str,
    named_at: Span | None,
    compilation: Compilation,
    is_header: HeaderTest,
    width: int = 3,
    may_be_header: HeaderTest = lambda _: False,
    is_also_wanted: Callable[[Sheet], bool] = lambda _: False,
) -> list[Sheet]:
    """Of a workbook, the sheets that have a header, or else the first; of a text file, its one.

    `is_header` is given untrimmed cells. `width` helps to find the separator where there is no
    header. So does a row that `may_be_header`, which is left among the rows. A workbook's sheet
    that `is_also_wanted` needs no header. A file that cannot be read is reported, and gives no
    rows.
    """

    def heads(cells: Sequence[str]) -> bool:
        return is_header(cells) or may_be_header(cells)

    if suffix_of(path) == ".xlsx":
        sheets = _workbook_sheets(path, named_at, compilation, is_header)
        return _chosen(sheets, is_also_wanted, width, compilation.report)
    lines = lines_of(compilation.read_blocks(path, named_at))
    first = list(itertools.islice(lines, HEADER_WITHIN))
    separators = ",;\t" if suffix_of(path) == ".csv" else _tab_separators(first, heads)
    rows = delimited_rows(itertools.chain(first, lines), separators, heads, width)
    return [Sheet(path, rows, is_header)]


def _tab_separators(lines: Sequence[str], is_header: HeaderTest) -> str:
    """Tabs, unless there is none and a header shows that the file is misnamed."""
    if any("\t" in line for line in lines):
        return "\t"
    shown = [mark for mark in ",;" if any(is_header(line.split(mark)) for line in lines)]
    return "\t" + "".join(shown)


def _workbook_sheets(
    path: str, named_at: Span | None, compilation: Compilation, is_header: HeaderTest
) -> list[Sheet]:
    compilation.paths.append(path)
    try:
        sheets, hidden = workbook_rows(path)
    except OSError as error:
        compilation.report.error(named_at, f"cannot read {path}: {error.strerror or error}")
        return []
    except Exception:  # a damaged workbook fails in the zip, XML or cell reader, each its own way
        compilation.report.error(named_at, f"{path} is not a workbook that can be read")
        return []
    for title in hidden:
        message = f"the sheet '{title}' is hidden, and was left out; unhide it to have it read"
        compilation.report.warning(named_at, f"{path}: {message}")
    return [
        Sheet(path, iter(rows), is_header, title if len(sheets) > 1 else "")
        for title, rows in sheets.items()
    ]


def _chosen(
    sheets: list[Sheet], is_also_wanted: Callable[[Sheet], bool], width: int, report: Report
) -> list[Sheet]:
    chosen = [sheet for sheet in sheets if sheet.header or is_also_wanted(sheet)]
    if sheets and sheets[0] not in chosen and not any(sheet.header for sheet in sheets):
        is_data = any(filled_width(cells) >= width for _, cells in sheets[0].top)  # no cover sheet
        if is_data or not chosen:
            chosen.insert(0, sheets[0])
    for sheet in sheets:
        if sheet not in chosen:
            message = f"the sheet '{sheet.title}' has no header row, and was left out"
            report.warning(None, f"{sheet.path}: {message}")
    return chosen
