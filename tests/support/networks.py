"""Networks as plain sets, and Brzozowski's minimiser, to hold the kernels to."""

from hypothesis import strategies as st

from morphc.compiler.automata.network import NetworkBuilder


def build(arcs, finals):
    """A network from (source, upper, lower, target) tuples."""
    builder = NetworkBuilder()
    for _ in range(max([0, *finals, *(s for arc in arcs for s in (arc[0], arc[3]))])):
        builder.add_state()
    for arc in arcs:
        builder.add_arc(*arc)
    for state in finals:
        builder.set_final(state)
    return builder.finish()


def networks(symbols=(0, 5, 6), states=6, arcs=14):
    state, symbol = st.integers(0, states - 1), st.sampled_from(symbols)
    return st.builds(
        build, st.lists(st.tuples(state, symbol, symbol, state), max_size=arcs), st.sets(state)
    )


def arcs_of(network):
    return {(s, *arc) for s in range(network.state_count) for arc in network.arcs(s)}


def finals_of(network):
    return {state for state, final in enumerate(network.final) if final}


def paths_of(network, longest):
    """Every accepted sequence of at most `longest` pairs, leaving 0:0 out."""
    seen, todo = {(0, ())}, [(0, ())]
    while todo:
        state, pairs = todo.pop()
        for upper, lower, target in network.arcs(state):
            step = (target, (*pairs, (upper, lower)) if upper or lower else pairs)
            if len(step[1]) <= longest and step not in seen:
                seen.add(step)
                todo.append(step)
    return {pairs for state, pairs in seen if network.final[state]}


def brzozowski(network):
    """The minimal network's (arcs, finals), numbered breadth first, by reversing twice."""
    arcs, starts, finals = arcs_of(network), {0}, finals_of(network)
    for _ in range(2):
        arcs, finals = _subsets({(t, u, v, s) for s, u, v, t in arcs}, finals, starts)
        starts = {0}
    return arcs, finals


def _subsets(arcs, starts, finals):
    def closure(states):
        while more := {t for s, u, v, t in arcs if s in states and not u and not v} - states:
            states = states | more
        return frozenset(states)

    subsets, made = [closure(set(starts))], set()
    for number, subset in enumerate(subsets):
        for pair in sorted({(u, v) for s, u, v, _ in arcs if s in subset} - {(0, 0)}):
            target = closure({t for s, u, v, t in arcs if s in subset and (u, v) == pair})
            if target not in subsets:
                subsets.append(target)
            made.add((number, *pair, subsets.index(target)))
    return made, {number for number, subset in enumerate(subsets) if subset & finals}
