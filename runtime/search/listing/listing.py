"""Listing every word that a reader accepts, as a stream.

The network is first cut down to the reader's paths, which costs no more than its size for each
position of the reader. Only then are flags obeyed, since they can multiply it without bound.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from operator import attrgetter
from typing import TYPE_CHECKING

from morphc.runtime.errors import MorphcError, warn
from morphc.runtime.limits import MOST_STEPS
from morphc.runtime.result import Result
from morphc.runtime.search.exact import find_all
from morphc.runtime.search.listing.alphabetical import Alphabetical
from morphc.runtime.search.listing.graph import ListingGraph, graph_of
from morphc.runtime.search.listing.restriction import MOST_FLAGGED_ARCS, Restriction
from morphc.runtime.search.listing.shortest import DeadEndsError, shortest_first
from morphc.runtime.search.readers import FlagReader, Reader
from morphc.runtime.store.automaton import UNREACHABLE
from morphc.runtime.store.format import FstFile

if TYPE_CHECKING:
    from morphc.runtime.search.listing.graph import Label

_FLAGGED_ARCS = 250_000  # followed before the first result, to find the dead ends that flags make
_FIRST_ARCS = 500_000  # explored before the shortest results are first looked for
_FIRST_PATIENCE, _LAST_PATIENCE = 10_000, 50_000  # steps without a result
_MOST_RULED_ARCS = 2_500_000  # explored between the two, to rule out dead ends
_MOST_ARCS = 100_000_000
_ENDLESS = "this morphology loops, so these words have no end; give a --limit"
_TOO_WIDE = "this search is too wide for so large a morphology; simplify it"


def list_results(file: FstFile, reader: Reader | None, limit: int | None) -> Iterator[Result]:
    """Everything, or all that a reader accepts; with a limit, that many, shortest first."""
    if limit is not None and limit < 0:
        raise ValueError("the limit cannot be negative")
    if limit is not None:
        return _shortest(file, reader, limit)
    unflagged = _restricted(file, reader)
    flagged = _with_flags(file, unflagged)
    loops = unflagged.looping_labels()
    may_sink = _any_negative(loops)
    if _prints(loops) and not _is_finite(flagged):
        if reader is None or any(word for _, _, _, word, _ in loops):
            raise MorphcError(_ENDLESS)
        # The words are finite and only their analyses endless, so they are cut as in a lookup.
        return iter(sorted(find_all(file, reader, "the search"), key=attrgetter("word")))
    return Alphabetical(file.alphabet, flagged, may_sink)


def _shortest(file: FstFile, reader: Reader | None, limit: int) -> Iterator[Result]:
    """A wide search is first tried on the short words alone, and widened only if they are few."""
    graph, longest, arcs, given = graph_of(file), UNREACHABLE, _FIRST_ARCS, 0
    restriction = Restriction(graph, reader) if reader else None
    while True:
        if restriction:
            graph, longest = restriction.graph, restriction.explore_short_words(arcs)
        graph.measure()
        may_sink = _any_negative(graph.labels) and _any_negative(graph.looping_labels())
        found = _shortest_under_flags(file, graph, limit, may_sink, longest)
        try:
            for result in islice(found, given, None):
                given += 1
                yield result
        except DeadEndsError:
            warn("no further word was found within the limits; some may be missing")
            return
        if given == limit or longest == UNREACHABLE:
            return
        if graph.arc_count() > _MOST_ARCS:
            raise MorphcError(_TOO_WIDE)
        arcs = min(3 * graph.arc_count(), _MOST_ARCS)


def _shortest_under_flags(
    file: FstFile, graph: ListingGraph, limit: int, may_sink: bool, longest: int
) -> Iterator[Result]:
    """Flags are obeyed on the way; but where they end many paths, those are first ruled out."""
    given = 0

    def further(flagged: Restriction, longest: int, patience: int) -> Iterator[Result]:
        nonlocal given
        found = shortest_first(file.alphabet, flagged, limit, may_sink, longest, patience)
        for result in islice(found, given, None):
            given += 1
            yield result

    with suppress(DeadEndsError):
        yield from further(_with_flags(file, graph), longest, _FIRST_PATIENCE)
        return
    flagged, arcs = Restriction(graph, FlagReader(file.flags)), _FIRST_ARCS
    with suppress(MorphcError):  # too many settings of the flags
        while arcs <= _MOST_RULED_ARCS:
            sure = flagged.explore_short_words(arcs)
            flagged.graph.measure()
            yield from further(flagged, min(sure, longest), MOST_STEPS)
            if given == limit or sure >= longest:
                return
            arcs *= 5
    del flagged
    yield from further(_with_flags(file, graph), longest, _LAST_PATIENCE)


def _with_flags(file: FstFile, unflagged: ListingGraph) -> Restriction:
    flagged = Restriction(unflagged, FlagReader(file.flags))
    if not file.flags.feature_count:
        flagged.explore(_MOST_ARCS)
    elif flagged.explore(_FLAGGED_ARCS):
        flagged.graph.measure()
    return flagged


def _any_negative(labels: list[Label]) -> bool:
    return any(weight < 0 for *_, weight in labels)


def _restricted(file: FstFile, reader: Reader | None) -> ListingGraph:
    graph = graph_of(file)
    if reader:
        restriction = Restriction(graph, reader)
        if restriction.explore_short_words(_FIRST_ARCS) < UNREACHABLE:
            # A wide search most often has endless words, and its short ones show that sooner.
            restriction.graph.measure()
            loops = _with_flags(file, restriction.graph).graph.looping_labels()
            if any(word for _, _, _, word, _ in loops):
                raise MorphcError(_ENDLESS)
        if not restriction.explore(_MOST_ARCS):
            raise MorphcError(_TOO_WIDE)
        graph = restriction.graph
    graph.measure()
    return graph


def _prints(labels: list[Label]) -> bool:
    return any(analysis or word for _, _, analysis, word, _ in labels)


def _is_finite(flagged: Restriction) -> bool:
    """Whether the flags end every loop that prints something."""
    arcs = _FLAGGED_ARCS
    while arcs <= MOST_FLAGGED_ARCS:
        complete = flagged.explore(arcs)
        if _prints(flagged.graph.looping_labels()):
            return False
        if complete:
            flagged.graph.measure()
            return True
        arcs *= 2
    raise MorphcError("this morphology loops, so these words may have no end; give a --limit")
