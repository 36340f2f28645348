"""Running text, cut into the smallest pieces that could be tokens, in constant memory."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from morphc.runtime.limits import MOST_LETTERS
from morphc.runtime.text.strings import nfc

WORD, PUNCTUATION, SPACE = "word", "punctuation", "space"
APOSTROPHES = "'’"
BLOCK_END = "\0"
# The soft hyphen, the word joiner, and the marks that set the direction of writing.
_INVISIBLE = "\xad\u2060\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
_WITHOUT_INVISIBLE = dict.fromkeys(map(ord, _INVISIBLE))

Atom: TypeAlias = tuple[str, str]  # its kind, and its text in NFC

# Over the classes of `_class_of`. As in Unicode's word boundaries, marks stay with what they
# follow, and a number holds its points; but an apostrophe is left for the lexicon to judge.
_ATOM = re.compile(
    rb"(?:i*+ )++|i++\Z"  # space
    rb"|i*+(?:_*[a9m](?:[a9m_i]+|(?<=9)\.(?=9))*+|h[mi]*)"  # a word
    rb"|i*+(?:_+|.)[mi]*"  # punctuation
)
_IDEOGRAPHS = ("CJK UNIFIED", "CJK COMPATIBILITY IDEOGRAPH", "HIRAGANA")
_PIECE = 1 << 14
_CLASSES = bytearray(0x110000)  # of each code point that has been met


class Blank(str):
    """A piece of text, such as markup, that counts as one stretch of space whatever it holds."""


def _class_of(letter: str) -> str:
    if letter in _INVISIBLE:
        return "i"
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


def atoms(pieces: Iterable[str]) -> Iterator[list[Atom]]:
    """Each word, mark and stretch of space, as many as are sure at a time. Pieces end anywhere."""
    unfinished = ""
    for piece in pieces:
        if isinstance(piece, Blank):
            yield [*_cut(unfinished), (SPACE, str(piece))]
            unfinished = ""
            continue
        for begin in range(0, len(piece), _PIECE):
            text = unfinished + piece[begin : begin + _PIECE]
            end = len(text.rstrip(_INVISIBLE))
            found, unfinished = _cut(text[:end]), text[end:]
            # The last may go on in the next piece, and a point may yet join it to the one before.
            for _ in range(2):
                if found and found[len(found) - 1][0] != SPACE:
                    unfinished = found.pop()[1] + unfinished
            if len(unfinished) > MOST_LETTERS:
                found, unfinished = found + _cut(unfinished), ""
            yield found
    yield _cut(unfinished)


def _cut(text: str) -> list[Atom]:
    text = nfc(text).replace(BLOCK_END, " ")
    classes = bytearray(len(text))
    for at in range(len(text)):
        code = ord(text[at])
        if not _CLASSES[code]:
            _CLASSES[code] = ord(_class_of(text[at]))
        classes[at] = _CLASSES[code]
    found = []
    at = 0
    for shape in _ATOM.findall(bytes(classes)):
        found.append((_kind_of(shape), text[at : at + len(shape)]))
        at += len(shape)
    return found


def _kind_of(shape: bytes) -> str:
    kind = SPACE
    for mark in shape:
        if mark == ord("_"):
            kind = PUNCTUATION  # unless a letter follows
        elif mark == ord(" "):
            return SPACE
        elif mark == ord(".") or mark == ord("p"):
            return PUNCTUATION
        elif mark != ord("i"):
            return WORD
    return kind


def is_blank(letter: str) -> bool:
    """Whether it may be part of a stretch of space."""
    return _class_of(letter) in " i"


def kind_of(text: str) -> str:
    """Of a token that was cut by someone else."""
    return WORD if text.isalpha() or WORD in dict(_cut(text)) else PUNCTUATION


def visible(text: str) -> str:
    """Without soft hyphens and direction marks."""
    return text if text.isprintable() else nfc(text.translate(_WITHOUT_INVISIBLE))


def in_blocks(pieces: Iterable[str]) -> Iterator[str]:
    """The pieces, with each NUL made the end of a block, which nothing looks beyond."""
    for piece in pieces:
        for number, part in enumerate(piece.split(BLOCK_END)):
            yield from (Blank(BLOCK_END), part) if number else (part,)
