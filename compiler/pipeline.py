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
from morphc.compiler.formats.source_kinds import KIND_OF_SUFFIX, KINDS, Role, kind_of
from morphc.grammar.source import SourceFile, Span
from morphc.runtime.symbols import RESERVED
from morphc.runtime.text.strings import did_you_mean

if TYPE_CHECKING:
    from morphc.compiler.lexicons.lexicon import Lexicon
    from morphc.compiler.rules.rule_file import RuleFile
    from morphc.compiler.tables.grammar import Grammar

_KNOWN_BY_CONTENT = "lexc, rules, a table with tabs or a compiled file"

_Named = tuple[str, Span | None]  # a path, with the line that names it unless it was given


@attrs.frozen
class Branch:
    """Some words, and the rule files that they pass through. The whole is the union of branches.

    `compile` builds the branches and `explain` walks them, so the two cannot disagree.
    """

    kind: Literal["grammar", "triples", "transducer"]
    in_letters: bool  # its words are spelt in plain letters, whatever symbols the rules have
    words: Network | None = None  # a grammar's are built from the start that is asked for
    paths: Sequence[str] = ()  # of the triples or the transducer
    phonology: Sequence[RuleFile] = ()  # applied before the rule files that all branches share


@attrs.define
class Sources:
    """Everything that was read and checked, ready to be built from any start."""

    compilation: Compilation
    grammar: Grammar | None = None
    lexicons: list[Lexicon] = attrs.Factory(list)  # one for each notation
    finished: list[Branch] = attrs.Factory(list)  # triples and compiled files
    phonology: list[RuleFile] = attrs.Factory(list)  # named by the grammar
    rule_files: list[RuleFile] = attrs.Factory(list)  # given beside it
    # What builds each name of the grammar and of the lexicons, for the other's use.
    of_tables: dict[str, Callable[[], Network]] = attrs.Factory(dict)
    of_lexicons: dict[str, Callable[[], Network]] = attrs.Factory(dict)

    @property
    def names(self) -> set[str]:
        """What `--start` may name."""
        if self.grammar or self.lexicons:
            return {*self.of_tables, *self.of_lexicons}
        return {name for rules in self.rule_files for name in rules.names}

    @property
    def has_tables(self) -> bool:
        """Whether the grammar has words of its own, rather than only holding lexicons."""
        if self.grammar is None:
            return False
        return bool(self.of_tables) or self.grammar.entries_are_words or not self.lexicons

    @property
    def script_lexicons(self) -> list[Lexicon]:
        """Those that the rule files read for themselves."""
        from morphc.compiler.rules.respelt import RespeltRules
        from morphc.compiler.rules.xfst.script import ScriptRules

        files = [r.rules for r in [*self.phonology, *self.rule_files] if type(r) is RespeltRules]
        return [each for file in files if isinstance(file, ScriptRules) for each in file.lexicons]

    def starting_name(self, start: str | None) -> str | None:
        """The definition or lexicon where words begin; None if they begin in several."""
        if self.grammar:
            return start or self.grammar.start
        return start or (self.lexicons[0].start if len(self.lexicons) == 1 else None)

    def starting_lexicons(self, start: str | None) -> list[tuple[Lexicon, str]]:
        """Each lexicon in which words begin, with the name there. None if the grammar has them."""
        if self.grammar or start:
            name = self.starting_name(start)
            return [(each, name) for each in self.lexicons if name and name in each.names]
        return [(each, each.start) for each in self.lexicons if each.start]

    def network(self, start: str | None) -> Network:
        """The minimal network of the whole, or of one of its names."""
        if start is not None and start not in self.names:
            message = f"nothing is called '{start}'" + did_you_mean(start, self.names)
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
            network = self.apply_rules(others, first.network(start), in_letters=False)
        self.compilation.stop_on_errors()
        return network

    def branches(self, start: str | None) -> list[Branch]:
        """A start names a part of the grammar, and so leaves the finished words out."""
        finished = [] if start else self.finished
        if self.grammar or self.lexicons:
            return [Branch("grammar", self.has_tables, phonology=self.phonology), *finished]
        return finished

    def rules_alone(self, start: str | None) -> list[RuleFile]:
        """With no other source, the first of these is the words, and the rest rewrite them."""
        if start is None:
            return self.rule_files
        return [next(rules for rules in reversed(self.rule_files) if start in rules.names)]

    def _from_grammar(self, start: str | None) -> Network:
        starts = self.starting_lexicons(start)
        joiners: list[tuple[int, int]] = []
        if len(starts) == 1 and self.compilation.options.hyper_min:
            words, joiners = starts[0][0].joined_network(starts[0][1], self.of_tables)
        elif starts or not self.grammar:
            words = self.lexicon_network(starts)
        else:
            words = self.grammar.network(self.starting_name(start), self.of_lexicons)
        for lexicon in () if start else self.lexicons:
            lexicon.check_reached()
        if not joiners:
            return self._complete(words, start)
        from morphc.compiler.lexicons.hyper_min import hyper_minimize

        complete = partial(self._complete, start=start)
        return hyper_minimize(words, joiners, complete, self.compilation)

    def lexicon_network(self, starts: Sequence[tuple[Lexicon, str]]) -> Network:
        return self._unite([lexicon.network(name, self.of_tables) for lexicon, name in starts])

    def _complete(self, words: Network | None, start: str | None) -> Network:
        """Apply the phonology to the words, add the other sources, and apply the rule files."""
        groups: dict[bool, list[Network]] = {True: [], False: []}
        for branch in self.branches(start):
            made = branch.words or words
            assert made
            if branch.kind == "grammar":
                made = self.apply_rules(branch.phonology, made, branch.in_letters)
            groups[branch.in_letters].append(made)
        parts = [
            self.apply_rules(self.rule_files, self._unite(g), key) for key, g in groups.items() if g
        ]
        return self.apply_rules([], self._unite(parts), in_letters=False)

    def _unite(self, networks: Sequence[Network]) -> Network:
        if len(networks) == 1:
            return networks[0]
        from morphc.compiler.automata.operations.sides import exclude

        # One network's "any symbol" comes to stand for another's letters, but not for its flags.
        symbols = self.compilation.symbols
        silent = [symbol for symbol in range(RESERVED, len(symbols)) if symbols.is_silent(symbol)]
        return union([exclude(network, silent) for network in networks])

    def apply_rules(
        self, rule_files: Sequence[RuleFile], words: Network, in_letters: bool
    ) -> Network:
        """Minimise, and rewrite the surface side by each rule file in turn."""
        with self.compilation.building("the network"):
            words = minimize(words)
            for rules in rule_files:
                if in_letters:
                    from morphc.compiler.symbols.multichar import join_letters

                    words = minimize(join_letters(words, rules.symbols, self.compilation.symbols))
                words = rules.apply(words)
            return minimize(words)


