"""What can be told of a definition or a form without expanding it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from morphc.compiler.tables.features.clauses import Clause, Description
from morphc.compiler.tables.features.structures import Structure
from morphc.compiler.tables.read.table import Rule, Table, variable_names
from morphc.grammar.morph import nodes

# Among paths: shared values or tags with no feature are about, so any path may yet change.
EVERY_PATH = "*"


class Traits(NamedTuple):
    paths: frozenset[str] = frozenset()  # those it may add to a word, or ask about
    has_stem: bool = False
    has_boundary: bool = False
    has_lexicon: bool = False


_NONE = Traits()


def paths_in(structure: Structure) -> set[str]:
    found = {path for path, _ in structure.values}
    return found | {EVERY_PATH} if structure.links or structure.loose else found


def paths_of(clauses: Iterable[Clause]) -> frozenset[str]:
    found: set[str] = set()
    for clause in clauses:
        found |= paths_in(clause.structure)
        found.update(condition.path for condition in clause.conditions)
        if clause.variables:
            found.add(EVERY_PATH)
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
        self, tables: Mapping[str, Table], filters: Mapping[nodes.Extension, Description]
    ) -> None:
        self._tables = tables
        self._filters = filters
        self._of_form: dict[nodes.Node, Traits] = {}
        self._of_rules: dict[Table, Traits] = {}
        self._of_table: dict[Table, Traits] = {}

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
            case nodes.Nesting(feature, body):
                inner = self.of_form(body)
                paths = [p if p == EVERY_PATH else f"{feature.text}.{p}" for p in inner.paths]
                return inner._replace(paths=frozenset([feature.text, *paths]))
            case nodes.Extension(name):
                return _together(
                    [self.of_form(name), Traits(paths_of(self._filters.get(node, ())))]
                )
        return _together([self.of_form(child) for child in nodes.children(node)])
