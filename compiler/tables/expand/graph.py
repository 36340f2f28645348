"""The graph that holds the words of a definition. `morphs` has the pieces on its edges."""

from __future__ import annotations

from morphc.compiler.tables.limits import count_against_states
from morphc.runtime.kernels.ints import Ints

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from morphc.compiler.tables.expand.morphs import K, Outgoing, Piece

NO_EDGE = -1
UNFINISHED = -1  # the copy of a node whose sources are still being copied


class MorphGraph:
    """A graph whose edges are pieces of words.

    Node 0 is the start, and nothing leads to it. Edges are kept by target, so that a copy of what
    leads to some nodes leaves out every path that came to nothing. A node stands for the paths to
    it and nothing else, so two nodes with the same edges may be one.
    """

    def __init__(self) -> None:
        # The edges to each node are a linked list, in the order in which they were made.
        self.first = Ints([NO_EDGE])
        self.last = Ints([NO_EDGE])
        self.following = Ints()
        self.source = Ints()
        self.pieces: list[Piece] = []
        self.grafted: dict[int, int] = {}  # nodes that were copied here, by a hash of their edges

    def __len__(self) -> int:
        return self.first.size

    def add_node(self) -> int:
        self.first.push(NO_EDGE)
        self.last.push(NO_EDGE)
        if not self.first.size & 0xFFF:
            count_against_states(self.first.size)
        return self.first.size - 1

    def link(self, source: int, piece: Piece, target: int) -> int:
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

    def extend(self, source: int, piece: Piece) -> int:
        target = self.add_node()
        self.link(source, piece, target)
        return target

    def extend_all(self, ends: dict[K, int], piece: Piece) -> dict[K, int]:
        """A new end for each, one piece further on."""
        longer = {}
        for key, node in ends.items():
            longer[key] = self.extend(node, piece)
        return longer

    def into(self, node: int) -> list[tuple[int, Piece]]:
        """The edges to a node, each as its source and its piece."""
        edges = []
        edge = self.first.data[node]
        while edge != NO_EDGE:
            edges.append((self.source.data[edge], self.pieces[edge]))
            edge = self.following.data[edge]
        return edges

    def unlink(self, node: int) -> list[tuple[int, Piece]]:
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
        """Copy the paths to some nodes of another graph, from `source`. Gives each node's copy.

        What an earlier graft has copied to the same place is used again (hash consing). So a
        definition that is reached in many ways is held once, as far as those begin alike.
        """
        copies = {0: source}
        stack = Ints()  # each unfinished node, with its next edge
        for end in ends:
            if end in copies:
                continue
            copies[end] = UNFINISHED
            stack.push(end)
            stack.push(other.first.data[stack.data[0]])
            while stack.size:
                edge = stack.data[stack.size - 1]
                if edge == NO_EDGE:
                    stack.size -= 2
                    node = stack.data[stack.size]
                    copies[node] = self._finish(other, node, copies)
                    continue
                stack.data[stack.size - 1] = other.following.data[edge]
                node = other.source.data[edge]
                if node not in copies:
                    copies[node] = UNFINISHED
                    stack.push(node)
                    stack.push(other.first.data[node])
                elif copies[node] == UNFINISHED:  # a loop, which needs its number now
                    copies[node] = self.add_node()
        return copies

    def _finish(self, other: MorphGraph, node: int, copies: dict[int, int]) -> int:
        """The copy of a node whose sources all have theirs."""
        first = other.first.data[node]
        copy = copies[node]
        if copy == UNFINISHED:
            is_single = first != NO_EDGE and other.following.data[first] == NO_EDGE
            if is_single and other.pieces[first] is None:
                return copies[other.source.data[first]]
            code = other._hash(first, copies)
            while code in self.grafted:
                copy = self.grafted[code]
                if self._has_edges(copy, other, first, copies):
                    return copy
                code += 1
            copy = self.add_node()
            self.grafted[code] = copy
        edge = first
        while edge != NO_EDGE:
            self.link(copies[other.source.data[edge]], other.pieces[edge], copy)
            edge = other.following.data[edge]
        return copy

    def _hash(self, edge: int, copies: dict[int, int]) -> int:
        code = 0
        while edge != NO_EDGE:
            source = copies[self.source.data[edge]]
            address = id(self.pieces[edge])
            code = (code * 1000003 + source * 40503 + (address >> 4 & 0x3FFFFFFF)) & 0x3FFFFFFF
            edge = self.following.data[edge]
        return code

    def _has_edges(self, node: int, other: MorphGraph, edge: int, copies: dict[int, int]) -> bool:
        own = self.first.data[node]
        while own != NO_EDGE and edge != NO_EDGE:
            source = copies[other.source.data[edge]]
            if self.source.data[own] != source or self.pieces[own] is not other.pieces[edge]:
                return False
            own, edge = self.following.data[own], other.following.data[edge]
        return own == edge == NO_EDGE

    def outgoing(self, ends: Iterable[int]) -> Outgoing:
        """The edges on the paths to some nodes, by source."""
        found: Outgoing = {}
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
