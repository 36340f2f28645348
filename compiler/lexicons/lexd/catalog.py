"""The lexicons and patterns of some lexd files, by name."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import attrs

from morphc.grammar.diagnostics import Report
from morphc.grammar.lexd.nodes import (
    ColumnName,
    LexdBlock,
    LexdEntry,
    LexdReference,
    LexiconAlias,
    LexiconBlock,
    PatternItem,
    PatternLine,
)
from morphc.grammar.source import SourceFile, Span
from morphc.runtime.text.strings import did_you_mean

ROOT = "PATTERNS"


@attrs.frozen
class ColumnLexicon:
    """The entries of all the blocks that have one name. An entry's number is its row."""

    heading: Span
    column_count: int
    rows: list[LexdEntry]
    original: str = ""  # of an alias


class LexdCatalog:
    """Blocks of one name add up. An alias has the entries that are written above it."""

    def __init__(self, blocks: Iterable[LexdBlock], report: Report) -> None:
        self.lexicons: dict[str, ColumnLexicon] = {}
        self.patterns: dict[str, list[PatternLine]] = {}
        self.headings: dict[str, Span] = {}  # in the order written
        self._files: dict[SourceFile, int] = {}
        self._report = report
        for block in blocks:
            self._files.setdefault(block.name.source, len(self._files) + 1)
            if isinstance(block, LexiconAlias):
                self._add_alias(block)
            elif isinstance(block, LexiconBlock):
                self._add_rows(block.name, block.column_count, block.entries)
            else:
                self.patterns.setdefault(block.name.text, []).extend(block.lines)
            self.headings.setdefault(block.name.text, block.name)
        self._whole_lines = {
            name: [_all_columns(name, lexicon)] for name, lexicon in self.lexicons.items()
        }

    def lines(self, name: str) -> list[PatternLine]:
        """The lines of a pattern; for a lexicon, one line that has each of its columns in turn."""
        return self._whole_lines.get(name) or self.patterns[name]

    def place_of(self, span: Span) -> str:
        """A short name for a place in one of the files: "12_5", or "12_5_2" in the second."""
        file = self._files[span.source]
        return f"{span.line}_{span.column}" + (f"_{file}" if file > 1 else "")

    def is_lexicon(self, reference: LexdReference) -> bool:
        return all(column.name in self.lexicons for column in reference.columns)

    def names_used(self, name: str) -> list[str]:
        """The names that a pattern mentions, each once."""
        lines = () if name in self.lexicons else self.patterns.get(name, ())
        return list(dict.fromkeys(column.name for column in columns_in(lines)))

    def _add_alias(self, alias: LexiconAlias) -> None:
        name = alias.original.text
        if lexicon := self.lexicons.get(name):
            self._add_rows(alias.name, lexicon.column_count, lexicon.rows.copy(), name)
        else:
            message = f"no LEXICON above this line is called '{name}'"
            self._report.error(alias.original, message + did_you_mean(name, self.lexicons))

    def _add_rows(self, name: Span, count: int, rows: list[LexdEntry], original: str = "") -> None:
        lexicon = self.lexicons.setdefault(name.text, ColumnLexicon(name, count, [], original))
        if lexicon.column_count == count:
            lexicon.rows.extend(rows)
        else:
            there = f"{lexicon.column_count} at {lexicon.heading}"
            self._report.error(name, f"the columns of {name.text} are {count} here, but {there}")


def lines_in(lines: Iterable[PatternLine]) -> list[PatternLine]:
    """Some lines, and then the anonymous patterns within them at any depth."""
    found = list(lines)
    for line in found:
        found += [item.body for item in items_of(line) if isinstance(item.body, PatternLine)]
    return found


def items_of(line: PatternLine) -> Iterator[PatternItem]:
    return (item for slot in line.slots for item in slot)


def columns_of(item: PatternItem) -> list[ColumnName]:
    return item.body.columns if isinstance(item.body, LexdReference) else []


def columns_in(lines: Iterable[PatternLine]) -> Iterator[ColumnName]:
    return (c for line in lines_in(lines) for item in items_of(line) for c in columns_of(item))


def _all_columns(name: str, lexicon: ColumnLexicon) -> PatternLine:
    span = lexicon.heading
    columns = [ColumnName(name, n + 1, False, span) for n in range(lexicon.column_count)]
    slots = tuple((PatternItem(LexdReference(column, column), span),) for column in columns)
    return PatternLine(slots, (), (), span)
