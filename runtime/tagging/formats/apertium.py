"""Apertium's stream format, as `lt-proc` writes it."""

from __future__ import annotations

import re
from functools import lru_cache

from morphc.runtime.lookup.carried_case import with_case_of
from morphc.runtime.rendering.members import from_first_tag, is_tail, runs_of, with_tags_last
from morphc.runtime.result import Result
from morphc.runtime.symbols import parse_tag
from morphc.runtime.tagging.atoms import SPACE
from morphc.runtime.tagging.lttoolbox.superblanks import escaped
from morphc.runtime.tagging.tokens import Token

_SPECIAL = re.compile(r"[\\^$/<>{}\[\]*@#+~]")
_SPECIAL_IN_NOTATION = re.compile(r"[\\^$/<>{}\[\]*@+~]|^#")  # within a lemma, `#` has its meaning
_SPECIAL_IN_TAG = re.compile(r"[\\^$/]")
_RESERVED = re.compile(r"<[^<>]+>|([\\^$/<>{}\[\]@])")  # in the group, if outside a tag
_NEEDS_NO_ESCAPE = re.compile(r"(?:[^\\^$/<>{}\[\]@]++|<[^<>]++>)*+").fullmatch
_ENDINGS_REMEMBERED = 20_000
_LONGEST_ENDING = 200


class LexicalUnits:
    """Writes tokens as lexical units: `^word/reading/reading$`.

    The analyses of a .dix are in the notation already, so its `+`, `#` and `~` are left as they
    are. With `carries_case`, a lemma takes the capitals of its word, as without `lt-proc -w`.
    """

    def __init__(self, is_from_dix: bool = False, carries_case: bool = False) -> None:
        self._is_from_dix = is_from_dix
        self._carries_case = carries_case
        # Most readings are a plain lemma and an ending that has come before, so endings are kept.
        # For the symbols from a first tag on: their length in an analysis, and how they print.
        self._endings: dict[tuple[object, bytes], tuple[int, str]] = {}

    def of(self, token: Token) -> str:
        if token.kind == SPACE:
            return token.text
        word = escaped(token.text) if self._is_from_dix else _escaped(token.text)
        readings = [self._reading(result) for result in token.results]
        if self._carries_case and not word.islower():
            cased = [
                reading if result.word == token.text else with_case_of(token.text, reading)
                for result, reading in zip(token.results, readings, strict=True)
            ]
            readings = list(dict.fromkeys(cased))
        return f"^{word}/{'/'.join(readings) or '*' + word}$"

    def _reading(self, result: Result) -> str:
        if self._is_from_dix and not result.guess:
            analysis = result.analysis
            return analysis if _NEEDS_NO_ESCAPE(analysis) else _RESERVED.sub(_escape, analysis)
        symbols = from_first_tag(result)
        length, ending = self._endings.get(symbols) or (0, "")
        analysis = result.analysis
        lemma = analysis[: len(analysis) - length]
        if length and lemma.isalnum() and not result.guess:
            return lemma + ending
        reading, lemma = _reading(result), runs_of(result)[0][0]
        if lemma.isalnum() and not result.guess and len(reading) < _LONGEST_ENDING:
            if len(self._endings) >= _ENDINGS_REMEMBERED:
                self._endings.clear()
            self._endings[symbols] = len(analysis) - len(lemma), reading[len(lemma) :]
        return reading


def _reading(result: Result) -> str:
    """An analysis with tags such as `<n>` is in the notation already, and keeps its own shape."""
    runs = runs_of(result)
    first_tags = runs[0][1]
    is_notation = bool(first_tags) and _is_bracketed(first_tags[0])
    special = _SPECIAL_IN_NOTATION if is_notation else _SPECIAL
    if len(runs) == 1 and not result.guess:
        return _escaped(runs[0][0], special) + _tags(first_tags)
    parts: list[str] = []
    for text, tags in runs if is_notation else with_tags_last(runs):
        joiner = text[0] if parts and text.startswith(("#", "+")) else ""
        lemma = _escaped(text[len(joiner) :], special)
        if parts and not is_notation and not is_tail(text, tags):
            joiner = "+"
        parts += [joiner + lemma, _tags(tags)]
    if result.guess:
        last = len(parts) - 1
        parts[last - 2 if last > 1 and not parts[last] else last] += "<guess>"  # before a tail
    return "".join(parts)


def _escape(found: re.Match[str]) -> str:
    return f"\\{found[1]}" if found[1] else found[0]


def _is_bracketed(tag: str) -> bool:
    return tag.startswith("<") and tag.endswith(">")


@lru_cache(maxsize=10_000)
def _tags(symbols: tuple[str, ...]) -> str:
    return "".join(
        _escaped(symbol, _SPECIAL_IN_TAG)
        if _is_bracketed(symbol)
        else f"<{_escaped(parse_tag(symbol) or '')}>"
        for symbol in symbols
    )


def _escaped(text: str, special: re.Pattern[str] = _SPECIAL) -> str:
    return text if text.isalnum() else special.sub(r"\\\g<0>", text)
