"""The candidate paths, run together with their flags and with their followers.

A path that ends where no follower does is a difference. The graph is made as it is walked. Once it
is whole it proves that there are no others, even where the languages are infinite.
"""

from __future__ import annotations

from collections import deque
from graphlib import CycleError, TopologicalSorter

from morphc.runtime.search.traversal import least_costs
from morphc.workbench.comparing.followers import Followers, FollowerSearch
from morphc.workbench.comparing.paired import NOTHING, Configuration, PairedNetworks, Texts, cost_of


class CandidatePaths:
    """The paths that only one of two networks has, as a graph that is built on demand.

    Nodes are numbered as they are met.
    """

    def __init__(self, pair: PairedNetworks) -> None:
        self._pair = pair
        self.other = FollowerSearch(pair)
        self._numbers: dict[tuple[Configuration, Followers], int] = {}
        self._nodes: list[tuple[Configuration, Followers]] = []
        self._edges: list[list[tuple[Texts, int]] | None] = []
        self._unvisited: deque[int] = deque()
        self._unfollowed: list[int] = []  # the unvisited that have no follower left
        self._own_steps = 0
        # At least this much lies between each node and a difference; None if it leads to none.
        self.least_cost: list[int | None] = []
        self.starts = [
            (side, self._number(side.candidates, self.other.starting(side.other)))
            for side in pair.sides
        ]

    @property
    def steps(self) -> int:
        return self._own_steps + self.other.steps

    def _number(self, place: Configuration, followers: Followers) -> int:
        number = self._numbers.setdefault((place, followers), len(self._nodes))
        if number == len(self._nodes):
            self._nodes.append((place, followers))
            # A follower that is level, and in the very same place, will do whatever this path does.
            is_cleared = (place, NOTHING) in followers
            self._edges.append([] if is_cleared else None)
            self.least_cost.append(None if is_cleared else self._pair.least_cost[place[0]])
            (self._unvisited if followers else self._unfollowed).append(number)
        return number

    def edges(self, node: int) -> list[tuple[Texts, int]]:
        edges = self._edges[node]
        if edges is None:
            place, followers = self._nodes[node]
            edges = self._edges[node] = [
                (arc.texts, self._number(target, self.other.after(followers, arc.texts)))
                for arc in self._pair.arcs(place[0])
                if (target := self._pair.after(place, arc))
            ]
            self._own_steps += 1 + len(edges)
        return edges

    def differs(self, node: int) -> bool:
        place, followers = self._nodes[node]
        return self._pair.automaton.is_final(place[0]) and not self.other.accepts(followers)

    def explore(self, steps: int) -> bool:
        """Visit more nodes and bring `least_cost` up to date. Says whether the graph is whole."""
        end = self.steps + steps
        while (self._unvisited or self._unfollowed) and self.steps < end:
            self.edges(self._unvisited.popleft() if self._unvisited else self._unfollowed.pop())
        self._measure()
        return not (self._unvisited or self._unfollowed)

    def _measure(self) -> None:
        """Backwards from the differences and from the unvisited nodes."""
        sources = self._sources()
        goals = {
            node: cost if edges is None else 0
            for node, (edges, cost) in enumerate(zip(self._edges, self.least_cost, strict=True))
            if cost is not None and (edges is None or self.differs(node))
        }
        least = least_costs(goals, lambda node: sources.get(node, ()))
        self.least_cost[:] = map(least.get, range(len(self.least_cost)))

    def count_paths(self) -> int | None:
        """How many paths, of those explored so far, end in a difference; None if endless."""
        sources = self._sources()
        found = [n for n, cost in enumerate(self.least_cost) if cost == 0 and self.differs(n)]
        successor: dict[int, list[int]] = {node: [] for node in found}
        for node in found:
            for source, _ in sources.get(node, ()):
                if source not in successor:
                    found.append(source)
                successor.setdefault(source, []).append(node)
        counts: dict[int, int] = {}
        try:
            for node in TopologicalSorter(successor).static_order():
                counts[node] = self.differs(node) + sum(
                    counts[target] for target in successor[node]
                )
        except CycleError:
            return None
        return sum(counts.get(node, 0) for _, node in self.starts)

    def _sources(self) -> dict[int, list[tuple[int, int]]]:
        """The edges into each node, from those that may yet lead to a difference."""
        sources: dict[int, list[tuple[int, int]]] = {}
        for node, edges in enumerate(self._edges):
            if edges and self.least_cost[node] is not None:
                for texts, target in edges:
                    sources.setdefault(target, []).append((node, cost_of(texts)))
        return sources
