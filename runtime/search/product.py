"""The network run together with its flags and a reader, which is what every search walks."""

from __future__ import annotations

from collections import deque

from morphc.runtime.search.readers import Reader
from morphc.runtime.search.traversal import reachable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable
    from typing import Protocol, TypeAlias

    from morphc.runtime.store.alphabet import Alphabet
    from morphc.runtime.store.flags import Flags

    class States(Protocol):
        def arcs(self, state: int, /) -> list[tuple[int, int, int]]: ...
        def is_final(self, state: int, /) -> bool: ...

    class Searchable(Protocol):
        """A file, or a word graph that is being edited."""

        alphabet: Alphabet
        flags: Flags

        @property
        def automaton(self) -> States: ...

    # A state, the reader's position, and the flag settings of the upper and of the lower side.
    Configuration: TypeAlias = tuple[int, Hashable, tuple[int, ...], tuple[int, ...]]
    # An arc's upper and lower symbols and weight, and where it leads.
    Move: TypeAlias = tuple[int, int, int, Configuration]
    Moves: TypeAlias = dict[Configuration, list[Move]]


class Product:
    def __init__(self, file: Searchable, reader: Reader) -> None:
        self.automaton = file.automaton
        self.alphabet = file.alphabet
        self.reader = reader
        self.flags = file.flags
        self.start: Configuration = (0, reader.start, self.flags.neutral, self.flags.neutral)

    def moves(self, place: Configuration) -> list[Move]:
        state, position, upper_flags, lower_flags = place
        reader, flags, weigh = self.reader, self.flags, self.alphabet.weight
        found = []
        for upper, lower, target in self.automaton.arcs(state):
            for after, above, below in reader.steps(position, upper, lower):
                ups = flags.after(upper_flags, upper) if reader.obeys_upper_flags else upper_flags
                lows = flags.after(lower_flags, lower) if reader.obeys_lower_flags else lower_flags
                if ups is not None and lows is not None:
                    found.append((above, below, weigh(upper, lower), (target, after, ups, lows)))
        return found

    def accepts(self, place: Configuration) -> bool:
        return self.automaton.is_final(place[0]) and self.reader.accepts(place[1])

    def explore(self, most_moves: int, depth_first: bool = True) -> tuple[Moves, bool]:
        """The places that lie on an accepted path, with their moves; and whether that is all.

        If it is not, depth first has the best chance of some path, and breadth first the shortest.
        """
        graph: Moves = {}
        todo = deque([self.start])
        while todo and most_moves > 0:
            place = todo.pop() if depth_first else todo.popleft()
            if place not in graph:
                moves = graph[place] = self.moves(place)
                todo.extend(move[3] for move in moves if move[3] not in graph)
                most_moves -= len(moves) + 1
        return self._without_dead_ends(graph), all(place in graph for place in todo)

    def least_weight(self, most_moves: int) -> int | None:
        """That of the lightest accepted path, if there is one: Bellman and Ford's algorithm."""
        graph, _ = self.explore(most_moves)
        least = {self.start: 0} if graph else {}
        changed = least.copy()
        for _ in graph:  # after which only a loop of negative weight could change anything
            lighter = {}
            for place in changed:
                for _, _, weight, target in graph[place]:
                    if target not in least or least[place] + weight < least[target]:
                        least[target] = lighter[target] = least[place] + weight
            changed = lighter
        return min((least[place] for place in least if self.accepts(place)), default=None)

    def _without_dead_ends(self, graph: Moves) -> Moves:
        sources: dict[Configuration, list[Configuration]] = {}
        for place, moves in graph.items():
            for move in moves:
                sources.setdefault(move[3], []).append(place)
        alive = set(reachable(filter(self.accepts, graph), lambda place: sources.get(place, ())))
        return {
            place: [move for move in moves if move[3] in alive]
            for place, moves in graph.items()
            if place in alive
        }
