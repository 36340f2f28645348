"""Reading a `||` file. A line that repeats an earlier field only adds a row to its columns."""

from __future__ import annotations

import re
from collections.abc import Collection

from morphc.compiler.tables.features.structures import LEMMA
from morphc.compiler.tables.read.dictionary.entry_classes import take_out_last
from morphc.compiler.tables.read.dictionary.entry_columns import EntryColumns
from morphc.compiler.tables.read.dictionary.entry_reader import EntryReader
from morphc.compiler.tables.read.entries import Entry, ListedForm
from morphc.grammar.diagnostics import Report
from morphc.grammar.dictionary.parser import AllomorphLine, DictionaryParser, Field, ListedLine
from morphc.grammar.source import SourceFile

_is_plain_form = re.compile(r"[^\s#|/'\"‘“`]+").fullmatch
_is_plain_value = re.compile(r"[^#|:\]]+").fullmatch
TIMES_FOR_COLUMNS = 2  # most fields that are written once are never written again


class DictFile:
    """The reader of one `.dict` file. Entries go to `reader`, or as rows into `column_sets`."""

    def __init__(
        self, source: SourceFile, reader: EntryReader, named: Collection[str], report: Report
    ) -> None:
        """`named` are the features that the grammar can see; any other may get a column."""
        self.column_sets: list[EntryColumns] = []
        self._parser = DictionaryParser(source, report)
        self._reader = reader
        self._named = named
        self._report = report
        # By the text after `||`; or by all of it up to the value of an unseen feature at its end.
        self._times: dict[str | tuple[str, str], int] = {}
        self._column_sets: dict[str | tuple[str, str], EntryColumns] = {}

    def read(self) -> None:
        column_sets, start = self._column_sets, 0
        above: list[Entry] | EntryColumns | None = None
        for lines in self._parser.blocks():
            for line in lines:
                lemma, _, field = line.partition("||")
                columns = column_sets.get(field)
                lemma = lemma.strip()
                if columns is not None and lemma and "#" not in lemma and "\t" not in lemma:
                    columns.lemmas.append(lemma)
                    columns.starts.push(start)
                    above = columns
                elif columns := self._other_columns(line, start, above):
                    above = columns
                elif self._parser.gives_up(line, start):
                    return
                else:
                    above = self._read_line(line, start, above)
                start += len(line) + 1

    def _other_columns(
        self, line: str, start: int, above: list[Entry] | EntryColumns | None
    ) -> EntryColumns | None:
        """The columns that take a plain listed form, or an entry with a value of its own."""
        lemma, bars, field = line.partition("||")
        if not bars:
            return _with_plain_form(above, line, start) if type(above) is EntryColumns else None
        lemma = lemma.strip()
        key, value = _without_last_value(field)
        columns = self._column_sets.get(key)
        if (
            columns is None
            or not lemma
            or "#" in lemma
            or "\t" in lemma
            or not _is_plain_value(value)
        ):
            return None
        columns.lemmas.append(lemma)
        columns.starts.push(start)
        columns.own_values.append(value.strip())
        return columns

    def _read_line(
        self, line: str, start: int, above: list[Entry] | EntryColumns | None
    ) -> list[Entry] | EntryColumns | None:
        parser, reader, errors = self._parser, self._reader, self._report.error_count
        parsed = parser.line(line, start)
        if isinstance(parsed, list):
            above = [e for f in parsed for e in reader.add(parser, f, reader.heads(parser, f))]
            if len(above) == len(parsed) == 1 and self._report.error_count == errors:
                self._offer_columns(line, parsed[0], above[0])
        elif parsed and above is None:
            what = "a listed form" if isinstance(parsed, ListedLine) else "an allomorph"
            message = f"{what} belongs to the entry above it, and there is none"
            self._report.error(parser.source.span(parsed.start, parsed.start + 1), message)
        elif isinstance(parsed, AllomorphLine):
            if isinstance(above, EntryColumns):
                above = [take_out_last(above)]
                reader.entries += above
            reader.add_allomorphs(above or [], parsed.allomorphs)
        elif parsed and isinstance(above, EntryColumns):
            above = self._with_listed(above, parsed, line[parsed.cell_start - start + 1 :])
        elif parsed and isinstance(above, list):
            reader.add_listed(above, parsed, reader.cells(parser, parsed))
        if parser.has_too_many_errors:
            self._column_sets.clear()
        return above

    def _offer_columns(self, line: str, field: Field, entry: Entry) -> None:
        written = line.partition("||")[2]
        if entry.head.links or LEMMA in written:
            return
        (before, own), value = _without_last_value(written)
        key: str | tuple[str, str] = before, own
        if not (own and _is_plain_value(value)) or own in before or own in self._named:
            key, own = written, ""
        elif f"{own}-{value.rstrip()}" not in field.information or own != own.strip():
            return
        self._times[key] = self._times.get(key, 0) + 1
        if self._times[key] == TIMES_FOR_COLUMNS:
            self.column_sets.append(self._column_sets.setdefault(key, EntryColumns(entry, own)))

    def _with_listed(self, columns: EntryColumns, line: ListedLine, ending: str) -> EntryColumns:
        cells = self._reader.cells(self._parser, line)
        for form in line.forms if cells else ():
            if (line.sign, ending) not in columns.longer:
                own, _ = self._reader.joined(cells, columns.model.head, columns.cells)
                self.column_sets.append(
                    columns.with_line(ListedForm(line.sign, "", own, 0), ending)
                )
            columns = columns.longer[line.sign, ending].take_last(columns, form, line.start)
        return columns


def _without_last_value(field: str) -> tuple[tuple[str, str], str]:
    """What comes before the last `::` and the feature after it; and that one's value."""
    before, colons, last = field.rpartition("::")
    feature, _, value = last.partition("-") if colons else ("", "", "")
    return (before, feature), value


def _with_plain_form(columns: EntryColumns, line: str, start: int) -> EntryColumns | None:
    """The columns that the last entry moves to, if the line lists a form as one before did."""
    written, _, ending = line.partition("[")
    text = written.strip()
    sign = text[:1]
    longer = columns.longer.get((sign, ending))
    if longer is None:
        return None
    form = text[1:].lstrip()
    is_plain = not form if sign == "-" else form.isalpha() or _is_plain_form(form)
    return longer.take_last(columns, form, start + written.find(sign)) if is_plain else None
