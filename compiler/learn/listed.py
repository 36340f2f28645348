"""The lines under a dictionary entry that make its class give exactly its words."""

from __future__ import annotations

from collections import Counter
from itertools import combinations
from typing import NamedTuple

from morphc.compiler.learn.classes import InflectionClass
from morphc.compiler.learn.heirs import Borrowing, CellRules
from morphc.compiler.learn.lexemes import Lexeme
from morphc.compiler.learn.stems import spell
from morphc.runtime.guessing.model.cells import Tags


class ListedCell(NamedTuple):
    """A line of the dictionary that lists a form, or empties a cell."""

    sign: str
    word: str
    tags: Tags
    is_cell: bool = True  # or else it stands for all the cells that have these tags


def exceptions(lexeme: Lexeme, rules: CellRules, fill: bool) -> list[ListedCell]:
    """A referral follows a listed form, so cells are settled in the order of `rules`."""
    lines: list[ListedCell] = []
    settled: dict[Tags, frozenset[str]] = {}
    values: dict[InflectionClass, list[str]] = {}
    gaps: list[set[str]] = []
    for cell, rule in rules.items():
        if isinstance(rule, Borrowing):
            regular = frozenset([word + rule.suffix for word in settled[rule.lender]])
        else:
            if rule not in values:
                values[rule] = rule.pattern.match(lexeme.lemma) or []
            regular = spell(rule.templates[cell], values[rule])
        own = settled[cell] = lexeme.words.get(cell, regular if fill else frozenset())
        if own == regular:
            continue
        if own:
            sign, words = ("+", own - regular) if own > regular else ("=", own)
            lines += [ListedCell(sign, word, cell) for word in sorted(words)]
        elif not any(gap.issubset(cell) for gap in gaps):
            lines.append(_widest_gap(cell, lexeme, rules))
            gaps += [] if lines[-1].is_cell else [set(lines[-1].tags)]
    return lines


def _widest_gap(cell: Tags, lexeme: Lexeme, rules: CellRules) -> ListedCell:
    for size in range(1, min(len(cell), 3)):
        for tags in combinations(cell, size):
            wanted = set(tags)
            if not any(map(wanted.issubset, lexeme.words)) and sum(map(wanted.issubset, rules)) > 1:
                return ListedCell("-", "", tags, False)
    return ListedCell("-", "", cell)


def blanket(cells: list[Tags]) -> list[ListedCell]:
    """A few gaps that empty every cell."""
    lines = [ListedCell("-", "", ())] if () in cells else []
    left = [cell for cell in cells if cell]
    while left:
        [(tag, _)] = Counter(tag for cell in left for tag in cell).most_common(1)
        lines.append(ListedCell("-", "", (tag,), False))
        left = [cell for cell in left if tag not in cell]
    return lines


def every_word(lexeme: Lexeme) -> list[ListedCell]:
    return [
        ListedCell("=", word, cell)
        for cell, words in lexeme.words.items()
        for word in sorted(words)
    ]
