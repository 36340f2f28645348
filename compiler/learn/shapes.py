"""Telling a lemma's class from how it ends, and where that matters from how it begins."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from functools import cache

import attrs

from morphc.compiler.learn.classes import InflectionClass
from morphc.compiler.learn.shape_rules import ShapeLearner, ShapeRule

_LEAST_GAIN = 0.1
_EXACTNESS = 0.2  # what the very class is worth, beside its share of right cells
_MOST_BEGINNINGS = 6


@attrs.frozen
class Shapes:
    """The rules that give a lemma its class by how it begins and ends."""

    beginnings: ShapeRule[int]  # chooses among the endings
    endings: dict[int, ShapeRule[InflectionClass]]

    def class_of(self, lemma: str) -> InflectionClass:
        return self.endings[self.beginnings.decide(lemma.startswith)].decide(lemma.endswith)


def learn_shapes(classes: list[InflectionClass]) -> Shapes:
    fullest = sorted(len(one.words) for each in classes for one in each.members)
    # A lemma with very few cells would fit many classes, so it is no evidence for one.
    least = fullest[len(fullest) // 2] / 2
    examples = [(one.lemma, c) for c in classes for one in c.members if len(one.words) > least]
    fronts = {each: _front(each) for each in classes}
    kinds = [front for front, _ in Counter(fronts[each] for _, each in examples).most_common()]
    kinds = kinds[:_MOST_BEGINNINGS]

    def may_begin(kind: int, beginning: str) -> bool:
        return all(re.fullmatch(asked, beginning) for asked in kinds[kind][0])

    beginnings = ShapeLearner(2, allows=may_begin).by_beginning(
        [(lemma, kinds.index(fronts[c])) for lemma, c in examples if fronts[c] in kinds]
    )
    groups = defaultdict(list)
    for lemma, each in examples:
        kind = beginnings.decide(lemma.startswith)
        if fronts[each][0] <= kinds[kind][0]:
            groups[kind].append((lemma[:1].lower() + lemma[1:], each))
    learner = ShapeLearner(_LEAST_GAIN, cache(_agreement), _may_end)
    endings = {kind: learner.by_ending(groups[kind] or examples) for kind in beginnings.choices()}
    return Shapes(beginnings, endings)


def _front(each: InflectionClass) -> tuple[frozenset[str], frozenset[object]]:
    """What a class asks of a lemma's beginning, and what it puts before the stem."""
    asked = frozenset(above.pattern.ends[0] for above in each.lineage()) - {".*"}
    prefixes = frozenset(
        template[0]
        for templates in each.templates.values()
        for template in templates
        if isinstance(template[0], str) and not template[0].endswith(" ")
    )
    return asked, prefixes


def _may_end(each: InflectionClass, ending: str) -> bool:
    return all(re.fullmatch(above.pattern.ends[1], ending) for above in each.lineage())


def _agreement(true: InflectionClass, chosen: InflectionClass) -> float:
    """The share of cells that a member of one class has right in another."""
    for lexeme in true.members[:20]:
        if words := chosen.words(lexeme.lemma):
            own = true.words(lexeme.lemma) or {}
            share = sum(words[cell] == own[cell] for cell in own) / len(own)
            return share + _EXACTNESS if true is chosen else share
    return 0
