"""Which column of a table of triples holds what."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

Row: TypeAlias = tuple[int, list[str]]  # a line number, and untrimmed cells

HEADER_WITHIN = 200  # rows, for those above it to count as a title
ROLES = {"word": "word", "form": "word", "lemma": "lemma", "tags": "tags", "features": "tags"}


class Layout(NamedTuple):
    word: int = 0
    lemma: int = 1
    tags: int = 2
    width: int = 3  # with the columns that are ignored


def is_header(cells: Sequence[str]) -> bool:
    return {"word", "lemma"} <= {ROLES.get(cell.strip().casefold()) for cell in cells}


def layout_of(names: Sequence[str]) -> Layout:
    """Raises ValueError, with a message for the user, unless each role has one column."""
    roles = [ROLES.get(name.strip().casefold()) for name in names]
    for role, called in (
        ("word", "word or form"),
        ("lemma", "lemma"),
        ("tags", "tags or features"),
    ):
        if roles.count(role) != 1:
            raise ValueError(f"exactly one column must be called {called}")
    return Layout(roles.index("word"), roles.index("lemma"), roles.index("tags"), len(names))
