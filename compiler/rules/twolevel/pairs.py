"""The pairs of a lexical and a surface symbol that a rule file allows.

A set of pairs is an integer with one bit for each pair.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from morphc.grammar.source import Span
from morphc.runtime.symbols import EPSILON, IDENTITY, RESERVED_NAMES, parse_flag

ZERO = RESERVED_NAMES[EPSILON]
UNLISTED = RESERVED_NAMES[IDENTITY]  # any symbol that is in no pair; it passes through
EDGE = "@#@"  # stands before and after each word while the rules read it

_SPECIAL = {"0": ZERO, ".#.": EDGE}


class Pairs:
    """The feasible pairs, numbered in the order met, each with the place that first names it."""

    def __init__(self) -> None:
        self.sides: list[tuple[str, str]] = []
        self.spans: list[Span | None] = []
        self._bits: dict[tuple[str, str], int] = {}
        self._by_lexical: dict[str, int] = defaultdict(int)
        self._by_surface: dict[str, int] = defaultdict(int)
        self.diacritics = 0  # each paired with zero, and unseen by rules that do not name it
        self.flags = 0  # diacritics too, but paired with themselves, since lookup needs them
        self.add(UNLISTED, UNLISTED)
        self.edge = self.add(EDGE, EDGE)

    def __len__(self) -> int:
        return len(self.sides)

    @property
    def every(self) -> int:
        return (1 << len(self.sides)) - 1

    def add(self, lexical: str, surface: str, span: Span | None = None) -> int:
        if is_flag := parse_flag(lexical):
            surface = lexical
        elif lexical == surface and self.only(lexical, ZERO) & self.diacritics:
            surface = ZERO
        if (lexical, surface) not in self._bits:
            bit = self._bits[lexical, surface] = 1 << len(self.sides)
            self.sides.append((lexical, surface))
            self.spans.append(span)
            self._by_lexical[lexical] |= bit
            self._by_surface[surface] |= bit
            if is_flag:
                self.flags |= bit
                self.diacritics |= bit
        return self._bits[lexical, surface]

    def only(self, lexical: str, surface: str) -> int:
        """The set of one pair; empty if that is not feasible."""
        return self._bits.get((lexical, surface), 0)

    def with_lexical(self, symbols: Iterable[str]) -> int:
        return sum(self._by_lexical.get(symbol, 0) for symbol in set(symbols))

    def with_surface(self, symbols: Iterable[str]) -> int:
        return sum(self._by_surface.get(symbol, 0) for symbol in set(symbols))

    def with_same_lexical(self, pairs: int) -> int:
        return self.with_lexical(self.sides[pair][0] for pair in members(pairs))

    def spell(self, pair: int) -> str:
        return spell_pair(*self.sides[pair])


def members(pairs: int) -> Iterator[int]:
    """The numbers of the pairs in a set."""
    while pairs:
        lowest = pairs & -pairs
        yield lowest.bit_length() - 1
        pairs ^= lowest


@cache
def symbol_of(written: str) -> str:
    return _SPECIAL.get(written) or re.sub(r"%([\s\S])", r"\1", written)


def spell_pair(lexical: str, surface: str) -> str:
    """A pair as messages show it."""
    shown = {ZERO: "0", EDGE: ".#.", UNLISTED: "?", "0": "%0", " ": "% "}
    return ":".join(shown.get(side, side) for side in dict.fromkeys((lexical, surface)))