def load_sources(paths: Sequence[str], compilation: Compilation) -> Sources:
    """Read and check sources, with all that they include. Raises CompileError on any error."""
    sources = read_sources(paths, compilation)
    compilation.stop_on_errors()
    return sources


def read_sources(paths: Sequence[str], compilation: Compilation) -> Sources:
    """As much of the sources as can be read, with the errors left in the report."""
    given = by_kind(paths, compilation)

    def of_role(role: Role) -> list[str]:
        return [path for path, kind in given if KINDS[kind].role is role]

    sources = Sources(compilation)
    parts: dict[str, list[Span]] = {}
    if of_role(Role.GRAMMAR) or of_role(Role.DICTIONARY):
        from morphc.compiler.tables.grammar import load_grammar

        grammar = load_grammar(of_role(Role.GRAMMAR), of_role(Role.DICTIONARY), compilation)
        sources.grammar = grammar
        parts = {kind: list(spans) for kind, spans in grammar.lexicon_parts.items()}
        sources.finished += _finished(grammar.finished, compilation)
        sources.phonology = _rule_files(grammar.phonology, compilation)
    for path, kind in given:
        if KINDS[kind].role is Role.LEXICON and (source := compilation.read(path)):
            parts.setdefault(kind, []).append(source.span(0, len(source.text)))
    sources.lexicons = [_lexicon(kind, spans, compilation) for kind, spans in parts.items()]
    finished = of_role(Role.TRIPLES) + of_role(Role.TRANSDUCER)
    sources.finished += _finished([(path, None) for path in finished], compilation)
    sources.rule_files = _rule_files([(path, None) for path in of_role(Role.RULES)], compilation)
    _introduce(sources)
    if sources.grammar:
        sources.phonology = sources.grammar.with_own_phonology(sources.phonology)
    return sources


