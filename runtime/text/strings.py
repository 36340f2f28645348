"""Normalising, comparing and listing strings."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence


def nfc(text: str) -> str:
    if text.isascii():
        return text
    import unicodedata

    return unicodedata.normalize("NFC", text)


def nfd(text: str) -> str:
    if text.isascii():
        return text
    import unicodedata

    return unicodedata.normalize("NFD", text)


def common_beginning(texts: list[str]) -> str:
    first, last = min(texts, default=""), max(texts, default="")
    while not last.startswith(first):
        first = first[:-1]
    return first


def edit_distance(one: str, other: str) -> int:
    row = list(range(len(other) + 1))
    for letter in one:
        above, row = row, [row[0] + 1]
        for index, facing in enumerate(other):
            row.append(min(above[index] + (letter != facing), above[index + 1] + 1, row[-1] + 1))
    return row[-1]


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """The end of a message about a misspelt name: "; did you mean 'x'?", or nothing."""
    import difflib

    by_folded = {candidate.casefold(): candidate for candidate in known}
    close = difflib.get_close_matches(name.casefold(), by_folded, n=1)
    return f"; did you mean '{by_folded[close[0]]}'?" if close else ""


def first_few(texts: Sequence[str], most: int) -> str:
    """For a message: "a, b and 3 more"."""
    return ", ".join(texts[:most]) + f" and {len(texts) - most:,} more" * (len(texts) > most)
