"""Turning a graph that refers to other graphs into one that holds few copies of them.

Each deferred tag is first pushed towards the start, as weights are before minimising (Mohri), so
that all that follows a prefix is alike and can be merged. What still leads into one graph from
several places, as circumfixes do, enters a single copy, and guards make each path leave it by the
way that belongs to its entrance.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from functools import cache
from typing import Any, TypeAlias

from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.expand.morphs import (
    Close,
    DeferredTag,
    Ends,
    Guard,
    Morph,
    Outgoing,
    Piece,
    Stems,
    Subgraph,
    TagScope,
    Words,
)

LEAST_SAVING = 20  # arcs for each entrance, or guards would cost more than copies
_ARCS_A_STEM = 4

_TagSet: TypeAlias = frozenset[DeferredTag]
_NO_TAGS: _TagSet = frozenset()


def with_subgraphs_shared(
    graph: MorphGraph, ends: Ends, name: str, rank: Callable[[DeferredTag], Any]
) -> Words:
    """`name` is the definition's, and `rank` gives the order of tags in an analysis."""
    graph, ends = _with_tags_pushed(graph, ends, rank)
    outgoing = graph.outgoing(ends.values())
    leaders = _equivalent_nodes(outgoing, set(ends.values()))
    made = MorphGraph()
    nodes = {leader: made.add_node() for leader in dict.fromkeys(leaders.values())}
    made.link(0, None, nodes[leaders[0]])
    uses: dict[tuple[MorphGraph, str], dict[int, list[tuple[int, int]]]] = {}
    for leader, source in nodes.items():
        for _, piece, target in _edges(outgoing[leader], leaders):
            if type(piece) is Subgraph:
                exits = uses.setdefault((piece.graph, piece.scope), {}).setdefault(source, [])
                exits.append((piece.end, nodes[target]))
            else:
                made.link(source, piece, nodes[target])
    for number, ((other, scope), entrances) in enumerate(uses.items()):
        if _is_worth_sharing(other, entrances.values()):
            _add_shared(made, other, scope, entrances, f"{name}#{number}")
            continue
        for source, exits in entrances.items():
            copies = graft_in_scope(made, source, other, [end for end, _ in exits], scope)
            for end, target in exits:
                made.link(copies[end], None, target)
    return Words(made, {state: nodes[leaders[end]] for state, end in ends.items()})


def graft_in_scope(
    graph: MorphGraph, source: int, other: MorphGraph, ends: Collection[int], scope: str
) -> dict[int, int]:
    """As `MorphGraph.graft`, and within a scope of that name, if there is one."""
    if not scope:
        return graph.graft(source, other, ends)
    copies = graph.graft(graph.extend(source, TagScope(scope)), other, ends)
    return {end: graph.extend(copies[end], TagScope("")) for end in dict.fromkeys(ends)}


def _with_tags_pushed(graph: MorphGraph, ends: Ends, rank: Callable[[DeferredTag], Any]) -> Words:
    certain = _tags_ahead(graph, ends)
    made = MorphGraph()
    nodes = {node: made.add_node() for node in certain}

    def after(node: int, tags: Iterable[DeferredTag]) -> int:
        for tag in sorted(tags, key=rank):
            node = made.extend(node, tag)
        return node

    if ends:
        made.link(after(0, certain[0]), None, nodes[0])
    for source, edges in graph.outgoing(ends.values()).items():
        # Tags follow their morph, so that a lookup reads it first; but they must precede stems.
        early: dict[MorphGraph, _TagSet] = {}
        for piece, target in edges:
            if type(piece) is Subgraph and piece.prefixes and not _stops_tags(piece):
                early[piece.graph] = early.get(piece.graph, certain[target]) & certain[target]
        starts = {g: after(nodes[source], tags - certain[source]) for g, tags in early.items()}
        for piece, target in edges:
            node, due = nodes[source], certain[target]
            if type(piece) is DeferredTag:
                due |= {piece}
            elif type(piece) is Subgraph and piece.graph in early and not _stops_tags(piece):
                node, due = made.extend(starts[piece.graph], piece), due - early[piece.graph]
            else:
                node = made.extend(node, piece)
            made.link(after(node, due - certain[source]), None, nodes[target])
    return Words(made, {state: nodes[end] for state, end in ends.items()})


