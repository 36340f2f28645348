from itertools import product

from hypothesis import given, settings

from morphc.compiler.automata.operations.compose import compose
from morphc.compiler.automata.operations.cross import cross
from morphc.compiler.automata.operations.interleave import ignore, ignore_inside, shuffle
from morphc.compiler.automata.operations.rational import path, star
from morphc.compiler.automata.operations.reverse import reverse
from morphc.compiler.automata.operations.sides import invert, lower_side, upper_side
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import is_language
from morphc.runtime.symbols import IDENTITY, UNKNOWN
from support.networks import paths_of
from support.relations import finite_networks, relation_of

ANY = (IDENTITY, IDENTITY)
FLAG, WEIGHT = 8, 9


def transducers(*symbols):
    return finite_networks([ANY, *product([0, UNKNOWN, *symbols], repeat=2)], states=3)


def languages(*symbols):
    return finite_networks([ANY, *((symbol, symbol) for symbol in (0, *symbols))], states=3)


def joined(first, second):
    outputs = {}
    for middle, lower in second:
        outputs.setdefault(middle, []).append(lower)
    return {(upper, lower) for upper, middle in first for lower in outputs.get(middle, [])}


def without(symbol, string):
    return tuple(other for other in string if other != symbol)


@settings(max_examples=300)
@given(transducers(5, 6), transducers(6, 7))
def test_composition_joins_the_pairs(first, second):
    assert relation_of(compose(first, second)) == joined(relation_of(first), relation_of(second))


@given(finite_networks(list(product([0, 5, FLAG], repeat=2))), transducers(5, 6))
def test_the_second_network_does_not_see_unseen_symbols(first, second):
    made = relation_of(compose(first, second, unseen={FLAG}))
    plain = {
        ((upper, lower.count(FLAG)), without(FLAG, lower)) for upper, lower in relation_of(first)
    }
    assert {((upper, lower.count(FLAG)), without(FLAG, lower)) for upper, lower in made} == joined(
        plain, relation_of(second)
    )


def test_each_weight_of_both_networks_is_kept_once():
    first = path([(5, 0), (WEIGHT, WEIGHT), (5, 5)])
    second = path([(WEIGHT, WEIGHT), (0, 7), (5, 6)])
    assert paths_of(compose(first, second, unseen={WEIGHT}, free={WEIGHT}), 9) == {
        ((WEIGHT, WEIGHT), (0, 7), (5, 0), (WEIGHT, WEIGHT), (5, 6))
    }


def test_a_loop_composes_to_a_loop():
    made = minimize(compose(star(path([(5, 6)])), star(path([(UNKNOWN, 7), ANY]))))
    assert paths_of(made, 4) == {(), ((5, 7), (5, 6)), ((5, 7), (5, 6)) * 2}


@given(languages(5, 6), languages(6, 7))
def test_the_cross_product_pairs_every_two_strings(upper, lower):
    expected = {(x, y) for x, _ in relation_of(upper) for y, _ in relation_of(lower)}
    assert relation_of(cross(upper, lower)) == expected


def test_the_cross_product_pads_at_the_end_and_leaves_weights_unpaired():
    made = cross(path([(5, 5), (6, 6)]), path([(WEIGHT, WEIGHT), (7, 7)]), frozenset([WEIGHT]))
    assert paths_of(made, 9) == {((WEIGHT, WEIGHT), (5, 7), (6, 0))}


@given(transducers(5, 6))
def test_sides_inverse_and_reversal(network):
    pairs = relation_of(network)
    assert relation_of(invert(network)) == {(y, x) for x, y in pairs}
    assert relation_of(upper_side(network)) == {(x, x) for x, _ in pairs}
    assert relation_of(lower_side(network)) == {(y, y) for _, y in pairs}
    assert relation_of(reverse(network)) == {(x[::-1], y[::-1]) for x, y in pairs}
    assert is_language(upper_side(network))
    assert not is_language(network) or all(x == y for x, y in pairs)


@given(finite_networks([(0, 0), (5, 5), (6, 6)]))
def test_ignoring_lets_noise_in_anywhere_or_only_inside(network):
    words = {word for word, _ in relation_of(network)}
    strings = [string for length in range(5) for string in product((5, 6, 7), repeat=length)]
    noisy = {string for string in strings if without(7, string) in words}
    inside = {string for string in noisy if 7 not in string[:1] + string[-1:]}
    noise = path([(7, 7)])
    assert {word for word, _ in relation_of(ignore(network, noise), 4)} == noisy
    assert {word for word, _ in relation_of(ignore_inside(network, noise), 4)} == inside


def test_a_shuffle_keeps_the_order_of_each():
    made = shuffle(path([(5, 5), (6, 6)]), path([(7, 7)]))
    assert {word for word, _ in relation_of(made)} == {(7, 5, 6), (5, 7, 6), (5, 6, 7)}
