"""The tables of a lemma."""

from __future__ import annotations

from collections.abc import Sequence

import attrs

from morphc.runtime import MorphcError, Morphology
from morphc.runtime.errors import quoted
from morphc.runtime.morphology import file_of
from morphc.runtime.rendering.json_lines import json_line
from morphc.runtime.search.request import Asked, checked_constraints
from morphc.runtime.text.strings import nfc
from morphc.workbench.views.paradigms.axes import axes_of
from morphc.workbench.views.paradigms.forms import MOST_FORMS, FormFinder
from morphc.workbench.views.paradigms.layout import tables_of
from morphc.workbench.views.paradigms.lemmas import NoFormsError, no_such_lemma
from morphc.workbench.views.paradigms.table import ParadigmTable
from morphc.workbench.views.paradigms.writers import TextTable, written


@attrs.frozen
class Paradigm:
    """A lemma's tables. `str()` gives what the command prints, and a notebook draws them."""

    lemma: str
    tables: tuple[ParadigmTable, ...]
    cut: bool = False  # only the simplest forms are here
    guess: bool = False  # the grammar lacks the lemma

    @property
    def count(self) -> int:
        """Of the forms."""
        return sum(len(cell) for table in self.tables for row in table.cells for cell in row)

    @property
    def notes(self) -> list[str]:
        """Where it was cut, if it was."""
        if not self.cut:
            return []
        tags = max(table.most_tags for table in self.tables)
        return [
            f"The paradigm of {self.lemma} is endless or very large, and was cut at {tags} tags: "
            f"these are its {self.count:,} simplest forms. Ask for others by their tags."
        ]

    def format(self, kind: str = "text") -> str:
        """As text, markdown, csv, html, latex or json."""
        return formatted([self], kind)

    def __str__(self) -> str:
        return self.format().rstrip("\n")

    def _repr_html_(self) -> str:
        return self.format("html")


def paradigm(
    morphology: Morphology,
    lemma: str,
    *,
    down: str | Sequence[str] = (),
    across: str | Sequence[str] = (),
    tags: Asked = (),
    limit: int | None = None,
    guess: bool = False,
) -> Paradigm:
    """Raises MorphcError, with the nearest names, for an unknown lemma, feature or tag."""
    if limit is not None and limit < 1:
        raise MorphcError("the limit must be at least 1")
    file, lemma = file_of(morphology), nfc(lemma.strip())
    rows, columns = axes_of(down, across, file.alphabet)
    constraints = [
        *checked_constraints(file.alphabet, tags or ()),
        *rows.constraints,
        *columns.constraints,
    ]
    finder = FormFinder(file)
    results, is_cut = finder.forms(lemma, constraints, limit)
    is_guess = guess and not results
    if is_guess:
        guessed = morphology.generate(lemma, tags or (), guess=True)
        placed = [each for each in guessed if rows.takes(each.tags) and columns.takes(each.tags)]
        results = sorted(placed, key=lambda each: len(each.tags))[: limit or MOST_FORMS]
        is_cut = len(results) < len(placed)
    if not results and constraints and finder.simplest_forms(lemma, (), 1).results:
        raise NoFormsError(f"{quoted(lemma)} has no form with those tags")
    if not results:
        raise NoFormsError(no_such_lemma(morphology, lemma))
    tables = tables_of(lemma, results, file.alphabet.features, rows, columns)
    return Paradigm(lemma, tuple(tables), is_cut, is_guess)


def formatted(paradigms: Sequence[Paradigm], kind: str) -> str:
    if kind == "json":
        return "".join(json_line(attrs.asdict(each)) for each in paradigms)
    tables = [
        TextTable(
            f"{table.title} (guess)" if each.guess else table.title, table.heading, table.body
        )
        for each in paradigms
        for table in each.tables
    ]
    if kind == "csv" and len(tables) == 1 and not paradigms[0].guess:
        tables = [tables[0]._replace(title="")]  # so that it reads as one plain table
    return written(tables, [note for each in paradigms for note in each.notes], kind)
