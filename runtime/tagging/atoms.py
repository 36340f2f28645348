"""Running text, cut into the smallest pieces that could be tokens, in constant memory."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator

from morphc.runtime.limits import MOST_LETTERS
from morphc.runtime.text.strings import nfc

WORD, PUNCTUATION, SPACE = "word", "punctuation", "space"
APOSTROPHES = "'’"

# Over the classes of `_class_of`. As in Unicode's word boundaries, marks stay with what they
# follow, and a number holds its points; but an apostrophe is left for the lexicon to judge.
_ATOM = re.compile(
    r"(?P<space> +)|(?P<word>_*[a9m](?:[a9m_]+|(?<=9)\.(?=9))*+|hm*)|(?P<punctuation>_+|.m*)"
)
_IDEOGRAPHS = ("CJK UNIFIED", "CJK COMPATIBILITY IDEOGRAPH", "HIRAGANA")
_PIECE = 1 << 14
_CLASSES_REMEMBERED = 20_000


def _class_of(letter: str) -> str:
    category = unicodedata.category(letter)
    if category[0] == "Z" or category == "Cc" or letter in "\u200b\ufeff":
        return " "
    if category[0] == "M" or category == "Cf" or "\U0001f3fb" <= letter <= "\U0001f3ff":
        return "m"  # marks, joiners, and the skin tones of emoji
    if category[0] == "L":
        return "h" if unicodedata.name(letter, "").startswith(_IDEOGRAPHS) else "a"
    if letter in ".,\u066b\u066c":
        return "."
    # Private and newly assigned characters are most often the letters of a small script.
    return {"Nd": "9", "Nl": "a", "No": "a", "Co": "a", "Cn": "a", "Pc": "_"}.get(category, "p")


class _Classes(dict[int, str]):
    def __missing__(self, code: int) -> str:
        if len(self) > _CLASSES_REMEMBERED:
            self.clear()
        found = self[code] = _class_of(chr(code))
        return found


_CLASSES = _Classes()


def atoms(pieces: Iterable[str]) -> Iterator[tuple[str, str]]:
    """The kind and NFC text of each word, mark and stretch of space. Pieces may end anywhere."""
    unfinished = ""
    for piece in pieces:
        for begin in range(0, len(piece), _PIECE):
            found = _cut(unfinished + piece[begin : begin + _PIECE])
            # The last may go on in the next piece, and a point may yet join it to the one before.
            held: list[tuple[str, str]] = []
            while found and len(held) < 2 and found[-1][0] != SPACE:
                held.append(found.pop())
            yield from found
            unfinished = "".join(text for _, text in reversed(held))
            if len(unfinished) > MOST_LETTERS:
                yield from reversed(held)
                unfinished = ""
    yield from _cut(unfinished)


def _cut(text: str) -> list[tuple[str, str]]:
    text = nfc(text)
    found = _ATOM.finditer(text.translate(_CLASSES))
    return [(atom.lastgroup or "", text[atom.start() : atom.end()]) for atom in found]
