"""From a definition to the graph of its words. Compiling and explaining both come through here."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NoReturn

from morphc.compiler.errors import CompileError
from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.compiler.tables.check.survey import EVERY_PATH, SHARED_VALUES, Traits, paths_of
from morphc.compiler.tables.expand.composed.marks import with_marks_joined
from morphc.compiler.tables.expand.composed.plans import InfiniteVariableError, MatchingCache
from morphc.compiler.tables.expand.composed.rewrite import as_limit, with_lexicons_spelt
from morphc.compiler.tables.expand.composed.shares import Share, share_out
from morphc.compiler.tables.expand.deferral.beam import Beam
from morphc.compiler.tables.expand.deferral.policy import DeferralPolicy, TooManyCopiesError
from morphc.compiler.tables.expand.deferral.tags import AFFIXES_STAY, TagDeferrer
from morphc.compiler.tables.expand.early_tags import EarlyTags
from morphc.compiler.tables.expand.entries.classification import classify_entries
from morphc.compiler.tables.expand.entries.entry_index import EntryIndex
from morphc.compiler.tables.expand.entries.reduction import StructureReducer
from morphc.compiler.tables.expand.entries.selection import Overlap, Selector
from morphc.compiler.tables.expand.expansion import Context, Expansion, Paths
from morphc.compiler.tables.expand.form_expander import FormExpander, TwoStemsError
from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.expand.irregular.listed_forms import ListedForms
from morphc.compiler.tables.expand.irregular.referrals import Lending, RuleExpander
from morphc.compiler.tables.expand.morphs import BEGINNING, State, Stems, Words
from morphc.compiler.tables.expand.simple_tables import EntrySource, stem_words
from morphc.compiler.tables.expand.stops import Stop, taken_over
from morphc.compiler.tables.features.clauses import ANYTHING
from morphc.compiler.tables.features.patterns import Limit, Patterns
from morphc.compiler.tables.features.structures import LEMMA
from morphc.compiler.tables.features.templates import Hole
from morphc.compiler.tables.limits import count_against_states
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.read.table import Base, Rule, Table, variables_of
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span

_ANYWHERE = Context()
_LARGEST_GRAPHS = 3  # all the graphs of a compile may take the room of so many


class Expander:
    """The expansion of a grammar, which makes the graph of any definition on demand.

    Each definition is expanded once for each context in which it is named.
    """

    def __init__(
        self,
        grammar: CheckedGrammar,
        explaining: tuple[Expander, Sequence[Entry]] | None = None,
        keeps_rules: bool = False,
        beam: Beam | None = None,
    ) -> None:
        """To explain, give the expander that compiled the grammar, and the entries of interest."""
        self.grammar = grammar
        self.expanded: set[Table] = set()
        self.productive: set[Span] = set()  # where the rules that have made a word are written
        self.overlaps: dict[Overlap, None] = {}  # among composed tables
        self.in_patterns: list[Words] = []  # what the limits of variables are made of
        self.stops: list[Stop] = []
        self.left_out: list[Entry] = []  # of every word, as the audit finds
        limit = explaining[0].expansion.limit if explaining else cache(self._limit)
        decomposed = grammar.declarations.decomposed
        patterns = explaining[0].expansion.patterns if explaining else Patterns(limit, decomposed)
        self.listed = ListedForms(grammar.blocking)
        self.expansion: Expansion = Expansion(
            grammar.tables,
            grammar.filters,
            grammar.lexicons,
            grammar.unifier,
            grammar.masks,
            patterns,
            MorphGraph(),
            {},
            grammar.survey,
            EarlyTags(grammar.speller),
            DeferralPolicy(grammar, is_possible=not explaining),
            cache(lambda: TagDeferrer(grammar, self.index.entries)),
            self.words,
            limit,
            self._spelt,
            self.stops if explaining else None,
            explaining[0].expansion.located if explaining else {},
            keeps_rules,
            beam,
        )
        self._reducer = StructureReducer(
            grammar.declarations, grammar.speller, patterns, grammar.survey
        )
        if not explaining:
            self._reducer.notice(grammar)
        entries = explaining[1] if explaining else classify_entries(grammar)
        self.index = EntryIndex(entries, grammar.declarations, grammar.edges)
        self.selector = Selector(self.expansion, self.index, self._reducer)
        self._matchings = MatchingCache()
        self._words: dict[tuple[Table, Context, str | None], Words] = {}
        self._shares: dict[tuple[Table, Context], dict[Table, Share]] = {}
        self._at_work: dict[Table, None] = {}
        self._nodes = 0  # of all the graphs that are kept

    def expand_all(self) -> None:
        # Backwards, so that most are expanded on the way, in the context where they are needed.
        for table in reversed(self.grammar.tables.values()):
            if table not in self.expanded:
                self.words(table.eldest, Context())

    def words(self, table: Table, context: Context, only: str | None = None) -> Words:
        """The words of a table and its heirs, or of `only` one rule of theirs."""
        family = table.with_heirs() if self.expansion.stops is not None else ()
        if family and all(map(self._is_idle, family)):
            self.expanded.update(family)
            return Words(MorphGraph(), {})
        try:
            return self._words_in(table, context, only)
        except TooManyCopiesError:
            if self._at_work:
                raise
        self._words.clear()
        self._shares.clear()
        self._nodes = 0
        return self._words_in(table, context, only)

    def _words_in(self, table: Table, context: Context, only: str | None) -> Words:
        traits = self.grammar.survey.of_table(table)
        exact = self.expansion.stops is not None or (context.exact and traits.has_stem)
        live = context.live if traits.has_stem and not exact else frozenset()
        if not self.expansion.deferral.is_on:
            live -= {AFFIXES_STAY}
        elif not traits.has_stem:  # only what concerns its own values, so that it is expanded less
            stays = context.exact or not context.live.isdisjoint([AFFIXES_STAY, SHARED_VALUES])
            live = frozenset([AFFIXES_STAY]) if stays else context.live & traits.paths
        key = table, Context(live, context.left if traits.has_boundary else None, exact), only
        if key not in self._words:
            if table in self._at_work:
                self._refuse_loop(table)
            self._at_work[table] = None
            try:
                with self.grammar.compilation.building(table.name, table.span):
                    self._words[key] = self._grouped_if_possible(*key)
                self._count(self._words[key])
            finally:
                del self._at_work[table]
        return self._words[key]

    def words_of(self, name: nodes.Name, context: Context = _ANYWHERE) -> Words:
        """The words of a definition or a lexicon."""
        if name.text in self.grammar.tables:
            return self.words(self.grammar.tables[name.text], context)
        walker = FormExpander(self.expansion, context)
        return Words(walker.graph, walker.walk(name, BEGINNING, context.live, {}))

    def entries_as_words(self) -> Words:
        """A dictionary with no grammar: each entry is a word."""
        explaining = self.expansion.stops is not None
        everything = {entry: [{LEMMA: entry.lemma}] for entry in self.index.entries}
        groups = self.selector.grouped(everything, None, ANYTHING[0], explaining)
        graph, ends = stem_words([(group.state, group.stems((Hole(LEMMA),))) for group in groups])
        walker = FormExpander(self.expansion, _ANYWHERE)
        return Words(graph, self.listed.apply(walker, graph, ends)).real()

    def _count(self, kept: Words) -> None:
        """If small graphs add up to too much, the definition that asks for them is at fault."""
        self._nodes += kept.graph.count_new()
        outermost = next(iter(self._at_work))
        with self.grammar.compilation.building(outermost.name, outermost.span):
            count_against_states(self._nodes // _LARGEST_GRAPHS)

    def _grouped_if_possible(self, table: Table, context: Context, only: str | None) -> Words:
        try:
            return self._expand(table, context, only)
        except TwoStemsError:
            if context.left and context.left.has_stem:
                raise  # the definition to the left must know its entries too
        graph, ends = self._expand(table, context._replace(exact=True), only)
        reduced = self._reducer.reduced
        regrouped = [
            (state._replace(structure=reduced(state.structure.values, state.structure)), node)
            for state, node in ends.items()
        ]
        return Words(graph, graph.merge(_with_stems_united(graph, regrouped)))

    def _expand(self, table: Table, context: Context, only: str | None) -> Words:
        traits = self.grammar.survey.of_table(table)
        walker = FormExpander(self.expansion, context, table)
        ends: list[tuple[State, int]] = []
        for member in table.with_heirs():
            self.expanded.add(member)
            if member.features and not self._is_idle(member):
                ends += self._apply_rules(walker, member, only)
        graph, merged = walker.graph, walker.graph.merge(ends)
        if walker.defers:
            live = context.live | {AFFIXES_STAY} if traits.has_lexicon else context.live
            graph, merged = walker.finished(walker.settle(merged, live))
        if any(state.awaited or state.is_void for state in merged):
            graph, merged = self._spelt(Words(graph, merged), traits)  # then nothing is settled
            merged = self.listed.apply(walker, graph, merged)
        return Words(graph, merged if walker.defers else walker.settle(merged, context.live))

    def _is_idle(self, table: Table) -> bool:
        """Whether a trace may pass a table by, as it concerns none of the few entries at hand."""
        if self.expansion.stops is None or table.paradigm is None or table.base:
            return False
        return not self.selector.taken(table) and table not in self.selector.lost

    def _apply_rules(
        self, walker: FormExpander, table: Table, only: str | None
    ) -> list[tuple[State, int]]:
        ends = []
        rule = None
        try:
            lending = Lending(table, self.listed, self.productive, self._matchings)
            source = (
                self._share(walker, table, table.base) if table.base else EntrySource(self.selector)
            )
            rules = RuleExpander(walker, lending, source)
            for key, rule in table.rules.items():
                if only in (None, key):
                    if made := rules.apply(rule):
                        self.productive.add(rule.span)
                        ends += made
                    self._explain_losses(walker, lending, source, key)
        except InfiniteVariableError as error:
            self._refuse_infinite(table, rule, error.args[0])
        return ends

    def _explain_losses(
        self, walker: FormExpander, lending: Lending, source: EntrySource | Share, key: str
    ) -> None:
        """The words that a rule would have made, had no other table taken them."""
        table = lending.table
        lost: list[tuple[EntrySource | Share, Table]]
        if isinstance(source, Share):
            lost = [(Share(source.graph, ends, []), taker) for ends, taker in source.lost]
        else:
            lost = [(source._replace(lost=m), to) for m, to in self.selector.lost.get(table, ())]
        for some, taker in lost:
            if obstacle := taken_over(table, key, taker):
                for _, node in RuleExpander(walker, lending, some).apply(table.rules[key]):
                    walker.stop(obstacle, ((walker.graph, node),))

    def _share(self, walker: FormExpander, table: Table, base: Base) -> Share:
        eldest, context = table.eldest, walker.context
        if (eldest, context) not in self._shares:
            live = self.grammar.survey.of_rules(eldest).paths | context.live
            if base.derives and EVERY_PATH not in live:
                kept = [path for path in live if path.split(".")[0] in (LEMMA, AFFIXES_STAY)]
                live = _asked_of_base(eldest).union(kept)
            words = self.words_of(base.name, context._replace(live=live))
            if not all(map(_only_adds_affixes, eldest.with_heirs())):
                words = self._spelt(words, self.grammar.survey.of_form(base.name))
                words = with_marks_joined(words, self._letters_named(eldest), base.name.span)
            runners = self._matchings.runners
            self._shares[eldest, context] = share_out(walker, runners, eldest, words, self.overlaps)
        return self._shares[eldest, context][table]

    def _letters_named(self, eldest: Table) -> set[str]:
        """Those in the patterns of a family of composed tables, and in the keys of its maps."""
        named: set[str] = set()
        for table in eldest.with_heirs():
            for form in table.base.patterns if table.base and table.features else ():
                for segment in self.expansion.patterns.compiled(form).segments:
                    named |= segment.limit.letters
            parts = [part for rule in table.rules.values() for part in nodes.parts_of(rule.form)]
            maps = {part.map for part in parts if isinstance(part, nodes.Mapped)}
            named.update(*[key.text for each in maps for key, _ in each.pairs])
        return named

    def _spelt(self, words: Words, traits: Traits) -> Words:
        if not traits.has_lexicon:
            return words
        grammar = self.grammar
        return with_lexicons_spelt(
            words,
            lambda name: grammar.lexicons[name](),
            grammar.compilation.symbols,
            grammar.declarations.decomposed,
        )

    def _limit(self, form: nodes.Node) -> Limit:
        walker = FormExpander(self.expansion, Context(exact=True))
        words = Words(walker.graph, walker.walk(form, BEGINNING, frozenset(), {})).real()
        self.in_patterns.append(words)
        return as_limit(self._spelt(words, self.grammar.survey.of_form(form)))

    def _refuse_infinite(self, table: Table, rule: Rule | None, name: str) -> None:
        uses = [v.span for v in variables_of(rule.form) if v.name == name] if rule else []
        message = f"{name} cannot be repeated, or joined to a variable, as it has endless forms"
        if table.base and name[0] != "@":
            message = (
                f"${name} cannot be repeated or moved in {table.name}, because its base, "
                f"{table.base.name.text}, is infinite and gives it endless values"
            )
        span = table.base.name.span if table.base else table.span
        self.grammar.compilation.report.error(uses[-1] if uses else span, message)

    def _refuse_loop(self, table: Table) -> NoReturn:
        names = [each.name for each in self._at_work]
        loop = " → ".join([*names[names.index(table.name) :], table.name])
        report = self.grammar.compilation.report
        report.error(table.span, f"a definition cannot be recursive: {loop}")
        raise CompileError(report.diagnostics)


def _with_stems_united(graph: MorphGraph, ends: list[tuple[State, int]]) -> list[tuple[State, int]]:
    """The same words, with one edge again for the bare stems that end in the same state."""
    bare: dict[State, list[tuple[Entry, str]]] = {}
    others = []
    for state, node in ends:
        if stem := _bare_stem(graph, node):
            bare.setdefault(state, []).append(stem)
        else:
            others.append((state, node))
    return [(state, graph.extend(0, Stems(stems))) for state, stems in bare.items()] + others


def _bare_stem(graph: MorphGraph, node: int) -> tuple[Entry, str] | None:
    """If the only path to a node spells one stem of an entry, whose other stems are empty."""
    found: list[tuple[Entry, str]] = []
    while len(graph.into(node)) == 1:
        [(node, piece)] = graph.into(node)
        if type(piece) is Stems:
            found += piece.classes
            if len(piece.classes) > 1:
                return None
        elif piece is not None:
            return None
    spelt = [stem for stem in found if stem[1]] or found[:1]
    is_bare = node == 0 and len(spelt) == 1 and all(entry is spelt[0][0] for entry, _ in found)
    return spelt[0] if is_bare else None


def _asked_of_base(eldest: Table) -> Paths:
    """A derivation closes the structure of its base, so what its rules add cannot touch it."""
    family = [table for table in eldest.with_heirs() if table.base]
    required = [clause for table in family if table.base for clause in table.base.required]
    clauses = [c for table in family for rule in table.rules.values() for c in rule.adds]
    return paths_of(required).union(each.path for c in clauses for each in c.conditions)


def _only_adds_affixes(table: Table) -> bool:
    """Whether a composed table never looks at the letters of its base."""
    if not table.base or not table.features:
        return True
    for pattern in table.base.patterns:
        if not isinstance(pattern.body, nodes.Variable) or pattern.body.limit:
            return False
    for rule in table.rules.values():
        uses = variables_of(rule.form)
        if len(uses) != 1 or uses[0] not in nodes.in_series(rule.form):
            return False
        if any(clause.variables or clause.conditions for clause in rule.adds):
            return False
    return not any(clause.conditions for clause in table.base.required)
