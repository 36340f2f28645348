"""A token of running text."""

from __future__ import annotations

from bisect import bisect
from typing import NamedTuple

from morphc.runtime.result import Result

PUNCTUATION_TAG = "PUNCT"  # of a mark that the morphology lacks


class Token(NamedTuple):
    """A word or a punctuation mark as the text has it. An unknown word has no results."""

    text: str
    results: tuple[Result, ...]
    kind: str  # "word" or "punctuation"

    @property
    def lemma(self) -> str:
        """Of the best analysis; an unknown word is its own."""
        return self.results[0].lemma if self.results else self.text

    @property
    def stem(self) -> str:
        """The longest beginning of the lemma that is in the word; else the whole word."""
        word = self.results[0].word if self.results else self.text
        lemma = self.lemma if "#" in word else self.lemma.replace("#", "")
        length = bisect(range(len(lemma)), False, key=lambda last: lemma[: last + 1] not in word)
        # After a prefix, a single letter in common is chance.
        return lemma[:length] if length > 1 or (length and word[0] == lemma[0]) else word
