"""The routes by which the sources make words: one for each branch of the pipeline."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby, islice, product

import attrs

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import path, star, union
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.lexicons.lexicon import Continuation, Lexicon
from morphc.compiler.pipeline import Branch, Sources
from morphc.compiler.rules.rule_file import RuleFile
from morphc.runtime.symbols import IDENTITY
from morphc.workbench.explain.chart.arc_graph import ArcGraph
from morphc.workbench.explain.chart.chart import LOWER, UPPER, Chart, Edge, Node, Part, Piece, Query
from morphc.workbench.explain.chart.matcher import Pair
from morphc.workbench.explain.chart.transcriber import Transcriber
from morphc.workbench.explain.stages.finished import NetworkPart, RowPart
from morphc.workbench.explain.stages.lexicons import LexiconNode, LexiconPart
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
    """Every route from one start."""

    def __init__(self, sources: Sources, start: str | None) -> None:
        self._sources = sources
        self._start = start
        self.transcriber = Transcriber(sources.compilation.symbols)
        self._parts: dict[Lexicon, LexiconPart] = {}
        self._all = list(self._find())

    def __iter__(self) -> Iterator[Route]:
        return iter(self._all)

    def _find(self) -> Iterator[Route]:
        sources, transcriber = self._sources, self.transcriber
        if not (sources.grammar or sources.lexicons or sources.finished):
            yield from self._of_script() or [self._rules_alone()]
        for branch in sources.branches(self._start):
            rules = [*branch.phonology, *sources.rule_files]
            for start in self._starts_of(branch):
                yield Route(start, Sandhi(rules, branch.in_letters, transcriber), transcriber)

    def _starts_of(self, branch: Branch) -> list[Node]:
        sources, transcriber = self._sources, self.transcriber
        if branch.words is None:
            if starts := sources.starting_lexicons(self._start):
                return [self._lexicon_start(*each) for each in starts]
            name = sources.starting_name(self._start)
            return [self._tables.graph(name).start] if sources.grammar else []
        part: Part = NetworkPart(branch.paths[0], transcriber)
        if branch.kind == "triples":
            part = RowPart(branch.paths, sources.compilation, transcriber)
        return [ArcGraph(branch.words, part, transcriber.symbols).start]

    def _of_network(self, network: Network, name: str, rules: Sequence[RuleFile]) -> Route:
        start = ArcGraph(
            network, NetworkPart(name, self.transcriber), self.transcriber.symbols
        ).start
        return Route(start, Sandhi(rules, False, self.transcriber), self.transcriber)

    def _lexicon_start(self, lexicon: Lexicon, name: str) -> Node:
        if lexicon.heading(name):
            return LexiconNode(self._part_for(lexicon), Continuation(name))
        network = lexicon.network(name, self._sources.of_tables)  # a regex among the Definitions
        return ArcGraph(
            network, NetworkPart(name, self.transcriber), self.transcriber.symbols
        ).start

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

    def _part_for(self, lexicon: Lexicon) -> LexiconPart:
        if lexicon not in self._parts:
            self._parts[lexicon] = LexiconPart(lexicon, self.transcriber, self._definition)
        return self._parts[lexicon]

    def _definition(self, name: str) -> Node | None:
        return self._tables.graph(name).start if name in self._sources.of_tables else None

    def _lexicon_pieces(self, name: str, pairs: Sequence[Pair]) -> list[Piece] | None:
        """The entries behind a stretch that a table's expression took from a lexicon."""
        transcriber = self.transcriber
        sides = [[pair[side] for pair in pairs] for side in (UPPER, LOWER)]
        upper, lower = (transcriber.exactly(transcriber.text(side)) for side in sides)
        flags = transcriber.flags.among(sides[LOWER])
        for lexicon in (each for each in self._sources.lexicons if each.heading(name)):
            start = self._lexicon_start(lexicon, name)
            chart = Chart(start, Query(UPPER, upper, lower), transcriber.flags, _MOST_WORK)
            for found in chart.paths(chart.whole_words(), most_failures=len(flags)):
                if transcriber.flags.among(found.side(LOWER)) == flags:
                    return next(iter(pieces_of(found.edges)), None)
        return None
