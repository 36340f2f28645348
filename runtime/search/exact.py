"""The exact search: all results of one input, at a cost that follows the results, not the paths.

Dead ends are removed first, so every step leads to a result. Two paths that reach one place having
printed the same are then followed as one.
"""

from __future__ import annotations

from morphc.runtime.errors import quoted, warn
from morphc.runtime.limits import MOST_RESULTS, MOST_STEPS
from morphc.runtime.result import Result, distinct, result_of
from morphc.runtime.search.product import Product
from morphc.runtime.search.readers import Reader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import TypeAlias

    from morphc.runtime.search.product import Configuration, Move, Moves, Searchable

    # A place, and what has been printed on the upper and lower sides, as nodes of a trie.
    Visit: TypeAlias = tuple[Configuration, int, int]


def find_all(file: Searchable, reader: Reader, asked: str) -> list[Result]:
    """The results of the paths that a reader accepts. `asked` is the input, for warnings."""
    product = Product(file, reader)
    graph, explored = product.explore(MOST_STEPS)
    search = _Search(product, graph)
    finished = search.run() if graph else True
    if search.endless:
        warn(f"{quoted(asked)} has endless results; a loop that reads nothing is taken only once")
    if len(search.found) > MOST_RESULTS:
        warn(f"{quoted(asked)} has more than {MOST_RESULTS:,} results; the rest are left out")
    elif not (explored and finished):
        warn(f"{quoted(asked)} takes over {MOST_STEPS:,} steps to look up; results may be missing")
    return distinct(search.found.values())[:MOST_RESULTS]


class _Search:
    def __init__(self, product: Product, graph: Moves) -> None:
        self.product = product
        self.graph = {place: sorted(moves, key=_weight_of) for place, moves in graph.items()}
        self.found: dict[tuple[int, int], Result] = {}
        self.endless = False
        self._trie: dict[tuple[int, str], int] = {}
        self._lightest: dict[Visit, int] = {}
        self._on_path: dict[Configuration, list[Visit]] = {}
        self._stack: list[tuple[Visit, int, Move, Iterator[Move]]] = []

    def run(self) -> bool:
        """Search depth first; False if a limit ended it."""
        self._enter((self.product.start, 0, 0), 0, (0, 0, 0, self.product.start))
        for _ in range(MOST_STEPS):
            if not self._stack or len(self.found) > MOST_RESULTS:
                break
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
            self._keep(visit[1:], weight)

    def _keep(self, printed: tuple[int, int], weight: int) -> None:
        alphabet = self.product.alphabet
        path = [frame[2] for frame in self._stack]
        word = alphabet.text(move[1] for move in path)
        result = result_of(alphabet, [move[0] for move in path], word, weight)
        if result.weight < self.found.setdefault(printed, result).weight:
            self.found[printed] = result


def _weight_of(move: Move) -> int:
    return move[2]
