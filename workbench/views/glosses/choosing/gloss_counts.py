"""How likely a gloss is out of context, by counts over the distinct words of glossed texts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from functools import lru_cache
from itertools import pairwise, permutations, zip_longest
from math import log

from morphc.compiler.formats.fieldwork.text import TextWord
from morphc.workbench.views.glosses.glossed import UNKNOWN_GLOSS, GlossedMorph, WordGloss

_LONGEST_SHORTLIST = 8
_WIDEST_GAP = 7  # in nats, behind the likeliest on a shortlist
_COST_OF_A_LETTER = 2.0  # in a stem that no text has
_BY_COMPANIONS = 0.8  # how far a stem is judged by its other affixes
_BESIDE_THE_STEM = 4  # conditions, in the event of what comes next to a stem
_PAIRS_REMEMBERED = 50_000

# What happened, its conditions from the widest to the narrowest, and its chance if never seen.
_Event = tuple[Hashable, list[Hashable], float]


class _Outcomes:
    """How often each outcome came under one condition."""

    def __init__(self) -> None:
        self.counts: dict[Hashable, int] = {}
        self.total = 0


class _SmoothedCounts:
    """Conditional chances, smoothed by Witten and Bell's method."""

    def __init__(self) -> None:
        self._outcomes: dict[Hashable, _Outcomes] = {}  # by condition

    def add(self, events: list[_Event], step: int) -> None:
        for outcome, conditions, _ in events:
            for condition in conditions:
                seen = self._outcomes.get(condition)
                if seen is None:
                    seen = self._outcomes[condition] = _Outcomes()
                seen.total += step
                count = seen.counts[outcome] = seen.counts.get(outcome, 0) + step
                if not count:
                    del seen.counts[outcome]

    def counts(self, condition: Hashable) -> dict[Hashable, int]:
        seen = self._outcomes.get(condition)
        return {} if seen is None else seen.counts

    def chance(self, outcome: Hashable, conditions: list[Hashable], chance: float) -> float:
        for condition in conditions:
            seen = self._outcomes.get(condition)
            if seen is not None and seen.total:
                count, unseen = seen.counts.get(outcome, 0), 2 * len(seen.counts)
                chance = (count + unseen * chance) / (seen.total + unseen)
        return chance


class GlossBigrams:
    """A rough model that needs only a path's glosses, and so drops most before they are built."""

    def __init__(self, words: Iterable[TextWord]) -> None:
        self._counts = _SmoothedCounts()
        self._pair_cost = lru_cache(_PAIRS_REMEMBERED)(self._cost_of_pair)
        for word in dict.fromkeys(words):
            if word.morphs:
                glosses = [morph.gloss for morph in word.morphs]
                self._counts.add(list(map(_bigram, pairwise(["", *glosses, ""]))), 1)

    def _cost_of_pair(self, pair: tuple[str, str]) -> float:
        return -log(self._counts.chance(*_bigram(pair)))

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
            self._companions.add([(gloss, [side, (side, other)], 0) for other, gloss in pairs], 1)
        self._companion = lru_cache(_PAIRS_REMEMBERED)(self._chance_with)

    def _chance_with(self, side: str, other: Hashable, gloss: str) -> float:
        return self._companions.chance(gloss, [side, (side, other)], 0.01)

    def add(self, each: WordGloss, step: int = 1) -> None:
        self._counts.add(_events(each), step)

    def cost(self, each: WordGloss) -> float:
        stem = each.morphs[_stem_at(each)]
        cost = _COST_OF_A_LETTER * len(stem.form) if stem.stem == UNKNOWN_GLOSS else 0
        for outcome, conditions, chance in _events(each):
            if len(conditions) == _BESIDE_THE_STEM and (seen := self._counts.counts(conditions[2])):
                alike = 0.0
                for other in seen:
                    alike += self._companion(conditions[0], other, outcome)
                usual = self._counts.chance(outcome, conditions[:2], chance)
                chance = _BY_COMPANIONS * alike / len(seen) + (1 - _BY_COMPANIONS) * usual
                conditions = conditions[2:]
            cost -= log(self._counts.chance(outcome, conditions, chance))
        return cost

    def words_with_stem(self, each: WordGloss) -> int:
        stem = each.morphs[_stem_at(each)]
        return self._counts.counts("stem").get(_lexeme(stem), 0)


def _stem_at(each: WordGloss) -> int:
    for at, morph in enumerate(each.morphs):
        if morph.stem:
            return at
    return 0


def _lexeme(stem: GlossedMorph) -> tuple[str, str]:
    return stem.lemma, stem.gloss


def _chains(each: WordGloss) -> list[tuple[str, Sequence[GlossedMorph]]]:
    """The morphs on each side, from the stem outwards."""
    at = _stem_at(each)
    return [("<", each.morphs[at::-1]), (">", each.morphs[at:])]


def _events(each: WordGloss) -> list[_Event]:
    stem = each.morphs[_stem_at(each)]
    lexeme = _lexeme(stem)
    events: list[_Event] = []
    if stem.stem != UNKNOWN_GLOSS:
        events.append((lexeme, ["stem"], 1e-3))
        events.append((stem.form, [("letters", lexeme)], 0.8 if stem.form == stem.lemma else 0.1))
    for side, chain in _chains(each):
        for inner, outer in zip_longest(chain, chain[1:]):
            gloss = outer.gloss if outer else ""
            before: Hashable = lexeme if inner is stem else inner.gloss
            given: list[Hashable] = [side, (side, before)]
            if inner is stem:
                given = [side, (side, ""), (side, lexeme), (side, lexeme, stem.form)]
            events.append((gloss, given, 0.01))
            if outer:
                edge = inner.form[-1:] if side == ">" else inner.form[:1]
                given = [(side, gloss, 0), (side, gloss, 1, edge), (side, gloss, 2, before)]
                events.append((outer.form, given, 0.02))
    return events
