"""Which of a word's readings stands behind its annotation, though the two share no tag's name.

It is expectation–maximisation, as in aligning the words of translations: a reading fits if it has
the same lemma, and if its tags and the annotation's features usually come together.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache

from morphc.runtime.tagging.annotation import Annotation, features_in
from morphc.runtime.tagging.treebank.lemma_rules import folded
from morphc.runtime.tagging.treebank.readings import GrammarReading

_ROUNDS = 4
_OTHER_CASE, _OTHER_LEMMA = 0.5, 0.03  # how well a reading with such a lemma fits
_SMOOTHING = 1.0

_Word = tuple[str, Annotation]
_Pair = tuple[str, tuple[str, ...]]  # a signature, and an annotation's classes and features


def align(
    words: Iterable[_Word], readings: Mapping[str, list[GrammarReading]]
) -> dict[_Word, GrammarReading]:
    """The best reading for each form with its annotation, if it has any."""
    options: dict[_Word, list[tuple[_Pair, float]]] = {}
    for form, annotation in words:
        if readings[form] and (form, annotation) not in options:
            traits = _traits(annotation[1:])
            options[form, annotation] = [
                ((reading.signature, traits), _lemma_fit(reading, annotation.lemma))
                for reading in readings[form]
            ]
    fits = {pair: 1.0 for listed in options.values() for pair, _ in listed}
    for _ in range(_ROUNDS):
        expected = dict.fromkeys(fits, 0.0)
        for listed in options.values():
            total = sum([fits[pair] * by_lemma for pair, by_lemma in listed])
            for pair, by_lemma in listed:
                expected[pair] += fits[pair] * by_lemma / (total or 1)
        fits = _fits(expected)
    best = {}
    for word, listed in options.items():
        scores = [fits[pair] * by_lemma for pair, by_lemma in listed]
        best[word] = readings[word[0]][scores.index(max(scores))]
    return best


@cache
def _traits(tag: tuple[str, str, str]) -> tuple[str, ...]:
    upos, xpos, feats = tag
    return upos, f"xpos {xpos}", *features_in(feats)


def _lemma_fit(reading: GrammarReading, lemma: str) -> float:
    if lemma in reading.lemmas:
        return 1
    return _OTHER_CASE if folded(lemma) in map(folded, reading.lemmas) else _OTHER_LEMMA


def _fits(expected: dict[_Pair, float]) -> dict[_Pair, float]:
    """Each tag must be explained by some trait, and each trait by some tag."""
    together: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    of_tag: dict[str, float] = defaultdict(lambda: _SMOOTHING)
    of_trait: dict[str, float] = defaultdict(lambda: _SMOOTHING)
    for (signature, traits), count in expected.items():
        for trait in traits:
            of_trait[trait] += count
        for tag in dict.fromkeys(signature.split(" ")):
            of_tag[tag] += count
            row = together[tag]
            for trait in traits:
                row[trait] += count
    fits = {}
    for signature, traits in expected:
        fit = 1.0
        rows = [(together[tag], of_tag[tag]) for tag in signature.split(" ")]
        for row, _ in rows:
            fit *= max([row[trait] / of_trait[trait] for trait in traits]) + 0.01
        for trait in traits:
            fit *= max([row[trait] / total for row, total in rows]) + 0.01
        fits[signature, traits] = fit
    return fits
