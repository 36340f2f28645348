"""Telling the paths that spell a triple, however its word and lemma are lined up on them."""

from __future__ import annotations

from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.symbols import COMPOUND, parse_tag


class TripleMatcher:
    """An acceptor of the paths that spell one triple, however they are aligned.

    A position is one number: how much of the word, the lemma and the tags a path has spelt.
    """

    def __init__(self, symbols: SymbolDirectory) -> None:
        self.symbols = symbols
        self.texts: list[str] = []  # of each symbol
        self.tag_of: list[str | None] = []
        self.seek("", "", [])

    def seek(self, word: str, lemma: str, tags: list[str]) -> None:
        """Match this triple from now on. Its paths lead from position 0 to `end`."""
        for symbol in range(len(self.texts), len(self.symbols)):
            self.texts.append("" if self.symbols.is_silent(symbol) else self.symbols.names[symbol])
            self.tag_of.append("#" if symbol == COMPOUND else parse_tag(self.texts[symbol]))
        self.word, self.lemma, self.tags = word, lemma, tags
        self.lemma_step = len(word) + 1
        self.tag_step = self.lemma_step * (len(lemma) + 1)
        self.end = self.tag_step * (len(tags) + 1) - 1

    def after(self, position: int, upper: int, lower: int) -> int:
        """The position after an arc, or -1 if the triple does not go that way."""
        text = self.texts[lower]
        if not self.word.startswith(text, position % self.lemma_step):
            return -1
        position += len(text)
        tag = self.tag_of[upper]
        if tag is not None:
            index = position // self.tag_step
            fits = index < len(self.tags) and self.tags[index] == tag
            return position + self.tag_step if fits else -1
        text = self.texts[upper]
        if not self.lemma.startswith(text, position % self.tag_step // self.lemma_step):
            return -1
        return position + len(text) * self.lemma_step
