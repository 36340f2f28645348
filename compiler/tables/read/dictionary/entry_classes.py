"""Entries in bulk, so that a large dictionary need not be an object for each line.

An entry class is some rows of one `EntryColumns` that no pattern can tell apart, and is expanded as
one entry. Its lemma has a blank for the letters in which they differ, so a string made of it stands
for many.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, TypeVar
from unicodedata import normalize

from morphc.compiler.tables.features.structures import LEMMA, Value
from morphc.compiler.tables.read.dictionary.entry_columns import EntryColumns
from morphc.compiler.tables.read.entries import Entry, ListedForm

T = TypeVar("T")
# No decoded text has these.
BLANK = "\ud800"
_LISTED = "\ud801"  # and a number: that listed form of each entry


def entries_of(columns: EntryColumns, places: Iterable[int] | None = None) -> list[Entry]:
    """Always the same object for a place."""
    made = columns.made
    places = range(len(columns.lemmas)) if places is None else places
    return [
        made.get(place) or made.setdefault(place, _RowEntry(columns, place)) for place in places
    ]


def take_out_last(columns: EntryColumns) -> Entry:
    """Remove the last row, and give it as an entry that stands alone."""
    row = _RowEntry(columns, len(columns.lemmas) - 1)
    entry = Entry(row.values, row.head, row.source, row.start)
    entry.listed, entry.cells = row.listed, row.cells
    columns.starts.size -= 1
    del columns.lemmas[-1], columns.listed[-1:], columns.own_values[-1:]
    return entry


class _RowEntry(Entry):
    """One row as an entry. All but its lemma is worked out when it is first asked for."""

    __slots__ = ("_columns", "_index")

    def __init__(self, columns: EntryColumns, index: int) -> None:
        self.lemma, self._columns, self._index = columns.lemmas[index], columns, index

    def __getattr__(self, name: str) -> Any:
        if name not in Entry.__slots__:
            raise AttributeError(name)
        columns, index, model = self._columns, self._index, self._columns.model
        self.head, self.source, self.cells = model.head, model.source, columns.cells
        self.values = model.values | {LEMMA: Value(self.lemma)}
        if columns.own_feature:
            self.values[columns.own_feature] = Value(columns.own_values[index])
        text = model.source.text
        indent = model.start - text.find("||", text.rfind("\n", 0, model.start) + 1)
        self.start = text.find("||", columns.starts[index]) + indent
        self.listed = ()
        for number, line in enumerate(columns.lines):
            form, start = columns.listed[index][2 * number : 2 * number + 2]
            letters = normalize("NFD", form) if columns.decomposed else form
            self.listed += (ListedForm(line.sign, letters, line.cells, start),)
        return getattr(self, name)


class EntryClass(Entry):
    """Rows that inflect alike, as one entry. Their lemmas share a beginning and an ending."""

    def __init__(
        self, columns: EntryColumns, places: Sequence[int], beginning: str, ending: str
    ) -> None:
        model = columns.model
        values = model.values | {LEMMA: Value(beginning + BLANK + ending)}
        super().__init__(values, model.head, model.source, model.start)
        self.listed = tuple([e._replace(form=f"{_LISTED}{n}") for n, e in enumerate(columns.lines)])
        self.cells = columns.cells
        self._columns, self._places = columns, places
        self._beginning, self._ending = beginning, ending

    @cached_property
    def entries(self) -> list[Entry]:
        return entries_of(self._columns, self._places)

    @cached_property
    def lemmas(self) -> list[str]:
        return self._chosen(self._columns.lemmas)

    def filled(self, text: str) -> list[str]:
        """What a string of the class's stands for, for each of its entries."""
        if text == self.lemma:
            return self.lemmas
        if text.startswith(_LISTED):
            column = 2 * int(text[1:])
            return [listed[column] for listed in self._chosen(self._columns.listed)]
        middle = slice(len(self._beginning), -len(self._ending) or None)
        around = text.split(BLANK)
        return [lemma[middle].join(around) for lemma in self.lemmas]

    def _chosen(self, column: list[T]) -> list[T]:
        return column if len(self._places) == len(column) else [column[n] for n in self._places]


def one_by_one(entries: Iterable[Entry]) -> list[Entry]:
    """With each class's own entries in its place."""
    return [
        one for each in entries for one in (each.entries if type(each) is EntryClass else [each])
    ]
