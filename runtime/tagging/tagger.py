"""Running text as tokens with their analyses."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from morphc.runtime.result import Result, result_of
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.symbols import RESERVED, RESERVED_NAMES
from morphc.runtime.tagging.atoms import APOSTROPHES, PUNCTUATION, SPACE, WORD, atoms
from morphc.runtime.text.strings import nfc

PUNCTUATION_TAG = "PUNCT"
_PUNCTUATION_ALPHABET = Alphabet([*RESERVED_NAMES, f"+{PUNCTUATION_TAG}"], b"", "")
_LONGEST_ENTRY = 200  # letters, in an entry that holds spaces or punctuation
_TOKENS_REMEMBERED = 20_000
_DOTLESS = str.maketrans("Iİ", "ıi")  # how Turkic alphabets lower these two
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
        length = 0
        while length < len(lemma) and lemma[: length + 1] in word:
            length += 1
        # After a prefix, a single letter in common is chance.
        return lemma[:length] if length > 1 or (length and word[0] == lemma[0]) else word


class Tagger:
    """`tokens` also gives the space between tokens, as tokens of the kind "space"."""

    def __init__(
        self, analyze: Callable[[str], list[Result]], may_begin_word: Callable[[str], bool]
    ) -> None:
        self._analyze = analyze
        self._may_begin_word = may_begin_word
        self._results = lru_cache(_TOKENS_REMEMBERED)(self._look_up)
        self._may_begin = lru_cache(_TOKENS_REMEMBERED)(self._begins_entry)

    def tokens(self, pieces: Iterable[str]) -> Iterator[Token]:
        text = _Lookahead(atoms(pieces))
        while first := text.peek(0):
            kind, letters = first
            results: tuple[Result, ...] = ()
            if kind == SPACE:
                count = 1
            elif len(letters) > _LONGEST_ENTRY:  # too long to be worth remembering
                count, results = 1, self._look_up(letters)
            else:
                count, results = self._longest_entry(text)
            if count > 1:
                kind = WORD if any(text.kind(at) == WORD for at in range(count)) else kind
            letters = text.take(count)
            if kind == PUNCTUATION and not results:
                symbols = [*(~ord(letter) for letter in letters), RESERVED]
                results = (result_of(_PUNCTUATION_ALPHABET, symbols, letters, 0),)
            yield Token(letters, results, kind)

    def _longest_entry(self, text: _Lookahead) -> tuple[int, tuple[Result, ...]]:
        """How many atoms the next token has, and its results."""
        entry = text.letters(0)
        best = 1, self._results(entry)
        count, line_breaks = 1, 0
        while (atom := text.peek(count)) and line_breaks < 2:
            kind, letters = atom
            count += 1
            line_breaks += letters.count("\n")
            entry = f"{entry.rstrip(' ')} " if kind == SPACE else entry + letters
            if count + len(entry) > 2 * _LONGEST_ENTRY or not self._may_begin(entry):
                break
            if kind != SPACE and (results := self._results(entry)):
                best = count, results
        return best if best[1] else (self._unknown_length(text), ())

    def _unknown_length(self, text: _Lookahead) -> int:
        """An unknown word keeps an apostrophe within it, unless a known word follows that."""
        count = 1
        while (
            count < _LONGEST_ENTRY
            and text.kind(count - 1) == WORD
            and text.kind(count) == PUNCTUATION
            and text.letters(count) in APOSTROPHES
            and text.kind(count + 1) == WORD
            and not self._look_up(text.letters(count + 1))
            and not self._look_up(text.letters(count) + text.letters(count + 1))
        ):
            count += 2
        return count

    def _look_up(self, text: str) -> tuple[Result, ...]:
        return tuple(next(filter(None, map(self._analyze, _spellings(text))), ()))

    def _begins_entry(self, text: str) -> bool:
        return any(map(self._may_begin_word, _spellings(text)))


def _spellings(text: str) -> Iterable[str]:
    """As written, and then with fewer and fewer capitals; each also with plain punctuation."""
    is_typeset = _TYPESET.search(text)
    if text.islower() and not is_typeset:
        return [text]
    cases = [text]
    if not text.islower():
        for dotted in (text, text.translate(_DOTLESS)):
            cases.append(dotted[0].lower() + text[1:])
            if text.isupper():
                cases.append(dotted.title())
            cases += [text[0] + dotted[1:].lower(), dotted.lower()]
    plain = [case.translate(_PLAIN) for case in cases] if is_typeset else []
    return map(nfc, dict.fromkeys(cases + plain))


class _Lookahead:
    """Atoms, read no further than was asked, so that a line is answered when it arrives."""

    def __init__(self, source: Iterator[tuple[str, str]]) -> None:
        self._source = source
        self._waiting: deque[tuple[str, str]] = deque()

    def peek(self, index: int) -> tuple[str, str] | None:
        while index >= len(self._waiting):
            atom = next(self._source, None)
            if atom is None:
                return None
            self._waiting.append(atom)
        return self._waiting[index]

    def kind(self, index: int) -> str | None:
        atom = self.peek(index)
        return atom[0] if atom else None

    def letters(self, index: int) -> str:
        return self._waiting[index][1]

    def take(self, count: int) -> str:
        """Remove these atoms and give their text, with one space wherever they have some."""
        if count == 1:
            return self._waiting.popleft()[1]
        taken = [self._waiting.popleft() for _ in range(count)]
        return " ".join("".join(" " if kind == SPACE else text for kind, text in taken).split())
