"""Glossing the affixes of an unknown stem, by trying known stems in its place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from unicodedata import combining

import attrs

from morphc.runtime import Morphology, Result
from morphc.runtime.guessing.examples import examples_of
from morphc.runtime.morphology import file_of
from morphc.workbench.views.glosses.glossed import UNKNOWN_GLOSS, GlossedMorph, WordGloss

_SHORTEST_STEM = 2
_LONGEST_PREFIXES, _LONGEST_SUFFIXES = 10, 16  # in letters
_WORDS_SAMPLED = 300
_MODELS = 8  # tried for a stem: so many that end as it does, and so many others
_MODELS_GLOSSED = 2  # of those that take its affixes
_GLOSSES_A_MODEL = 6
_COST_OF_A_MORPH = 0.9  # in letters that it must account for


class AffixGuesser:
    """Guesses what the grammar would make of a word, if it had the stem."""

    def __init__(
        self,
        morphology: Morphology,
        glosses: Callable[[Sequence[Result], int], list[WordGloss]],
        known: Sequence[WordGloss],
    ) -> None:
        """The model stems are those of some `known` words, or else of a sample of the grammar's."""
        self._morphology, self._glosses = morphology, glosses
        if not known:
            words = [example.word for example in examples_of(file_of(morphology))[0]]
            found = morphology.analyze_many(words[:: 1 + len(words) // _WORDS_SAMPLED], best=1)
            known = [each for results in found for each in glosses(results, 1)]
        self._models = _models(known)

    def guesses(self, word: str) -> list[WordGloss]:
        """Those whose affixes account for most letters come first. The last has none."""
        lower = word.lower() if len(word.lower()) == len(word) else word
        found: dict[tuple[str, str], WordGloss] = {}
        for start, end in _stems(lower):
            alike = [model for model in self._models if model[-1] == lower[end - 1]]
            models = list(dict.fromkeys(alike[:_MODELS] + self._models[:_MODELS]))
            tried = [lower[:start] + model + lower[end:] for model in models]
            answers = zip(models, self._morphology.analyze_many(tried, best=50), strict=True)
            usable = (self._with_stem(word[start:end], start, *each) for each in answers if each[1])
            for guesses in islice(filter(None, usable), _MODELS_GLOSSED):
                for guess in guesses:
                    found.setdefault((guess.segmented, guess.gloss), guess)
        bare = WordGloss("", (GlossedMorph(word, UNKNOWN_GLOSS, ()),))
        return sorted([*found.values(), bare], key=_cost)

    def _with_stem(
        self, stem: str, start: int, model: str, results: list[Result]
    ) -> list[WordGloss]:
        """The glosses of a tried word whose stem is the model, with ours in its place."""
        guesses = []
        for each in self._glosses(results, _GLOSSES_A_MODEL):
            stems = [at for at, morph in enumerate(each.morphs) if morph.stem]
            if len(stems) == 1:
                before, own, after = (
                    each.morphs[: stems[0]],
                    each.morphs[stems[0]],
                    each.morphs[stems[0] + 1 :],
                )
                if own.form == model and sum(len(morph.form) for morph in before) == start:
                    unknown = attrs.evolve(
                        own, form=stem, stem=UNKNOWN_GLOSS, values=(), lemma="", infix=None
                    )
                    guesses.append(WordGloss("", (*before, unknown, *after)))
        return guesses


def _models(known: Sequence[WordGloss]) -> list[str]:
    """Stems, each first for the affixes that those before it were not seen with."""
    affixes: dict[str, set[tuple[str, str]]] = {}
    for each in known:
        stems = [morph.form for morph in each.morphs if morph.stem]
        if len(stems) == 1 and stems[0] and stems[0] == stems[0].lower():
            affixes.setdefault(stems[0], set()).update(
                (m.form, m.gloss) for m in each.morphs if not m.stem
            )
    spread = Counter(affix for some in affixes.values() for affix in some)
    ranked = sorted(affixes, key=lambda stem: (-len(affixes[stem]), stem))
    first = []
    for _ in range(min(_MODELS, len(ranked))):
        first.append(
            best := max(ranked, key=lambda stem: sum(map(spread.__getitem__, affixes[stem])))
        )
        ranked.remove(best)
        for affix in affixes[best]:
            spread[affix] //= 4
    return first + ranked


def _stems(word: str) -> Iterator[tuple[int, int]]:
    """Where a stem may begin and end, with some letters left for affixes."""
    for start in range(min(_LONGEST_PREFIXES, len(word) - _SHORTEST_STEM) + 1):
        for end in range(max(start + _SHORTEST_STEM, len(word) - _LONGEST_SUFFIXES), len(word) + 1):
            if (start or end < len(word)) and not combining(word[start]):
                yield start, end


def _cost(guess: WordGloss) -> float:
    return sum(len(m.form) if m.stem else _COST_OF_A_MORPH for m in guess.morphs)
