"""Which states can be reached, which can finish, and in what order."""

from __future__ import annotations

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network, arc_sources, group_by
from morphc.runtime.kernels.ints import Ints

_PASSES = 3


def trim(network: Network, only_if_dead_ends: bool = False) -> Network:
    """Keep the states that lie on a path from the start to a final state.

    Most networks have no dead end; a caller that does not mind unreached states can spare the copy.
    """
    classes = can_finish(network)
    dead = 0
    for state in range(classes.size):
        dead += not classes.data[state]
        classes.data[state] = state if classes.data[state] else -1
    return network if only_if_dead_ends and not dead else quotient(network, classes)


def can_finish(network: Network) -> Ints:
    """1 for each state from which a final state can be reached, else 0."""
    useful = network.final.copy()
    # Most arcs lead forwards, so a few passes backwards leave little for a search.
    for _ in range(_PASSES):
        for state in range(useful.size - 1, -1, -1):
            arc, end = network.first.data[state], network.first.data[state + 1]
            while arc < end and not useful.data[state]:
                useful.data[state] = useful.data[network.target.data[arc]]
                arc += 1
    sources, targets, todo = Ints(), Ints(), Ints()
    for state in range(useful.size):
        if not useful.data[state]:
            for arc in range(network.first.data[state], network.first.data[state + 1]):
                sources.push(state)
                targets.push(network.target.data[arc])
                if useful.data[network.target.data[arc]]:
                    useful.data[state] = 1
                    todo.push(state)
                    break
    if not todo.size:
        return useful
    first = Ints()
    incoming = group_by(targets, useful.size, first)
    while todo.size:
        state = todo.pop()
        for index in range(first.data[state], first.data[state + 1]):
            source = sources.data[incoming.data[index]]
            if not useful.data[source]:
                useful.data[source] = 1
                todo.push(source)
        if state & 0xFFFF == 0xFFFF:
            checkpoint()
    return useful


def quotient(network: Network, classes: Ints) -> Network:
    """Keep one state of each class of equivalent states, and drop those of class -1.

    Classes are numbered below the state count. The new states are numbered breadth first, so
    equal minimal networks come out as equal arrays.
    """
    made = Network()
    made.deterministic = network.deterministic
    made.known = network.known
    made.reserve(network.target.size)  # pages that stay unused cost nothing
    numbers = Ints.filled(network.final.size, -1)
    kept = Ints([0])
    if classes.data[0] >= 0:
        numbers.data[classes.data[0]] = 0
    while made.final.size < kept.size:
        state = kept.data[made.final.size]
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            group = classes.data[network.target.data[arc]]
            if group < 0:
                continue
            if numbers.data[group] < 0:
                numbers.data[group] = kept.size
                kept.push(network.target.data[arc])
            made.push_arc(network.upper.data[arc], network.lower.data[arc], numbers.data[group])
        made.close_state(network.final.data[state])
    return made


def post_order(network: Network) -> Ints:
    """The reachable states, each after its targets, except along arcs that close a cycle."""
    order = Ints()
    next_arc = Ints.filled(network.final.size, -1)
    next_arc.data[0] = 0
    path = Ints([0])
    while path.size:
        state = path.data[path.size - 1]
        arc = next_arc.data[state]
        end = network.first.data[state + 1]
        while arc < end and next_arc.data[network.target.data[arc]] >= 0:
            arc += 1
        next_arc.data[state] = arc
        if arc == end:
            order.push(path.pop())
        else:
            target = network.target.data[arc]
            next_arc.data[target] = network.first.data[target]
            path.push(target)
        if state & 0xFFFF == 0xFFFF:
            checkpoint()
    return order


def is_cyclic(network: Network) -> bool:
    done = Ints.filled(network.final.size, 0)
    order = post_order(network)
    for index in range(order.size):
        state = order.data[index]
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            if not done.data[network.target.data[arc]]:
                return True
        done.data[state] = 1
    return False


def distances_to_final(network: Network) -> dict[int, int]:
    """The fewest arcs from each state that can finish to a final one."""
    from morphc.runtime.search.traversal import least_costs

    sources: list[list[tuple[int, int]]] = [[] for _ in range(network.final.size)]
    for source, target in zip(arc_sources(network), network.target, strict=True):
        sources[target].append((source, 1))
    finals = {state: 0 for state, final in enumerate(network.final) if final}
    return least_costs(finals, sources.__getitem__)
