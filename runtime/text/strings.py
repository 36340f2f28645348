"""Normalising, comparing and listing strings."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection, Iterable, Sequence

_LEAST_ALIKE = 0.6  # of a name that is suggested, as difflib rates it
_MOST_CHOICES = 12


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


class Hint(str):
    """Text that suggests another spelling. `message + hint` is one too, and keeps the fix."""

    fix: tuple[str, str]  # what is written, and what was likely meant

    def __radd__(self, before: str) -> Hint:
        return _hint(before + str(self), self.fix)


def _hint(text: str, fix: tuple[str, str]) -> Hint:
    hint = Hint(text)
    hint.fix = fix
    return hint


def suggesting(written: str, meant: str) -> Hint:
    return _hint(f"; did you mean '{meant}'?", (written, meant))


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """The end of a message about a misspelt name: "; did you mean 'x'?", or nothing."""
    from difflib import SequenceMatcher

    by_folded = {candidate.casefold(): candidate for candidate in known}
    written, name = name, name.casefold()
    shared = dict.fromkeys(map(ord, name))

    def ceiling(other: str) -> float:
        """Its ratio if every letter that the name has too were matched, which is quick to tell."""
        matched = min(len(name), len(other) - len(other.translate(shared)))
        return 2 * matched / (len(name) + len(other)) if name or other else 1

    matcher, best = SequenceMatcher(b=name), (_LEAST_ALIKE, "")
    for most, other in sorted([(ceiling(other), other) for other in by_folded], reverse=True):
        if most < best[0]:
            break
        matcher.set_seq1(other)
        if matcher.quick_ratio() >= best[0]:
            best = max(best, (matcher.ratio(), other))
    return suggesting(written, by_folded[best[1]]) if best[1] else ""


def nearest_or_choices(name: str, known: Collection[str]) -> str:
    """As `did_you_mean`, but where no name is near, it lists some that there are."""
    choices = f"; choose from {first_few(sorted(known), _MOST_CHOICES)}" if known else ""
    return did_you_mean(name, known) or choices


def first_few(texts: Sequence[str], most: int) -> str:
    """For a message: "a, b and 3 more"."""
    shown = ", ".join(texts[:most])
    return f"{shown} and {len(texts) - most:,} more" if len(texts) > most else shown
