"""Running text as tokens with their analyses."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import chain

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.lookup.capitals import spellings
from morphc.runtime.lookup.prefixes import Prefixes
from morphc.runtime.result import Result, result_of
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.symbols import RESERVED, RESERVED_NAMES
from morphc.runtime.tagging.annotation import PUNCTUATION_TAG
from morphc.runtime.tagging.atoms import (
    APOSTROPHES,
    BLOCK_END,
    PUNCTUATION,
    SPACE,
    WORD,
    Atom,
    atoms,
    kind_of,
    visible,
)
from morphc.runtime.tagging.lttoolbox.superblanks import is_wordbound
from morphc.runtime.tagging.tokens import Token
from morphc.runtime.text.strings import nfc

_PUNCTUATION_ALPHABET = Alphabet([*RESERVED_NAMES, f"+{PUNCTUATION_TAG}"], b"", "")
_LONGEST_ENTRY = 200  # letters, in an entry that holds spaces or punctuation
_ROOM_TO_REMEMBER = 75_000  # in units of some 500 bytes
_BEST_OF_JUNK = 10  # results of a token that is longer than any entry
_BEGINNINGS_REMEMBERED = 5000
_ATOMS_A_BATCH = 2000
_TEXT_END = "\0\0"  # a last stretch of space, which is no token
_PLAIN = str.maketrans("’\u2010\u2011", "'--")
_TYPESET = re.compile(f"[{''.join(map(chr, _PLAIN))}]")

Finished = Token | str


class _MoreTextNeededError(Exception):
    """What follows the atoms at hand decides the next token."""


class Tagger:
    """A tokenizer that takes the longest entry that fits, and gives each token its analyses.

    `batches` also gives the space between tokens, as tokens of the kind "space".

    `analyze` matches capitals as `spellings` does. `guess` is asked of words that stay unknown.
    With `keeps_space`, a line break or markup within an entry is given after its token.
    With `render`, each token is given as that prints it, which takes less room to remember.
    """

    def __init__(
        self,
        analyze: Callable[[int, str], list[Result]],
        prefixes: Prefixes,
        best: int,
        guess: Callable[[str], list[Result]] | None,
        render: Callable[[Token], str] | None,
        keeps_space: bool,
    ) -> None:
        self._analyze = analyze
        self._prefixes = prefixes
        self._may_begin_word = prefixes.has
        self._best = best
        self._guess = guess
        self._render = render
        self._one_space = self._finished(Token(" ", (), SPACE))
        self._keeps_space = keeps_space
        self._may_begin = lru_cache(_BEGINNINGS_REMEMBERED)(self._begins_entry)
        # For a text: its token, whether it is known, and the entries that go on after a space.
        self._memory: dict[str, tuple[Finished, bool, Ints | None]] = {}
        self._room = _ROOM_TO_REMEMBER
        self._atoms: list[Atom] = []  # those that are not yet tokens

    def batches(self, pieces: Iterable[str]) -> Iterator[list[Finished]]:
        """No more is read than must be, so that a line is answered when it arrives."""
        self._atoms = []
        for more in chain(atoms(pieces), [[(SPACE, _TEXT_END)]]):
            self._atoms += more
            while tokens := self._sure_tokens():
                yield tokens

    def _sure_tokens(self) -> list[Finished]:
        """A few at a time, or they would keep alive much that has been forgotten."""
        waiting = self._atoms
        tokens: list[Finished] = []
        at = 0
        while at < len(waiting) and at < _ATOMS_A_BATCH:
            kind, text = waiting[at]
            count = 1
            if kind != SPACE:
                token, _, reached = self._memory.get(text) or self._learn(text, kind)
                if not self._stands_alone(at, reached):
                    try:
                        count = self._longest_entry(at)
                    except _MoreTextNeededError:
                        break
                if count == 1:
                    tokens.append(token)
                else:
                    tokens += self._joined(waiting[at : at + count])
            elif text != _TEXT_END:
                tokens.append(self._space(text))
            at += count
        del waiting[:at]
        return tokens

    def _stands_alone(self, at: int, reached: Ints | None) -> bool:
        """True only if no longer entry begins with this atom; it is quick, and sure of most."""
        if at + 2 >= len(self._atoms) or self._atoms[at + 1][0] != SPACE:
            return False
        if reached is None:
            return True
        kind, after = self._atoms[at + 2]
        return kind == WORD and _is_plain(after) and not self._prefixes.goes_on(reached, after)

    def whole(self, text: str) -> Token:
        """The token of a word that is already cut out."""
        text, kind = nfc(text), kind_of(text)
        return Token(text, tuple(self._look_up(text) or self._stand_ins(text, kind)), kind)

    def _stand_ins(self, text: str, kind: str) -> list[Result]:
        """The results of a token that the morphology lacks."""
        if kind == PUNCTUATION:
            symbols = [~ord(letter) for letter in visible(text)] + [RESERVED]
            return [result_of(_PUNCTUATION_ALPHABET, symbols, text, 0)]
        return self._guess(visible(text)) if self._guess and len(text) <= _LONGEST_ENTRY else []

    def _learn(self, text: str, kind: str) -> tuple[Finished, bool, Ints | None]:
        known = self._look_up(text)
        results = known or self._stand_ins(text, kind)
        if self._room <= 0:
            self._memory.clear()
            self._room = _ROOM_TO_REMEMBER
        token = self._finished(Token(text, tuple(results), kind))
        if self._render:
            self._room -= 1 + len(token) // 250
        else:
            self._room -= (1 + len(results)) * (1 + len(text) // 100)
        reached = self._prefixes.past_space(self._forms(text) if len(text) < _LONGEST_ENTRY else [])
        learnt = self._memory[text] = token, bool(known), reached
        return learnt

    def _finished(self, token: Token) -> Finished:
        return self._render(token) if self._render else token

    def _space(self, text: str) -> Finished:
        return self._one_space if text == " " else self._finished(Token(text, (), SPACE))

    def _joined(self, entry: list[Atom]) -> list[Finished]:
        """The token of several atoms, with one space wherever they have some."""
        text = " ".join("".join(" " if kind == SPACE else text for kind, text in entry).split())
        kind = WORD if any(kind == WORD for kind, _ in entry) else PUNCTUATION
        tokens = [(self._memory.get(text) or self._learn(text, kind))[0]]
        if self._keeps_space:
            tokens += [self._space(s) for kind, s in entry if kind == SPACE and s != " "]
        return tokens

    def _peek(self, at: int) -> Atom:
        if at >= len(self._atoms):
            raise _MoreTextNeededError
        return self._atoms[at]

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
                letters in (BLOCK_END, _TEXT_END)
                or (kind == SPACE and is_wordbound(letters))  # each word keeps its own formatting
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
        best = self._best
        if len(text) > _LONGEST_ENTRY:
            best = min(best or _BEST_OF_JUNK, _BEST_OF_JUNK)
        found = self._analyze(best, text)
        for form in () if found else _plainer(text):
            found = found or self._analyze(best, form)
        return found

    def _begins_entry(self, text: str) -> bool:
        return any(map(self._may_begin_word, self._forms(text)))

    def _forms(self, text: str) -> list[str]:
        """All the ways in which an entry may spell a text."""
        if _is_plain(text):
            return [text]
        has = self._may_begin_word
        return [case for form in [text, *_plainer(text)] for case in spellings(form, has)]


def _is_plain(text: str) -> bool:
    return text.isalpha() and text.lower() == text


def _plainer(text: str) -> list[str]:
    """Without what cannot be seen, and then also with plain punctuation, where those differ."""
    seen = visible(text)
    forms = [seen] if seen != text else []
    return [*forms, seen.translate(_PLAIN)] if _TYPESET.search(text) else forms
