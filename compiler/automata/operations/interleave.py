"""Mixing the paths of one network into those of another."""

from __future__ import annotations

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.optimize.determinize import determinize
from morphc.compiler.automata.registry import PairRegistry
from morphc.compiler.automata.relabel import harmonize


def ignore(network: Network, noise: Network) -> Network:
    """The network's paths, with any number of the noise's paths put in anywhere."""
    (network, noise), known = harmonize([network, noise])
    builder = NetworkBuilder()
    end = builder.add_final()
    base = builder.splice(0, network, end)
    for state in range(base, base + network.final.size):
        builder.splice(state, noise, state)
    return builder.finish(known)


def ignore_inside(network: Network, noise: Network) -> Network:
    """Like `ignore`, but nothing is put before a path's first pair or after its last."""
    (network, noise), known = harmonize([network, noise])
    network = determinize(network)
    # After the new start come two copies of each state: just reached, and open to noise.
    builder = NetworkBuilder()
    builder.final.resize(1 + 2 * network.final.size, 0)
    builder.final.data[0] = network.final.data[0]
    for state in range(network.final.size):
        reached, noisy = 2 * state + 1, 2 * state + 2
        builder.final.data[reached] = network.final.data[state]
        builder.add_arc(reached, 0, 0, noisy)
        builder.splice(noisy, noise, noisy)
        for upper, lower, target in network.arcs(state):
            builder.add_arc(noisy, upper, lower, 2 * target + 1)
            if state == 0:
                builder.add_arc(0, upper, lower, 2 * target + 1)
    return builder.finish(known)


def shuffle(first: Network, second: Network) -> Network:
    """Every way of interleaving a path of each."""
    (first, second), known = harmonize([first, second])
    made = Network()
    made.known = known
    states = PairRegistry()
    states.number(0, 0)
    while made.final.size < states.count:
        left, right = states.left.data[made.final.size], states.right.data[made.final.size]
        for upper, lower, target in first.arcs(left):
            made.push_arc(upper, lower, states.number(target, right))
        for upper, lower, target in second.arcs(right):
            made.push_arc(upper, lower, states.number(left, target))
        made.close_state(first.final.data[left] & second.final.data[right])
    return made
