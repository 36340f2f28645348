"""What all the walks of one expansion share, and what each must know of its place."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from operator import attrgetter
from typing import NamedTuple

from morphc.compiler.tables.check.survey import Survey, Traits
from morphc.compiler.tables.expand.deferral.beam import Beam
from morphc.compiler.tables.expand.deferral.policy import DeferralPolicy
from morphc.compiler.tables.expand.deferral.tags import TagDeferrer
from morphc.compiler.tables.expand.early_tags import EarlyTags
from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.expand.morphs import State, Words
from morphc.compiler.tables.expand.stops import Stop, TableObstacle, lacking, unmatched
from morphc.compiler.tables.features.clash_masks import ClashMasks
from morphc.compiler.tables.features.clauses import Clause, Description
from morphc.compiler.tables.features.patterns import Bindings, Limit, Patterns
from morphc.compiler.tables.features.structures import Clash, Structure, Unifier, Value
from morphc.compiler.tables.read.table import Table
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span
from morphc.runtime.text.strings import nfc

Paths = frozenset[str]


class Context(NamedTuple):
    """What a definition must know of the place where it is named."""

    live: Paths = frozenset()  # what the rest of the word may add to, or ask about
    left: State | None = None  # what the first member of a compound must unify with
    exact: bool = False  # each entry keeps its whole structure, and none are grouped


class Expansion(NamedTuple):
    """What every walk of one expansion shares."""

    tables: Mapping[str, Table]
    filters: Mapping[nodes.Node, Description]
    lexicons: Collection[str]
    unifier: Unifier
    masks: ClashMasks
    patterns: Patterns
    shared_graph: MorphGraph
    tested: dict[Span, dict[Structure, tuple[list[Bindings], TableObstacle | None]]]  # by filter
    survey: Survey
    early_tags: EarlyTags
    deferral: DeferralPolicy
    deferrer: Callable[[], TagDeferrer]
    words: Callable[[Table, Context], Words]
    limit: Callable[[nodes.Node], Limit]  # the forms of a class
    spelt: Callable[[Words, Traits], Words]  # with any lexicons taken apart into letters
    stops: list[Stop] | None  # a list while explaining
    # By the `id` of a clause, which cannot be hashed. Holding the clause keeps its `id` its own.
    located: dict[int, tuple[Clause, Structure]]
    keeps_rules: bool = False  # for glossing: each rule leaves an edge with what it adds
    beam: Beam | None = None  # while explaining a grammar that defers

    def graph(self) -> MorphGraph:
        """Where to build words. In one graph for all, a form that begins with a name copies
        nothing; but to defer tags, each definition must be seen apart."""
        return MorphGraph() if self.deferral.is_on else self.shared_graph

    def structure(self, clause: Clause) -> Structure:
        if self.stops is None:
            return clause.structure
        if id(clause) not in self.located:
            self.located[id(clause)] = clause, clause.located()
        return self.located[id(clause)][1]

    def test(
        self, values: Mapping[str, Value], loose: tuple[str, ...], wanted: Description, span: Span
    ) -> tuple[list[Bindings], TableObstacle | None]:
        """Every way in which a structure has all that is wanted; and if none, the reason why
        the nearest alternative fails."""
        ways: list[Bindings] = []
        obstacles = []
        for clause in wanted:
            clash = self.unifier.lacks(values, loose, self.structure(clause))
            for path, variable in clause.variables:
                if path not in values:
                    clash = clash or Clash(path, None, Value(variable.span.text, True))
            found = [] if clash else self.patterns.bind(clause.conditions, values)
            ways += [w for w in found if _holds(clause, w, values)] if clause.variables else found
            if not ways and self.stops is not None:
                obstacle = lacking(clash, span) if clash else self.mismatch(clause, values, span)
                tests = self._each_test(values, loose, clause)
                obstacles.append(obstacle._replace(faults=tests.count(False) or 1, met=sum(tests)))
        return ways, min(obstacles, key=attrgetter("faults")) if obstacles and not ways else None

    def _each_test(
        self, values: Mapping[str, Value], loose: tuple[str, ...], clause: Clause
    ) -> list[bool]:
        wanted = [Structure(frozenset([held])) for held in clause.structure.values]
        return [
            *[tag in loose for tag in clause.structure.loose],
            *[not self.unifier.lacks(values, loose, each) for each in wanted],
            *[bool(self.patterns.bind([each], values)) for each in clause.conditions],
        ]

    def mismatch(self, clause: Clause, values: Mapping[str, Value], span: Span) -> TableObstacle:
        for condition in clause.conditions:
            if not self.patterns.bind([condition], values):
                held = values.get(condition.path)
                what = (
                    f"{condition.path} '{held.text}'" if held else f"the missing {condition.path}"
                )
                return unmatched(what, condition.pattern.span)
        return TableObstacle("pattern", "the patterns give a variable two values", span)


def _holds(clause: Clause, bindings: Bindings, values: Mapping[str, Value]) -> bool:
    return all(
        nfc(bindings.get(variable.name, values[path].text)) == values[path].text
        for path, variable in clause.variables
    )


def bound_values(clause: Clause, bindings: Bindings) -> list[tuple[str, Value]]:
    """The strings that a clause takes from patterns, as in `[root: $s]`."""
    return [(p, Value(nfc(bindings[v.name]))) for p, v in clause.variables if v.name in bindings]
