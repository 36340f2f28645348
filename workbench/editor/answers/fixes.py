"""The edit that a message's "did you mean" asks for."""

from __future__ import annotations

import re
from difflib import SequenceMatcher
from typing import NamedTuple

_HINT = re.compile(r"did you mean '(.+)'\?")
_QUOTED = re.compile(r"(?<!\w)'(\S+?)'(?![\w'])")
_WORD = re.compile(r"[^\s!-,./:-@\[-^`{-~]+")
_REACH = 400  # letters on each side of a message's place
_ALIKE = 0.5  # the share of their letters that a slip and a hint have in common, at least


class QuickFix(NamedTuple):
    start: int
    end: int
    text: str


def fix_for(message: str, text: str, start: int, end: int) -> QuickFix | None:
    """The slip is what the message quotes or marks; failing that, a word just before its place."""
    hint = _HINT.search(message)
    if not hint:
        return None
    meant = hint[1]

    def likeness(slip: str) -> float:
        return SequenceMatcher(None, slip.casefold(), meant.casefold()).ratio() * (slip != meant)

    marked = text[start:end][:_REACH]
    named = [*_QUOTED.findall(message[: hint.start()]), marked, *_WORD.findall(marked)]
    before = _WORD.findall(text, max(0, start - _REACH), start)[-1:]
    for slips in (named, before):
        for slip in sorted(slips, key=likeness, reverse=True):
            if likeness(slip) >= _ALIKE and (found := _nearest(slip, text, start, end)):
                return QuickFix(*found.span(), _escaped_like(found[0], slip, meant))
    return None


def _nearest(slip: str, text: str, start: int, end: int) -> re.Match[str] | None:
    """At the place, or else the last before it, or else the first after."""
    letters = "".join(f"%?{re.escape(letter)}" for letter in slip)
    edges = r"(?<!\w)" * slip[0].isalnum(), r"(?!\w)" * slip[-1].isalnum()
    near = [*re.compile(letters.join(edges)).finditer(text, max(0, start - _REACH), end + _REACH)]
    within = [found for found in near if found.end() > start and found.start() < end]
    before = [found for found in reversed(near) if found.end() <= start]
    return next(iter(within + before + near), None)


def _escaped_like(written: str, slip: str, meant: str) -> str:
    """A message gives a lexc symbol without the `%` that it is written with."""
    escaped = set(re.findall("%(.)", written)) if written != slip else set()
    return "".join(f"%{letter}" if letter in escaped else letter for letter in meant)
