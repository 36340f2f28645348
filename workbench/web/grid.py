"""A paradigm laid out as a grammar book would: tables with some tags across and the others down."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

import attrs

from morphc.runtime import Result
from morphc.runtime.store.features import FeatureDirectory

_MOST_COLUMNS = 9

Tags: TypeAlias = tuple[str, ...]
_Order: TypeAlias = Callable[[Tags], list[int]]


@attrs.frozen
class CellForm:
    word: str
    analysis: str


@attrs.frozen
class Grid:
    title: Tags  # what all its forms share
    columns: list[Tags]
    rows: list[Tags]
    cells: list[list[list[CellForm]]]  # by row, then by column


def grids_of(results: Sequence[Result], features: FeatureDirectory) -> list[Grid]:
    """A table for each set of features; where tags have no names, for each number of them."""
    # Values come as declared, and others as met: among words by length, the unmarked come first.
    declared = [value for values in features.declared.values() for value in values]
    met = dict.fromkeys(tag for result in results for tag in result.tags)
    ranks = {value: rank for rank, value in enumerate(dict.fromkeys([*declared, *met]))}
    names = {tag: features.tags.get(tag, ("", tag)) for tag in met}

    def order(tags: Tags) -> list[int]:
        return [ranks.get(names[tag][1], ranks[tag]) for tag in tags]

    shapes: dict[Tags, list[Result]] = {}
    for result in sorted(results, key=lambda result: (len(result.tags), order(result.tags))):
        shape = (*result.tags[:1], *(names[tag][0] for tag in result.tags))
        shapes.setdefault(shape, []).append(result)
    return [_grid(group, order) for group in shapes.values()]


def _grid(results: Sequence[Result], order: _Order) -> Grid:
    tagged = {result.tags for result in results}
    first = results[0].tags
    varying = [at for at in range(len(first)) if len(_values(tagged, [at])) > 1]
    across = _across(tagged, varying)
    down = [at for at in varying if at not in across]
    forms: dict[tuple[Tags, Tags], list[CellForm]] = {}
    for result in results:
        cell = _pick(result.tags, down), _pick(result.tags, across)
        forms.setdefault(cell, []).append(CellForm(result.word, result.analysis))
    rows, columns = (sorted(_values(tagged, side), key=order) for side in (down, across))
    title = tuple(tag for at, tag in enumerate(first) if at not in varying)
    return Grid(title, columns, rows, [[forms.get((r, c), []) for c in columns] for r in rows])


def _across(tagged: set[Tags], varying: list[int]) -> list[int]:
    """Which tags head the columns: the last few, or any one, for a wide table with few holes."""
    choices = [varying[at:] for at in range(1, len(varying))] + [[at] for at in reversed(varying)]

    def merit(across: list[int]) -> float:
        columns = len(_values(tagged, across))
        rows = len(_values(tagged, [at for at in varying if at not in across]))
        fullness = len(tagged) / (rows * columns)
        return columns * fullness**2 if columns <= _MOST_COLUMNS else 0

    return max([[], *choices], key=merit)


def _pick(tags: Tags, places: Iterable[int]) -> Tags:
    return tuple(tags[at] for at in places)


def _values(tagged: set[Tags], places: Sequence[int]) -> set[Tags]:
    return {_pick(tags, places) for tags in tagged}
