from hypothesis import given, settings

from morphc.compiler.automata.operations.rational import path, union
from morphc.compiler.automata.optimize.compact import compact
from morphc.compiler.automata.optimize.minimize import minimize
from support.networks import arcs_of, finals_of, networks


@settings(max_examples=300)
@given(networks() | networks(symbols=(5, 6), states=7, arcs=30))
def test_compact_keeps_the_paths_and_leaves_nothing_to_merge(network):
    minimal = minimize(network)
    made = compact(minimal)
    again = minimize(made)
    assert (arcs_of(again), finals_of(again)) == (arcs_of(minimal), finals_of(minimal))
    assert made.state_count <= minimal.state_count
    assert made.arc_count <= minimal.arc_count
    states, arcs = range(made.state_count), arcs_of(made)
    outgoing = {(made.final[s], frozenset(a[1:] for a in arcs if a[0] == s)) for s in states}
    incoming = {(s == 0, frozenset(a[:3] for a in arcs if a[3] == s)) for s in states}
    assert len(outgoing) == len(incoming) == made.state_count


def test_a_stem_that_begins_another_need_not_repeat_its_endings():
    words = [[*stem, ending] for stem in ([5], [5, 6], [5, 6, 7]) for ending in range(10, 20)]
    minimal = minimize(union([path((s, s) for s in word) for word in words]))
    assert (minimal.arc_count, compact(minimal).arc_count) == (33, 15)
