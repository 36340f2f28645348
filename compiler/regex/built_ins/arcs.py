"""Built-ins that are defined on the states and arcs of a minimal network."""

from __future__ import annotations

from collections.abc import Collection
from itertools import count

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.sides import exclude
from morphc.compiler.automata.operations.substitute import Pair
from morphc.compiler.automata.relabel import alphabet_of, harmonize, widen
from morphc.compiler.regex.algebra import Algebra
from morphc.compiler.regex.built_ins.labels import only_pair, pairs_of
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import IDENTITY, UNKNOWN


def all_final(network: Network) -> Network:
    builder = NetworkBuilder(Ints.filled(network.state_count, 1))
    for state in range(network.state_count):
        for arc in network.arcs(state):
            builder.add_arc(state, *arc)
    return builder.finish(network.known)


def add_loops(network: Network, loops: Network, at: Collection[int]) -> Network:
    """Each pair of `loops` may stand at the states whose finality is among `at`."""
    (network, loops), known = harmonize([network, loops])
    builder = NetworkBuilder(network.final)
    for state, final in enumerate(network.final):
        added = [(*pair, state) for pair in pairs_of(loops) if final in at]
        for upper, lower, target in network.arcs(state) + added:
            builder.add_arc(state, upper, lower, target)
    return builder.finish(known)


def mark_tail(network: Network, marks: Network) -> Network:
    """The beginnings of the strings, with a mark wherever one of them ends."""
    (network, marks), known = harmonize([network, marks])
    builder = NetworkBuilder(Ints.filled(network.state_count, 1))
    for state in range(network.state_count):
        for upper, lower, target in network.arcs(state):
            if not network.final[target]:
                builder.add_arc(state, upper, lower, target)
                continue
            for mark in pairs_of(marks):
                builder.add_path(state, [(upper, lower), mark], target)
    return builder.finish(known)


def add_sink(algebra: Algebra, network: Network) -> Network:
    """The strings that leave the network by a missing arc, and nothing else."""
    builder, known = _completed(algebra, network, None)
    return builder.finish(known)


def left_rewrite(algebra: Algebra, network: Network, change: Network) -> Network:
    """`a -> b || .#. L _`, for one pair `a:b`."""
    network = exclude(widen(network, alphabet_of(change)), alphabet_of(change))
    builder, known = _completed(algebra, network, only_pair(change))
    for state in range(network.state_count):
        builder.set_final(state)
    return builder.finish(known)


def _completed(
    algebra: Algebra, network: Network, change: Pair | None
) -> tuple[NetworkBuilder, frozenset[int]]:
    """Missing arcs lead to a new, final state. The change is made at the old final states."""
    known = alphabet_of(network) | algebra.sealed
    builder = NetworkBuilder(Ints.filled(network.state_count, 0))
    sink = builder.add_final()
    for state in range(sink + 1):
        arcs = network.arcs(state) if state < sink else []
        missing = {IDENTITY, *known} - algebra.sealed - {upper for upper, _, _ in arcs}
        for upper, lower, target in arcs + [(s, s, sink) for s in sorted(missing)]:
            changed = change and state < sink and network.final[state] and upper == change[0]
            builder.add_arc(state, upper, change[1] if change and changed else lower, target)
    return builder, known


def unique_outputs(algebra: Algebra, network: Network, keep_epsilon: bool = False) -> Network:
    """The arcs of each state get different lower symbols, so each path has its own output."""
    names = algebra.symbols.names
    outputs = sorted(alphabet_of(network) - algebra.sealed, key=names.__getitem__)
    spare = (algebra.symbols.number(f"@_OUTPUT_{number}_@") for number in count())
    builder = NetworkBuilder(network.final)
    for state in range(network.state_count):
        arcs = sorted(network.arcs(state), key=lambda arc: (names[arc[0]], names[arc[1]]))
        outputs += [next(spare) for _ in range(len(arcs) - len(outputs))]
        for (upper, lower, target), output in zip(arcs, outputs, strict=False):
            written = output if lower or not keep_epsilon else 0
            builder.add_arc(state, UNKNOWN if upper == IDENTITY else upper, written, target)
    return builder.finish(alphabet_of(network))
