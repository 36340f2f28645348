"""Arranging classes in families, in which an heir states only the rules that differ."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple, TypeAlias

from morphc.compiler.learn.classes import InflectionClass
from morphc.compiler.learn.lexemes import Paradigm
from morphc.compiler.learn.stems import spell
from morphc.runtime.guessing.model.cells import Tags

_MOST_WITNESSES = 6
_MOST_LENDERS = 12
_DEEPEST = 4


class Borrowing(NamedTuple):
    """A referral: another cell's form, and then some letters."""

    lender: Tags
    suffix: str


# The rule of a cell is a referral, or else the templates of the class that stated it.
CellRule: TypeAlias = Borrowing | InflectionClass
CellRules: TypeAlias = dict[Tags, CellRule]


def choose_parents(classes: list[InflectionClass]) -> None:
    """Each class, largest first, takes the earlier one that is right in most of its cells."""
    for at, each in enumerate(classes):
        lemma = each.members[0].lemma
        own = each.words(lemma) or {}
        fits = []
        for rank, other in enumerate(classes[:at]):
            # An heir's patterns are added to its parent's, which must not narrow it.
            is_wider = other.pattern == each.pattern or len(other.pattern.limits) == 1
            words = other.words(lemma) if is_wider else None
            if words and len(list(other.lineage())) < _DEEPEST:
                differing = sum(words[cell] != own[cell] for cell in own)
                if all(words[cell] or not own[cell] for cell in own):
                    fits.append((differing, rank, other))
        for *_, other in sorted(fits):
            patterns = {above.pattern for above in other.lineage()}
            if all(pattern.match(one.lemma) for pattern in patterns for one in each.members):
                each.parent = other
                break


class Families:
    """The classes as parents and heirs.

    `rules` has every class's rules, lenders first; `stated`, those it does not inherit.
    """

    def __init__(
        self, classes: list[InflectionClass], cells: list[Tags], fill: bool, refer: bool
    ) -> None:
        self._fill, self._refer = fill, refer
        self._cells = cells
        self._witnesses = {each: _witnesses(each) for each in classes}
        self._filled = {each: {frozenset(one.words) for one in each.members} for each in classes}
        self._descendants: dict[InflectionClass, list[InflectionClass]] = defaultdict(list)
        for each in classes:
            for above in each.lineage():
                self._descendants[above].append(each)
        self.rules: dict[InflectionClass, CellRules] = {}
        self.stated: dict[InflectionClass, set[Tags]] = {}
        for each in classes:
            self._state(each)

    def _state(self, each: InflectionClass) -> None:
        words = next(iter(self._witnesses[each].values()))
        by_length = sorted(self._cells, key=lambda cell: min(map(len, words[cell]), default=0))
        rules: CellRules = dict.fromkeys(by_length, each)
        if each.parent:
            rules = dict(self.rules[each.parent])
        self.rules[each], self.stated[each] = rules, set()
        lenders: dict[str, list[Tags]] = defaultdict(list)
        for cell in rules:
            if not (each.parent and self._holds(rules[cell], cell, each)):
                rules[cell] = self._best(cell, each, words, lenders)
                self.stated[each].add(cell)
            # A referral to a cell that every member lacks would never make a word.
            is_filled = self._fill or any(cell in cells for cells in self._filled[each])
            if words[cell] and is_filled and self._refer:
                lenders[min(words[cell])].append(cell)

    def _best(
        self, cell: Tags, each: InflectionClass, words: Paradigm, lenders: dict[str, list[Tags]]
    ) -> CellRule:
        """The rule that serves most heirs; or else plain syncretism; or else its own templates."""
        word = min(words[cell], default="")

        def distance(lender: Tags) -> int:
            return len({*lender} ^ {*cell})

        options = [
            Borrowing(lender, word[size:])
            for size in range(len(word), 0, -1)
            for lender in sorted(lenders.get(word[:size], ()), key=distance)[:4]
        ]
        sound: list[CellRule] = [
            one for one in options[:_MOST_LENDERS] if self._holds(one, cell, each)
        ]

        def merit(rule: CellRule) -> tuple[float, int]:
            served = sum(self._holds(rule, cell, heir) for heir in self._descendants[each])
            if isinstance(rule, Borrowing):
                return served - (0.5 if rule.suffix else 0), -distance(rule.lender)
            return served - 0.25, 0

        return max([*sound, each], key=merit) if sound else each

    def _holds(self, rule: CellRule, cell: Tags, each: InflectionClass) -> bool:
        witnesses = self._witnesses[each]
        if isinstance(rule, InflectionClass):
            return all(
                spell(rule.templates[cell], rule.pattern.match(lemma) or []) == words[cell]
                for lemma, words in witnesses.items()
            )
        # A form cannot be listed for a cell whose lender is empty.
        if not self._fill and any(cell in s and rule.lender not in s for s in self._filled[each]):
            return False
        return all(
            words[cell] and {word + rule.suffix for word in words[rule.lender]} == words[cell]
            for words in witnesses.values()
        )


def _witnesses(each: InflectionClass) -> dict[str, Paradigm]:
    """A few lemmas, as different as may be, with the words that the class gives them."""
    kinds: dict[tuple[str, ...], str] = {}
    for lexeme in each.members[:200]:
        values = each.pattern.match(lexeme.lemma) or []
        kinds.setdefault(tuple(value[-1:] for value in values), lexeme.lemma)
    return {lemma: each.words(lemma) or {} for lemma in list(kinds.values())[:_MOST_WITNESSES]}
