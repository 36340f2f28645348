"""Warnings about rules that pull against each other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

import attrs

from morphc.compiler.automata.operations.boolean import intersect
from morphc.compiler.automata.walks import shortest_path
from morphc.compiler.compilation import Compilation
from morphc.compiler.rules.twolevel.constraints import CaseGroup
from morphc.compiler.rules.twolevel.pairs import ZERO, Pairs, members
from morphc.compiler.rules.twolevel.terms import FIRST_CLASS, GAP, Terms
from morphc.grammar.diagnostics import Report
from morphc.grammar.source import Span
from morphc.grammar.twol.nodes import TwoLevelRule


@attrs.frozen
class _Coercion:
    """The cases of one rule that demand the same pairs."""

    rule: TwoLevelRule
    pairs: int
    context: int


def warn_of_conflicts(
    groups: Sequence[CaseGroup], terms: Terms, pairs: Pairs, compilation: Compilation
) -> None:
    left: dict[tuple[TwoLevelRule, TwoLevelRule], str] = {}
    right: dict[tuple[TwoLevelRule, TwoLevelRule], str] = {}
    for group in groups:
        coercions = _coercions(group, terms)
        rule = group.cases[0].rule
        with compilation.building(f'the conflicts of the rule "{rule.name}"', rule.span):
            _left_conflicts(coercions, group, terms, pairs, left)
            _beyond_edges(coercions, group, terms, pairs, compilation.report)
        for constraint in group.constraints:
            first, *others = dict.fromkeys(case.rule for case in constraint.cases)
            for other in others:
                pair = pairs.spell(next(members(terms.pairs_of(constraint.middle) or 0)))
                right[first, other] = (
                    f"{_both(first, other)} each restrict {pair} to their own contexts; "
                    "it is allowed in those of either"
                )
    compilation.report.warnings("<= conflicts", _in_order(left))
    compilation.report.warnings("=> conflicts", _in_order(right))


def _coercions(group: CaseGroup, terms: Terms) -> list[_Coercion]:
    contexts = defaultdict(list)
    for case in group.cases:
        if case.rule.arrow.startswith("<"):
            contexts[case.rule, case.pairs].append(case.context)
    return [_Coercion(*key, terms.make("union", *found)) for key, found in contexts.items()]


def _left_conflicts(
    coercions: Sequence[_Coercion],
    group: CaseGroup,
    terms: Terms,
    pairs: Pairs,
    found: dict[tuple[TwoLevelRule, TwoLevelRule], str],
) -> None:
    """Two cases demand different surface symbols, and some word has both contexts at once."""
    network = group.classes.network
    edge, inside = _edge_and_inside(terms, pairs)
    word = terms.make("sequence", edge, inside, terms.gap, inside, edge)
    for first, second in combinations(coercions, 2):
        if (first.rule, second.rule) in found:
            continue
        if clash := next(_clashes(first, second, pairs), None):
            in_word = network(terms.make("intersection", first.context, word))
            if path := shortest_path(intersect(in_word, network(second.context))):
                example = " ".join(_spell(label, group, pairs) for label, _ in path[1:-1])
                found[first.rule, second.rule] = (
                    f"{_both(first.rule, second.rule)} conflict: in '{example}' one demands "
                    f"{clash[0]} and the other {clash[1]}, so no such word comes out; "
                    "'except' can keep them apart"
                )


def _beyond_edges(
    coercions: Sequence[_Coercion], group: CaseGroup, terms: Terms, pairs: Pairs, report: Report
) -> None:
    """`0:e <=> .#. _ ;` matches after the last edge too, and again after each e put there."""
    edge, inside = _edge_and_inside(terms, pairs)
    ends = terms.make("sequence", edge, inside, edge, terms.gap)
    begins = terms.make("sequence", terms.gap, edge, inside, edge)
    for coercion in coercions:
        if coercion.pairs & pairs.with_lexical([ZERO]):
            unmatched = [
                terms.make("difference", side, coercion.context) for side in (begins, ends)
            ]
            if not all(any(group.classes.network(term).final) for term in unmatched):
                report.warning(
                    coercion.rule.span,
                    f'"{coercion.rule.name}" also demands an insertion beyond the edge of every '
                    "word; write ? on the empty side of its context",
                )


def _edge_and_inside(terms: Terms, pairs: Pairs) -> tuple[int, int]:
    edge = terms.pairs(pairs.edge)
    return edge, terms.make("star", terms.make("other_pair", edge))


def _clashes(first: _Coercion, second: _Coercion, pairs: Pairs) -> Iterator[tuple[str, str]]:
    for one in members(first.pairs):
        for other in members(second.pairs & pairs.with_same_lexical(1 << one) & ~(1 << one)):
            yield pairs.spell(one), pairs.spell(other)


def _spell(label: int, group: CaseGroup, pairs: Pairs) -> str:
    if label == GAP:
        return "_"
    return pairs.spell(next(members(group.classes.sets[label - FIRST_CLASS])))


def _both(first: TwoLevelRule, second: TwoLevelRule) -> str:
    if first is second:
        return f'two cases of "{first.name}"'
    return f'"{first.name}" (line {first.span.line}) and "{second.name}"'


def _in_order(found: dict[tuple[TwoLevelRule, TwoLevelRule], str]) -> list[tuple[Span, str]]:
    warnings = [(later.span, message) for (_, later), message in found.items()]
    return sorted(warnings, key=lambda warning: warning[0].start)
