"""Expanding a table's rules, which may borrow each other's forms.

The rule that lends is expanded as ever, but each word remembers the state that it began in, and
ends in it again. The rule that borrows then takes those words as a composed rule takes its base.
Only a rule that mixes a referral with other variables needs each borrowed form as a string.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, partial
from itertools import product
from typing import NamedTuple

from morphc.compiler.tables.expand.composed.composition import Composition
from morphc.compiler.tables.expand.composed.machines import Captures
from morphc.compiler.tables.expand.composed.plans import (
    InfiniteVariableError,
    Matching,
    MatchingCache,
    keeping_all,
)
from morphc.compiler.tables.expand.composed.rewrite import is_infinite
from morphc.compiler.tables.expand.composed.shares import Share
from morphc.compiler.tables.expand.entries.selection import Group
from morphc.compiler.tables.expand.form_expander import FormExpander
from morphc.compiler.tables.expand.irregular.frames import frames, last_stems, with_stems
from morphc.compiler.tables.expand.irregular.listed_forms import ListedForms
from morphc.compiler.tables.expand.morphs import BEGINNING, Origin, State, Stems, Words
from morphc.compiler.tables.expand.simple_tables import EntrySource, Inflection, finish_rule
from morphc.compiler.tables.features.clauses import ANYTHING, Clause
from morphc.compiler.tables.features.patterns import Bindings
from morphc.compiler.tables.limits import count_against_states
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.read.table import (
    Base,
    Rule,
    Table,
    referrals_of,
    variable_names,
    variables_of,
)
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span

Made = list[tuple[State, int]]
# Each borrowed form and its word's state, by the base word's origin (if any) and entry (if any).
_Loans = dict[tuple[Origin | None, Entry | None], dict[tuple[str, State], None]]


class Lending(NamedTuple):
    """What the expanders of one table share."""

    table: Table
    listed: ListedForms
    productive: set[Span]  # where the rules that have made a word are written
    matchings: MatchingCache


class RuleExpander:
    """Expands the rules of one table, with or without referrals."""

    def __init__(self, walker: FormExpander, lending: Lending, source: EntrySource | Share) -> None:
        self._walker = walker
        self._lending = lending
        self._table = table = lending.table
        self._source = source
        self._lent: dict[str, Words] = {}
        self._borrowers: dict[str, Composition] = {}
        if isinstance(source, Share):
            assert table.base
            self._plain: Composition | Inflection = self._composition(table.base, source)
        else:
            self._plain = Inflection(walker, source, table)

    def apply(self, rule: Rule) -> Made:
        referrals = {each.name: each for each in referrals_of(rule.form)}
        if not referrals:
            return self._plain.apply(rule)
        made: Made = []
        for clause in rule.adds:
            one = rule._replace(adds=(clause,))
            if self._is_like_a_base(one):
                made += self._borrower(*referrals.values()).apply(one)
            elif isinstance(self._plain, Inflection):
                made += self._by_entry(self._plain, one, list(referrals.values()))
            else:
                made += self._by_word(one, list(referrals.values()))
        return made

    def _composition(self, base: Base, share: Share) -> Composition:
        return Composition(self._walker, self._table, base, share, self._lending.matchings)

    def _is_like_a_base(self, rule: Rule) -> bool:
        """Whether the words of one referral are all that a rule needs."""
        [clause], table = rule.adds, self._table
        if len(variable_names(rule.form)) > 1 or clause.conditions:
            return False
        if table.base:
            patterns = [c.pattern for each in table.base.required for c in each.conditions]
            bound = set().union(*map(variable_names, [*table.base.patterns, *patterns]))
            return all(variable.name not in bound for _, variable in clause.variables)
        uses = variables_of(rule.form)  # to copy stems, listing them is quicker
        return table.paradigm is None or (len(uses) == 1 and not clause.variables)

    def _borrower(self, referral: nodes.Referral) -> Composition:
        if referral.name not in self._borrowers:
            graph, ends = self._words(referral)
            own = Base(nodes.Name(referral.name, referral.span), False, (), ANYTHING)
            base = (self._table.base or own)._replace(patterns=(_whole(referral),))
            found: list[tuple[tuple[State, Captures], int]] = []
            for state, node in ends.items():
                origin = state.origin if self._walker.lends else None  # if it is lent on
                found.append(((_as_it_began(state)._replace(origin=origin), ()), node))
            share = Share(graph, graph.merge(found), [])
            self._borrowers[referral.name] = self._composition(base, share)
        return self._borrowers[referral.name]

    @cached_property
    def _lender(self) -> RuleExpander:
        """Expands the same rules, in a graph of its own."""
        walker, source = self._walker, self._source
        if walker.lends:
            return self
        if isinstance(source, Share):
            ends = {(_beginning(state), known): end for (state, known), end in source.ends.items()}
            source = source._replace(ends=ends)
        return RuleExpander(self._lending_walker(), self._lending, source)

    def _lending_walker(self) -> FormExpander:
        expansion, context = self._walker.expansion, self._walker.context
        live = context.live | expansion.survey.of_rules(self._table).paths
        return FormExpander(expansion, context._replace(live=live), lends=True)

    def _words(self, referral: nodes.Referral) -> Words:
        lender = self._lender
        if referral.name not in lender._lent:
            walker, rule = lender._walker, self._table.referred.get(referral.name)
            words = Words(walker.graph, walker.graph.merge(lender.apply(rule) if rule else []))
            if rule and words.ends:
                self._lending.productive.add(rule.span)
                words = walker.expansion.spelt(words, walker.expansion.survey.of_form(rule.form))
            graph, ends = words
            if not referral.table:  # a line is for the rule as the entry's own table has it
                ends = self._lending.listed.apply(walker, graph, ends)
            kept = {s: n for s, n in ends.items() if not s.is_void or _origin(s).state.is_void}
            lender._lent[referral.name] = Words(graph, kept)
        return lender._lent[referral.name]

    def _loans(self, referral: nodes.Referral, by_origin: bool = False) -> _Loans:
        graph, ends = self._words(referral)
        if is_infinite(graph, ends):
            raise InfiniteVariableError(referral.name)
        loans: _Loans = {}
        for state, node in ends.items():
            began = _as_it_began(state)
            origin = _origin(state).key if by_origin else None
            for frame in frames(graph, node):
                for entry, form in frame.forms():
                    count_against_states(len(form))
                    loans.setdefault((origin, entry), {})[form, began] = None
        return loans

    def _by_entry(self, plain: Inflection, rule: Rule, referrals: list[nodes.Referral]) -> Made:
        walker, [clause] = self._walker, rule.adds
        loans = {each.name: self._loans(each) for each in referrals}
        walker.rule = rule
        has_stems = any(entry for some in loans.values() for _, entry in some)
        if not has_stems and not walker.expansion.survey.takes_entries(self._table, rule, clause):
            return self._of_affixes(rule, clause, loans)
        groups: dict[State, Group] = {}
        for group in plain.groups(rule, clause):
            for entry, way in group.members:
                for borrowed, state in _choices(loans, None, entry, group.state):
                    if state not in groups:
                        groups[state] = Group(state)
                    groups[state].classes.append((entry, way | borrowed))
        return plain.with_entries(rule, clause, tuple(groups.values()))

    def _of_affixes(self, rule: Rule, clause: Clause, loans: dict[str, _Loans]) -> Made:
        walker, made = self._walker, []
        live = walker.context.live | walker.expansion.survey.of_rules(self._table).paths
        for borrowed, _ in _choices(loans, None, None, State()):
            ends = walker.walk(rule.form, BEGINNING, live, borrowed)
            made += finish_rule(walker, ends, rule, clause, {})
        return made

    def _by_word(self, rule: Rule, referrals: list[nodes.Referral]) -> Made:
        """Each word of the base gets an end of its own, which knows what is borrowed for it."""
        share, base, word = self._source, self._table.base, referrals[0]
        assert isinstance(share, Share) and base
        pattern = self._walker.expansion.patterns.compiled(_whole(word))
        matching = Matching(
            share.graph, share.ends, pattern, word.span, self._lending.matchings.runners
        )
        graph, found, _ = matching.run(keeping_all(pattern, [word.name]))
        ends = {
            (_beginning(state, dict(text)[word.name]), known): (state, node)
            for ((state, known), text), node in found.items()
        }
        marked = Share(graph, graph.merge([(key, node) for key, (_, node) in ends.items()]), [])
        lender = RuleExpander(self._lending_walker(), self._lending, marked)
        loans = {each.name: lender._loans(each, by_origin=True) for each in referrals}
        bound = []
        for (begun, known), (state, node) in ends.items():
            stems = last_stems(graph, node) if state.has_stem else []
            entries: list[Entry | None] = [*{e: 0 for each in stems for e, _ in each.forms}]
            for entry in entries or [None]:
                end = with_stems(graph, node, partial(_of, entry), True) if entries[1:] else node
                for borrowed, own in _choices(loans, _origin(begun).key, entry, state):
                    bound.append(((own, (*known, *borrowed.items())), end))
        share = Share(graph, graph.merge(bound), [])
        return self._composition(base, share).apply(rule)


def _whole(referral: nodes.Referral) -> nodes.Form:
    """A pattern that gives a whole word the referral's name."""
    return nodes.Form(nodes.Variable(referral.name, None, referral.span), referral.span)


