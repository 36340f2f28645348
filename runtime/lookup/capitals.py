"""Lookup in which a capital also matches its lower case."""

from __future__ import annotations

from collections.abc import Callable
from unicodedata import combining

from morphc.runtime.lookup.lookup import Lookup
from morphc.runtime.result import Result
from morphc.runtime.text.strings import nfc

_LOWER_CASES = {"I": ("i", "ı"), "İ": ("i", "i\u0307"), "Σ": ("σ", "ς"), "SS": ("ß",)}
# Past these, as where a network takes any letters, only whole words change their case.
_MOST_SPELLINGS = 32
_MOST_LETTERS = 200


def analyze_any_case(
    analyzer: Lookup, may_begin_word: Callable[[str], bool], best: int, word: str
) -> list[Result]:
    """By weight; then those of the spelling that keeps most capitals; then by text."""
    if word.islower():
        return analyzer.one(word, best)
    found = [analyzer.one(spelling, best) for spelling in spellings(word, may_begin_word)]
    kept: dict[str, Result] = {}
    for result in sorted((result for results in found for result in results), key=_weight_of):
        kept.setdefault(result.analysis, result)
    return list(kept.values())[: best or None]


def spellings(text: str, may_begin_word: Callable[[str], bool]) -> list[str]:
    """The text, and then with some capitals lowered: all those that a word may begin with."""
    lower = text.lower()
    if lower == text:
        return [text]
    if lower[1:] == text[1:]:
        return [text, *(nfc(small + text[1:]) for small in _lower_cases(text[0]))]
    found = _letter_by_letter(text, may_begin_word) if len(text) <= _MOST_LETTERS else None
    if found is None:
        dotless = text.replace("I", "ı").replace("İ", "i").lower()
        found = [nfc(case) for low in (lower, dotless) for case in (text[0] + low[1:], low)]
    return list(dict.fromkeys([text, *sorted(found, key=_capitals, reverse=True)]))


def _letter_by_letter(text: str, may_begin_word: Callable[[str], bool]) -> list[str] | None:
    beginnings: dict[int, list[str]] = {0: [""]}  # after so many letters of the text
    for place, letter in enumerate(text):
        earlier = beginnings.pop(place, [])
        if len(earlier) > _MOST_SPELLINGS:
            return None
        end = place + 1
        while earlier and end < len(text) and combining(text[end]):
            end += 1  # a small letter may join with marks that its capital does not
        marks = text[place + 1 : end]
        ways = [(case + marks, end) for case in (letter, *_lower_cases(letter))]
        if text.startswith("SS", place):
            ways += [(small, place + 2) for small in _lower_cases("SS")]
        for letters, after in ways:
            longer = [nfc(beginning + letters) for beginning in earlier]
            beginnings.setdefault(after, []).extend(filter(may_begin_word, longer))
    return beginnings[len(text)]


def _lower_cases(letters: str) -> tuple[str, ...]:
    lower = letters.lower()
    return _LOWER_CASES.get(letters) or ((lower,) if lower != letters else ())


def _capitals(text: str) -> int:
    return sum(map(str.isupper, text))


def _weight_of(result: Result) -> float:
    return result.weight
