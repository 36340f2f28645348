"""What an heir of several tables inherits: the entries that all take, and the changes of each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce

from morphc.compiler.tables.features.clauses import ANYTHING, Description, all_or_clash
from morphc.compiler.tables.features.structures import Clash, Unifier
from morphc.compiler.tables.read.heirs import inherit
from morphc.compiler.tables.read.renaming import renamed, renamed_in
from morphc.compiler.tables.read.table import Rule, Table, variable_names
from morphc.grammar.morph import nodes


class Merger:
    """The merging of several parents into their common heir.

    Once the heir's own parts are read, `faults` says what it should have restated.
    """

    def __init__(self, table: Table, unifier: Unifier) -> None:
        self._table = table
        self._unifier = unifier
        self._parents = parents = table.parents
        self._shared = set.intersection(*[set(parent.lineage()) for parent in parents])
        self._common = set.intersection(*[set(parent.binders()) for parent in parents])
        self._clash: Clash | None = None
        self._contested: dict[str, list[Table]] = {}  # each rule, and the tables that change it
        self._unclear: dict[str, Description] = {}  # rules that they give different structures
        self._merge_requirements()
        self._merge_features()
        for key in dict.fromkeys(key for parent in parents for key in parent.rules):
            self._merge_rule(key)

    def faults(self) -> Iterator[str]:
        table = self._table
        if self._clash:
            yield f"nothing can match both {_named(self._parents)}: {self._clash}"
        restate = f"so {table.name} must restate it"
        for key, authors in self._contested.items():
            rule = table.rules.get(key)
            if rule and not rule.is_written_in(table):
                yield f"{_named(authors)} both change the rule '{key}', {restate}"
            elif rule and rule.written is self._unclear.get(key):
                yield f"{_named(authors)} both change the structure of '{key}', {restate}"
        restated = {path for clause in table.own_features for path in clause.paths()}
        for path, authors in self._contested_features().items():
            if path not in restated:
                yield f"{_named(authors)} both change the feature '{path}', {restate}"

    def _merge_requirements(self) -> None:
        table = self._table
        names = self._new_names()
        wanted = []
        for parent in self._parents:
            required = parent.base.required if parent.base else parent.paradigm
            if required is not None:
                wanted.append(renamed_in(required, names[parent], self._common))
        if base := self._parents[0].base:
            patterns = [
                form if form in self._common else renamed(form, names[parent])
                for parent in self._parents
                for form in (parent.base or base).patterns
            ]
            required = reduce(self._both, wanted)
            table.base = base._replace(patterns=tuple(dict.fromkeys(patterns)), required=required)
        elif wanted:
            table.paradigm = reduce(self._both, wanted)

    def _new_names(self) -> dict[Table, dict[str, str]]:
        """Where parents bind one variable in different ways, the rules of each keep their own."""
        table = self._table
        binders: dict[str, dict[Table, object]] = {}
        for parent in self._parents:
            table.unclear |= parent.unclear
            table.aliases |= parent.aliases
            for node, path in parent.binders().items():
                is_own = node not in self._common and isinstance(node, nodes.Form)
                for name in variable_names(node) if is_own else ():
                    binders.setdefault(name, {})[parent] = path, node.span.text
        names: dict[Table, dict[str, str]] = {parent: {} for parent in self._parents}
        for name, ways in binders.items():
            for parent in ways if len(set(ways.values())) > 1 else ():
                names[parent][name] = f"{name} of {parent.name}"
                table.unclear[name] = _named(list(ways))
        for parent, own in names.items():
            for author in set(parent.lineage()) - self._shared:
                table.aliases[author.name] = own | table.aliases.get(author.name, {})
        return names

    def _both(self, one: Description, other: Description) -> Description:
        clauses, clash = all_or_clash(self._unifier, one, other)
        self._clash = self._clash or clash
        return tuple(
            clause._replace(
                conditions=tuple(
                    sorted(dict.fromkeys(clause.conditions), key=lambda c: c.generation)
                ),
                variables=tuple(dict.fromkeys(clause.variables)),
            )
            for clause in clauses
        )

    def _merge_features(self) -> None:
        table, first = self._table, self._parents[0]
        table.features = first.features if all(p.features for p in self._parents) else ()
        for author in table.lineage()[len(first.lineage()) : -1]:
            if author.own_features is not ANYTHING:
                table.features = inherit(table.features, author.own_features, 0)

    def _contested_features(self) -> dict[str, list[Table]]:
        values: dict[str, dict[Table, frozenset[str]]] = {}
        for parent in self._parents:
            latest = {p: t for t in parent.lineage() for c in t.own_features for p in c.paths()}
            for path, author in latest.items():
                given = [
                    v.text for c in parent.features for p, v in c.structure.values if p == path
                ]
                values.setdefault(path, {})[author] = frozenset(given)
        newest = {path: _newest(list(given)) for path, given in values.items()}
        return {p: found for p, found in newest.items() if len({values[p][t] for t in found}) > 1}

    def _merge_rule(self, key: str) -> None:
        versions: dict[Table, Rule | None] = {}
        for parent in self._parents:
            rule = parent.rules.get(key)
            for each in reversed(parent.lineage()):
                if rule.is_written_in(each) if rule else key in each.removed:
                    versions[each] = rule
                    break
        authors = _newest(list(versions))
        rules = [rule for author in authors if (rule := versions[author])]
        inherited = [each.rules[key].written for each in self._shared if key in each.rules]
        restructured = [r for r in rules if all(r.written is not old for old in inherited)]
        if rules:
            self._table.rules[key] = (restructured or rules)[0]
        if rules and len(authors) > 1:
            self._contested[key] = authors
        if len({frozenset(c.structure for c in rule.written) for rule in restructured}) > 1:
            self._unclear[key] = restructured[0].written


def _newest(authors: Sequence[Table]) -> list[Table]:
    """Those that are no ancestor of another."""
    overruled = {above for author in authors for above in author.lineage()[:-1]}
    return [author for author in authors if author not in overruled]


def _named(tables: Sequence[Table]) -> str:
    return " and ".join(table.name for table in tables)
