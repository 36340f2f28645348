"""A network in memory, with what a listing must know of it: dead ends, distances and loops."""

from __future__ import annotations

from morphc.runtime.errors import notice_interrupt
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.store.automaton import UNREACHABLE
from morphc.runtime.store.format import FstFile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    # An upper and a lower symbol, their texts, and a weight.
    Label: TypeAlias = tuple[int, int, str, str, int]

UNSEEN, LIVE = -2, -1  # a node's component, before it has one


class ListingGraph:
    """A network in memory, with the distance from each node to an end.

    Node 0 is the start. A node's arcs are added together, but nodes in any order.
    """

    def __init__(self, labels: list[Label]) -> None:
        self.labels = labels
        self.final = Ints()  # of each node
        self.begin = Ints()  # its arcs; `begin` is -1 until they have been added
        self.end = Ints()
        self.entering = Ints()  # an arc that enters it, or -1; `sibling` leads to the others
        # At least how many letters of word, and then of analysis, lie between it and a final node.
        self.word_left = Ints()
        self.analysis_left = Ints()
        self.source = Ints()  # of each arc
        self.label = Ints()
        self.target = Ints()
        self.sibling = Ints()

    def add_node(self, final: int, word_left: int, analysis_left: int) -> int:
        self.final.push(final)
        self.begin.push(-1)
        self.end.push(-1)
        self.entering.push(-1)
        self.word_left.push(word_left)
        self.analysis_left.push(analysis_left)
        return self.final.size - 1

    def arc_count(self) -> int:
        return self.target.size

    def begin_arcs(self, node: int) -> None:
        self.begin.data[node] = self.end.data[node] = self.target.size

    def add_arc(self, source: int, label: int, target: int) -> int:
        self.sibling.push(self.entering.data[target])
        self.entering.data[target] = self.target.size
        self.source.push(source)
        self.label.push(label)
        self.target.push(target)
        self.end.data[source] = self.target.size
        return 0

    def measure(self) -> None:
        """Make `word_left` and `analysis_left` exact; a dead end's are UNREACHABLE."""
        analysis_length = Ints([len(label[2]) for label in self.labels])
        word_length = Ints([len(label[3]) for label in self.labels])
        words = self.word_left = Ints.filled(self.final.size, UNREACHABLE)
        analyses = self.analysis_left = Ints.filled(self.final.size, UNREACHABLE)
        waiting = self.final.copy()  # whether a node is in one of the two rounds
        this_round = Ints()
        for node in range(self.final.size):
            if self.final.data[node]:
                words.data[node] = analyses.data[node] = 0
                this_round.push(node)
        while this_round.size:
            notice_interrupt()
            next_round = Ints()
            for index in range(this_round.size):
                node = this_round.data[index]
                waiting.data[node] = 0
                arc = self.entering.data[node]
                while arc >= 0:
                    source = self.source.data[arc]
                    word = words.data[node] + word_length.data[self.label.data[arc]]
                    analysis = analyses.data[node] + analysis_length.data[self.label.data[arc]]
                    if word < words.data[source] or (
                        word == words.data[source] and analysis < analyses.data[source]
                    ):
                        words.data[source], analyses.data[source] = word, min(analysis, UNREACHABLE)
                        if not waiting.data[source]:
                            waiting.data[source] = 1
                            next_round.push(source)
                    arc = self.sibling.data[arc]
            this_round = next_round

    def looping_labels(self) -> list[Label]:
        """The labels of the loops from which a final node can be reached: Kosaraju's algorithm."""
        component = Ints.filled(self.final.size, UNSEEN)
        order = self._finish_backwards(component)
        loops = Ints.filled(len(self.labels), 0)
        todo = Ints()
        while order.size:
            root = order.pop()
            if component.data[root] == LIVE:
                component.data[root] = root
                todo.push(root)
            while todo.size:
                node = todo.pop()
                for arc in range(self.begin.data[node], self.end.data[node]):
                    target = self.target.data[arc]
                    if component.data[target] == LIVE:
                        component.data[target] = root
                        todo.push(target)
                    if component.data[target] == root:
                        loops.data[self.label.data[arc]] = 1
        return [label for label, looping in zip(self.labels, loops, strict=True) if looping]

    def _finish_backwards(self, component: Ints) -> Ints:
        """Search depth first from the final nodes against the arcs; give the order of leaving."""
        order, stack = Ints(), Ints()
        next_arc = self.entering.copy()
        for root in range(self.final.size):
            if self.final.data[root] and component.data[root] == UNSEEN:
                component.data[root] = LIVE
                stack.push(root)
            while stack.size:
                node = stack.data[stack.size - 1]
                arc = next_arc.data[node]
                if arc < 0:
                    order.push(stack.pop())
                    continue
                next_arc.data[node] = self.sibling.data[arc]
                if component.data[self.source.data[arc]] == UNSEEN:
                    component.data[self.source.data[arc]] = LIVE
                    stack.push(self.source.data[arc])
        return order


def graph_of(file: FstFile) -> ListingGraph:
    automaton, texts = file.automaton, file.alphabet.texts
    graph = ListingGraph(
        [
            (upper, lower, texts[upper], texts[lower], file.alphabet.weight(upper, lower))
            for upper, lower in automaton.pairs()
        ]
    )
    for state in range(automaton.state_count):
        graph.add_node(automaton.is_final(state), 0, 0)
    for state in range(automaton.state_count):
        graph.begin_arcs(state)
        for arc in range(automaton.first_arc(state), automaton.first_arc(state + 1)):
            graph.add_arc(state, automaton.labels.get(arc), automaton.targets.get(arc))
    return graph
