"""One table of a paradigm, as plain data. `attrs.asdict` gives its JSON."""

from __future__ import annotations

import attrs

from morphc.workbench.views.paradigms.slots import Tags


@attrs.frozen(order=True)
class CellForm:
    """A word in a cell of a table."""

    word: str
    analysis: str


@attrs.frozen
class ParadigmTable:
    """One grid of a lemma's forms, with the headings of its rows and columns."""

    lemma: str
    tags: Tags  # what all its forms share
    down: Tags  # the names of the features; empty where tags have none
    across: Tags
    rows: tuple[Tags, ...]  # the values that head each
    columns: tuple[Tags, ...]
    cells: tuple[tuple[tuple[CellForm, ...], ...], ...]  # by row, then by column

    @property
    def title(self) -> str:
        return f"{self.lemma}: {' '.join(self.tags)}" if self.tags else self.lemma

    @property
    def most_tags(self) -> int:
        """Of any of its forms."""
        return len(self.tags) + max(
            len(row) + len(column)
            for row, cells in zip(self.rows, self.cells, strict=True)
            for column, cell in zip(self.columns, cells, strict=True)
            if cell
        )

    @property
    def heading(self) -> list[str]:
        """The corner, and what heads each column."""
        return [" ".join(self.down), *map(" ".join, self.columns)]

    @property
    def body(self) -> list[list[str]]:
        """What heads each row, and its cells as text."""
        return [
            [" ".join(row), *(" / ".join(dict.fromkeys(f.word for f in cell)) for cell in cells)]
            for row, cells in zip(self.rows, self.cells, strict=True)
        ]
