"""The ways through the sources that match a word or an analysis, cheapest first.

A chart is built without looking at flags, which keeps it small. They are obeyed as paths are read
from it, where one that fails is only a cost, so that a near miss can say which it was.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple, Protocol

from morphc.workbench.explain.findings import Obstacle, Place
from morphc.workbench.explain.flags import FlagReader
from morphc.workbench.explain.matching import At, Matcher, Pair

UPPER, LOWER = 0, 1
CHANGE = 100  # the cost of a changed letter; an edge costs 1, so that loops come last
FAILED_FLAG = 150
_MOST_EDGES = 60_000  # of a chart
_MOST_STEPS = 20_000  # of reading its paths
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


class Guess(NamedTuple):
    """The label of an edge that puts some letters of the word in place of an entry's stem."""

    model: Hashable
    stem: str  # the model's
    guessed: str


class Part(Protocol):
    """A kind of source, which knows what its edges stand for."""

    def pieces(self, edges: Sequence[Edge]) -> list[list[Piece]]:
        """Each way in which the source makes a run of its edges."""


class Node(Protocol):
    def edges(self, query: Query, at: At) -> Iterable[tuple[Edge, At, int]]:
        """Those whose leading side matches from a place; the place after each, and its cost."""


class Edge(NamedTuple):
    pairs: Sequence[Pair]
    target: Node | None  # None ends the word
    part: Part
    label: int | Guess | None = None


class Query(NamedTuple):
    side: int  # the side that leads the search
    lead: Matcher
    other: Matcher
    guessing: bool = False


class Item(NamedTuple):
    node: Node | None
    lead: At
    other: At


class Path(NamedTuple):
    edges: tuple[Edge, ...]
    end: Item
    cost: int
    failures: int  # of flags

    def side(self, side: int) -> tuple[int, ...]:
        return side_of(self.edges, side)


def side_of(edges: Iterable[Edge], side: int) -> tuple[int, ...]:
    return tuple([pair[side] for edge in edges for pair in edge.pairs if pair[side]])


class Chart:
    def __init__(self, start: Node, query: Query, flags: FlagReader) -> None:
        self.query = query
        self._flags = flags
        self.items = [Item(start, At(), At())]
        self._out: dict[int, list[tuple[Edge, int, int]]] = {}  # edge, item, cost
        self._into: list[list[tuple[int, int]]] = [[]]
        self.cut_short = False
        self._build()

    def _build(self) -> None:
        query, items = self.query, self.items
        numbers = {items[0]: 0}
        todo = [(0, 0)]
        edges = 0
        while todo and edges < _MOST_EDGES:
            cost, number = heappop(todo)
            node, lead, other = items[number]
            if number in self._out or node is None:
                continue
            out = self._out[number] = []
            for edge, after, price in node.edges(query, lead):
                edges += 1
                facing = [pair[1 - query.side] for pair in edge.pairs]
                for beside, more in query.other.run(other, facing).items():
                    item = Item(edge.target, after, beside)
                    target = numbers.setdefault(item, len(items))
                    if target == len(items):
                        items.append(item)
                        self._into.append([])
                    paid = 1 + CHANGE * (price + more)
                    out.append((edge, target, paid))
                    self._into[target].append((number, paid))
                    heappush(todo, (cost + paid, target))
        self.cut_short = edges >= _MOST_EDGES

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
        self, goals: Mapping[int, int], most_failures: int = 2, by_form: bool = False
    ) -> Iterator[Path]:
        """The paths to some items. With `by_form`, only the best of those that are spelt alike."""
        to_go = self._distances(goals)
        flags, order = self._flags, count()
        # Of equal estimates the furthest goes on, so that a path is finished before the next.
        todo: list[tuple[int, int, int, int, tuple[int, ...], int, tuple[Edge, ...]]]
        todo = [(to_go[0], 0, 0, 0, flags.neutral, 0, ())] if 0 in to_go else []
        visits: Counter[Hashable] = Counter()
        spelt = set()
        for _ in range(_MOST_STEPS):
            if not todo:
                return
            _, saved, _, number, settings, failures, edges = heappop(todo)
            if by_form:
                key = number, settings, flags.audible(side_of(edges, LOWER))
                if key in spelt:
                    continue
                spelt.add(key)
            visits[number, settings] += 1
            if visits[number, settings] > _MOST_VISITS:
                continue
            if number in goals:
                yield Path(edges, self.items[number], goals[number] - saved, failures)
            for edge, target, price in self._out.get(number, ()):
                if target in to_go:
                    later, failed = flags.after(settings, edge.pairs)
                    if failures + failed <= most_failures:
                        cost = price + FAILED_FLAG * failed - saved
                        way = target, later, failures + failed, (*edges, edge)
                        heappush(todo, (cost + to_go[target], -cost, next(order), *way))

    def _distances(self, goals: Mapping[int, int]) -> dict[int, int]:
        found: dict[int, int] = {}
        todo = sorted((cost, number) for number, cost in goals.items())
        while todo:
            cost, number = heappop(todo)
            if number not in found:
                found[number] = cost
                for source, price in self._into[number]:
                    heappush(todo, (cost + price, source))
        return found
