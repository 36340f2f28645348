"""Rules as constraints: each forbids some middle in some context."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import attrs

from morphc.compiler.rules.twolevel.cases import Case
from morphc.compiler.rules.twolevel.pairs import ZERO, Pairs, members
from morphc.compiler.rules.twolevel.terms import Classes, Terms


@attrs.frozen(eq=False)
class Constraint:
    """One prohibition that a two-level rule comes down to.

    No string of pairs may be one of `context` with one of `middle` in its gap.
    """

    cases: tuple[Case, ...]  # several where their `=>` halves restrict the same pair
    middle: int
    context: int


@attrs.frozen(eq=False)
class CaseGroup:
    """The cases whose centres share lexical symbols. Only these can conflict."""

    cases: Sequence[Case]
    constraints: Sequence[Constraint]
    classes: Classes


def case_groups(cases: Iterable[Case], terms: Terms, pairs: Pairs) -> list[CaseGroup]:
    groups = []
    for related in _related(cases, pairs):
        constraints = list(_constraints(related, terms, pairs))
        roots = [terms.pairs(pairs.edge)]
        roots += [term for c in constraints for term in (c.middle, c.context)]
        roots += [case.centre for case in related]
        groups.append(CaseGroup(related, constraints, Classes(terms, roots, len(pairs))))
    return groups


def _related(cases: Iterable[Case], pairs: Pairs) -> list[list[Case]]:
    place = {case: index for index, case in enumerate(cases)}
    groups: list[tuple[int, list[Case]]] = []
    for case in place:
        reach = pairs.with_same_lexical(case.pairs)
        touched = [group for group in groups if group[0] & reach]
        groups = [group for group in groups if not group[0] & reach]
        for other, _ in touched:
            reach |= other
        groups.append((reach, [*(old for _, group in touched for old in group), case]))
    return [sorted(group, key=place.__getitem__) for _, group in groups]


def _constraints(cases: Sequence[Case], terms: Terms, pairs: Pairs) -> Iterator[Constraint]:
    restricting = [case for case in cases if case.rule.arrow.endswith(">")]
    # HFST resolves right-arrow conflicts: a pair may stand wherever any of its rules allows it.
    cases_of_pair = defaultdict(list)
    for case in restricting:
        for pair in members(case.pairs):
            cases_of_pair[pair].append(case)
    pairs_of_cases: dict[tuple[Case, ...], int] = defaultdict(int)
    for pair, allowing in cases_of_pair.items():
        pairs_of_cases[tuple(allowing)] |= 1 << pair
    centres = {allowing: terms.pairs(found) for allowing, found in pairs_of_cases.items()}
    centres.update({(case,): case.centre for case in restricting if not case.pairs})
    anywhere = terms.make("sequence", terms.anything, terms.gap, terms.anything)
    for together, centre in centres.items():
        allowed = terms.make("union", *(case.context for case in together))
        yield Constraint(together, centre, terms.make("difference", anywhere, allowed))
    for case in cases:
        if case.rule.arrow == "/<=":
            yield Constraint((case,), case.centre, case.context)
        elif case.rule.arrow != "=>":
            yield Constraint((case,), _other_realizations(case, terms, pairs), case.context)


def _other_realizations(case: Case, terms: Terms, pairs: Pairs) -> int:
    """The other ways to realise the lexical side of a centre. To insert nothing is one of them."""
    insertions = pairs.with_lexical([ZERO])
    if case.pairs:
        others = 0
        for pair in members(case.pairs):
            others |= pairs.with_same_lexical(1 << pair) & ~(1 << pair)
        rivals = terms.pairs(others)
        return terms.make("optional", rivals) if case.pairs & insertions else rivals
    used = 0
    for found in filter(None, map(terms.pairs_of, terms.below([case.centre]))):
        used |= found & pairs.every
    groups = sorted({pairs.with_same_lexical(1 << pair) for pair in members(used & ~insertions)})
    loosened = terms.make("loosened", case.centre, *map(terms.pairs, [insertions, *groups]))
    return terms.make("difference", loosened, case.centre)
