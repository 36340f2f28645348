"""A dictionary in a spreadsheet: a row is an entry, and the header says what each cell is."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import product
from typing import Literal, NamedTuple

from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.spreadsheets.rows import Row
from morphc.compiler.formats.spreadsheets.sheets import Sheet, read_sheets
from morphc.compiler.tables.features.cells import BESIDE, GAP, INSTEAD, Blocking, Cells
from morphc.compiler.tables.features.describer import Describer
from morphc.compiler.tables.features.structures import LEMMA, Clash, Structure, Unifier, Value
from morphc.compiler.tables.read.dictionary.entry_reader import EntryReader
from morphc.compiler.tables.read.entries import Entry
from morphc.grammar.diagnostics import Report
from morphc.grammar.dictionary.parser import (
    ALLOMORPH,
    MOST_ERRORS,
    VARIANTS,
    DictionaryParser,
    Field,
    ListedLine,
)
from morphc.grammar.morph import nodes
from morphc.grammar.morph.parser import STRING, unquoted
from morphc.grammar.source import SourceFile, Span
from morphc.runtime.text.strings import did_you_mean

_TAGS = ("tags", "features")
_DASHES = ("-", "\u2013", "\u2014")  # a spreadsheet may lengthen what was typed


class _Column(NamedTuple):
    """What a spreadsheet's heading says of the cells under it."""

    role: Literal["lemma", "tags", "value", "string", "listed", "allomorphs", "none"]
    feature: str = ""
    cells: Mapping[str, Cells] = {}  # by sign


class _SheetReport(Report):
    """A report that begins each message about a cell with its column."""

    def __init__(self, report: Report) -> None:
        super().__init__()
        self.sheet: Sheet | None = None
        self._report = report

    def error(self, span: Span | None, message: str) -> None:
        self.error_count += 1
        self._report.error(span, self._placed(span, message))

    def warning(self, span: Span | None, message: str) -> None:
        self._report.warning(span, self._placed(span, message))

    def _placed(self, span: Span | None, message: str) -> str:
        if span is None or self.sheet is None:
            return message
        column = span.source.text.count("\t", 0, span.start)
        return f"{self.sheet.place(column)}: " + message


