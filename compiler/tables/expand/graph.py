"""The graph that holds the words of a definition. `morphs` has the pieces on its edges."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any, TypeVar

from morphc.compiler.tables.limits import count_against_states
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.kernels.pair_table import PairTable

K = TypeVar("K", bound=Hashable)
NO_EDGE = -1
COPY, ENTERED = 0, 1


class MorphGraph:
    """A graph whose edges are pieces of words.

    Node 0 is the start, and nothing leads to it. Edges are kept by target, so that a copy of what
    leads to some nodes leaves out every path that came to nothing. A node stands for the paths to
    it and nothing else, so two nodes with the same edges may be one.
    """

    def __init__(self) -> None:
        # The edges to each node are a linked list, in the order in which they were made.
        self.first = Ints()
        self.last = Ints()
        self.following = Ints()
        self.source = Ints()
        self.pieces: list[Any] = []
        self.grafted = PairTable()  # nodes that were copied here, by a hash of their edges
        self.counted = 0
        self.add_node()

    def __len__(self) -> int:
        return self.first.size

    def add_node(self) -> int:
        self.first.push(NO_EDGE)
        self.last.push(NO_EDGE)
        if not self.first.size & 0xFFF:
            count_against_states(self.first.size - self.counted)
        return self.first.size - 1

    def count_new(self) -> int:
        """How many nodes there are since the last call. The limit holds for each such batch."""
        new, self.counted = self.first.size - self.counted, self.first.size
        return new

    def link(self, source: int, piece: Any, target: int) -> int:
        edge = self.source.size
        self.source.push(source)
        self.following.push(NO_EDGE)
        self.pieces.append(piece)
        if self.first.data[target] == NO_EDGE:
            self.first.data[target] = edge
        else:
            self.following.data[self.last.data[target]] = edge
        self.last.data[target] = edge
        return 0

    def extend(self, source: int, piece: Any) -> int:
        target = self.add_node()
        self.link(source, piece, target)
        return target

    def extend_all(self, ends: dict[K, int], piece: Any) -> dict[K, int]:
        """A new end for each, one piece further on."""
        longer = {}
        for key, node in ends.items():
            longer[key] = self.extend(node, piece)
        return longer

    def into(self, node: int) -> list[tuple[int, Any]]:
        """The edges to a node, each as its source and its piece."""
        edges = []
        edge = self.first.data[node]
        while edge != NO_EDGE:
            edges.append((self.source.data[edge], self.pieces[edge]))
            edge = self.following.data[edge]
        return edges

    def unlink(self, node: int) -> list[tuple[int, Any]]:
        """Take away the edges to a node, and give them."""
        edges = self.into(node)
        self.first.data[node] = NO_EDGE
        return edges

    def merge(self, ends: list[tuple[K, int]]) -> dict[K, int]:
        """One node for each key. It is a new one if need be, as the old may lead elsewhere too."""
        merged: dict[K, int] = {}
        first_new = self.first.size
        for key, node in ends:
            held = merged.setdefault(key, node)
            if held != node:
                if held < first_new:
                    held = self.extend(held, None)
                    merged[key] = held
                self.link(node, None, held)
        return merged

    def graft(self, source: int, other: MorphGraph, ends: Iterable[int]) -> dict[int, int]:
        """Copy the paths to some nodes of a graph, from `source`. Gives each end's copy.

        What is in that place already is used again (hash consing). So a definition that is
        reached in many ways is held once, as far as those ways begin alike.
        """
        if other is self and source == 0:
            return {end: end for end in ends}
        graft = _Graft()
        graft.graph, graft.other = self, other
        graft.copies.add(0, COPY, source)
        copies = {}
        for end in ends:
            copies[end] = graft.copy_paths(end)
        return copies

    def outgoing(self, ends: Iterable[int]) -> dict[int, list[tuple[Any, int]]]:
        """The edges on the paths to some nodes, by source."""
        found: dict[int, list[tuple[Any, int]]] = {}
        for end in ends:
            found[end] = []
        todo = Ints(found)
        done = 0
        while done < todo.size:
            node = todo.data[done]
            done += 1
            edge = self.first.data[node]
            while edge != NO_EDGE:
                edges = found.get(self.source.data[edge])
                if edges is None:
                    edges = found[self.source.data[edge]] = []
                    todo.push(self.source.data[edge])
                edges.append((self.pieces[edge], node))
                edge = self.following.data[edge]
        found.setdefault(0, [])
        return found


class _Graft:
    """The copying of some paths of `other` into `graph`, depth first from their ends."""

    graph: MorphGraph
    other: MorphGraph

    def __init__(self) -> None:
        self.copies = PairTable()  # of each node its COPY, and whether it has been ENTERED

    def copy_paths(self, end: int) -> int:
        other = self.other
        stack = Ints()  # each unfinished node, with its next edge
        self._enter(end, stack)
        while stack.size:
            edge = stack.data[stack.size - 1]
            if edge == NO_EDGE:
                stack.size -= 2
                self._finish(stack.data[stack.size])
            else:
                stack.data[stack.size - 1] = other.following.data[edge]
                self._enter(other.source.data[edge], stack)
        return self.copies.get(end, COPY)

    def _enter(self, node: int, stack: Ints) -> int:
        if self.copies.get(node, COPY) >= 0:
            return 0
        if self.copies.get(node, ENTERED) >= 0:  # a loop, which needs its number now
            return self.copies.add(node, COPY, self.graph.add_node())
        stack.push(node)
        stack.push(self.other.first.data[node])
        return self.copies.add(node, ENTERED, 1)

    def _finish(self, node: int) -> int:
        """Copy a node whose sources all have their copies."""
        graph, other = self.graph, self.other
        edge = other.first.data[node]
        copy = self.copies.get(node, COPY)
        if copy < 0:
            is_single = edge != NO_EDGE and other.following.data[edge] == NO_EDGE
            if is_single and other.pieces[edge] is None:
                return self.copies.add(node, COPY, self._source(edge))
            code, clashes = self._hash(edge), 0
            while graph.grafted.get(code, clashes) >= 0:
                copy = graph.grafted.get(code, clashes)
                if self._has_edges(copy, edge):
                    return self.copies.add(node, COPY, copy)
                clashes += 1
            copy = graph.add_node()
            graph.grafted.add(code, clashes, copy)
            self.copies.add(node, COPY, copy)
        while edge != NO_EDGE:
            graph.link(self._source(edge), other.pieces[edge], copy)
            edge = other.following.data[edge]
        return 0

    def _source(self, edge: int) -> int:
        """The copy of an edge's source."""
        return self.copies.get(self.other.source.data[edge], COPY)

    def _hash(self, edge: int) -> int:
        code = 0
        while edge != NO_EDGE:
            address = id(self.other.pieces[edge])
            code = code * 1000003 + self._source(edge)
            code = ((code & 0x3FFFFFFF) * 40503 + (address >> 4 & 0x3FFFFFFF)) & 0x3FFFFFFF
            edge = self.other.following.data[edge]
        return code

    def _has_edges(self, copy: int, edge: int) -> bool:
        graph, other = self.graph, self.other
        own = graph.first.data[copy]
        while own != NO_EDGE and edge != NO_EDGE:
            is_same_piece = graph.pieces[own] is other.pieces[edge]
            if not is_same_piece or graph.source.data[own] != self._source(edge):
                return False
            own, edge = graph.following.data[own], other.following.data[edge]
        return own == edge == NO_EDGE
