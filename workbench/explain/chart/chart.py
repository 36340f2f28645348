"""The ways through the sources that match a word or an analysis, cheapest first.

A chart is built without looking at flags, which keeps it small. They are obeyed as paths are read
from it, where one that fails is only a cost, so that a near miss can say which it was.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from heapq import heappop, heappush
from itertools import count, islice
from typing import NamedTuple, Protocol

from morphc.compiler.tables.features.structures import Structure
from morphc.compiler.tables.read.table import Rule
from morphc.runtime.search.traversal import least_costs
from morphc.workbench.explain.chart.flags import FlagChecker, FlagStates
from morphc.workbench.explain.chart.matcher import Pair, Position, TextMatcher
from morphc.workbench.explain.findings import Obstacle, Place

UPPER, LOWER = 0, 1
CHANGE = 100  # the cost of a changed letter; an edge costs 1, so that loops come last
FAILED_FLAG = 150
SHORTEST_STEM = 2
_MOST_STEPS = 12_000  # of reading a chart's paths
_MOST_VISITS = 40  # to one place with the same flags


class Piece(NamedTuple):
    """What an entry or a table rule gives to a word."""

    kind: str
    name: str
    place: Place | None
    lower: str = ""
    detail: str = ""
    pairs: Sequence[Pair] = ()  # where flags may be among them
    obstacle: Obstacle | None = None  # if it stands for an entry that the sources lack
    analysis: str = ""  # of all its part, if the edges do not spell that
    waits: int = 0  # a morph is shown with its rule, so many pieces later
    structure: Structure | None = None  # after an entry or a rule of the tables
    rule: Rule | None = None
    title: str = ""  # of an entry's class, as its notation has it
    morpheme: Hashable = None  # shared by the parts of one, such as the halves of a circumfix


class Guess(NamedTuple):
    """The label of an edge that puts some letters of the word in place of an entry's stem."""

    model: Hashable
    stem: str  # the model's
    guessed: str
    rank: int  # of the model; 0 is the commonest kind


_Form = tuple[int | Guess, ...]


class Part(Protocol):
    """A kind of source, which knows what its edges stand for."""

    def pieces(self, edges: Sequence[Edge]) -> list[list[Piece]]:
        """Each way in which the source makes a run of its edges."""


class Node(Protocol):
    """A state of the sources, from which edges are made as a search needs them."""

    def edges(self, query: Query, at: Position) -> Iterator[Batch]:
        """Those whose leading side matches from a place. Batch n has none that costs under n."""


class Edge(NamedTuple):
    """An entry or an arc, with the node that it leads to."""

    pairs: Sequence[Pair]
    target: Node | None  # None ends the word
    part: Part
    label: int | Guess | None = None
    refusal: Obstacle | None = None  # why no word takes it


Batch = list[tuple[Edge, Position, int]]  # each edge with the place after it, and its cost


class Query(NamedTuple):
    """What a chart must match: a text for each side, one of which leads the search."""

    side: int  # the side that leads the search
    lead: TextMatcher
    other: TextMatcher
    guessing: bool = False
    within: str | None = None  # a text that has the stem to be guessed
    has_guessed: bool = False

    def stems(self, at: Position) -> list[tuple[str, Position]]:
        """What may be guessed for a stem at a place, with the place after each."""
        stretches = self.lead.stretches(at)[SHORTEST_STEM - 1 :]
        return [each for each in stretches if self.within is None or each[0] in self.within]


class ChartItem(NamedTuple):
    """A node of the sources, with how much of each text has been matched on the way."""

    node: Node | None
    lead: Position
    other: Position
    may_guess: bool


class Path(NamedTuple):
    """A way through a chart, with its cost."""

    edges: tuple[Edge, ...]
    end: ChartItem
    cost: int
    failures: int  # of flags

    @property
    def changes(self) -> int:
        """How many letters the rules would have to change, or were guessed."""
        return (self.cost - FAILED_FLAG * self.failures) // CHANGE

    def side(self, side: int) -> tuple[int, ...]:
        return side_of(self.edges, side)


def side_of(edges: Iterable[Edge], side: int) -> tuple[int, ...]:
    return tuple([pair[side] for edge in edges for pair in edge.pairs if pair[side]])


