"""Finding the few entries that a table or a rule may apply to, without looking at the rest."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from morphc.compiler.tables.declarations import Declarations
from morphc.compiler.tables.descriptions import Clause
from morphc.compiler.tables.dictionary import Entry
from morphc.compiler.tables.patterns import Patterns
from morphc.compiler.tables.structures import last_name


class _Column:
    """The entries by their value at one path."""

    def __init__(self, entries: Sequence[Entry], path: str, declarations: Declarations) -> None:
        self.having: list[Entry] = []
        self.open: list[Entry] = []  # those that any value unifies with
        self.exactly: dict[str, list[Entry]] = {}
        for entry in entries:
            value = entry.values.get(path)
            if value:
                self.having.append(entry)
                self.exactly.setdefault(value.text, []).append(entry)
            if not value or value.citation:
                self.open.append(entry)
        self._narrower: dict[str, list[str]] = {}
        for text in declarations.values.get(last_name(path), ()):
            for above in declarations.lineage(last_name(path), text)[1:]:
                self._narrower.setdefault(above, []).append(text)
        self._by_edges: dict[tuple[int, int], dict[tuple[str, str], list[Entry]]] = {}

    def under(self, text: str) -> list[list[Entry]]:
        """Those with a value, or one below it."""
        return [self.exactly.get(found, []) for found in [text, *self._narrower.get(text, ())]]

    def with_edges(self, beginning: str, ending: str) -> list[Entry]:
        """Those whose string begins and ends so."""
        lengths = head, tail = len(beginning), len(ending)
        if lengths == (0, 0):
            return self.having
        if lengths not in self._by_edges:
            made = self._by_edges[lengths] = {}
            for text, entries in self.exactly.items():
                made.setdefault((text[:head], text[max(0, len(text) - tail) :]), []).extend(entries)
        return self._by_edges[lengths].get((beginning, ending), [])


class Index:
    """Each path is indexed when it is first asked about. Answers may hold too much, never less."""

    def __init__(
        self, entries: Sequence[Entry], declarations: Declarations, patterns: Patterns
    ) -> None:
        self.entries = entries
        self.paths: set[str] = set().union(*[entry.values for entry in entries])
        self._declarations = declarations
        self._patterns = patterns
        self._columns: dict[str, _Column] = {}
        self._by_loose_tag: dict[str, list[Entry]] = {}
        for entry in entries:
            for tag in entry.head.loose:
                self._by_loose_tag.setdefault(tag, []).append(entry)

    def having(self, clause: Clause) -> list[Entry]:
        """Entries that may have all that a paradigm asks for."""
        choices = [self._column(p).under(v.text) for p, v in sorted(clause.structure.values)]
        choices += [[self._by_loose_tag.get(tag, [])] for tag in clause.structure.loose]
        return self._fewest([*choices, *self._by_patterns(clause)])

    def unifying(self, clause: Clause) -> list[Entry]:
        """Entries that may match a rule's patterns and unify with the rest."""
        choices = list(self._by_patterns(clause))
        for path, value in sorted(clause.structure.values):
            if path in self.paths:
                column = self._column(path)
                wider = self._declarations.lineage(last_name(path), value.text)[1:]
                above = [column.exactly.get(text, []) for text in wider]
                choices.append([*column.under(value.text), *above, column.open])
        return self._fewest(choices)

    def _by_patterns(self, clause: Clause) -> Iterator[list[list[Entry]]]:
        for condition in clause.conditions:
            pattern = self._patterns.compiled(condition.pattern)
            yield [self._column(condition.path).with_edges(pattern.beginning, pattern.ending)]

    def _fewest(self, choices: list[list[list[Entry]]]) -> list[Entry]:
        if not choices:
            return list(self.entries)
        lists = min(choices, key=lambda lists: sum(map(len, lists)))
        return list(dict.fromkeys([entry for entries in lists for entry in entries]))

    def _column(self, path: str) -> _Column:
        if path not in self._columns:
            self._columns[path] = _Column(self.entries, path, self._declarations)
        return self._columns[path]
