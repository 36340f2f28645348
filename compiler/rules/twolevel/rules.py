"""A two-level rule file, ready to be applied."""

from __future__ import annotations

import copy
from collections.abc import Collection
from functools import cached_property
from typing import TYPE_CHECKING

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import path, star
from morphc.compiler.automata.operations.substitute import substitute
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.compilation import Compilation
from morphc.compiler.rules.rule_file import Changes, RuleFile
from morphc.compiler.rules.twolevel.apply.automata import compile_automata, merged, packed
from morphc.compiler.rules.twolevel.apply.realizer import Realizer
from morphc.compiler.rules.twolevel.cases import Resolver
from morphc.compiler.rules.twolevel.conflicts import warn_of_conflicts
from morphc.compiler.rules.twolevel.constraints import case_groups
from morphc.compiler.rules.twolevel.pairs import members
from morphc.compiler.rules.twolevel.terms import FIRST_CLASS, Classes
from morphc.grammar.source import SourceFile
from morphc.grammar.twol.nodes import TwoLevelFile
from morphc.grammar.twol.parser import parse_two_level
from morphc.runtime.symbols import EPSILON, IDENTITY

if TYPE_CHECKING:
    from morphc.compiler.rules.twolevel.trace import TwoLevelTracer


def load_two_level(source: SourceFile, compilation: Compilation) -> RuleFile:
    """Read and compile a file. After reporting errors it gives one with no rules."""
    report = compilation.report
    errors = report.error_count
    resolved = Resolver(parse_two_level(source, report), report)
    if report.error_count > errors:
        resolved = Resolver(TwoLevelFile(), report)
    return TwoLevelRules(source, resolved, compilation)


class TwoLevelRules:
    """A two-level rule file as a `RuleFile`, with an automaton for each constraint."""

    def __init__(self, source: SourceFile, resolved: Resolver, compilation: Compilation) -> None:
        self._source = source
        self._resolved = resolved
        self._compilation = compilation
        terms, pairs = resolved.terms, resolved.pairs
        self._realizer = Realizer(pairs, compilation.symbols)
        self._groups = case_groups(resolved.cases, terms, pairs)
        self._automata = compile_automata(self._groups, pairs, compilation)
        warn_of_conflicts(self._groups, terms, pairs, compilation)

    @property
    def names(self) -> Collection[str]:
        return {*self._resolved.definitions, *(case.rule.name for case in self._resolved.cases)}

    @property
    def symbols(self) -> Collection[str]:
        return {self._compilation.symbols.names[symbol] for symbol in self._realizer.named}

    def network(self, name: str | None) -> Network:
        self._compilation.longest_match = self._compilation.only_longest_match = True
        rules = self if name is None else self.only(name)
        if rules is None:
            return self._definition(name or "")
        anything = star(path([(IDENTITY, IDENTITY)]))
        return rules._apply(anything, f"{self._source.path} with no lexicon")

    def apply(self, lexicon: Network) -> Network:
        return self._apply(lexicon, f"the lexicon under {self._source.path}")

    def changes(self) -> list[Changes]:
        edge = self._realizer.edge
        pairs = frozenset(pair for pair in self._realizer.sides if edge not in pair)
        at_edges = {(EPSILON, b) for a, b in self._realizer.sides if a == edge != b}
        return [Changes("", self._source.span(0, 0), pairs | at_edges)]

    def only(self, name: str) -> TwoLevelRules | None:
        terms, pairs = self._resolved.terms, self._resolved.pairs
        cases = [case for case in self._resolved.cases if case.rule.name == name]
        if not cases:
            return None
        part = copy.copy(self)
        part._groups = case_groups(cases, terms, pairs)
        part._automata = compile_automata(part._groups, pairs, self._compilation)
        vars(part).pop("tracer", None)
        return part

    def _apply(self, lexicon: Network, what: str) -> Network:
        """Rules outgrow the limit together; the largest is the likeliest to be worth mending."""
        automata, span = self._automata, None
        if automata:
            rule = max(automata, key=lambda automaton: automaton.network.state_count).rule
            what, span = f'{what} (largest rule: "{rule.name}")', rule.span
        with self._compilation.building(what, span):
            lexicon = minimize(lexicon)
            # The larger the lexicon, the more work on the rules it repays.
            machine = self._realizer.machine(packed(merged(automata), lexicon.state_count))
            return self._realizer.realize(lexicon, machine)

    def _definition(self, name: str) -> Network:
        """The strings of pairs that a definition matches, as a transducer."""
        realizer, term = self._realizer, self._resolved.definitions[name]
        classes = Classes(self._resolved.terms, [term], len(realizer.sides))
        sides = [
            (EPSILON if lexical == realizer.edge else lexical, realizer.surface(pair, lexical))
            for pair, (lexical, _) in enumerate(realizer.sides)
        ]
        with self._compilation.building(f"the definition {name}"):
            made = substitute(
                classes.network(term),
                lambda label, _: [sides[p] for p in members(classes.sets[label - FIRST_CLASS])],
            )
        made.known = realizer.named
        return made

    @cached_property
    def tracer(self) -> TwoLevelTracer:
        from morphc.compiler.rules.twolevel.trace import TwoLevelTracer

        pairs, machine = self._resolved.pairs, self._realizer.machine(self._automata)
        alphabet = next(filter(None, pairs.spans), self._source.span(0, 0))
        return TwoLevelTracer(alphabet, pairs, self._groups, self._realizer, machine)
