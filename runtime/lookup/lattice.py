"""The paths that read one input when flags are ignored, and where the flags let them lead."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.lookup.arc_index import ArcIndex
from morphc.runtime.store.flag_lookahead import FlagLookahead

try:
    import cython  # type: ignore[import-untyped]
except ImportError:
    from morphc.runtime.kernels import uncompiled as cython

if not cython.compiled:
    from morphc.runtime.lookup.nodes import (
        CHOICE,
        CHOSEN,
        DEPTH,
        NEXT_VISIT,
        PLACE,
        SYMBOL,
        VISITED,
    )

    # A visit is a node, a place in the input, the node's visit before that or -1, its edges, and
    # how many edges that can lead to a result enter it.
    NODE, VISIT_PLACE, EARLIER, FIRST_EDGE, END_EDGE, ENTRANCES, VISIT = range(7)


class Lattice:
    """A graph of visits, each of which is a node of the index at a place in the input."""

    def __init__(self, index: ArcIndex) -> None:
        self.index = index
        self.lookahead = FlagLookahead(self.index.flags)
        self.visits = Ints()
        self.count = 0
        self.edges = Ints()  # an arc and the visit after it

    def clear(self) -> None:
        self.lookahead.clear()
        self.visits.size = self.edges.size = self.count = 0

    def node_of(self, visit: int) -> int:
        return self.visits.data[visit * VISIT + NODE]

    def place_of(self, visit: int) -> int:
        return self.visits.data[visit * VISIT + VISIT_PLACE]

    def is_join(self, visit: int) -> bool:
        return self.visits.data[visit * VISIT + ENTRANCES] > 1

    def visit(self, node: int, place: int, is_final: bool) -> int:
        """The number of a visit, which is made if it is new."""
        latest = self.index.nodes.data[node + VISITED]
        if latest >= self.count or self.node_of(latest) != node:
            latest = -1  # the mark is from an earlier input
        visit = latest
        while visit >= 0 and self.place_of(visit) != place:
            visit = self.visits.data[visit * VISIT + EARLIER]
        if visit < 0:
            at = self.visits.size
            self.visits.resize(at + VISIT, 0)
            self.visits.data[at + NODE], self.visits.data[at + VISIT_PLACE] = node, place
            self.visits.data[at + EARLIER] = latest
            visit = self.index.nodes.data[node + VISITED] = self.lookahead.add_node(is_final)
            self.count += 1
        return visit

    def add_edge(self, source: int, arc: int, target: int) -> int:
        """The edges of one visit must be added together."""
        if not self.visits.data[source * VISIT + END_EDGE]:
            self.visits.data[source * VISIT + FIRST_EDGE] = self.edges.size
        self.edges.push(arc)
        self.edges.push(target)
        self.visits.data[source * VISIT + END_EDGE] = self.edges.size
        flag = max(-self.index.nodes.data[arc + SYMBOL], 0)
        return self.lookahead.add_edge(source, flag, target)

    def finish(self) -> int:
        """Drop the edges that lead to no result under any setting of the flags."""
        self.lookahead.solve()
        visits, edges = self.visits.data, self.edges.data
        for visit in range(self.count):
            at = visit * VISIT
            edge = kept = visits[at + FIRST_EDGE]
            while edge < visits[at + END_EDGE]:
                if self.lookahead.is_live.data[edge >> 1]:
                    edges[kept], edges[kept + 1] = edges[edge], edges[edge + 1]
                    visits[edges[edge + 1] * VISIT + ENTRANCES] += 1
                    kept += 2
                edge += 2
            visits[at + END_EDGE] = kept
        return 0

    def offer(self, visit: int, depth: int, settings: Ints, choices: Ints) -> int:
        """Stack the arcs that can lead to a result. Where there is one, nothing need be asked."""
        edge = self.visits.data[visit * VISIT + FIRST_EDGE]
        end = self.visits.data[visit * VISIT + END_EDGE]
        if end - edge > 2 and not self.lookahead.allows(visit, settings, 0):
            return 0
        if choices.size + CHOICE * (end - edge) > choices.capacity:
            choices.reserve(choices.size + CHOICE * (end - edge))
        stack, edges, top = choices.data, self.edges.data, choices.size
        while edge < end:
            stack[top + CHOSEN], stack[top + NEXT_VISIT] = edges[edge], edges[edge + 1]
            stack[top + PLACE], stack[top + DEPTH] = self.place_of(edges[edge + 1]), depth
            top += CHOICE
            edge += 2
        choices.size = top
        return 0
