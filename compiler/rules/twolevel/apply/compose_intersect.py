"""Intersecting composition: the rules meet each other only on the paths that a lexicon has."""

from __future__ import annotations

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.registry import PairRegistry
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
    states = PairRegistry()
    states.number(0, 0)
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
    return made


def _follow(
    made: Network,
    states: PairRegistry,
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
