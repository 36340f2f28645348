"""The edit that carries out a diagnostic's fix."""

from __future__ import annotations

import re
from typing import NamedTuple

_REACH = 400  # letters on each side of a diagnostic's place


class QuickFix(NamedTuple):
    """Other text for a stretch of a file."""

    start: int
    end: int
    text: str


def fix_for(slip: str, meant: str, text: str, start: int, end: int) -> QuickFix | None:
    found = _nearest(slip, text, start, end) if slip and slip != meant else None
    return QuickFix(*found.span(), _escaped_like(found[0], slip, meant)) if found else None


def _nearest(slip: str, text: str, start: int, end: int) -> re.Match[str] | None:
    """At the place, or else the last before it, or else the first after."""
    letters = "".join(f"%?{re.escape(letter)}" for letter in slip)
    edges = r"(?<!\w)" if slip[0].isalnum() else "", r"(?!\w)" if slip[-1].isalnum() else ""
    near = [*re.compile(letters.join(edges)).finditer(text, max(0, start - _REACH), end + _REACH)]
    within = [found for found in near if found.end() > start and found.start() < end]
    before = [found for found in reversed(near) if found.end() <= start]
    return next(iter(within + before + near), None)


def _escaped_like(written: str, slip: str, meant: str) -> str:
    """A message gives a lexc symbol without the `%` that it is written with."""
    escaped = set(re.findall("%(.)", written)) if written != slip else set()
    return "".join(f"%{letter}" if letter in escaped else letter for letter in meant)
