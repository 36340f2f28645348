"""Constraints as automata that accept the strings of pairs which keep them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import reduce

import attrs

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.substitute import substitute
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.compilation import Compilation
from morphc.compiler.rules.twolevel.apply.compose_intersect import compose_intersect
from morphc.compiler.rules.twolevel.apply.rule_machine import RuleMachine
from morphc.compiler.rules.twolevel.constraints import CaseGroup
from morphc.compiler.rules.twolevel.pairs import ZERO, Pairs, members
from morphc.compiler.rules.twolevel.terms import FIRST_CLASS
from morphc.grammar.twol.nodes import TwoLevelRule
from morphc.runtime.kernels.ints import Ints

_MOST_MERGED_STATES = 1000


@attrs.frozen(eq=False)
class RuleAutomaton:
    """An acceptor of the strings of pairs that keep one constraint, or several of one rule."""

    rule: TwoLevelRule  # the first, where several share a constraint
    network: Network  # minimal
    labels: list[int]  # the network's label for each pair; 0 for a pair that it does not see


def compile_automata(
    groups: Sequence[CaseGroup], pairs: Pairs, compilation: Compilation
) -> list[RuleAutomaton]:
    unseen = unseen_diacritics(groups, pairs)
    automata = []
    for group in groups:
        for constraint in group.constraints:
            rule = constraint.cases[0].rule
            with compilation.building(f'the rule "{rule.name}"', rule.span):
                kept = group.classes.without(constraint.middle, constraint.context)
            automata.append(RuleAutomaton(rule, kept, hide(group.classes.labels, unseen[rule])))
    for zeros in members(pairs.only(ZERO, ZERO)):
        automata = [_imagining(zeros, together, compilation) for together in _by_rule(automata)]
    return automata


def unseen_diacritics(groups: Sequence[CaseGroup], pairs: Pairs) -> dict[TwoLevelRule, int]:
    """For each rule, the diacritics that it does not name, nor any rule whose contexts it took."""
    # In HFST, rules of one name are one rule.
    unseen: dict[str, int] = defaultdict(lambda: pairs.diacritics)
    for group in groups:
        for constraint in group.constraints:
            for case in constraint.cases:
                unseen[constraint.cases[0].rule.name] &= ~case.diacritics
    return {case.rule: unseen[case.rule.name] for group in groups for case in group.cases}


def hide(labels: list[int], pairs: int) -> list[int]:
    if not pairs:
        return labels
    return [0 if pairs >> pair & 1 else label for pair, label in enumerate(labels)]


def merged(automata: Sequence[RuleAutomaton]) -> list[RuleAutomaton]:
    """Fewer automata for the same constraints: each rule's own, intersected while that is small.

    Cases of one rule often wait for the same right context. Apart, they would remember which of
    them is waiting, and the lexicon's states would be multiplied by every combination.
    """
    done = []
    for first, *others in _by_rule(automata):
        done.append(first)
        for other in others:
            if done[-1].network.state_count > _MOST_MERGED_STATES:
                done.append(other)
            else:
                done[-1] = _intersection(done[-1], other)
    return done


def packed(automata: Sequence[RuleAutomaton], most_arcs: int) -> list[RuleAutomaton]:
    """Fewer again: the two smallest are intersected, while that makes at most about so many arcs.

    A step then takes fewer lookups, and sees at once where one rule forbids what another awaits.
    """
    left = list(automata)
    while len(left) > 1:
        left.sort(key=lambda automaton: -automaton.network.state_count)
        if left[-1].network.state_count * left[-2].network.arc_count > most_arcs:
            break
        left.append(_intersection(left.pop(), left.pop()))
    return left


def _by_rule(automata: Sequence[RuleAutomaton]) -> list[list[RuleAutomaton]]:
    of_rule = defaultdict(list)
    for automaton in automata:
        of_rule[automaton.rule].append(automaton)
    return list(of_rule.values())


def _intersection(first: RuleAutomaton, second: RuleAutomaton) -> RuleAutomaton:
    """Run the two over the language of all strings, with one pair for each class."""
    pair_of = {
        both: pair for pair, both in enumerate(zip(first.labels, second.labels, strict=True))
    }
    label_of = {both: label for label, both in enumerate(pair_of, FIRST_CLASS)}
    everything = Network()
    for label in label_of.values():
        everything.push_arc(label, label, 0)
    everything.close_state(1)
    machine = RuleMachine(
        [(first.network, first.labels), (second.network, second.labels)],
        [[pair] for pair in pair_of.values()],
    )
    groups = Ints(range(-FIRST_CLASS, len(pair_of)))
    network = compose_intersect(everything, machine, groups, Ints.filled(len(first.labels), 0))
    network.deterministic = True
    labels = [label_of[both] for both in zip(first.labels, second.labels, strict=True)]
    return RuleAutomaton(first.rule, minimize(network), labels)


def _imagining(
    zeros: int, automata: Sequence[RuleAutomaton], compilation: Compilation
) -> RuleAutomaton:
    """In HFST each rule may, for itself, imagine the pair 0:0 wherever that lets it pass."""
    rule = automata[0].rule
    with compilation.building(f'the rule "{rule.name}"', rule.span):
        whole = reduce(_intersection, automata)
        shared = whole.labels[zeros]
        network = substitute(
            whole.network,
            lambda label, _: [(label, 0), (0, 0)] if label == shared else [(label, 0)],
        )
        return RuleAutomaton(rule, minimize(network), whole.labels)
