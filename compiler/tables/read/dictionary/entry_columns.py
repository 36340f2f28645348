"""The entries of a file that differ only in their strings, in columns rather than as objects."""

from __future__ import annotations

from typing import Any

from morphc.compiler.tables.features.cells import NO_CELLS
from morphc.compiler.tables.read.entries import Entry, ListedForm
from morphc.runtime.kernels.ints import Ints


class EntryColumns:
    """Entries that are like `model` but for their lemmas, listed forms and one other string."""

    def __init__(self, model: Entry, own_feature: str, lines: tuple[ListedForm, ...] = ()) -> None:
        """`own_feature` is one whose string differs too, or nothing."""
        self.model = model
        self.own_feature = own_feature
        self.lines = lines  # without their forms and places
        self.cells = NO_CELLS.union(*[line.cells for line in lines])
        self.lemmas: list[str] = []
        self.starts = Ints()  # of each one's line
        self.own_values: list[str] = []
        self.listed: list[tuple[Any, ...]] = []  # each one's form, place, form, place…
        self.longer: dict[
            tuple[str, str], EntryColumns
        ] = {}  # by the sign and cell of a further line
        self.decomposed = False
        self.made: dict[int, Entry] = {}  # those that have been asked for one by one

    def with_line(self, line: ListedForm, written: str) -> EntryColumns:
        longer = EntryColumns(self.model, self.own_feature, (*self.lines, line))
        return self.longer.setdefault((line.sign, written), longer)

    def take_last(self, shorter: EntryColumns, form: str, start: int) -> EntryColumns:
        """Move an entry here from the columns that have one listed form less."""
        self.lemmas.append(shorter.lemmas.pop())
        self.starts.push(shorter.starts.pop())
        self.listed.append((*shorter.listed.pop(), form, start) if shorter.lines else (form, start))
        if self.own_feature:
            self.own_values.append(shorter.own_values.pop())
        return self
