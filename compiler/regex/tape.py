"""A rule's possible derivations as plain strings, so that conditions on them are languages.

A derivation is written on one tape, between two edges. Each cell holds a symbol that is left
alone, a pair inside a replacement, or a bracket around one. A rule is every derivation, less those
that break a condition.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.boolean import subtract
from morphc.compiler.automata.operations.rational import concatenate, star, union
from morphc.compiler.automata.operations.sides import with_known
from morphc.compiler.automata.operations.substitute import Pair, erase, substitute
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import alphabet_of, widen
from morphc.compiler.regex.algebra import Algebra, string
from morphc.runtime.symbols import IDENTITY, RESERVED, UNKNOWN

UPPER, LOWER = 0, 1
Context = tuple[Network, Network]


def one_of(cells: Iterable[int]) -> Network:
    builder = NetworkBuilder()
    builder.add_final()
    for cell in cells:
        builder.add_arc(0, cell, cell, 1)
    return builder.finish()


def sequence(*parts: Network) -> Network:
    return concatenate(parts)


class Tape:
    """The alphabet in which a rule's derivations are written.

    Numbers the cells. Every bracket and replacement is added before any condition is made.
    """

    def __init__(self, algebra: Algebra, parts: Sequence[Network], open_edge: bool = False) -> None:
        """With `open_edge`, the edge is a symbol like any other, which `?` matches."""
        self._algebra = algebra
        self._open_edge = open_edge
        self._edges = {algebra.edge, algebra.open_edge}
        self._known = algebra.sealed.union(self._edges, *map(alphabet_of, parts))
        self._pairs: dict[int, Pair] = {}
        self._inside: dict[Pair, int] = {}
        named = set().union(*map(algebra.named, parts)) - {*self._edges, *range(RESERVED)}
        self.edge = self._add((algebra.edge, algebra.edge))
        self.outside = [self._add((symbol, symbol)) for symbol in [IDENTITY, *sorted(named)]]

    def _add(self, pair: Pair) -> int:
        cell = RESERVED + len(self._pairs)
        self._pairs[cell] = pair
        return cell

    def add_bracket(self) -> int:
        return self._add((0, 0))

    def add_replacement(self, transducer: Network) -> Network:
        """A transducer's paths, as cells. The edge of a word is not there to be replaced."""

        def cells_for(upper: int, lower: int) -> list[Pair]:
            if upper in self._edges or lower in self._edges:
                return []
            if (upper, lower) not in self._inside:
                self._inside[upper, lower] = self._add((upper, lower))
            return [(self._inside[upper, lower],) * 2]

        return self._cells(minimize(transducer), cells_for)

    @property
    def inside(self) -> list[int]:
        return list(self._inside.values())

    def anything(self) -> Network:
        return star(one_of(self._pairs))

    def bearing(self, side: int) -> list[int]:
        """The cells that have a symbol on one side."""
        return [cell for cell, pair in self._pairs.items() if self._is_symbol(pair[side])]

    def _is_symbol(self, symbol: int) -> bool:
        return symbol != 0 and symbol not in self._algebra.weights

    def spelling(self, language: Network, side: int) -> Network:
        """The stretches of tape that spell a string of the language on one side."""
        cells: dict[int, list[Pair]] = {0: [(0, 0)]}
        if self._open_edge:
            cells[self._algebra.open_edge] = [(self.edge, self.edge)]
        blanks = []
        for cell, pair in self._pairs.items():
            if self._is_symbol(pair[side]):
                symbol = IDENTITY if pair[side] == UNKNOWN else pair[side]
                cells.setdefault(symbol, []).append((cell, cell))
            else:
                blanks.append((cell, cell))
        language = minimize(self._algebra.unweighted(language))
        return self._cells(language, lambda symbol, _: cells.get(symbol, []), blanks)

    def _cells(
        self,
        network: Network,
        cells_for: Callable[[int, int], list[Pair]],
        loops: Sequence[Pair] = (),
    ) -> Network:
        return with_known(substitute(widen(network, self._known), cells_for, loops), frozenset())

    def surroundings(self, context: Context, sides: tuple[int, int]) -> Context:
        """All that may come before a place that is in the context, and all that may come after."""
        before = sequence(self.anything(), self.spelling(context[0], sides[0]))
        after = sequence(self.spelling(context[1], sides[1]), self.anything())
        return minimize(before), minimize(after)

    def words(self, replacements: Sequence[Network]) -> Network:
        """Every derivation, with no condition yet."""
        edge = string([self.edge])
        return minimize(sequence(edge, star(union([one_of(self.outside), *replacements])), edge))

    def misplaced(self, centre: Network, surroundings: Sequence[Context]) -> Network:
        """The derivations in which the centre stands somewhere with none of its surroundings."""
        anything, edge = self.anything(), string([] if self._open_edge else [self.edge])
        pointer = RESERVED + len(self._pairs)  # singles out one occurrence of the centre
        point = string([pointer])
        found = sequence(edge, anything, point, centre, point, anything, edge)
        for before, after in surroundings:
            found = minimize(subtract(found, sequence(before, point, anything, point, after)))
        return erase(found, frozenset([pointer]))

    def transducer(self, derivations: Network) -> Network:
        """What the derivations do, without their brackets and edges."""
        pairs = {**self._pairs, self.edge: (0, 0)}
        known = self._known - {self._algebra.open_edge}
        return with_known(substitute(derivations, lambda cell, _: [pairs[cell]]), known)


def restrict(
    algebra: Algebra, centre: Network, contexts: Sequence[Context], open_edge: bool
) -> Network:
    """`A => L _ R`: the strings in which the centre stands only in one of the contexts."""
    tape = Tape(algebra, [centre, *(side for context in contexts for side in context)], open_edge)
    surroundings = [tape.surroundings(context, (UPPER, UPPER)) for context in contexts]
    misplaced = tape.misplaced(tape.spelling(centre, UPPER), surroundings)
    return tape.transducer(subtract(tape.words([]), misplaced))
