"""A quick test of whether two structures clash, so that most that do are never unified."""

from __future__ import annotations

from functools import cache, lru_cache
from typing import NamedTuple

from morphc.compiler.tables.features.declarations import Declarations
from morphc.compiler.tables.features.structures import Structure, last_name

_REMEMBERED = 8192


class Masks(NamedTuple):
    """Declared values as bits. Two structures clash if one has a value that the other refuses."""

    has: int = 0
    refuses: int = 0


class ClashMasks:
    """The maker of masks, with a bit for each declared value at each path.

    This is the quick check of Kiefer and others. Structures that pass it may still clash.
    """

    def __init__(self, declarations: Declarations) -> None:
        self._declarations = declarations
        self._bits = 0
        self._at_path = cache(self._masks_at)
        self.of = lru_cache(_REMEMBERED)(self._of)

    def _of(self, structure: Structure) -> Masks:
        has = refuses = 0
        for path, value in structure.values:
            if not value.citation and (masks := self._at_path(path).get(value.text)):
                has |= masks.has
                refuses |= masks.refuses
        return Masks(has, refuses)

    def _masks_at(self, path: str) -> dict[str, Masks]:
        feature = last_name(path)
        values = self._declarations.values.get(feature, ())
        bits = {text: 1 << number for number, text in enumerate(values, self._bits)}
        self._bits += len(bits)
        refuses = dict.fromkeys(values, sum(bits.values()))
        for text in values:
            for above in self._declarations.lineage(feature, text):
                refuses[text] &= ~bits[above]
                refuses[above] &= ~bits[text]
        return {text: Masks(bits[text], refuses[text]) for text in values}
