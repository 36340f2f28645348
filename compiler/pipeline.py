"""How sources of different kinds combine into one network.

Each front end is imported only when a source needs it, since start-up time counts.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Literal

import attrs

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import union
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.source_kinds import KIND_OF_SUFFIX, is_two_level, kind_of
from morphc.grammar.source import Span
from morphc.runtime.symbols import RESERVED
from morphc.runtime.text.strings import did_you_mean

if TYPE_CHECKING:
    from morphc.compiler.lexicons.lexicons import Lexicons
    from morphc.compiler.rules.rule_file import RuleFile
    from morphc.compiler.tables.grammar import Grammar

_KNOWN_BY_CONTENT = "lexc, rules, a table with tabs or a compiled file"


@attrs.frozen
class Branch:
    """Some words, and the rule files that they pass through. The whole is the union of branches.

    `compile` builds the branches and `explain` walks them, so the two cannot disagree.
    """

    kind: Literal["grammar", "triples", "transducer"]
    in_letters: bool  # its words are spelt in plain letters, whatever symbols the rules have
    words: Network | None = None  # a grammar's are built from the start that is asked for
    path: str = ""  # of a transducer
    phonology: Sequence[RuleFile] = ()  # applied before the rule files that all branches share


@attrs.define
class Sources:
    """Everything that was read and checked, ready to be built from any start."""

    compilation: Compilation
    grammar: Grammar | None = None
    lexicons: Lexicons | None = None
    finished: list[Branch] = attrs.Factory(list)  # triples and compiled files
    phonology: list[RuleFile] = attrs.Factory(list)  # named by the grammar
    rule_files: list[RuleFile] = attrs.Factory(list)  # given beside it
    # What builds each name of the grammar and of the lexicons, for the other's use.
    of_tables: dict[str, Callable[[], Network]] = attrs.Factory(dict)
    of_lexicons: dict[str, Callable[[], Network]] = attrs.Factory(dict)

    @property
    def names(self) -> set[str]:
        """What `--start` may name."""
        parts = [part for part in (self.grammar, self.lexicons) if part] or self.rule_files
        return {name for part in parts for name in part.names}

    @property
    def has_tables(self) -> bool:
        """Whether the grammar has words of its own, rather than only holding lexicons."""
        if self.grammar is None:
            return False
        return bool(self.of_tables) or self.grammar.entries_are_words or not self.lexicons

    def starting_name(self, start: str | None) -> str | None:
        """The definition or lexicon where words begin; None if they begin in several."""
        if self.grammar:
            return start or self.grammar.start
        return start or (self.lexicons.root if self.lexicons else None)

    def network(self, start: str | None) -> Network:
        """The minimal network of the whole, or of one of its names."""
        if start is not None and start not in self.names:
            message = f"nothing is called '{start}'{did_you_mean(start, self.names)}"
            if self.grammar and start in self.grammar.catalog.structures:
                message = f"'{start}' is a structure, which has no words"
            self.compilation.report.error(None, message)
            self.compilation.stop_on_errors()
        branches = self.branches(start)
        if any(branch.in_letters for branch in [*branches, *self.finished]):
            # Words in plain letters must be found even where they spell another source's symbol.
            self.compilation.longest_match = False
        if self.grammar or self.lexicons:
            network = self._from_grammar(start)
        elif self.finished:
            network = self._complete(None, start)
        else:
            first, *others = self.rules_alone(start)
            network = self._apply(others, first.network(start), in_letters=False)
        self.compilation.stop_on_errors()
        return network

    def branches(self, start: str | None) -> list[Branch]:
        """A start names a part of the grammar, and so leaves the finished words out."""
        grammar = Branch("grammar", self.has_tables, phonology=self.phonology)
        return [grammar] * bool(self.grammar or self.lexicons) + self.finished * (not start)

    def rules_alone(self, start: str | None) -> list[RuleFile]:
        """With no other source, the first of these is the words, and the rest rewrite them."""
        if start is None:
            return self.rule_files
        return [next(rules for rules in reversed(self.rule_files) if start in rules.names)]

    def _from_grammar(self, start: str | None) -> Network:
        grammar, lexicons, name = self.grammar, self.lexicons, self.starting_name(start)
        joiners = None
        if lexicons and name and lexicons.heading(name) and self.compilation.options.hyper_min:
            words, joiners = lexicons.joined_network(name, self.of_tables)
        elif lexicons and (name in self.of_lexicons or not grammar):
            words = lexicons.network(name, self.of_tables)
        else:
            assert grammar
            words = grammar.network(name, self.of_lexicons)
        if lexicons and not start:
            lexicons.check_reached()
        if joiners is None:
            return self._complete(words, start)
        from morphc.compiler.lexicons.hyper_min import hyper_minimize

        complete = partial(self._complete, start=start)
        return hyper_minimize(words, joiners, complete, self.compilation)

    def _complete(self, words: Network | None, start: str | None) -> Network:
        """Apply the phonology to the words, add the other sources, and apply the rule files."""
        groups: dict[bool, list[Network]] = {True: [], False: []}
        for branch in self.branches(start):
            made = branch.words or words
            assert made
            if branch.kind == "grammar":
                made = self._apply(branch.phonology, made, branch.in_letters)
            groups[branch.in_letters].append(made)
        parts = [
            self._apply(self.rule_files, self._unite(g), key) for key, g in groups.items() if g
        ]
        return self._apply([], self._unite(parts), in_letters=False)

    def _unite(self, networks: Sequence[Network]) -> Network:
        if len(networks) == 1:
            return networks[0]
        from morphc.compiler.automata.operations.sides import exclude

        # One network's "any symbol" comes to stand for another's letters, but not for its flags.
        symbols = self.compilation.symbols
        silent = [symbol for symbol in range(RESERVED, len(symbols)) if symbols.is_silent(symbol)]
        return union([exclude(network, silent) for network in networks])

    def _apply(self, rule_files: Sequence[RuleFile], words: Network, in_letters: bool) -> Network:
        """Minimise, and rewrite the surface side by each rule file in turn."""
        with self.compilation.building("the network"):
            words = minimize(words)
            for rules in rule_files:
                if in_letters:
                    from morphc.compiler.symbols.multichar import join_letters

                    words = minimize(join_letters(words, rules.symbols, self.compilation.symbols))
                words = minimize(rules.apply(words))
        return words


def load_sources(paths: Sequence[str], compilation: Compilation) -> Sources:
    """Read and check sources, with all that they include. Raises CompileError on any error."""
    sources = read_sources(paths, compilation)
    compilation.stop_on_errors()
    return sources


def read_sources(paths: Sequence[str], compilation: Compilation) -> Sources:
    """As much of the sources as can be read, with the errors left in the report."""
    given = by_kind(paths, compilation)
    sources = Sources(compilation)
    lexc_parts = []
    if given["morph"] or given["dictionary"]:
        from morphc.compiler.tables.grammar import load_grammar

        grammar = sources.grammar = load_grammar(given["morph"], given["dictionary"], compilation)
        lexc_parts = list(grammar.lexc_parts)
        sources.finished += _triples(grammar.triples, compilation)
        sources.phonology = _rule_files(grammar.phonology, compilation)
    lexc_files = filter(None, map(compilation.read, given["lexc"]))
    lexc_parts += [source.span(0, len(source.text)) for source in lexc_files]
    if lexc_parts:
        from morphc.compiler.lexicons.lexicons import load_lexicons

        sources.lexicons = load_lexicons(lexc_parts, compilation)
    sources.finished += _triples([(path, None) for path in given["triples"]], compilation)
    for source in filter(None, map(compilation.read, given["att"])):
        from morphc.compiler.formats.att import read_att

        sources.finished += [
            Branch("transducer", False, read_att(source, compilation), source.path)
        ]
    for path in given["fst"]:
        from morphc.compiler.formats.fst import read_stored

        sources.finished += [Branch("transducer", False, read_stored(path, compilation), path)]
    for path in given["binary"]:
        from morphc.compiler.formats.binaries.reader import read_binary

        sources.finished += [Branch("transducer", False, read_binary(path, compilation), path)]
    sources.rule_files = _rule_files([(path, None) for path in given["rules"]], compilation)
    _introduce(sources)
    return sources


def _introduce(sources: Sources) -> None:
    """Tell the grammar and the lexicons each other's names, and have them check their uses."""
    grammar, lexicons = sources.grammar, sources.lexicons
    if grammar:
        for name in grammar.names:
            sources.of_tables[name] = partial(grammar.network, name, sources.of_lexicons)
    if lexicons:
        for name in lexicons.names:
            sources.of_lexicons[name] = partial(lexicons.network, name, sources.of_tables)
        lexicons.check_continuations(sources.of_tables)
    if grammar and lexicons:
        grammar.meet(lexicons.continuations(), lexicons.heading)
    if grammar:
        grammar.check(sources.of_lexicons)