def _tags_ahead(graph: MorphGraph, ends: Ends) -> dict[int, _TagSet]:
    """For each node, the tags that every path from it has, and that may move as far as the node."""
    certain = dict.fromkeys(ends.values(), _NO_TAGS)
    todo = list(certain)
    for node in todo:
        for source, piece in graph.into(node):
            tags = _NO_TAGS if _stops_tags(piece) else certain[node]
            if type(piece) is DeferredTag:
                tags |= {piece}
            if source not in certain or not certain[source] <= tags:
                certain[source] = certain.get(source, tags) & tags
                todo.append(source)
    certain.setdefault(0, _NO_TAGS)
    return certain


def _stops_tags(piece: Piece) -> bool:
    """A tag must stay in its own structure; and moving it before stems helps only if they have
    several prefixes."""
    if type(piece) is Subgraph:
        return piece.joins_members or (piece.prefixes is not None and piece.prefixes.count < 2)
    return type(piece) is Close


def _equivalent_nodes(outgoing: Outgoing, ends: Collection[int]) -> dict[int, int]:
    """For each node, the first found that has the same edges. A loop's first node is its own."""
    leaders: dict[int, int] = {}
    by_edges: dict[frozenset[object], int] = {}
    entered = {0}
    stack = [(0, iter(outgoing[0]))]
    while stack:
        node, rest = stack[-1]
        for _, target in rest:
            if target not in entered:
                entered.add(target)
                stack.append((target, iter(outgoing[target])))
                break
            leaders.setdefault(target, target)
        else:
            stack.pop()
            edges = _edges(outgoing[node], leaders)
            if node in leaders or node in ends:
                leaders[node] = node
            elif len(edges) == 1 and edges[0][1] is None:
                leaders[node] = edges[0][2]
            else:
                leaders[node] = by_edges.setdefault(frozenset(edges), node)
    return leaders


def _edges(
    edges: list[tuple[Piece, int]], leaders: dict[int, int]
) -> list[tuple[type, Piece, int]]:
    """Each once. The type is there because named tuples of different types can be equal."""
    return list(dict.fromkeys([(type(piece), piece, leaders[to]) for piece, to in edges]))


def _is_worth_sharing(graph: MorphGraph, entrances: Collection[list[tuple[int, int]]]) -> bool:
    if len(entrances) < 2:
        return False
    size = cache(lambda ends: _size(graph, ends))
    each = [frozenset([end for end, _ in exits]) for exits in entrances]
    together = size(frozenset().union(*each))
    # Entrances that lead to different stems would only meet dead ends in a shared copy.
    return sum(map(size, each)) - together >= max(together // 2, LEAST_SAVING * len(each))


def _size(graph: MorphGraph, ends: Iterable[int]) -> int:
    """Roughly, in arcs of the network."""
    size = 0
    for edges in graph.outgoing(ends).values():
        for piece, _ in edges:
            if type(piece) is Stems:
                size += _ARCS_A_STEM * piece.count
            elif piece is not None:
                size += len(piece.text) if type(piece) is Morph else 1
    return size


def _add_shared(
    made: MorphGraph,
    other: MorphGraph,
    scope: str,
    entrances: dict[int, list[tuple[int, int]]],
    register: str,
) -> None:
    start = made.add_node()
    ends = [end for exits in entrances.values() for end, _ in exits]
    copies = graft_in_scope(made, start, other, ends, scope)
    for number, (source, exits) in enumerate(entrances.items()):
        made.link(source, Guard(register, number, is_exit=False), start)
        for end, target in exits:
            made.link(copies[end], Guard(register, number, is_exit=True), target)
