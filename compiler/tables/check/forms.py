"""The checks on forms and patterns: what may stand in them, and whether their names have words."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from morphc.compiler.tables.features.clauses import ANYTHING, Clause, Description
from morphc.compiler.tables.features.describer import Describer
from morphc.compiler.tables.features.templates import template_of
from morphc.compiler.tables.read.catalog import Catalog
from morphc.compiler.tables.read.table import Rule, Table
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span

_ONE_RULE = (
    "a form cannot name one rule of a table; select it, as in Table[Plu], or in an heir of the "
    "table write @Table.rule"
)


def only_in_patterns(letter: nodes.AnyLetter) -> str:
    other = "other " if letter.excluded else ""
    return f"'{letter.span.text}' stands for any {other}character only in a pattern"


class FormChecker:
    """The checker of forms and patterns. Each check reports faults, and says if there were none."""

    def __init__(
        self, catalog: Catalog, describer: Describer, lexicons: Collection[str], report: Report
    ) -> None:
        self.filters: dict[nodes.Node, Description] = {}  # of each `Name[…]` or `^[…]` in a form
        self.doubtful: dict[Span, str] = {}  # what to say of a tag if no word has it
        self.nestings: list[nodes.Nesting] = []
        self._catalog = catalog
        self._describer = describer
        self._lexicons = lexicons
        self._report = report
        self._checked: dict[nodes.Node, bool] = {}

    def check_form(self, table: Table, rule: Rule) -> bool:
        if isinstance(rule.form, nodes.Form) and rule.form.plain:
            return True
        if rule.form not in self._checked:
            # A plain expression may be meant for use in patterns.
            may_be_pattern = "" in table.rules and rule.written is ANYTHING
            errors = self._report.error_count
            sound = True
            for part in nodes.parts_of(rule.form):
                if self._names_rule(part):
                    self._report.error(part.span, _ONE_RULE)
                    break
                if fault := self._fault_in_form(part, table, may_be_pattern):
                    self._report.error(part.span, fault)
                else:
                    sound &= self._check_part(part)
            self._checked[rule.form] = sound and self._report.error_count == errors
        return self._checked[rule.form]

    def _fault_in_form(self, part: nodes.Node, table: Table, may_be_pattern: bool) -> str:
        match part:
            case nodes.Variable(_, limit) if limit:
                return "a variable takes a limit only in a pattern"
            case nodes.AnyLetter() if not may_be_pattern:
                return only_in_patterns(part)
            case nodes.Name(name) if name in self._catalog.maps and not may_be_pattern:
                return f"a map is applied to what follows it at once, as in {name}($v)"
            case nodes.Name(name) if name in table.rules and not self._is_defined(name):
                return f"'{name}' is a rule of this table; for its form, write @{name}"
            case nodes.Mapped() if template_of([part]) is None:
                return "a map takes only strings, variables and referrals, side by side"
        return ""

    def _is_defined(self, name: str) -> bool:
        return name in self._catalog.definitions or name in self._lexicons

    def check_conditions(self, clauses: Iterable[Clause]) -> bool:
        sound = True
        for clause in clauses:
            for condition in clause.conditions:
                sound &= self.check_pattern(condition.pattern)
        return sound

    def check_pattern(self, pattern: nodes.Form) -> bool:
        if pattern not in self._checked:
            errors = self._report.error_count
            sound = True
            for outer in nodes.in_series(pattern):
                for part in nodes.parts_of(outer):
                    if isinstance(part, nodes.Referral | nodes.Mapped):
                        message = f"{part.span.text} spells letters, so it cannot be in a pattern"
                        self._report.error(part.span, message)
                        break
                    if isinstance(part, nodes.Variable) and part is not outer:
                        self._report.error(
                            part.span,
                            f"a pattern cannot have ${part.name} under '|', '?', '*' or '+', "
                            "or in another variable's limit",
                        )
                    elif isinstance(part, nodes.Boundary):
                        self._report.error(part.span, "'#' has no letters for a pattern to match")
                    elif isinstance(part, nodes.Incorporation | nodes.DerivationBoundary):
                        self._report.error(part.span, f"{part.span.text} cannot be in a pattern")
                    elif isinstance(part, nodes.Marker):
                        message = "an environment chooses among forms, so it cannot be in a pattern"
                        self._report.error(part.span, message)
                        break
                    sound &= self._check_part(part)
            self._checked[pattern] = sound and self._report.error_count == errors
        return self._checked[pattern]

    def _names_rule(self, part: nodes.Node) -> bool:
        """Whether a part looks like the end of `Table.rule`, which reads as a name, `.`, a name."""
        if not isinstance(part, nodes.Name) or self._is_defined(part.text):
            return False
        before = part.span.source.text[max(0, part.span.start - 2) : part.span.start]
        return before[:1].isalnum() and before[1:] == "."

    def _check_part(self, part: nodes.Node) -> bool:
        match part:
            case nodes.Name():
                return self.check_name(part)
            case nodes.Extension(name, bracket):
                if name.text in self._lexicons:
                    message = f"'{name.text}' is a lexicon, whose words have no features to test"
                    self._report.error(bracket.span, message)
                if self._is_meant_as_heir(part):
                    return False
                wanted = self.filters[part] = self._describer.describe(bracket)
                return self.check_name(name) and bool(wanted) and self.check_conditions(wanted)
            case nodes.DerivationBoundary(bracket) if bracket:
                wanted = self.filters[part] = self._describer.describe(bracket)
                return bool(wanted) and self.check_conditions(wanted)
            case nodes.Negation():
                self._report.error(part.span, f"a value goes in brackets: [{part.span.text}]")
                return False
            case nodes.Map():
                self._check_map(part)
            case nodes.Nesting(feature):
                self.nestings.append(part)
                return self._describer.declarations.check_feature(feature)
            case nodes.Bracket() | nodes.ShortRule():
                self._report.error(
                    part.span,
                    "this cannot be one of several; give it a name, or make a table of them",
                )
                return False
        return True

    def _is_meant_as_heir(self, part: nodes.Extension) -> bool:
        """`A[B]` for two tables. With no declarations it is sound, as `B` may be a tag."""
        declarations, tables = self._describer.declarations, self._catalog.definitions
        for item in part.bracket.items:
            other = item.value.text if isinstance(item.value, nodes.Name) and not item.name else ""
            if other in tables and other not in (
                *self._catalog.structures,
                *declarations.features_of,
            ):
                both = f"{part.name.text} & {other}"
                message = f"'{other}' is a table, not a value; an heir of both is written {both}"
                if declarations.values:
                    self._report.error(item.value.span, message)
                    return True
                self.doubtful[item.value.span] = message
        return False

    def _check_map(self, written: nodes.Map) -> None:
        first: dict[str, nodes.Text] = {}
        for key, _ in written.pairs:
            if not key.text:
                self._report.error(key.span, "a key of a map cannot be empty")
            elif first.setdefault(key.text, key) is not key:
                where = first[key.text].span
                self._report.error(key.span, f"this map already has {key.span.text}, at {where}")

    def check_name(self, name: nodes.Name) -> bool:
        return self._catalog.check_words(name, self._lexicons)
