"""A suggestion for a misspelt word."""

from __future__ import annotations

from typing import NamedTuple


class Suggestion(NamedTuple):
    """A word, how many edits away it is, and the weight of its lightest analysis."""

    word: str
    distance: float  # whole, unless there are slips
    weight: float
