"""What test files ask for, whatever their format."""

from __future__ import annotations

import os
from typing import NamedTuple, TypeAlias

from morphc.compiler.compilation import suffix_of


class Tagged(NamedTuple):
    """An analysis as a triple gives it, which leaves open how its tags are spelt."""

    lemma: str
    tags: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.lemma} {';'.join(self.tags)}".rstrip()


Analysis: TypeAlias = str | Tagged


class Expectation(NamedTuple):
    """A word that has an analysis, or must not. With no word, the analysis is to have no form."""

    line: int
    section: str
    analysis: Analysis
    word: str | None
    forbidden: bool = False


class Suite(NamedTuple):
    """One test file."""

    path: str
    expectations: list[Expectation]
    is_unimorph: bool = False  # its tags may come in any order, and it is scored

    def runs(self, direction: str) -> bool:
        """`x.gen.yaml` only generates, and `x.ana.yaml` only analyses."""
        only = {".gen": "generate", ".ana": "analyze"}
        return only.get(suffix_of(os.path.splitext(self.path)[0]), direction) == direction
