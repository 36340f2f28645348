"""Dictionary entries: from the fields of a `||` file to feature values."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple
from unicodedata import normalize

from morphc.compiler.tables.features.cells import NO_CELLS, Cell, Cells, Judge
from morphc.compiler.tables.features.declarations import POS, Declarations
from morphc.compiler.tables.features.describer import Describer
from morphc.compiler.tables.features.structures import (
    EMPTY,
    LEMMA,
    Clash,
    Structure,
    Unifier,
    Value,
)
from morphc.compiler.tables.limits import MAX_DEPTH
from morphc.grammar.diagnostics import Report
from morphc.grammar.dictionary.parser import DictionaryParser, Field, ListedLine
from morphc.grammar.morph.nodes import Name, Tagset, depth_of
from morphc.grammar.morph.parser import STRING
from morphc.grammar.source import SourceFile, Span

_PIECE = re.compile(r"[^-.\s](?:[^-.]*[^-.\s])?")
_QUOTED_PIECE = re.compile(rf"{STRING}|[^-.\s](?:[^-.]*[^-.\s])?")
_NO_SEPARATOR = re.compile(r"[,;|]|(?<=[^-.\s])(?:\+|\s+)(?=[^-.\s])")
_LINES_A_MISTAKE = 20


class ListedForm(NamedTuple):
    sign: str
    form: str
    cells: Cells  # one for each alternative of its structure
    start: int  # in its entry's source


class Entry:
    """One field of a dictionary line, or one of its alternatives."""

    __slots__ = ("cells", "head", "lemma", "listed", "source", "start", "values")

    def __init__(
        self, values: dict[str, Value], head: Structure, source: SourceFile, start: int
    ) -> None:
        self.lemma = values[LEMMA].text
        self.values = values  # with the lemma and the `::` information
        self.head = head  # what stands before any `::`; shared by all entries that write it alike
        self.source = source
        self.start = start
        self.listed: tuple[ListedForm, ...] = ()
        self.cells = NO_CELLS  # of all its listed forms

    @property
    def span(self) -> Span:
        """The entry's line."""
        text = self.source.text
        end = text.find("\n", self.start)
        return self.source.span(text.rfind("\n", 0, self.start) + 1, len(text) if end < 0 else end)

    def span_of(self, line: ListedForm) -> Span:
        """The line of a listed form, or its cell in a spreadsheet."""
        found = re.compile(r".\s*[^\t\n]*" if "\n" in self.source.text else r"[^\t]*")
        written = found.match(self.source.text, line.start)
        return self.source.span(line.start, written.end() if written else line.start)

    def lines_for(self, cells: Cells) -> list[ListedForm]:
        return [line for line in self.listed if not cells.isdisjoint(line.cells)]

    def located(self) -> Structure:
        """The whole structure, with each value knowing that it came from this line."""
        span = self.span
        values = [(path, value._replace(origin=span)) for path, value in self.values.items()]
        return self.head._replace(values=frozenset(values))