class SheetReader:
    """The reader of dictionaries that are spreadsheets, with one entry in each row."""

    def __init__(
        self,
        describer: Describer,
        known: Collection[str],
        blocking: Blocking,
        compilation: Compilation,
    ):
        """`known` are the features that the grammar names, whose letter case a heading takes."""
        self.compilation = compilation
        self._report = report = _SheetReport(compilation.report)
        self.declarations = describer.declarations.reporting_to(report)
        self._unifier = Unifier(self.declarations)
        self._describer = Describer(self.declarations, self._unifier, report)
        self._describer.named = describer.named
        self._known = known
        # For the readers of field lexicons: the grammar's names, and what it says of each file.
        self.definitions: Collection[str] = ()
        self.settings: Mapping[str, Sequence[tuple[nodes.Name, nodes.Text]]] = {}
        self._kinds: dict[tuple[tuple[str, str], ...], list[tuple[Field, list[Structure]]]] = {}
        self.reader = EntryReader(self.declarations, self._describer, blocking, report)

    def read(self, path: str, named_at: Span | None) -> None:
        report = self.compilation.report
        errors = report.error_count
        for sheet in read_sheets(path, named_at, self.compilation, _is_header):
            if sheet.header is None:
                if report.error_count == errors:
                    _refuse_headless(sheet, named_at, report)
                continue
            self._report.sheet = sheet
            columns = self._columns(sheet, sheet.header)
            for row in sheet.records(report) if columns else ():
                if report.error_count >= errors + MOST_ERRORS:
                    message = f"after {MOST_ERRORS} errors, the rest of this file is not read"
                    return report.error(sheet.span(row), message)
                self._read_row(sheet.path, columns, row)
        return None

    def _columns(self, sheet: Sheet, header: Row) -> list[_Column]:
        """None after an error."""
        errors = self._report.error_count
        spans = [sheet.span(header, index) for index in range(len(header[1]))]
        columns = [self._column(span) for span in spans]
        for index, column in enumerate(columns):
            if column.role not in ("listed", "allomorphs", "none") and column in columns[:index]:
                first = sheet.place(columns.index(column))
                self._report.error(spans[index], f"{first} already has this heading")
        return columns if self._report.error_count == errors else []

    def _column(self, heading: Span) -> _Column:
        name, folded = heading.text, heading.text.casefold()
        if folded == LEMMA or folded in _TAGS or not name:
            return _Column("lemma" if folded == LEMMA else "tags" if name else "none")
        if name.startswith(ALLOMORPH):
            return _Column("allomorphs")
        if name.startswith("["):
            heading = self._in_declared_case(heading)
            parser, cells = DictionaryParser(heading.source, self._report), {}
            for sign in (INSTEAD, BESIDE, GAP):
                line = ListedLine(sign, [], heading.text, heading.start, heading.start)
                cells[sign] = self.reader.cells(parser, line)
            return _Column("listed", cells=cells)
        declarations = self.declarations
        if name not in self._known:
            alike = [each for each in sorted(self._known) if each.casefold() == folded]
            if name in declarations.features_of and not alike:
                message = f"'{name}' is a value; a column of listed forms is headed [{name}]"
                self._report.warning(heading, message)
            name = alike[0] if alike else name.lower()
        declarations.check_feature(nodes.Name(name, heading))
        if name.rpartition(".")[2] in declarations.values:
            return _Column("value", name)
        feature = name.replace(".", " ")  # a path could lead into a string
        self.reader.keys.setdefault(feature, heading)
        return _Column("string", feature)

    def _in_declared_case(self, heading: Span) -> Span:
        """`[PL]` is `[Pl]`, if that is the only name with those letters."""
        names = {*self.declarations.features_of, *self._known, *self._describer.named}

        def respelt(word: re.Match[str]) -> str:
            alike = [name for name in names if name.casefold() == word[0].casefold()]
            return alike[0] if len(alike) == 1 and self.declarations.values else word[0]

        source, text = heading.source, re.sub(rf"{STRING}|\w+", respelt, heading.text)
        line = source.text[: heading.start] + text + source.text[heading.end :]
        changed = SourceFile(source.path, line, source.first_line)
        return changed.span(heading.start, heading.start + len(text))

    def _read_row(self, path: str, columns: list[_Column], row: Row) -> None:
        number, cells = row
        shown = [cell.replace("\t", " ").replace("\n", " ") for cell in cells]
        source = SourceFile(path, "\t".join(shown), number)
        lemma, start, tags_start = "", 0, 0
        kind: list[tuple[str, str, int]] = []  # the cells that make its structure
        strings: list[tuple[str, Value]] = []
        listed: list[tuple[ListedLine, Cells]] = []
        allomorphs: list[nodes.Allomorph] = []
        parser = DictionaryParser(source, self._report)
        for (role, feature, signs), cell, text in zip(columns, cells, shown, strict=True):
            fault = ""
            if role in ("lemma", "listed") and cell != text:
                fault = "a word cannot hold a tab or a line break"
            elif role == "lemma":
                lemma, fault = cell, "" if cell else "this row has no lemma"
            elif cell and role in ("tags", "value"):
                kind.append((feature, text, start))
                tags_start = tags_start if feature else start
            elif cell and role == "string":
                strings.append((feature, Value(text)))
            elif cell and role == "listed":
                listed += [(line, signs[line.sign]) for line in _listed(text, start)]
                if doubt := _doubt_about_slash(text):
                    self._report.warning(source.span(start, start + len(cell)), doubt)
            elif cell and role == "allomorphs":
                allomorphs += parser.allomorphs(
                    start + text.startswith(ALLOMORPH), start + len(text)
                )
            elif cell:
                fault = "this column has no heading"
            if fault:
                return self._report.error(source.span(start, start + len(cell)), fault)
            start += len(cell) + 1
        entries: list[Entry] = []
        for (_, head, information, at), heads in self._fields(parser, kind):
            field = Field(lemma, head, information, tags_start + at)
            entries += self.reader.add(parser, field, heads, strings)
        if allomorphs:
            self.reader.add_allomorphs(entries, allomorphs)
        for line, own in listed:
            self.reader.add_listed(entries, line, own)
        return None

    def _fields(
        self, parser: DictionaryParser, kind: list[tuple[str, str, int]]
    ) -> list[tuple[Field, list[Structure]]]:
        """Each field of the tags, placed within its cell, and its structures with the values."""
        key = tuple([cell[:2] for cell in kind])
        if key in self._kinds:
            return self._kinds[key]
        errors = self._report.error_count
        spans = {feature: parser.source.span(at, at + len(text)) for feature, text, at in kind}
        tags = spans.pop("", None)
        values = [self._read_values(feature, cell) for feature, cell in spans.items()]
        found = [
            (field._replace(start=field.start - (tags.start if tags else 0)), heads)
            for field in (parser.fields_in(tags) if tags else [Field("", "", (), 0)])
            if (heads := self._heads(parser, field, values))
        ]
        if self._report.error_count == errors:
            self._kinds[key] = found
        return found

    def _read_values(self, path: str, cell: Span) -> list[Structure]:
        """Several, joined by a slash, give an entry each."""
        names = [nodes.Name(unquoted(text.strip()), cell) for text in cell.text.split(VARIANTS)]
        node: nodes.Node = nodes.Choice(tuple(names), cell)
        for feature in reversed(path.split(".")):
            node = nodes.Bracket((nodes.Item(nodes.Name(feature, cell), node),), cell)
        return [clause.structure for clause in self._describer.describe(node)]

    def _heads(
        self, parser: DictionaryParser, field: Field, values: Sequence[list[Structure]]
    ) -> list[Structure]:
        heads = []
        for head, *others in product(self.reader.heads(parser, field), *values):
            for other in others:
                met = self._unifier.unify(head, other)
                if isinstance(met, Clash):
                    span = parser.source.span(field.start, field.start + len(field.head))
                    self._report.error(span, str(met))
                    return []
                head = met
            heads.append(head)
        return heads


