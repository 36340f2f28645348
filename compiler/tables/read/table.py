"""Checked definitions. A rule or an expression is a table of one rule, so all expand alike."""

from __future__ import annotations

from functools import cached_property, lru_cache
from typing import NamedTuple

from morphc.compiler.tables.features.clauses import ANYTHING, Description
from morphc.compiler.tables.read.renaming import renamed, renamed_in
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span
from morphc.runtime.search.traversal import reachable

_FORMS_REMEMBERED = 1024  # every heir asks again about those that it inherits


class Rule(NamedTuple):
    """A form with the structure that it adds."""

    name: str  # as `--start` takes it, after the table in which the rule is written
    span: Span
    form: nodes.Node
    written: Description  # its own structure
    adds: Description = ()  # that, with the features of the table that has or inherits the rule
    gloss: str = ""  # of the affix that it spells
    is_clitic: bool = False

    def is_written_in(self, table: Table) -> bool:
        return self.name.partition(".")[0] == table.name


class Base(NamedTuple):
    """What a composed table inflects."""

    name: nodes.Name
    derives: bool
    patterns: tuple[nodes.Form, ...]  # the eldest table's first
    required: Description


class Table:
    """A definition that has words: its rules and what they apply to, with all that it inherits."""

    def __init__(self, name: nodes.Name) -> None:
        self.name = name.text
        self.span = name.span
        self.paradigm: Description | None = None
        self.features: Description = ANYTHING
        self.own_features: Description = ANYTHING  # as it writes them
        self.base: Base | None = None
        self.rules: dict[str, Rule] = {}  # a rule or an expression on its own is under ""
        self.removed: dict[str, Span] = {}  # the parent's rules, and where each says `none`
        self.parents: list[Table] = []
        # Variables that two parents bind: who they are, and the new names in each table's rules.
        self.unclear: dict[str, str] = {}
        self.aliases: dict[str, dict[str, str]] = {}
        self.referred: dict[str, Rule] = {}  # by the name of each referral, with its `@`
        self.heirs: list[Table] = []  # in the order defined
        self.sound = True  # False after an error, which is reason enough for missing words

    @property
    def parent(self) -> Table | None:
        return self.parents[0] if self.parents else None

    def binders(self) -> dict[nodes.Node, str]:
        """The patterns and variables of its paradigm or base, eldest first, each with its path."""
        found: dict[nodes.Node, str] = dict.fromkeys(self.base.patterns if self.base else (), "")
        for clause in self.base.required if self.base else self.paradigm or ():
            found.update((each.pattern, each.path) for each in clause.conditions)
            found.update((variable, path) for path, variable in clause.variables)
        return found

    def with_own_variables(self, rule: Rule) -> Rule:
        names = self.aliases.get(rule.name.partition(".")[0])
        if not names:
            return rule
        written, adds = renamed_in(rule.written, names), renamed_in(rule.adds, names)
        return Rule(rule.name, rule.span, renamed(rule.form, names), written, adds)

    def with_heirs(self) -> list[Table]:
        return list(reachable([self], lambda table: table.heirs)) if self.heirs else [self]

    def lineage(self) -> list[Table]:
        """The table's ancestors, each after its own, and then itself."""
        found = [self]
        while len(found[-1].parents) == 1:
            found.append(found[-1].parents[0])
        return found[-1]._ancestors + found[::-1]

    @cached_property
    def _ancestors(self) -> list[Table]:
        return list(dict.fromkeys([each for parent in self.parents for each in parent.lineage()]))

    @property
    def eldest(self) -> Table:
        return self.lineage()[0]


@lru_cache(_FORMS_REMEMBERED)
def variables_of(form: nodes.Node) -> tuple[nodes.Variable, ...]:
    return tuple([part for part in nodes.parts_of(form) if isinstance(part, nodes.Variable)])


@lru_cache(_FORMS_REMEMBERED)
def referrals_of(form: nodes.Node) -> tuple[nodes.Referral, ...]:
    return tuple([part for part in variables_of(form) if type(part) is nodes.Referral])


@lru_cache(_FORMS_REMEMBERED)
def variable_names(form: nodes.Node) -> frozenset[str]:
    return frozenset([variable.name for variable in variables_of(form)])
