"""Environments, read as FLEx writes them (`/ [V] _ #`) and written as a `.morph` has them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable
from itertools import pairwise
from string import ascii_lowercase
from typing import Literal, NamedTuple

from morphc.runtime.guessing.model.letters import CONSONANT, VOWEL, kinds_of

_TOKEN = re.compile(r"(\()?\s*(?:\[([^\]]+)\]|(#)|(\.\.\.|…)|([^\s\[\]()#.…]+))\s*(?(1)\))\s*")
_GLIDES = "yYйЙ"  # vowels in some spellings, which their neighbours tell
# Each class: the beginnings of the names that linguists give it, and its usual letters.
_USUAL = {
    "Labial": (("lab", "bilab"), "pbmfvɓɸβпбмфв"),
    "Velar": (("vel",), "kgŋxɣɡкгхң"),
    "Nasal": (("nas", "n"), "mnŋɲñɳмнң"),
    "Sibilant": (("sib",), "szʃʒšžşсзшж"),
    "Lateral": (("lat",), "lɬłɮл"),
    "Voiceless": (("voiceless", "vl"), "ptkqfsʃšşçčhxпткфсшщчцхқ"),
    "Front": (("front",), "ieɛɪæäöüøœиеэәөүі"),
    "Back": (("back",), "uoɔʊɑɯıуоыұ"),
    "Round": (("round",), "uoɔʊöüøœуоөүұ"),
    "High": (("high",), "iuɪʊɨʉıüɯиуыүұі"),
    "Mid": (("mid",), "eoɛɔəöøœеоэө"),
}


class ContextTerm(NamedTuple):
    """One part of an environment."""

    kind: Literal["letters", "class", "not", "any", "edge", "boundary"]
    text: str = ""  # the letters, or the name of the class
    repeat: Literal["", "?", "*"] = ""


class SoundContext(NamedTuple):
    """An environment: what stands before a morph or a sound, and what stands after it."""

    left: tuple[ContextTerm, ...] = ()
    right: tuple[ContextTerm, ...] = ()

    @property
    def classes(self) -> list[str]:
        return [term.text for term in self.left + self.right if term.kind in ("class", "not")]

    def notation(self, string: Callable[[str], str], name: Callable[[str], str]) -> str:
        """As in a `.morph`, given how to write a string and a class."""

        def written(term: ContextTerm) -> str:
            if term.kind == "letters":
                return string(term.text) + term.repeat
            if term.kind in ("class", "not"):
                return ("~" if term.kind == "not" else "") + name(term.text) + term.repeat
            return {"any": ".", "edge": "#", "boundary": "+"}[term.kind] + term.repeat

        return " ".join(["/", *map(written, self.left), "_", *map(written, self.right)])


def parse_environment(text: str) -> SoundContext | None:
    """None if it is not well formed."""
    sides = text.strip().removeprefix("/").split("_")
    if len(sides) != 2:
        return None
    left, right = map(_terms, sides)
    return (
        SoundContext(left, right)
        if left is not None and right is not None and (left or right)
        else None
    )


def _terms(side: str) -> tuple[ContextTerm, ...] | None:
    side, at = side.strip(), 0
    terms = []
    while at < len(side):
        if not (found := _TOKEN.match(side, at)):
            return None
        at = found.end()
        repeat: Literal["", "?"] = "?" if found[1] else ""
        if found[2]:
            terms.append(ContextTerm("class", found[2].strip(), repeat))
        elif found[5]:
            terms.append(ContextTerm("letters", found[5], repeat))
        else:
            terms.append(ContextTerm("edge") if found[3] else ContextTerm("any", "", "*"))
    return tuple(terms)


class NaturalClasses:
    """The classes of a language's letters, judged by what those letters usually stand for.

    An export has only the names of the user's own classes, so a name is all there is to go by.
    """

    def __init__(self, words: Iterable[str]) -> None:
        spellings = list(words)
        if any(not set(word).isdisjoint(ascii_lowercase) for word in spellings[:100]):
            spellings.append(ascii_lowercase)  # for the stems that are yet to be recorded
        kinds = kinds_of(spellings)
        for glide in filter(kinds.__contains__, _GLIDES):
            near = [
                kinds.get(c)
                for w in spellings
                for pair in pairwise(w)
                if glide in pair
                for c in pair
                if c != glide
            ]
            kinds[glide] = VOWEL if near.count(VOWEL) < near.count(CONSONANT) - 2 else CONSONANT
        self.letters = {
            "Vowel": frozenset(letter for letter, kind in kinds.items() if kind == VOWEL),
            "Consonant": frozenset(letter for letter, kind in kinds.items() if kind == CONSONANT),
        }
        known = {letter for _, usual in _USUAL.values() for letter in usual}
        for name, (_, usual) in _USUAL.items():
            self.letters[name] = frozenset(c for c in kinds if _plain(c, known) in usual)

    def named(self, name: str) -> frozenset[str]:
        """As `V`, `Lab`, `V+mid`, `-Lab-Nas` or `AEI`. Empty if the name says nothing."""
        if name in self.letters:
            return self.letters[name]
        found = self.letters["Vowel"] | self.letters["Consonant"]
        if name.startswith("-"):
            found = self.letters["Consonant"]
        for sign, part in re.findall(r"([+-]?)\s*([^+-]+)", name):
            letters = self._simple(part.strip())
            if not letters:
                return frozenset()
            found = found - letters if sign == "-" else found & letters
        return found

    def _simple(self, name: str) -> frozenset[str]:
        lower, vowels = name.lower(), self.letters["Vowel"]
        if lower in ("v", "vowel", "vowels"):
            return vowels
        if lower in ("c", "cons", "consonant", "consonants"):
            return self.letters["Consonant"]
        for usual, (abbreviations, _) in _USUAL.items():
            if lower.removesuffix("s") == usual.lower() or lower in abbreviations:
                return self.letters[usual]
        return frozenset(lower) if lower[1:] and vowels.issuperset(lower) else frozenset()


def _plain(letter: str, known: Collection[str]) -> str:
    lower = letter.lower()[0]
    return lower if lower in known else unicodedata.normalize("NFD", lower)[0]
