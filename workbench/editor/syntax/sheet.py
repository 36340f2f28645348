"""The names in a dictionary that is a spreadsheet."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.spreadsheets.sheets import Sheet, read_sheets
from morphc.grammar.diagnostics import Report
from morphc.grammar.dictionary.parser import ALLOMORPH, DictionaryParser, Field
from morphc.grammar.source import SourceFile
from morphc.workbench.editor.syntax.dictionary import in_field
from morphc.workbench.editor.syntax.index import FileIndex, Mention
from morphc.workbench.editor.syntax.morph_names import mentions_in_environments

_VARIANT = re.compile(r"[^\s'/](?:(?! / )[^'])*")


class SheetIndex(FileIndex):
    """The index of a spreadsheet. A workbook has no text, and so no mentions."""

    language = "sheet"

    def may_mention(self, name: str) -> bool:
        return name.casefold() in self.source.text.casefold()

    def hides(self, name: str) -> bool:
        """Whether this is a workbook that seems to use a name."""
        word = re.compile(rf"(?<!\w){re.escape(name)}(?!\w)", re.IGNORECASE)
        for sheet in [] if self.source.text else self._sheets():
            rows = [sheet.header or (0, []), *sheet.rows]
            if any(word.search(cell) for _, cells in rows for cell in cells):
                return True
        return False

    def mentions(self, start: int, end: int) -> list[Mention]:
        return [each for each in self._all if each.end >= start and each.start <= end]

    def _sheets(self) -> list[Sheet]:
        def is_header(cells: Sequence[str]) -> bool:
            return "lemma" in [cell.strip().casefold() for cell in cells]

        path, text = self.source.path, self.source.text
        texts = {os.path.realpath(path): text} if text else {}
        return read_sheets(path, None, Compilation(texts=texts), is_header)

    @cached_property
    def _all(self) -> list[Mention]:
        text, found = self.source.text, []
        starts = [0, *(line.end() for line in re.finditer("\n", text))]
        for sheet in self._sheets() if text else ():
            headings = sheet.header[1] if sheet.header else []
            for row in [sheet.header, *sheet.records(Report())] if sheet.header else ():
                at = starts[row[0] - 1]
                for heading, cell in zip(headings, row[1], strict=True):
                    with suppress(ValueError):  # as with doubled quotes
                        start = text.index(cell, at, at + 2 * len("".join(row[1])) + 100)
                        at = start + len(cell)
                        in_cell = (
                            _in_heading(cell) if row is sheet.header else _in_cell(heading, cell)
                        )
                        found += [mention.moved(start) for mention in in_cell]
        return found


def _spellings(heading: str) -> list[str]:
    """A heading names the feature that is spelt so, or else the one in lower case."""
    return [] if heading.casefold() == "lemma" else list(dict.fromkeys([heading, heading.lower()]))


def _in_heading(heading: str) -> list[Mention]:
    if heading.startswith(ALLOMORPH):
        return []
    if heading.startswith("["):
        parser = DictionaryParser(SourceFile("", heading), Report())
        return [*in_field(parser, Field("", heading, (), 0))]
    return [
        Mention(*step.span(), "feature", name)
        for step in re.finditer(r"[^.]+", heading)
        for name in _spellings(step[0])
    ]


def _in_cell(heading: str, cell: str) -> list[Mention]:
    if heading.startswith(ALLOMORPH):
        parser = DictionaryParser(SourceFile("", cell), Report())
        allomorphs = parser.allomorphs(cell.startswith(ALLOMORPH), len(cell))
        return mentions_in_environments(each for one in allomorphs for each in one.environments)
    if heading.casefold() in ("tags", "features") and cell:
        parser = DictionaryParser(SourceFile("", cell), Report())
        fields = parser.fields_in(parser.source.span(0, len(cell)))
        return [mention for field in fields for mention in in_field(parser, field)]
    return [
        Mention(*value.span(), "value", value[0], feature, is_string=True)
        for value in ([] if heading.startswith("[") else _VARIANT.finditer(cell))
        for feature in _spellings(heading.rpartition(".")[2])
    ]
