"""Listing every word that a reader accepts, as a stream.

The network is first cut down to the reader's paths, which costs no more than its size for each
position of the reader. Only then are flags obeyed, since they can multiply it without bound.
"""

from __future__ import annotations

import heapq
import itertools
import sys
from collections import Counter
from collections.abc import Iterator
from operator import attrgetter
from typing import TYPE_CHECKING

from morphc.runtime.alphabet import Alphabet
from morphc.runtime.alphabetical import Alphabetical
from morphc.runtime.errors import MorphcError, warn
from morphc.runtime.format import FstFile
from morphc.runtime.graph import Graph, graph_of
from morphc.runtime.lattice import find_all
from morphc.runtime.limits import MOST_STEPS
from morphc.runtime.readers import FlagReader, Reader
from morphc.runtime.restriction import Restriction
from morphc.runtime.result import Result, result_of
from morphc.runtime.symbols import COMPOUND, DERIVATION
from morphc.runtime.text import nfc

if TYPE_CHECKING:
    from morphc.runtime.graph import Label

_FLAGGED_ARCS = 250_000  # followed before the first result, to find the dead ends that flags make
_ARCS_TO_PROVE_FINITE = 16_000_000
_MOST_ARCS = 100_000_000
_HEAVIER_THAN_ANY = 1 << 100


def list_results(file: FstFile, reader: Reader | None, limit: int | None) -> Iterator[Result]:
    """Everything, or all that a reader accepts; with a limit, that many, shortest first."""
    if limit is not None and limit < 0:
        raise ValueError("the limit cannot be negative")
    unflagged = _restricted(graph_of(file), reader)
    flagged = Restriction(unflagged, FlagReader(file.flags))
    if not file.flags.feature_count:
        flagged.explore(_MOST_ARCS)
    elif flagged.explore(_FLAGGED_ARCS):
        flagged.graph.measure()
    loops = unflagged.looping_labels()
    may_sink = any(weight < 0 for *_, weight in loops)
    if limit is not None:
        limit = min(limit, sys.maxsize)
        return itertools.islice(_shortest_first(file.alphabet, flagged, limit, may_sink), limit)
    if _prints(loops) and not _is_finite(flagged):
        if reader is None or any(word for _, _, _, word, _ in loops):
            raise MorphcError("this morphology loops, so these words have no end; give a --limit")
        # The words are finite and only their analyses endless, so they are cut as in a lookup.
        return iter(sorted(find_all(file, reader, "the search"), key=attrgetter("word")))
    return Alphabetical(file.alphabet, flagged, may_sink)


def _restricted(graph: Graph, reader: Reader | None) -> Graph:
    if reader:
        restriction = Restriction(graph, reader)
        if not restriction.explore(_MOST_ARCS):
            raise MorphcError("this search is too wide for so large a morphology; simplify it")
        graph = restriction.graph
    graph.measure()
    return graph


def _prints(labels: list[Label]) -> bool:
    return any(analysis or word for _, _, analysis, word, _ in labels)


def _is_finite(flagged: Restriction) -> bool:
    """Whether the flags end every loop that prints something."""
    arcs = _FLAGGED_ARCS
    while arcs <= _ARCS_TO_PROVE_FINITE:
        complete = flagged.explore(arcs)
        if _prints(flagged.graph.looping_labels()):
            return False
        if complete:
            flagged.graph.measure()
            return True
        arcs *= 2
    raise MorphcError("this morphology loops, so these words may have no end; give a --limit")


def _shortest_first(
    alphabet: Alphabet, flagged: Restriction, limit: int, may_sink: bool
) -> Iterator[Result]:
    """By the length of the word, then of the analysis, then weight: A*, deepest path first."""
    graph = flagged.graph
    # Estimated lengths, weight, and the order of arrival, negated; then the node (-1 once the
    # path is done), word, analysis and upper symbols.
    queue: list[tuple[int, int, int, int, int, str, str, tuple[int, ...]]]
    queue = [(0, 0, 0, 0, 0, "", "", ())]
    arrivals = itertools.count(-1, -1)
    # Where a weight is negative, a path that is done must wait for the others of its length.
    waiting = _HEAVIER_THAN_ANY * any(weight < 0 for *_, weight in graph.labels)
    lightest: dict[tuple[int, str, str], int] = {}
    visits: Counter[int] = Counter()
    fruitless = 0
    while queue:
        _, _, weight, _, node, word, analysis, uppers = heapq.heappop(queue)
        before = lightest.get((node, word, analysis))
        if before is None:
            # Paths to one node share their endings, so only the first few can be the shortest.
            if visits[node] >= limit:
                continue
            visits[node] += 1
        elif before <= weight or may_sink:
            continue
        lightest[node, word, analysis] = weight
        if node < 0:
            fruitless = 0
            yield result_of(alphabet, uppers, word, weight - waiting)
            continue
        fruitless += 1
        if fruitless > MOST_STEPS:
            warn(f"no further word was found in {MOST_STEPS:,} steps; some may be missing")
            return
        for label, target in reversed(flagged.arcs(node)):
            upper, _, printed, read, added = graph.labels[label]
            longer = (*uppers, upper) if printed or upper in (COMPOUND, DERIVATION) else uppers
            word_length = len(word) + len(read) + graph.word_left[target]
            analysis_length = len(analysis) + len(printed) + graph.analysis_left[target]
            path = (target, word + read, analysis + printed, longer)
            rank = (word_length, analysis_length, weight + added, next(arrivals))
            heapq.heappush(queue, (*rank, *path))
        if graph.final[node]:
            path = (-1, nfc(word), nfc(analysis), uppers)
            heapq.heappush(
                queue, (len(word), len(analysis), weight + waiting, next(arrivals), *path)
            )
