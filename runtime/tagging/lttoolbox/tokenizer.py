"""Cutting text into tokens as `lt-proc` does, for a morphology that was compiled from a .dix.

A token is the longest entry that no letter of the alphabet follows, or that belongs to a special
section, where anything may follow. Failing that, a run of letters is an unknown word, and any other
character stays between the tokens.
"""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator

from morphc.runtime.lookup.prefixes import Prefixes
from morphc.runtime.result import Result
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import ALPHABET_SECTION, section_flag
from morphc.runtime.tagging.atoms import BLOCK_END, PUNCTUATION, SPACE, WORD, Blank
from morphc.runtime.tagging.lttoolbox.superblanks import escaped, is_wordbound
from morphc.runtime.tagging.tokens import Token
from morphc.runtime.text.strings import nfc

# Where one word is in several sections, the last of these decides.
STANDARD, PREBLANK, POSTBLANK, INCONDITIONAL = range(4)
_SECTION_TYPES = {"preblank": PREBLANK, "postblank": POSTBLANK, "inconditional": INCONDITIONAL}
LONGEST_ENTRY = 200  # letters
LONGEST_UNKNOWN = 10_000
TOKENS_REMEMBERED = 100_000
# No decoded text has a lone surrogate, so these two stand for the blanks that are set aside.
_SUPERBLANK, _BARRIER = "\ud800", "\ud801"  # an entry's space matches the first, but not the second
_SET_ASIDE = re.compile("([\ud800\ud801])")
_SOFT_HYPHEN = "\xad"


