"""Finding, among many things that each ask for values, the few that a structure satisfies."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Generic, TypeAlias, TypeVar

from morphc.compiler.tables.features.structures import Structure

T = TypeVar("T")
Texts: TypeAlias = set[tuple[str, str]]  # paths with their values; a loose tag has the path ""


def texts_in(structure: Structure) -> Texts:
    texts = {(path, value.text) for path, value in structure.values}
    return texts.union([("", tag) for tag in structure.loose]) if structure.loose else texts


class ValueIndex(Generic[T]):
    """An index in which each item is filed under the rarest of the values that it asks for."""

    def __init__(self, asking: Iterable[tuple[T, Texts]]) -> None:
        asking = list(asking)
        counts = Counter([held for _, texts in asking for held in texts])
        self._filed: dict[object, list[tuple[T, Texts]]] = {}
        for item, texts in asking:
            rarest = min(texts, key=counts.__getitem__, default=None)
            self._filed.setdefault(rarest, []).append((item, texts))

    def within(self, held: Texts) -> set[T]:
        """The items that ask for no more than is held."""
        filed = self._filed
        keys = [key for key in (None, *held) if key in filed]
        return {item for key in keys for item, texts in filed[key] if texts <= held}
