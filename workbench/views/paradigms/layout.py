"""Forms laid out as a grammar book would: some slots across, and the others down."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from statistics import mean
from typing import TypeAlias

from morphc.grammar.diagnostics import width_in_cells
from morphc.runtime import Result
from morphc.runtime.result import upper_side
from morphc.runtime.search.traversal import reachable
from morphc.runtime.store.features import FeatureDirectory
from morphc.workbench.views.conventions import is_number, is_part_of_speech, part_of_speech
from morphc.workbench.views.paradigms.axes import Axis
from morphc.workbench.views.paradigms.slots import Tags, listed_slots, slots_of
from morphc.workbench.views.paradigms.table import CellForm, ParadigmTable

_MOST_ACROSS = 3  # slots
_MOST_COLUMNS = 9
_WIDEST = 100  # letters in a row of forms
_FOR_NUMBER = 3.5  # how much more a grid is worth with number across, as books have it
_MOST_GRIDS = 8  # for one part of speech; the forms that are left make a list
_MOSTLY = 0.8  # of the forms with an optional tag, which are also there without it
_FEWEST_PLAIN = 4  # forms, to be worth a table of their own
_NESTED = re.compile(r"[^(]+\(.+\)")

# For each slot, the number of a cell's tag, or _NONE.
_Cell: TypeAlias = tuple[int, ...]
_NONE = -1


def tables_of(
    lemma: str, results: Sequence[Result], features: FeatureDirectory, down: Axis, across: Axis
) -> list[ParadigmTable]:
    """Those of each part of speech, and then those of each word that is derived."""
    words: dict[tuple[Tags, str], dict[Tags, list[CellForm]]] = {}
    may_unnest = not (down.tags or across.tags or features.tags)
    may_unnest &= all("".join(result.tags).count("(") <= 1 for result in results)
    for result in results:
        alphabet, symbols = upper_side(result)
        parts = [at for at, tag in enumerate(result.tags) if is_part_of_speech(tag, features)]
        begin = max([alphabet.split(symbols)[2], *parts[1:]])
        base, tags = result.tags[:begin], result.tags[begin:]
        tags = _distinct(_unnested(tags) if may_unnest else tags, features)
        forms = words.setdefault((base, part_of_speech(tags, features)), {})
        forms.setdefault(tags, []).append(CellForm(result.word, result.analysis))
    return [
        table
        for (base, _), forms in sorted(words.items(), key=lambda w: (len(w[0][0]), -len(w[1])))
        for table in _Layout(lemma, base, forms, features, down, across).tables()
    ]


def _unnested(tags: Tags) -> Tags:
    """UniMorph's `GEN(PL)` as a case and a number."""
    parts = (re.split("[(,]", tag[:-1]) if _NESTED.fullmatch(tag) else [tag] for tag in tags)
    return tuple([part for each in parts for part in each])


def _distinct(tags: Tags, features: FeatureDirectory) -> Tags:
    """A tag or a feature that comes again gets a prime, and so a slot of its own."""
    keys = [features.tags[tag][:1] if tag in features.tags else tag for tag in tags]
    return tuple([tag + "′" * keys[:at].count(keys[at]) for at, tag in enumerate(tags)])


