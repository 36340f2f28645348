"""Triples from files, whatever a spreadsheet did to them."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation, suffix_of
from morphc.compiler.spreadsheets.rows import HEADER_WITHIN, Converted, Row, filled_width
from morphc.compiler.spreadsheets.sheets import Sheet, read_sheets
from morphc.compiler.triples.header import (
    ROLES,
    Layout,
    is_header,
    is_near_header,
    layout_of,
    respelt_header,
)
from morphc.compiler.triples.triple_set import TripleSet
from morphc.grammar.source import Span

Triple = tuple[str, str, str]  # word, lemma, and the tags as one cell
_MOST_ERRORS = 20  # in one file: past these, the fault is in its layout, not in its rows


def read_triples(path: str, named_at: Span | None, compilation: Compilation) -> Iterator[Triple]:
    """Stream a `.tsv`, `.csv` or `.xlsx` file's triples, reporting the rows that are not one."""
    tables = _tables(path, named_at, compilation)
    return itertools.chain.from_iterable(table.triples(rows) for table, rows in tables)


def numbered_triples(path: str, compilation: Compilation) -> Iterator[tuple[int, Triple]]:
    """Each triple with the number of its row."""
    for table, rows in _tables(path, None, compilation):
        for row in rows:
            yield from ((row[0], triple) for triple in table.triples(iter([row])))


def _tables(
    path: str, named_at: Span | None, compilation: Compilation
) -> Iterator[tuple[_Table, Iterator[Row]]]:
    """Each sheet, with its rows below the header."""
    names = compilation.options.columns
    try:
        given = layout_of(names.split(",") if isinstance(names, str) else names) if names else None
    except ValueError as error:
        compilation.report.error(None, f"--columns: {error}")
        return
    for sheet in read_sheets(path, named_at, compilation, is_header, (given or Layout()).width):
        table = _Table(sheet, given, compilation)
        yield table, table.rows_below_header()


class _Table:
    def __init__(self, sheet: Sheet, given: Layout | None, compilation: Compilation) -> None:
        self._sheet = sheet
        self._path = sheet.path
        self._given = given
        self._layout = given or Layout()
        self._report = compilation.report
        self._errors = 0
        self._is_workbook = suffix_of(sheet.path) == ".xlsx"

    def triples(self, rows: Iterator[Row]) -> Iterator[Triple]:
        word_at, lemma_at, tags_at, width = self._layout
        is_text = not self._is_workbook
        for number, cells in rows:
            if len(cells) == width and is_text:
                word, lemma, tags = cells[word_at].strip(), cells[lemma_at].strip(), cells[tags_at]
                # Joined files have further headers, each with a column's name in that cell.
                is_plain = word and lemma and lemma.casefold() not in ROLES
                if is_plain and "\n" not in (both := word + lemma) and "\t" not in both:
                    yield word, lemma, tags
                    continue
            if triple := self._unusual_row(number, cells):
                yield triple
            word_at, lemma_at, tags_at, width = self._layout
            if self._errors > _MOST_ERRORS:
                self._report.error(None, f"{self._path} has more such rows; the rest was not read")
                return

    def rows_below_header(self) -> Iterator[Row]:
        sheet = self._sheet
        if sheet.header is None:
            return self._below_near_header()
        for row in sheet.above:
            if sum(bool(cell.strip()) for cell in row[1]) == 3:
                message = "this looks like a triple, but is above the header row, so it is ignored"
                self._report.warning(sheet.span(row), message)
                break
        self._unusual_row(*sheet.header)
        return sheet.rows

    def _below_near_header(self) -> Iterator[Row]:
        """The first row of several cells may be a header in other words, such as "Word form"."""
        top: list[Row] = []
        for row in itertools.islice(self._sheet.rows, HEADER_WITHIN):
            top.append(row)
            if sum(bool(cell.strip()) for cell in row[1]) > 1:
                break
        if not top or not is_near_header(top[-1][1]):
            return itertools.chain(top, self._sheet.rows)
        number, cells = top[-1]
        names = respelt_header(cells[: filled_width(cells)])
        try:
            self._layout = self._given or layout_of(names)
        except ValueError as error:
            self._error(number, cells, f"this looks like a header, but {error}")
            return iter(())
        if not self._given:
            message = f"this row is taken for the header '{', '.join(names)}'; rename its cells so"
            self._report.warning(self._sheet.span(top[-1]), message)
        return self._sheet.rows

    def _unusual_row(self, number: int, cells: list[str]) -> Triple | None:
        filled = filled_width(cells)
        try:
            if is_header(cells):
                self._layout = self._given or layout_of(cells[:filled])
            elif filled:
                return self._triple(cells, filled)
        except ValueError as error:
            self._error(number, cells, str(error))
        return None

    def _triple(self, cells: list[str], filled: int) -> Triple:
        *places, width = self._layout
        if len(cells) <= max(places):
            hint = ", separated by tabs" if suffix_of(self._path) == ".tsv" else ""
            raise ValueError(f"this row is too short: it needs a word, a lemma and tags{hint}")
        if filled > width:
            raise ValueError(
                f"this row has {filled} cells, not {width}; quote a cell that holds the separator, "
                "or name every column in a header row or with --columns"
            )
        word, lemma, tags = (cells[place] for place in places)
        for name, cell in (("word", word), ("lemma", lemma), ("tags", tags)):
            if isinstance(cell, Converted):
                raise ValueError(f"the spreadsheet made {cell} of the {name}; format it as text")
            if name != "tags" and not cell.strip():
                raise ValueError(f"this row has no {name}")
            if name != "tags" and "\n" in cell.strip():
                raise ValueError(f"the {name} runs over a line break; is a quote left open?")
            if name != "tags" and "\t" in cell.strip():
                raise ValueError(f"the {name} holds a tab, which in results separates the columns")
        return word.strip(), lemma.strip(), tags

    def _error(self, number: int, cells: list[str], message: str) -> None:
        self._errors += 1
        sheet = f"sheet '{self._sheet.title}': " * bool(self._sheet.title)
        self._report.error(self._sheet.span((number, cells)), sheet + message)


def triples_network(named: Sequence[tuple[str, Span | None]], compilation: Compilation) -> Network:
    """`named` has each file's path, with the line that names it if it was included."""
    triples = TripleSet(compilation.symbols)
    for path, named_at in named:
        with compilation.building(path, named_at):
            triples.add_all(read_triples(path, named_at, compilation))
    with compilation.building(*named[-1]):
        return triples.finish()
