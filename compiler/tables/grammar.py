"""The way in: `.morph` and `.dict` files as one grammar."""

from __future__ import annotations

import gc
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import TYPE_CHECKING

from morphc.compiler.automata.limits import TooManyStatesError
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.compilation import Compilation
from morphc.compiler.tables.audit import audit
from morphc.compiler.tables.check.checked_grammar import CheckedGrammar, LexiconBuilders
from morphc.compiler.tables.check.sounds import applied_rules, boundaries_in
from morphc.compiler.tables.emit.accents import with_letters_whole
from morphc.compiler.tables.emit.network import Marking, build_network
from morphc.compiler.tables.expand.expander import Expander
from morphc.compiler.tables.expand.expansion import Context
from morphc.compiler.tables.expand.morphs import Words
from morphc.compiler.tables.limits import MAX_DEPTH, MAX_HANDOVERS
from morphc.compiler.tables.read.catalog import Catalog
from morphc.compiler.tables.read.morph_files import MorphFiles
from morphc.compiler.tables.read.starts import (
    LexiconLinks,
    check_start,
    find_roots,
    start_names,
    unnamed,
)
from morphc.compiler.tables.sounds.markers import MORPH_BOUNDARY, StemMarking, mark_morphs
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span

if TYPE_CHECKING:
    from morphc.compiler.lexicons.lexicon import Lexicon
    from morphc.compiler.rules.rule_file import RuleFile

_FRAMES_A_LEVEL = 12


@contextmanager
def deep_recursion_without_gc() -> Iterator[None]:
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
    with deep_recursion_without_gc():
        return Grammar(morph_paths, dict_paths, compilation)