class EntryReader:
    def __init__(
        self, declarations: Declarations, describer: Describer, judge: Judge, report: Report
    ) -> None:
        self.line_cells: set[Cells] = set()
        self._judge = judge
        self._cells: dict[tuple[str, str], Cells] = {}
        self._joined = cache(self._join)
        self.entries: list[Entry] = []
        self.keys: dict[str, Span] = {}  # where each feature after a `::` is first written
        self._declarations = declarations
        self._describer = describer
        self._unifier = Unifier(declarations)
        self._report = report
        self._heads: dict[str, list[Structure]] = {"": [EMPTY]}
        self._has_warned_of_separator = False
        self._faulty: Counter[str] = Counter()
        self._information: dict[str, tuple[str, Value]] = {}

    def read(self, source: SourceFile) -> None:
        parser = DictionaryParser(source, self._report)
        above: list[Entry] | None = None
        for line in parser.lines():
            if isinstance(line, list):
                above = [e for f in line for e in self.add(parser, f, self.heads(parser, f))]
            elif above is None:
                message = "a listed form belongs to the entry above it, and there is none"
                self._report.error(source.span(line.start, line.start + 1), message)
            else:
                self.add_listed(above, line, self.cells(parser, line))

    def cells(self, parser: DictionaryParser, line: ListedLine) -> Cells:
        """None after an error."""
        key = line.sign, line.cell
        if key not in self._cells:
            wanted = self.heads(parser, Field("a listed form", line.cell, (), line.cell_start))
            if not wanted:
                return NO_CELLS
            self._cells[key] = frozenset([Cell(line.sign, each) for each in wanted])
        return self._cells[key]

    def add_listed(self, entries: list[Entry], line: ListedLine, cells: Cells) -> None:
        for form in line.forms if cells else ():
            letters = normalize("NFD", form) if self._declarations.decomposed else form
            for entry in entries:
                own, entry.cells = self._joined(cells, entry.head, entry.cells)
                entry.listed += (ListedForm(line.sign, letters, own, line.start),)

    def _join(self, cells: Cells, head: Structure, earlier: Cells) -> tuple[Cells, Cells]:
        own = self._judge.of_entry(cells, head)
        self.line_cells.add(own)
        return own, earlier | own

    def heads(self, parser: DictionaryParser, field: Field) -> list[Structure]:
        return self._heads.get(field.head) or self._read_head(parser, field)

    def add(
        self,
        parser: DictionaryParser,
        field: Field,
        heads: list[Structure],
        strings: Iterable[tuple[str, Value]] = (),
    ) -> list[Entry]:
        source = parser.source
        more = [(LEMMA, Value(field.lemma)), *strings]
        for written in field.information:
            if found := self._information.get(written) or self._read_key(source, field, written):
                more.append(found)
        made = []
        for head in heads:
            values = dict(head.values)
            if clash := self._unifier.add(values, more):
                self._report.error(source.span(field.start, field.start + 1), str(clash))
            else:
                made.append(Entry(values, head, source, field.start))
        self.entries += made
        return made

    def report_repeats(self) -> None:
        for head, count in self._faulty.items():
            if count > _LINES_A_MISTAKE and self._declarations.complete:
                self._report.error(None, f"{count - _LINES_A_MISTAKE:,} more entries have '{head}'")

    def _read_head(self, parser: DictionaryParser, field: Field) -> list[Structure]:
        """One with an error is read again, so that the first few lines that have it are shown."""
        read = self._read_bracket if field.head[0] == "[" else self._read_tags
        heads = read(parser, field) if self._faulty[field.head] < _LINES_A_MISTAKE else []
        if heads:
            self._heads[field.head] = heads
        else:
            self._faulty[field.head] += 1
        return heads

    def _read_key(self, source: SourceFile, field: Field, written: str) -> tuple[str, Value] | None:
        key, hyphen, value = written.partition("-")
        key = key.strip()
        after = field.start + len(field.head)
        start = max(after, source.text.find(key, after))
        if not hyphen or not key or "." in key:
            self._report.error(
                source.span(start, start + len(written)),
                "after '::' comes a feature, a hyphen and its value, as in ::TYPE-kinship",
            )
        elif self._declarations.check_feature(Name(key, source.span(start, start + len(key)))):
            self.keys.setdefault(key, source.span(start, start + len(key)))
            return self._information.setdefault(written, (key, Value(value.strip())))
        return None

    def _read_bracket(self, parser: DictionaryParser, field: Field) -> list[Structure]:
        bracket = parser.bracket(field)
        if bracket and len(field.head) > MAX_DEPTH and depth_of(bracket) > MAX_DEPTH:
            self._report.error(
                bracket.span, f"{field.lemma} is nested more than {MAX_DEPTH:,} deep"
            )
            return []
        clauses = self._describer.describe(bracket) if bracket else ()
        for clause in clauses:
            for condition in clause.conditions:
                self._report.error(condition.pattern.span, "an entry holds strings, not patterns")
        return [clause.structure for clause in clauses]

    def _read_tags(self, parser: DictionaryParser, field: Field) -> list[Structure]:
        source = parser.source
        span = source.span(field.start, field.start + len(field.head))
        declarations, head = self._declarations, field.head
        pattern = _QUOTED_PIECE if declarations.quoted else _PIECE
        pieces = [
            Name(piece[0], source.span(*piece.span()))
            for piece in pattern.finditer(source.text, span.start, span.end)
        ]
        for index, piece in enumerate(pieces if declarations.quoted else ()):
            if re.fullmatch(STRING, piece.text):
                pieces[index] = Name(piece.text[1:-1], piece.span)
                head = head.replace(piece.text, "quoted", 1)
        if len(pieces) != 1 + head.count("-") + head.count("."):
            self._report.error(span, "a tag is missing before or after a '-' or '.'")
            return []
        if stray := _NO_SEPARATOR.search(head):
            message = f"tags are separated by '-' or '.', not by '{stray[0]}'"
            if declarations.values:
                self._report.error(span, message)
                return []
            if not self._has_warned_of_separator:
                self._report.warning(span, f"{message}, so this is read as a part of one tag")
            self._has_warned_of_separator = True
        for pos in declarations.lineage(POS, pieces[0].text):
            if pos in declarations.tagsets:
                return self._read_positions(declarations.tagsets[pos], pieces, span)
        if not declarations.values:
            return [Structure(loose=tuple(piece.text for piece in pieces))]
        features = [declarations.feature_of(piece) for piece in pieces]
        values: dict[str, Value] = {}
        for feature, piece in zip(features, pieces, strict=True):
            clash: Clash | None = None
            if feature and (
                clash := self._unifier.add(values, [(feature, Value(piece.text, True))])
            ):
                self._report.error(piece.span, str(clash))
            if clash or not feature:
                return []
        return [Structure(frozenset(values.items()))]

    def _read_positions(self, tagset: Tagset, pieces: list[Name], span: Span) -> list[Structure]:
        slots, given = tagset.slots, pieces[1:]
        if len(given) > len(slots) or not all(slot.citation for slot in slots[len(given) :]):
            layout = "".join(slot.separator + slot.feature.text for slot in slots)
            self._report.error(
                span,
                f"the tagset {tagset.pos.text}{layout} ({tagset.pos.span}) has {len(slots) + 1} "
                f"tag{'s' * bool(slots)}, but this has {len(pieces)}",
            )
            return []
        values = {POS: Value(pieces[0].text, True)}
        for slot, piece in zip(slots, given, strict=False):
            if self._declarations.check_value(slot.feature.text, piece):
                values[slot.feature.text] = Value(piece.text, True, slot.citation)
        return [Structure(frozenset(values.items()))] if len(values) == len(pieces) else []
