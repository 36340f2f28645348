"""Running text as tokens with their analyses."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from morphc.runtime.lookup.capitals import spellings
from morphc.runtime.result import Result, result_of
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.symbols import RESERVED, RESERVED_NAMES
from morphc.runtime.tagging.atoms import (
    APOSTROPHES,
    BLOCK_END,
    PUNCTUATION,
    SPACE,
    WORD,
    Atom,
    atoms,
    visible,
)

PUNCTUATION_TAG = "PUNCT"
_PUNCTUATION_ALPHABET = Alphabet([*RESERVED_NAMES, f"+{PUNCTUATION_TAG}"], b"", "")
_LONGEST_ENTRY = 200  # letters, in an entry that holds spaces or punctuation
_ROOM_TO_REMEMBER = 100_000  # tokens, their results, and their letters in hundreds
_BEGINNINGS_REMEMBERED = 5000
_PLAIN = str.maketrans("’\u2010\u2011", "'--")
_TYPESET = re.compile(f"[{''.join(map(chr, _PLAIN))}]")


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


_ONE_SPACE = Token(" ", (), SPACE)


class _MoreTextNeededError(Exception):
    """What follows the atoms at hand decides the next token."""


class Tagger:
    """`tokens` also gives the space between tokens, as tokens of the kind "space".

    `analyze` matches capitals as `spellings` does. `guess` is asked of words that stay unknown.
    With `keeps_space`, a line break or markup within an entry is given after its token.
    """

    def __init__(
        self,
        analyze: Callable[[str], list[Result]],
        may_begin_word: Callable[[str], bool],
        guess: Callable[[str], list[Result]] | None = None,
        keeps_space: bool = False,
    ) -> None:
        self._analyze = analyze
        self._may_begin_word = may_begin_word
        self._guess = guess
        self._keeps_space = keeps_space
        self._may_begin = lru_cache(_BEGINNINGS_REMEMBERED)(self._begins_entry)
        # For a text: its token, whether it is known, and whether an entry goes on after a space.
        self._memory: dict[str, tuple[Token, bool, bool]] = {}
        self._room = _ROOM_TO_REMEMBER
        self._atoms: list[Atom] = []  # those that are not yet tokens
        self._has_ended = False

    def tokens(self, pieces: Iterable[str]) -> Iterator[Token]:
        return chain.from_iterable(self._batches(pieces))

    def _batches(self, pieces: Iterable[str]) -> Iterator[list[Token]]:
        """No more is read than must be, so that a line is answered when it arrives."""
        for more in atoms(pieces):
            self._atoms += more
            yield from self._sure_tokens()
        self._has_ended = True
        yield from self._sure_tokens()

    def _sure_tokens(self) -> Iterator[list[Token]]:
        waiting, memory = self._atoms, self._memory
        tokens: list[Token] = []
        at, last = 0, len(waiting) - 1
        while at <= last:
            kind, text = waiting[at]
            count = 1
            if kind == SPACE:
                tokens.append(_ONE_SPACE if text == " " else Token(text, (), SPACE))
            else:
                if text not in memory and tokens and self._room <= 0:
                    yield tokens  # or they would keep alive what is about to be forgotten
                    tokens = []
                token, _, goes_on = memory.get(text) or self._learn(text, kind)
                if at < last and waiting[at + 1][0] == SPACE and not goes_on:
                    tokens.append(token)
                else:
                    try:
                        count = self._longest_entry(at)
                    except _MoreTextNeededError:
                        break
                    tokens += self._joined(waiting[at : at + count]) if count > 1 else [token]
            at += count
        del waiting[:at]
        yield tokens

    def _learn(self, text: str, kind: str) -> tuple[Token, bool, bool]:
        results = known = self._look_up(text)
        if not known and kind == PUNCTUATION:
            symbols = [*(~ord(letter) for letter in visible(text)), RESERVED]
            results = [result_of(_PUNCTUATION_ALPHABET, symbols, text, 0)]
        elif not known and self._guess and len(text) <= _LONGEST_ENTRY:
            results = self._guess(visible(text))
        if self._room <= 0:
            self._memory.clear()
            self._room = _ROOM_TO_REMEMBER
        self._room -= (2 + len(results)) * (1 + len(text) // 100)
        goes_on = len(text) < _LONGEST_ENTRY and self._begins_entry(text + " ")
        learnt = self._memory[text] = Token(text, tuple(results), kind), bool(known), goes_on
        return learnt

    def _joined(self, entry: list[Atom]) -> list[Token]:
        """The token of several atoms, with one space wherever they have some."""
        text = " ".join("".join(" " if kind == SPACE else text for kind, text in entry).split())
        kind = WORD if any(kind == WORD for kind, _ in entry) else PUNCTUATION
        tokens = [(self._memory.get(text) or self._learn(text, kind))[0]]
        if self._keeps_space:
            tokens += [Token(s, (), SPACE) for kind, s in entry if kind == SPACE and s != " "]
        return tokens

    def _peek(self, at: int) -> Atom:
        if at < len(self._atoms):
            return self._atoms[at]
        if self._has_ended:
            return SPACE, BLOCK_END
        raise _MoreTextNeededError

    def _longest_entry(self, first: int) -> int:
        """How many atoms the token has that begins with this one."""
        entry = self._atoms[first][1]
        longest = int(self._is_known(entry))
        count, line_breaks = 1, 0
        while count + len(entry) < 2 * _LONGEST_ENTRY and line_breaks < 2:
            kind, letters = self._peek(first + count)
            count += 1
            line_breaks += letters.count("\n")
            entry = f"{entry.rstrip(' ')} " if kind == SPACE else entry + letters
            if (
                letters == BLOCK_END
                or len(entry) > 2 * _LONGEST_ENTRY
                or not self._may_begin(entry)
            ):
                break
            if kind != SPACE and self._is_known(entry):
                longest = count
        return longest or self._unknown_end(first + 1) - first

    def _unknown_end(self, end: int) -> int:
        """An unknown word keeps an apostrophe within it, unless a known word follows that."""
        for _ in range(_LONGEST_ENTRY // 2):
            if self._atoms[end - 1][0] != WORD or self._peek(end)[1] not in APOSTROPHES:
                break
            kind, after = self._peek(end + 1)
            if kind != WORD or self._is_known(after) or self._is_known(self._peek(end)[1] + after):
                break
            end += 2
        return end

    def _is_known(self, text: str) -> bool:
        learnt = self._memory.get(text)
        return learnt[1] if learnt else bool(self._look_up(text))

    def _look_up(self, text: str) -> list[Result]:
        return self._analyze(text) or next(filter(None, map(self._analyze, _plainer(text))), [])

    def _begins_entry(self, text: str) -> bool:
        may_begin = self._may_begin_word
        if text.islower() and may_begin(text):
            return True
        forms = _plainer(text) if text.islower() else [text, *_plainer(text)]
        return any(may_begin(case) for form in forms for case in spellings(form, may_begin))


def _plainer(text: str) -> list[str]:
    """Without what cannot be seen, and then also with plain punctuation, where those differ."""
    seen = visible(text)
    forms = [seen] if seen != text else []
    return [*forms, seen.translate(_PLAIN)] if _TYPESET.search(text) else forms
