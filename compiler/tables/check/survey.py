"""What can be told of a definition or a form without expanding it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from morphc.compiler.tables.features.clauses import Clause, Description
from morphc.compiler.tables.features.structures import Structure
from morphc.compiler.tables.read.table import Rule, Table, variable_names
from morphc.grammar.morph import nodes

# Among paths: shared values or tags with no feature are about, so any path may yet change.
EVERY_PATH = "*"
SHARED_VALUES = "="  # beside it, if shared values are the reason


class Traits(NamedTuple):
    """What the words of a form or a definition may hold, whatever the dictionary."""

    paths: frozenset[str] = frozenset()  # those it may add to a word, or ask about
    has_stem: bool = False
    has_boundary: bool = False
    has_lexicon: bool = False
    has_inner_word: bool = False  # a `{…}` or a `^` closes a structure inside it


class Opening(NamedTuple):
    """How a form bears on the member of a compound that is open to its left."""

    paths: frozenset[str]  # those it may add to that member, or ask about
    closes: bool = False  # each of its words has a `#`, so nothing further right can


_NONE = Traits()


@lru_cache(4096)
def paths_in(structure: Structure) -> frozenset[str]:
    found = frozenset([path for path, _ in structure.values])
    if structure.loose:
        found = found.union([EVERY_PATH], map(loose_path, structure.loose))
    return found | {EVERY_PATH, SHARED_VALUES} if structure.links else found


def loose_path(tag: str) -> str:
    """What stands among paths for a tag with no feature."""
    return "+" + tag


def paths_of(clauses: Iterable[Clause]) -> frozenset[str]:
    found: set[str] = set()
    for clause in clauses:
        found |= paths_in(clause.structure)
        if clause.conditions:
            found.update([condition.path for condition in clause.conditions])
        if clause.variables:
            found.update([EVERY_PATH, SHARED_VALUES])
    return frozenset(found)


def _together(parts: Iterable[Traits]) -> Traits:
    some = {part for part in parts if part is not _NONE}
    if not some:
        return _NONE
    paths, *flags = zip(*some, strict=True)
    return Traits(frozenset().union(*paths), *map(any, flags))


class Survey:
    """The traits of tables (with their heirs) and forms, each worked out once."""

    def __init__(
        self, tables: Mapping[str, Table], filters: Mapping[nodes.Node, Description]
    ) -> None:
        self._tables = tables
        self._filters = filters
        self._of_form: dict[nodes.Node, Traits] = {}
        self._of_rules: dict[Table, Traits] = {}
        self._of_table: dict[Table, Traits] = {}
        self._openings: dict[nodes.Node, Opening] = {}

    def of_table(self, table: Table) -> Traits:
        if table not in self._of_table:
            base = self.of_form(table.base.name) if table.base and table.features else _NONE
            self._of_table[table] = _together([self.of_rules(table), base])
        return self._of_table[table]

    def of_rules(self, table: Table) -> Traits:
        """Of a table's own part in a word, without its base's."""
        if table not in self._of_rules:
            rules = [
                rule for rule in (*table.rules.values(), *table.referred.values()) if rule.adds
            ]
            clauses = [clause for rule in rules for clause in rule.adds]
            has_stem = table.paradigm is not None or any(clause.conditions for clause in clauses)
            own = Traits(
                paths_of([*clauses, *(table.base.required if table.base else ())]), has_stem
            )
            forms = [self.of_form(rule.form) for rule in rules]
            heirs = [self.of_rules(heir) for heir in table.heirs]
            self._of_rules[table] = _together([own, *forms, *heirs])
        return self._of_rules[table]

    def of_form(self, node: nodes.Node) -> Traits:
        if isinstance(node, nodes.Text) or (isinstance(node, nodes.Form) and node.plain):
            return _NONE
        if node not in self._of_form:
            self._of_form[node] = self._work_out(node)
        return self._of_form[node]

    def opening(self, node: nodes.Node) -> Opening:
        traits = self.of_form(node)
        if not traits.has_boundary:
            return Opening(traits.paths)
        if node not in self._openings:
            self._openings[node] = self._work_out_opening(node) or Opening(traits.paths)
        return self._openings[node]

    def takes_entries(self, table: Table, rule: Rule, clause: Clause) -> bool:
        """Whether a rule ranges over the dictionary, rather than over words or nothing."""
        if table.base or table.paradigm is not None:
            return not table.base
        return bool(clause.conditions) and (
            bool(variable_names(rule.form)) or not self.of_form(rule.form).has_stem
        )

    def _work_out(self, node: nodes.Node) -> Traits:
        match node:
            case nodes.Name(name) if name in self._tables:
                return self.of_table(self._tables[name])
            case nodes.Name():
                return Traits(has_lexicon=True)
            case nodes.Boundary():
                return Traits(has_boundary=True)
            case nodes.AnyLetter():
                return _NONE
            case nodes.Incorporation(body):
                return Traits(has_lexicon=self.of_form(body).has_lexicon, has_inner_word=True)
            case nodes.DerivationBoundary():
                return Traits(paths_of(self._filters.get(node, ())), has_inner_word=True)
            case nodes.Nesting(feature, body):
                inner = self.of_form(body)
                paths = [p if p[0] in "*=+" else f"{feature.text}.{p}" for p in inner.paths]
                return inner._replace(paths=frozenset([feature.text, *paths]))
            case nodes.Extension(name):
                return _together(
                    [self.of_form(name), Traits(paths_of(self._filters.get(node, ())))]
                )
        return _together([self.of_form(child) for child in nodes.children(node)])

    def _work_out_opening(self, node: nodes.Node) -> Opening | None:
        match node:
            case nodes.Boundary():
                return Opening(frozenset(), closes=True)
            case nodes.Form(body):
                return self.opening(body)
            case nodes.Series(parts):
                return _in_turn(map(self.opening, parts))
            case nodes.Choice(options):
                return _any_of([self.opening(option) for option in options])
            case nodes.Repeat(body, operator):
                once = self.opening(body)
                return Opening(once.paths, once.closes and operator == "+")
            case nodes.Name(name):
                table = self._tables[name]
                if not (table.base or table.heirs or table.paradigm is not None):
                    return _any_of([self._opening_of_rule(rule) for rule in table.rules.values()])
        return None

    def _opening_of_rule(self, rule: Rule) -> Opening:
        return _in_turn([self.opening(rule.form), Opening(paths_of(rule.adds))])


def _in_turn(openings: Iterable[Opening]) -> Opening:
    paths: frozenset[str] = frozenset()
    for opening in openings:
        paths |= opening.paths
        if opening.closes:
            return Opening(paths, closes=True)
    return Opening(paths)


def _any_of(openings: list[Opening]) -> Opening:
    paths = frozenset[str]().union(*[opening.paths for opening in openings])
    return Opening(paths, all(opening.closes for opening in openings))
