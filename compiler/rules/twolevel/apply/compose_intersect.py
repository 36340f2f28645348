"""Intersecting composition: the rules meet each other only on the paths that a lexicon has."""

from __future__ import annotations

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.size_estimate import (
    SizeEstimator,
    pairs_as_subsets,
    worth_estimating,
)
from morphc.compiler.automata.registry import ProductRegistry
from morphc.compiler.rules.twolevel.apply.rule_machine import RuleMachine
from morphc.runtime.kernels.ints import Ints


def compose_intersect(
    lexicon: Network, machine: RuleMachine, groups: Ints, surfaces: Ints
) -> Network:
    """Rewrite a lexicon's lower side. The result has dead ends.

    `groups` gives each lower symbol's group in the machine, or -1 if the rules see through it;
    epsilon's is that of the insertions. `surfaces` gives each pair's surface symbol, or -1 where
    that is the lexical one.
    """
    insertions = groups.data[0]
    made = Network()
    made.known = lexicon.known
    # A state is (2 × a lexicon state + 1 if just after an insertion, a vector). Insertions come
    # after the silent arcs of the same place, never before, so that no path is made twice.
    states = ProductRegistry(2 * lexicon.final.size)
    states.number(0, 0)
    may_estimate = True
    while made.final.size < states.count:
        place, vector = states.left.data[made.final.size], states.right.data[made.final.size]
        state = place >> 1
        may_insert = lexicon.final.data[state]
        for arc in range(lexicon.first.data[state], lexicon.first.data[state + 1]):
            upper, lower = lexicon.upper.data[arc], lexicon.lower.data[arc]
            target = 2 * lexicon.target.data[arc]
            if lower and groups.data[lower] >= 0:
                may_insert = 1
                move = machine.realize(vector, groups.data[lower])
                _follow(made, states, machine.moves, move, surfaces, upper, lower, target)
            elif not place & 1:
                made.push_arc(upper, lower, states.number(target, vector))
        if insertions >= 0 and may_insert:
            move = machine.realize(vector, insertions)
            _follow(made, states, machine.moves, move, surfaces, 0, 0, place | 1)
        made.close_state(lexicon.final.data[state] and machine.accepts(vector))
        if may_estimate and made.final.size & 0xFF == 0:
            may_estimate = not worth_estimating(states.count, 0, made, lexicon.final.size)
            if not may_estimate:
                successor = _ProductStep(lexicon, machine, groups, surfaces).successor
                SizeEstimator(pairs_as_subsets(states), made, successor).refuse_if_hopeless()
    return made


def _follow(
    made: Network,
    states: ProductRegistry,
    moves: Ints,
    move: int,
    surfaces: Ints,
    upper: int,
    lower: int,
    target: int,
) -> int:
    while moves.data[move] >= 0:
        surface = surfaces.data[moves.data[move]]
        after = states.number(target, moves.data[move + 1])
        made.push_arc(upper, lower if surface < 0 else surface, after)
        move += 2
    return 0


class _ProductStep:
    """Follows one arc of the product, to estimate its size. Only letters: the rest end words."""

    def __init__(self, lexicon: Network, machine: RuleMachine, groups: Ints, surfaces: Ints):
        self.lexicon = lexicon
        self.machine = machine
        self.groups = groups
        self.surfaces = surfaces

    def successor(self, pair: Ints, upper: int, surface: int) -> Ints | None:
        """Where the rules do not allow that surface symbol, another will do."""
        lexicon, moves = self.lexicon, self.machine.moves
        place, vector = pair.data[0], pair.data[1]
        for arc in range(lexicon.first.data[place >> 1], lexicon.first.data[(place >> 1) + 1]):
            if lexicon.upper.data[arc] != upper:
                continue
            lower, target = lexicon.lower.data[arc], 2 * lexicon.target.data[arc]
            if not upper or not lower or self.groups.data[lower] < 0:
                continue
            move = self.machine.realize(vector, self.groups.data[lower])
            while moves.data[move] >= 0:
                if self.surfaces.data[moves.data[move]] == surface or moves.data[move + 2] < 0:
                    return Ints([target, moves.data[move + 1]])
                move += 2
        return None
