"""How sources of different kinds combine into one network.

Each front end is imported only when a source needs it, since start-up time counts.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

import attrs

from morphc.compiler.automata.minimize import minimize
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.rational import union
from morphc.compiler.context import Compilation, suffix_of
from morphc.compiler.formats import KIND_OF_SUFFIX
from morphc.grammar.diagnostics import did_you_mean
from morphc.grammar.source import Span

if TYPE_CHECKING:
    from morphc.compiler.lexicons.lexicons import Lexicons
    from morphc.compiler.rule_file import RuleFile
    from morphc.compiler.tables.grammar import Grammar


@attrs.define
class Sources:
    """Everything that was read and checked, ready to be built from any start."""

    compilation: Compilation
    grammar: Grammar | None = None
    lexicons: Lexicons | None = None
    word_lists: list[Network] = attrs.Factory(list)  # triples and transducers given beside them
    included_words: list[Network] = attrs.Factory(list)  # finished words, which no rule changes
    phonology: list[RuleFile] = attrs.Factory(list)  # named by the grammar
    rule_files: list[RuleFile] = attrs.Factory(list)  # given beside it

    @property
    def names(self) -> set[str]:
        """What `--start` may name."""
        parts = [part for part in (self.grammar, self.lexicons) if part] or self.rule_files
        return {name for part in parts for name in part.names}

    def network(self, start: str | None) -> Network:
        """The minimal network of the whole, or of one of its names."""
        if start is not None and start not in self.names:
            hint = did_you_mean(start, self.names)
            self.compilation.report.error(None, f"nothing is called '{start}'{hint}")
            self.compilation.stop_on_errors()
        rule_files = self.rule_files
        parts = [] if start else [*self.included_words, *self.word_lists]
        if self.grammar or self.lexicons:
            parts.append(self._apply(self.phonology, self._words(start)))
        elif not self.word_lists:
            alone = next((f for f in reversed(rule_files) if start in f.names), rule_files[0])
            parts, rule_files = [alone.network(start)], [] if start else rule_files[1:]
        network = self._apply(rule_files, union(parts))
        self.compilation.stop_on_errors()
        return network

    def _words(self, start: str | None) -> Network:
        grammar, lexicons = self.grammar, self.lexicons
        of_tables: dict[str, Callable[[], Network]] = {}
        of_lexicons: dict[str, Callable[[], Network]] = {}
        if grammar:
            of_tables.update(
                {name: partial(grammar.network, name, of_lexicons) for name in grammar.names}
            )
            start = start or grammar.start
        if lexicons:
            of_lexicons.update(
                {name: partial(lexicons.network, name, of_tables) for name in lexicons.names}
            )
            if start is None and "Root" in lexicons.names:
                start = "Root"
        if lexicons and (not grammar or (start in of_lexicons and start not in of_tables)):
            return lexicons.network(start, of_tables)
        assert grammar
        return grammar.network(start, of_lexicons)

    def _apply(self, rule_files: Sequence[RuleFile], network: Network) -> Network:
        with self.compilation.building("the network"):
            network = minimize(network)
            for rule_file in rule_files:
                network = minimize(rule_file.apply(network))
        return network


def load_sources(paths: Sequence[str], compilation: Compilation) -> Sources:
    """Read and check sources, with all that they include. Raises CompileError on any error."""
    given = _by_kind(paths, compilation)
    sources = Sources(compilation)
    lexc_parts = []
    if given["morph"] or given["dictionary"]:
        from morphc.compiler.tables.grammar import load_grammar

        grammar = sources.grammar = load_grammar(given["morph"], given["dictionary"], compilation)
        lexc_parts = list(grammar.lexc_parts)
        sources.included_words = _triples(grammar.triples, compilation)
        sources.phonology = _rule_files(grammar.phonology, compilation)
    lexc_files = filter(None, map(compilation.read, given["lexc"]))
    lexc_parts += [source.span(0, len(source.text)) for source in lexc_files]
    if lexc_parts:
        from morphc.compiler.lexicons.lexicons import load_lexicons

        sources.lexicons = load_lexicons(lexc_parts, compilation)
    sources.word_lists = _triples([(path, None) for path in given["triples"]], compilation)
    for source in filter(None, map(compilation.read, given["att"])):
        from morphc.compiler.export.att import read_att

        sources.word_lists.append(read_att(source, compilation))
    if given["fst"]:
        from morphc.compiler.stored import read_stored

        sources.word_lists += [read_stored(path, compilation) for path in given["fst"]]
    sources.rule_files = _rule_files([(path, None) for path in given["rules"]], compilation)
    compilation.stop_on_errors()
    return sources


def _by_kind(paths: Sequence[str], compilation: Compilation) -> dict[str, list[str]]:
    given: dict[str, list[str]] = {kind: [] for kind in KIND_OF_SUFFIX.values()}
    for path in paths:
        if suffix_of(path) in KIND_OF_SUFFIX:
            given[KIND_OF_SUFFIX[suffix_of(path)]].append(path)
        else:
            known = " ".join(KIND_OF_SUFFIX)
            compilation.report.error(None, f"{path}: a source's name must end in one of {known}")
    if not paths:
        compilation.report.error(None, "no source was given")
    return given


def _triples(named: Sequence[tuple[str, Span | None]], compilation: Compilation) -> list[Network]:
    if not named:
        return []
    from morphc.compiler.triples.build import triples_network

    return [triples_network(named, compilation)]


def _rule_files(
    named: Sequence[tuple[str, Span | None]], compilation: Compilation
) -> list[RuleFile]:
    rule_files = []
    for source in filter(None, (compilation.read(path, span) for path, span in named)):
        if suffix_of(source.path) in (".twol", ".twolc"):
            from morphc.compiler.twolevel.rule_file import load_two_level

            rule_files.append(load_two_level(source, compilation))
        else:
            from morphc.compiler.rules.script import load_script

            rule_files.append(load_script(source, compilation))
    return rule_files
