"""Cutting a word where its morph line is cut, though their letters differ."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from functools import cache
from unicodedata import combining, normalize

from morphc.compiler.learn.glossed.corpus import CorpusWord, LearnedMorpheme

_IN_A_STEM = 1.1  # a change costs more there, so that what is inserted goes to the affix
_NO_LETTERS = 3.0
_SHARED = 0.45  # what is saved by an allomorph that many other words have
_ONE_OFF = 1.2  # an oddity belongs to the stem, where it makes few other words ambiguous
_BEAM = 3.5


def surface_forms(words: Sequence[CorpusWord], vowels: Collection[str]) -> list[tuple[str, ...]]:
    """The letters that each morph has in its word.

    They are found by edit distance, and then again with a liking for the allomorphs that other
    words have, which keeps their number small.
    """
    aligner = _Aligner(vowels)
    cuts = [aligner.cut(word) for word in words]
    for word, forms in zip(words, cuts, strict=True):
        for morph in zip(word.morphemes, forms, strict=True):
            aligner.seen.setdefault(morph, Counter())[word.stem] += 1
    return [aligner.cut(word, forms) for word, forms in zip(words, cuts, strict=True)]


class _Aligner:
    """A beam search over the places where each morph may end."""

    def __init__(self, vowels: Collection[str]) -> None:
        self.seen: dict[
            tuple[LearnedMorpheme, str], Counter[LearnedMorpheme]
        ] = {}  # with which stems
        self._vowels = vowels
        self._distances = cache(self._distances_to_beginnings)
        self._substitution = cache(self._substitution_cost)

    def cut(self, word: CorpusWord, earlier: Sequence[str] = ()) -> tuple[str, ...]:
        text, forms = word.text, word.spelt(word.forms)
        if "".join(forms) == text:
            return tuple(forms)
        ways: dict[int, tuple[float, tuple[str, ...]]] = {0: (0, ())}
        for at, form in enumerate(forms):
            weight = _IN_A_STEM if at == word.stem_at else 1
            longer: dict[int, tuple[float, tuple[str, ...]]] = {}
            best = min(cost for cost, _ in ways.values())
            for start, (cost, pieces) in ways.items():
                if cost > best + _BEAM:
                    continue
                distances = self._distances(form, text[start:])
                for end in range(len(text) if at == len(forms) - 1 else start, len(text) + 1):
                    piece = text[start:end]
                    total = cost + weight * distances[end - start]
                    if not piece and form:
                        total += _NO_LETTERS * (10 if at == word.stem_at else 1)
                    if piece and combining(piece[0]) and not (form and combining(form[0])):
                        total += _BEAM
                    if earlier and piece != form:
                        others = self._others(word, at, piece, earlier[at])
                        total -= _SHARED * distances[end - start] * others / (others + 1)
                        total += _ONE_OFF if others < 2 and at != word.stem_at else 0
                    if end not in longer or total < longer[end][0]:
                        longer[end] = total, (*pieces, piece)
            ways = longer
        return ways[len(text)][1]

    def _others(self, word: CorpusWord, at: int, piece: str, earlier: str) -> int:
        """How many other words have this allomorph of a stem, or other stems that of an affix."""
        stems = self.seen.get((word.morphemes[at], piece))
        if not stems:
            return 0
        return (
            stems.total() - (piece == earlier)
            if at == word.stem_at
            else len(stems) - (word.stem in stems)
        )

    def _distances_to_beginnings(self, form: str, text: str) -> list[float]:
        """From a form to each beginning of a text."""
        row: list[float] = list(range(len(text) + 1))
        for old in form:
            above, row = row, [row[0] + 1]
            for at, new in enumerate(text):
                paired = above[at] if old == new else above[at] + self._substitution(old, new)
                row.append(min(paired, above[at + 1] + 1, row[at] + 1))
        return row

    def _substitution_cost(self, old: str, new: str) -> float:
        if normalize("NFD", old.lower())[0] == normalize("NFD", new.lower())[0]:
            return 0.5
        return 1 if (old in self._vowels) == (new in self._vowels) else 1.6
