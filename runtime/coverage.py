"""How much of a text a morphology knows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from morphc.runtime.tagging.atoms import WORD
from morphc.runtime.tagging.tokens import Token


class Coverage(NamedTuple):
    """Counts of words, punctuation aside. A type is a distinct spelling, capitals and all."""

    tokens: int
    known_tokens: int
    types: int
    known_types: int
    ambiguity: float  # the mean number of analyses of a known token
    unknown: list[tuple[str, int]]  # each unknown word and its count, commonest first


def coverage_of(tokens: Iterable[Token]) -> Coverage:
    known: Counter[str] = Counter()
    unknown: Counter[str] = Counter()
    analyses = 0
    for text, results, kind in tokens:
        if kind == WORD:
            (known if results else unknown)[text] += 1
            analyses += len(results)
    return Coverage(
        tokens=known.total() + unknown.total(),
        known_tokens=known.total(),
        types=len(known) + len(unknown),
        known_types=len(known),
        ambiguity=analyses / max(known.total(), 1),
        unknown=sorted(unknown.items(), key=lambda counted: (-counted[1], counted[0])),
    )