def _is_header(cells: Sequence[str]) -> bool:
    return any(cell.strip().casefold() == LEMMA for cell in cells)


def _refuse_headless(sheet: Sheet, named_at: Span | None, report: Report) -> None:
    message = f"{sheet.path} needs a header, with a column called 'lemma'"
    top = [row for _, row in zip(range(5), sheet.rows, strict=False) if any(row[1])]
    for row in top:
        for index, cell in enumerate(row[1]):
            if did_you_mean(cell.strip(), [LEMMA, "headword", "lexeme", "word"]):
                return report.error(sheet.span(row, index), f"{message}; is it this one?")
    return report.error(sheet.span(top[0]) if top else named_at, message)


def _doubt_about_slash(text: str) -> str:
    if unquoted(text) != text or "/" not in text.replace(VARIANTS, ""):
        return ""
    if text.casefold() == "n/a":
        return "this is read as a form; for a cell that has none, write -"
    return "this is read as one form; put spaces around the / for two, or quote it if it is one"


def _listed(text: str, start: int) -> list[ListedLine]:
    lines = []
    for written in [text] if unquoted(text) != text else map(str.strip, text.split(VARIANTS)):
        sign, form = (GAP, "") if written in _DASHES else (INSTEAD, written)
        if form[:1] in (INSTEAD, BESIDE) and form[1:]:
            sign, form = form[0], form[1:].strip()
        lines.append(ListedLine(sign, [unquoted(form)], "", start, start))
    return lines
