"""Laying entries down as arcs, from the state of their lexicon to that of their continuation."""

from __future__ import annotations

from morphc.compiler.automata.network import NetworkBuilder
from morphc.compiler.automata.optimize.path_set import PathSet
from morphc.compiler.lexicons.lexc.entry_pairs import Alignments
from morphc.runtime.kernels.ints import Ints

STATE = 1 << 29  # added to a state's number, it makes a label that no symbol has


def link_shared(
    builder: NetworkBuilder, alignments: Alignments, sources: Ints, targets: Ints
) -> int:
    """Join `sources[n]` to `targets[n]` by entry n's path, unless either is -1.

    Entries share their beginnings and endings, even across lexicons, which leaves determinising
    little to do: the two states ride along as the first and last label of each path.
    """
    paths = PathSet()
    path = Ints()
    for entry in range(sources.size):
        if sources.data[entry] >= 0 and targets.data[entry] >= 0:
            path.size = 0
            path.resize(2, STATE + sources.data[entry])
            path.push_range(
                alignments.pairs, alignments.first.data[entry], alignments.first.data[entry + 1]
            )
            path.resize(path.size + 2, STATE + targets.data[entry])
            paths.add_flat(path)
    shared = paths.unsorted()
    base = builder.final.size
    builder.final.resize(base + shared.final.size, 0)
    for state in range(shared.final.size):
        for arc in range(shared.first.data[state], shared.first.data[state + 1]):
            upper, target = shared.upper.data[arc], base + shared.target.data[arc]
            if state == 0:
                builder.add_arc(upper - STATE, 0, 0, target)
            elif upper >= STATE:
                builder.add_arc(base + state, 0, 0, upper - STATE)
            else:
                builder.add_arc(base + state, upper, shared.lower.data[arc], target)
    return 0


def looked_up(keys: Ints, values: Ints) -> Ints:
    """`values[key]` for each key."""
    found = Ints()
    for index in range(keys.size):
        if not 0 <= keys.data[index] < values.size:
            raise IndexError("a key is out of range")
        found.push(values.data[keys.data[index]])
    return found
