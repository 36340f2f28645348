"""lexd files as a `Lexicon`."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation
from morphc.compiler.lexicons.lexd.catalog import ROOT, LexdCatalog, columns_in
from morphc.compiler.lexicons.lexd.checks import check_patterns
from morphc.compiler.lexicons.lexd.morphs import MorphSpeller
from morphc.compiler.lexicons.lexd.networks import PatternBuilder
from morphc.compiler.lexicons.lexd.plans import LinePlanner
from morphc.compiler.lexicons.lexicon import (
    END,
    Continuation,
    Definitions,
    Lexicon,
    LexiconEntry,
    NameUse,
    Transition,
)
from morphc.grammar.diagnostics import Report
from morphc.grammar.lexd.nodes import LexiconAlias, PatternBlock
from morphc.grammar.lexd.parser import parse_lexd
from morphc.grammar.lexd.segments import with_other_stem
from morphc.grammar.source import SourceFile, Span
from morphc.runtime.search.traversal import reachable

if TYPE_CHECKING:
    from morphc.compiler.lexicons.lexd.graph import PatternGraph


def load_lexd(parts: Sequence[Span], compilation: Compilation) -> Lexicon:
    """Read several files as one."""
    compilation.longest_match = True
    report, errors = compilation.report, compilation.report.error_count
    blocks = [block for part in parts for block in parse_lexd(part.source, report)]
    return LexdLexicon(LexdCatalog(blocks, report), compilation, report.error_count == errors)


def names_in(source: SourceFile) -> Iterable[NameUse]:
    for block in parse_lexd(source, Report()):
        yield NameUse(block.name.text, block.name, defines=True)
        if isinstance(block, LexiconAlias):
            yield NameUse(block.original.text, block.original)
        elif isinstance(block, PatternBlock):
            yield from (NameUse(column.name, column.span) for column in columns_in(block.lines))


class LexdLexicon(Lexicon):
    """The patterns and lexicons of a grammar. Words begin at `PATTERNS`."""

    comment = "# {}"

    def __init__(self, catalog: LexdCatalog, compilation: Compilation, is_whole: bool) -> None:
        self.root = ROOT if ROOT in catalog.patterns else None
        self._catalog = catalog
        self._compilation = compilation
        self._is_whole = is_whole  # False if a syntax error may have hidden a block
        self._planner = LinePlanner(catalog, ())
        self._speller = MorphSpeller(catalog, compilation)
        self._asked_for: list[str] = []

    def outline(self) -> Mapping[str, Sequence[str]]:
        return {name: self._catalog.names_used(name) or [END] for name in self._catalog.headings}

    def heading(self, name: str) -> Span | None:
        if name in self._catalog.headings or "_graph" not in vars(self):
            return self._catalog.headings.get(name)
        if reference := self._graph.references.get(name):
            return self._catalog.headings[reference.columns[0].name]
        return self._graph.anonymous.get(name)

    def network(self, name: str, definitions: Definitions) -> Network:
        self._asked_for.append(name)
        builder = PatternBuilder(self._planner, self._speller, definitions, self._compilation)
        with self._compilation.building(self.title(name), self.heading(name)):
            lines = self._catalog.lines(name)
            return builder.network(
                p for line in lines for p in self._planner.plans(line, (), False)
            )

    def check_continuations(self, definitions: Collection[str]) -> None:
        self._planner = LinePlanner(self._catalog, definitions)
        if self._is_whole:
            check_patterns(self._catalog, definitions, self._compilation.report)

    def check_reached(self) -> None:
        catalog = self._catalog
        used = set(reachable(self._asked_for, catalog.names_used))
        used |= {lexicon.original for lexicon in catalog.lexicons.values()}
        found = [
            (span, f"no pattern that makes words uses {self.title(name)}")
            for name, span in catalog.headings.items()
            if name not in used
        ]
        self._compilation.report.warnings("unused lexicons and patterns", found)

    @property
    def entries(self) -> Sequence[LexiconEntry]:
        return self._graph.entries

    def onward(self, at: Continuation, entry: int) -> Iterable[Transition]:
        return self._graph.onward(at, entry)

    def title(self, name: str) -> str:
        if name in self._catalog.patterns and name not in self._catalog.lexicons:
            return name if name == ROOT else f"PATTERN {name}"
        return name.rpartition(" ")[0] or f"LEXICON {name}"  # only an anonymous name has a space

    def opening(self, name: str) -> str:
        lexicon = self._graph.references[name].columns[0].name
        count = self._catalog.lexicons[lexicon].column_count
        return f"LEXICON {lexicon}({count})" if count > 1 else f"LEXICON {lexicon}"

    def imitation(self, entry: int, old: str, new: str, mark: str = "") -> str | None:
        model, row = self.entries[entry], self._graph.origins[entry]
        reference = self._graph.references.get(model.lexicon)
        if not reference or reference.upper is not reference.lower or not isinstance(row, int):
            return None
        name, number, *_ = reference.columns[0]
        segments = self._catalog.lexicons[name].rows[row].segments
        return with_other_stem(segments, number - 1, old, new, mark)

    @cached_property
    def _graph(self) -> PatternGraph:
        from morphc.compiler.lexicons.lexd.graph import PatternGraph

        return PatternGraph(self._planner, self._speller, self._compilation)
