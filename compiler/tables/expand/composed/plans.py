"""How a rule of a composed table gets its variables from the words of its base.

Most variables stay in place: their letters are never listed, only the paths between them change.
One that is repeated or moved must be captured, which takes a path for each of its values.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping
from functools import cached_property
from itertools import pairwise
from typing import Generic, NamedTuple

from morphc.compiler.tables.expand.composed.machines import (
    PatternState,
    Runners,
    repeated_variables,
)
from morphc.compiler.tables.expand.composed.rewrite import Rewritten, is_infinite, rewrite
from morphc.compiler.tables.expand.graph import K, MorphGraph
from morphc.compiler.tables.features.patterns import Pattern
from morphc.compiler.tables.features.templates import StringMap, Template, string_map, template_of
from morphc.compiler.tables.read.table import variable_names
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span


class InfiniteVariableError(Exception):
    """A variable with endless values would have to be captured. Its name is the argument."""


class Plan(NamedTuple):
    """How one rule uses its base's variables: which stay in place, and which are captured."""

    kept: tuple[tuple[int, Template], ...]  # each segment in place, with what is written before it
    captured: frozenset[str]
    maps: tuple[tuple[int, StringMap], ...] = ()  # that segments in place go through
    first: int = 0  # the parts of the form from `first` up to `last` are written in place
    last: int = 0


def keeping_all(pattern: Pattern, needed: Collection[str]) -> Plan:
    """Leave the word as it is, and only read some variables off it."""
    kept = tuple((index, ()) for index in range(len(pattern.segments)))
    return Plan(kept, frozenset(needed) | repeated_variables(pattern))


class MatchingCache:
    """What the composed tables of one expansion share, as heirs and referrals ask much the same."""

    def __init__(self) -> None:
        self.runners = Runners()
        # Those that suit any base: the main pattern, the variables of the others, and the plan.
        self.plans: dict[Hashable, tuple[int, frozenset[str], Plan]] = {}


class Matching(Generic[K]):
    """One pattern at work on some words."""

    def __init__(
        self,
        graph: MorphGraph,
        ends: Mapping[K, int],
        pattern: Pattern,
        span: Span,
        runners: Runners,
    ) -> None:
        self._runners = runners
        self._graph, self._ends, self._pattern, self._span = graph, ends, pattern, span

    def plan(self, parts: list[nodes.Node], own: Collection[str], needed: Collection[str]) -> Plan:
        """`own` are the variables that this pattern binds, and `needed` those wanted as strings."""
        segments = self._pattern.segments
        place_of = {s.variable: index for index, s in enumerate(segments) if s.variable in own}
        uses = [
            (index, place_of[name])
            for index, name in enumerate(map(_sole_variable, parts))
            if name in place_of
        ]
        if self._fits(uses, parts, place_of):
            return self._plan(uses, parts, own, needed)
        kept: list[tuple[int, int]] = []
        # The more values a variable has, the more it matters that it stays in place.
        for use in sorted(
            uses, key=lambda u: (u[1] not in self._infinite, not segments[u[1]].free)
        ):
            if self._fits(sorted([*kept, use]), parts, place_of):
                kept = sorted([*kept, use])
        return self._plan(kept, parts, own, needed)

    def run(self, plan: Plan) -> Rewritten[K]:
        pattern = self._pattern
        if pattern.segments[0].free and len(pattern.segments) == 1 and plan[:3] == _UNCHANGED:
            return Rewritten(self._graph, {(key, ()): end for key, end in self._ends.items()}, {})
        runner = self._runners.rewriter(pattern, *plan[:3])
        if not plan.captured or not self._base_is_infinite:
            return rewrite(self._graph, self._ends, runner, self._span)
        for index in self._infinite:
            if pattern.segments[index].variable in plan.captured:
                raise InfiniteVariableError(pattern.segments[index].variable)
        # Captures would grow for ever along loops that lead to no match.
        return rewrite(self._graph, self._ends, runner, self._span, self._is_hopeful)

    def _fits(
        self, kept: list[tuple[int, int]], parts: list[nodes.Node], place_of: Mapping[str, int]
    ) -> bool:
        """Whether all that lies between two kept variables is known when the second begins."""
        for (index, place), (next_index, next_place) in pairwise(kept):
            between = parts[index + 1 : next_index]
            if place >= next_place or template_of(between) is None:
                return False
            names = set().union(*map(variable_names, between))
            if any(place_of.get(name, next_place) >= next_place for name in names):
                return False
        return True

    def _plan(
        self,
        kept: list[tuple[int, int]],
        parts: list[nodes.Node],
        own: Collection[str],
        needed: Collection[str],
    ) -> Plan:
        in_place = dict(kept)
        others = [part for index, part in enumerate(parts) if index not in in_place]
        used = set(needed).union(*map(variable_names, others))
        captured = frozenset(used.intersection(own) | repeated_variables(self._pattern))
        if not kept:
            return Plan((), captured)
        written: list[tuple[int, Template]] = [(kept[0][1], ())]
        for (index, _), (next_index, place) in pairwise(kept):
            written.append((place, template_of(parts[index + 1 : next_index]) or ()))
        maps = [
            (at, string_map(p.map)) for i, at in kept if isinstance(p := parts[i], nodes.Mapped)
        ]
        return Plan(tuple(written), captured, tuple(maps), kept[0][0], kept[-1][0] + 1)

    def _keeping(self, segments: Collection[int]) -> Rewritten[K]:
        runner = self._runners.rewriter(self._pattern, tuple([(each, ()) for each in segments]))
        return rewrite(self._graph, self._ends, runner, self._span)

    @cached_property
    def _base_is_infinite(self) -> bool:
        return is_infinite(self._graph, self._ends)

    @cached_property
    def _infinite(self) -> list[int]:
        """The segments that take infinitely many strings."""
        segments = self._pattern.segments if self._base_is_infinite else []
        variables = [index for index, segment in enumerate(segments) if segment.variable]
        return [index for index in variables if is_infinite(*self._keeping([index])[:2])]

    @cached_property
    def _hopeful(self) -> set[tuple[int, int, int]]:
        graph, ends, new_nodes = self._keeping(())
        useful = graph.outgoing(ends.values())
        return {(node, at[0], at[1]) for (node, at), new in new_nodes.items() if new in useful}

    def _is_hopeful(self, node: int, place: PatternState) -> bool:
        return (node, place.segment, place.limit_state) in self._hopeful


_UNCHANGED: tuple[object, ...] = (((0, ()),), frozenset(), ())


def _sole_variable(part: nodes.Node) -> str:
    """The name of a variable that stands alone, or alone in a map; else nothing."""
    inner = part.body if isinstance(part, nodes.Mapped) else part
    return inner.name if isinstance(inner, nodes.Variable) else ""