class DixTokenizer:
    """Gives batches of tokens and of what lies between them, or of what `render` makes of each."""

    def __init__(
        self,
        file: FstFile,
        prefixes: Prefixes,
        analyze: Callable[[str], list[Result]],
        guess: Callable[[str], list[Result]] | None,
        render: Callable[[Token], str] | None,
    ) -> None:
        listed = file.sections[ALPHABET_SECTION].decode(errors="replace")
        self._alphabet = frozenset("".join(map(nfc, listed)).strip())
        flags = {section_flag(name): kind for name, kind in _SECTION_TYPES.items()}
        names = enumerate(file.alphabet.names)
        self._sections = {symbol: flags[name] for symbol, name in names if name in flags}
        self._prefixes = prefixes
        self._analyze = analyze
        self._guess = guess
        self._render = render
        self._space = self._between(" ")
        # The tokens of each text up to a space that no entry could go on past.
        self._chunks: dict[str, list[Token | str]] = {}
        self._reach = 0  # how far the tokens of the chunk at hand had to look
        self._known: dict[str, Token | str | None] = {}  # None for a text that is no word
        self._blanks: deque[str] = deque()

    def batches(self, pieces: Iterable[str]) -> Iterator[list[Token | str]]:
        """No more is held back than must be, so that a line is answered when it arrives."""
        text = ""
        for piece in pieces:
            if isinstance(piece, Blank):
                self._blanks.append(str(piece))
                text += _BARRIER if piece == BLOCK_END or is_wordbound(piece) else _SUPERBLANK
            else:
                text = nfc(text + _SET_ASIDE.sub("\ufffd", piece).replace(_SOFT_HYPHEN, ""))
            tokens: list[Token | str] = []
            text = text[self._cut(text, tokens, False) :]
            yield tokens
        tokens = []
        self._cut(text, tokens, True)
        yield tokens

    def _cut(self, text: str, tokens: list[Token | str], is_last: bool) -> int:
        """Add the tokens that no later text could change, and give where they end."""
        plain = text.replace(_SUPERBLANK, " ")
        lowered = plain.replace("İ", "i").lower()
        at, size = 0, len(text)
        while at < size:
            after = text.find(" ", at, at + LONGEST_ENTRY) + 1
            chunk = text[at:after] if after else ""
            if (known := self._chunks.get(chunk)) is not None:
                tokens += known
                at = after
                continue
            count, blanks = len(tokens), len(self._blanks)
            self._reach = at
            while at < (after or size):
                end = self._add_token(text, plain, lowered, at, tokens, is_last)
                if end == at:
                    return at
                at = end
            if chunk and self._reach <= after and len(self._blanks) == blanks:
                if len(self._chunks) >= TOKENS_REMEMBERED:
                    self._chunks.clear()
                self._chunks[chunk] = tokens[count:]
        return at

    def _add_token(
        self, text: str, plain: str, lowered: str, at: int, tokens: list[Token | str], is_last: bool
    ) -> int:
        """Add what begins at a place and give its end; or that place, if more text must come."""
        if text[at] == " ":
            tokens.append(self._space)
            return at + 1
        ends = self._prefixes.word_ends(plain, lowered, at, at + LONGEST_ENTRY, self._sections)
        self._reach = max(self._reach, self._prefixes.reach)
        if not is_last and self._prefixes.reach > len(text):
            return at
        end = self._add_entry(text, plain, at, ends, tokens)
        if end > at:
            return end
        while end < min(len(text), at + LONGEST_UNKNOWN) and self._is_letter(text[end]):
            end += 1
        # A letter may yet get a mark, and a word more letters.
        if not is_last and max(end, at + 1) == len(text) and not _ends_tokens(text[len(text) - 1]):
            return at
        return self._add_unknown(text, at, end, tokens)

    def _add_entry(
        self, text: str, plain: str, at: int, ends: list[tuple[int, int]], tokens: list[Token | str]
    ) -> int:
        """Add the longest entry that may stand here, and give where it ends."""
        for end, section in reversed(ends):
            if section == STANDARD and end < len(text) and self._is_letter(text[end]):
                continue
            if (token := self._entry(plain[at:end])) is None:
                continue
            if section != STANDARD:
                section = self._blank_of(text, plain, at, [each for each in ends if each[0] <= end])
            if section == PREBLANK:
                tokens.append(self._space)
            tokens.append(token)
            for _ in range(text.count(_SUPERBLANK, at, end) if self._blanks else 0):
                tokens.append(self._between(self._blanks.popleft()))
            if section == POSTBLANK:
                tokens.append(self._space)
            return end
        return at

    def _blank_of(self, text: str, plain: str, at: int, ends: list[tuple[int, int]]) -> int:
        """As in lt-proc, a shorter entry's blank holds too, unless a standard entry came since."""
        blank = STANDARD
        for end, section in ends:
            may_stand = section != STANDARD or not self._is_letter(text[end])
            if may_stand and section != INCONDITIONAL and self._entry(plain[at:end]) is not None:
                blank = STANDARD if section == STANDARD else max(blank, section)
        return blank

    def _add_unknown(self, text: str, at: int, end: int, tokens: list[Token | str]) -> int:
        if end > at:
            word = text[at:end]
            guesses = self._guess(word) if self._guess and len(word) <= LONGEST_ENTRY else []
            tokens.append(self._finished(Token(word, tuple(guesses), WORD)))
            return end
        is_blank = text[at] in (_SUPERBLANK, _BARRIER)
        tokens.append(self._between(self._blanks.popleft() if is_blank else escaped(text[at])))
        return at + 1

    def _entry(self, word: str) -> Token | str | None:
        if word in self._known:
            return self._known[word]
        if len(self._known) >= TOKENS_REMEMBERED:
            self._known.clear()
        results = self._analyze(word) if word == word.strip() else []
        kind = WORD if word[0].isalnum() or any(map(str.isalnum, word)) else PUNCTUATION
        made = self._finished(Token(word, tuple(results), kind)) if results else None
        self._known[word] = made
        return made

    def _is_letter(self, letter: str) -> bool:
        return letter.isalpha() or letter.isdecimal() or letter in self._alphabet

    def _between(self, text: str) -> Token | str:
        return self._finished(Token(text, (), SPACE))

    def _finished(self, token: Token) -> Token | str:
        return self._render(token) if self._render else token


def _ends_tokens(letter: str) -> bool:
    return letter.isspace() or letter in (_SUPERBLANK, _BARRIER)
