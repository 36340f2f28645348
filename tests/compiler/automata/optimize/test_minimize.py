from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.compiler.automata.limits import TooManyStatesError, state_limit
from morphc.compiler.automata.network import NetworkBuilder
from morphc.compiler.automata.operations.rational import concatenate, path, star, union
from morphc.compiler.automata.optimize.determinize import determinize
from morphc.compiler.automata.optimize.minimize import minimize, reduce_states
from morphc.compiler.automata.optimize.path_set import PathSet
from morphc.compiler.automata.optimize.reachability import can_finish, distances_to_final, trim
from morphc.compiler.automata.registry import ProductRegistry
from morphc.runtime.kernels.ints import Ints
from support.networks import arcs_of, brzozowski, finals_of, networks, paths_of

PAIRS = st.sampled_from([(5, 5), (5, 6), (0, 6), (7, 0)])


@given(networks())
def test_determinize_keeps_the_paths_and_sorts_the_arcs(network):
    made = determinize(network)
    assert paths_of(made, 4) == paths_of(network, 4)
    for state in range(made.state_count):
        pairs = [arc[:2] for arc in made.arcs(state)]
        assert pairs == sorted(set(pairs) - {(0, 0)})


@given(networks())
def test_trim_keeps_the_paths(network):
    assert paths_of(trim(network), 4) == paths_of(network, 4)


@given(st.permutations(range(16)), st.lists(st.tuples(*[st.integers(0, 15)] * 2), max_size=4))
def test_which_states_can_finish_however_they_are_numbered(order, extra_arcs):
    chain = NetworkBuilder(Ints.filled(16, 0))
    for source, target in [*pairwise(order), *extra_arcs]:
        chain.add_arc(source, 5, 5, target)
    chain.set_final(order[12])
    network = chain.finish()
    found = {state for state, can in enumerate(can_finish(network)) if can}
    assert found == set(distances_to_final(network))


@settings(max_examples=400)
@given(networks() | networks(symbols=(5, 6), states=8, arcs=24))
def test_minimize_gives_what_double_reversal_gives(network):
    made = minimize(network)
    assert (arcs_of(made), finals_of(made)) == brzozowski(network)


@given(st.lists(st.lists(PAIRS, max_size=6), max_size=25), st.sampled_from([0, 10, 1000]))
def test_paths_in_any_order_and_batch_size_make_the_minimal_network(paths, batch_size):
    gathered = PathSet(batch_size, times_network=0)
    for pairs in paths:
        gathered.add(pairs)
    made = gathered.finish()
    assert paths_of(made, 6) == set(map(tuple, paths))
    assert (arcs_of(made), finals_of(made)) == brzozowski(union([path(p) for p in paths]))


def test_an_exponential_construction_stops_at_the_limit():
    either = union([path([(5, 5)]), path([(6, 6)])])
    with state_limit(5000), pytest.raises(TooManyStatesError):
        determinize(concatenate([star(either), path([(5, 5)]), *[either] * 40]))


@given(networks() | networks(symbols=(5, 6), states=8, arcs=24))
def test_reducing_keeps_the_paths_and_leaves_no_dead_end(network):
    made = reduce_states(network)
    assert brzozowski(made) == brzozowski(network)
    assert trim(made).state_count == made.state_count <= network.state_count


@given(st.integers(18, 45), st.integers(1, 3), st.sets(st.integers(0, 44), min_size=1, max_size=3))
def test_states_that_differ_only_far_on_are_told_apart(length, turns, finals):
    """Further on, that is, than the hashing looks."""
    ring = NetworkBuilder()
    size = length * turns
    for state in range(size):
        ring.add_arc(state, 5, 5, ring.add_state() if state + 1 < size else 0)
    for state in range(size):
        if state % length in finals:
            ring.set_final(state)
    made = minimize(ring.finish())
    assert (arcs_of(made), finals_of(made)) == brzozowski(ring.finish())


@given(st.lists(st.tuples(st.integers(0, 2), st.integers(0, 60)), min_size=20, max_size=150))
def test_a_product_numbers_its_states_as_they_come(pairs):
    registry, numbers = ProductRegistry(3), {}
    for pair in pairs * 2:
        assert registry.number(*pair) == numbers.setdefault(pair, len(numbers))
