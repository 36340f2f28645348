from hypothesis import given

from morphc.compiler.automata.operations.boolean import intersect, subtract
from morphc.compiler.automata.operations.rational import path
from morphc.compiler.automata.relabel import widen
from morphc.runtime.symbols import IDENTITY
from support.networks import networks, paths_of


@given(networks(), networks())
def test_intersection_and_difference_are_those_of_the_sets_of_paths(first, second):
    assert paths_of(intersect(first, second), 4) == paths_of(first, 4) & paths_of(second, 4)
    assert paths_of(subtract(first, second), 4) == paths_of(first, 4) - paths_of(second, 4)


def test_any_symbol_covers_the_other_networks_symbols():
    anything, five = path([(IDENTITY, IDENTITY)]), path([(5, 5)])
    assert paths_of(intersect(anything, five), 1) == {((5, 5),)}
    rest = widen(subtract(anything, five), [5, 6])
    assert paths_of(rest, 1) == {((IDENTITY, IDENTITY),), ((6, 6),)}
