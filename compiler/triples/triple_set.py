"""Gathering triples, in any order, into their minimal network."""

from __future__ import annotations

from collections.abc import Iterable

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.optimize.path_set import PathSet
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.triples.encoder import TripleEncoder, tags_of
from morphc.runtime.kernels.ints import Ints

ENDING = -1  # as a lower symbol: the upper one numbers a whole cell of tags


class TripleSet:
    """A set of triples that grows into a minimal network.

    Tags are a third of a path but come in few combinations, so each is one label until the end.

    Past `most_endings` combinations, the rest are spelt out, so that memory stays small.
    """

    def __init__(self, symbols: SymbolDirectory, most_endings: int = 20_000) -> None:
        self.symbols = symbols
        self.most_endings = most_endings
        self.encoder = TripleEncoder(symbols)
        self.paths = PathSet()
        self.ending_of_cell: dict[str, int] = {}
        self.endings: list[list[int]] = []

    def add_all(self, triples: Iterable[tuple[str, str, str]], weight: float = 0) -> None:
        weight_symbol = self.symbols.weight(weight) if weight else 0
        for word, lemma, tags in triples:
            known = self.ending_of_cell.get(tags)
            ending = self._new_ending(tags) if known is None else known
            pairs = self.encoder.encode(word, lemma, tags if ending < 0 else "")
            if weight_symbol:
                pairs.push(weight_symbol)
                pairs.push(weight_symbol)
            if ending >= 0:
                pairs.push(ending)
                pairs.push(ENDING)
            self.paths.add_flat(pairs)

    def _new_ending(self, cell: str) -> int:
        """The cell's number, or -1 if it is to be spelt out."""
        if len(self.endings) >= self.most_endings or "#" in cell or not (tags := tags_of(cell)):
            return -1
        self.endings.append([self.symbols.tag(tag) for tag in tags])
        self.ending_of_cell[cell] = len(self.endings) - 1
        return len(self.endings) - 1

    def finish(self) -> Network:
        folded = self.paths.unsorted()
        builder = NetworkBuilder(folded.final)
        end = builder.add_final()
        first_tag, after_first_tag = Ints(), Ints()
        for tags in self.endings:
            state = end
            for tag in reversed(tags[1:]):
                earlier = builder.add_state()
                builder.add_arc(earlier, tag, 0, state)
                state = earlier
            first_tag.push(tags[0])
            after_first_tag.push(state)
        for state in range(folded.final.size):
            for arc in range(folded.first.data[state], folded.first.data[state + 1]):
                upper, lower = folded.upper.data[arc], folded.lower.data[arc]
                if lower == ENDING:
                    builder.add_arc(state, first_tag.data[upper], 0, after_first_tag.data[upper])
                else:
                    builder.add_arc(state, upper, lower, folded.target.data[arc])
        return minimize(builder.finish())
