"""The exact search: all results of one input, at a cost that follows the results, not the paths.

Dead ends are removed first, so every step leads to a result. Two paths that reach one place having
printed the same are then followed as one.
"""

from __future__ import annotations

from functools import cache

from morphc.runtime.errors import quoted, warn
from morphc.runtime.limits import MOST_RESULTS, MOST_STEPS
from morphc.runtime.result import Result, distinct, result_of
from morphc.runtime.search.n_best import NBestPaths
from morphc.runtime.search.product import Product
from morphc.runtime.search.readers import Reader, TextReader
from morphc.runtime.store.alphabet import Alphabet

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import TypeAlias

    from morphc.runtime.search.product import Configuration, Move, Moves, Searchable

    # A place, and what has been printed on the upper and lower sides, as nodes of a trie.
    Visit: TypeAlias = tuple[Configuration, int, int]

_ENDLESS = "has endless results; a loop that reads nothing is taken only once"
_RESULTS_BEFORE_BEST = 1000  # listed, where only the best few are wanted, before ranking instead
_MOVES_A_STEP = 4  # of a result that is spelt out
_LENGTH_BITS = 32


def find_all(file: Searchable, reader: Reader, asked: str, best: int = 0) -> list[Result]:
    """The results of the paths that a reader accepts, or the `best` lightest of them.

    `asked` is the input, for warnings. Where a limit cuts the results, the lightest are kept.
    """
    product = Product(file, reader)
    is_lookup = isinstance(reader, TextReader)
    graph, finished = product.explore(MOST_STEPS, depth_first=is_lookup)
    wanted = min(best or MOST_RESULTS + 1, MOST_RESULTS + 1)
    found: list[Result] = []
    if graph:
        ranking = _ranking(product, graph, by_length=False) if is_lookup else None
        if not ranking or ranking.loops:
            search = _Search(product, graph)
            if not search.run(max(best, _RESULTS_BEFORE_BEST) if best else MOST_RESULTS):
                ranking = _ranking(product, graph, by_length=True)
            else:
                ranking, found = None, distinct(search.found.values())[:wanted]
                if search.endless:
                    warn(f"{quoted(asked)} {_ENDLESS}")
        if ranking:
            found = _first_results(product.alphabet, ranking, wanted)
            finished &= len(found) == wanted or ranking.steps_left >= 0
    if len(found) > MOST_RESULTS:
        warn(f"{quoted(asked)} has more than {MOST_RESULTS:,} results; the rest are left out")
    elif not finished:
        warn(f"{quoted(asked)} takes over {MOST_STEPS:,} steps to look up; results may be missing")
    return distinct(found[:MOST_RESULTS])


def _ranking(product: Product, graph: Moves, by_length: bool) -> NBestPaths:
    """By weight, then perhaps by the lengths of word and analysis, and then by text."""
    texts, reader = product.alphabet.texts, product.reader

    @cache
    def label(upper: int, lower: int, weight: int) -> tuple[int, str]:
        analysis, word = (texts[s] if s >= 0 else chr(~s) for s in (upper, lower))
        if by_length:
            weight = (((weight << _LENGTH_BITS) + len(word)) << _LENGTH_BITS) + len(analysis)
        if isinstance(reader, TextReader):
            return weight, word if reader.obeys_upper_flags else analysis
        return weight, f"{analysis}\0{word}\0" if analysis or word else ""

    places = list(graph)  # the start is the first
    numbers = {place: number for number, place in enumerate(places)}
    edges = [[(m, *label(*m[:3]), numbers[m[3]]) for m in moves] for moves in graph.values()]
    return NBestPaths(edges, lambda number: product.accepts(places[number]))


def _first_results(alphabet: Alphabet, ranking: NBestPaths, count: int) -> list[Result]:
    found: dict[tuple[str, str], Result] = {}
    for path in ranking.paths():
        result = _result_of_path(alphabet, path)
        found.setdefault((result.word, result.analysis), result)
        if len(found) == count:
            break
    return list(found.values())


def _result_of_path(alphabet: Alphabet, path: list[Move]) -> Result:
    word = alphabet.text([move[1] for move in path])
    return result_of(alphabet, [move[0] for move in path], word, sum(map(_weight_of, path)))


class _Search:
    """A depth-first search for every result, which takes a loop that reads nothing only once."""

    def __init__(self, product: Product, graph: Moves) -> None:
        self.product = product
        self.graph = {place: sorted(moves, key=_weight_of) for place, moves in graph.items()}
        self.found: dict[tuple[int, int], Result] = {}
        self.endless = False
        self._steps_left = MOST_STEPS
        self._trie: dict[tuple[int, str], int] = {}
        self._lightest: dict[Visit, int] = {}
        self._on_path: dict[Configuration, list[Visit]] = {}
        self._stack: list[tuple[Visit, int, Move, Iterator[Move]]] = []

    def run(self, most_results: int) -> bool:
        """Search depth first; False if a limit ended it."""
        self._enter((self.product.start, 0, 0), 0, (0, 0, 0, self.product.start))
        while self._stack and self._steps_left > 0 and len(self.found) <= most_results:
            self._steps_left -= 1
            (place, analysis, word), weight, _, moves = self._stack[-1]
            move = next(moves, None)
            if move is None:
                self._on_path[place].pop()
                self._stack.pop()
            else:
                upper, lower, more_weight, target = move
                visit = (target, self._printed(analysis, upper), self._printed(word, lower))
                self._enter(visit, weight + more_weight, move)
        return not self._stack

    def _printed(self, node: int, symbol: int) -> int:
        for letter in self.product.alphabet.texts[symbol] if symbol >= 0 else chr(~symbol):
            node = self._trie.setdefault((node, letter), len(self._trie) + 1)
        return node

    def _enter(self, visit: Visit, weight: int, move: Move) -> None:
        place = visit[0]
        earlier = self._on_path.setdefault(place, [])
        if earlier and earlier[0] != visit:
            self.endless = True
        if len(earlier) == 2 or self._lightest.get(visit, weight + 1) <= weight:
            return
        self._lightest[visit] = weight
        earlier.append(visit)
        self._stack.append((visit, weight, move, iter(self.graph[place])))
        if self.product.accepts(place):
            self._keep(visit[1:])

    def _keep(self, printed: tuple[int, int]) -> None:
        self._steps_left -= len(self._stack) // _MOVES_A_STEP
        result = _result_of_path(self.product.alphabet, [frame[2] for frame in self._stack])
        if result.weight < self.found.setdefault(printed, result).weight:
            self.found[printed] = result


def _weight_of(move: Move) -> int:
    return move[2]
