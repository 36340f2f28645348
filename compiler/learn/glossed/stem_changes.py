"""Infixes and copies, which change a stem and so are no strings to put beside it."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from morphc.grammar.morph.notation import string


class StemChange(NamedTuple):
    """An infix, or a copy of all or a part of the stem."""

    gloss: str
    infix: str  # empty for a copy
    is_before: bool  # it is placed from the stem's beginning, and not from its end
    size: int | None  # the letters copied or passed over; None for up to the first vowel; 0 for all

    def applied(self, stem: str, vowels: Collection[str]) -> str | None:
        size = self.size
        if size is None:
            first = next((at for at, letter in enumerate(stem) if letter in vowels), None)
            if first is None:
                return None
            size = first if self.infix else first + 1
        elif not size:
            return stem + stem
        if size > len(stem):
            return None
        cut = size if self.is_before else len(stem) - size
        if self.infix:
            return stem[:cut] + self.infix + stem[cut:]
        return stem[:cut] + stem if self.is_before else stem + stem[cut:]

    def form(self) -> str:
        if self.infix:
            return f"<$a {string(self.infix)} $b>"
        if self.size == 0:
            return "<$a $a>"
        return "<$a $a $b>" if self.is_before else "<$a $b $b>"

    def pattern(self, vowel: str) -> str:
        """For the lemma, given the name of the class of vowels."""
        if self.size is None:
            if self.infix:
                return f"<$a:~{vowel}* $b:({vowel} .*)>"
            return f"<$a:(~{vowel}* {vowel}) $b>"
        if not self.size:
            return "<$a>"
        letters = f"({' '.join('.' * self.size)})"
        return f"<$a:{letters} $b>" if self.is_before else f"<$a $b:{letters}>"


def infixation(
    infix: str, gloss: str, stem: str, word: str, vowels: Collection[str]
) -> StemChange | None:
    """The simplest that makes a part of the word."""
    sizes = range(1, len(stem))
    ways = [(True, None), *[(is_before, size) for size in sizes for is_before in (True, False)]]
    return (
        _first([StemChange(gloss, infix, *way) for way in ways], stem, word, vowels)
        if infix
        else None
    )


def reduplication(
    copy: str, gloss: str, is_before: bool, stem: str, word: str, vowels: Collection[str]
) -> StemChange | None:
    whole = copy + stem if is_before else stem + copy
    sizes = [0, None, len(copy)] if is_before else [0, len(copy)]
    changes = [StemChange(gloss, "", is_before, size) for size in sizes]
    return _first(
        [each for each in changes if each.applied(stem, vowels) == whole], stem, word, vowels
    )


def _first(
    changes: list[StemChange], stem: str, word: str, vowels: Collection[str]
) -> StemChange | None:
    for change in changes:
        if (changed := change.applied(stem, vowels)) and changed in word:
            return change
    return None
