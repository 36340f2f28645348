"""The way in: `.morph` and `.dict` files as one grammar."""

from __future__ import annotations

import gc
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property

from morphc.compiler.automata.network import Network
from morphc.compiler.context import Compilation
from morphc.compiler.tables.audit import audit
from morphc.compiler.tables.building import build_network
from morphc.compiler.tables.catalog import MAX_DEPTH, Catalog
from morphc.compiler.tables.checked import CheckedGrammar, Lexicons
from morphc.compiler.tables.declarations import NONE
from morphc.compiler.tables.expansion import Expander
from morphc.compiler.tables.graph import Words
from morphc.compiler.tables.loading import Sources
from morphc.compiler.tables.model import Table
from morphc.compiler.tables.walking import Scope
from morphc.grammar import morph_nodes as nodes
from morphc.grammar.source import Span

_FRAMES_A_LEVEL = 12


@contextmanager
def room_to_work() -> Iterator[None]:
    """Let the stages follow the nesting of definitions, which `MAX_DEPTH` bounds, and keep the
    collector from searching their many small objects again and again."""
    limit, collecting = sys.getrecursionlimit(), gc.isenabled()
    sys.setrecursionlimit(max(limit, MAX_DEPTH * _FRAMES_A_LEVEL))
    gc.disable()
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)
        if collecting:
            gc.enable()


def load_grammar(
    morph_paths: Iterable[str], dict_paths: Iterable[str], compilation: Compilation
) -> Grammar:
    """Parse the files and all that they include. Errors are reported, not raised."""
    with room_to_work():
        return Grammar(morph_paths, dict_paths, compilation)


class Grammar:
    def __init__(
        self, morph_paths: Iterable[str], dict_paths: Iterable[str], compilation: Compilation
    ) -> None:
        self._compilation = compilation
        self._sources = sources = Sources(morph_paths, dict_paths, compilation)
        self.lexc_parts: list[Span] = sources.lexc_parts
        self.triples: list[tuple[str, Span]] = sources.triples
        self.phonology: list[tuple[str, Span]] = sources.phonology
        self.catalog = Catalog(sources.statements, compilation.report)
        self._starts = [s.name for s in sources.statements if isinstance(s, nodes.Start)]
        self.start: str | None = self._starts[0].text if self._starts else None
        self._expander: Expander | None = None
        self._building: list[str] = []

    @cached_property
    def names(self) -> set[str]:
        """All that `--start` may name here: what has words, and each `Table.rule`."""
        catalog = self.catalog
        rules: dict[str, set[str]] = {}
        for name in catalog.order:
            parent = catalog.parents.get(name)
            rules[name] = set(rules.get(parent.text, ()) if parent else ())
            for rule, is_removed in _written_rules(catalog.definitions[name].value):
                (rules[name].discard if is_removed else rules[name].add)(rule)
        qualified = {f"{table}.{rule}" for table, found in rules.items() for rule in found}
        return (catalog.definitions.keys() - catalog.structures) | qualified

    def check(self, lexicons: Lexicons) -> Expander:
        """Check the whole grammar, the first time. Errors are reported, and mostly not raised."""
        if self._expander is None:
            with room_to_work():
                checked = CheckedGrammar(self._sources, self.catalog, lexicons, self._compilation)
                checked.declarations.describe(self._compilation.features)
                self._check_starts(lexicons)
                self._expander = Expander(checked)
                audit(self._expander, self._entries_are_words)
        return self._expander

    def network(self, name: str | None, lexicons: Lexicons) -> Network:
        """The words of a definition or `Table.rule`; for None, of all that nothing else names."""
        compilation = self._compilation
        expander = self.check(lexicons)
        definition = self.catalog.definitions.get((name or "").partition(".")[0])
        span = definition.name.span if definition else None
        if name in self._building:
            loop = " → ".join([*self._building[self._building.index(name) :], name])
            compilation.report.error(
                span, f"lexicons may loop, but not through a .morph definition: {loop}"
            )
        compilation.stop_on_errors()
        self._building.append(name or "")
        try:
            with room_to_work(), compilation.building(name or "the grammar", span):
                network = build_network(self.words(name, expander), expander.grammar)
        finally:
            self._building.pop()
        compilation.stop_on_errors()
        expander.grammar.speller.describe(compilation.features)
        return network

    def words(self, name: str | None, expander: Expander) -> list[Words]:
        """The graphs that `network` is built from."""
        tables = expander.grammar.tables
        if name is not None:
            table, _, rule = name.partition(".")
            return [expander.words(tables[table], Scope(), rule or None)]
        if self._entries_are_words:
            return [expander.entries_as_words()]
        return [expander.words(table, Scope()) for table in self._unnamed(tables)]

    @property
    def _entries_are_words(self) -> bool:
        """With declarations at most, there is no grammar to inflect the dictionary."""
        return self.catalog.definitions.keys() <= self.catalog.structures and not self.lexc_parts

    def _unnamed(self, tables: dict[str, Table]) -> list[Table]:
        eldest = {name: table.eldest for name, table in tables.items()}
        named = {
            eldest[reference.text]
            for name, references in self.catalog.references.items()
            for reference in references
            if reference.text in eldest and eldest[reference.text] is not eldest.get(name)
        }
        return [table for table in tables.values() if not table.parent and table not in named]

    def _check_starts(self, lexicons: Lexicons) -> None:
        report = self._compilation.report
        for start in self._starts:
            if start.text != self.start:
                first = self._starts[0]
                report.error(start.span, f"the start is already {first.text}, at {first.span}")
            else:
                self.catalog.check_words(start, lexicons)


def _written_rules(value: nodes.Node) -> list[tuple[str, bool]]:
    """The name of each rule in a table as written, and whether it is `none`."""
    table = value.bracket if isinstance(value, nodes.Extension) else value
    for part in table.items if isinstance(table, nodes.Bracket) else ():
        if part.name and part.name.text == "rules" and isinstance(part.value, nodes.Bracket):
            return [
                (item.name.text, isinstance(item.value, nodes.Name) and item.value.text == NONE)
                for item in part.value.items
                if item.name
            ]
    return []
