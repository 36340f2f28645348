"""Following the arcs of a network: a regex entry, the tables' words, a word list, a transducer."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.relabel import alphabet_of
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.symbols import IDENTITY, UNKNOWN
from morphc.workbench.explain.chart.chart import Batch, Edge, Node, Part, Query
from morphc.workbench.explain.chart.matcher import Pair, Position


class ArcGraph:
    """A network, the part whose edges its arcs are, and what follows its end."""

    def __init__(
        self, network: Network, part: Part, symbols: SymbolDirectory, then: Node | None = None
    ) -> None:
        self.network = network
        self.part = part
        self._symbols = symbols
        self._then = then
        self.start = NetworkNode(self, 0)

    def edges(self, state: int, query: Query, at: Position) -> Iterator[tuple[Edge, Position, int]]:
        if self.network.final[state]:
            yield Edge((), self._then, self.part), at, 0
        moves = query.lead.moves_from(at)
        for upper, lower, target in self.network.arcs(state):
            is_open = upper in (UNKNOWN, IDENTITY) or lower == UNKNOWN
            for pair in self._spelt_out(upper, lower, query) if is_open else [(upper, lower)]:
                for after, cost in moves[pair[query.side]].items():
                    yield Edge((pair,), NetworkNode(self, target), self.part), after, cost

    def _spelt_out(self, upper: int, lower: int, query: Query) -> Sequence[Pair]:
        """An arc for any symbol, as arcs for those that the texts have."""
        strange = [s for s in query.lead.symbols + query.other.symbols if s not in self._known]
        strange = list(dict.fromkeys(strange))
        if upper == IDENTITY:
            return [(symbol, symbol) for symbol in strange]
        # A side that may be anything shows a question mark.
        choices = [strange or [self._symbols.number("?")]] * 2
        if query.other.text is None:
            choices[1 - query.side] = [self._symbols.number("?")]
        uppers = choices[0] if upper == UNKNOWN else [upper]
        lowers = choices[1] if lower == UNKNOWN else [lower]
        return [(above, below) for above in uppers for below in lowers if above != below]

    @cached_property
    def _known(self) -> frozenset[int]:
        return alphabet_of(self.network)


class NetworkNode(NamedTuple):
    """A state of a network, as a node of a chart."""

    graph: ArcGraph
    state: int

    def edges(self, query: Query, at: Position) -> Iterator[Batch]:
        yield list(self.graph.edges(self.state, query, at))
