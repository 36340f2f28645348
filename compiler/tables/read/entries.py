"""A dictionary's entry, with the forms that it lists."""

from __future__ import annotations

import re
from typing import NamedTuple

from morphc.compiler.tables.features.cells import NO_CELLS, Cells
from morphc.compiler.tables.features.structures import LEMMA, Structure, Value
from morphc.grammar.source import SourceFile, Span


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