def _introduce(sources: Sources) -> None:
    """Tell the grammar and the lexicons each other's names, and have them check their uses."""
    grammar = sources.grammar
    if grammar:
        for name in grammar.names:
            sources.of_tables[name] = partial(grammar.network, name, sources.of_lexicons)
    homes: dict[str, list[tuple[Lexicon, str]]] = {}
    for lexicon in sources.lexicons:
        for name in lexicon.names:
            homes.setdefault(name, []).append((lexicon, name))
            sources.of_lexicons[name] = partial(sources.lexicon_network, homes[name])
        lexicon.check_continuations(sources.of_tables)
    if grammar:
        grammar.meet(sources.lexicons)
        grammar.check(sources.of_lexicons)


def by_kind(paths: Sequence[str], compilation: Compilation) -> list[tuple[str, str]]:
    """Each path with its kind. Those of no kind are reported."""
    given = []
    for path in paths:
        if kind := kind_of(path):
            given.append((path, kind))
        else:
            known = " ".join(KIND_OF_SUFFIX)
            message = f"a source's name must end in one of {known}, unless its content shows that "
            compilation.report.error(None, f"{path}: {message}it is {_KNOWN_BY_CONTENT}")
    if not paths:
        compilation.report.error(None, "no source was given")
    return given


def _lexicon(kind: str, parts: Sequence[Span], compilation: Compilation) -> Lexicon:
    arguments: list[object] = [parts, compilation]
    if kind == "lexc" and compilation.options.dialect == "foma":
        from morphc.compiler.rules.scripts.program import Program

        # foma reads lexc only within a script, which builds its expressions.
        arguments.append(Program(SourceFile(parts[0].source.path, ""), compilation).names)
    lexicon: Lexicon = KINDS[kind].read(*arguments)
    return lexicon


def _finished(named: Sequence[_Named], compilation: Compilation) -> list[Branch]:
    """A branch for all the triples of a kind, and one for each transducer."""
    groups: dict[str, list[_Named]] = {}
    for path, named_at in named:
        groups.setdefault(kind_of(path) or "triples", []).append((path, named_at))
    branches = []
    for name, group in groups.items():
        kind, paths = KINDS[name], [path for path, _ in group]
        if kind.role is Role.TRIPLES:
            branches.append(Branch("triples", True, kind.read(group, compilation), paths))
        else:
            read = [(kind.read(path, compilation), [path]) for path in paths]
            branches += [Branch("transducer", False, *each) for each in read if each[0]]
    return branches


def _rule_files(named: Sequence[_Named], compilation: Compilation) -> list[RuleFile]:
    if not named:
        return []
    from morphc.compiler.rules.respelt import RespeltRules

    rule_files = []
    for source in filter(None, (compilation.read(path, span) for path, span in named)):
        kind = kind_of(source.path, Role.RULES, source.text) or "xfst"
        rule_files.append(KINDS[kind].read(source, compilation))
    return [RespeltRules(rules, compilation) for rules in rule_files]
