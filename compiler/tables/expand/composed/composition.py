"""Expanding the rules of a composed table over the words of its base."""

from __future__ import annotations

from collections.abc import Hashable

from morphc.compiler.tables.check.survey import paths_in
from morphc.compiler.tables.expand.composed.machines import Captures
from morphc.compiler.tables.expand.composed.plans import Matching, MatchingCache, Plan, keeping_all
from morphc.compiler.tables.expand.composed.shares import BoundEnds, Share
from morphc.compiler.tables.expand.expansion import Paths
from morphc.compiler.tables.expand.form_expander import FormExpander
from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.expand.morphs import BEGINNING, Close, Ends, State, Words
from morphc.compiler.tables.expand.simple_tables import (
    finish_rule,
    signature,
    spellings,
    without_ending,
)
from morphc.compiler.tables.features.cells import is_begun_by
from morphc.compiler.tables.features.clauses import Clause
from morphc.compiler.tables.features.patterns import Bindings, agree
from morphc.compiler.tables.features.structures import LEMMA, Structure, below
from morphc.compiler.tables.read.table import Base, Rule, Table, variable_names
from morphc.grammar.morph import nodes
from morphc.runtime.symbols import DERIVATION


class Composition:
    """The rules of one composed table, at work.

    Rules that take the base apart alike, and put the same before it, share one copy of it.
    """

    def __init__(
        self, walker: FormExpander, table: Table, base: Base, share: Share, cache: MatchingCache
    ) -> None:
        self._cache = cache
        self._walker = walker
        self._base = base
        self._share = share
        self._live = walker.live_in_rules(table)
        self._patterns = tuple(map(walker.expansion.patterns.compiled, base.patterns))
        # A variable that an heir binds again takes the heir's value.
        self._binder = {v: index for index, p in enumerate(self._patterns) for v in p.variables}
        self._known = frozenset([name for _, captures in share.ends for name, _ in captures])
        self._awaits = any(state.awaited for state, _ in share.ends)
        self._matchings: dict[Hashable, Matching[tuple[State, Captures]]] = {}
        self._plans: dict[Hashable, tuple[int, frozenset[str], Plan]] = {}
        self._bases: dict[Hashable, list[tuple[Bindings, Words]]] = {}
        self._beginnings: dict[Hashable, list[tuple[Bindings, Ends]]] = {}

    def apply(self, rule: Rule) -> list[tuple[State, int]]:
        self._walker.rule = rule
        finished = []
        for clause in rule.adds:
            for parts in spellings(rule.form):
                finished += self._apply(rule, clause, parts)
        return finished

    def _apply(
        self, rule: Rule, clause: Clause, parts: list[nodes.Node]
    ) -> list[tuple[State, int]]:
        walker = self._walker
        matching, main, plan = self._planned(clause, without_ending(parts))
        before, after = parts[: plan.first], parts[plan.last :]
        live = walker.live_before(after, self._live) if walker.defers else self._live
        key = (
            matching,
            plan[:3],
            signature(before) if before else (),
            live,
            clause.conditions,
            clause.variables,
            self._base.derives and self._awaits and clause.structure,
        )
        if key not in self._beginnings:
            inner = key[:2] + key[4:]
            if inner not in self._bases or walker.expansion.stops is not None:
                graph, found, _ = matching.run(plan)
                ends = self._with_captures(graph, found, main)
                self._bases[inner] = self._by_bindings(rule, clause, graph, ends)
            self._beginnings[key] = self._begin(rule, before, plan, live, self._bases[inner])
        finished = []
        for bindings, begun in self._beginnings[key]:
            whole = walker.series(after, begun, self._live, bindings)
            finished += finish_rule(walker, whole, rule, clause, bindings)
        return finished

    def _planned(
        self, clause: Clause, parts: list[nodes.Node]
    ) -> tuple[Matching[tuple[State, Captures]], int, Plan]:
        """The pattern whose variables stay in place, its number, and how the parts use it."""
        key = self._patterns, self._known, signature(parts), clause.conditions, clause.variables
        of_all = self._cache.plans
        found = of_all.get(key) or self._plans.get(key)
        if found is None:
            found = self._plan(clause, parts)
            # What is best captured depends on the base. Heirs can share any other plan.
            (self._plans if found[2].captured else of_all)[key] = found
        main, others, plan = found
        return self._matching(main, others), main, plan

    def _plan(self, clause: Clause, parts: list[nodes.Node]) -> tuple[int, frozenset[str], Plan]:
        in_form = set().union(*map(variable_names, parts))
        needed = self._known.union(
            [variable.name for _, variable in clause.variables],
            *[variable_names(condition.pattern) for condition in clause.conditions],
        )
        binders = [self._binder[name] for name in in_form if name in self._binder]
        main = max(binders, default=len(self._patterns) - 1)
        own = {name for name, index in self._binder.items() if index == main}
        others = frozenset((in_form | needed).intersection(self._binder) - own)
        return main, others, self._matching(main, others).plan(parts, own, needed)

    def _matching(self, main: int, others: frozenset[str]) -> Matching[tuple[State, Captures]]:
        """The main pattern at work, once the variables of an ancestor's or heir's are read off."""
        if (main, others) not in self._matchings:
            graph, ends = self._share.graph, self._share.ends
            runners = self._cache.runners
            for index, pattern in enumerate(self._patterns):
                wanted = {name for name in others if self._binder[name] == index}
                if wanted:
                    span = self._base.patterns[index].span
                    matching = Matching(graph, ends, pattern, span, runners)
                    graph, found, _ = matching.run(keeping_all(pattern, wanted))
                    ends = self._with_captures(graph, found, index)
            span = self._base.patterns[main].span
            self._matchings[main, others] = Matching(
                graph, ends, self._patterns[main], span, runners
            )
        return self._matchings[main, others]

    def _with_captures(
        self,
        graph: MorphGraph,
        found: dict[tuple[tuple[State, Captures], Captures], int],
        binder: int,
    ) -> BoundEnds:
        ends = []
        for ((state, known), captures), node in found.items():
            new = {name: text for name, text in captures if self._binder[name] == binder}
            if agree(dict(known), new):
                ends.append(((state, tuple((dict(known) | new).items())), node))
        return graph.merge(ends)

    def _by_bindings(
        self, rule: Rule, clause: Clause, graph: MorphGraph, found: BoundEnds
    ) -> list[tuple[Bindings, Words]]:
        """The base with its variables in place, for each value of the other variables."""
        walker = self._walker
        by_bindings: dict[Captures, list[tuple[State, int]]] = {}
        for (state, captures), node in found.items():
            values = dict(state.structure.values)
            ways = walker.expansion.patterns.bind(clause.conditions, values)
            if not ways:
                walker.stop(walker.expansion.mismatch(clause, values, rule.span), ((graph, node),))
            bound = dict(captures)
            end = self._derived(graph, state, node, clause) if self._base.derives else (state, node)
            for way in ways:
                if agree(bound, way):
                    by_bindings.setdefault(tuple((bound | way).items()), []).append(end)
        return [(dict(key), Words(graph, graph.merge(ends))) for key, ends in by_bindings.items()]

    def _begin(
        self,
        rule: Rule,
        before: list[nodes.Node],
        plan: Plan,
        live: Paths,
        bases: list[tuple[Bindings, Words]],
    ) -> list[tuple[Bindings, Ends]]:
        """The words up to the last variable that is in place."""
        walker, beginnings = self._walker, []
        kind = signature(before), tuple([written for _, written in plan.kept if written])
        for bindings, words in bases:
            needed = live
            if walker.defers and before:
                needed = live.union(*[paths_in(state.structure) for state in words.ends])
            left = walker.series(before, BEGINNING, needed, bindings)
            prefixes = None
            if any(state.has_stem for state in words.ends):
                prefixes = walker.note_prefixes(self, kind, len(left), self._base.name.text)
            beginnings.append((bindings, walker.attach(left, words, rule.span, prefixes)))
        return beginnings

    def _derived(
        self, graph: MorphGraph, state: State, node: int, clause: Clause
    ) -> tuple[State, int]:
        """Close the base's structure. The lemma goes on, and the values that the rule shares."""
        values = dict(state.structure.values)
        carried = dict(below(values, LEMMA, LEMMA))
        for source, variable in (v for each in self._base.required for v in each.variables):
            for target, other in clause.variables:
                if other.name == variable.name:
                    carried.update(below(values, source, target))
        if not self._walker.lends:  # or else the rule that borrows closes it
            node = graph.extend(node, Close(state.structure, DERIVATION, self._base.name.span))
        awaited = [c for c in state.awaited if is_begun_by(c, clause.structure, state.structure)]
        structure = Structure(frozenset(carried.items()))
        return state._replace(structure=structure, awaited=frozenset(awaited)), node
