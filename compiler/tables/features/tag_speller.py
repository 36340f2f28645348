"""Which values of a structure are tags, how each is spelt, and in what order they come."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, lru_cache

from morphc.compiler.tables.features.declarations import Declarations
from morphc.compiler.tables.features.structures import LEMMA, NESTED, Structure, Value, last_name
from morphc.runtime.store.features import FeatureDirectory

Rank = tuple[int, str, list[str]]


class TagSpeller:
    """The spelling of feature values as tags, and their order in an analysis."""

    def __init__(self, declarations: Declarations, in_use: Iterable[Structure]) -> None:
        """`in_use` are the structures of rules and entries; they matter if nothing is declared."""
        self._declarations = declarations
        self._positions = {name: place for place, name in enumerate(declarations.values)}
        self.rank = cache(self._rank)
        self._rank_of_tag = lru_cache(4096)(self._rank_if_tag)
        self.tags_of = lru_cache(4096)(self._tags_of)
        self.is_hidden = cache(self._is_hidden)
        self.is_shown = cache(self._is_shown)
        self._meanings: dict[str, tuple[str, str]] = {}  # tag -> (path, value)
        # Value -> the feature that has it as a bare tag; "" if that is a tag with no feature.
        self._owners = {value: found[0] for value, found in declarations.features_of.items()}
        for structure in () if declarations.values else in_use:
            self._owners.update(dict.fromkeys(structure.loose, ""))
            for path, value in structure.values:
                if value.named and "." not in path and self.is_tag(path, value):
                    self._owners[value.text] = min(path, self._owners.get(value.text, path))

    def is_tag(self, path: str, value: Value) -> bool:
        if self.is_hidden(path) or value.text == NESTED:
            return False
        return (value.named and path != LEMMA) or self.is_shown(path)

    def is_loose(self, tag: str) -> bool:
        """Whether some rule or entry has it as a tag with no feature."""
        return self._owners.get(tag) == ""

    def in_order(self, values: Iterable[tuple[str, Value]]) -> list[tuple[str, Value]]:
        """Those that are tags."""
        return sorted(filter(self._rank_of_tag, values), key=self._rank_of_tag)

    def _rank_if_tag(self, held: tuple[str, Value]) -> Rank | tuple[()]:
        return self.rank(held[0]) if self.is_tag(*held) else ()

    def spell(self, path: str, value: Value) -> str:
        bare = value.named and "." not in path and self._owners.setdefault(value.text, path) == path
        tag = value.text if bare else f"{path}={value.text}"
        self._meanings[tag] = path, value.text
        return tag

    def _tags_of(self, structure: Structure) -> tuple[str, ...]:
        return (*structure.loose, *[self.spell(*held) for held in self.in_order(structure.values)])

    def describe(self, directory: FeatureDirectory) -> None:
        """Tell the runtime the meaning of each tag spelt so far, and of each declared value, as
        lexicons and triples may write those too."""
        for value, features in self._declarations.features_of.items():
            if not self.is_hidden(features[0]):
                self._meanings.setdefault(value, (features[0], value))
        directory.tags.clear()
        directory.tags.update(
            sorted(self._meanings.items(), key=lambda item: (self.rank(item[1][0]), item[0]))
        )

    def _rank(self, path: str) -> Rank:
        name = last_name(path)
        return self._positions.get(name, len(self._positions)), name, path.split(".")

    def _is_hidden(self, path: str) -> bool:
        return any(name in self._declarations.hidden for name in path.split("."))

    def _is_shown(self, path: str) -> bool:
        return any(name in self._declarations.shown for name in path.split("."))
