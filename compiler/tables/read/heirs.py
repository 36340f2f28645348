"""What an heir inherits, and which table of a family takes an entry or a word."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from morphc.compiler.tables.features.clauses import ANYTHING, Clause, Description, pairs
from morphc.compiler.tables.features.structures import NESTED, Structure
from morphc.compiler.tables.read.table import Table


def inherit(parent: Description | None, heir: Description, generation: int) -> Description:
    """The heir's values replace the parent's; the patterns of both stay."""
    if parent is None or parent is ANYTHING:
        return heir
    clauses = [_override(old, new, generation) for old, new in pairs(parent, heir)]
    return tuple({(c.structure, c.conditions, c.variables): c for c in clauses}.values())


def _override(parent: Clause, heir: Clause, generation: int) -> Clause:
    given = dict(heir.structure.values)
    replaced = {path for path in heir.paths() if path not in given or given[path].text != NESTED}
    insides = tuple(path + "." for path in replaced)

    def stays(path: str) -> bool:
        return path not in replaced and not path.startswith(insides)

    old, new = parent.structure, heir.structure
    values = {path: value for path, value in old.values if stays(path)} | given
    links = new.links.union(link for link in old.links if all(map(stays, link)))
    loose = old.loose + tuple(tag for tag in new.loose if tag not in old.loose)
    return Clause(
        Structure(frozenset(values.items()), links, loose),
        {**parent.origins, **heir.origins},
        parent.conditions + tuple(c._replace(generation=generation) for c in heir.conditions),
        heir.variables + tuple(shared for shared in parent.variables if stays(shared[0])),
    )


class MostSpecific(NamedTuple):
    """The table of a family that takes an entry or a word."""

    taker: Table
    rival: Table | None  # a later sibling that matches too, unless an heir describes the overlap


def most_specific(matching: Collection[Table]) -> MostSpecific:
    """An heir comes before its parent, and a table and its heirs before its later siblings."""
    if len(matching) == 1:
        return MostSpecific(next(iter(matching)), None)
    claims = {above for table in matching for above in table.lineage()}
    taker = next(iter(matching)).eldest
    rivals: list[Table] = []
    while heirs := [heir for heir in taker.heirs if heir in claims]:
        joint = [set(heir.parents) for heir in heirs if heir.parents[1:]]
        taker, *others = [
            heir  # one of three parents comes before one of two of them
            for heir in heirs
            if not (heir.parents[1:] and any(set(heir.parents) < more for more in joint))
        ]
        rivals = rivals + others if taker.parents[1:] else others
    above = taker.lineage()
    return MostSpecific(taker, next((rival for rival in rivals if rival not in above), None))
