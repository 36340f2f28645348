"""Which entries each table takes, and which of them inflect alike."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cache, cached_property
from typing import NamedTuple

from morphc.compiler.tables.expand.entries.entry_index import EntryIndex
from morphc.compiler.tables.expand.entries.reduction import StructureReducer
from morphc.compiler.tables.expand.expansion import Expansion, bound_values
from morphc.compiler.tables.expand.morphs import State, Stems
from morphc.compiler.tables.expand.stops import Stop, TableObstacle
from morphc.compiler.tables.features.clauses import ANYTHING, Clause
from morphc.compiler.tables.features.patterns import Bindings, agree
from morphc.compiler.tables.features.structures import Structure
from morphc.compiler.tables.features.templates import Replaced, Template, filled
from morphc.compiler.tables.read.dictionary.entry_classes import EntryClass, one_by_one
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.read.heirs import most_specific
from morphc.compiler.tables.read.table import Rule, Table

Matches = dict[Entry, list[Bindings]]


class Group:
    """Entries that inflect alike, each with a way of matching."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.classes: list[tuple[Entry, Bindings]] = []
        self.made: dict[Template, Stems] = {}

    @cached_property
    def members(self) -> list[tuple[Entry, Bindings]]:
        return [member for entry, way in self.classes for member in _one_by_one(entry, way)]

    def stems(self, template: Template) -> Stems:
        if template not in self.made:
            members = self.members if Replaced in map(type, template) else self.classes
            self.made[template] = Stems([(entry, filled(template, way)) for entry, way in members])
        return self.made[template]


def _one_by_one(entry: Entry, way: Bindings) -> list[tuple[Entry, Bindings]]:
    if type(entry) is not EntryClass:
        return [(entry, way)]
    columns = [entry.filled(text) for text in way.values()]
    return [
        (one, dict(zip(way, texts, strict=True)))
        for one, *texts in zip(entry.entries, *columns, strict=True)
    ]


class Overlap(NamedTuple):
    """Two siblings match the same entry, or the same word of their base."""

    taker: Table
    rival: Table


