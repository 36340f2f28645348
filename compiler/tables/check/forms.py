"""The checks on forms and patterns: what may stand in them, and whether their names have words."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from morphc.compiler.tables.features.clauses import ANYTHING, Clause, Description
from morphc.compiler.tables.features.describer import Describer
from morphc.compiler.tables.read.catalog import Catalog
from morphc.compiler.tables.read.table import Rule
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes


class FormChecker:
    """Each check reports what is wrong, and says whether all was sound."""

    def __init__(
        self, catalog: Catalog, describer: Describer, lexicons: Collection[str], report: Report
    ) -> None:
        self.filters: dict[nodes.Extension, Description] = {}  # of each `Name[…]` in a form
        self._catalog = catalog
        self._describer = describer
        self._lexicons = lexicons
        self._report = report
        self._checked: dict[nodes.Node, bool] = {}

    def check_form(self, rule: Rule, alone: bool) -> bool:
        if isinstance(rule.form, nodes.Form) and rule.form.plain:
            return True
        if rule.form not in self._checked:
            # A plain expression may be meant for use in patterns.
            may_be_pattern = alone and rule.written is ANYTHING
            errors = self._report.error_count
            sound = True
            for part in nodes.parts_of(rule.form):
                if self._names_rule(part):
                    message = "a form cannot name one rule of a table; select it, as in Table[Plu]"
                    self._report.error(part.span, message)
                    break
                if isinstance(part, nodes.Variable) and part.limit:
                    self._report.error(part.span, "a variable takes a limit only in a pattern")
                elif isinstance(part, nodes.AnyLetter) and not may_be_pattern:
                    self._report.error(part.span, "'.' stands for any character only in a pattern")
                else:
                    sound &= self._check_part(part)
            self._checked[rule.form] = sound and self._report.error_count == errors
        return self._checked[rule.form]

    def check_conditions(self, clauses: Iterable[Clause]) -> bool:
        patterns = [condition.pattern for clause in clauses for condition in clause.conditions]
        return sum(map(self.check_pattern, patterns)) == len(patterns)

    def check_pattern(self, pattern: nodes.Form) -> bool:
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

    def _names_rule(self, part: nodes.Node) -> bool:
        """Whether a part looks like the end of `Table.rule`, which reads as a name, `.`, a name."""
        if not isinstance(part, nodes.Name) or part.text in self._catalog.definitions:
            return False
        before = part.span.source.text[max(0, part.span.start - 2) : part.span.start]
        return before[:1].isalnum() and before[1:] == "." and part.text not in self._lexicons

    def _check_part(self, part: nodes.Node) -> bool:
        match part:
            case nodes.Name():
                return self.check_name(part)
            case nodes.Extension(name, bracket):
                if name.text in self._lexicons:
                    message = f"'{name.text}' is a lexicon, whose words have no features to test"
                    self._report.error(bracket.span, message)
                wanted = self.filters[part] = self._describer.describe(bracket)
                return self.check_name(name) and bool(wanted) and self.check_conditions(wanted)
            case nodes.Bracket() | nodes.ShortRule():
                self._report.error(
                    part.span,
                    "this cannot be one of several; give it a name, or make a table of them",
                )
                return False
        return True

    def check_name(self, name: nodes.Name) -> bool:
        return self._catalog.check_words(name, self._lexicons)
