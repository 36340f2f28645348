"""Between a network and the columns of numbers that a file stores."""

from __future__ import annotations

from morphc.compiler.automata.labels import Groups, Labels
from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.store.automaton import Automaton


def to_columns(network: Network, renumbered: Ints) -> list[Ints]:
    """The columns of `Automaton`, with arcs sorted by label and states numbered breadth first.

    Symbol s is stored as `renumbered[s]`.
    """
    labels = Labels(network, renumbered)
    groups = Groups(labels.upper.size)
    states, arc_labels, targets = Ints(), Ints(), Ints()
    numbers = Ints.filled(network.final.size, -1)
    numbers.data[0] = 0
    order = Ints([0])
    while states.size < order.size:
        state = order.data[states.size]
        states.push(2 * targets.size + network.final.data[state])
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            groups.add(labels.of_arc.data[arc], network.target.data[arc])
        groups.keys.sort_from(0)
        for index in range(groups.keys.size):
            link = groups.head.data[groups.keys.data[index]]
            while link >= 0:
                target = groups.value.data[link]
                if numbers.data[target] < 0:
                    numbers.data[target] = order.size
                    order.push(target)
                arc_labels.push(groups.keys.data[index])
                targets.push(numbers.data[target])
                link = groups.after.data[link]
        groups.clear()
        if states.size & 0xFFFF == 0:
            checkpoint()
    states.push(2 * targets.size)
    return [labels.upper, labels.lower, states, arc_labels, targets]


def from_automaton(automaton: Automaton) -> Network:
    made = Network()
    for state in range(automaton.state_count):
        for arc in range(automaton.first_arc(state), automaton.first_arc(state + 1)):
            label = automaton.labels.get(arc)
            made.push_arc(
                automaton.uppers.get(label), automaton.lowers.get(label), automaton.targets.get(arc)
            )
        made.close_state(automaton.is_final(state))
    return made
