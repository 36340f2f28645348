"""Choosing among a word's glosses by its sentence, as learned from glossed text.

The tagger's disambiguator decides. It is told how often the text has each gloss and each morph,
how likely each sequence of morphs is, and how like sentences were glossed. It learns by
jackknifing: each part of the text is given the counts of the other parts, which are as imperfect
as those of a new text will be.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from math import exp, log

from morphc.compiler.formats.fieldwork.text import GlossedSentence, TextWord
from morphc.runtime.tagging.disambiguation.cohort import Candidate, Cohort, count_feature
from morphc.runtime.tagging.disambiguation.disambiguator import train_disambiguator
from morphc.workbench.views.glosses.choosing.gloss_counts import MorphCounts
from morphc.workbench.views.glosses.choosing.precedents import Precedents
from morphc.workbench.views.glosses.glossed import WordGloss
from morphc.workbench.views.glosses.words import LineWord

_WINDOW = 3  # words on each side
_PARTS = 10
_NO_PART = -1
_MOST_WEIGHED = 12
_WIDEST_GAP = 14  # in nats, behind the likeliest gloss
_NOVELTY = 1.0  # the counts of its morphs weigh as much as so many uses of the word itself
_TRUST = 0.5  # in the counts, before the model has learned anything
_TRUST_IN_WORDS, _TRUST_IN_MORPHS = 0.7, 0.4  # likewise, in their precedents
_WORDS_REMEMBERED = 20_000

_Choices = Sequence[WordGloss]
_Lesson = tuple[GlossedSentence, list[LineWord], list[_Choices]]


class GlossChooser:
    """A model of which gloss a word has in a sentence."""

    def __init__(self, lessons: Sequence[_Lesson], progress: Callable[[str], None]) -> None:
        """Each sentence comes with its words, and the glosses that the grammar gives each."""
        answers = [list(_right_glosses(*lesson)) for lesson in lessons]
        # For each word and each of its glosses, how often each part has it.
        self._uses: dict[str, dict[str, tuple[WordGloss, list[int]]]] = {}
        parts = [_PARTS * number // len(lessons) for number in range(len(lessons))]
        examples = list(zip([words for _, words, _ in lessons], answers, parts, strict=True))
        for words, rights, part in examples:
            for word, right in zip(words, rights, strict=True):
                if right:
                    glosses = self._uses.setdefault(word.text.lower(), {})
                    glosses.setdefault(right.gloss, (right, [0] * _PARTS))[1][part] += 1
        self.right_glosses = [each for some in self._uses.values() for each, _ in some.values()]
        self._counts = MorphCounts(self.right_glosses)
        self._precedents = Precedents(examples)
        self._costs = lru_cache(_WORDS_REMEMBERED)(self._costs_without)
        self._weighed = lru_cache(_WORDS_REMEMBERED)(self._weigh)
        sentences = []
        for (_, words, choices), rights, part in zip(lessons, answers, parts, strict=True):
            weighed, cohorts = self._cohorts(words, choices, part)
            sentences.append(list(zip(cohorts, map(_places_of, rights, weighed), strict=True)))
        self._costs.cache_clear()
        self._weighed.cache_clear()
        has_choice = any(right for sentence in sentences for _, right in sentence)
        self._model = train_disambiguator(sentences, progress) if has_choice else None

    def ranked(self, words: list[LineWord], choices: Sequence[_Choices]) -> list[_Choices]:
        """The same glosses of each word of a sentence, the best first."""
        weighed, cohorts = self._cohorts(words, choices, _NO_PART)
        if self._model:
            orders = zip(weighed, self._model.ranked(cohorts), strict=True)
            weighed = [[glosses[at] for at in order] for glosses, order in orders]
        return [
            list(dict.fromkeys([*glosses, *some]))
            for glosses, some in zip(weighed, choices, strict=True)
        ]

    def _cohorts(
        self, words: list[LineWord], choices: Sequence[_Choices], part: int
    ) -> tuple[list[list[WordGloss]], list[Cohort]]:
        """The likeliest glosses of each word of a sentence, and the same as candidates."""
        weighed = [
            self._weighed(word.text.lower(), tuple(some), part)
            for word, some in zip(words, choices, strict=True)
        ]
        glosses = [some for some, _ in weighed]
        gains = self._precedents.gains(words, glosses, part)
        return glosses, [
            Cohort(words[at].text, _with_gains(candidates, gains[at]), _place(words, at))
            for at, (_, candidates) in enumerate(weighed)
        ]

    def _costs_without(
        self, choices: tuple[WordGloss, ...], hidden: tuple[WordGloss, ...]
    ) -> dict[str, tuple[float, WordGloss, int]]:
        """For each gloss, its cheapest way and its stem's count, had some words been unseen."""
        counts = self._counts
        for each in hidden:
            counts.add(each, -1)
        costs: dict[str, tuple[float, WordGloss, int]] = {}
        for each in choices:
            cost = counts.cost(each)
            if each.gloss not in costs or cost < costs[each.gloss][0]:
                costs[each.gloss] = cost, each, counts.words_with_stem(each)
        for each in hidden:
            counts.add(each)
        return costs

    def _weigh(
        self, word: str, choices: tuple[WordGloss, ...], part: int
    ) -> tuple[list[WordGloss], list[Candidate]]:
        """The likeliest glosses, with the evidence for each from all but one part of the text."""
        if not choices[1:]:
            return list(choices), [Candidate(_tags(choices[0]))]
        uses = self._uses.get(word, {})
        seen = Counter(
            {gloss: sum(n) - (0 if part == _NO_PART else n[part]) for gloss, (_, n) in uses.items()}
        )
        costs = self._costs(
            choices, tuple([each for each, _ in uses.values() if not seen[each.gloss]])
        )
        least = min(cost for cost, _, _ in costs.values())
        mass = sum(exp(least - cost) for cost, _, _ in costs.values())
        total = seen.total()
        glosses, candidates = [], []
        ranked = sorted(costs.values(), key=lambda each: (-seen[each[1].gloss], each[0]))
        for cost, each, stems in ranked[:_MOST_WEIGHED]:
            count, gap = seen[each.gloss], min(cost - least, _WIDEST_GAP)
            if count or gap < _WIDEST_GAP:
                features = [
                    count_feature("word", count, total),
                    f"gap {_coarse(gap)} {min(total, 2)}",
                    f"stem {min(stems.bit_length(), 5)}",
                    f"morphs {len(each.morphs)} {sum(not morph.form for morph in each.morphs)}",
                ]
                share = (count + _NOVELTY * exp(-gap) / mass) / (total + _NOVELTY)
                glosses.append(each)
                candidates.append(Candidate(_tags(each), features, -_TRUST * log(share)))
        return glosses, candidates


