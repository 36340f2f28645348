"""A rule file that first respells the lexicon as its rules spell letters with marks."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cache

from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation
from morphc.compiler.rules.rule_file import Changes, RuleFile, RuleStep, RuleTrace, Symbols
from morphc.compiler.symbols.clusters import Clusters
from morphc.compiler.symbols.mark_order import Pair, mark_classes, pairs_to_swap, reordered
from morphc.compiler.symbols.respelling import Respelling
from morphc.compiler.symbols.source_spellings import code_points
from morphc.grammar.source import Span
from morphc.runtime.symbols import EPSILON
from morphc.runtime.text.strings import nfc

_OUTPUTS_TRIED = 4


class RespeltRules:
    """A rule file together with the respelling that a lexicon needs before it.

    It traces a form as it respelt the lexicons that it was applied to, and is its own tracer.
    """

    def __init__(self, rules: RuleFile, compilation: Compilation) -> None:
        self.rules = rules
        self._compilation = compilation
        self._named = set(rules.symbols)
        self._respelling = Respelling(
            self._named, compilation.symbols, compilation.spellings, cache(self._rewritten)
        )
        self._swapped: set[Pair] = set()

    @property
    def names(self) -> Collection[str]:
        return self.rules.names

    @property
    def symbols(self) -> Collection[str]:
        """Also in NFC, which is how the letters of tables and triples would spell one."""
        return self._named | {nfc(name) for name in self._named if len(name) > 1}

    def network(self, name: str | None) -> Network:
        return self.rules.network(name)

    def apply(self, lexicon: Network) -> Network:
        respelt = self._respelling.apply(lexicon, self._compilation.report)
        return self.rules.apply(self._in_order(respelt))

    def changes(self) -> list[Changes]:
        passes = self.rules.changes()
        rewritings: list[tuple[Symbols, Symbols]] = [
            ((symbol,), new) for symbol, new in self._respelling.parts.items()
        ]
        rewritings += self._respelling.joined.items()
        rewritings += [(pair, pair[::-1]) for pair in self._swapped]
        pairs = {(old[0], new[0]) for old, new in rewritings}
        pairs |= {(mark, EPSILON) for old, _ in rewritings for mark in old[1:]}
        pairs |= {(EPSILON, mark) for _, new in rewritings for mark in new[1:]}
        if not (pairs and passes):
            return passes
        return [Changes("respelling", passes[0].span, frozenset(pairs)), *passes]

    def only(self, name: str) -> RuleFile | None:
        part = self.rules.only(name)
        return RespeltRules(part, self._compilation) if part else None

    @property
    def tracer(self) -> RespeltRules:
        return self

    def trace(self, form: Sequence[int], limit: int) -> list[RuleTrace]:
        return self.rules.tracer.trace(self._respelt(form), limit)

    def obstacles(self, form: Sequence[int], wanted: Sequence[int] | None) -> list[RuleStep]:
        return self.rules.tracer.obstacles(self._respelt(form), wanted and self._respelt(wanted))

    def _rewritten(self) -> set[str]:
        pairs = [pair for changes in self.rules.changes() for pair in changes.pairs]
        return {self._compilation.symbols.names[old] for old, new in pairs if old != new}

    def _in_order(self, words: Network) -> Network:
        symbols = self._compilation.symbols
        pairs = pairs_to_swap(words, symbols, self._named, self._rules_for)
        if not pairs:
            return words
        self._swapped |= pairs
        found = []
        for pair in sorted(pairs):
            marks = "".join([symbols.names[mark] for mark in pair])
            if span := self._compilation.spellings.place_in_lexicon(marks):
                order = code_points(marks[::-1])
                found.append((span, f"the rules have these marks as {order}, so they are read so"))
        self._compilation.report.warnings("marks that the rules have in another order", found)
        classes = mark_classes(symbols)
        clusters = Clusters(words, symbols, True, classes, classes)
        return clusters.rewritten(lambda cluster: reordered(cluster, pairs))

    def _rules_for(self, form: Symbols) -> set[Span]:
        traces = self.rules.tracer.trace(form, _OUTPUTS_TRIED)
        return {step.span for trace in traces for step in trace.steps}

    def _respelt(self, form: Sequence[int]) -> Symbols:
        parts, joined = self._respelling.parts, self._respelling.joined
        rest = tuple([part for symbol in form for part in parts.get(symbol, [symbol])])
        longest = max(map(len, joined), default=1)
        done: list[int] = []
        while rest:
            size = next((size for size in range(longest, 1, -1) if rest[:size] in joined), 1)
            done += joined.get(rest[:size], rest[:size])
            rest = rest[size:]
        return reordered(tuple(done), self._swapped)
