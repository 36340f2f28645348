"""Glossing the affixes of an unknown stem, by trying known stems in its place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from unicodedata import combining, normalize

import attrs

from morphc.runtime import Morphology, Result
from morphc.runtime.guessing.examples import examples_of
from morphc.runtime.morphology import file_of
from morphc.workbench.views.glosses.glossed import UNKNOWN_GLOSS, GlossedMorph, WordGloss

_SHORTEST_STEM = 2
_LONGEST_PREFIXES, _LONGEST_SUFFIXES = 10, 16  # in letters
_WORDS_SAMPLED = 300
_MOST_ANALYSES = 200
_MODELS = 8  # tried for a stem: so many that end as it does, and so many others
_MODELS_GLOSSED = 2  # of those that take its affixes
_GLOSSES_A_MODEL = 3
_MOST_LOST, _SHORTEST_CUT_STEM = 3, 5  # letters, for a stem to count as a known one cut short
_ACCENTS = range(0x300, 0x370)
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
        self._variants = _variants(known)
        if not known:
            words = [example.word for example in examples_of(file_of(morphology))[0]]
            found = morphology.analyze_many(words[:: 1 + len(words) // _WORDS_SAMPLED], best=1)
            known = [each for results in found for each in glosses(results, 1)]
        self._models = _models(known)
        self._by_ending: dict[str, list[str]] = {}
        for model in self._models:
            self._by_ending.setdefault(model[-1], []).append(model)

    def guesses(self, word: str) -> list[WordGloss]:
        """Those that account for most letters come first."""
        lower = word.lower() if len(word.lower()) == len(word) else word
        found: dict[tuple[str, str], WordGloss] = {}
        for start, end in _stems(lower):
            for guess in self._with_stem_at(word, lower, start, end):
                found.setdefault((guess.segmented, guess.gloss), guess)
        bare = WordGloss("", (GlossedMorph(word, UNKNOWN_GLOSS, ()),))
        return sorted([*found.values(), bare], key=_cost)

    def _with_stem_at(self, word: str, lower: str, start: int, end: int) -> Iterator[WordGloss]:
        def tried(models: Sequence[str]) -> Iterator[list[tuple[WordGloss, int]]]:
            words = [lower[:start] + model + lower[end:] for model in models]
            for model, results in zip(
                models, self._morphology.analyze_many(words, best=_MOST_ANALYSES), strict=True
            ):
                if results and (usable := self._with_model(model, start, results)):
                    yield usable

        def instead(each: WordGloss, at: int, stem: GlossedMorph) -> WordGloss:
            own = attrs.evolve(stem, form=word[start:end], infix=None)
            return WordGloss("", (*each.morphs[:at], own, *each.morphs[at + 1 :]))

        for each, at in chain(
            *tried(self._variants.get(_without_marks(lower[start:end]), [])[:_MODELS_GLOSSED])
        ):
            yield instead(each, at, each.morphs[at])
        if start or end < len(word):
            alike = self._by_ending.get(lower[end - 1], [])
            models = list(dict.fromkeys(alike[:_MODELS] + self._models[:_MODELS]))
            for each, at in chain(*islice(tried(models), _MODELS_GLOSSED)):
                yield instead(
                    each, at, attrs.evolve(each.morphs[at], stem=UNKNOWN_GLOSS, values=(), lemma="")
                )

    def _with_model(
        self, model: str, start: int, results: list[Result]
    ) -> list[tuple[WordGloss, int]]:
        """The glosses of a tried word whose only stem is the model, each with the stem's place."""
        found = []
        for each in self._glosses(results, _GLOSSES_A_MODEL):
            stems = [at for at, morph in enumerate(each.morphs) if morph.stem]
            before = sum(len(morph.form) for morph in each.morphs[: stems[0]]) if stems else -1
            if len(stems) == 1 and each.morphs[stems[0]].form == model and before == start:
                found.append((each, stems[0]))
        return found


def _variants(known: Sequence[WordGloss]) -> dict[str, list[str]]:
    """The known stems, by how a text may spell them: with other accents, or without their end."""
    stems = Counter(morph.form for each in known for morph in each.morphs if morph.stem)
    found: dict[str, list[str]] = {}
    for lost in range(_MOST_LOST + 1):
        for stem, _ in stems.most_common():
            plain = _without_marks(stem)
            if not lost or len(plain) - lost >= _SHORTEST_CUT_STEM:
                found.setdefault(plain[: len(plain) - lost], []).append(stem)
    return found


def _without_marks(text: str) -> str:
    return "".join(
        [letter for letter in normalize("NFD", text.lower()) if ord(letter) not in _ACCENTS]
    )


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
    """Where a stem may begin and end."""
    for start in range(min(_LONGEST_PREFIXES, len(word) - _SHORTEST_STEM) + 1):
        for end in range(max(start + _SHORTEST_STEM, len(word) - _LONGEST_SUFFIXES), len(word) + 1):
            if not combining(word[start]):
                yield start, end


def _cost(guess: WordGloss) -> float:
    return sum(len(m.form) if m.stem == UNKNOWN_GLOSS else _COST_OF_A_MORPH for m in guess.morphs)
