"""From the fields of a dictionary to the feature values of its entries."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache, cached_property
from unicodedata import normalize

from morphc.compiler.tables.features.cells import NO_CELLS, Blocking, Cell, Cells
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
from morphc.compiler.tables.read.entries import Entry, ListedForm, as_allomorphs
from morphc.grammar.diagnostics import Report
from morphc.grammar.dictionary.parser import DictionaryParser, Field, ListedLine
from morphc.grammar.morph.nodes import Allomorph, Environment, Name, Tagset, depth_of
from morphc.grammar.morph.parser import STRING, unquoted
from morphc.grammar.source import SourceFile, Span

_PIECE = r"[^-.\s](?:[^-.]*[^-.\s])?"
_NO_SEPARATOR = re.compile(r"[,;|]|(?<=[^-.\s])(?:\+|\s+)(?=[^-.\s])")
_LINES_A_MISTAKE = 20


class EntryReader:
    """The maker of entries from a dictionary's fields, listed forms and allomorphs."""

    def __init__(
        self, declarations: Declarations, describer: Describer, blocking: Blocking, report: Report
    ) -> None:
        self.line_cells: set[Cells] = set()
        self._blocking = blocking
        self._cells: dict[tuple[str, str], Cells] = {}
        self.joined = cache(self._join)
        self.entries: list[Entry] = []
        self.environments: list[Environment] = []  # of the entries' allomorphs
        self._allomorphs: dict[Entry, list[Allomorph]] = {}
        self.keys: dict[str, Span] = {}  # where each feature after a `::` is first written
        self._declarations = declarations
        self._describer = describer
        self._unifier = Unifier(declarations)
        self._report = report
        self._heads: dict[str, list[Structure]] = {"": [EMPTY]}
        self._has_warned_of_separator = False
        self._faulty: Counter[str] = Counter()
        self._information: dict[str, tuple[str, Value]] = {}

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
                own, entry.cells = self.joined(cells, entry.head, entry.cells)
                entry.listed += (ListedForm(line.sign, letters, own, line.start),)

    def add_allomorphs(self, entries: list[Entry], allomorphs: list[Allomorph]) -> None:
        self.environments += [each for allomorph in allomorphs for each in allomorph.environments]
        for entry in entries:
            self._allomorphs.setdefault(entry, []).extend(allomorphs)

    def all_entries(self) -> list[Entry]:
        """Once all is read: the entries, with one for each allomorph of those that have some."""
        entries = []
        for entry in self.entries:
            allomorphs = self._allomorphs.get(entry)
            entries += as_allomorphs(entry, allomorphs) if allomorphs else [entry]
        return entries

    def _join(self, cells: Cells, head: Structure, earlier: Cells) -> tuple[Cells, Cells]:
        own = self._blocking.of_entry(cells, head)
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

    @cached_property
    def _piece(self) -> re.Pattern[str]:
        """A value that is declared in quotes is one tag, with them or without."""
        quoted = sorted(set().union(*self._declarations.quoted.values()), key=len, reverse=True)
        whole = rf"{STRING}|(?:{'|'.join(map(re.escape, quoted))})(?=\s*(?:[-.]|$))|"
        return re.compile(whole + _PIECE if quoted else _PIECE)

    def _read_tags(self, parser: DictionaryParser, field: Field) -> list[Structure]:
        source = parser.source
        span = source.span(field.start, field.start + len(field.head))
        declarations, head = self._declarations, field.head
        pattern = self._piece
        pieces = [
            Name(piece[0], source.span(*piece.span()))
            for piece in pattern.finditer(source.text, span.start, span.end)
        ]
        if declarations.quoted:
            whole = (STRING, *map(re.escape, declarations.features_of))
            head = pattern.sub(
                lambda p: "tag" if re.fullmatch("|".join(whole), p[0]) else p[0], head
            )
            pieces = [Name(unquoted(piece.text), piece.span) for piece in pieces]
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
                f"{'tags' if slots else 'tag'}, but this has {len(pieces)}",
            )
            return []
        values = {POS: Value(pieces[0].text, True)}
        for slot, piece in zip(slots, given, strict=False):
            if self._declarations.check_value(slot.feature.text, piece):
                values[slot.feature.text] = Value(piece.text, True, slot.citation)
        return [Structure(frozenset(values.items()))] if len(values) == len(pieces) else []
