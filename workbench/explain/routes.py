"""The routes by which the sources make words, joined as `Sources.network` joins them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby, islice, product

import attrs

from morphc.compiler.automata.minimize import minimize
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.rational import path, star, union
from morphc.compiler.context import suffix_of
from morphc.compiler.formats import KIND_OF_SUFFIX
from morphc.compiler.pipeline import Sources
from morphc.compiler.rule_file import RuleFile
from morphc.runtime.symbols import IDENTITY
from morphc.workbench.explain.chart import LOWER, UPPER, Chart, Edge, Node, Piece, Query
from morphc.workbench.explain.finished import NetworkPart, RowPart
from morphc.workbench.explain.kit import Kit
from morphc.workbench.explain.lexicons import LexiconPart
from morphc.workbench.explain.matching import Pair
from morphc.workbench.explain.networks import Track
from morphc.workbench.explain.sandhi import Sandhi
from morphc.workbench.explain.tables import Tables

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
    kit: Kit

    def by_word(self, word: str) -> Chart:
        query = Query(LOWER, self.sandhi.matcher(word), self.kit.exactly(None))
        return Chart(self.start, query, self.kit.flags, _MOST_WORK_ON_A_MISS)

    def guessing(self, word: str, analysis: str | None, within: str | None) -> Chart:
        """The ways to a word if one stem, which is a part of `within`, may be any letters."""
        query = Query(LOWER, self.sandhi.matcher(word), self.kit.exactly(analysis), True, within)
        return Chart(self.start, query, self.kit.flags, _MOST_WORK_ON_A_GUESS)

    def by_analysis(self, analysis: str, word: str | None = None) -> Chart:
        other = self.kit.exactly(None) if word is None else self.sandhi.matcher(word)
        query = Query(UPPER, self.kit.exactly(analysis), other)
        return Chart(self.start, query, self.kit.flags, _MOST_WORK)


def pieces_of(edges: Sequence[Edge]) -> list[list[Piece]]:
    """The ways in which the sources make a path."""
    runs = [part.pieces(list(run)) for part, run in groupby(edges, lambda edge: edge.part)]
    return [[piece for run in way for piece in run] for way in islice(product(*runs), _MOST_WAYS)]


class Routes:
    def __init__(self, sources: Sources, start: str | None) -> None:
        self._sources = sources
        self._start = start
        self.kit = Kit(sources.compilation.symbols)
        self._all = list(self._find())

    def __iter__(self) -> Iterator[Route]:
        return iter(self._all)

    def _find(self) -> Iterator[Route]:
        sources, kit = self._sources, self.kit
        if sources.grammar or sources.lexicons:
            rules = [*sources.phonology, *sources.rule_files]
            if start := self._grammar_start():
                yield Route(start, Sandhi(rules, sources.has_tables, kit), kit)
        elif not sources.word_lists and not sources.transducers:
            yield self._rules_alone()
        if self._start:
            return
        if word_lists := [*sources.included_words, *sources.word_lists]:
            rows = RowPart(self._paths("triples"), sources.compilation, kit)
            start = Track(union(word_lists), rows, kit.symbols).start
            yield Route(start, Sandhi(sources.rule_files, True, kit), kit)
        paths = [*self._paths("att"), *self._paths("fst")]
        for name, network in zip(paths, sources.transducers, strict=False):
            yield self._of_network(network, name, sources.rule_files)

    def _paths(self, kind: str) -> list[str]:
        paths = self._sources.compilation.paths
        return [path for path in paths if KIND_OF_SUFFIX.get(suffix_of(path)) == kind]

    def _of_network(self, network: Network, name: str, rules: Sequence[RuleFile]) -> Route:
        start = Track(network, NetworkPart(name, self.kit), self.kit.symbols).start
        return Route(start, Sandhi(rules, False, self.kit), self.kit)

    def _grammar_start(self) -> Node | None:
        sources = self._sources
        name = sources.starting_name(self._start)
        if not sources.lexicons or (sources.grammar and name not in sources.of_lexicons):
            return self._tables.track(name).start
        if name is None:
            return None
        if sources.lexicons.heading(name):
            return self._lexicons.node(name)
        part = NetworkPart(name, self.kit)  # a regex among the Definitions
        return Track(sources.of_lexicons[name](), part, self.kit.symbols).start

    def _rules_alone(self) -> Route:
        files = self._sources.rule_files
        if name := self._start:
            owner = next(rules for rules in reversed(files) if name in rules.names)
            if (rule := owner.only(name)) is None:
                return self._of_network(owner.network(name), name, [])
            files = [rule]
        named = sorted(map(self.kit.symbols.number, files[0].symbols))
        # The first file reads the analysis, which has no flags in it.
        inputs = [IDENTITY, *self.kit.flags.audible(named)]
        anything = minimize(star(union([path([(symbol, symbol)]) for symbol in inputs])))
        return self._of_network(anything, "", files)

    @cached_property
    def _tables(self) -> Tables:
        return Tables(self._sources, self.kit, self._lexicon_pieces)

    @cached_property
    def _lexicons(self) -> LexiconPart:
        assert self._sources.lexicons
        return LexiconPart(self._sources.lexicons, self.kit, self._definition)

    def _definition(self, name: str) -> Node | None:
        return self._tables.track(name).start if name in self._sources.of_tables else None

    def _lexicon_pieces(self, name: str, pairs: Sequence[Pair]) -> list[Piece] | None:
        """The entries behind a stretch that a table's expression took from a lexicon."""
        kit, start = self.kit, self._lexicons.node(name)
        assert start
        sides = [[pair[side] for pair in pairs] for side in (UPPER, LOWER)]
        upper, lower = (kit.exactly(kit.text(side)) for side in sides)
        chart = Chart(start, Query(UPPER, upper, lower), kit.flags, _MOST_WORK)
        flags = kit.flags.among(sides[LOWER])
        for found in chart.paths(chart.whole_words(), most_failures=len(flags)):
            if kit.flags.among(found.side(LOWER)) == flags:
                return next(iter(pieces_of(found.edges)), None)
        return None
