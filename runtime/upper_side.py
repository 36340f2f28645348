"""A kernel only because a compiled result shows its symbols to nothing else."""

from __future__ import annotations

from morphc.runtime.alphabet import Alphabet
from morphc.runtime.result import Result


def upper_side(result: Result) -> tuple[Alphabet, list[int]]:
    """The alphabet and upper symbols of a result that lookup gave."""
    return result._alphabet, memoryview(result._symbols).cast("i").tolist()
