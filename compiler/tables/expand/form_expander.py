"""Expanding a form: each part takes the ends of the words so far, and gives their new ends."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from operator import attrgetter

from morphc.compiler.tables.check.survey import EVERY_PATH, paths_in, paths_of
from morphc.compiler.tables.expand.deferral.sharing import graft_in_scope, with_subgraphs_shared
from morphc.compiler.tables.expand.deferral.tags import AFFIXES_STAY
from morphc.compiler.tables.expand.expansion import Context, Expansion, Paths
from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.expand.morphs import (
    BEGINNING,
    Applied,
    Close,
    Ends,
    LexiconPiece,
    Morph,
    Origin,
    Piece,
    PrefixCount,
    State,
    Subgraph,
    Tags,
    Wildcard,
    Words,
)
from morphc.compiler.tables.expand.partners import Partners
from morphc.compiler.tables.expand.stops import Stop, TableObstacle, Trail, clashing
from morphc.compiler.tables.features.cells import NO_CELLS
from morphc.compiler.tables.features.clauses import Description
from morphc.compiler.tables.features.patterns import Bindings
from morphc.compiler.tables.features.structures import EMPTY, LEMMA, Clash, Structure, below, nested
from morphc.compiler.tables.features.templates import filled, template_of
from morphc.compiler.tables.read.table import Rule, Table
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span
from morphc.runtime.symbols import COMPOUND, DERIVATION

_AFFIXES_STAY = frozenset([AFFIXES_STAY])
_has_stem = attrgetter("has_stem")


class TwoStemsError(Exception):
    """Two entries meet in one word. They must agree in everything, so groups will not do."""


class FormExpander:
    """The builder of the words of one definition in one context."""

    def __init__(
        self,
        expansion: Expansion,
        context: Context,
        table: Table | None = None,
        lends: bool = False,
    ) -> None:
        """Only the graph of a whole `table` may have its tags written early, or deferred."""
        self.lends = lends  # its words are for referrals, so each remembers its origin
        self.expansion = expansion
        self.context = context
        self.graph = expansion.graph()
        self.rule: Rule | None = None  # the one at work
        self._table = table
        self._name = table.name if table else ""
        is_free = table is not None and not context.exact
        self.defers = is_free and expansion.deferral.is_on
        # A lexicon's upper side follows all the tags, so none may be written after it.
        self._has_lexicon = table is not None and expansion.survey.of_table(table).has_lexicon
        self._may_settle = is_free and not self._has_lexicon
        self._counts_copies = is_free
        self._prefixes: dict[Hashable, PrefixCount] = {}
        self._scopes: dict[MorphGraph, str] = {}
        self._names_given = 0
        self._held = frozenset(paths_in(context.left.structure) if context.left else ())

    def walk(self, node: nodes.Node, ends: Ends, live: Paths, bindings: Bindings) -> Ends:
        match node:
            case nodes.Text():
                return self.extend(ends, Morph(node.text, node.span)) if node.text else ends
            case nodes.Variable() | nodes.Mapped():
                text = filled(template_of([node]) or (), bindings)
                return self.extend(ends, Morph(text, node.span, "copied"))
            case nodes.Map(pairs):
                keys = nodes.Choice(tuple([key for key, _ in pairs]), node.span)
                return self.walk(keys, ends, live, bindings)
            case nodes.Nesting():
                return self._nested(node, ends, live)
            case nodes.Form(body):
                return self.walk(body, ends, live, bindings)
            case nodes.Series(parts):
                return self.series(parts, ends, live, bindings)
            case nodes.Choice(options):
                each = [self.walk(option, ends, live, bindings) for option in options]
                return self.graph.merge([end for found in each for end in found.items()])
            case nodes.Repeat(body, "?"):
                once = self.walk(body, ends, live, bindings)
                return self.graph.merge([*ends.items(), *once.items()])
            case nodes.Repeat():
                return self._loop(node, ends, live, bindings)
            case nodes.Boundary(span):
                return self._join_members(ends, span)
            case nodes.Marker():
                return self.extend(ends, Morph("", node.span, marker=node))
            case nodes.Incorporation():
                return self._incorporated(node, ends)
            case nodes.DerivationBoundary():
                return self._derived(node, ends)
            case nodes.Name():
                return self._named(node, (), ends, live)
            case nodes.Extension(name):
                return self._named(name, self.expansion.filters[node], ends, live)
        assert isinstance(node, nodes.AnyLetter)
        excluded = self.expansion.limit(node.excluded) if node.excluded else None
        return self.extend(ends, Wildcard(node, excluded))

    def series(
        self, parts: Sequence[nodes.Node], ends: Ends, live: Paths, bindings: Bindings
    ) -> Ends:
        if len(parts) < 2:
            return self.walk(parts[0], ends, live, bindings) if parts else ends
        lives = [live]
        for part in parts[:0:-1]:
            lives.append(self._live_before(part, lives[-1]))
        after_lexicon: Paths = frozenset()
        for part in parts:
            ends = self.walk(part, ends, lives.pop() | after_lexicon, bindings)
            if self.defers and self.expansion.survey.of_form(part).has_lexicon:
                after_lexicon = _AFFIXES_STAY
        return ends

    def live_before(self, parts: Sequence[nodes.Node], live: Paths) -> Paths:
        """What is live before some parts, given what is live after them."""
        for part in reversed(parts):
            live = self._live_before(part, live)
        return live

    def live_in_rules(self, table: Table) -> Paths:
        """What is live at the end of the form of any of a table's rules."""
        if not self.defers:
            return self.context.live | self.expansion.survey.of_rules(table).paths
        added = paths_of([clause for rule in table.rules.values() for clause in rule.adds])
        return self.context.live.union(added, _AFFIXES_STAY if self._has_lexicon else ())

    def _live_before(self, part: nodes.Node, live: Paths) -> Paths:
        survey, deferral = self.expansion.survey, self.expansion.deferral
        paths, closes = survey.opening(part)
        if self.defers and deferral.composes_compounds and survey.of_form(part).has_boundary:
            paths |= _AFFIXES_STAY
        return (self._held | (live & _AFFIXES_STAY) if closes else live) | paths

    def note_prefixes(self, stems: Hashable, kind: Hashable, count: int, of: str) -> PrefixCount:
        """Count one more kind of prefix before the same stems, which may be `of` a definition."""
        deferral = self.expansion.deferral
        if stems not in self._prefixes:
            self._prefixes[stems] = PrefixCount(deferral.copies.get(of, 1))
        copies = self._prefixes[stems].add(kind, count)
        if self._counts_copies:
            deferral.note_copies(self._name, copies)
        return self._prefixes[stems]

    def extend(self, ends: Ends, piece: Piece) -> Ends:
        return self.graph.extend_all(ends, piece)

    def join(self, left: State, right: State, trail: Trail, span: Span) -> State | None:
        """Unify two parts of one member."""
        if left.has_stem and right.has_stem and not self.context.exact:
            raise TwoStemsError
        structure = self.expansion.unifier.unify(left.structure, right.structure)
        if isinstance(structure, Clash):
            if self.expansion.stops is not None:
                faults = self.expansion.unifier.clashes(left.structure, right.structure)
                self.stop(clashing(structure, span, faults), trail)
            return None
        both = left.has_stem and right.has_stem
        return State(
            structure,
            left.has_stem or right.has_stem,
            left.has_joined or right.has_joined,
            left.awaited & right.awaited if both else left.awaited or right.awaited,
            left.is_void or right.is_void,
            left.origin or right.origin,
        )

    def attach(
        self,
        ends: Ends,
        words: Words,
        span: Span,
        prefixes: PrefixCount | None = None,
        is_compound: bool = False,
    ) -> Ends:
        """Follow each word so far by each of some words that it unifies with.

        If they are those of a named compound, it joins their first member.
        """
        scope = "" if is_compound else self._scope_for(words.graph)
        joined: list[tuple[State, int]] = []
        # To explain, each clash must be met; and a compound has its own first member.
        is_filtered = self.expansion.stops is None and not is_compound and len(ends) > 1
        partners = Partners(
            words.ends, self.context.exact, self.expansion.masks if is_filtered else None
        )
        for left, source in ends.items():
            pairs = []
            for right, node in partners.of(left):
                if self.lends and right.has_stem and not right.origin:
                    right = right._replace(origin=Origin(right))
                if is_compound and right.has_joined:  # its first member has taken in the left
                    state: State | None = right._replace(has_joined=self.context.left is not None)
                else:
                    trail = (self.graph, source), (words.graph, node)
                    state = self.join(left, right, trail, span)
                if state:
                    pairs.append((state, node))
            if not pairs:
                continue
            wanted = [node for _, node in pairs]
            if self.defers:
                edges = [Subgraph(words.graph, n, scope, prefixes, is_compound) for n in wanted]
                copies = {edge.end: self.graph.extend(source, edge) for edge in edges}
            else:
                copies = graft_in_scope(self.graph, source, words.graph, wanted, scope)
            joined += [(state, copies[node]) for state, node in pairs]
        return self.graph.merge(self._noted(None, joined))

    def _scope_for(self, graph: MorphGraph) -> str:
        """A name, if deferred tags must be kept from the structures that a graph closes."""
        if graph not in self._scopes and self.expansion.deferral.is_on:
            if Close not in map(type, graph.pieces):
                return ""
            self._scopes[graph] = self._new_name()
        return self._scopes.get(graph, "")

    def add(self, ends: Ends, rule: Rule, structure: Structure) -> list[tuple[State, int]]:
        """Unify the words so far with what a rule adds."""
        added, right = [], State(structure)
        for left, node in ends.items():
            if state := self.join(left, right, ((self.graph, node),), rule.span):
                if self.expansion.keeps_rules:
                    bare = rule._replace(written=(), adds=())  # clauses cannot be hashed
                    node = self.graph.extend(node, Applied(bare, structure, self.lends))
                added.append((state, node))
        return self._noted(rule, added)

    def settle(self, ends: Ends, live: Paths) -> Ends:
        """Write the tags that are final, if some words then go on alike."""
        if self.expansion.beam:
            return self.expansion.beam.narrowed(self.graph, ends)
        if self.defers:
            return self._defer(ends, live)
        if len(ends) < 2:
            return ends
        have_stems = any(map(_has_stem, ends))
        if self._counts_copies:
            self.expansion.deferral.note_states(len(ends), have_stems)
        if not self._may_settle or not have_stems or EVERY_PATH in live:
            return ends
        settled = [self.expansion.early_tags.settled(state, live) for state in ends]
        distinct = dict(settled)
        if len(distinct) == len(ends):
            return ends
        graph = self.graph
        targets = {state: graph.add_node() for state in distinct}
        for (state, tags), node in zip(settled, ends.values(), strict=True):
            graph.link(node, Tags(tags), targets[state])
        return targets

    def _defer(self, ends: Ends, live: Paths) -> Ends:
        if len(ends) < 2 or (self._has_lexicon and any(state.has_stem for state in ends)):
            return ends
        found = self.expansion.deferrer().deferred(ends, live, self._new_name())
        if len({state for state, _ in found}) == len(ends):
            return ends
        marked = []
        for (state, pieces), node in zip(found, ends.values(), strict=True):
            for piece in pieces:
                node = self.graph.extend(node, piece)
            marked.append((state, node))
        targets = {state: self.graph.add_node() for state in dict(marked)}
        for state, node in marked:
            self.graph.link(node, None, targets[state])
        return targets

    def _new_name(self) -> str:
        self._names_given += 1
        return f"{self._name} {self._names_given}"

    def finished(self, ends: Ends) -> Words:
        """The words, in a graph that refers to no other."""
        if not self.defers:
            return Words(self.graph, ends)
        return with_subgraphs_shared(self.graph, ends, self._name, self.expansion.deferrer().rank)

    def stop(self, obstacle: TableObstacle | None, trail: Trail, definition: str = "") -> None:
        if obstacle and self.expansion.stops is not None:
            at_work = self.rule.name if self.rule else ""
            self.expansion.stops.append(Stop(obstacle, definition or at_work, trail))

    def _noted(self, rule: Rule | None, ends: list[tuple[State, int]]) -> list[tuple[State, int]]:
        """To explain, with an edge that has each structure as it now is."""
        if self.expansion.stops is None:
            return ends
        extend = self.graph.extend
        return [(s, extend(node, Applied(rule, s.structure, self.lends))) for s, node in ends]

    def _loop(self, repeat: nodes.Repeat, ends: Ends, live: Paths, bindings: Bindings) -> Ends:
        """The loop is unrolled until its structures are no longer new."""
        traits = self.expansion.survey.of_form(repeat.body)
        live |= traits.paths
        if self.defers and (traits.has_lexicon or traits.has_boundary):
            live |= _AFFIXES_STAY
        entries: Ends = {}
        once_or_more: list[tuple[State, int]] = []
        while True:
            new = {state: self.graph.add_node() for state in ends if state not in entries}
            entries.update(new)
            for state, node in ends.items():
                self.graph.link(node, None, entries[state])
            if not new:
                return entries if repeat.operator == "*" else self.graph.merge(once_or_more)
            ends = self.walk(repeat.body, new, live, bindings)
            once_or_more += ends.items()

    def _whole_member(self, state: State, node: int, span: Span) -> State | None:
        """A member with what stands to the left of this definition, if it is the first."""
        if self.context.left is None or state.has_joined:
            return state
        return self.join(self.context.left, state, ((self.graph, node),), span)

    def _join_members(self, ends: Ends, span: Span) -> Ends:
        target = self.graph.add_node()
        for state, node in ends.items():
            if (member := self._whole_member(state, node, span)) and not member.is_void:
                self.graph.link(node, Close(member.structure, COMPOUND, span), target)
        joined = State(has_joined=self.context.left is not None)
        return {joined: target} if self.graph.into(target) else {}

    def _named(self, name: nodes.Name, wanted: Description, ends: Ends, live: Paths) -> Ends:
        table = self.expansion.tables.get(name.text)
        if table is None:
            known = name.text in self.expansion.lexicons and not wanted
            if known and not any(state.has_stem for state in ends):
                self.note_prefixes(name.text, name, len(ends), "")
            return self.extend(ends, LexiconPiece(name)) if known else {}
        traits = self.expansion.survey.of_table(table)
        is_compound = traits.has_boundary
        by_left = self._by_left(ends, name.span) if is_compound else {None: ends} if ends else {}
        inner = live.union(paths_of(wanted), *{paths_in(state.structure) for state in ends})
        joined: list[tuple[State, int]] = []
        for left, some in by_left.items():
            words = self.expansion.words(table, Context(inner, left, self.context.exact))
            if wanted:
                words = self._filtered(words, wanted, name.span)
            prefixes = None
            if traits.has_stem:
                count = sum([not state.has_stem for state in ends])
                prefixes = self.note_prefixes(name, None, count, table.name)
            joined += self.attach(some, words, name.span, prefixes, is_compound).items()
        if self.defers and traits.has_lexicon:
            live |= _AFFIXES_STAY
        return self.settle(self.graph.merge(joined), live)

    def _by_left(self, ends: Ends, span: Span) -> dict[State | None, Ends]:
        """The ends, by what the first member of a compound that follows must unify with."""
        found: dict[State | None, Ends] = {}
        for state, node in ends.items():
            if left := self._whole_member(state, node, span):
                matters = left.has_stem or left.structure != EMPTY
                key = State(left.structure, left.has_stem, is_void=left.is_void)
                found.setdefault(key if matters else None, {})[state] = node
        return found

    def _under(self, feature: str, ends: Ends) -> Ends:
        """For glossing: note where rules begin to stand under a feature, or (none) cease to."""
        noted = Applied(None, Structure(loose=(feature,)))
        return self.extend(ends, noted) if self.expansion.keeps_rules else ends

    def _nested(self, nesting: nodes.Nesting, ends: Ends, live: Paths) -> Ends:
        inner = FormExpander(self.expansion, Context(exact=self.context.exact))
        begun = inner._under(nesting.feature.text, BEGINNING)
        found = inner._under("", inner.walk(nesting.body, begun, _AFFIXES_STAY, {}))
        moved = [(State(nested(s.structure, nesting.feature.text)), n) for s, n in found.items()]
        words = Words(inner.graph, inner.graph.merge(moved))
        return self.settle(self.attach(ends, words, nesting.span), live)

    def _incorporated(self, part: nodes.Incorporation, ends: Ends) -> Ends:
        """A whole member of a compound, round which the member to its left goes on."""
        inner = FormExpander(self.expansion, Context(exact=self.context.exact), self._table)
        inner._name = self._new_name()
        found = inner.walk(part.body, BEGINNING, frozenset(), {})
        return self.attach(ends, inner.finished(inner._join_members(found, part.span)), part.span)

    def _derived(self, boundary: nodes.DerivationBoundary, ends: Ends) -> Ends:
        """Close the structure of each word so far. Only its lemma goes on."""
        words = Words(self.graph, ends).real()
        if wanted := self.expansion.filters.get(boundary):
            words = self._filtered(words, wanted, boundary.span)
        derived = []
        for state, node in words.ends.items():
            lemma = Structure(frozenset(below(dict(state.structure.values), LEMMA, LEMMA)))
            closed = self.graph.extend(node, Close(state.structure, DERIVATION, boundary.span))
            derived.append((state._replace(structure=lemma, awaited=NO_CELLS), closed))
        return self.graph.merge(derived)

    def _filtered(self, words: Words, wanted: Description, span: Span) -> Words:
        kept, tested = {}, self.expansion.tested.setdefault(span, {})
        for state, node in words.ends.items():
            structure = state.structure
            if structure not in tested:
                values = dict(structure.values)
                tested[structure] = self.expansion.test(values, structure.loose, wanted, span)
            ways, obstacle = tested[structure]
            if ways:
                kept[state] = node
            elif obstacle:
                self.stop(obstacle, ((words.graph, node),))
        return Words(words.graph, kept)
