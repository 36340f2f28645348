"""Reversal."""

from __future__ import annotations

from morphc.compiler.automata.network import Network, NetworkBuilder


def reverse(network: Network) -> Network:
    """Every path, read from its end. State s becomes s + 1, after a new start."""
    builder = NetworkBuilder()
    builder.final.resize(network.final.size + 1, 0)
    builder.set_final(1)
    for state in range(network.final.size):
        if network.final.data[state]:
            builder.add_arc(0, 0, 0, state + 1)
        for arc in range(network.first.data[state], network.first.data[state + 1]):
            builder.add_arc(
                network.target.data[arc] + 1,
                network.upper.data[arc],
                network.lower.data[arc],
                state + 1,
            )
    return builder.finish(network.known)
