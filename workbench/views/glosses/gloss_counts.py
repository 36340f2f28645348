"""How likely a gloss is out of context, by counts over the distinct words of glossed texts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise, permutations, zip_longest
from math import exp, log
from statistics import fmean

from morphc.compiler.formats.fieldwork.text import TextWord
from morphc.workbench.views.glosses.glossed import UNKNOWN_GLOSS, GlossedMorph, WordGloss

_LONGEST_SHORTLIST = 8
_WIDEST_GAP = 7  # in nats, behind the likeliest on a shortlist
_COST_OF_A_LETTER = 2.0  # in a stem that no text has
_BY_COMPANIONS = 0.8  # how far a stem is judged by its other affixes
_BESIDE_THE_STEM = 4  # conditions, in the event of what comes next to a stem
_PAIRS_REMEMBERED = 50_000

# What happened, its conditions from the widest to the narrowest, and its chance if never seen.
_Event = tuple[Hashable, Sequence[Hashable], float]


class _SmoothedCounts:
    """Conditional chances, smoothed by Witten and Bell's method."""

    def __init__(self) -> None:
        self.counts: dict[Hashable, Counter[Hashable]] = {}  # by condition
        self._totals: Counter[Hashable] = Counter()

    def add(self, events: Iterable[_Event], step: int = 1) -> None:
        for outcome, conditions, _ in events:
            for condition in conditions:
                if (counts := self.counts.get(condition)) is None:
                    counts = self.counts[condition] = Counter()
                counts[outcome] += step
                self._totals[condition] += step
                if not counts[outcome]:
                    del counts[outcome]

    def cost(self, events: Iterable[_Event]) -> float:
        """Minus the logarithm of their chance."""
        cost = 0.0
        for outcome, conditions, chance in events:
            for condition in conditions:
                if counts := self.counts.get(condition):
                    unseen = 2 * len(counts)
                    chance = (counts.get(outcome, 0) + unseen * chance) / (
                        self._totals[condition] + unseen
                    )
            cost -= log(chance)
        return cost


class GlossBigrams:
    """A rough model that needs only a path's glosses, and so drops most before they are built."""

    def __init__(self, words: Iterable[TextWord]) -> None:
        self._counts = _SmoothedCounts()
        self._pair_cost = lru_cache(_PAIRS_REMEMBERED)(
            lambda pair: self._counts.cost([_bigram(pair)])
        )
        for word in dict.fromkeys(words):
            if word.morphs:
                glosses = [morph.gloss for morph in word.morphs]
                self._counts.add(map(_bigram, pairwise(["", *glosses, ""])))

    def cost(self, glosses: Sequence[str]) -> float:
        return sum(map(self._pair_cost, pairwise(["", *glosses, ""])))


def _bigram(pair: tuple[str, str]) -> _Event:
    return pair[1].strip("~"), [None, pair[0].strip("~")], 1e-4


def shortlist(costs: Sequence[float], *, is_whole: bool) -> list[int]:
    """The places of the cheapest, in order."""
    ranked = sorted(range(len(costs)), key=costs.__getitem__)
    if is_whole:
        return ranked
    return [at for at in ranked[:_LONGEST_SHORTLIST] if costs[at] - costs[ranked[0]] < _WIDEST_GAP]


class MorphCounts:
    """A model of how a word is made: its stem, and then each affix outwards, with its letters."""

    def __init__(self, words: Collection[WordGloss]) -> None:
        self._counts = _SmoothedCounts()
        neighbours: dict[tuple[str, Hashable], Counter[str]] = {}
        for each in words:
            self.add(each)
            for side, (stem, *affixes) in _chains(each):
                neighbours.setdefault((side, _lexeme(stem)), Counter())[
                    affixes[0].gloss if affixes else ""
                ] += 1
        # In place of word classes: what stands beside the stems that also take a certain affix.
        self._companions = _SmoothedCounts()
        for (side, _), counts in neighbours.items():
            pairs = permutations(counts, 2)
            self._companions.add([(gloss, [side, (side, other)], 0) for other, gloss in pairs])
        self._companion = lru_cache(_PAIRS_REMEMBERED)(self._chance_with)

    def _chance_with(self, side: str, other: Hashable, gloss: str) -> float:
        return exp(-self._companions.cost([(gloss, [side, (side, other)], 0.01)]))

    def add(self, each: WordGloss, step: int = 1) -> None:
        self._counts.add(_events(each), step)

    def cost(self, each: WordGloss) -> float:
        stem = each.morphs[_stem_at(each)]
        cost = _COST_OF_A_LETTER * len(stem.form) if stem.stem == UNKNOWN_GLOSS else 0
        events = list(_events(each))
        for at, (gloss, conditions, chance) in enumerate(events):
            if len(conditions) == _BESIDE_THE_STEM and (
                seen := self._counts.counts.get(conditions[2])
            ):
                side = str(conditions[0])
                usual = exp(-self._counts.cost([(gloss, conditions[:2], chance)]))
                alike = fmean([self._companion(side, other, gloss) for other in seen])
                events[at] = (
                    gloss,
                    conditions[2:],
                    _BY_COMPANIONS * alike + (1 - _BY_COMPANIONS) * usual,
                )
        return cost + self._counts.cost(events)

    def words_with_stem(self, each: WordGloss) -> int:
        stem = each.morphs[_stem_at(each)]
        return self._counts.counts.get("stem", Counter())[_lexeme(stem)]


def _stem_at(each: WordGloss) -> int:
    return next((at for at, morph in enumerate(each.morphs) if morph.stem), 0)


def _lexeme(stem: GlossedMorph) -> tuple[str, str]:
    return stem.lemma, stem.gloss


def _chains(each: WordGloss) -> list[tuple[str, Sequence[GlossedMorph]]]:
    """The morphs on each side, from the stem outwards."""
    at = _stem_at(each)
    return [("<", each.morphs[at::-1]), (">", each.morphs[at:])]


def _events(each: WordGloss) -> Iterator[_Event]:
    stem = each.morphs[_stem_at(each)]
    lexeme = _lexeme(stem)
    if stem.stem != UNKNOWN_GLOSS:
        yield lexeme, ["stem"], 1e-3
        yield stem.form, [("letters", lexeme)], 0.8 if stem.form == stem.lemma else 0.1
    for side, chain in _chains(each):
        for inner, outer in zip_longest(chain, chain[1:]):
            gloss = outer.gloss if outer else ""
            if inner is stem:
                before: Hashable = lexeme
                yield gloss, [side, (side, ""), (side, lexeme), (side, lexeme, stem.form)], 0.01
            else:
                before = inner.gloss
                yield gloss, [side, (side, before)], 0.01
            if outer:
                edge = inner.form[-1:] if side == ">" else inner.form[:1]
                yield (
                    outer.form,
                    [(side, gloss, 0), (side, gloss, 1, edge), (side, gloss, 2, before)],
                    0.02,
                )
