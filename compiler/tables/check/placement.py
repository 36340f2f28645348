"""The checks on parts of a form that make sense only in some places."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

from morphc.compiler.tables.check.survey import Survey
from morphc.compiler.tables.features.structures import LEMMA
from morphc.compiler.tables.read.table import Rule, Table, referrals_of, variables_of
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span
from morphc.runtime.search.traversal import reachable


class InnerWordChecker:
    """The check that `{…}` comes before the stem of its word, and `^` after one in its own form."""

    def __init__(self, tables: Mapping[str, Table], survey: Survey) -> None:
        self._tables = tables
        self._survey = survey
        self._faults: dict[Span, str] = {}
        self._check_named = cache(self._check_table)

    def check(self, report: Report) -> None:
        for table in self._tables.values():
            self._check_named(table, False)
        for span, message in self._faults.items():
            report.error(span, message)

    def _check_table(self, table: Table, follows_stem: bool) -> None:
        if self._survey.of_table(table).has_inner_word:
            for rule in (rule for each in table.with_heirs() for rule in each.rules.values()):
                self._walk(rule.form, follows_stem, False)
            if table.base and table.base.name.text in self._tables:
                self._check_named(self._tables[table.base.name.text], follows_stem)

    def _walk(self, node: nodes.Node, outer: bool, own: bool) -> tuple[bool, bool]:
        """Whether a stem may have come before this form, and in it, once the node has passed."""
        match node:
            case nodes.Boundary():
                return False, False
            case nodes.Variable():
                return outer, True
            case nodes.Incorporation(body):
                if outer or own:
                    message = "an incorporated word goes before the stem; after it, join with '#'"
                    self._faults[node.span] = message
                elif not self._is_word(body):
                    self._faults[node.span] = f"{body.span.text} has no stem to incorporate"
                return outer, own
            case nodes.DerivationBoundary() if not own:
                message = "'^' must follow a stem in the same form, as in <Root (^ Suffix)*>"
                self._faults[node.span] = message
            case nodes.Name() | nodes.Extension():
                name = node if isinstance(node, nodes.Name) else node.name
                if name.text in self._tables:
                    self._check_named(self._tables[name.text], outer or own)
                if self._survey.of_form(node).has_boundary:  # it may end in a `#`
                    return False, own or not self._ends_open(name)
                return outer, own or self._is_word(node)
            case nodes.Choice(options):
                outers, owns = zip(*[self._walk(each, outer, own) for each in options], strict=True)
                return any(outers), any(owns)
            case nodes.Form() | nodes.Series() | nodes.Repeat() | nodes.Mapped():
                for child in nodes.children(node):
                    outer, own = self._walk(child, outer, own)
        return outer, own

    def _ends_open(self, name: nodes.Name) -> bool:
        forms = [rule.form for rule in self._tables[name.text].rules.values()]
        return all(isinstance(nodes.in_series(form)[-1], nodes.Boundary) for form in forms)

    def _is_word(self, node: nodes.Node) -> bool:
        traits = self._survey.of_form(node)
        return traits.has_stem or traits.has_lexicon or LEMMA in traits.paths


def check_borrowed_allomorphs(
    tables: Mapping[str, Table], stems_vary: bool, report: Report
) -> None:
    """A referral beside another variable is a plain string, which has lost its environments."""

    def inside(form: nodes.Node) -> list[nodes.Node]:
        if isinstance(form, nodes.Name | nodes.Extension):
            table = tables.get((form if isinstance(form, nodes.Name) else form.name).text)
            family = table.with_heirs() if table else []
            bases = [each.base.name for each in family if each.base]
            return [*bases, *[rule.form for each in family for rule in each.rules.values()]]
        return list(nodes.parts_of(form))

    def has_allomorphs(table: Table, rule: Rule) -> bool:
        def lenders(one: Rule) -> list[Rule]:
            return [
                table.referred[r.name] for r in referrals_of(one.form) if r.name in table.referred
            ]

        forms: list[nodes.Node] = [table.base.name] if table.base else []
        todo = lenders(rule)
        for lender in todo:
            if lender.form not in forms:
                forms.append(lender.form)
                todo += lenders(lender)
        parts = reachable(forms, inside)
        return bool(table.base and stems_vary) or nodes.Marker in map(type, parts)

    found: dict[Span, str] = {}
    for table in tables.values():
        for rule in table.rules.values() if table.referred else ():
            asks = any(clause.conditions or clause.variables for clause in rule.adds)
            is_string = asks or len(variables_of(rule.form)) > 1
            if referrals_of(rule.form) and is_string and has_allomorphs(table, rule):
                found[rule.span] = (
                    f"{rule.name} borrows a form that has allomorphs, so the referral must be its "
                    "only variable; write the form out instead"
                )
    for span, message in found.items():
        report.error(span, message)
