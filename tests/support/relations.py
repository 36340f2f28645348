"""Networks as sets of (upper string, lower string), with "any symbol" spelt out."""

from hypothesis import strategies as st

from morphc.compiler.automata.relabel import alphabet_of
from morphc.runtime.symbols import IDENTITY, UNKNOWN
from support.networks import build

# Three symbols that no test network knows: enough for a chain of two changes between strangers.
UNIVERSE = (5, 6, 7, 20, 21, 22)


def finite_networks(labels, states=4, arcs=6):
    """Networks without cycles, whose relations can be listed whole."""
    state = st.integers(0, states - 1)
    arc = st.tuples(state, st.sampled_from(labels), state).filter(lambda arc: arc[0] != arc[2])
    forwards = arc.map(lambda arc: (min(arc[0], arc[2]), *arc[1], max(arc[0], arc[2])))
    return st.builds(build, st.lists(forwards, max_size=arcs), st.sets(state, min_size=1))


def relation_of(network, longest=9):
    """The pairs of strings over UNIVERSE, neither of them longer than `longest`."""
    strangers = [symbol for symbol in UNIVERSE if symbol not in alphabet_of(network)]
    seen, todo = {(0, (), ())}, [(0, (), ())]
    while todo:
        state, above, below = todo.pop()
        for upper, lower, target in network.arcs(state):
            for x, y in _meanings(upper, lower, strangers):
                step = (target, (*above, x) if x else above, (*below, y) if y else below)
                if max(len(step[1]), len(step[2])) <= longest and step not in seen:
                    seen.add(step)
                    todo.append(step)
    return {(above, below) for state, above, below in seen if network.final[state]}


def _meanings(upper, lower, strangers):
    if upper == IDENTITY:
        return [(symbol, symbol) for symbol in strangers]
    return [
        (x, y)
        for x in (strangers if upper == UNKNOWN else [upper])
        for y in (strangers if lower == UNKNOWN else [lower])
        if x != y or upper != UNKNOWN
    ]
