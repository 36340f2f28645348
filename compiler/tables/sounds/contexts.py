"""The patterns of environments and sound rules, as networks."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from unicodedata import normalize

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.interleave import ignore
from morphc.compiler.automata.operations.rational import concatenate, optional, plus, star, union
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import alphabet_of
from morphc.compiler.regex.algebra import Algebra, string
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.tables.features.clauses import ANYTHING
from morphc.compiler.tables.features.patterns import Limit
from morphc.compiler.tables.read.table import Table
from morphc.compiler.tables.sounds.markers import MORPH_BOUNDARY
from morphc.grammar.morph import nodes
from morphc.grammar.regex.nodes import EDGE
from morphc.runtime.symbols import EPSILON, IDENTITY

_REPEATS = {"?": optional, "*": star, "+": plus}
_UNNAMED_LETTER = "\n"  # no string holds it
# Stand-ins for the markers of any allomorph, and for those of the one that is looked at.
_STAND_INS = ("@C.any.opening@", "@C.any.closing@", "@C.this.opening@", "@C.this.closing@")


class Contexts:
    """The networks of patterns. A pattern's "any letter" is never an edge, boundary or marker."""

    def __init__(
        self,
        tables: Mapping[str, Table],
        limit_of: Callable[[nodes.Node], Limit],
        symbols: SymbolDirectory,
        decomposed: bool,
    ) -> None:
        self.symbols = symbols
        self.decomposed = decomposed
        self.boundary = symbols.number(MORPH_BOUNDARY)
        self.stand_ins = [symbols.number(name) for name in _STAND_INS]
        sealed = frozenset([symbols.number(EDGE), self.boundary, *self.stand_ins])
        self.algebra = Algebra(symbols, sealed)
        self._tables = tables
        self._limit_of = limit_of
        self.network = cache(lambda node: minimize(self._network(node)))

    def spelt(self, text: str) -> Network:
        return string(self.symbols.letters(normalize("NFD", text) if self.decomposed else text))

    def sides(self, environment: nodes.Environment, sees_boundaries: bool) -> list[Network]:
        """The left and the right. If boundaries are seen, more may stand anywhere in either."""
        sides = [
            self.network(s) if s else string([]) for s in (environment.left, environment.right)
        ]
        if sees_boundaries:
            return [minimize(ignore(side, string([self.boundary]))) for side in sides]
        return sides

    def any_of(self, *symbols: int) -> Network:
        """One letter, or one of some symbols that are no letters."""
        return union([self.algebra.any, *[string([symbol]) for symbol in symbols]])

    def tidying(self, merges: bool) -> Network:
        """Drops the boundaries at the edges of a word, and perhaps all but the first of a run."""
        builder, boundary = NetworkBuilder(), self.boundary
        start, after_letter, ending = 0, builder.add_final(), builder.add_final()
        between = builder.add_state()
        builder.set_final(start)
        for state in (start, after_letter, between):
            builder.add_arc(state, IDENTITY, IDENTITY, after_letter)
        for source, target in ((start, start), (after_letter, ending), (ending, ending)):
            builder.add_arc(source, boundary, EPSILON, target)
        builder.add_arc(after_letter, boundary, boundary, between)
        builder.add_arc(between, boundary, EPSILON if merges else boundary, between)
        return builder.finish(frozenset([boundary]))

    def _network(self, node: nodes.Node) -> Network:
        match node:
            case nodes.Text(text):
                return self.spelt(text)
            case nodes.Boundary():
                return string([self.algebra.edge])
            case nodes.MorphBoundary():
                return string([self.boundary])
            case nodes.Marker():
                return string([])
            case nodes.AnyLetter(_, None):
                return self.algebra.any
            case nodes.AnyLetter(_, excluded) if excluded:
                return self.algebra.other_symbol(self.network(excluded))
            case nodes.Form() | nodes.Series():
                return concatenate([*map(self.network, nodes.children(node))])
            case nodes.Choice(options):
                return union([*map(self.network, options)])
            case nodes.Repeat(body, operator):
                return _REPEATS[operator](self.network(body))
            case nodes.Name(name) if form := self._class(name):
                return self.network(form)
        return self._of_limit(self._limit_of(node))

    def _class(self, name: str) -> nodes.Node | None:
        """The form of a definition that is only letters, edges and other such definitions."""
        rule = self._tables[name].rules.get("") if name in self._tables else None
        if rule is None or rule.written is not ANYTHING:
            return None
        for part in nodes.parts_of(rule.form):
            is_word = isinstance(part, nodes.Name) and not self._class(part.text)
            if is_word or isinstance(part, nodes.Extension | nodes.Nesting):
                return None
        return rule.form

    def _of_limit(self, limit: Limit) -> Network:
        labels = {letter: self.symbols.number(letter) for letter in sorted(limit.letters)}
        builder, states, todo = NetworkBuilder(), {0: 0}, [0]
        for state in todo:
            if limit.final[state]:
                builder.set_final(states[state])
            for letter, label in [*labels.items(), (_UNNAMED_LETTER, IDENTITY)]:
                if (target := limit.step(state, letter)) >= 0:
                    if target not in states:
                        states[target] = builder.add_state()
                        todo.append(target)
                    builder.add_arc(states[state], label, label, states[target])
        return builder.finish(self.algebra.sealed.union(labels.values()))


def accepts(language: Network, symbols: Sequence[int]) -> bool:
    """Whether a minimal language has a string."""
    known, state = alphabet_of(language), 0
    for symbol in symbols:
        label = symbol if symbol in known else IDENTITY
        state = next((target for upper, _, target in language.arcs(state) if upper == label), -1)
        if state < 0:
            return False
    return bool(language.final[state])
