"""The paths of a graph that a reader accepts, as another graph that is made on demand."""

from __future__ import annotations

from morphc.runtime.errors import MorphcError, notice_interrupt
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.kernels.pair_table import PairTable
from morphc.runtime.search.listing.graph import ListingGraph
from morphc.runtime.search.readers import FlagReader, Reader
from morphc.runtime.store.automaton import UNREACHABLE
from morphc.runtime.store.flag_lookahead import FlagLookahead

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable
    from typing import Any

MOST_FLAGGED_ARCS = 16_000_000  # explored to learn where the flags lead
_MOST_POSITIONS = 500_000
_MOST_SURVEYED = 2_000_000  # words of sets, in the lookahead for flags


class Restriction:
    """The product of a graph and a reader, made on demand.

    A node of `graph` is a node of `base` with a position of the reader. The reader is asked once
    for each position and label, so it may be slow.
    """

    def __init__(self, base: ListingGraph, reader: Reader) -> None:
        self.base = base
        self.reader = reader
        self.graph = ListingGraph(self.base.labels.copy())
        self.ignored = Ints([reader.ignores(label[0], label[1]) for label in self.base.labels])
        self.positions: list[Hashable] = []
        self.number_of_position: dict[Hashable, int] = {}
        self.accepting = Ints()  # of each position
        self.steps = Ints()  # runs of (next position, label taken), each ended by -1
        self.steps_at = PairTable()  # for a position and a label
        self.base_node = Ints()  # of each node
        self.position = Ints()
        # Most base nodes have one node, which this finds faster than the table would.
        self.first_node = Ints.filled(self.base.final.size, -1)
        self.other_nodes = PairTable()
        self.explored = 0  # the nodes before this one all have their arcs
        self.by_length = [Ints([0])]  # nodes, by the least that a word through them could have
        self.length = 0  # letters; the nodes before it all have their arcs
        self.word_length = Ints()  # of each label
        self.is_surveyed = False
        self.settings = Ints()  # of each position in turn, on the upper side
        if isinstance(reader, FlagReader) and reader.flags.feature_count:
            self._survey(reader)
        self._node(0, self._number(reader.start))

    def _survey(self, reader: FlagReader) -> int:
        """Learn which settings lead nowhere, unless the base is too large."""
        base = self.base
        lookahead = self.lookahead = FlagLookahead(reader.flags)
        if len(base.final) > _MOST_SURVEYED // lookahead.width:
            return 0
        flags = Ints([reader.flag_of(label[0]) for label in base.labels])
        for node in range(base.final.size):
            lookahead.add_node(base.final.data[node] != 0)
        for arc in range(base.target.size):
            flag = flags.data[base.label.data[arc]]
            lookahead.add_edge(base.source.data[arc], flag, base.target.data[arc])
        lookahead.solve()
        self.is_surveyed = True
        return 0

    def _is_hopeful(self, origin: int, position: int) -> bool:
        if not self.is_surveyed:
            return True
        return self.lookahead.allows(
            origin, self.settings, position * self.lookahead.flags.feature_count
        )

    def explore(self, most_arcs: int) -> bool:
        """Add nodes breadth first, until there are this many arcs; True if that was all."""
        while self.explored < self.position.size and self.graph.target.size <= most_arcs:
            self.expand(self.explored)
            self.explored += 1
            if not self.explored & 0xFFF:
                notice_interrupt()
        return self.explored == self.position.size

    def explore_short_words(self, most_arcs: int) -> int:
        """Add the paths of ever longer words, until there are this many arcs or more.

        Gives the length up to which every word has its paths, or UNREACHABLE if all have.
        """
        while self.length < len(self.by_length):
            todo = self.by_length[self.length]
            while todo.size:
                if self.graph.target.size > most_arcs:
                    return self.length - 1
                self._go_on_from(todo.pop())
                if not todo.size & 0xFFF:
                    notice_interrupt()
            self.by_length[self.length] = Ints()
            self.length += 1
        return UNREACHABLE

    def _go_on_from(self, node: int) -> int:
        graph = self.graph
        if graph.begin.data[node] >= 0:
            return 0
        self.expand(node)
        while self.word_length.size < len(graph.labels):
            self.word_length.push(len(graph.labels[self.word_length.size][3]))
        left, origin = self.base.word_left.data, self.base_node.data
        so_far = self.length - left[origin[node]] if node else 0
        for arc in range(graph.begin.data[node], graph.end.data[node]):
            if graph.begin.data[graph.target.data[arc]] < 0:
                length = so_far + self.word_length.data[graph.label.data[arc]]
                length += left[origin[graph.target.data[arc]]]
                while length >= len(self.by_length):
                    self.by_length.append(Ints())
                later = self.by_length[length]
                later.push(graph.target.data[arc])
        return 0

    def arcs(self, node: int) -> list[tuple[int, int]]:
        """The label and target of a node's arcs, but for those known to be dead ends."""
        self.expand(node)
        graph = self.graph
        found = []
        for arc in range(graph.begin.data[node], graph.end.data[node]):
            if graph.word_left.data[graph.target.data[arc]] < UNREACHABLE:
                found.append((graph.label.data[arc], graph.target.data[arc]))
        return found

    def expand(self, node: int) -> int:
        """See that a node has its arcs."""
        base, graph = self.base, self.graph
        if graph.begin.data[node] >= 0:
            return 0
        graph.begin_arcs(node)
        origin, position = self.base_node.data[node], self.position.data[node]
        for arc in range(base.begin.data[origin], base.end.data[origin]):
            label, target = base.label.data[arc], base.target.data[arc]
            if base.word_left.data[target] >= UNREACHABLE:
                continue
            if self.ignored.data[label]:
                if self._is_hopeful(target, position):
                    graph.add_arc(node, label, self._node(target, position))
            else:
                step = self._steps(position, label)
                while self.steps.data[step] >= 0:
                    after, taken = self.steps.data[step], self.steps.data[step + 1]
                    if self._is_hopeful(target, after):
                        graph.add_arc(node, taken, self._node(target, after))
                    step += 2
        return 0

    def _node(self, origin: int, position: int) -> int:
        node = self.first_node.data[origin]
        if node < 0:
            node = self.first_node.data[origin] = self.position.size
        elif self.position.data[node] != position:
            node = self.other_nodes.get(position, origin)
            if node < 0:
                node = self.position.size
                self.other_nodes.add(position, origin, node)
        if node == self.position.size:
            self.base_node.push(origin)
            self.position.push(position)
            self.graph.add_node(
                self.base.final.data[origin] & self.accepting.data[position],
                self.base.word_left.data[origin],
                self.base.analysis_left.data[origin],
            )
        return node

    def _steps(self, position: int, label: int) -> int:
        step = self.steps_at.get(position, label)
        if step < 0:
            step = self.steps.size
            upper, lower = self.base.labels[label][:2]
            for after, above, below in self.reader.steps(self.positions[position], upper, lower):
                self.steps.push(self._number(after))
                self.steps.push(self._filled_in(label, above, below))
            self.steps.push(-1)
            self.steps_at.add(position, label, step)
        return step

    def _number(self, position: Any) -> int:
        number = self.number_of_position.setdefault(position, len(self.positions))
        if number == len(self.positions):
            if number >= _MOST_POSITIONS:
                raise MorphcError(
                    f"these paths have over {_MOST_POSITIONS:,} settings of flags or places in "
                    "the patterns; narrow the search"
                )
            self.positions.append(position)
            if self.is_surveyed:
                self.settings.extend(position[0])
            self.accepting.push(self.reader.accepts(position))
        return number

    def _filled_in(self, label: int, upper: int, lower: int) -> int:
        """A new label, if the reader put a letter of its own where any may stand."""
        if upper >= 0 and lower >= 0:
            return label
        _, _, analysis, word, weight = self.base.labels[label]
        analysis = analysis if upper >= 0 else chr(~upper)
        word = word if lower >= 0 else chr(~lower)
        self.graph.labels.append((upper, lower, analysis, word, weight))
        return len(self.graph.labels) - 1