class Chart:
    """The product of the sources and a query, built best first, as in Dijkstra's algorithm.

    So a limit on work cuts off only the dearest ways.
    """

    def __init__(self, start: Node, query: Query, flags: FlagChecker, most_work: int) -> None:
        self.query = query
        self._after_guess = query._replace(guessing=False, has_guessed=True)
        self._flags = flags
        self.items = [ChartItem(start, Position(), Position(), query.guessing)]
        self._out: list[list[tuple[Edge, int, int]]] = [[]]  # edge, item, cost
        self._into: list[list[tuple[int, int]]] = [[]]
        self._build(most_work)

    def _build(self, most_work: int) -> None:
        query, items = self.query, self.items
        numbers: dict[tuple[Node | None, Position, Position, bool], int] = {items[0]: 0}
        todo = [(0, 0, 0)]  # the least that an item's next batch can lead to; the item; its cost
        batches: dict[int, Iterator[Batch]] = {}
        cheapest = [0]
        edges = 0
        while todo and edges + query.lead.work < most_work:
            due, number, cost = heappop(todo)
            node, lead, other, may_guess = items[number]
            if node is None or cost > cheapest[number]:
                continue
            if number not in batches:
                batches[number] = self._batches(node, lead, may_guess)
            batch = next(batches[number], None)
            if batch is None:
                continue
            heappush(todo, (due + CHANGE, number, cost))
            edges += len(batch)
            unmoved = {other: 0} if query.other.text is None else None
            for edge, after, price in batch:
                facing = unmoved or query.other.run(other, side_of([edge], 1 - query.side))
                may_yet = may_guess and not isinstance(edge.label, Guess)
                for beside, more in facing.items():
                    paid = 1 + CHANGE * (price + more)
                    target = numbers.setdefault((edge.target, after, beside, may_yet), len(items))
                    if target == len(items):
                        items.append(ChartItem(edge.target, after, beside, may_yet))
                        self._out.append([])
                        self._into.append([])
                        cheapest.append(cost + paid + 1)
                    self._out[number].append((edge, target, paid))
                    self._into[target].append((number, paid))
                    if cost + paid < cheapest[target]:
                        cheapest[target] = cost + paid
                        heappush(todo, (cost + paid, target, cost + paid))

    def _batches(self, node: Node, at: Position, may_guess: bool) -> Iterator[Batch]:
        """A word has one guessed stem, and little may be changed around it."""
        if not self.query.guessing:
            return node.edges(self.query, at)
        if may_guess:
            return islice(node.edges(self.query, at), 1)
        return islice(node.edges(self._after_guess, at), 2)

    def whole_words(self) -> dict[int, int]:
        """The items at which a word ends with both texts done, each with a last cost."""
        found = {}
        for number, item in enumerate(self.items):
            if item.node is None:
                lead, other = self.query.lead.ending(item.lead), self.query.other.ending(item.other)
                if lead is not None and other is not None:
                    found[number] = CHANGE * (lead + other)
        return found

    def paths(
        self,
        goals: Mapping[int, int],
        most_failures: int = 2,
        by_form: bool = False,
        most_steps: int = _MOST_STEPS,
    ) -> Iterator[Path]:
        """The paths to some items. With `by_form`, only the best of those that are spelt alike."""
        to_go = least_costs(goals, self._into.__getitem__)
        flags, order = FlagStates(self._flags), count()
        moves = cache(lambda number: self._moves(number, to_go))
        # Of equal estimates the furthest goes on, so that a path is finished before the next.
        todo: list[tuple[int, int, int, int, int, int, _Form, tuple[Edge, ...]]]
        todo = [(to_go[0], 0, 0, 0, 0, 0, (), ())] if 0 in to_go else []
        visits: Counter[tuple[int, int]] = Counter()
        spelt = set()
        for _ in range(most_steps):
            if not todo:
                return
            _, saved, _, number, settings, failures, form, edges = heappop(todo)
            if by_form:
                if (number, settings, form) in spelt:
                    continue
                spelt.add((number, settings, form))
            visits[number, settings] += 1
            if visits[number, settings] > _MOST_VISITS:
                continue
            if number in goals:
                yield Path(edges, self.items[number], goals[number] - saved, failures)
            for edge, target, price, tests, letters in moves(number):
                later, failed = flags.after(settings, tests) if tests else (settings, 0)
                if failures + failed <= most_failures:
                    cost = price + FAILED_FLAG * failed - saved
                    way = target, later, failures + failed, form + letters, (*edges, edge)
                    heappush(todo, (cost + to_go[target], -cost, next(order), *way))

    def _moves(
        self, number: int, useful: Container[int]
    ) -> list[tuple[Edge, int, int, tuple[int, ...], _Form]]:
        """An item's edges that lead on, each with the flags and the letters of its word side."""
        flags = self._flags
        moves = []
        for edge, target, price in self._out[number]:
            if target in useful:
                lower = [pair[LOWER] for pair in edge.pairs]
                form: _Form = (
                    (edge.label,) if isinstance(edge.label, Guess) else flags.audible(lower)
                )
                moves.append((edge, target, price, flags.among(lower), form))
        return moves
