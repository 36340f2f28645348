"""Warnings about what a sound grammar does by accident: a lemma that is cut in two ways, and an
optional affix that is in no word."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from functools import cache

from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.compiler.tables.expand.entries.selection import Group
from morphc.compiler.tables.expand.expander import Expander
from morphc.compiler.tables.expand.simple_tables import spellings, without_ending
from morphc.compiler.tables.features.clauses import Clause, Condition
from morphc.compiler.tables.features.patterns import Bindings
from morphc.compiler.tables.features.templates import filled, template_of
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.read.table import Rule, Table, referrals_of
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span
from morphc.runtime.text.strings import nfc


def warn_of_double_cuts(expander: Expander) -> None:
    """Once for each pattern that matches a string in two ways from which a rule makes two forms."""
    grammar = expander.grammar
    matched_twice = cache(_matched_twice)
    found: dict[Span, str] = {}
    for table in grammar.tables.values():
        for rule, clause in _ranging_over_entries(expander, table):
            groups = expander.selector.groups(table, rule, clause, False)
            required = [each for wanted in table.paradigm or () for each in wanted.conditions]
            for entry, ways in matched_twice(groups):
                if forms := _two_forms(rule, ways):
                    for condition in _ambiguous(expander, [*required, *clause.conditions], entry):
                        found.setdefault(
                            condition.pattern.span,
                            f"this pattern cuts '{entry.values[condition.path].letters}' in two "
                            f"ways, so {rule.name} gives both {forms[0]} and {forms[1]}",
                        )
                    break
    grammar.compilation.report.warnings("patterns cut a lemma in two ways", [*found.items()])


def _ranging_over_entries(expander: Expander, table: Table) -> Iterator[tuple[Rule, Clause]]:
    """Of the rules that ask nothing of their own, one stands for all that spell a stem alike."""
    stems = set()
    for rule in table.rules.values():
        stem = tuple([part.span.text for part in without_ending(nodes.in_series(rule.form))])
        for clause in rule.adds:
            is_new = clause.conditions or stem not in stems
            if is_new and expander.grammar.survey.takes_entries(table, rule, clause):
                stems.add(stem)
                yield rule, clause


def _matched_twice(groups: tuple[Group, ...]) -> list[tuple[Entry, list[Bindings]]]:
    """Two ways that give an entry different structures are for different cells."""
    found = []
    for group in groups:
        if len(dict(group.classes)) < len(group.classes):
            ways: dict[Entry, list[Bindings]] = {}
            for entry, way in group.members:
                ways.setdefault(entry, []).append(way)
            found += [(entry, own) for entry, own in ways.items() if len(own) > 1]
    return found


def _two_forms(rule: Rule, ways: list[Bindings]) -> list[str]:
    """With `…` for the parts that are not just letters."""
    for parts in spellings(rule.form):
        parts = [part for part in parts if not isinstance(part, nodes.Marker)]
        templates = [None if referrals_of(part) else template_of([part]) for part in parts]
        forms = {
            nfc("".join([filled(each, way) if each else "…" for each in templates])) for way in ways
        }
        if len(forms) > 1:
            return sorted(forms)
    return []


def _ambiguous(expander: Expander, conditions: list[Condition], entry: Entry) -> list[Condition]:
    """A pattern of free variables alone is meant to cut anywhere."""
    patterns = expander.expansion.patterns
    return [
        condition
        for condition in conditions
        if len({tuple(way.values()) for way in patterns.bind([condition], entry.values)}) > 1
        and not all(segment.free for segment in patterns.compiled(condition.pattern).segments)
    ][-1:]


def unused_affixes(grammar: CheckedGrammar, spelt: Collection[Span]) -> list[tuple[Span, str]]:
    """The optional affixes of which no string is among those `spelt` in some word."""
    tables = grammar.tables

    @cache
    def strings_of(name: str) -> frozenset[Span]:
        rules = [rule for table in tables[name].with_heirs() for rule in table.rules.values()]
        return frozenset().union(*map(strings_in, rules))

    def strings_in(rule: Rule) -> set[Span]:
        parts = nodes.parts_of(rule.form)
        own = {part.span for part in parts if isinstance(part, nodes.Text) and part.text}
        names = [part.text for part in parts if isinstance(part, nodes.Name)]
        return own or set().union(*[strings_of(name) for name in names if name in tables])

    found: dict[Span, str] = {}
    for name in _optional_names(tables.values()):
        table = tables.get(name.text)
        if table is None or table.base or grammar.survey.of_table(table).has_stem:
            continue
        rules = table.rules.values()
        if not strings_of(name.text) or not grammar.survey.of_table(table).paths:
            continue  # what has no structure cannot clash, and may be a class of letters
        reason = "is in no word; its structure clashes with that of every word that it could join"
        if strings_of(name.text).isdisjoint(spelt):
            found.setdefault(name.span, f"{name.text} {reason}")
            continue
        for rule in rules:
            if (strings := strings_in(rule)) and strings.isdisjoint(spelt):
                found.setdefault(rule.span, f"{rule.name} {reason}")
    return list(found.items())


def _optional_names(tables: Iterable[Table]) -> Iterator[nodes.Name]:
    forms = dict.fromkeys(rule.form for table in tables for rule in table.rules.values())
    for form in forms:
        for part in nodes.parts_of(form):
            if isinstance(part, nodes.Repeat) and part.operator != "+":
                yield from (each for each in nodes.parts_of(part) if isinstance(each, nodes.Name))
