"""Which table of a family of composed tables takes each word of their base."""

from __future__ import annotations

from typing import NamedTuple

from morphc.compiler.tables.expand.composed.machines import Captures, Runners, repeated_variables
from morphc.compiler.tables.expand.composed.plans import InfiniteVariableError
from morphc.compiler.tables.expand.composed.rewrite import is_infinite, rewrite
from morphc.compiler.tables.expand.entries.selection import Overlap
from morphc.compiler.tables.expand.form_expander import FormExpander
from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.expand.morphs import Ends, State, Words
from morphc.compiler.tables.expand.stops import unmatched
from morphc.compiler.tables.features.patterns import Pattern
from morphc.compiler.tables.features.value_index import ValueIndex, texts_in
from morphc.compiler.tables.read.heirs import most_specific
from morphc.compiler.tables.read.table import Base, Table

# Words of the base by their state, and the variables that are known of them so far.
BoundEnds = dict[tuple[State, Captures], int]
_Family = dict[Table, Base]
# Words by their state and the patterns that they match; None if the rules' own matching will tell.
_SortedEnds = dict[tuple[State, frozenset[Pattern] | None], int]


class Share(NamedTuple):
    """The words of the base that one table of a family takes."""

    graph: MorphGraph
    ends: BoundEnds
    lost: list[tuple[BoundEnds, Table]]  # and to whom; only while explaining


def share_out(
    walker: FormExpander,
    runners: Runners,
    eldest: Table,
    words: Words,
    overlaps: dict[Overlap, None],
) -> dict[Table, Share]:
    expansion = walker.expansion
    explaining = expansion.stops is not None
    family = {table: table.base for table in eldest.with_heirs() if table.base and table.features}
    graph = expansion.graph()
    taken: dict[Table, list[tuple[tuple[State, Captures], int]]] = {table: [] for table in family}
    shares = {table: Share(graph, {}, []) for table in family}
    for tables, ends in _by_candidates(walker, family, words.ends).items():
        candidates = {table: family[table] for table in tables}
        found = _sorted_by_patterns(walker, runners, candidates, Words(words.graph, ends), graph)
        for (state, matched), node in found.items():
            claims = {}
            values, loose = dict(state.structure.values), state.structure.loose
            for table, base in candidates.items():
                ways, obstacle = expansion.test(values, loose, base.required, base.name.span)
                for form in base.patterns:
                    if matched is not None and expansion.patterns.compiled(form) not in matched:
                        ways, obstacle = (
                            [],
                            unmatched("the form", form.span) if explaining else None,
                        )
                if ways:
                    claims[table] = {(state, tuple(way.items())): node for way in ways}
                walker.stop(obstacle, ((graph, node),), table.name)
            if claims:
                taker, rival = most_specific(claims)
                taken[taker] += claims.pop(taker).items()
                if rival:
                    overlaps[Overlap(taker, rival)] = None
                for table in claims if explaining else ():
                    shares[table].lost.append((claims[table], taker))
    for table, own in taken.items():
        shares[table].ends.update(graph.merge(own))
    return shares


def _by_candidates(
    walker: FormExpander, family: _Family, ends: Ends
) -> dict[tuple[Table, ...], Ends]:
    """The ends, by the tables whose required values they have."""
    if walker.expansion.stops is not None:  # each table must say why it refuses
        return {tuple(family): ends}
    tables = list(family)
    index = ValueIndex(
        (number, texts_in(clause.structure))
        for number, base in enumerate(family.values())
        for clause in base.required
    )
    found: dict[tuple[Table, ...], Ends] = {}
    for state, node in ends.items():
        if numbers := index.within(walker.expansion.unifier.held(state.structure)):
            found.setdefault(tuple([tables[each] for each in sorted(numbers)]), {})[state] = node
    return found


def _sorted_by_patterns(
    walker: FormExpander, runners: Runners, family: _Family, words: Words, into: MorphGraph
) -> _SortedEnds:
    """Copy some words into a graph, with an end for each state and set of patterns that match."""
    expansion = walker.expansion
    forms = [form for base in family.values() for form in base.patterns]
    patterns = tuple(dict.fromkeys(map(expansion.patterns.compiled, forms)))
    looks_at_letters = len(forms) > 1 and not all(each.takes_anything for each in patterns)
    graph = words.graph
    ends: _SortedEnds = {(state, None): end for state, end in words.ends.items()}
    if forms and (looks_at_letters or expansion.stops is not None):
        for pattern in patterns:
            if repeated_variables(pattern) and is_infinite(*words):
                raise InfiniteVariableError(min(repeated_variables(pattern)))
        graph, ends, _ = rewrite(*words, runners.sorter(patterns), forms[0].span)
    copies = into.graft(0, graph, ends.values())
    return {key: copies[end] for key, end in ends.items()}