class _Layout:
    """The forms of one word, by slots, and the search for the tables that show them best."""

    def __init__(
        self,
        lemma: str,
        base: Tags,
        forms: dict[Tags, list[CellForm]],
        features: FeatureDirectory,
        down: Axis,
        across: Axis,
    ) -> None:
        self._lemma = lemma
        self._base = base
        self._features = features
        self._slots = slots_of(forms, features, taken={*down.tags, *across.tags})
        self._down, self._across = (self._places(axis, forms) for axis in (down, across))
        homes = {tag: (at, n) for at, s in enumerate(self._slots) for n, tag in enumerate(s.tags)}
        self._forms: dict[_Cell, list[CellForm]] = {}
        for tags, found in forms.items():
            values = dict(homes[tag] for tag in tags)
            cell = tuple(values.get(at, _NONE) for at in range(len(self._slots)))
            self._forms.setdefault(cell, []).extend(found)
        self._width = mean(sum(3 + width_in_cells(f.word) for f in cell) for cell in forms.values())

    def _places(self, axis: Axis, cells: Collection[Tags]) -> list[int]:
        names = [slot.name for slot in self._slots]
        self._slots += listed_slots(axis.tags, cells)
        named = [names.index(name) for name in axis.features if name in names]
        return [*named, *range(len(names), len(self._slots))]

    def tables(self) -> Iterator[ParadigmTable]:
        axes = self._down + self._across
        others = [at for at in range(len(self._slots)) if at not in axes]
        parts: dict[_Cell, list[_Cell]] = {}
        unplaced = []
        is_listed = any(not self._slots[at].name for at in axes)
        for cell in self._forms:
            if is_listed or any(cell[at] != _NONE for at in axes):
                parts.setdefault(_pick(cell, others), []).append(cell)
            else:
                unplaced.append(cell)
        for _, cells in sorted(parts.items()):
            yield self._table(cells, self._down, self._across)
        plain = self._without_options(unplaced)
        yield from self._chosen(plain)
        yield from self._chosen(sorted(set(unplaced).difference(plain)))

    def _without_options(self, cells: list[_Cell]) -> list[_Cell]:
        """Books give the bare forms first, and those with a clitic or a possessor later."""
        plain, known = cells, set(cells)
        for at in reversed(self._varying(cells)):  # an outer option may need an inner one
            if self._slots[at].name and not self._is_number(at):
                having = {cell for cell in plain if cell[at] != _NONE}
                added = sum((*cell[:at], _NONE, *cell[at + 1 :]) in known for cell in having)
                if added > _MOSTLY * len(having) and len(plain) - len(having) >= _FEWEST_PLAIN:
                    plain = [cell for cell in plain if cell not in having]
        return plain

    def _chosen(self, cells: list[_Cell]) -> Iterator[ParadigmTable]:
        """The best grid that some of the cells make, and then the same for the rest."""
        for number in range(_MOST_GRIDS + 1):
            if not cells:
                return
            varying = self._varying(cells)
            runs = [
                varying[begin : begin + length]
                for length in range(1, min(_MOST_ACROSS + 1, len(varying)))
                for begin in reversed(range(len(varying) - length + 1))
            ]
            grids = [self._grid(cells, varying, run) for run in runs if number < _MOST_GRIDS]
            listed: tuple[float, list[int], list[_Cell]] = len(cells), [], cells
            _, across, taken = max([listed, *grids], key=lambda grid: grid[0])
            yield self._table(
                taken, [at for at in self._varying(taken) if at not in across], across
            )
            cells = sorted(set(cells).difference(taken))

    def _grid(
        self, cells: list[_Cell], varying: list[int], across: list[int]
    ) -> tuple[float, list[int], list[_Cell]]:
        """With its merit, the largest grid whose rows are linked by the columns that they share."""
        down = [at for at in varying if at not in across]
        rows: dict[_Cell, dict[_Cell, _Cell]] = {}
        for cell in cells:
            rows.setdefault(_pick(cell, down), {})[_pick(cell, across)] = cell
        shapes = {frozenset(row) for row in rows.values()}
        first = max(rows.values(), key=len)
        columns = set(reachable(first, lambda c: (n for s in shapes if c in s for n in s)))
        # A row that fills few of the columns is of another kind, as an infinitive is.
        chosen = [row for row in rows.values() if 3 * len(columns & row.keys()) >= len(first)]
        taken = [cell for row in chosen for cell in row.values()]
        width = len({column for row in chosen for column in row})
        merit = len(taken) * width * (len(taken) / (len(chosen) * width)) ** 2
        if width > _MOST_COLUMNS or len(chosen) == 1:
            merit = 0
        elif width > 2 and (width > len(chosen) or width * self._width > _WIDEST):
            merit *= 1.5 / width
        elif any(self._slots[at].name and cell[at] == _NONE for cell in taken for at in across[:1]):
            merit *= 1.5 / width  # an optional feature, such as a clitic
        has_number = any(map(self._is_number, across))
        return merit * (_FOR_NUMBER if has_number and width > 1 else 1), across, taken

    def _is_number(self, at: int) -> bool:
        return mean(map(is_number, self._slots[at].tags)) > 0.5

    def _varying(self, cells: list[_Cell]) -> list[int]:
        return [at for at in range(len(self._slots)) if len({cell[at] for cell in cells}) > 1]

    def _table(self, cells: list[_Cell], down: list[int], across: list[int]) -> ParadigmTable:
        forms = {(_pick(c, down), _pick(c, across)): tuple(sorted(self._forms[c])) for c in cells}
        rows, columns = (sorted({key[at] for key in forms}) for at in (0, 1))
        others = [at for at in range(len(self._slots)) if at not in down + across]
        shared = self._labels(_pick(cells[0], others), others)
        first = sorted(shared, key=lambda tag: not is_part_of_speech(tag, self._features))
        return ParadigmTable(
            self._lemma,
            (*self._base, *first),
            self._names(down),
            self._names(across),
            tuple(self._heading(row, down, is_named=True) for row in rows),
            tuple(self._heading(c, across, is_named=across == self._across) for c in columns),
            tuple(tuple(forms.get((r, c), ()) for c in columns) for r in rows),
        )

    def _names(self, places: list[int]) -> Tags:
        return tuple(self._slots[at].name for at in places if self._slots[at].name)

    def _heading(self, values: _Cell, places: list[int], is_named: bool) -> Tags:
        """Where the corner or the user names an axis's one feature, `Sg` does for `obj.num=Sg`."""
        tags, meanings = self._labels(values, places), self._features.tags
        if is_named and len(places) == 1 and self._names(places):
            return tuple(meanings[tag][1] for tag in tags)
        return tags

    def _labels(self, values: _Cell, places: list[int]) -> Tags:
        slots = [self._slots[at] for at in places]
        return tuple(s.tags[n] for s, n in zip(slots, values, strict=True) if n != _NONE)


def _pick(cell: _Cell, places: list[int]) -> _Cell:
    return tuple([cell[at] for at in places])
