"""Carrying the boundaries between morphs through the rules, into the word as it is written.

Each letter of a form, decomposed, has an owner: the number of the morph that it belongs to.
"""

from __future__ import annotations

import unicodedata
from bisect import bisect_left
from collections.abc import Collection, Sequence
from itertools import groupby, pairwise
from typing import TypeAlias

from morphc.workbench.explain.chart.matcher import decomposed
from morphc.workbench.views.glosses.segments import has_letters

Change: TypeAlias = Sequence[tuple[str, str]]  # a form, lined up with what one rule makes of it
_Letter: TypeAlias = tuple[str, int]  # with its owner

_UNOWNED = -1
# What it costs to pair two letters. Any other edit costs 1.
_ALIKE = 0.5
_AS_THE_RULE_HAS_IT = 0.875


def surface_morphs(
    morphs: Sequence[str], stems: Collection[int], changes: Sequence[Change], word: str
) -> list[str]:
    """What each morph comes to in the word. Some may be empty, and joined they spell it."""
    form = [(letter, owner) for owner, morph in enumerate(morphs) for letter in decomposed(morph)]
    for change in changes:
        pairs = [(decomposed(old), decomposed(new)) for old, new in change]
        form = _rewritten(_respelt(form, "".join(old for old, _ in pairs), stems), pairs, stems)
    owners = [owner for _, owner in _respelt(form, decomposed(word), stems)]
    cuts = [_cut(word, bisect_left(owners, owner)) for owner in range(1, len(morphs))]
    return [word[begin:end] for begin, end in pairwise([0, *cuts, len(word)])]


def _cut(word: str, letters: int) -> int:
    """The place after so many decomposed letters. A mark stays on a letter it is composed with."""
    return next(at for at in range(len(word) + 1) if len(decomposed(word[:at])) >= letters)


def _respelt(form: list[_Letter], text: str, stems: Collection[int]) -> list[_Letter]:
    """Where no rule accounts for a difference, as with a capital at the start of a sentence."""
    if "".join(letter for letter, _ in form) == text:
        return form
    return _with_insertions_owned(_aligned(form, text, set()), stems)


def _rewritten(form: list[_Letter], pairs: Change, stems: Collection[int]) -> list[_Letter]:
    made: list[_Letter] = []
    done = 0
    for is_kept, run in groupby(filter(any, pairs), lambda pair: pair[0] == pair[1]):
        length, text, paired = 0, "", set()
        for old, new in run:
            paired |= {
                (length + a, len(text) + b) for a in range(len(old)) for b in range(len(new))
            }
            length, text = length + len(old), text + new
        stretch, done = form[done : done + length], done + length
        owners = {owner for _, owner in stretch}
        if is_kept:
            made += stretch
        elif len(owners) == 1:
            made += [(letter, stretch[0][1]) for letter in text]
        else:
            made += _aligned(stretch, text, paired)
    return _with_insertions_owned(made, stems)


def _aligned(old: list[_Letter], new: str, paired: set[tuple[int, int]]) -> list[_Letter]:
    """By the fewest edits. A rule's own pairs only settle ties, since `e i n -> i n` has `e:i`."""

    def price(a: int, b: int) -> float:
        if old[a][0].lower() == new[b].lower():
            return 0
        if _sound(old[a][0]) == _sound(new[b]):
            return _ALIKE
        return _AS_THE_RULE_HAS_IT if (a, b) in paired else 1

    costs = [[float(a + b) for b in range(len(new) + 1)] for a in range(len(old) + 1)]
    for a in range(len(old)):
        for b in range(len(new)):
            edited = 1 + min(costs[a][b + 1], costs[a + 1][b])
            costs[a + 1][b + 1] = min(costs[a][b] + price(a, b), edited)
    owners = [_UNOWNED] * len(new)
    a, b = len(old), len(new)
    while a and b:
        if costs[a][b] == costs[a - 1][b - 1] + price(a - 1, b - 1):
            a, b = a - 1, b - 1
            owners[b] = old[a][1]
        elif costs[a][b] == costs[a - 1][b] + 1:
            a -= 1
        else:
            b -= 1
    return list(zip(new, owners, strict=True))


def _sound(letter: str) -> str:
    """The end of its name, which I shares with ı, and a vowel letter with its sign."""
    return unicodedata.name(letter, letter).rpartition(" ")[2]


def _with_insertions_owned(form: list[_Letter], stems: Collection[int]) -> list[_Letter]:
    """What is inserted between morphs goes to the affix, unless it doubles or marks a letter."""
    made: list[_Letter] = []
    for at, (letter, owner) in enumerate(form):
        if owner == _UNOWNED:
            before = next((each for each in reversed(made) if has_letters(each[0])), None)
            after = next((o for c, o in form[at:] if o != _UNOWNED and has_letters(c)), None)
            if before is None or after is None:
                owner = before[1] if before else after or 0
            else:
                is_prefix = after in stems and before[1] not in stems
                leans_back = letter == before[0] or unicodedata.combining(letter)
                owner = before[1] if is_prefix or leans_back else after
        made.append((letter, max(owner, made[-1][1] if made else 0)))
    return made
