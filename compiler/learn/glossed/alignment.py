"""Cutting a word where its morph line is cut, though their letters differ."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from functools import cache
from unicodedata import combining, normalize

from morphc.compiler.learn.glossed.corpus import CorpusWord, LearnedMorpheme

_IN_A_STEM = 1.1  # a change costs more there, so that what is inserted goes to the affix
_NO_LETTERS = 1.5
_SHARED = 0.45  # what is saved by an allomorph that many other words have
_BEAM = 3.0


def surface_forms(words: Sequence[CorpusWord], vowels: Collection[str]) -> list[tuple[str, ...]]:
    """The letters that each morph has in its word.

    They are found by edit distance, and then again with a liking for the allomorphs that other
    words have, which keeps their number small.
    """
    aligner = _Aligner(vowels)
    cuts = [aligner.cut(word) for word in words]
    for word, forms in zip(words, cuts, strict=True):
        aligner.seen.update(zip(word.morphemes, forms, strict=True))
    return [aligner.cut(word, forms) for word, forms in zip(words, cuts, strict=True)]


class _Aligner:
    """A beam search over the places where each morph may end."""

    def __init__(self, vowels: Collection[str]) -> None:
        self.seen: Counter[tuple[LearnedMorpheme, str]] = Counter()
        self._vowels = vowels
        self._distances = cache(self._distances_to_beginnings)
        self._substitution = cache(self._substitution_cost)

    def cut(self, word: CorpusWord, earlier: Sequence[str] = ()) -> tuple[str, ...]:
        text, forms = word.text, word.spelt(word.forms)
        if "".join(forms) == text:
            return tuple(forms)
        ways: dict[int, tuple[float, tuple[str, ...]]] = {0: (0, ())}
        for at, (morpheme, form) in enumerate(zip(word.morphemes, forms, strict=True)):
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
                        others = self.seen[morpheme, piece] - (piece == earlier[at])
                        total -= _SHARED * distances[end - start] * others / (others + 1)
                    if end not in longer or total < longer[end][0]:
                        longer[end] = total, (*pieces, piece)
            ways = longer
        return ways[len(text)][1]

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
