"""A script that reads its own lexicons, followed from each through its rules."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import groupby
from typing import Any

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.compose import compose
from morphc.compiler.automata.operations.rational import concatenate, path
from morphc.compiler.automata.optimize.reachability import trim
from morphc.compiler.lexicons.lexc.reader import Lexc
from morphc.compiler.lexicons.lexicon import Continuation, LexiconColumns, LexiconEntry
from morphc.compiler.regex.algebra import string
from morphc.compiler.rules.respelt import RespeltRules
from morphc.compiler.rules.rule_file import RuleFile
from morphc.compiler.rules.xfst.decomposition import (
    AnalysisFilter,
    Cascade,
    Decomposition,
    operand_of,
)
from morphc.compiler.rules.xfst.script import ScriptRules
from morphc.grammar.regex.nodes import Operation
from morphc.workbench.explain.chart import places
from morphc.workbench.explain.chart.arc_graph import ArcGraph
from morphc.workbench.explain.chart.chart import UPPER, Edge, Node, Piece, side_of
from morphc.workbench.explain.chart.transcriber import Transcriber
from morphc.workbench.explain.findings import Obstacle
from morphc.workbench.explain.stages.finished import NetworkPart
from morphc.workbench.explain.stages.lexicons import LexiconNode, LexiconPart


def script_routes(
    rules: RuleFile, start: str | None, transcriber: Transcriber
) -> list[tuple[Node, list[RuleFile]]]:
    """Where each route starts, and its rules. There are none unless the file is such a script."""
    script = rules.rules if isinstance(rules, RespeltRules) else rules
    if not (isinstance(script, ScriptRules) and script.program.script.is_project):
        return []
    return [
        (_start_of(cascade, script, transcriber), list(_rule_files(cascade, script)))
        for cascade in Decomposition(script.build).of(script.definition(start))
    ]


def _start_of(cascade: Cascade, script: ScriptRules, transcriber: Transcriber) -> Node:
    lexicons = script.program.names.files.lexicons.get(cascade.source.root)
    if lexicons and (start := lexicons.start):
        part = _ScriptLexicon(lexicons, cascade, script, transcriber)
        return LexiconNode(part, Continuation(start))
    whole = [cascade.source, *cascade.substitutions][-1]
    return ArcGraph(
        script.build(whole), NetworkPart(whole.name, transcriber), transcriber.symbols
    ).start


def _rule_files(cascade: Cascade, script: ScriptRules) -> Iterator[RuleFile]:
    """Rules no longer see the flags that were eliminated before them."""
    eliminated: list[frozenset[str]] = []
    for _, run in groupby(cascade.steps, type):
        steps = list(run)
        eliminated += [step for step in steps if isinstance(step, frozenset)]
        if rules := [step for step in steps if not isinstance(step, frozenset)]:
            yield script.of_chain(rules, eliminated)


class _ScriptLexicon(LexiconPart):
    """A lexicon as a script uses it, with the script's substitutions and filters."""

    def __init__(
        self, lexicons: Lexc, cascade: Cascade, script: ScriptRules, transcriber: Transcriber
    ) -> None:
        self._filters = cascade.filters
        self._build = cache(script.build)
        self._text = transcriber.text
        entries: Any = (
            _Substituted(lexicons, cascade, script) if cascade.substitutions else lexicons
        )
        super().__init__(entries, transcriber, lambda _undefined: None)

    def pieces(self, edges: Sequence[Edge]) -> list[list[Piece]]:
        ways = super().pieces(edges)
        upper = side_of(edges, UPPER)
        for each in self._filters if edges[-1].target is None else ():
            has = any(trim(compose(string(upper), self._build(each.definition))).final)
            if has == each.has_priority:
                obstacle = _obstacle(each, self._text(upper))
                return [
                    [*way[:-1], way[-1]._replace(obstacle=way[-1].obstacle or obstacle)]
                    for way in ways
                ]
        return ways


def _obstacle(failed: AnalysisFilter, analysis: str) -> Obstacle:
    place = places.of_rule(failed.definition.span)
    does = f"takes priority for {analysis}"
    if not failed.has_priority:
        does = f"does not let {analysis} through"
    return Obstacle("rule", f"{failed.definition.name} ({place}) {does}", (place,))


class _Substituted:
    """Lexicons in which an entry with a substituted symbol is a regex entry."""

    def __init__(self, lexicons: Lexc, cascade: Cascade, script: ScriptRules) -> None:
        self._lexicons = lexicons
        self.heading, self.onward, self.title = lexicons.heading, lexicons.onward, lexicons.title
        self.entries = self
        self._symbols: set[int] = set()
        self._changes: list[Callable[[Network], Network]] = []
        for each in cascade.substitutions:
            node = each.root
            assert isinstance(node, Operation)
            others = [script.build(operand_of(each, operand)) for operand in node.operands[1:]]
            self._symbols |= others[0].symbols()
            self._changes.append(_applying(script, node, others))

    def __getitem__(self, number: int) -> LexiconEntry:
        entry = self._lexicons.entries[number]
        if not entry.regex and all(self._symbols.isdisjoint(pair) for pair in entry.pairs):
            return entry
        network = concatenate([path(entry.pairs), entry.regex or path([])])
        for change in self._changes:
            network = change(network)
        return entry._replace(pairs=(), regex=network)

    def columns(self) -> LexiconColumns:
        names, lexicon, continuation, pairs, first = self._lexicons.columns()
        starts, kept = first.tolist(), pairs.copy()
        for at, symbol in enumerate(pairs):
            if symbol in self._symbols:
                entry = bisect_right(starts, at) - 1
                for place in range(starts[entry], starts[entry + 1]):
                    kept[place] = 0
        return LexiconColumns(names, lexicon, continuation, kept, first)


def _applying(
    script: ScriptRules, node: Operation, others: list[Network]
) -> Callable[[Network], Network]:
    operators = script.program.names.evaluator.operators
    return lambda network: operators.apply(node, [network, *others], False)
