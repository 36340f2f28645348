"""Spelling names, strings and lists as the `.morph` language wants them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

WIDTH = 100
_QUOTES = ("''", '""', "‘’", "“”")
_RESERVED = """none form structure paradigm features rules base derive dictionary include phonology
    start feature hide show tagset label letters LEXICON Multichar_Symbols Definitions END Root"""
RESERVED_WORDS = frozenset(_RESERVED.split())


def string(text: str) -> str:
    quotes = next(pair for pair in _QUOTES if pair[1] not in text)
    return quotes[0] + text + quotes[1]


def name_from(text: str) -> str:
    kept = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text)
    return "_".join(kept.split())


def value(tag: str) -> str:
    return tag if name_from(tag) == tag and tag not in RESERVED_WORDS else string(tag)


def bracket(tags: Iterable[str]) -> str:
    return f"[{', '.join(map(value, tags))}]"


def wrapped(opening: str, items: Iterable[str], separator: str, closing: str) -> str:
    """Lines of at most WIDTH letters where that can be, the later ones indented."""
    first, *others = items
    lines = [opening + first]
    for item in others:
        if len(lines[-1]) + len(separator) + len(item) + len(separator.rstrip()) > WIDTH - 4:
            lines[-1] += separator.rstrip()
            lines.append(" " * 8 + item)
        else:
            lines[-1] += separator + item
    return "\n".join(lines) + closing


def counted(count: int, noun: str) -> str:
    plural = re.sub("(ss|x)$", r"\1e", re.sub("y$", "ie", noun)) + "s"
    return f"{count:,} {noun if count == 1 else plural}"


class NameGiver:
    """Gives each name once."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = {*taken, *RESERVED_WORDS}

    def new(self, wanted: str) -> str:
        name, number = wanted, 1
        while name in self._taken:
            number += 1
            name = f"{wanted}_{number}" if wanted[-1].isdigit() else f"{wanted}{number}"
        self._taken.add(name)
        return name
