"""The cells that a dictionary's listed forms name, and which of them decide a word's form."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cache
from typing import NamedTuple, TypeAlias

from morphc.compiler.tables.features.clash_masks import ClashMasks
from morphc.compiler.tables.features.structures import Clash, Structure, Unifier
from morphc.compiler.tables.features.value_index import ValueIndex, texts_in

INSTEAD, BESIDE, GAP = "=", "+", "-"


class Cell(NamedTuple):
    """What a line of a dictionary says, without its form. Many entries have the same."""

    sign: str
    wanted: Structure
    is_derived: bool = False  # it is a cell of a word that is derived from the entry


Cells: TypeAlias = frozenset[Cell]
NO_CELLS: Cells = frozenset()


class CellMatch(NamedTuple):
    """The cells of an entry, sorted by what they do to one word."""

    fitting: Cells  # the word has all their values
    winners: Cells  # of those, the ones that no more specific one overrules
    awaited: Cells  # those that it may yet come to fit


def _cell_index(cells: Cells, live: frozenset[str] | None) -> ValueIndex[Cell]:
    """Finds the cells that a word may come to fit if only `live` paths can change."""
    return ValueIndex(
        (cell, set())
        if live is None or cell.is_derived
        else (cell, {held for held in texts_in(cell.wanted) if held[0] not in live})
        for cell in cells
    )


def is_begun_by(cell: Cell, derived: Structure, base: Structure) -> bool:
    """Whether a cell is one of a derived word. Any other is lost, as in `flied out`."""
    return cell.is_derived and not (texts_in(derived) - texts_in(base)).isdisjoint(
        texts_in(cell.wanted)
    )


class Blocking:
    """The blocking of rules by listed forms: which cells a word fits, and which of them win.

    The more specific wins, as in Pāṇini's principle.
    """

    def __init__(
        self,
        unifier: Unifier,
        masks: ClashMasks,
        derived: Iterable[Structure],
        inflected: Iterable[Structure],
    ) -> None:
        """The structures are those of the rules that derive words, and of all the others."""
        self._unifier = unifier
        self._masks = masks.of
        self._index = cache(_cell_index)
        self._derived = set(derived)
        self._only_derived = set().union(*map(texts_in, self._derived))
        if self._only_derived:
            self._only_derived.difference_update(*map(texts_in, set(inflected)))

    def of_entry(self, cells: Cells, entry: Structure) -> Cells:
        """With those marked that no word of the entry could fit, unless it is derived."""
        marks = self._only_derived - texts_in(entry)
        return frozenset(
            cell._replace(
                is_derived=self._clash(cell, entry) or bool(marks & texts_in(cell.wanted))
            )
            for cell in cells
        )

    def match(self, cells: Cells, word: Structure, live: frozenset[str] | None) -> CellMatch:
        """`live` are the paths that may yet be added to, if they are known."""
        held = self._unifier.held(word)
        likely = self._index(cells, frozenset()).within(held)
        fitting = winners = frozenset([cell for cell in likely if self._has(word, cell)])
        if len(fitting) > 1:
            winners = frozenset([cell for cell in fitting if self._wins(cell, fitting)])
        rest = self._index(cells, live).within(held) - fitting
        if winners and all(cell.sign == GAP for cell in winners):
            # Only a line that is more specific can fill a gap again.
            rest = {c for c in rest if all(self._has(c.wanted, gap) for gap in winners)}
        awaited = [cell for cell in rest if self._may_come(cell, word, live)]
        return CellMatch(fitting, winners, frozenset(awaited))

    def _has(self, structure: Structure, cell: Cell) -> bool:
        return not self._unifier.lacks(dict(structure.values), structure.loose, cell.wanted)

    def _wins(self, cell: Cell, fitting: Collection[Cell]) -> bool:
        """A gap yields only to a line that is as specific; a `+` overrules nothing."""
        for other in fitting:
            is_as_specific = self._has(cell.wanted, other)
            if other.sign == BESIDE or is_as_specific:
                continue
            if self._has(other.wanted, cell) or (other.sign == GAP and cell.sign != GAP):
                return False
        return True

    def _clash(self, cell: Cell, word: Structure) -> bool:
        if self._masks(word).refuses & self._masks(cell.wanted).has:
            return True
        return isinstance(self._unifier.unify(word, cell.wanted), Clash)

    def _has_settled(self, word: Structure, cell: Cell, live: Collection[str]) -> bool:
        settled = frozenset([held for held in cell.wanted.values if held[0] not in live])
        return self._has(word, Cell(cell.sign, Structure(settled, loose=cell.wanted.loose)))

    def _may_come(self, cell: Cell, word: Structure, live: Collection[str] | None) -> bool:
        if cell.is_derived:  # of any other, the index has checked all but the live paths
            if any(is_begun_by(cell, derived, word) for derived in self._derived):
                return True
            if live is not None and not self._has_settled(word, cell, live):
                return False
        return not self._clash(cell, word)
