"""Learning edits from typos, after Brill and Moore (2000).

Each typo is aligned with its right word. An edit is a stretch where they differ, with up to two
letters on either side. Its probability is how often it was made, over how often the right words
gave the chance; and where that was seldom, it is drawn towards that of the edit with less context.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache

from morphc.runtime.spelling.error_model import EDGE, NAT, Edit, ErrorModel
from morphc.runtime.spelling.slips import plain_letter
from morphc.runtime.text.strings import common_beginning

CONTEXT = 2  # letters on each side
LONGEST_STRETCH = 4
PRIOR_CHANCES = 8.0  # how many chances the estimate with less context counts for
DISCOUNT = 0.5  # of each count, since some of what was seen once is chance
LEAST_GAIN = 200  # by which an edit must be cheaper than with less context, to be kept
HIGHEST_KEPT = 10_000  # a rarer edit only slows the search
WHOLE_WORD = 500  # the cost of a typo that was seen
ANY_EDIT = 1500  # as the counts are of words that do have an error, and most words have none
UNSEEN = 0.001  # the probability that an edit with no context is drawn towards
# The surcharge grows by this whenever the typos, counted in fifties, grow e times.
SURCHARGE, SURCHARGE_TYPOS = 700, 50

_Key = tuple[str, str, str, str]  # an edit without its cost
_Stretch = tuple[int, int, str]  # of the typo, with the right letters for it


def learnt_model(typos: Mapping[tuple[str, str], float]) -> ErrorModel:
    """From (wrong, right) in lower case, each with how much it counts: 1 for a real typo."""
    made: dict[_Key, float] = defaultdict(float)
    for (wrong, right), weight in typos.items():
        for key in _edits_of(wrong, right):
            made[key] += weight
    chances = _chances({before + right + after for before, _, right, after in made}, typos)

    @cache
    def probability(key: _Key) -> float:
        before, _, right, after = key
        prior = max(map(probability, _with_less_context(key)), default=UNSEEN)
        seen = made.get(key, 0)
        seen -= DISCOUNT * min(seen, 1)
        return (seen + PRIOR_CHANCES * prior) / (chances[before + right + after] + PRIOR_CHANCES)

    def cost(key: _Key) -> int:
        return ANY_EDIT + max(0, round(-NAT * math.log(probability(key))))

    @cache
    def cost_without(key: _Key) -> float:
        shorter = _with_less_context(key)
        return min((min(cost(one), cost_without(one)) for one in shorter), default=math.inf)

    edits = [Edit(*key, cost(key)) for key in made if cost(key) + LEAST_GAIN <= cost_without(key)]
    edits = [edit for edit in edits if edit.cost <= HIGHEST_KEPT]
    edits += [Edit(EDGE, *typo, EDGE, WHOLE_WORD) for typo, weight in typos.items() if weight >= 1]
    return ErrorModel(
        edits, surcharge=round(SURCHARGE * math.log1p(sum(typos.values()) / SURCHARGE_TYPOS))
    )


def _with_less_context(key: _Key) -> list[_Key]:
    before, wrong, right, after = key
    shorter = [(before[1:], wrong, right, after), (before, wrong, right, after[:-1])]
    return [one for one in shorter if one != key]


def _chances(texts: set[str], typos: Mapping[tuple[str, str], float]) -> dict[str, float]:
    """How often each text stands in the right words."""
    chances: dict[str, float] = defaultdict(float)
    lengths = set(map(len, texts))
    for (_, right), weight in typos.items():
        framed = EDGE + right + EDGE
        chances[""] += weight * (len(right) + 1)
        for length in lengths - {0}:
            for begin in range(len(framed) - length + 1):
                if (text := framed[begin : begin + length]) in texts:
                    chances[text] += weight
    return chances


def _edits_of(wrong: str, right: str) -> Iterator[_Key]:
    framed = EDGE + wrong + EDGE
    steps = _differences(wrong, right)
    for first, (begin, end, letters) in enumerate(steps):
        for last in range(first, len(steps)):
            if last > first:
                if steps[last][0] > end:
                    break
                end, letters = steps[last][1], letters + steps[last][2]
            if max(end - begin, len(letters)) > LONGEST_STRETCH:
                break
            # A context is of letters that were typed rightly.
            earliest = steps[first - 1][1] + 1 if first else 0
            latest = steps[last + 1][0] + 1 if last + 1 < len(steps) else len(framed)
            for left in range(max(earliest, begin + 1 - CONTEXT), begin + 2):
                for after in range(end + 1, min(latest, end + 1 + CONTEXT) + 1):
                    yield (
                        framed[left : begin + 1],
                        wrong[begin:end],
                        letters,
                        framed[end + 1 : after],
                    )


def _differences(wrong: str, right: str) -> list[_Stretch]:
    """The edits of a cheapest alignment. In a run of equal letters, the edit is at the end."""

    same = len(common_beginning([wrong, right]))
    wrong, right = wrong[same:], right[same:]

    def steps(typed: int, meant: int) -> Iterator[tuple[int, int, int]]:
        """The cost of each first step, and how many letters it takes from either word."""
        if typed < len(wrong) and meant < len(right):
            a, b = wrong[typed], right[meant]
            yield 0 if a == b else 2 if plain_letter(ord(a)) == plain_letter(ord(b)) else 4, 1, 1
            if a != b and wrong[typed : typed + 2] == right[meant : meant + 2][::-1]:
                yield 4, 2, 2
        if typed < len(wrong):
            yield 3, 1, 0
        if meant < len(right):
            yield 3, 0, 1

    rest = {(len(wrong), len(right)): (0, 0, 0)}  # the least cost from here, and its first step
    for typed in range(len(wrong), -1, -1):
        for meant in range(len(right), -1, -1):
            ways = [(c + rest[typed + a, meant + b][0], a, b) for c, a, b in steps(typed, meant)]
            rest.setdefault((typed, meant), min(ways, key=lambda way: way[0], default=(0, 0, 0)))
    found = []
    typed = meant = 0
    while rest[typed, meant][0]:
        _, taken, written = rest[typed, meant]
        if wrong[typed : typed + taken] != right[meant : meant + written]:
            found.append((same + typed, same + typed + taken, right[meant : meant + written]))
        typed, meant = typed + taken, meant + written
    return found
