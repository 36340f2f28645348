"""Capitals and small letters, by the rules of a language."""

from __future__ import annotations

from morphc.runtime.store.format import FstFile
from morphc.runtime.text.strings import nfc

LANGUAGE = "language"  # the section of a `.fst` that holds a BCP 47 tag
# Where they are written in Latin letters, these pair i with İ, and ı with I.
_WITH_DOTLESS_I = ("tr", "az", "crh", "gag", "tt", "kk", "kaa", "tur", "aze")
_WITH_IJ = ("nl", "nld")


def language_of(file: FstFile) -> str:
    """The file's BCP 47 tag, or nothing."""
    return file.sections.get(LANGUAGE, b"").decode(errors="replace")


class CaseRules:
    """Unicode's mappings between the cases, with the exceptions of Turkic languages and Dutch."""

    def __init__(self, language: str = "") -> None:
        code = language.partition("-")[0].lower()
        self.has_dotless_i = code in _WITH_DOTLESS_I
        self.has_ij = code in _WITH_IJ

    def lower(self, text: str) -> str:
        """With as many code points as before."""
        if self.has_dotless_i:
            text = text.replace("I", "ı")
        return text.replace("İ", "i").lower()

    def upper(self, text: str) -> str:
        return nfc((text.replace("i", "İ") if self.has_dotless_i else text).upper())

    def capitalised(self, text: str) -> str:
        """With a capital for its first letter that has a case."""
        begin = _first_cased(text)
        end = begin + (2 if self.has_ij and text.startswith("ij", begin) else 1)
        return nfc(text[:begin] + self.upper(text[begin:end]) + text[end:])

    def like(self, typed: str, word: str) -> str:
        """A word in capitals, or with a first capital, if what was typed is."""
        if is_in_capitals(typed):
            return self.upper(word)
        begin = _first_cased(typed)
        return self.capitalised(word) if typed[begin : begin + 1].isupper() else word


def is_in_capitals(text: str) -> bool:
    return text.isupper() and sum(map(str.isupper, text)) > 1


def _first_cased(text: str) -> int:
    cased = (at for at, letter in enumerate(text) if letter.isupper() or letter.islower())
    return next(cased, len(text))
