"""A cell is the tags of an analysis, as they are spelled there."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from functools import cached_property
from typing import NamedTuple, TypeAlias

from morphc.runtime.guessing.tagset import inherent_tags
from morphc.runtime.symbols import DERIVATION, RESERVED_NAMES

Tags: TypeAlias = tuple[str, ...]
LEMMA = ""  # stands in a cell where the lemma does, if any tag precedes that
_SILENT = RESERVED_NAMES[DERIVATION]


class Example(NamedTuple):
    """A word of the morphology, with its lemma and its cell."""

    lemma: str
    cell: Tags
    word: str


def sides(cell: Tags) -> tuple[Tags, Tags]:
    """The tags before the lemma, and after it."""
    if LEMMA not in cell:
        return (), cell
    return cell[: cell.index(LEMMA)], cell[cell.index(LEMMA) + 1 :]


def analysis_of(lemma: str, cell: Tags) -> str:
    before, after = sides(cell)
    return "".join((*before, lemma, *after)).replace(_SILENT, "")


def head(cell: Tags) -> str:
    """The tag that is taken for the part of speech."""
    return "".join(sides(cell)[1][:1])


def _places(cell: Tags) -> list[tuple[str, int, int, str]]:
    return [(head(cell), len(cell), at, tag) for at, tag in enumerate(cell)]


class CellInventory:
    """The cells that some examples have, and those that may exist beside them."""

    def __init__(self, examples: list[Example]) -> None:
        self._examples = examples
        self.counts = Counter(example.cell for example in examples)
        self.tags = sorted({tag for cell in self.counts for tag in cell})
        # Where many cells were seen just once, there are others that were not seen at all.
        seen_once = sum(count == 1 for count in self.counts.values())
        self.is_open = seen_once >= max(5, len(examples) / 2000)
        self._heads = {head(cell) for cell in self.counts}
        self._printed = {
            analysis_of("\0", cell): cell for cell, _ in self.counts.most_common()[::-1]
        }

    def split(self, analysis: str) -> tuple[str, Tags] | None:
        """An analysis as its lemma and a cell that may exist."""
        before, after, whole = self._patterns
        if not (match := whole.fullmatch(analysis)):
            return None
        cell = self._printed.get(f"{match[1]}\0{match[3]}")
        if cell is None:
            tags = tuple(after.findall(match[3]))
            cell = (*before.findall(match[1]), LEMMA, *tags) if match[1] else tags
            cell = cell if self._may_exist(cell) else None
        # What looks like a tag but is none is a slip, not a part of the lemma.
        return None if cell is None or re.search(r"\+\w|<\w+>", match[2]) else (match[2], cell)

    def _may_exist(self, cell: Tags) -> bool:
        if self.is_open:
            return head(cell) in self._heads
        return bool(cell) and self._places.issuperset(_places(cell))

    @cached_property
    def _places(self) -> set[tuple[str, int, int, str]]:
        return {place for cell in self.counts for place in _places(cell)}

    @cached_property
    def _patterns(self) -> list[re.Pattern[str]]:
        tags = [{tag for cell in self.counts for tag in sides(cell)[side]} for side in (0, 1)]
        before, after = (
            "|".join(map(re.escape, sorted(side, key=len, reverse=True))) or "(?!)" for side in tags
        )
        return [*map(re.compile, (before, after, f"((?>{before})*+)(.+?)((?>{after})*+)"))]

    def paradigm_of(self, cell: Tags) -> list[Tags]:
        """The cells of a paradigm that has this one."""
        inherent = self._inherent[head(cell)]
        own = inherent.intersection(cell)
        return [
            other
            for other in self.counts
            if head(other) == head(cell) and inherent.intersection(other) == own
        ]

    @cached_property
    def _inherent(self) -> dict[str, set[str]]:
        """By part of speech."""
        paradigms: dict[str, dict[str, set[Tags]]] = defaultdict(lambda: defaultdict(set))
        for lemma, cell, _ in self._examples:
            paradigms[head(cell)][lemma].add(cell)
        return defaultdict(set, {h: inherent_tags(each.values()) for h, each in paradigms.items()})
