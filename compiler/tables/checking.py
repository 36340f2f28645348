"""The checks on forms, patterns and rules that need no dictionary."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from itertools import product

from morphc.compiler.tables.catalog import Catalog
from morphc.compiler.tables.declarations import Declarations
from morphc.compiler.tables.descriptions import ANYTHING, Clause, Describer, Description, combine
from morphc.compiler.tables.model import Rule, Table, variable_names, variables_of
from morphc.compiler.tables.structures import LEMMA, Clash, Unifier
from morphc.grammar import morph_nodes as nodes
from morphc.grammar.diagnostics import Report, did_you_mean


def all_or_clash(
    unifier: Unifier, left: Description, right: Description
) -> tuple[Description, Clash | None]:
    """Each pair of alternatives that unifies; or if none does, the first reason."""
    if right is ANYTHING:
        return left, None
    found = [combine(unifier, one, other) for one, other in product(left, right)]
    clauses = tuple([clause for clause in found if isinstance(clause, Clause)])
    return clauses, None if clauses else next((c for c in found if isinstance(c, Clash)), None)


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
    """Checks tables, each after those it names, and gives their rules what they add."""

    def __init__(
        self,
        catalog: Catalog,
        declarations: Declarations,
        describer: Describer,
        lexicons: Collection[str],
        report: Report,
    ) -> None:
        self.filters: dict[nodes.Extension, Description] = {}  # of each `Name[…]` in a form
        self._catalog = catalog
        self._declarations = declarations
        self._describer = describer
        self._unifier = Unifier(declarations)
        self._lexicons = lexicons
        self._report = report
        self._checked: dict[nodes.Node, bool] = {}  # forms and patterns, and whether sound

    def check(self, tables: Mapping[str, Table]) -> None:
        for name, definition in self._catalog.definitions.items():
            if name in self._lexicons:
                self._report.error(definition.name.span, f"'{name}' is also the name of a lexicon")
        for description in list(self._describer.named.values()):
            self._check_conditions(description)
        for table in tables.values():
            errors = self._report.error_count
            self._check_table(table)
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
        usable &= self._check_conditions([*required, *table.features])
        bound = _bound_by(required)
        if table.base:
            usable &= bool(table.base.required) and self._check_name(table.base.name)
            for pattern in table.base.patterns:
                usable &= self._check_pattern(pattern)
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
        for name, rule in table.rules.items():
            adds = self._check_rule(table, rule, features, fixed)
            if not self._check_form(rule, alone=not name) or not self._check_conditions(adds):
                adds = ()
            if adds and not self._check_variables(table, rule, bound, adds):
                adds = ()
            table.sound &= bool(rule.written)
            table.rules[name] = Rule(rule.name, rule.span, rule.form, rule.written, adds)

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
        bound = of_table | _bound_by(adds)
        used = variables_of(rule.form)
        unbound = [variable for variable in used if variable.name not in bound]
        for variable in unbound:
            name = f"${variable.name}"
            hint = did_you_mean(name, [f"${other}" for other in sorted(bound)])
            shares = (p for c in adds for p, other in c.variables if other.name == variable.name)
            example = f"[{next(shares, LEMMA)}: <{name}>]"
            self._report.error(
                variable.span,
                f"{name} is not bound by the rule's structure, its table's paradigm or its base"
                f"{hint or f'; a pattern binds it, as in {example}'}",
            )
        if table.base and not unbound and not any(v.name in of_table for v in used):
            self._report.error(
                rule.span, f"{rule.name} must use a variable of its base, {table.base.name.text}"
            )
            return False
        return not unbound

    def _check_form(self, rule: Rule, alone: bool) -> bool:
        if isinstance(rule.form, nodes.Form) and rule.form.plain:
            return True
        if rule.form not in self._checked:
            # A plain expression may be meant for use in patterns.
            may_be_pattern = alone and rule.written is ANYTHING
            errors = self._report.error_count
            sound = True
            for part in nodes.parts_of(rule.form):
                if isinstance(part, nodes.Variable) and part.limit:
                    self._report.error(part.span, "a variable takes a limit only in a pattern")
                elif isinstance(part, nodes.AnyLetter) and not may_be_pattern:
                    self._report.error(part.span, "'.' stands for any character only in a pattern")
                else:
                    sound &= self._check_part(part)
            self._checked[rule.form] = sound and self._report.error_count == errors
        return self._checked[rule.form]

    def _check_conditions(self, clauses: Iterable[Clause]) -> bool:
        patterns = [condition.pattern for clause in clauses for condition in clause.conditions]
        return sum(map(self._check_pattern, patterns)) == len(patterns)

    def _check_pattern(self, pattern: nodes.Form) -> bool:
        if pattern not in self._checked:
            errors = self._report.error_count
            sound = True
            for outer in nodes.in_series(pattern):
                for part in nodes.parts_of(outer):
                    if isinstance(part, nodes.Variable) and part is not outer:
                        self._report.error(
                            part.span,
                            f"a pattern cannot have ${part.name} under '|', '?', '*' or '+', "
                            "or in another variable's limit",
                        )
                    elif isinstance(part, nodes.Boundary):
                        self._report.error(part.span, "'#' has no letters for a pattern to match")
                    sound &= self._check_part(part)
            self._checked[pattern] = sound and self._report.error_count == errors
        return self._checked[pattern]

    def _check_part(self, part: nodes.Node) -> bool:
        match part:
            case nodes.Name():
                return self._check_name(part)
            case nodes.Extension(name, bracket):
                if name.text in self._lexicons:
                    message = f"'{name.text}' is a lexicon, whose words have no features to test"
                    self._report.error(bracket.span, message)
                wanted = self.filters[part] = self._describer.describe(bracket)
                return self._check_name(name) and bool(wanted) and self._check_conditions(wanted)
            case nodes.Bracket() | nodes.ShortRule():
                self._report.error(part.span, "this cannot be one of several; give it a name")
                return False
        return True

    def _check_name(self, name: nodes.Name) -> bool:
        return self._catalog.check_words(name, self._lexicons)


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