def by_kind(paths: Sequence[str], compilation: Compilation) -> dict[str, list[str]]:
    given: dict[str, list[str]] = {kind: [] for kind in KIND_OF_SUFFIX.values()}
    for path in paths:
        if kind := kind_of(path):
            given[kind].append(path)
        else:
            known = " ".join(KIND_OF_SUFFIX)
            message = f"a source's name must end in one of {known}, unless its content shows that "
            compilation.report.error(None, f"{path}: {message}it is {_KNOWN_BY_CONTENT}")
    if not paths:
        compilation.report.error(None, "no source was given")
    return given


def _triples(named: Sequence[tuple[str, Span | None]], compilation: Compilation) -> list[Branch]:
    if not named:
        return []
    from morphc.compiler.triples.reader import triples_network

    return [Branch("triples", True, triples_network(named, compilation))]


def _rule_files(
    named: Sequence[tuple[str, Span | None]], compilation: Compilation
) -> list[RuleFile]:
    if not named:
        return []
    from morphc.compiler.rules.respelt import RespeltRules

    rule_files = []
    for source in filter(None, (compilation.read(path, span) for path, span in named)):
        if is_two_level(source.path, source.text):
            from morphc.compiler.rules.twolevel.rules import load_two_level

            rule_files.append(load_two_level(source, compilation))
        else:
            from morphc.compiler.rules.xfst.script import load_script

            rule_files.append(load_script(source, compilation))
    return [RespeltRules(rules, compilation) for rules in rule_files]
