"""The differences, shortest first."""

from __future__ import annotations

import heapq
import itertools
from collections.abc import Iterator
from typing import TypeAlias

import attrs

from morphc.runtime import Morphology
from morphc.runtime.errors import warn
from morphc.workbench.comparing.candidates import CandidatePaths
from morphc.workbench.comparing.paired import (
    LETTER_COST,
    NOTHING,
    PairedNetworks,
    Side,
    Texts,
    cost_of,
)

# With no limit given, all are listed if they are known to be at most MOST_LISTED; else FIRST_FEW.
MOST_LISTED = 1_000_000
FIRST_FEW = 1_000
# Whether two transducers are equal is undecidable, so a search that finds nothing has to end.
MOST_STEPS = 500_000
STEPS_AN_ARC = 20  # further steps, for each arc of the two
STEPS_AT_ANY_SIZE = 10_000_000
_FIRST_PATIENCE = 2_000

# The least cost of any triple that a path leads to, its texts so far, its side and its node.
_Path: TypeAlias = tuple[int, Texts, Side, int]
_FINISHED = -1  # in place of a node


@attrs.frozen
class Difference:
    """A triple that only one of two morphologies has."""

    gained: bool  # else lost
    word: str
    lemma: str
    tags: tuple[str, ...]


def diff(old: Morphology, new: Morphology, limit: int | None = None) -> Iterator[Difference]:
    """The triples lost and gained, shortest word first.

    Issues a `MorphcWarning` if it stops early for any reason but `limit`.
    """
    if bytes(old) == bytes(new):
        return
    search = _Search(PairedNetworks(old, new))
    found = search.differences()
    yield from itertools.islice(found, FIRST_FEW if limit is None else limit)
    if limit is None and (following := next(found, None)):
        if search.has_few():
            yield following
            yield from found
        else:
            warn(f"these are only the {FIRST_FEW:,} shortest differences; --limit N gives more")


class _Search:
    """A* over the candidates. While it finds nothing, it has more and more of them explored."""

    def __init__(self, pair: PairedNetworks) -> None:
        self._pair = pair
        self._candidates = CandidatePaths(pair)
        self._most_steps = min(
            MOST_STEPS + STEPS_AN_ARC * pair.automaton.arc_count, STEPS_AT_ANY_SIZE
        )
        self._queue: list[_Path] = [(0, NOTHING, *start) for start in self._candidates.starts]

    def differences(self) -> Iterator[Difference]:
        candidates, queue = self._candidates, self._queue
        patience, idle = _FIRST_PATIENCE, 0
        level: tuple[int, Texts] | None = None
        seen: set[tuple[bool, int]] = set()  # at this level, where a path could come round again
        steps_at_last_find = 0
        while queue:
            cost, texts, side, node = heapq.heappop(queue)
            if (cost, texts) != level:
                level = cost, texts
                seen.clear()
            if (side.gained, node) in seen:
                continue
            seen.add((side.gained, node))
            idle += 1
            if node != _FINISHED:
                self._extend(texts, side, node)
            elif not (candidates.other.lost_track and candidates.other.has(side.other, texts)):
                tags = tuple(self._pair.tag_names[ord(code)] for code in texts[2])
                yield Difference(side.gained, texts[0], texts[1], tags)
                idle, steps_at_last_find = 0, candidates.steps
            if idle > patience:
                left = self._most_steps - (candidates.steps - steps_at_last_find)
                if left <= 0 or idle > MOST_STEPS:
                    warn(
                        f"the search gave up at words of {cost // LETTER_COST:,} letters; "
                        "all shorter ones were compared"
                    )
                    return
                self._explore(min(left, 50 * patience))
                patience = min(4 * patience, MOST_STEPS)

    def has_few(self) -> bool:
        """Whether the differences can be shown to be few enough to list."""
        left, steps = MOST_STEPS if self._pair.loops else self._most_steps, _FIRST_PATIENCE
        while left > 0:
            is_whole = self._explore(min(steps, left))
            count = self._candidates.count_paths()
            if count is None or count > MOST_LISTED:
                return False
            if is_whole:
                return True
            left, steps = left - steps, 4 * steps
        return False

    def _extend(self, texts: Texts, side: Side, node: int) -> None:
        candidates = self._candidates
        if candidates.differs(node):
            heapq.heappush(self._queue, (cost_of(texts), texts, side, _FINISHED))
        for more, target in candidates.edges(node):
            if (rest := candidates.least_cost[target]) is not None:
                longer = (texts[0] + more[0], texts[1] + more[1], texts[2] + more[2])
                heapq.heappush(self._queue, (cost_of(longer) + rest, longer, side, target))

    def _explore(self, steps: int) -> bool:
        is_whole = self._candidates.explore(steps)
        least = self._candidates.least_cost
        self._queue[:] = [
            (cost_of(texts) + rest, texts, side, node)
            for _, texts, side, node in self._queue
            if (rest := 0 if node == _FINISHED else least[node]) is not None
        ]
        heapq.heapify(self._queue)
        return is_whole
