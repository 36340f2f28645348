"""Where the pairs of a rule file meet the symbols of a compile."""

from __future__ import annotations

from collections.abc import Iterable

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.optimize.minimize import reduce_states
from morphc.compiler.automata.relabel import widen
from morphc.compiler.rules.twolevel.apply.automata import RuleAutomaton
from morphc.compiler.rules.twolevel.apply.compose_intersect import compose_intersect
from morphc.compiler.rules.twolevel.apply.rule_machine import RuleMachine
from morphc.compiler.rules.twolevel.pairs import EDGE, Pairs, members
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import EPSILON, IDENTITY, RESERVED

UNSEEN = -1


class Realizer:
    """Gives lexical symbols their surface symbols, as some automata allow.

    The pairs of one lexical symbol are a group. A symbol that only stands on the surface has an
    empty group, and one that stands in no pair shares that of `IDENTITY`.
    """

    def __init__(self, pairs: Pairs, symbols: SymbolDirectory) -> None:
        self.symbols = symbols
        self.edge = symbols.number(EDGE)
        self.sides = [
            (symbols.number(above), symbols.number(below)) for above, below in pairs.sides
        ]
        listed = sorted({EPSILON, *(symbol for sides in self.sides for symbol in sides)})
        self.named = frozenset(symbol for symbol in listed if symbol >= RESERVED) - {self.edge}
        self._flags = {self.sides[pair][0] for pair in members(pairs.flags)}
        self._group_of = {symbol: group for group, symbol in enumerate(listed)}
        self.groups: list[list[int]] = [[] for _ in listed]
        for pair, (lexical, surface) in enumerate(self.sides):
            if lexical or surface:
                self.groups[self._group_of[lexical]].append(pair)

    def group(self, symbol: int) -> int:
        """A symbol's group, or UNSEEN if the rules see through it. Zero's is the insertions."""
        if symbol != EPSILON and self.symbols.is_silent(symbol) and symbol not in self._flags:
            return UNSEEN
        return self._group_of.get(symbol, self._group_of[IDENTITY])

    def surface(self, pair: int, lexical: int) -> int:
        surface = self.sides[pair][1]
        return {IDENTITY: lexical, self.edge: EPSILON}.get(surface, surface)

    def pair(self, lexical: int, surface: int) -> int | None:
        """The feasible pair with these sides, if there is one."""
        group = self.group(lexical)
        choices = [] if group == UNSEEN else self.groups[group]
        return next((pair for pair in choices if self.surface(pair, lexical) == surface), None)

    def machine(self, automata: Iterable[RuleAutomaton]) -> RuleMachine:
        return RuleMachine([(each.network, each.labels) for each in automata], self.groups)

    def realize(self, lexicon: Network, machine: RuleMachine, above_edge: int = EPSILON) -> Network:
        """The lexicon with its lower side rewritten, and no dead ends."""
        made = compose_intersect(
            self._between_edges(widen(lexicon, self.named), above_edge),
            machine,
            Ints(map(self.group, range(len(self.symbols)))),
            Ints(self.surface(pair, -1) for pair in range(len(self.sides))),
        )
        return reduce_states(made)

    def _between_edges(self, lexicon: Network, above_edge: int) -> Network:
        builder = NetworkBuilder()
        start, end, final = builder.add_state(), builder.add_state(), builder.add_state()
        builder.add_arc(0, above_edge, self.edge, start)
        builder.splice(start, lexicon, end)
        builder.add_arc(end, above_edge, self.edge, final)
        builder.set_final(final)
        return builder.finish(lexicon.known)
