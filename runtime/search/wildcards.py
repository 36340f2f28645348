"""Finding words with parts of them missing."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from morphc.runtime.errors import warn
from morphc.runtime.result import Result
from morphc.runtime.search.listing.listing import list_results
from morphc.runtime.search.readers import Reader
from morphc.runtime.search.request import (
    Asked,
    ConstraintMatcher,
    RequestError,
    checked_constraints,
)
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import IDENTITY, UNKNOWN
from morphc.runtime.text.strings import nfc

if TYPE_CHECKING:
    from morphc.runtime.search.readers import Transition

_ANY_LETTER, _ANY_RUN = "one", "many"  # longer than any letter of a pattern
_STRANGER = ("",)  # the spelling of a letter outside the alphabet, which only wildcards match


def search(
    file: FstFile, word: str, lemma: str, tags: Asked, limit: int | None
) -> Iterator[Result]:
    try:
        matcher = ConstraintMatcher(file.alphabet, checked_constraints(file.alphabet, tags))
    except RequestError as error:
        warn(str(error))
        return iter(())
    reader = _SearchReader(file.alphabet, _Pattern(word), _Pattern(lemma), matcher)
    return list_results(file, reader, limit)


def literal(text: str) -> str:
    """The pattern that only this text fits."""
    return re.sub(r"[?*\\]", r"\\\g<0>", text)


class _Pattern:
    """A pattern with wildcards, as a non-deterministic automaton. A place counts items."""

    def __init__(self, text: str) -> None:
        self.items: list[str] = []
        for written in re.findall(r"\\[?*\\]|\*+|.", nfc(text.strip()), re.DOTALL):
            wildcard = {"?": _ANY_LETTER, "*": _ANY_RUN}.get(written[0])
            self.items.append(wildcard or written[-1])

    def after(self, start: int, letters: Iterable[str]) -> set[int]:
        places = {start}
        for letter in letters:
            places = {
                place + (item != _ANY_RUN)
                for before in places
                for place, item in self.next_items(before)
                if item in (letter, _ANY_LETTER, _ANY_RUN)
            }
        return places

    def next_items(self, place: int) -> list[tuple[int, str]]:
        ahead = list(enumerate(self.items[place : place + 2], place))
        return ahead if ahead and ahead[0][1] == _ANY_RUN else ahead[:1]

    def accepts(self, place: int) -> bool:
        return self.items[place:] in ([], [_ANY_RUN])


class _SearchReader(Reader):
    """Accepts the paths whose word and lemma fit two patterns, and that meet the constraints.

    A position is a place in each pattern, and the constraints met.
    """

    start = (0, 0, 0)

    def __init__(
        self, alphabet: Alphabet, word: _Pattern, lemma: _Pattern, matcher: ConstraintMatcher
    ) -> None:
        self._alphabet = alphabet
        self._word = word
        self._lemma = lemma
        self._matcher = matcher

    def steps(self, position: tuple[int, int, int], upper: int, lower: int) -> Iterable[Transition]:
        in_word, in_lemma, met = position
        met = self._matcher.after(met, upper)
        uppers = self._fillings(upper, self._lemma, in_lemma)
        lowers = self._fillings(lower, self._word, in_word)
        if upper == IDENTITY:
            pairs = [(symbol, symbol) for symbol in sorted({*uppers, *lowers})]
        else:
            pairs = [(a, b) for a in uppers for b in lowers if a != b or a >= 0]
        return [
            ((word_place, lemma_place, met), above, below)
            for above, below in pairs
            for word_place in self._word.after(in_word, self._spelling(below))
            for lemma_place in self._lemma.after(in_lemma, self._in_lemma(above))
        ]

    def accepts(self, position: tuple[int, int, int]) -> bool:
        in_word, in_lemma, met = position
        fits = self._word.accepts(in_word) and self._lemma.accepts(in_lemma)
        return fits and met == self._matcher.all

    def _fillings(self, symbol: int, pattern: _Pattern, place: int) -> list[int]:
        """A symbol; and, if it stands for any letter, the one that the pattern wants next."""
        if symbol not in (UNKNOWN, IDENTITY):
            return [symbol]
        letters = [item for _, item in pattern.next_items(place) if len(item) == 1]
        return [symbol, *(~ord(letter) for letter in letters if letter not in self._alphabet.texts)]

    def _spelling(self, symbol: int) -> Iterable[str]:
        if symbol < 0:
            return chr(~symbol)
        return _STRANGER if symbol in (UNKNOWN, IDENTITY) else self._alphabet.texts[symbol]

    def _in_lemma(self, symbol: int) -> Iterable[str]:
        is_tag = symbol >= 0 and self._alphabet.tags[symbol] is not None
        return "" if is_tag else self._spelling(symbol)
