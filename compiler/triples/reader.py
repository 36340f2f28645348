"""Triples from files, whatever a spreadsheet did to them."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation, suffix_of
from morphc.compiler.triples.delimited import csv_rows, lines_of, tab_rows
from morphc.compiler.triples.header import HEADER_WITHIN, ROLES, Layout, Row, is_header, layout_of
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
    if suffix_of(path) == ".xlsx":
        from morphc.compiler.triples.workbook import sheets_of

        tables = [iter(rows) for rows in sheets_of(path, named_at, compilation)]
    elif suffix_of(path) == ".csv":
        lines = lines_of(compilation.read_blocks(path, named_at))
        tables = [csv_rows(lines, (given or Layout()).width)]
    else:
        tables = [tab_rows(lines_of(compilation.read_blocks(path, named_at)))]
    for rows in tables:
        table = _Table(path, given, compilation)
        yield table, table.from_header(rows)


class _Table:
    def __init__(self, path: str, given: Layout | None, compilation: Compilation) -> None:
        self._path = path
        self._given = given
        self._layout = given or Layout()
        self._report = compilation.report
        self._errors = 0
        self._is_workbook = suffix_of(path) == ".xlsx"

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

    def from_header(self, rows: Iterator[Row]) -> Iterator[Row]:
        top = list(itertools.islice(rows, HEADER_WITHIN))
        header = next((index for index, (_, cells) in enumerate(top) if is_header(cells)), 0)
        for number, cells in top[:header]:
            if sum(bool(cell.strip()) for cell in cells) == 3:
                message = "this looks like a triple, but is above the header row, so it is ignored"
                self._report.warning(self._span(number, cells), message)
                break
        if top and is_header(top[header][1]):
            self._unusual_row(*top[header])
            header += 1
        return itertools.chain(top[header:], rows)

    def _unusual_row(self, number: int, cells: list[str]) -> Triple | None:
        filled = max((index + 1 for index, cell in enumerate(cells) if cell.strip()), default=0)
        try:
            if is_header(cells):
                self._layout = self._given or layout_of(cells[:filled])
            elif filled:
                return self._triple(cells, filled)
        except ValueError as error:
            self._errors += 1
            self._report.error(self._span(number, cells), str(error))
        return None

    def _triple(self, cells: list[str], filled: int) -> Triple:
        *places, width = self._layout
        if self._is_workbook:
            cells = cells + [""] * width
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
            if type(cell) is not str:
                raise ValueError(f"the spreadsheet made {cell} of the {name}; format it as text")
            if name != "tags" and not cell.strip():
                raise ValueError(f"this row has no {name}")
            if name != "tags" and "\n" in cell.strip():
                raise ValueError(f"the {name} runs over a line break; is a quote left open?")
            if name != "tags" and "\t" in cell.strip():
                raise ValueError(f"the {name} holds a tab, which in results separates the columns")
        return word.strip(), lemma.strip(), tags

    def _span(self, number: int, cells: list[str]) -> Span:
        return Span.of_line(self._path, number, "\t".join(cells).partition("\n")[0])


def triples_network(named: Sequence[tuple[str, Span | None]], compilation: Compilation) -> Network:
    """`named` has each file's path, with the line that names it if it was included."""
    triples = TripleSet(compilation.symbols)
    for path, named_at in named:
        with compilation.building(path, named_at):
            triples.add_all(read_triples(path, named_at, compilation))
    with compilation.building(*named[-1]):
        return triples.finish()
