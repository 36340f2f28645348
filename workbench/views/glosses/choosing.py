"""Choosing among a word's glosses by its sentence, as learned from glossed text.

The tagger's disambiguator decides. It is told how often the text has each gloss and each morph,
and how likely each sequence of morphs is; while it learns, a word is left out of its own counts.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import zip_longest
from math import log

from morphc.compiler.formats.fieldwork.text import GlossedSentence, TextWord
from morphc.runtime.tagging.disambiguation.cohort import Candidate, Cohort, count_feature
from morphc.runtime.tagging.disambiguation.disambiguator import train_disambiguator
from morphc.workbench.views.glosses.glossed import UNKNOWN_GLOSS, WordGloss
from morphc.workbench.views.glosses.words import LineWord

_MOST_WEIGHED = 12
_WIDEST_GAP = 14  # in nats, behind the likeliest gloss
_COST_OF_A_LETTER = 2.0  # in a stem that no text has
_WORDS_REMEMBERED = 20_000

_Choices = Sequence[WordGloss]
_Lesson = tuple[GlossedSentence, list[LineWord], list[_Choices]]
_Event = tuple[Hashable, Hashable]  # a condition, and what followed it


class GlossChooser:
    """A model of which gloss a word has in a sentence."""

    def __init__(self, lessons: Sequence[_Lesson], progress: Callable[[str], None]) -> None:
        """Each sentence comes with its words, and the glosses that the grammar gives each."""
        answers = [list(_right_glosses(*lesson)) for lesson in lessons]
        self._tokens: Counter[tuple[str, WordGloss]] = Counter(
            (word.text.lower(), right)
            for (_, words, _), rights in zip(lessons, answers, strict=True)
            for word, right in zip(words, rights, strict=True)
            if right
        )
        self.right_glosses = list(dict.fromkeys(right for _, right in self._tokens))
        self._of_words: dict[str, Counter[str]] = {}
        self._counts = _EventCounts()
        for (text, right), count in self._tokens.items():
            self._of_words.setdefault(text, Counter())[right.gloss] += count
        for right in {(text, right.gloss): right for text, right in self._tokens}.values():
            self._counts.add(_events(right))
        self._weighed = lru_cache(None)(self._weigh)
        sentences = [
            [
                self._lesson(words, at, some, right)
                for at, (some, right) in enumerate(zip(choices, rights, strict=True))
            ]
            for (_, words, choices), rights in zip(lessons, answers, strict=True)
        ]
        self._weighed = lru_cache(_WORDS_REMEMBERED)(self._weigh)
        has_choice = any(right for sentence in sentences for _, right in sentence)
        self._model = train_disambiguator(sentences, progress) if has_choice else None

    def _lesson(
        self, words: list[LineWord], at: int, choices: _Choices, right: WordGloss | None
    ) -> tuple[Cohort, list[int]]:
        glosses, candidates = self._weighed(words[at].text.lower(), tuple(choices), right)
        cohort = Cohort(words[at].text, candidates, _place(words, at))
        return cohort, [
            n
            for n, each in enumerate(glosses)
            if right and glosses[1:] and each.gloss == right.gloss
        ]

    def ranked(self, words: list[LineWord], choices: Sequence[_Choices]) -> list[_Choices]:
        """The same glosses of each word of a sentence, the best first."""
        weighed = [
            self._weighed(w.text.lower(), tuple(some), None)
            for w, some in zip(words, choices, strict=True)
        ]
        cohorts = [
            Cohort(words[at].text, each[1], _place(words, at)) for at, each in enumerate(weighed)
        ]
        orders = self._model.ranked(cohorts) if self._model else [range(c.size) for c in cohorts]
        return [
            list(dict.fromkeys([*map(glosses.__getitem__, order), *some]))
            for (glosses, _), order, some in zip(weighed, orders, choices, strict=True)
        ]

    def _weigh(
        self, word: str, choices: tuple[WordGloss, ...], own: WordGloss | None
    ) -> tuple[list[WordGloss], list[Candidate]]:
        """The likeliest glosses, with the evidence for each. `own` is left out of the counts."""
        seen = self._of_words.get(word, Counter()).copy()
        if own:
            seen[own.gloss] -= 1
        counts = self._counts
        hidden = _events(own) if own and not seen[own.gloss] else []
        counts.add(hidden, -1)
        costs: dict[str, tuple[float, WordGloss]] = {}
        for each in choices:
            cost = counts.cost(each) if choices[1:] else 0
            if each.gloss not in costs or cost < costs[each.gloss][0]:
                costs[each.gloss] = cost, each
        least = min(cost for cost, _ in costs.values())
        ranked = sorted(costs.values(), key=lambda each: (-seen[each[1].gloss], each[0]))
        ranked = [
            (c, e) for c, e in ranked[:_MOST_WEIGHED] if seen[e.gloss] or c - least < _WIDEST_GAP
        ]
        total = seen.total()
        candidates = [
            Candidate(
                _tags(each),
                [
                    count_feature("word", seen[each.gloss], total),
                    f"gap {_coarse(cost - least)} {min(total, 2)}",
                    *counts.features(each),
                ],
            )
            for cost, each in ranked
        ]
        counts.add(hidden)
        return [each for _, each in ranked], candidates


def _right_glosses(
    sentence: GlossedSentence, words: list[LineWord], choices: list[_Choices]
) -> Iterator[WordGloss | None]:
    """For each word, the choice that the text agrees with, if any."""
    recorded, done = sentence.words, 0
    for word, some in zip(words, choices, strict=True):
        ahead = range(done, min(done + 3, len(recorded)))
        at = next((at for at in ahead if recorded[at].text == word.text), None)
        done = done if at is None else at + 1
        yield (
            _agreeing(recorded[at], tuple(some)) if at is not None and recorded[at].morphs else None
        )


@lru_cache(_WORDS_REMEMBERED)
def _agreeing(recorded: TextWord, choices: tuple[WordGloss, ...]) -> WordGloss | None:
    """The same glosses, or failing that the most of the same labels, in whatever morphs."""
    glosses = [_labels(morph.gloss) for morph in recorded.morphs]
    same = [each for each in choices if [_labels(m.gloss) for m in each.morphs] == glosses]
    if same:
        wanted = "-".join(morph.gloss for morph in recorded.morphs)
        return max(
            same,
            key=lambda each: (
                each.gloss == wanted,
                sum(a.form == b.form for a, b in zip(each.morphs, recorded.morphs, strict=True)),
            ),
        )
    labels = {label for some in glosses for label in some}
    overlaps = [
        len(labels & (own := set(_labels(each.gloss)))) / len(labels | own | {""})
        for each in choices
    ]
    best = max(overlaps)
    return choices[overlaps.index(best)] if best > 0.4 else None


def _coarse(gap: float) -> int:
    return min(int(2 * gap**0.75), 12) if gap else -1


def _labels(gloss: str) -> list[str]:
    return re.findall(r"[^\s.:_=~<>-]+", gloss.casefold())


def _place(words: list[LineWord], at: int) -> list[str]:
    left = len(words) - 1 - at
    return [
        f"before {words[at].before.strip()}",
        f"after {words[at].after.strip()}",
        f"left {min(left, 3)}",
    ]


def _tags(each: WordGloss) -> list[str]:
    """The broadest is the outermost affix, or else the stem."""
    affixes = [morph.gloss for morph in each.morphs if not morph.stem]
    stems = [morph.gloss for morph in each.morphs if morph.stem]
    pattern = "-".join("*" if morph.stem else morph.gloss for morph in each.morphs)
    return list(dict.fromkeys([(affixes or stems)[-1], pattern, each.gloss, *stems, *affixes]))


def _events(each: WordGloss) -> list[_Event]:
    """How a word is made: its stem, and then each affix outwards, with its letters."""
    at = next((at for at, morph in enumerate(each.morphs) if morph.stem), 0)
    stem = each.morphs[at]
    lexeme = stem.lemma, stem.gloss
    events: list[_Event] = [("stem", lexeme), (("letters", lexeme), stem.form)]
    for side, chain in (("<", each.morphs[at::-1]), (">", each.morphs[at:])):
        for inner, outer in zip_longest(chain, chain[1:]):
            gloss = outer.gloss if outer else ""
            before = "" if inner is stem else inner.gloss
            events += [(side, gloss), ((side, before), gloss)]
            if inner is stem:
                events += [((side, lexeme), gloss), ((side, lexeme, stem.form), gloss)]
            if outer:
                edge = inner.form[-1:] if side == ">" else inner.form[:1]
                events += [
                    ((side, "letters", gloss), outer.form),
                    ((side, gloss, edge), outer.form),
                ]
                events += [((side, gloss, lexeme if inner is stem else before), outer.form)]
    return events


class _EventCounts:
    """Counts over the distinct words of a text, as chances smoothed by Witten and Bell's method."""

    def __init__(self) -> None:
        self._counts: Counter[_Event] = Counter()
        self._totals: dict[Hashable, list[int]] = {}  # of a condition: its events, and their kinds

    def add(self, events: list[_Event], step: int = 1) -> None:
        for event in events:
            before = self._counts[event]
            self._counts[event] = before + step
            totals = self._totals.setdefault(event[0], [0, 0])
            totals[0] += step
            totals[1] += bool(before + step) - bool(before)

    def _smoothed(self, outcome: Hashable, conditions: Sequence[Hashable], chance: float) -> float:
        """From the widest condition to the narrowest."""
        for condition in conditions:
            total, kinds = self._totals.get(condition, (0, 0))
            if total:
                chance = (self._counts[condition, outcome] + 2 * kinds * chance) / (
                    total + 2 * kinds
                )
        return chance

    def cost(self, each: WordGloss) -> float:
        """Minus the logarithm of the chance that a new word is this one."""
        at = next((at for at, morph in enumerate(each.morphs) if morph.stem), 0)
        stem = each.morphs[at]
        lexeme = stem.lemma, stem.gloss
        if stem.stem == UNKNOWN_GLOSS:
            cost = _COST_OF_A_LETTER * len(stem.form)
        else:
            cost = -log(self._smoothed(lexeme, ["stem"], 1e-3))
            cost -= log(
                self._smoothed(
                    stem.form, [("letters", lexeme)], 0.8 if stem.form == stem.lemma else 0.1
                )
            )
        for side, chain in (("<", each.morphs[at::-1]), (">", each.morphs[at:])):
            for inner, outer in zip_longest(chain, chain[1:]):
                gloss = outer.gloss if outer else ""
                before = "" if inner is stem else inner.gloss
                conditions: list[Hashable] = [side, (side, before)]
                if inner is stem:
                    conditions += [(side, lexeme), (side, lexeme, stem.form)]
                cost -= log(self._smoothed(gloss, conditions, 0.01))
                if outer:
                    edge = inner.form[-1:] if side == ">" else inner.form[:1]
                    conditions = [
                        (side, "letters", gloss),
                        (side, gloss, edge),
                        (side, gloss, lexeme if inner is stem else before),
                    ]
                    cost -= log(self._smoothed(outer.form, conditions, 0.02))
        return cost

    def features(self, each: WordGloss) -> list[str]:
        stem = next((morph for morph in each.morphs if morph.stem), each.morphs[0])
        count = self._counts["stem", (stem.lemma, stem.gloss)]
        nulls = sum(not morph.form for morph in each.morphs)
        return [f"stem {min(count.bit_length(), 5)}", f"morphs {len(each.morphs)} {nulls}"]