def _beginning(state: State, text: str = "") -> State:
    return state._replace(origin=Origin(state._replace(origin=None), text))


def _origin(state: State) -> Origin:
    return state.origin or Origin(State())


def _as_it_began(state: State) -> State:
    """A lent word without what its rule added."""
    origin = _origin(state)
    return origin.state._replace(
        has_joined=state.has_joined,
        awaited=origin.state.awaited - origin.spent,
        is_void=state.is_void,
    )


def _of(entry: Entry | None, stems: Stems) -> Stems:
    return Stems([form for form in stems.forms if form[0] is entry])


def _choices(
    loans: dict[str, _Loans], origin: Origin | None, entry: Entry | None, state: State
) -> Iterator[tuple[Bindings, State]]:
    """Each way to fill the referrals, with the state less the lines that went into it."""
    each = [some.get((origin, entry)) or some.get((origin, None), {}) for some in loans.values()]
    for chosen in product(*each):
        awaited = state.awaited.intersection(*[s.awaited for _, s in chosen if s.has_stem])
        borrowed = {name: form for name, (form, _) in zip(loans, chosen, strict=True)}
        is_void = any(lent.is_void for _, lent in chosen)
        earlier = state.origin and state.origin.past(state.awaited - awaited)
        yield borrowed, state._replace(awaited=awaited, is_void=is_void, origin=earlier)
