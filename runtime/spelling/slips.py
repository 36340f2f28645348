"""Slips: a mark that is missing, extra or wrong, or a letter in the other case."""

from __future__ import annotations

import unicodedata
from functools import lru_cache

EDIT_COST = 1024  # in slips


@lru_cache(maxsize=4096)
def plain_letter(code: int) -> int:
    """The code of a letter in lower case and without its marks; 0 for a mark that stands alone."""
    letter = chr(code)
    if unicodedata.combining(letter):
        return 0
    parts = unicodedata.normalize("NFD", letter)
    if all(map(unicodedata.combining, parts[1:])):
        letter = parts[0]
    # Unicode does not take a stroke or a hook apart from its letter, but names it.
    name, has_mark, _ = unicodedata.name(letter, "").partition(" WITH ")
    if has_mark and " LETTER " in name and name.startswith(("LATIN", "CYRILLIC")):
        try:
            letter = unicodedata.lookup(name)
        except KeyError:
            return ord(letter.lower()[0])
    upper = letter.upper()  # by way of which ı is i, and ς is σ
    return ord((upper if len(upper) == 1 else letter).lower()[0]) or 1


def distance_of(cost: int) -> float:
    """The edits; and a half for one slip, three quarters for two, and so on, never a whole."""
    edits, slips = divmod(cost, EDIT_COST)
    return edits + 1 - 0.5 ** min(slips, 30) if slips else edits
