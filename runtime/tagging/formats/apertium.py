"""Apertium's stream format: as `lt-proc` writes it, and as a deformatter gives it to `lt-proc`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from morphc.runtime.limits import MOST_LETTERS
from morphc.runtime.rendering.members import is_tail, runs_of, with_tags_last
from morphc.runtime.result import Result
from morphc.runtime.symbols import parse_tag
from morphc.runtime.tagging.atoms import Blank
from morphc.runtime.tagging.tagger import Token

_SPECIAL = re.compile(r"[\\^$/<>{}\[\]*@#+~]")
_SPECIAL_IN_NOTATION = re.compile(r"[\\^$/<>{}\[\]*@+~]|^#")  # within a lemma, `#` has its meaning
_SPECIAL_IN_TAG = re.compile(r"[\\^$/]")
_INPUT = re.compile(r"[^\\\[\]]+|\\.?|.", re.DOTALL)


def lexical_unit(token: Token) -> str:
    word = _escaped(token.text)
    return f"^{word}/{'/'.join(map(_reading, token.results)) or '*' + word}$"


def _reading(result: Result) -> str:
    """An analysis with tags such as `<n>` is in the notation already, and keeps its own shape."""
    runs = runs_of(result)
    first_tags = runs[0][1]
    is_notation = bool(first_tags) and first_tags[0][0] == "<" and first_tags[0][-1] == ">"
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
        parts[-3 if len(parts) > 2 and not parts[-1] else -1] += "<guess>"  # before a tail
    return "".join(parts)


@lru_cache(maxsize=10_000)
def _tags(symbols: tuple[str, ...]) -> str:
    return "".join(
        _escaped(symbol, _SPECIAL_IN_TAG)
        if symbol[0] + symbol[-1] == "<>"
        else f"<{_escaped(parse_tag(symbol) or '')}>"
        for symbol in symbols
    )


def _escaped(text: str, special: re.Pattern[str] = _SPECIAL) -> str:
    return text if text.isalnum() else special.sub(r"\\\g<0>", text)


def deformatted(pieces: Iterable[str]) -> Iterator[str]:
    """A stream's text without its escapes, and each superblank, `[…]`, whole and as it stands."""
    depth = 0
    blank = unfinished = ""
    for piece in pieces:
        if isinstance(piece, Blank):
            yield from _left_over(blank, unfinished, depth)
            yield piece
            depth, blank, unfinished = 0, "", ""
            continue
        parts = _INPUT.findall(unfinished + piece)
        unfinished = parts.pop() if parts and parts[-1] == "\\" else ""
        text: list[str] = []
        for part in parts:
            if not depth and part != "[":
                text.append(part.removeprefix("\\"))
                continue
            depth += (part == "[") - (part == "]")
            blank += part
            if not depth or len(blank) > MOST_LETTERS:
                yield from ("".join(text), Blank(blank))
                text, blank = [], ""
        yield "".join(text)
    yield from _left_over(blank, unfinished, depth)


def _left_over(blank: str, backslash: str, depth: int) -> Iterator[str]:
    """A superblank that was left open is closed, or it would swallow what follows it."""
    yield Blank(blank + 2 * backslash + "]" * depth) if depth else backslash
