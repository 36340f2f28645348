"""The checks on tables and rules that need no dictionary."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from morphc.compiler.tables.check.forms import FormChecker
from morphc.compiler.tables.check.referrals import bind_referrals
from morphc.compiler.tables.features.clauses import (
    ANYTHING,
    Clause,
    Description,
    TooManyAlternativesError,
    all_or_clash,
)
from morphc.compiler.tables.features.declarations import Declarations
from morphc.compiler.tables.features.describer import Describer
from morphc.compiler.tables.features.structures import LEMMA, Unifier
from morphc.compiler.tables.read.catalog import Catalog
from morphc.compiler.tables.read.table import Rule, Table, referrals_of, variable_names
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph.nodes import Variable, parts_of
from morphc.runtime.text.strings import did_you_mean


def as_required(table: Table, declarations: Declarations) -> Description:
    """What the table requires of an entry or a word, and a rule cannot change."""
    required = table.base.required if table.base else table.paradigm
    if required is None or (table.base and table.base.derives):
        return ANYTHING
    return tuple(_without(clause, declarations.citation_features) for clause in required)


def _without(clause: Clause, paths: Collection[str]) -> Clause:
    values = frozenset(held for held in clause.structure.values if held[0] not in paths)
    return clause._replace(structure=clause.structure._replace(values=values))


class Checker:
    """The checker of tables. It takes each after those it names, and completes its rules."""

    def __init__(
        self,
        catalog: Catalog,
        declarations: Declarations,
        describer: Describer,
        lexicons: Collection[str],
        report: Report,
    ) -> None:
        self.forms = FormChecker(catalog, describer, lexicons, report)
        self._catalog = catalog
        self._declarations = declarations
        self._describer = describer
        self._unifier = Unifier(declarations)
        self._lexicons = lexicons
        self._report = report

    def check(self, tables: Mapping[str, Table]) -> None:
        for name, definition in self._catalog.definitions.items():
            if name in self._lexicons:
                self._report.error(definition.name.span, f"'{name}' is also the name of a lexicon")
        for description in list(self._describer.named.values()):
            self.forms.check_conditions(description)
        for table in tables.values():
            errors = self._report.error_count
            try:
                self._check_table(table)
            except TooManyAlternativesError as error:
                self._report.error(table.span, error.message(table.name))
                table.features = ()
                table.rules.clear()
            named = [name.text for name in self._catalog.references[table.name]]
            table.sound &= self._report.error_count == errors and all(
                name in self._lexicons
                or name in self._catalog.structures
                or (name in tables and all(member.sound for member in tables[name].with_heirs()))
                for name in named
            )

    def _check_table(self, table: Table) -> None:
        required = (table.base.required if table.base else table.paradigm) or ANYTHING
        usable = table.paradigm != () and bool(table.features)
        usable &= self.forms.check_conditions([*required, *table.features])
        bound = _bound_by(required)
        if table.base:
            usable &= bool(table.base.required) and self.forms.check_name(table.base.name)
            for pattern in table.base.patterns:
                usable &= self.forms.check_pattern(pattern)
                bound |= variable_names(pattern)
        fixed = as_required(table, self._declarations)
        _, clash = all_or_clash(self._unifier, table.features, fixed)
        if clash:
            assert clash.left
            self._report.error(
                clash.left.origin or table.span,
                f"the features of {table.name} can never apply: {clash}",
            )
        if clash or not usable:
            table.features, table.sound = (), False
        shared = tuple(variable for clause in fixed for variable in clause.variables)
        features = table.features
        if shared:
            features, _ = all_or_clash(self._unifier, (Clause(variables=shared),), features)
        for name, inherited in table.rules.items():
            rule = table.with_own_variables(inherited)
            adds = self._check_rule(table, rule, features, fixed)
            if not self.forms.check_form(table, rule) or not self.forms.check_conditions(adds):
                adds = ()
            if adds and not self._check_variables(table, rule, bound, adds):
                adds = ()
            table.sound &= bool(rule.written)
            table.rules[name] = Rule(rule.name, rule.span, rule.form, rule.written, adds)
        bind_referrals(table, self._report)

    def _check_rule(
        self, table: Table, rule: Rule, features: Description, fixed: Description
    ) -> Description:
        adds, clash = all_or_clash(self._unifier, rule.written, features)
        inherited = not rule.is_written_in(table)
        # An heir may well be for entries that some of its parent's rules skip.
        if not clash and not inherited and _may_clash(adds, fixed):
            _, clash = all_or_clash(self._unifier, adds, fixed)
        if not clash:
            return adds
        if not inherited or (table.parent and table.parent.features is not table.features):
            own = "which inherits it" if inherited else "its own table"
            self._report.error(
                table.span if inherited else rule.span,
                f"the rule {rule.name} can never apply in {table.name}, {own}: {clash}",
            )
        return ()

    def _check_variables(
        self, table: Table, rule: Rule, of_table: set[str], adds: Description
    ) -> bool:
        used = {part.name for part in parts_of(rule.form) if type(part) is Variable}
        of_rule = _bound_by(adds)
        if unclear := table.unclear and table.unclear.keys() & used - of_rule:
            name = min(unclear)
            if table.parents[1:] or rule.is_written_in(table):
                self._report.error(
                    rule.span if rule.is_written_in(table) else table.span,
                    f"{table.unclear[name]} both bind ${name}, which {rule.name} uses; bind it "
                    f"again in {table.name}, or use another variable",
                )
            return False
        if not used <= (bound := of_table | of_rule):
            self._report_unbound(rule, bound, adds)
            return False
        if table.base and used.isdisjoint(of_table) and not referrals_of(rule.form):
            self._report.error(
                rule.span, f"{rule.name} must use a variable of its base, {table.base.name.text}"
            )
            return False
        return True

    def _report_unbound(self, rule: Rule, bound: set[str], adds: Description) -> None:
        for variable in parts_of(rule.form):
            if type(variable) is not Variable or variable.name in bound:
                continue
            name = f"${variable.name}"
            hint = did_you_mean(name, [f"${other}" for other in sorted(bound)])
            shares = (p for c in adds for p, other in c.variables if other.name == variable.name)
            example = f"[{next(shares, LEMMA)}: <{name}>]"
            self._report.error(
                variable.span,
                f"{name} is not bound by the rule's structure, its table's paradigm or its base"
                + (hint or f"; a pattern binds it, as in {example}"),
            )


def _bound_by(description: Description) -> set[str]:
    """The variables that the patterns of every alternative bind."""
    if not description[0].conditions:
        return set()
    bound = [
        {name for condition in clause.conditions for name in variable_names(condition.pattern)}
        for clause in description
    ]
    return set.intersection(*bound)


def _may_clash(left: Description, right: Description) -> bool:
    """A quick first look: most rules say nothing of what their paradigm does."""
    if not left or not right or left[0].structure.links or left[0].variables:
        return True
    return bool(right[0].structure.links) or not left[0].origins.keys().isdisjoint(right[0].origins)