def _with_gains(
    candidates: list[Candidate], gains: list[tuple[float | None, float]]
) -> list[Candidate]:
    found = []
    for (tags, features, cost), (by_word, by_morphs) in zip(candidates, gains, strict=True):
        if by_word is not None:
            features = [*features, f"precedents {max(-4, min(round(2 * by_word), 4))}"]
            cost -= _TRUST_IN_WORDS * by_word
        found.append(Candidate(tags, features, cost - _TRUST_IN_MORPHS * by_morphs))
    return found


def _places_of(right: WordGloss | None, glosses: list[WordGloss]) -> list[int]:
    """Where a word's right gloss is among some; nowhere, if there is nothing to choose."""
    wanted = right.gloss if right and glosses[1:] else None
    return [at for at, each in enumerate(glosses) if each.gloss == wanted]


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
    """Its punctuation, how near the end it is, and the words that it may agree with."""
    left = len(words) - 1 - at
    near = words[max(0, at - _WINDOW) : at] + words[at + 1 : at + 1 + _WINDOW]
    return [
        f"before {words[at].before.strip()}",
        f"after {words[at].after.strip()}",
        f"left {min(left, 3)}",
        *[f"near {word.text.lower()}" for word in near],
    ]


def _tags(each: WordGloss) -> list[str]:
    """The broadest is the outermost affix, or else the stem."""
    affixes = [morph.gloss for morph in each.morphs if not morph.stem]
    stems = [morph.gloss for morph in each.morphs if morph.stem]
    pattern = "-".join("*" if morph.stem else morph.gloss for morph in each.morphs)
    return list(dict.fromkeys([(affixes or stems)[-1], pattern, each.gloss, *stems, *affixes]))
