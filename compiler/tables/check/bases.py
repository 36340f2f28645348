"""Whether a composed rule could have a word, whatever the dictionary holds."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import reduce

from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.compiler.tables.check.rules import as_required
from morphc.compiler.tables.features.clauses import ANYTHING, Clause, Description, all_or_clash
from morphc.compiler.tables.features.structures import Structure
from morphc.compiler.tables.read.table import Rule, Table
from morphc.grammar.morph import nodes


def check_against_base(grammar: CheckedGrammar, table: Table, rule: Rule) -> None:
    """It is an error if no dictionary could give a composed rule a word."""
    base = table.base and grammar.tables.get(table.base.name.text)
    if not table.base or not base or not all(member.sound for member in base.with_heirs()):
        return
    wanted = table.base.required
    if not table.base.derives:
        wanted, _ = all_or_clash(
            grammar.unifier, rule.adds, as_required(table, grammar.declarations)
        )
    paths = {path for clause in wanted for path in clause.paths()}
    _, clash = all_or_clash(
        grammar.unifier, wanted, _GuaranteedValues(grammar, paths).of_table(base)
    )
    if clash:
        grammar.compilation.report.error(
            rule.span,
            f"the rule {rule.name} can never apply, as it clashes with every rule of its base, "
            f"{base.name}: {clash}",
        )


class _GuaranteedValues:
    """The values at some paths that a definition's words have, whatever the dictionary holds."""

    def __init__(self, grammar: CheckedGrammar, paths: Collection[str]) -> None:
        self._grammar = grammar
        self._paths = paths
        self._known: dict[Table, Description] = {}

    def of_table(self, table: Table) -> Description:
        if table not in self._known:
            found: list[Clause] = []
            for member in table.with_heirs():
                given = [as_required(member, self._grammar.declarations)]
                if member.base and not member.base.derives:
                    given.append(self._of_form(member.base.name))
                for rule in member.rules.values():
                    found += self._all_of([*given, self._of_form(rule.form), rule.adds])
            self._known[table] = self._distinct(found)
        return self._known[table]

    def _of_form(self, node: nodes.Node) -> Description:
        match node:
            case nodes.Name(name) if name in self._grammar.tables:
                return self.of_table(self._grammar.tables[name])
            case nodes.Extension(name):
                return self._all_of([self._of_form(name), self._grammar.filters[node]])
            case nodes.Form(body) | nodes.Repeat(body, "+"):
                return self._of_form(body)
            case nodes.Choice(options):
                return self._distinct([c for option in options for c in self._of_form(option)])
            case nodes.Series(parts):
                # Only the last member of a compound counts, and the last step of a derivation.
                traits = enumerate(map(self._grammar.survey.of_form, parts))
                last = max([0, *[i for i, t in traits if t.has_boundary or t.has_inner_word]])
                return self._all_of([self._of_form(part) for part in parts[last:]])
        return ANYTHING

    def _all_of(self, descriptions: list[Description]) -> Description:
        unifier = self._grammar.unifier
        return reduce(
            lambda left, right: self._distinct(
                all_or_clash(unifier, left, self._distinct(right))[0]
            ),
            descriptions,
            ANYTHING,
        )

    def _distinct(self, clauses: Iterable[Clause]) -> Description:
        found: dict[Structure, Clause] = {}
        for clause in clauses:
            values = frozenset(held for held in clause.structure.values if held[0] in self._paths)
            found.setdefault(Structure(values), Clause(Structure(values), clause.origins))
        return tuple(found.values())
