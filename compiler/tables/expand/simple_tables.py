"""Expanding the rules of a table that has no base: affixes, expressions, and rules for stems."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from morphc.compiler.tables.check.survey import paths_of
from morphc.compiler.tables.expand.entries.selection import Group, Matches, Selector
from morphc.compiler.tables.expand.expansion import bound_values
from morphc.compiler.tables.expand.form_expander import FormExpander
from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.expand.morphs import BEGINNING, Ends, State, Stems, Words
from morphc.compiler.tables.features.clauses import Clause
from morphc.compiler.tables.features.patterns import Bindings
from morphc.compiler.tables.features.structures import Clash, Structure
from morphc.compiler.tables.features.templates import Template, template_of
from morphc.compiler.tables.read.table import Rule, Table, variable_names
from morphc.grammar.morph import nodes

_MOST_SPELLINGS = 64


def spellings(node: nodes.Node) -> list[list[nodes.Node]]:
    """A form as a few series of parts, with variables brought out from under `|` and `?`."""
    if isinstance(node, nodes.Form) and node.plain:
        return [list(node.plain)]
    found: list[list[nodes.Node]] = []
    if isinstance(node, nodes.Form | nodes.Series):
        found = [[]]
        for part in nodes.children(node):
            found = [old + new for old, new in product(found, spellings(part))]
            if len(found) > _MOST_SPELLINGS:
                return [nodes.in_series(node)]
    elif isinstance(node, nodes.Choice) and variable_names(node):
        found = [series for option in node.options for series in spellings(option)]
    elif isinstance(node, nodes.Repeat) and node.operator == "?" and variable_names(node):
        found = [[], *spellings(node.body)]
    return found or [[node]]


def signature(parts: Sequence[nodes.Node]) -> Hashable:
    """Equal for parts that are sure to have the same words."""
    return template_of(parts) or tuple(parts)


def without_ending(parts: list[nodes.Node]) -> list[nodes.Node]:
    """Without the strings that follow everything else, in which most rules of a table differ."""
    end = len(parts)
    while end and type(parts[end - 1]) is nodes.Text:
        end -= 1
    return parts[:end]


def finish_rule(
    walker: FormExpander, ends: Ends, rule: Rule, clause: Clause, bindings: Bindings
) -> list[tuple[State, int]]:
    """Add a rule's structure, with the values that it takes from patterns."""
    structure: Structure | Clash = walker.expansion.structure(clause)
    for held in bound_values(clause, bindings) if clause.variables else ():
        if isinstance(structure, Structure):
            structure = walker.expansion.unifier.unify(structure, Structure(frozenset([held])))
    return walker.add(ends, rule, structure) if isinstance(structure, Structure) else []


class EntrySource(NamedTuple):
    """The entries that a table takes; or, to explain, some that it lost to another."""

    selector: Selector
    lost: Matches | None = None


class Inflection:
    """The rules of one table that has no base, at work.

    Rules that begin alike share their stems, and add only their endings.
    """

    def __init__(self, walker: FormExpander, source: EntrySource, table: Table) -> None:
        self._walker = walker
        self._source = source
        self._table = table
        self._live = walker.live_in_rules(table)
        self._beginnings: dict[Hashable, Ends] = {}
        self._stem_words = cache(_words_of_groups)

    def apply(self, rule: Rule) -> list[tuple[State, int]]:
        self._walker.rule = rule
        ends = []
        for clause in rule.adds:
            if self._walker.expansion.survey.takes_entries(self._table, rule, clause):
                ends += self.with_entries(rule, clause, self.groups(rule, clause))
            else:
                ends += self._without_entries(rule, clause)
        return ends

    def groups(self, rule: Rule, clause: Clause) -> tuple[Group, ...]:
        selector, lost = self._source
        if lost:
            return selector.grouped(lost, rule, clause, exact=True)
        return selector.groups(self._table, rule, clause, self._walker.context.exact)

    def _without_entries(self, rule: Rule, clause: Clause) -> list[tuple[State, int]]:
        walker = self._walker
        ends = walker.walk(rule.form, BEGINNING, walker.context.live | paths_of([clause]), {})
        if not clause.conditions:
            return finish_rule(walker, ends, rule, clause, {})
        finished = []
        for state, node in ends.items():
            values = dict(state.structure.values)
            ways = walker.expansion.patterns.bind(clause.conditions, values)
            for way in ways:
                finished += finish_rule(walker, {state: node}, rule, clause, way)
            if not ways:
                walker.stop(
                    walker.expansion.mismatch(clause, values, rule.span), ((walker.graph, node),)
                )
        return finished

    def with_entries(
        self, rule: Rule, clause: Clause, groups: tuple[Group, ...]
    ) -> list[tuple[State, int]]:
        walker = self._walker
        finished = []
        for parts in spellings(rule.form) if groups else ():
            first, last = _stem_within(parts)
            template = template_of(parts[first:last])
            if template is None:
                ends = self._one_by_one(parts, first, groups)
            else:
                ends = self._up_to_ending(parts[:first], template, groups, parts[last:])
                ends = walker.series(parts[last:], ends, self._live, {})
            finished += finish_rule(walker, ends, rule, clause, {})
        return finished

    def _up_to_ending(
        self,
        before: list[nodes.Node],
        template: Template,
        groups: tuple[Group, ...],
        after: list[nodes.Node],
    ) -> Ends:
        walker = self._walker
        explaining = walker.expansion.stops is not None  # then each prefix keeps its place
        live = walker.live_before(after, self._live) if walker.defers else self._live
        key = tuple(before) if explaining else signature(before), template, groups, live
        if key not in self._beginnings:
            assert walker.rule
            left = walker.series(before, BEGINNING, live, {})
            infixes = tuple([part for part in template[1:-1] if isinstance(part, str)])
            prefixes = walker.note_prefixes(self, (signature(before), infixes), len(left), "")
            begun = walker.attach(
                left, self._stem_words(template, groups), walker.rule.span, prefixes
            )
            self._beginnings[key] = walker.settle(begun, live)
        return self._beginnings[key]

    def _one_by_one(self, parts: list[nodes.Node], first: int, groups: tuple[Group, ...]) -> Ends:
        """For a form like `<$s+>`, in which no single string is the stem."""
        walker = self._walker
        assert walker.rule
        live = walker.live_before(parts[first:], self._live) if walker.defers else self._live
        ends: list[tuple[State, int]] = []
        for group in groups:
            for entry, bindings in group.members:
                left = walker.series(parts[:first], BEGINNING, live, {})
                words = stem_words([(group.state, Stems([(entry, "")]))])
                begun = walker.attach(left, words, walker.rule.span)
                ends += walker.series(parts[first:], begun, self._live, bindings).items()
        return walker.graph.merge(ends)


def _words_of_groups(template: Template, groups: tuple[Group, ...]) -> Words:
    return stem_words([(group.state, group.stems(template)) for group in groups])


def stem_words(stems: list[tuple[State, Stems]]) -> Words:
    graph = MorphGraph()
    return Words(graph, {state: graph.extend(0, piece) for state, piece in stems})


def _stem_within(parts: list[nodes.Node]) -> tuple[int, int]:
    """From the first variable to the last; or with none, the first string, as in `<'went'>`."""
    places = [
        index
        for index, part in enumerate(parts)
        if isinstance(part, nodes.Variable)
        or (not isinstance(part, nodes.Text) and variable_names(part))
    ]
    if not places:
        places = [index for index, part in enumerate(parts) if template_of([part])][:1]
    return (places[0], places[-1] + 1) if places else (0, 0)
