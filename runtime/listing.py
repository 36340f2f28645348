"""Listing every word that a reader accepts, as a stream."""

from __future__ import annotations

import heapq
import itertools
from collections.abc import Iterator
from typing import TYPE_CHECKING, TypeAlias

from morphc.runtime.automaton import UNREACHABLE
from morphc.runtime.errors import MorphcError, warn
from morphc.runtime.format import FstFile
from morphc.runtime.ints import Ints
from morphc.runtime.limits import MOST_STEPS
from morphc.runtime.product import Product
from morphc.runtime.readers import Reader
from morphc.runtime.result import Result, distinct, result_of
from morphc.runtime.symbols import COMPOUND, DERIVATION
from morphc.runtime.text import nfc

if TYPE_CHECKING:
    from morphc.runtime.product import Graph, Move, Place

# A path that is being followed: where it is, the letters of its word that are not yet counted,
# and its upper side so far.
_Path: TypeAlias = "tuple[Place, str, tuple[int, ...]]"
_MOVES_TO_PROVE_FINITE = 200_000
_PLACES_REMEMBERED = 100_000


def list_results(file: FstFile, reader: Reader, limit: int | None) -> Iterator[Result]:
    """Everything that a reader accepts; or, with a limit, that many, shortest first."""
    listing = _Listing(Product(file, reader))
    if limit is not None:
        return itertools.islice(listing.shortest_first(), limit)
    if not listing.finite:
        raise MorphcError("this morphology loops, so its words have no end; give a --limit")
    return listing.alphabetically()


class _Listing:
    """`finite` is False if there are endless results, or loops too tangled to rule that out."""

    def __init__(self, product: Product) -> None:
        self._product = product
        self._alphabet = product.alphabet
        self._moves: Graph = {}
        self._complete = False  # whether `_moves` has every place that leads to a result
        self.finite = not product.automaton.is_cyclic()
        if not self.finite:
            graph, self._complete = product.explore(_MOVES_TO_PROVE_FINITE)
            if self._complete:
                self._moves = graph
                self.finite = not self._has_printing_loop(graph)

    def _moves_of(self, place: Place) -> list[Move]:
        moves = self._moves.get(place)
        if moves is None:
            if self._complete:
                return []
            if len(self._moves) > _PLACES_REMEMBERED:
                self._moves.clear()
            moves = self._moves[place] = self._product.moves(place)
        return moves

    def _text(self, symbol: int) -> str:
        return self._alphabet.texts[symbol] if symbol >= 0 else chr(~symbol)

    def _has_printing_loop(self, graph: Graph) -> bool:
        component = _components(graph)
        return any(
            component[place] == component[target] and (self._text(upper) or self._text(lower))
            for place, moves in graph.items()
            for upper, lower, _, target in moves
        )

    def alphabetically(self) -> Iterator[Result]:
        """All of a finite listing. Paths with one word are followed together, so none repeats."""
        todo: list[tuple[str, dict[_Path, int]]] = [("", {(self._product.start, "", ()): 0})]
        while todo:
            word, paths = todo.pop()
            results, onward = self._spread(word, paths)
            yield from distinct(results) if len(results) > 1 else results
            todo.extend((word + letter, onward[letter]) for letter in sorted(onward, reverse=True))

    def _spread(
        self, word: str, paths: dict[_Path, int]
    ) -> tuple[list[Result], dict[str, dict[_Path, int]]]:
        """Follow paths to the end of this word, or to the next letter of a longer one."""
        results = []
        onward: dict[str, dict[_Path, int]] = {}
        todo = list(paths.items())
        while todo:
            (place, letters, uppers), weight = todo.pop()
            if letters:
                group = onward.setdefault(letters[0], {})
                path = (place, letters[1:], uppers)
                group[path] = min(weight, group.get(path, weight))
                continue
            if self._product.accepts(place):
                results.append(result_of(self._alphabet, uppers, nfc(word), weight))
            for upper, lower, more_weight, target in self._moves_of(place):
                path = (target, self._text(lower), self._after(uppers, upper))
                # A loop that prints nothing could lower a weight for ever, so loops keep the first.
                if path not in paths or (weight + more_weight < paths[path] and not self._complete):
                    paths[path] = weight + more_weight
                    todo.append((path, weight + more_weight))
        return results, onward

    def _after(self, uppers: tuple[int, ...], upper: int) -> tuple[int, ...]:
        shows = self._text(upper) or (upper in (COMPOUND, DERIVATION) and uppers[-1:] != (upper,))
        return (*uppers, upper) if shows else uppers

    def shortest_first(self) -> Iterator[Result]:
        """By the length of the word, then of the analysis: an A* search, deepest path first."""
        automaton = self._product.automaton
        word_left, analysis_left = (
            automaton.distances(Ints(len(self._text(pair[side])) for pair in automaton.pairs()))
            for side in (1, 0)
        )
        start = self._product.start
        # Estimated lengths, the order of arrival negated, whether done; then the path itself.
        queue: list[tuple[int, int, int, bool, Place, str, int, tuple[int, ...], int]]
        queue = [(0, 0, 0, False, start, "", 0, (), 0)]
        seen = {(start, "", queue[0][7])}
        given: set[tuple[str, str]] = set()
        last_result = 0
        while queue:
            *_, done, place, word, length, uppers, weight = heapq.heappop(queue)
            if done:
                result = result_of(self._alphabet, uppers, nfc(word), weight)
                if (result.word, result.analysis) not in given:
                    given.add((result.word, result.analysis))
                    last_result = len(seen)
                    yield result
                continue
            if len(seen) - last_result > MOST_STEPS:
                warn(f"no further word was found in {MOST_STEPS:,} steps; some may be missing")
                return
            for upper, lower, more_weight, target in reversed(self._moves_of(place)):
                path = (target, word + self._text(lower), self._after(uppers, upper))
                if path not in seen and word_left[target[0]] < UNREACHABLE:
                    seen.add(path)
                    longer = length + len(self._text(upper))
                    estimate = (
                        len(path[1]) + word_left[target[0]],
                        longer + analysis_left[target[0]],
                    )
                    rest = (target, path[1], longer, path[2], weight + more_weight)
                    heapq.heappush(queue, (*estimate, -len(seen), False, *rest))
            if self._product.accepts(place):
                rest = (place, word, length, uppers, weight)
                heapq.heappush(queue, (len(word), length, -len(seen) - 1, True, *rest))


def _components(graph: Graph) -> dict[Place, Place]:
    """Kosaraju's algorithm: for each place, one that stands for all on a loop with it."""
    sources: dict[Place, list[Place]] = {place: [] for place in graph}
    finished: list[Place] = []
    seen = set(list(graph)[:1])
    stack = [(place, iter(graph[place])) for place in seen]
    while stack:
        place, moves = stack[-1]
        move = next(moves, None)
        if move is None:
            finished.append(stack.pop()[0])
            continue
        sources[move[3]].append(place)
        if move[3] not in seen:
            seen.add(move[3])
            stack.append((move[3], iter(graph[move[3]])))
    component: dict[Place, Place] = {}
    for root in reversed(finished):
        todo = [root]
        while todo:
            place = todo.pop()
            if place not in component:
                component[place] = root
                todo.extend(sources[place])
    return component
