"""What an item of a pattern spells, for each row of its lexicon."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation
from morphc.compiler.lexicons.directions import Pairs, commented_marks
from morphc.compiler.lexicons.lexd.catalog import LexdCatalog
from morphc.compiler.lexicons.plain_regex import regex_network
from morphc.compiler.triples.align import align
from morphc.grammar.lexd.nodes import LexdEntry, LexdReference, LexdSegment
from morphc.grammar.regex.plain import PlainRegex

_EMPTY = LexdSegment((), (), frozenset())


class LexdMorph(NamedTuple):
    """Some pairs of symbols, and perhaps a regular expression after them."""

    pairs: Pairs = ()
    regex: Network | None = None


class MorphSpeller:
    """Gives the morphs of each column, side or pair of columns that the patterns mention."""

    def __init__(self, catalog: LexdCatalog, compilation: Compilation) -> None:
        self._catalog = catalog
        self._compilation = compilation
        self._by_reference: dict[str, list[LexdMorph]] = {}
        self._aligned = cache(self._align)
        self._network = cache(self._regex_network)

    def name(self, reference: LexdReference) -> str:
        """One spelling for all references that give the same morphs, such as `Root(2):`."""
        lexicons = self._catalog.lexicons
        sides = [
            f"{c.name}({c.number})" if c and lexicons[c.name].column_count > 1 else c and c.name
            for c in reference
        ]
        return ":".join(side or "" for side in dict.fromkeys(sides))

    def of_reference(self, reference: LexdReference) -> list[LexdMorph]:
        """One for each row."""
        name = self.name(reference)
        if name not in self._by_reference:
            columns = [self._catalog.lexicons[c.name].rows for c in reference.columns]
            self._by_reference[name] = [
                self._of_row(reference, entries) for entries in zip(*columns, strict=True)
            ]
        return self._by_reference[name]

    def of_anonymous(self, entry: LexdEntry) -> LexdMorph:
        return self._morph((), entry.segments[0], entry.segments[0])

    def _of_row(self, reference: LexdReference, entries: tuple[LexdEntry, ...]) -> LexdMorph:
        upper, lower = reference
        marks = [
            mark for entry in entries for mark in commented_marks(entry.span, self._compilation)
        ]
        above = entries[0].segments[upper.number - 1] if upper else _EMPTY
        below = entries[-1].segments[lower.number - 1] if lower else _EMPTY
        return self._morph(tuple(dict.fromkeys(marks)), above, below)

    def _morph(self, marks: Pairs, above: LexdSegment, below: LexdSegment) -> LexdMorph:
        pairs = marks + self._aligned(above.upper, below.lower)
        if weight := above.weight if above is below else above.weight + below.weight:
            symbol = self._compilation.symbols.weight(weight)
            pairs += ((symbol, symbol),)
        return LexdMorph(pairs, None if above.regex is None else self._network(above.regex))

    def _align(self, upper: tuple[str, ...], lower: tuple[str, ...]) -> Pairs:
        number = self._compilation.symbols.number
        above = list(map(number, upper))
        if upper == lower:
            return tuple(zip(above, above, strict=True))
        return tuple(align(above, map(number, lower)))

    def _regex_network(self, regex: PlainRegex) -> Network:
        return regex_network(regex, self._compilation.symbols)
