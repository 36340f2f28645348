"""The shortest results of a graph, by an A* search.

Results come by the length of the word, then of the analysis, then by weight, then by text. A node's
arcs are sorted in that order, and only the next of them waits in the queue.
"""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple, TypeAlias

from morphc.runtime.result import Result, result_of
from morphc.runtime.search.listing.restriction import Restriction
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.symbols import COMPOUND, DERIVATION
from morphc.runtime.text.strings import nfc

_END = -1  # the node of a path that is done
_HEAVIER_THAN_ANY = 1 << 100
# A node, the word and analysis so far, the upper symbols, and the weight.
_Path: TypeAlias = tuple[int, str, str, tuple[int, ...], int]


class DeadEndsError(Exception):
    """Flags end too many of the paths that looked short."""


class _Way(NamedTuple):
    """An arc, or the end of the word. The lengths are the least with which it can finish a path."""

    word_length: int
    analysis_length: int
    weight: int
    read: str = ""
    printed: str = ""
    target: int = _END
    uppers: tuple[int, ...] = ()


def shortest_first(
    alphabet: Alphabet,
    restriction: Restriction,
    limit: int,
    may_sink: bool,
    longest: int,
    patience: int,
) -> Iterator[Result]:
    """`may_sink` tells whether a silent loop could lower a weight for ever.

    No word is given of more than `longest` letters. Raises DeadEndsError if the next takes more
    steps than `patience`.
    """
    # Where a weight is negative, a path that is done must wait for the others of its length.
    any_negative = any(weight < 0 for *_, weight in restriction.graph.labels)
    waiting = _HEAVIER_THAN_ANY if any_negative else 0
    ways_from = cache(partial(_ways, restriction, waiting))
    # The rank of a path with one more way, the path, and the way's number.
    queue: list[tuple[int, int, int, str, str, _Path, int]] = []

    def offer(path: _Path, number: int) -> None:
        node, word, analysis, _, weight = path
        for way in ways_from(node)[number : number + 1]:
            lengths = len(word) + way.word_length, len(analysis) + way.analysis_length
            texts = word + way.read, analysis + way.printed
            heapq.heappush(queue, (*lengths, weight + way.weight, *texts, path, number))

    offer((0, "", "", (), 0), 0)
    lightest: dict[tuple[int, str, str], int] = {}
    visits: Counter[int] = Counter()
    fruitless = 0
    while queue and queue[0][0] <= longest and visits[_END] < limit:
        _, _, weight, word, analysis, path, number = heapq.heappop(queue)
        offer(path, number + 1)
        way = ways_from(path[0])[number]
        node = way.target
        if node == _END:
            word, analysis = nfc(word), nfc(analysis)
        before = lightest.get((node, word, analysis))
        if before is None:
            # Paths to one node share their endings, so only the first few can be the shortest.
            if visits[node] >= limit:
                continue
            visits[node] += 1
        elif before <= weight or may_sink:
            continue
        lightest[node, word, analysis] = weight
        if node == _END:
            fruitless = 0
            yield result_of(alphabet, path[3], word, weight - waiting)
            continue
        fruitless += 1
        if fruitless > patience:
            raise DeadEndsError
        offer((node, word, analysis, path[3] + way.uppers, weight), 0)


def _ways(restriction: Restriction, weight_of_end: int, node: int) -> list[_Way]:
    graph = restriction.graph
    ways = [_Way(0, 0, weight_of_end)] if graph.final[node] else []
    for label, target in restriction.arcs(node):
        upper, _, printed, read, weight = graph.labels[label]
        uppers = (upper,) if printed or upper in (COMPOUND, DERIVATION) else ()
        lengths = len(read) + graph.word_left[target], len(printed) + graph.analysis_left[target]
        ways.append(_Way(*lengths, weight, read, printed, target, uppers))
    return sorted(ways)
