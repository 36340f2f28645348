"""One sheet of triples: its layout, and the rows that are not as that expects."""

from __future__ import annotations

import itertools
import os
import re
from collections.abc import Iterator

from morphc.compiler.compilation import suffix_of
from morphc.compiler.formats.spreadsheets.rows import (
    HEADER_WITHIN,
    Converted,
    Number,
    Row,
    filled_width,
)
from morphc.compiler.formats.spreadsheets.sheets import Sheet
from morphc.compiler.triples.header import (
    ROLES,
    Layout,
    is_header,
    is_near_header,
    layout_of,
    respelt_header,
)
from morphc.compiler.triples.weights import Triple, number_in, thousands_marks
from morphc.grammar.diagnostics import SHOWN_OF_A_KIND, Report

_TAGS = re.compile(r"\w; ?\w")
_FEWEST_TO_TELL = 6  # lemmas: a few may share a word by chance
_MOST_ERRORS = 20  # in one file: past these, the fault is in its layout, not in its rows


class TripleTable:
    """The triples of one sheet. `given` outranks any header.

    In a file that `is_unimorph`, a bad row is only a warning, and `|` parts tags as `;` does.
    """

    def __init__(
        self,
        sheet: Sheet,
        report: Report,
        given: Layout | None,
        number_column: str | None = None,
        is_unimorph: bool = False,
    ) -> None:
        self._sheet = sheet
        self._report = report
        self._given = given
        self._number_column = number_column
        self._is_unimorph = is_unimorph
        self._layout = given or Layout()
        self._faults = 0
        self._is_text = suffix_of(sheet.path) != ".xlsx"
        self._rows = self._rows_below_header()

    def triples(self) -> Iterator[Triple]:
        """`by_row` without the rows, and with a short way for the plain ones."""
        word_at, lemma_at, tags_at, width, _ = self._layout
        is_text, is_unimorph = self._is_text, self._is_unimorph
        for number, cells in self._rows:
            if len(cells) == width and is_text:
                word, lemma, tags = cells[word_at].strip(), cells[lemma_at].strip(), cells[tags_at]
                # Joined files have further headers, each with a column's name in that cell.
                is_plain = word and lemma and lemma.casefold() not in ROLES
                is_plain = is_plain and Converted not in map(type, cells)
                if is_plain and "\n" not in (both := word + lemma) and "\t" not in both:
                    yield word, lemma, tags.replace("|", ";") if is_unimorph else tags
                    continue
            if triple := self._read((number, cells)):
                yield triple
            word_at, lemma_at, tags_at, width, _ = self._layout
            if self._gives_up():
                return

    def by_row(self) -> Iterator[tuple[Row, Triple]]:
        for row in self._rows:
            if triple := self._read(row):
                yield row, triple
            if self._gives_up():
                return
        if self._is_unimorph and self._faults > SHOWN_OF_A_KIND:
            self._report.warning(None, f"{self._faults:,} rows of {self._sheet.path} are left out")

    def with_numbers(self, are_counts: bool) -> Iterator[tuple[Triple, float]]:
        read = []
        for row, triple in self.by_row():
            at = self._layout.number
            if at is None:
                return  # the header was refused
            read.append((row, at, row[1][at] if at < len(row[1]) else "", triple))
        thousands = thousands_marks(cell for _, _, cell, _ in read) if are_counts else set()
        is_doubtful = "." in thousands
        for row, at, cell, triple in read:
            try:
                number = number_in(cell, are_counts, thousands)
            except ValueError as error:
                self._fault(row, str(error), at)
                if self._gives_up():
                    return
                continue
            if is_doubtful and "." in cell and not isinstance(cell, Number):
                message = f"this is read as {number:.0f}, since the column has no other fractions"
                self._report.warning(self._sheet.span(row, at), message)
                is_doubtful = False
            yield triple, number

    def _rows_below_header(self) -> Iterator[Row]:
        sheet = self._sheet
        if sheet.header is None:
            return self._below_near_header()
        for row in sheet.above:
            if sum(bool(cell.strip()) for cell in row[1]) == 3:
                message = "this looks like a triple, but is above the header row, so it is ignored"
                self._report.warning(sheet.span(row), message)
                break
        self._read(sheet.header)
        return iter(()) if self._faults else sheet.rows

    def _below_near_header(self) -> Iterator[Row]:
        """The first row of several cells may be a header in other words, such as "Word form"."""
        top: list[Row] = []
        for row in itertools.islice(self._sheet.rows, HEADER_WITHIN):
            top.append(row)
            if sum(bool(cell.strip()) for cell in row[1]) > 1:
                break
        if not top or not is_near_header(top[-1][1]):
            if top and self._number_column and not self._given:
                message = f"no column is called '{self._number_column}'"
                self._fault(top[-1], f"{message}; name them in a header row or with --columns")
            top += itertools.islice(self._sheet.rows, HEADER_WITHIN)
            self._check_order(top)
            return itertools.chain(top, self._sheet.rows)
        if self._given:
            return self._sheet.rows
        cells = top[-1][1]
        names = respelt_header(cells[: filled_width(cells)])
        try:
            self._layout = layout_of(names, self._number_column)
        except ValueError as error:
            message = f"this looks like a header, but {error}"
            if "lemma" in names and "word" not in names:
                name = os.path.basename(self._sheet.path)
                message += f"; for a list of lemmas, write in a grammar: dictionary '{name}';"
            self._fault(top[-1], message)
            return iter(())
        message = f"this row is taken for the header '{', '.join(names)}'; rename its cells so"
        self._report.warning(self._sheet.span(top[-1]), message)
        return self._sheet.rows

    def _check_order(self, top: list[Row]) -> None:
        """With no header, tags or lemmas in the place of the words would pass for words."""
        whole = [row for row in top if len(row[1]) >= 3]
        listing = [sum(bool(_TAGS.search(cells[at])) for _, cells in whole) for at in range(3)]
        at = listing.index(max(listing))
        if 2 * listing[at] > len(whole) and at != self._layout.tags:
            message = "this column looks like tags; name the columns in a header or with --columns"
            self._report.warning(self._sheet.span(whole[0], at), message)
            return
        words, lemmas = ({cells[at] for _, cells in whole} for at in (0, 1))
        repeats = len(lemmas) >= max(_FEWEST_TO_TELL, 2 * len(words))
        if repeats and 2 * len(words & lemmas) > len(words) > 1 and not self._given:
            message = "this column is read as words, but repeats as lemmas do; if the order is "
            message += "UniMorph's, give --columns lemma,word,tags"
            self._report.warning(self._sheet.span(whole[0], 0), message)

    def _read(self, row: Row) -> Triple | None:
        cells = row[1]
        filled = filled_width(cells)
        try:
            if is_header(cells):
                self._layout = self._given or layout_of(cells[:filled], self._number_column)
            elif filled:
                return self._triple(cells, filled)
        except ValueError as error:
            self._fault(row, str(error))
        return None

    def _triple(self, cells: list[str], filled: int) -> Triple:
        *places, width, _ = self._layout
        if len(cells) <= max(places):
            is_tsv = suffix_of(self._sheet.path) not in (".csv", ".xlsx")
            hint = ", separated by tabs" if is_tsv else ""
            raise ValueError(f"this row is too short: it needs a word, a lemma and tags{hint}")
        if filled > width:
            raise ValueError(
                f"this row has {filled} cells, not {width}; quote a cell that holds the separator, "
                "or name every column in a header row or with --columns"
            )
        word, lemma, tags = (cells[place] for place in places)
        for name, cell in (("word", word), ("lemma", lemma), ("tags", tags)):
            if isinstance(cell, Converted):
                raise ValueError(cell.complaint(f"the {name}"))
            if name != "tags" and not cell.strip():
                raise ValueError(f"this row has no {name}")
            if name != "tags" and "\n" in cell.strip():
                raise ValueError(f"the {name} runs over a line break; is a quote left open?")
            if name != "tags" and "\t" in cell.strip():
                raise ValueError(f"the {name} holds a tab, which in results separates the columns")
        return (
            str(word.strip()),
            str(lemma.strip()),
            tags.replace("|", ";") if self._is_unimorph else str(tags),
        )

    def _fault(self, row: Row, message: str, column: int | None = None) -> None:
        self._faults += 1
        if self._sheet.title:
            message = f"sheet '{self._sheet.title}': {message}"
        if not self._is_unimorph:
            self._report.error(self._sheet.span(row, column), message)
        elif self._faults <= SHOWN_OF_A_KIND:
            self._report.warning(self._sheet.span(row, column), f"{message}, so it is left out")

    def _gives_up(self) -> bool:
        if self._faults <= _MOST_ERRORS or self._is_unimorph:
            return False
        self._report.error(None, f"{self._sheet.path} has more such rows; the rest was not read")
        return True
