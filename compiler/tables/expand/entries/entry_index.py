"""Finding the few entries that a table or a rule may apply to, without looking at the rest."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from itertools import chain
from unicodedata import normalize

from morphc.compiler.tables.check.edges import Edges
from morphc.compiler.tables.features.clauses import Clause
from morphc.compiler.tables.features.declarations import Declarations
from morphc.compiler.tables.features.structures import last_name
from morphc.compiler.tables.read.entries import Entry
from morphc.grammar.morph.nodes import Form
from morphc.runtime.text.strings import nfc

_FEW = 100  # so many entries are quicker to try than to narrow down


def _count(lists: list[list[Entry]]) -> int:
    return sum(map(len, lists))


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
                if value.allomorph is not None:
                    self.exactly.setdefault(value.allomorph, []).append(entry)
            if not value or value.citation:
                self.open.append(entry)
        self._narrower: dict[str, list[str]] = {}
        for text in declarations.values.get(last_name(path), ()):
            for above in declarations.lineage(last_name(path), text)[1:]:
                self._narrower.setdefault(above, []).append(text)
        self._sorted: dict[bool, list[str]] = {}  # the strings, spelt backwards or not
        self._decomposed = declarations.decomposed

    def under(self, text: str) -> list[list[Entry]]:
        """Those with a value, or one below it."""
        return [self.exactly.get(found, []) for found in [text, *self._narrower.get(text, ())]]

    def with_edges(self, edges: Edges) -> list[list[Entry]]:
        """Those whose string has one of some beginnings, or of some endings if those are longer."""
        backwards = min(map(len, edges.endings)) >= min(map(len, edges.beginnings))
        wanted = edges.endings if backwards else edges.beginnings
        if "" in wanted:
            return [self.having]
        return [some for edge in sorted(wanted) for some in self._with_edge(edge, backwards)]

    def _with_edge(self, edge: str, backwards: bool) -> list[list[Entry]]:
        step = -1 if backwards else 1
        if backwards not in self._sorted:
            seen = [normalize("NFD", t) for t in self.exactly] if self._decomposed else self.exactly
            self._sorted[backwards] = sorted([text[::step] for text in seen])
        texts, edge = self._sorted[backwards], edge[::step]
        first = bisect_left(texts, edge)
        last = bisect_right(texts, edge, first, key=lambda text: text[: len(edge)])
        return [
            self.exactly.get(text[::step]) or self.exactly[nfc(text[::step])]
            for text in texts[first:last]
        ]


class EntryIndex:
    """An index of entries by their values.

    Each path is indexed when it is first asked about. Answers may hold too much, never less.
    """

    def __init__(
        self, entries: Sequence[Entry], declarations: Declarations, edges: Callable[[Form], Edges]
    ) -> None:
        self.entries = entries
        self.paths: set[str] = set().union(*[entry.values for entry in entries])
        self._declarations = declarations
        self._edges = edges
        self._columns: dict[str, _Column] = {}
        self._by_loose_tag: dict[str, list[Entry]] = {}
        for entry in entries:
            for tag in entry.head.loose:
                self._by_loose_tag.setdefault(tag, []).append(entry)

    def having(self, clause: Clause) -> list[Entry]:
        """Entries that may have all that a paradigm asks for."""
        choices = [self._column(p).under(v.text) for p, v in sorted(clause.structure.values)]
        choices += [[self._by_loose_tag.get(tag, [])] for tag in clause.structure.loose]
        return self._fewest(choices, clause)

    def unifying(self, clause: Clause) -> list[Entry]:
        """Entries that may match a rule's patterns and unify with the rest."""
        choices = []
        for path, value in sorted(clause.structure.values):
            if path in self.paths:
                column = self._column(path)
                wider = self._declarations.lineage(last_name(path), value.text)[1:]
                above = [column.exactly.get(text, []) for text in wider]
                choices.append([*column.under(value.text), *above, column.open])
        return self._fewest(choices, clause)

    def _fewest(self, choices: list[list[list[Entry]]], clause: Clause) -> list[Entry]:
        """The shortest of some answers, or of those that the clause's patterns give."""
        if not choices or min(map(_count, choices)) > _FEW:
            for path, form, _ in clause.conditions:
                choices.append(self._column(path).with_edges(self._edges(form)))
        if not choices:
            return list(self.entries)
        return list(dict.fromkeys(chain.from_iterable(min(choices, key=_count))))

    def _column(self, path: str) -> _Column:
        if path not in self._columns:
            self._columns[path] = _Column(self.entries, path, self._declarations)
        return self._columns[path]
