"""Running a machine over the letters of all the words of a graph at once."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, NamedTuple
from unicodedata import normalize

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.optimize.reachability import is_cyclic
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.tables.expand.composed.runner import Runner
from morphc.compiler.tables.expand.graph import K, MorphGraph
from morphc.compiler.tables.expand.morphs import LexiconPiece, Morph, Piece, Stems, Wildcard, Words
from morphc.compiler.tables.features.patterns import Limit
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span
from morphc.runtime.symbols import EPSILON, RESERVED


class Rewritten(NamedTuple, Generic[K]):
    """A graph as a machine has rewritten it."""

    graph: MorphGraph
    ends: dict[tuple[K, Any], int]  # by the old end's key and the machine's result
    nodes: dict[tuple[int, Any], int]  # the new node of each old node and machine state


def rewrite(
    graph: MorphGraph,
    ends: Mapping[K, int],
    runner: Runner,
    span: Span,
    is_hopeful: Callable[[int, Any], bool] = lambda node, state: True,
) -> Rewritten[K]:
    """The words that the machine accepts, as it writes them. It enters only hopeful states."""
    outgoing = graph.outgoing(ends.values())
    machine = runner.machine
    made = MorphGraph()
    new_nodes: dict[tuple[int, Any], int] = {}
    todo: list[tuple[int, Any]] = []

    def link(source: int, piece: Piece, node: int, state: Any) -> None:
        if is_hopeful(node, state):
            if (node, state) not in new_nodes:
                new_nodes[node, state] = made.add_node()
                todo.append((node, state))
            made.link(source, piece, new_nodes[node, state])

    for state, written in machine.start():
        link(0, Morph(written, span) if written else None, 0, state)
    for node, state in todo:
        for piece, target in outgoing[node]:
            moves: Sequence[tuple[Any, Piece]] = [(state, piece)]
            if isinstance(piece, Stems):
                moves = runner.read_stems(state, piece)
            elif isinstance(piece, Morph):
                read = runner.read(state, piece.text)
                moves = [(new, Morph(written, *piece[1:])) for new, written in read]
            for new, new_piece in moves:
                link(new_nodes[node, state], new_piece, target, new)
    keys: dict[int, list[K]] = {}
    for key, node in ends.items():
        keys.setdefault(node, []).append(key)
    found = [
        ((key, result), new_nodes[node, state])
        for node, state in todo
        if node in keys and (result := machine.result(state)) is not None
        for key in keys[node]
    ]
    return Rewritten(made, made.merge(found), new_nodes)


def texts_of(piece: Piece) -> list[str]:
    if isinstance(piece, Stems):
        return [form for _, form in piece.forms]
    return [piece.text if isinstance(piece, Morph) else ""]


def is_infinite(graph: MorphGraph, ends: Mapping[K, int]) -> bool:
    """Whether some loop on the way to the ends has letters."""
    outgoing = graph.outgoing(ends.values())
    builder = NetworkBuilder()
    states = {node: builder.add_state() if node else 0 for node in outgoing}
    for node, edges in outgoing.items():
        for piece, target in edges:
            letter = RESERVED if any(texts_of(piece)) else EPSILON
            builder.add_arc(states[node], EPSILON, letter, states[target])
    for node in ends.values():
        builder.set_final(states[node])
    return is_cyclic(minimize(builder.finish()))


def as_limit(words: Words) -> Limit:
    """The forms of some words, as a set of strings for a variable to take."""
    edges: dict[int, list[tuple[str | Limit | None, int]]] = {}
    spare = len(words.graph)
    for source, leaving in words.graph.outgoing(words.ends.values()).items():
        for piece, target in leaving:
            for text in texts_of(piece):
                node = source
                for letter in [piece.excluded] if isinstance(piece, Wildcard) else text:
                    edges.setdefault(node, []).append((letter, spare))
                    node, spare = spare, spare + 1
                edges.setdefault(node, []).append(("", target))
    return Limit(edges, words.ends.values())


def with_lexicons_spelt(
    words: Words, lexicon: Callable[[str], Network], symbols: SymbolDirectory, decomposed: bool
) -> Words:
    """The same words with each lexicon taken apart, so that its letters are morphs."""
    graph = MorphGraph()
    copies = graph.graft(0, words.graph, words.ends.values())
    for target in range(len(graph)):
        for source, piece in graph.unlink(target):
            if isinstance(piece, LexiconPiece) and piece.arc is None:
                network = lexicon(piece.name.text)
                _spell(graph, (source, target), piece.name, network, symbols, decomposed)
            else:
                graph.link(source, piece, target)
    return Words(graph, {state: copies[node] for state, node in words.ends.items()})


def _spell(
    graph: MorphGraph,
    edge: tuple[int, int],
    name: nodes.Name,
    network: Network,
    symbols: SymbolDirectory,
    decomposed: bool,
) -> None:
    states = [graph.add_node() for _ in range(network.state_count)]
    graph.link(edge[0], None, states[0])
    for state, node in enumerate(states):
        if network.final[state]:
            graph.link(node, None, edge[1])
        for upper, lower, target in network.arcs(state):
            if lower < RESERVED or symbols.is_silent(lower):
                graph.link(node, LexiconPiece(name, (upper, lower)), states[target])
            else:
                between = graph.extend(node, LexiconPiece(name, (upper, EPSILON)))
                text = (
                    normalize("NFD", symbols.names[lower]) if decomposed else symbols.names[lower]
                )
                graph.link(between, Morph(text, name.span), states[target])
