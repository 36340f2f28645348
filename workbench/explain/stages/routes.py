"""The routes by which the sources make words: one for each branch of the pipeline."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby, islice, product

import attrs

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import path, star, union
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.formats.source_kinds import kind_of
from morphc.compiler.pipeline import Branch, Sources
from morphc.compiler.rules.rule_file import RuleFile
from morphc.runtime.symbols import IDENTITY
from morphc.workbench.explain.chart.chart import LOWER, UPPER, Chart, Edge, Node, Piece, Query
from morphc.workbench.explain.chart.matcher import Pair
from morphc.workbench.explain.chart.track import Track
from morphc.workbench.explain.chart.transcriber import Transcriber
from morphc.workbench.explain.stages.finished import NetworkPart, RowPart
from morphc.workbench.explain.stages.lexicons import LexiconPart
from morphc.workbench.explain.stages.sandhi import Sandhi
from morphc.workbench.explain.stages.script import script_routes
from morphc.workbench.explain.stages.tables import Tables

_MOST_WAYS = 8
# The edges and trie nodes of one chart. A search for near misses would take all that it is given.
_MOST_WORK = 200_000
_MOST_WORK_ON_A_MISS = 20_000
_MOST_WORK_ON_A_GUESS = 25_000


@attrs.frozen
class Route:
    """Forms from a start, and then through rule files."""

    start: Node
    sandhi: Sandhi
    transcriber: Transcriber

    def by_word(self, word: str) -> Chart:
        query = Query(LOWER, self.sandhi.matcher(word), self.transcriber.exactly(None))
        return Chart(self.start, query, self.transcriber.flags, _MOST_WORK_ON_A_MISS)

    def guessing(self, word: str, analysis: str | None, within: str | None) -> Chart:
        """The ways to a word if one stem, which is a part of `within`, may be any letters."""
        query = Query(
            LOWER, self.sandhi.matcher(word), self.transcriber.exactly(analysis), True, within
        )
        return Chart(self.start, query, self.transcriber.flags, _MOST_WORK_ON_A_GUESS)

    def by_analysis(self, analysis: str, word: str | None = None) -> Chart:
        other = self.transcriber.exactly(None) if word is None else self.sandhi.matcher(word)
        query = Query(UPPER, self.transcriber.exactly(analysis), other)
        return Chart(self.start, query, self.transcriber.flags, _MOST_WORK)


def pieces_of(edges: Sequence[Edge]) -> list[list[Piece]]:
    """The ways in which the sources make a path."""
    runs = [part.pieces(list(run)) for part, run in groupby(edges, lambda edge: edge.part)]
    return [[piece for run in way for piece in run] for way in islice(product(*runs), _MOST_WAYS)]


class Routes:
    def __init__(self, sources: Sources, start: str | None) -> None:
        self._sources = sources
        self._start = start
        self.transcriber = Transcriber(sources.compilation.symbols)
        self._all = list(self._find())

    def __iter__(self) -> Iterator[Route]:
        return iter(self._all)

    def _find(self) -> Iterator[Route]:
        sources, transcriber = self._sources, self.transcriber
        if not (sources.grammar or sources.lexicons or sources.finished):
            yield from self._of_script() or [self._rules_alone()]
        for branch in sources.branches(self._start):
            rules = [*branch.phonology, *sources.rule_files]
            if start := self._start_of(branch):
                yield Route(start, Sandhi(rules, branch.in_letters, transcriber), transcriber)

    def _start_of(self, branch: Branch) -> Node | None:
        if branch.words is None:
            return self._grammar_start()
        part = (
            self._rows if branch.kind == "triples" else NetworkPart(branch.path, self.transcriber)
        )
        return Track(branch.words, part, self.transcriber.symbols).start

    @cached_property
    def _rows(self) -> RowPart:
        compilation = self._sources.compilation
        paths = [p for p in compilation.paths if kind_of(p) == "triples"]
        return RowPart(paths, compilation, self.transcriber)

    def _of_network(self, network: Network, name: str, rules: Sequence[RuleFile]) -> Route:
        start = Track(network, NetworkPart(name, self.transcriber), self.transcriber.symbols).start
        return Route(start, Sandhi(rules, False, self.transcriber), self.transcriber)

    def _grammar_start(self) -> Node | None:
        sources = self._sources
        name = sources.starting_name(self._start)
        if not sources.lexicons or (sources.grammar and name not in sources.of_lexicons):
            return self._tables.track(name).start
        if name is None:
            return None
        if sources.lexicons.heading(name):
            return self._lexicons.node(name)
        part = NetworkPart(name, self.transcriber)  # a regex among the Definitions
        return Track(sources.of_lexicons[name](), part, self.transcriber.symbols).start

    def _of_script(self) -> list[Route]:
        first, *others = self._sources.rules_alone(self._start)
        return [
            Route(start, Sandhi([*rules, *others], False, self.transcriber), self.transcriber)
            for start, rules in script_routes(first, self._start, self.transcriber)
        ]

    def _rules_alone(self) -> Route:
        files = self._sources.rules_alone(self._start)
        if name := self._start:
            if (rule := files[0].only(name)) is None:
                return self._of_network(files[0].network(name), name, [])
            files = [rule]
        named = sorted(map(self.transcriber.symbols.number, files[0].symbols))
        # The first file reads the analysis, which has no flags in it.
        inputs = [IDENTITY, *self.transcriber.flags.audible(named)]
        anything = minimize(star(union([path([(symbol, symbol)]) for symbol in inputs])))
        return self._of_network(anything, "", files)

    @cached_property
    def _tables(self) -> Tables:
        return Tables(self._sources, self.transcriber, self._lexicon_pieces)

    @cached_property
    def _lexicons(self) -> LexiconPart:
        assert self._sources.lexicons
        return LexiconPart(self._sources.lexicons, self.transcriber, self._definition)

    def _definition(self, name: str) -> Node | None:
        return self._tables.track(name).start if name in self._sources.of_tables else None

    def _lexicon_pieces(self, name: str, pairs: Sequence[Pair]) -> list[Piece] | None:
        """The entries behind a stretch that a table's expression took from a lexicon."""
        transcriber, start = self.transcriber, self._lexicons.node(name)
        assert start
        sides = [[pair[side] for pair in pairs] for side in (UPPER, LOWER)]
        upper, lower = (transcriber.exactly(transcriber.text(side)) for side in sides)
        chart = Chart(start, Query(UPPER, upper, lower), transcriber.flags, _MOST_WORK)
        flags = transcriber.flags.among(sides[LOWER])
        for found in chart.paths(chart.whole_words(), most_failures=len(flags)):
            if transcriber.flags.among(found.side(LOWER)) == flags:
                return next(iter(pieces_of(found.edges)), None)
        return None
