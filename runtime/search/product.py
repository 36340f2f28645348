"""The network run together with its flags and a reader, which is what every search walks."""

from __future__ import annotations

from collections import deque

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.search.readers import Reader
from morphc.runtime.search.traversal import reachable
from morphc.runtime.store.automaton import Automaton
from morphc.runtime.store.flag_lookahead import FlagLookahead
from morphc.runtime.store.lookahead import Lookahead

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable
    from typing import Protocol, TypeAlias

    from morphc.runtime.search.readers import Settings
    from morphc.runtime.store.alphabet import Alphabet
    from morphc.runtime.store.flags import Flags

    class States(Protocol):
        """The states of a network, with their arcs."""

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
    # A move, flags aside; and the upper and lower symbols that must be obeyed, or 0.
    _Step: TypeAlias = tuple[int, int, int, tuple[int, Hashable], tuple[int, int]]

_MOVES_UNSURVEYED = 3000  # after which it is worth learning where the flags lead


class Product:
    """A graph whose places are a state, a position of the reader, and the flags' settings."""

    def __init__(self, file: Searchable, reader: Reader) -> None:
        self.automaton = file.automaton
        self.alphabet = file.alphabet
        self.reader = reader
        self.flags = file.flags
        self.start: Configuration = (0, reader.start, self.flags.neutral, self.flags.neutral)
        self._known_steps: dict[tuple[int, Hashable], list[_Step]] = {}  # if there are flags
        self._ahead: Lookahead | None = None
        self._flag_lookahead = FlagLookahead(self.flags)
        self._surveyed: dict[tuple[int, Hashable], int] = {}  # the nodes of the lookahead

    def moves(self, place: Configuration) -> list[Move]:
        state, position, upper_flags, lower_flags = place
        found = []
        for above, below, weight, target, (upper, lower) in self._steps((state, position)):
            ups = self.flags.after(upper_flags, upper) if upper else upper_flags
            lows = self.flags.after(lower_flags, lower) if lower else lower_flags
            if ups is not None and lows is not None and self._is_hopeful(target, ups, lows):
                found.append((above, below, weight, (*target, ups, lows)))
        return found

    def _steps(self, place: tuple[int, Hashable]) -> list[_Step]:
        if place in self._known_steps:
            return self._known_steps[place]
        reader, weigh = self.reader, self.alphabet.weight
        # What obeys both sides lists the analyser.
        passed = self.flags.analysis_only if reader.obeys_lower_flags else -1
        found = []
        for upper, lower, target in self.automaton.arcs(place[0]):
            for after, above, below in reader.steps(place[1], upper, lower):
                if self._ahead and not reader.is_hopeful(after, self._ahead.of(target)):
                    continue
                obeyed = (
                    upper if reader.obeys_upper_flags and upper != passed else 0,
                    lower if reader.obeys_lower_flags else 0,
                )
                found.append((above, below, weigh(upper, lower), (target, after), obeyed))
        if self.flags.feature_count:
            self._known_steps[place] = found
        return found

    def _look_ahead(self) -> None:
        """From now on, drop the moves after which the reader would wait in vain."""
        if isinstance(self.automaton, Automaton):
            bits = Ints([self.reader.bits_of(upper) for upper, _ in self.automaton.pairs()])
            self._ahead = Lookahead(self.automaton, bits) if any(bits) else None
            self._known_steps.clear()

    def _survey(self, most_moves: int) -> None:
        """Hand the reader's paths, flags aside, to the lookahead; unless they are too many."""
        lookahead, side = self._flag_lookahead, 0 if self.reader.obeys_upper_flags else 1
        places = [self.start[:2]]
        nodes = {places[0]: lookahead.add_node(self.accepts(places[0]))}
        for source, place in enumerate(places):
            steps = self._steps(place)
            for _, _, _, target, obeyed in steps:
                if target not in nodes:
                    nodes[target] = lookahead.add_node(self.accepts(target))
                    places.append(target)
                lookahead.add_edge(source, obeyed[side], nodes[target])
            most_moves -= len(steps) + 1
            if most_moves < 0:
                return
        lookahead.solve()
        self._surveyed = nodes

    def _is_hopeful(self, place: tuple[int, Hashable], ups: Settings, lows: Settings) -> bool:
        if not self._surveyed:
            return True
        settings = Ints(ups if self.reader.obeys_upper_flags else lows)
        return self._flag_lookahead.allows(self._surveyed[place], settings, 0)

    def accepts(self, place: Configuration | tuple[int, Hashable]) -> bool:
        return self.automaton.is_final(place[0]) and self.reader.accepts(place[1])

    def explore(self, most_moves: int, depth_first: bool = True) -> tuple[Moves, bool]:
        """The places that lie on an accepted path, with their moves; and whether that is all.

        If it is not, depth first has the best chance of some path, and breadth first of the
        shortest; so the latter too goes depth first in the end.
        """
        if self.flags.feature_count:
            graph, is_whole = self._explore(min(most_moves, _MOVES_UNSURVEYED), depth_first)
            if is_whole or most_moves <= _MOVES_UNSURVEYED:
                return graph, is_whole
            self._look_ahead()
            self._survey(most_moves // 4)
        return self._explore(most_moves, depth_first)

    def _explore(self, most_moves: int, depth_first: bool) -> tuple[Moves, bool]:
        graph: Moves = {}
        todo = deque([self.start])
        moves_to_dive = most_moves // 4
        while todo and most_moves > 0:
            place = todo.pop() if depth_first or most_moves < moves_to_dive else todo.popleft()
            if place not in graph:
                moves = graph[place] = self.moves(place)
                todo.extend(move[3] for move in moves if move[3] not in graph)
                most_moves -= len(moves) + 1
        return self._without_dead_ends(graph), all(place in graph for place in todo)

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
