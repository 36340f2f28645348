"""A dictionary's entry, with the forms that it lists."""

from __future__ import annotations

import re
from typing import NamedTuple

from morphc.compiler.tables.features.cells import NO_CELLS, Cells
from morphc.compiler.tables.features.structures import LEMMA, Structure, Value
from morphc.grammar.morph import nodes
from morphc.grammar.source import SourceFile, Span


class ListedForm(NamedTuple):
    """An irregular form, or a gap, as an entry lists it for some cells."""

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


class StemAllomorph(Entry):
    """An entry as one of its allomorphs, which patterns see in place of its lemma."""

    __slots__ = ("distribution",)

    def __init__(self, entry: Entry, distribution: nodes.Distribution) -> None:
        form = distribution.allomorph.form
        assert isinstance(form, nodes.Text)
        lemma = entry.values[LEMMA]._replace(allomorph=form.text)
        super().__init__(entry.values | {LEMMA: lemma}, entry.head, entry.source, entry.start)
        self.listed, self.cells = entry.listed, entry.cells
        self.distribution = distribution


def as_allomorphs(entry: Entry, allomorphs: list[nodes.Allomorph]) -> list[Entry]:
    """The lemma is for elsewhere, unless it is among them."""
    forms = [each.form.text for each in allomorphs if isinstance(each.form, nodes.Text)]
    if entry.lemma not in forms:
        span = entry.span
        allomorphs = [*allomorphs, nodes.Allomorph(nodes.Text(entry.lemma, span), (), span)]
    return [StemAllomorph(entry, each) for each in nodes.distributions(allomorphs)]