class Grammar:
    """`.morph` files with their dictionaries, which takes them through each stage on demand."""

    def __init__(
        self, morph_paths: Iterable[str], dict_paths: Iterable[str], compilation: Compilation
    ) -> None:
        self._compilation = compilation
        self._sources = sources = MorphFiles(morph_paths, dict_paths, compilation)
        self.lexicon_parts: dict[str, list[Span]] = sources.lexicon_parts
        self.finished: list[tuple[str, Span]] = sources.finished
        self.phonology: list[tuple[str, Span]] = sources.phonology
        self.catalog = Catalog(sources.statements, compilation.report)
        self._headings: list[LexiconLinks] = []
        self._expander: Expander | None = None
        self._building: list[str] = []
        self._marking: StemMarking | None = None  # if its networks have markers

    def meet(self, lexicons: Iterable[Lexicon]) -> None:
        """Learn where each lexicon stands and what it leads to, before anything is checked."""
        self._headings = [
            LexiconLinks(nodes.Name(name, span), leads_to, name == lexicon.root)
            for lexicon in lexicons
            for name, leads_to in lexicon.outline().items()
            if (span := lexicon.heading(name))
        ]

    @property
    def files(self) -> MorphFiles:
        return self._sources

    @cached_property
    def roots(self) -> list[nodes.Name]:
        """The definitions and lexicons whose words are those of the whole."""
        return find_roots(self._sources, self.catalog, self._headings)

    @property
    def start(self) -> str | None:
        """The one name that has all the words, if there is one."""
        alone = len(self.roots) == 1 and not self.entries_are_words
        return self.roots[0].text if alone else None

    @property
    def labels(self) -> Mapping[str, str]:
        """What a gloss prints for a value or a tag, where `label` says."""
        written = [each for each in self._sources.statements if isinstance(each, nodes.Labelling)]
        return {name.text: label for each in written for name, label in each.pairs}

    @property
    def entries_are_words(self) -> bool:
        """There is a dictionary, and with declarations at most, no grammar to inflect it."""
        has_classes = self.catalog.sound_rules or self.catalog.environments
        names = (self._sources.starts or unnamed(self.catalog)) if has_classes else self.names
        has_rules = names or self.lexicon_parts
        return bool(self._sources.dictionaries or self._sources.sheets) and not has_rules

    @cached_property
    def names(self) -> set[str]:
        """All that `--start` may name here: what has words, and each `Table.rule`."""
        return start_names(self.catalog)

    def check(self, lexicons: LexiconBuilders) -> Expander:
        """Read, check, expand and audit, the first time. Most errors are only reported."""
        if self._expander is None:
            with deep_recursion_without_gc():
                checked = CheckedGrammar(self._sources, self.catalog, lexicons, self._compilation)
                checked.declarations.describe(self._compilation.features)
                self._check_starts(lexicons)
                self._prepare_markers(checked)
                self._expander = Expander(checked)
                self._expander.expand_all()
                if self.entries_are_words and checked.cells:
                    self._expander.entries_as_words()  # to learn which listed forms fit
                audit(self._expander, None if self.entries_are_words else self._outermost())
                checked.speller.describe(self._compilation.features)
        return self._expander

    def network(self, name: str | None, lexicons: LexiconBuilders) -> Network:
        """The minimal network of a definition or `Table.rule`; for None, of all the roots."""
        compilation = self._compilation
        expander = self.check(lexicons)
        definition = self.catalog.definitions.get((name or "").partition(".")[0])
        span = definition.name.span if definition else None
        if name in self._building:
            loop = [*self._building[self._building.index(name) :], name]
            compilation.report.error(
                span,
                "lexicons may loop, but not through a .morph definition: "
                + " → a lexicon → ".join(loop),
            )
        elif len(self._building) > MAX_HANDOVERS:
            compilation.report.error(
                span,
                f"{name} is reached through over {MAX_HANDOVERS} definitions that name lexicons",
            )
        compilation.stop_on_errors()
        self._building.append(name or "")
        try:
            with deep_recursion_without_gc(), compilation.building(name or "the grammar", span):
                network = self._minimal(name, expander)
                if not self._marking:  # or else it waits until the markers are resolved
                    network = with_letters_whole(network, expander.grammar)
        finally:
            self._building.pop()
        compilation.stop_on_errors()
        expander.grammar.speller.describe(compilation.features)
        return network

    def marked_network(self, name: str | None, lexicons: LexiconBuilders, mark: Marking) -> Network:
        """As `network`, with a symbol of `mark`'s after each stem, morph and rule."""
        checked = self.check(lexicons).grammar
        with deep_recursion_without_gc():
            words = self.words(name, Expander(checked, keeps_rules=True))
            network = minimize(build_network(words, checked, mark))
            return network if self._marking else with_letters_whole(network, checked)

    def words(self, name: str | None, expander: Expander) -> list[Words]:
        """The graphs that `network` is built from."""
        found = self._unmarked_words(name, expander)
        return [*map(self._marking.marked, found)] if self._marking else found

    def with_own_phonology(self, files: Sequence[RuleFile]) -> list[RuleFile]:
        """The rule files of `phonology`, in turn with the environments and the sound rules."""
        statements = self._sources.statements
        if self._compilation.report.error_count or not (self._marking or applied_rules(statements)):
            return list(files)
        from morphc.compiler.tables.sounds.phonology import in_turn

        read = {span: file for (_, span), file in zip(self.phonology, files, strict=True)}
        written = [
            rule for each in statements if type(each) is nodes.Phonology for rule in each.rules
        ]
        named = [each if type(each) is nodes.Name else read.get(each.span) for each in written]
        assert self._expander
        with deep_recursion_without_gc():
            boundary = self._marking.boundary if self._marking else None
            return in_turn([*filter(None, named)], self.catalog, self._expander, boundary)

    def _prepare_markers(self, checked: CheckedGrammar) -> None:
        catalog = self.catalog
        applied = [catalog.sound_rules.get(n.text) for n in applied_rules(self._sources.statements)]
        of_rules = [each for rule in applied if rule for each in rule.environments]
        seen = boundaries_in([*catalog.environments, *of_rules])
        boundary = nodes.Marker(MORPH_BOUNDARY, seen[0].span) if seen else None
        if boundary:
            mark_morphs(checked.tables, checked.survey, boundary)
        if boundary or catalog.environments:
            self._marking = StemMarking(boundary)

    def _unmarked_words(self, name: str | None, expander: Expander) -> list[Words]:
        if name is not None:
            table, _, rule = name.partition(".")
            return [expander.words(expander.grammar.tables[table], Context(), rule or None).real()]
        found = [expander.entries_as_words()] if self.entries_are_words else []
        for root in self.roots:
            is_lexicon = root.text in expander.grammar.lexicons
            found += [expander.words_of(root)] if is_lexicon else self.words(root.text, expander)
        return found

    def _minimal(self, name: str | None, expander: Expander) -> Network:
        with suppress(TooManyStatesError):
            return minimize(build_network(self.words(name, expander), expander.grammar))
        # To blame the definition at fault and not one that names it, build the parts alone.
        whole = [name] if name else [root.text for root in self.roots]
        parts = self.catalog.needed_by([each.partition(".")[0] for each in whole])
        for table in filter(None, map(expander.grammar.tables.get, parts)):
            if table.name != name:
                with self._compilation.building(table.name, table.span):
                    minimize(build_network(self.words(table.name, expander), expander.grammar))
        raise TooManyStatesError

    def _outermost(self) -> set[str]:
        """The definitions whose words may be words as they stand."""
        names = [name for heading in self._headings for name in heading.continuations]
        names += [root.text for root in self.roots] + unnamed(self.catalog)
        return {name.partition(".")[0] for name in names}

    def _check_starts(self, lexicons: LexiconBuilders) -> None:
        for statement in self._sources.statements:
            if isinstance(statement, nodes.Start):
                check_start(statement.name, self.catalog, lexicons, self._compilation.report)
