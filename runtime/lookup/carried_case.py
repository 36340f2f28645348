"""Carrying capitals from what was looked up to what was found, by the rules of `lt-proc`."""

from __future__ import annotations

import re
from collections.abc import Callable

from morphc.runtime.lookup.capitals import spellings
from morphc.runtime.result import Result, distinct, respelt

_LEMMA = re.compile(r"[^<+\[]*")  # up to the first tag or feature
_OUTSIDE_TAGS = re.compile(r"(?:^|(?<=>))[^<>]+(?=<|$)")
_POSTGENERATION_MARK = "~"


def generate_any_case(
    generate: Callable[[str], list[Result]], may_begin: Callable[[str], bool], analysis: str
) -> list[Result]:
    """The words of an analysis in which a capital of the lemma also matches its lower case.

    Where one had to, the word gets a first capital; or all capitals, if the second letter is one.
    """
    found = generate(analysis)
    if analysis.islower():
        return found
    lemma = _LEMMA.findall(analysis)[0]
    rest = analysis[len(lemma) :]
    rests = [rest, _OUTSIDE_TAGS.sub(lambda text: text[0].lower(), rest)] if "<" in rest else [rest]
    lowered = dict.fromkeys(start + end for start in spellings(lemma, may_begin) for end in rests)
    for spelling in [each for each in lowered if each != analysis]:
        for result in generate(spelling):
            word = result.word
            if analysis[1:2].isupper():
                word = _in_capitals(word, lemma)
            elif analysis[0].isupper():
                word = _with_first_capital(word, lemma)
            shown = (
                analysis if result.analysis == spelling else lemma + result.analysis[len(lemma) :]
            )
            found.append(respelt(result, word, shown))
    return distinct(found)


def with_case_of(word: str, reading: str) -> str:
    """An analysis in Apertium's notation, with the capitals of a word that had to be lowered."""
    if not word[0].isupper():
        return reading
    if len(word) > 1 and word[-1].isupper():
        return _OUTSIDE_TAGS.sub(lambda text: _in_capitals(text[0], word), reading)
    return _with_first_capital(reading, word)


def _in_capitals(text: str, model: str) -> str:
    """A letter such as ß, which has no capital of one letter, stays. `model` may show an İ."""
    text = text.replace("i", "İ") if "İ" in model else text
    return "".join([letter if len(letter.upper()) > 1 else letter.upper() for letter in text])


def _with_first_capital(text: str, model: str) -> str:
    end = 2 if text.startswith(_POSTGENERATION_MARK) else 1
    return _in_capitals(text[:end], model[:1]) + text[end:]
