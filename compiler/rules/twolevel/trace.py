"""Which rule licensed a pair, and which forbids one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from morphc.compiler.automata.network import Network
from morphc.compiler.rules.rule_file import RuleStep, RuleTrace, Symbols
from morphc.compiler.rules.twolevel.alignments import (
    AlignedPair,
    allowed,
    heard,
    least_broken,
    nearest,
)
from morphc.compiler.rules.twolevel.apply.automata import hide, unseen_diacritics
from morphc.compiler.rules.twolevel.apply.realizer import Realizer
from morphc.compiler.rules.twolevel.apply.rule_machine import RuleMachine
from morphc.compiler.rules.twolevel.constraints import CaseGroup
from morphc.compiler.rules.twolevel.pairs import Pairs, spell_pair
from morphc.compiler.rules.twolevel.terms import GAP
from morphc.grammar.source import Span
from morphc.grammar.twol.nodes import TwoLevelRule

ALPHABET = "Alphabet"  # the name given for what no rule is behind


class TwoLevelTracer:
    """The `RuleTracer` of two-level rules.

    Finds alignments with the rules' machine, and then asks each context about each place.
    """

    def __init__(
        self,
        alphabet: Span,
        pairs: Pairs,
        groups: Sequence[CaseGroup],
        realizer: Realizer,
        machine: RuleMachine,
    ) -> None:
        self._alphabet = alphabet
        self._pairs = pairs
        self._groups = groups
        self._realizer = realizer
        self._machine = machine
        self._names = realizer.symbols.names
        self._unseen = unseen_diacritics(groups, pairs)

    def trace(self, form: Sequence[int], limit: int) -> list[RuleTrace]:
        return [
            RuleTrace(self._form(links, len(links)), tuple(self._changes(links)))
            for links in allowed(form, self._realizer, self._machine, limit)
        ]

    def obstacles(self, form: Sequence[int], wanted: Sequence[int] | None) -> list[RuleStep]:
        realizer = self._realizer
        framed = [realizer.edge, *heard(form, realizer), realizer.edge]
        if wanted is None:
            lacking = [symbol for symbol in framed if not realizer.groups[realizer.group(symbol)]]
            links = [AlignedPair(symbol, symbol, None) for symbol in lacking]
        else:
            wanted = heard(wanted, realizer)
            links = nearest(framed, wanted, realizer)
        faults = [
            (ALPHABET, self._alphabet, f"{self._spell([link])} is not a feasible pair")
            for link in links
            if link.pair is None
        ]
        if not faults:
            refusals, links = least_broken(framed, wanted, realizer, self._machine)
            faults = list(self._violations(links)) if refusals else []
            wanted = self._form(links, len(links))
        return [
            RuleStep(name, span, tuple(form), tuple(wanted or ()), forbids=True, detail=detail)
            for name, span, detail in dict.fromkeys(faults)
        ]

    def _changes(self, links: list[AlignedPair]) -> Iterator[RuleStep]:
        """The rules act all at once; their changes are told from left to right."""
        licences: dict[int, TwoLevelRule] = {}
        for group in self._groups:
            for case in group.cases:
                if case.rule.arrow != "/<=":
                    for begin, end in self._matches(
                        links, group, case.rule, case.centre, case.context
                    ):
                        for place in range(begin, end):
                            licences.setdefault(place, case.rule)
        for place, link in enumerate(links):
            if link.pair is not None and link.lexical not in (link.surface, self._realizer.edge):
                rule = licences.get(place)
                yield RuleStep(
                    rule.name if rule else ALPHABET,
                    rule.span if rule else self._pairs.spans[link.pair] or self._alphabet,
                    self._form(links, place),
                    self._form(links, place + 1),
                    detail=self._spell([link]),
                    pairs=self._lined_up(links, place),
                )

    def _violations(self, links: list[AlignedPair]) -> Iterator[tuple[str, Span, str]]:
        found = [
            (begin, end, case.rule)
            for group in self._groups
            for broken in group.constraints
            for begin, end in self._matches(
                links, group, broken.cases[0].rule, broken.middle, broken.context
            )
            for case in broken.cases
        ]
        for begin, end, rule in sorted(found, key=lambda each: (each[0], each[2].span.start)):
            place = " ".join(
                filter(None, [self._spell(links[:begin]), "_", self._spell(links[end:])])
            )
            yield rule.name, rule.span, f"{self._spell(links[begin:end]) or '0'} in {place}"

    def _matches(
        self,
        links: list[AlignedPair],
        group: CaseGroup,
        rule: TwoLevelRule,
        middle: int,
        context: int,
    ) -> Iterator[tuple[int, int]]:
        """The stretches of an alignment that are a `middle`, with `context` around them."""
        label_of = hide(group.classes.labels, self._unseen[rule])
        labels = [0 if link.pair is None else label_of[link.pair] for link in links]
        inner, outer = group.classes.network(middle), group.classes.network(context)
        for begin in range(len(labels) + 1):
            state = 0
            for end in range(begin, len(labels) + 1):
                if inner.final[state] and _accepts(outer, [*labels[:begin], GAP, *labels[end:]]):
                    yield begin, end
                if end == len(labels) or (state := _after(inner, state, labels[end])) < 0:
                    break
                if not labels[begin]:  # a stretch begins at a pair that the rule sees
                    break

    def _form(self, links: list[AlignedPair], realized: int) -> Symbols:
        """The surface side of the first links, then the lexical side of the others."""
        sides = [link.surface for link in links[:realized]]
        sides += [link.lexical for link in links[realized:]]
        return tuple(symbol for symbol in sides if symbol and symbol != self._realizer.edge)

    def _lined_up(self, links: list[AlignedPair], changed: int) -> tuple[tuple[int, int], ...]:
        """The forms before and after one link is realised."""
        pairs = [(link.surface, link.surface) for link in links[:changed]]
        pairs.append((links[changed].lexical, links[changed].surface))
        pairs += [(link.lexical, link.lexical) for link in links[changed + 1 :]]
        return tuple(pair for pair in pairs if self._realizer.edge not in pair)

    def _spell(self, links: Iterable[AlignedPair]) -> str:
        return " ".join(
            spell_pair(self._names[link.lexical], self._names[link.surface])
            for link in links
            if link.lexical != self._realizer.edge
        )


def _after(network: Network, state: int, label: int) -> int:
    """The state after a label, or -1. Label 0 is a pair that the rule does not see."""
    if not label:
        return state
    return next((target for upper, _, target in network.arcs(state) if upper == label), -1)


def _accepts(network: Network, labels: Iterable[int]) -> bool:
    state = 0
    for label in labels:
        if (state := _after(network, state, label)) < 0:
            return False
    return bool(network.final[state])
