"""What a written structure says: alternatives, each with its values, patterns and variables."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise, product
from typing import NamedTuple, TypeAlias

from morphc.compiler.tables.features.structures import EMPTY, Clash, Structure, Unifier
from morphc.compiler.tables.limits import MAX_ALTERNATIVES
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span


class Condition(NamedTuple):
    """A pattern that the string at a path must match."""

    path: str
    pattern: nodes.Form
    generation: int = 0  # 0 in a table, 1 in its heir, and so on


class Clause(NamedTuple):
    """One alternative of a written structure."""

    structure: Structure = EMPTY
    origins: Mapping[str, Span] = {}  # where each path's value is written
    conditions: tuple[Condition, ...] = ()
    variables: tuple[tuple[str, nodes.Variable], ...] = ()  # each `path: $variable`

    def located(self) -> Structure:
        """The structure, with each value knowing where it came from."""
        values = [(p, v._replace(origin=self.origins.get(p))) for p, v in self.structure.values]
        return self.structure._replace(values=frozenset(values))

    def paths(self) -> set[str]:
        """Every path that the clause has something to say about."""
        found = {path for path, _ in self.structure.values}
        found.update(path for link in self.structure.links for path in link)
        found.update(path for path, _ in self.variables)
        return found.union(condition.path for condition in self.conditions)


Description: TypeAlias = tuple[Clause, ...]
ANYTHING: Description = (Clause(),)


def combine(unifier: Unifier, left: Clause, right: Clause) -> Clause | Clash:
    """Both clauses at once, with the variables that they share linked."""
    if left is ANYTHING[0] or right is ANYTHING[0]:
        return right if left is ANYTHING[0] else left
    variables = left.variables + right.variables
    structure = right.structure
    if variables:
        structure = structure._replace(links=structure.links | _links(variables))
    unified = unifier.unify(left.structure, structure)
    if isinstance(unified, Clash):
        located = unifier.unify(left.located(), right._replace(structure=structure).located())
        return located if isinstance(located, Clash) else unified
    origins = {**left.origins, **right.origins}
    return Clause(unified, origins, left.conditions + right.conditions, variables)


class TooManyAlternativesError(Exception):
    """Two descriptions meet in more than `MAX_ALTERNATIVES` ways."""

    def message(self, definition: str) -> str:
        return f"the structures of {definition} have over {MAX_ALTERNATIVES:,} alternatives"


def pairs(left: Description, right: Description) -> Iterator[tuple[Clause, Clause]]:
    if len(left) * len(right) > MAX_ALTERNATIVES:
        raise TooManyAlternativesError
    return product(left, right)


def all_or_clash(
    unifier: Unifier, left: Description, right: Description
) -> tuple[Description, Clash | None]:
    """Each pair of alternatives that unifies; or if none does, the first reason."""
    if right is ANYTHING:
        return left, None
    found = [combine(unifier, one, other) for one, other in pairs(left, right)]
    clauses = tuple([clause for clause in found if isinstance(clause, Clause)])
    return clauses, None if clauses else next((c for c in found if isinstance(c, Clash)), None)


def _links(variables: Iterable[tuple[str, nodes.Variable]]) -> frozenset[tuple[str, str]]:
    paths: dict[str, set[str]] = {}
    for path, variable in variables:
        paths.setdefault(variable.name, set()).add(path)
    return frozenset([link for shared in paths.values() for link in pairwise(sorted(shared))])
