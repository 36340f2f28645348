"""What a glossed text says, whichever program saved it."""

from __future__ import annotations

import unicodedata
from typing import NamedTuple

from morphc.compiler.formats.fieldwork.lexicon import MorphType

_APOSTROPHES = "'’"


class TextMorph(NamedTuple):
    """A morph as the morph line has it, which may differ from its letters in the word."""

    form: str
    gloss: str
    boundary: str = "-"  # before it: `-`, `=` or `~`
    type: MorphType | None = None  # if the file says
    category: str = ""
    lemma: str = ""  # the headword of its entry, if the file says


class TextWord(NamedTuple):
    """A word without the punctuation around it. One that is not glossed has no morphs."""

    text: str
    morphs: tuple[TextMorph, ...] = ()  # an infix comes just before its host


class Translation(NamedTuple):
    """A free translation."""

    text: str
    language: str = ""


class GlossedSentence(NamedTuple):
    """A sentence of a text, or an example."""

    text: str
    words: tuple[TextWord, ...] = ()
    translations: tuple[Translation, ...] = ()
    reference: str = ""  # its name or number in the text
    language: str = ""


def is_punctuation(text: str) -> bool:
    return all(unicodedata.category(letter)[0] == "P" for letter in text)


def without_punctuation(word: str, morphs: str = "") -> str:
    """An apostrophe at its edge stays if the morph line has it too, for then it is a letter."""
    start, end = 0, len(word)
    while start < end and _is_stray(word[start], morphs[:1]):
        start += 1
    while start < end and _is_stray(word[end - 1], morphs[-1:]):
        end -= 1
    return word[start:end]


def _is_stray(mark: str, in_morphs: str) -> bool:
    return is_punctuation(mark) and not (mark in _APOSTROPHES and mark == in_morphs)
