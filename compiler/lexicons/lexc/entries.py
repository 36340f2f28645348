"""The entries of all lexicons in flat arrays, and the bulk scanner that fills them."""

from __future__ import annotations

import re

from morphc.compiler.automata.limits import checkpoint
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.text.strings import nfc

TAB, NEWLINE, SPACE, BANG, QUOTE, PERCENT, COLON, SEMICOLON, LESS = b'\t\n !"%:;<'
CAPITAL_A, CAPITAL_N = b"AN"  # every keyword begins with a letter between these

END_OF_WORD = 0  # the number of the lexicon `#`
_KEYWORDS = frozenset(
    spelling
    for word in ("Multichar_Symbols", "Alphabets", "Definitions", "Declarations", "NoFlags")
    for spelling in (word, word.upper(), "LEXICON", "Lexicon", "END")
)
_WEIGHT = r"weight:[^-.\d]*(-?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)?"


class Entries:
    """All entries, as columns: entry n is item n of each. Text is kept as offsets in its file."""

    def __init__(self) -> None:
        self.names = ["#"]  # of the lexicons, defined or only mentioned, by number
        self.numbers = {"#": END_OF_WORD}
        self.part = Ints()
        self.lexicon = Ints()
        self.continuation = Ints()
        self.start = Ints()  # of the entry, and of its upper side
        self.upper_end = Ints()
        self.lower_start = Ints()  # -1 without a `:`
        self.lower_end = Ints()
        self.continuation_start = Ints()
        self.end = Ints()
        self.weights: dict[int, float] = {}  # by entry; NaN if the number cannot be read
        self.current_part = 0
        self.current_lexicon = END_OF_WORD

    def __len__(self) -> int:
        return self.start.size

    def number(self, name: str) -> int:
        """The number of a lexicon; a new one if need be."""
        number = self.numbers.get(name)
        if number is None:
            name = nfc(name)
            number = self.numbers.get(name)
        if number is None:
            number = self.numbers[name] = len(self.names)
            self.names.append(name)
        return number

    def add(
        self,
        text: str,
        start: int,
        upper_end: int,
        lower_start: int,
        lower_end: int,
        name_start: int,
        name_end: int,
        gloss: str,
        end: int,
    ) -> int:
        """Add an entry to the current lexicon. The name is its continuation's."""
        if "weight:" in gloss:
            self.weights[self.start.size] = float(re.findall(_WEIGHT, gloss)[0] or "nan")
        self.part.push(self.current_part)
        self.lexicon.push(self.current_lexicon)
        self.continuation.push(self.number(text[name_start:name_end]))
        self.start.push(start)
        self.upper_end.push(upper_end)
        self.lower_start.push(lower_start)
        self.lower_end.push(lower_end)
        self.continuation_start.push(name_start)
        self.end.push(end)
        if self.start.size & 0xFFF == 0:
            checkpoint()
        return 0

    def first_links(self) -> Ints:
        """For each lexicon and each of its continuations, the first entry that joins the two."""
        found = Ints()
        last_led_from = Ints.filled(len(self.names), -1)
        for entry in range(self.start.size):
            if last_led_from.data[self.continuation.data[entry]] != self.lexicon.data[entry]:
                last_led_from.data[self.continuation.data[entry]] = self.lexicon.data[entry]
                found.push(entry)
        return found


class Scanner:
    """A quick scanner for the entries that stand on one line and hold no regex or keyword."""

    def __init__(self, entries: Entries, text: str, end: int, as_foma: bool = False) -> None:
        """With `as_foma`, it also leaves those that foma reads otherwise."""
        self.as_foma = as_foma
        self.entries = entries
        self.text = text
        self.end = min(end, len(text))

    def scan(self, position: int) -> int:
        """Add entries from `position` on, and give the offset of the first thing that is none."""
        while True:
            position = self._skip_comments(position)
            after = self._entry(position)
            if after < 0:
                return position
            position = after

    def _entry(self, start: int) -> int:
        """Add the entry at `start` and give its end, or else give -1."""
        upper_end = self._word(start)
        at = self._skip_blanks(upper_end)
        lower_start = lower_end = -1
        if self._at(at) == COLON:
            lower_start = self._skip_blanks(at + 1)
            lower_end = self._word(lower_start)
            at = self._skip_blanks(lower_end)
        name_start, name_end = at, self._word(at)
        at = self._skip_blanks(name_end)
        if self.as_foma and lower_start >= 0:
            # Only `a:b Next` and `a: Next` will do, as a space ends the form.
            if self._at(upper_end) != COLON:
                return -1
            if (lower_start == upper_end + 1) == (name_start == name_end):
                return -1
        if name_start == name_end:  # so the word before was the continuation
            if lower_start < 0:
                name_start, name_end, upper_end = start, upper_end, start
            else:
                name_start, name_end = lower_start, lower_end
                lower_end = lower_start
        gloss = ""
        if self._at(at) == QUOTE:
            opening = at = at + 1
            while self._at(at) != QUOTE:
                if self._at(at) == NEWLINE:
                    return -1
                at += 1
            gloss = "" if self.as_foma else self.text[opening:at]
            at = self._skip_blanks(at + 1)
        if name_start == name_end or self._at(at) != SEMICOLON:
            return -1
        self.entries.add(
            self.text, start, upper_end, lower_start, lower_end, name_start, name_end, gloss, at + 1
        )
        return at + 1

    def _word(self, start: int) -> int:
        """The end of the word at `start`. A keyword counts as none, and is left to the parser."""
        at = start
        while True:
            code = self._at(at)
            if code == PERCENT and self._at(at + 1) != NEWLINE:
                at += 2
            elif code > LESS or (code > QUOTE and code != PERCENT and code < COLON):
                at += 1
            else:
                break
        if CAPITAL_A <= self._at(start) <= CAPITAL_N and self.text[start:at] in _KEYWORDS:
            return start
        return at

    def _skip_blanks(self, at: int) -> int:
        while self._at(at) == SPACE or self._at(at) == TAB:
            at += 1
        return at

    def _skip_comments(self, at: int) -> int:
        while at < self.end:
            code = self._at(at)
            if code == BANG:
                while self._at(at) != NEWLINE:
                    at += 1
            elif code == SPACE or code == NEWLINE or code == TAB:  # noqa: SIM109
                at += 1
            else:
                break
        return at

    def _at(self, at: int) -> int:
        return ord(self.text[at]) if 0 <= at < self.end else NEWLINE
