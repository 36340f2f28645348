"""Replacing each label of a network by others."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.registry import PairRegistry
from morphc.runtime.kernels.ints import Ints

Pair = tuple[int, int]


def substitute(
    network: Network, labels_for: Callable[[int, int], Iterable[Pair]], loops: Sequence[Pair] = ()
) -> Network:
    """Give each arc the labels `labels_for(upper, lower)`, and let `loops` stand anywhere."""
    made = Network()
    made.known = network.known
    labels, first, pairs = PairRegistry(), Ints([0]), Ints()  # label n's are from first[n] in pairs
    for state in range(network.final.size):
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            label = labels.number(network.upper.data[arc], network.lower.data[arc])
            if label + 1 == first.size:
                for upper, lower in labels_for(network.upper.data[arc], network.lower.data[arc]):
                    pairs.push(upper)
                    pairs.push(lower)
                first.push(pairs.size >> 1)
            for at in range(first.data[label], first.data[label + 1]):
                made.push_arc(pairs.data[2 * at], pairs.data[2 * at + 1], network.target.data[arc])
        for upper, lower in loops:
            made.push_arc(upper, lower, state)
        made.close_state(network.final.data[state])
    return made


def expand(network: Network, replacement_for: Callable[[int, int], Network | None]) -> Network:
    """Put a network in the place of each arc whose label has one. Their alphabets must agree."""
    builder = NetworkBuilder(network.final)
    labels, copies, starts = PairRegistry(), PairRegistry(), Ints()
    replacements: list[Network | None] = []
    for state in range(network.final.size):
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            upper, lower = network.upper.data[arc], network.lower.data[arc]
            label, target = labels.number(upper, lower), network.target.data[arc]
            if label == len(replacements):
                replacements.append(replacement_for(upper, lower))
            replacement = replacements[label]
            if replacement is None:
                builder.add_arc(state, upper, lower, target)
                continue
            copy = copies.number(label, target)
            if copy == starts.size:
                starts.push(builder.add_state())
                builder.splice(starts.data[copy], replacement, target)
            builder.add_arc(state, 0, 0, starts.data[copy])
    return builder.finish(network.known) if starts.size else network


def erase(network: Network, symbols: frozenset[int]) -> Network:
    """Turn some symbols into epsilon, on either side."""
    if not symbols or symbols.isdisjoint(network.symbols()):
        return network
    return substitute(
        network,
        lambda upper, lower: [(0 if upper in symbols else upper, 0 if lower in symbols else lower)],
    )
