"""The graph of words, held to the sets of paths that its nodes stand for."""

from hypothesis import given
from hypothesis import strategies as st

from morphc.compiler.tables.expand.graph import MorphGraph

NODES = 6
LONGEST = 5
edges = st.lists(
    st.tuples(
        st.integers(0, NODES - 1), st.sampled_from(["a", "b", None]), st.integers(1, NODES - 1)
    ),
    max_size=12,
)
nodes = st.lists(st.integers(0, NODES - 1), min_size=1, max_size=4)


def graph_of(edges):
    graph = MorphGraph()
    for _ in range(1, NODES):
        graph.add_node()
    for edge in edges:
        graph.link(*edge)
    return graph


def spellings(graph, end):
    """Of the paths from the start to a node, up to the longest."""
    seen, todo = {(end, "")}, [(end, "")]
    for node, rest in todo:
        for source, piece in graph.into(node):
            step = source, (piece or "") + rest
            if len(step[1]) <= LONGEST and step not in seen:
                seen.add(step)
                todo.append(step)
    return {text for node, text in seen if node == 0}


@given(
    edges, edges, st.booleans(), st.lists(st.tuples(st.integers(0, NODES - 1), nodes), max_size=4)
)
def test_a_graft_puts_the_paths_of_one_node_after_those_of_another(own, others, is_self, grafts):
    graph = graph_of(own)
    other = graph if is_self else graph_of(others)
    expected = {node: spellings(graph, node) for node in range(NODES)}
    for source, ends in grafts:
        after = {end: spellings(other, end) for end in ends}
        for end, copy in graph.graft(source, other, ends).items():
            joined = {left + right for left in expected[source] for right in after[end]}
            joined = {text for text in joined if len(text) <= LONGEST}
            assert expected.setdefault(copy, joined) == joined
    assert expected == {node: spellings(graph, node) for node in expected}


@given(edges, nodes)
def test_what_has_no_loop_is_grafted_to_one_place_only_once(edges, ends):
    graph, other = MorphGraph(), graph_of([edge for edge in edges if edge[0] < edge[2]])
    source = graph.extend(0, "x")
    first, size = graph.graft(source, other, ends), len(graph)
    assert graph.graft(source, other, ends[::-1]) == first
    assert len(graph) == size


@given(edges, nodes)
def test_the_outgoing_edges_are_those_that_can_reach_an_end(edges, ends):
    useful = set(ends)
    for _ in range(NODES):
        useful |= {source for source, _, target in edges if target in useful}
    found = graph_of(edges).outgoing(ends)
    assert found.keys() == useful | {0}
    flat = [(source, *edge) for source, some in found.items() for edge in some]
    assert sorted(flat, key=str) == sorted([e for e in edges if e[2] in useful], key=str)