class Selector:
    """The choice of entries for each table and rule, in groups that inflect alike."""

    def __init__(self, expansion: Expansion, index: EntryIndex, reducer: StructureReducer) -> None:
        self.overlaps: dict[Overlap, list[Entry]] = {}
        self.lost: dict[Table, list[tuple[Matches, Table]]] = {}  # and to whom; while explaining
        self._expansion = expansion
        self._index = index
        self._reducer = reducer
        self._located = cache(Entry.located)  # as every table asks for it
        self.tells_refusals = True  # when explaining: why each table does not take each entry
        self._taken: dict[Table, Matches] = {}
        self._groups: dict[Hashable, tuple[Group, ...]] = {}

    def stems(self) -> list[tuple[Entry, str]]:
        """The letters that each entry has in words, and the strings that its patterns bind."""
        groups = [group for some in self._groups.values() for group in some]
        found = [form for group in groups for stems in group.made.values() for form in stems.forms]
        for group in groups:
            found += [(e, text) for e, way in group.members for text in way.values() if text[1:]]
        found += [
            (e, line.form)
            for e in one_by_one(self._index.entries)
            for line in e.listed
            if line.form
        ]
        return found

    def taken(self, table: Table) -> Matches:
        """The entries that a table inflects: those it matches, less those that others take."""
        if table not in self._taken:
            self._share_out(table.eldest.with_heirs())
        return self._taken[table]

    def groups(self, table: Table, rule: Rule, clause: Clause, exact: bool) -> tuple[Group, ...]:
        """The entries for a rule. Rules that ask the same get the same tuple."""
        alone = table.paradigm is None and not table.parent and not table.heirs
        explaining = self._expansion.stops is not None
        narrows = bool(clause.conditions) and not explaining
        key = (
            None if alone else table,
            exact,
            tuple(
                [(c.path, self._expansion.patterns.compiled(c.pattern)) for c in clause.conditions]
            ),
            tuple([(path, variable.name) for path, variable in clause.variables]),
            narrows and frozenset(v for v in clause.structure.values if v[0] in self._index.paths),
        )
        if key not in self._groups or (explaining and clause.conditions):  # each has its own stops
            entries = self._index.unifying(clause) if narrows else self._index.entries
            if alone:
                matches: Matches = {entry: [{}] for entry in entries}
            else:
                taken = matches = self.taken(table)
                if narrows and len(entries) < len(taken):
                    matches = {entry: taken[entry] for entry in entries if entry in taken}
            self._groups[key] = self.grouped(matches, rule, clause, exact)
        return self._groups[key]

    def grouped(
        self, matches: Matches, rule: Rule | None, clause: Clause, exact: bool
    ) -> tuple[Group, ...]:
        groups: dict[Hashable, Group] = {}
        one_each = exact or bool(clause.variables) or self._reducer.keeps_lemmas
        for entry, ways in matches.items():
            if clause.conditions:
                own = self._expansion.patterns.bind(clause.conditions, entry.values)
                ways = [way | more for way in ways for more in own if agree(way, more)]
                if not ways and rule and self._expansion.stops is not None:
                    self._stop(
                        self._expansion.mismatch(clause, entry.values, rule.span), rule.name, entry
                    )
            members = [(entry, way) for way in ways]
            if one_each:
                members = [one for member in members for one in _one_by_one(*member)]
            for one, way in members:
                if structure := self._structure(one, clause, way, exact):
                    key = structure, one.cells
                    if key not in groups:
                        groups[key] = Group(State(structure, has_stem=True, awaited=one.cells))
                    groups[key].classes.append((one, way))
        return tuple(groups.values())

    def _structure(
        self, entry: Entry, clause: Clause, way: Bindings, exact: bool
    ) -> Structure | None:
        values = entry.values
        if not exact and not clause.variables:
            return self._reducer.of_entry(entry)
        if self._expansion.stops is not None:
            values = dict(self._located(entry).values)
        if clause.variables:
            values = dict(values)
            if self._expansion.unifier.add(values, bound_values(clause, way)):
                return None
        if exact:
            return entry.head._replace(values=frozenset(values.items()))
        return self._reducer.reduced(values.items(), entry.head)

    def _share_out(self, family: list[Table]) -> None:
        matched = {table: self._matched(table) for table in family}
        if len(family) == 1:
            self._taken.update(matched)
            return
        claims: dict[Entry, list[Table]] = {}
        for table, matches in matched.items():
            self._taken[table] = {}
            for entry in matches:
                claims.setdefault(entry, []).append(table)
        takers = {
            tables: most_specific(tables) for tables in dict.fromkeys(map(tuple, claims.values()))
        }
        for entry, tables in claims.items():
            taker, rival = takers[tuple(tables)]
            self._taken[taker][entry] = matched[taker][entry]
            if rival:
                self.overlaps.setdefault(Overlap(taker, rival), []).append(entry)
            for table in tables if self._expansion.stops is not None else ():
                if table is not taker:
                    self.lost.setdefault(table, []).append(({entry: matched[table][entry]}, taker))

    def _matched(self, table: Table) -> Matches:
        matches: Matches = {}
        paradigm = (table.paradigm or ANYTHING) if table.features else ()
        explaining = self._expansion.stops is not None
        if explaining and not self.tells_refusals and not any(map(self._index.having, paradigm)):
            return matches
        for wanted in [paradigm] if explaining else [(clause,) for clause in paradigm]:
            for entry in self._index.entries if explaining else self._index.having(wanted[0]):
                values = dict(self._located(entry).values) if explaining else entry.values
                ways, obstacle = self._expansion.test(values, entry.head.loose, wanted, table.span)
                if ways:
                    matches.setdefault(entry, []).extend(ways)
                elif obstacle:
                    self._stop(obstacle, table.name, entry)
        return matches

    def _stop(self, obstacle: TableObstacle, definition: str, entry: Entry) -> None:
        assert self._expansion.stops is not None
        self._expansion.stops.append(Stop(obstacle, definition, entry=entry))
