from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.runtime import MorphcWarning, Suggestion
from morphc.runtime.limits import MOST_LETTERS, MOST_RESULTS
from morphc.runtime.symbols import RESERVED_NAMES, weight_name
from morphc.runtime.text.strings import nfc
from support.lookup import morphology_of, relation
from support.words import NETWORKS, from_triples, unrolled

WORDS = st.text("abcé", min_size=1, max_size=5)
LOOPING = st.lists(
    st.tuples(st.integers(0, 2), st.just("x"), st.sampled_from("ab"), st.integers(0, 2)), max_size=5
)


SLIP = 1 / 64
PLAIN = str.maketrans("Aáé\u0331\u0330", "aae__")


def adding(letter):
    return SLIP if letter.translate(PLAIN) == "_" else 1


@cache
def cost_between(one, other):
    if not (one and other):
        return sum(map(adding, one + other))
    swapped = len(one) > 1 and one[:2] == other[1::-1]
    change = SLIP if one[0].translate(PLAIN) == other[0].translate(PLAIN) else 1
    return min(
        cost_between(one[1:], other) + adding(one[0]),
        cost_between(one, other[1:]) + adding(other[0]),
        cost_between(one[1:], other[1:]) + change * (one[0] != other[0]),
        cost_between(one[2:], other[2:]) + 1 if swapped else len(one + other),
    )


def edits_between(one, other):
    edits, slips = divmod(cost_between(one, other), 1)
    return edits + 1 - 0.5 ** (slips / SLIP)


def by_measuring(pairs, word, most):
    weights = {}
    for (_, form), weight in pairs.items():
        weights[form] = min(weight, weights.get(form, weight))
    ranked = sorted((edits_between(word, form), weight, form) for form, weight in weights.items())
    return [Suggestion(form, far, weight) for far, weight, form in ranked if form and far <= most]


@settings(max_examples=300)
@given(NETWORKS, WORDS, st.integers(0, 3))
def test_suggest_finds_what_measuring_every_word_finds(network, word, most):
    expected = by_measuring(relation(*network, sides=[1]), word, most)
    assert morphology_of(*network).suggest(word, most) == expected


@given(st.sets(WORDS, min_size=1, max_size=30), st.lists(WORDS, max_size=8), st.booleans())
def test_word_lists(words, typos, compact):
    morphology = from_triples(*(f"{word}|{word[::-1]}|N" for word in words), compact=compact)
    for typo in typos:
        for most in range(4):
            expected = by_measuring({("", word): 0 for word in words}, typo, most)
            assert morphology.suggest(typo, most) == expected


@given(LOOPING, st.sets(st.integers(0, 2), min_size=1), st.text("abc", min_size=1, max_size=3))
def test_networks_that_loop(arcs, finals, word):
    expected = by_measuring(relation(*unrolled(arcs, finals, 5)), word, 2)
    assert morphology_of(arcs, finals).suggest(word, 2) == expected


def test_a_swap_is_one_edit_and_no_letter_is_edited_twice():
    assert from_triples("form|form|N").suggest("from") == [("form", 1, 0)]
    assert from_triples("abc|abc|N").suggest("ca", 3) == [("abc", 3, 0)]


def test_the_nearest_come_first_and_then_the_lightest():
    heavy = weight_name(2)
    arcs = [(0, "a", "a", 1), (1, heavy, heavy, 2), (0, "b", "b", 1), (0, "c", "c", 2)]
    assert morphology_of(arcs, {2}).suggest("b") == [("b", 0, 2), ("c", 1, 0), ("a", 1, 2)]


def test_input_is_trimmed_and_normalised():
    assert from_triples("été|été|N").suggest(" e\u0301te\u0301s\n") == [("été", 1, 0)]


def test_letters_outside_the_alphabet_are_those_of_the_word():
    identity = RESERVED_NAMES[2]
    morphology = morphology_of([(0, identity, identity, 1), (1, "s", "s", 2)], {2})
    assert morphology.suggest("ж") == [("жs", 1, 0)]


def test_exponentially_many_paths_to_few_words():
    arcs = [(0, "a", "a", 0), (0, "a", "", 1), (1, "", "a", 0), (0, "b", "b", 2)]
    found = morphology_of(arcs, {2}).suggest("a" * 60)
    assert [one.word for one in found] == ["a" * 60 + "b", "a" * 59 + "b"]


@pytest.mark.filterwarnings("error")
def test_endless_or_countless_analyses_do_not_matter():
    arcs = [(0, "x", "a", 1), (0, "y", "a", 1), (1, "+X", "", 1)]
    arcs += [(1, weight, weight, 0) for weight in map(weight_name, (0.5, 2))]
    found = morphology_of(arcs, {0}).suggest("a" * 40 + "b")
    assert found == [("a" * 40, 1, 20), ("a" * 41, 1, 20.5)]


def test_no_word_is_suggested_that_lookup_would_cut_otherwise():
    arcs = [(0, "c", "c", 1), (1, "h", "h", 2), (0, "ch", "ch", 1)]
    assert morphology_of(arcs, {2}, longest_match=True).suggest("ch") == [("chh", 1, 0)]


def test_too_many_suggestions_are_cut_at_the_far_end():
    morphology = morphology_of([(0, letter, letter, 0) for letter in "abcdefghijklmnopqrst"], {0})
    with pytest.warns(MorphcWarning, match="from distance 2, some is left out"):
        found = morphology.suggest("abcdef", 10**9)
    assert len(found) == MOST_RESULTS
    nearest = morphology.suggest("abcdef", 1)
    assert found[: len(nearest)] == nearest


def test_a_distance_beyond_every_word_gives_them_all():
    assert len(from_triples("cat|cat|N", "horse|horse|N").suggest("x", 10**9)) == 2


def test_refusals():
    morphology = from_triples("a|a|N")
    assert morphology.suggest(" ") == []
    with pytest.raises(ValueError, match="negative"):
        morphology.suggest("a", -1)
    with pytest.warns(MorphcWarning, match="longer than"):
        assert morphology.suggest("a" * (MOST_LETTERS + 1)) == []


MARKED = st.text("aAáqc\u0331\u0330", min_size=1, max_size=5)


@settings(max_examples=150)
@given(st.sets(MARKED, min_size=1, max_size=12), MARKED, st.integers(0, 2))
def test_slips_among_edits(words, typo, most):
    morphology = from_triples(*(f"{word}|x|N" for word in words))
    words = {("", result.word): 0 for result in morphology.expand()}
    near = by_measuring(words, nfc(typo), most)
    found = morphology.suggest(typo, most)
    assert found[: len(near)] == near
    assert all(one.distance == edits_between(nfc(typo), one.word) for one in found)
    assert len(found) == len(near) or "A" in typo


@pytest.mark.parametrize(
    ("typo", "word"), [("Gardn", "garden"), ("GARDN", "garden"), ("PARSI", "Paris")]
)
def test_a_typo_with_capitals_finds_its_word(typo, word):
    found = from_triples("garden|x|N", "Paris|x|N").suggest(typo)
    assert [one.word for one in found] == [word]


def test_a_right_word_with_a_capital_gains_no_suggestion():
    assert from_triples("cart|x|N", "care|x|N").suggest("Cart") == [("cart", 0.5, 0)]


@pytest.mark.parametrize(
    ("typo", "word", "distance"),
    [
        ("paris", "Paris", 0.5),
        ("eleve", "élève", 0.75),
        ("lodz", "Łódź", 0.875),
        ("isik", "ışık", 0.875),
        ("ספר", "סֵפֶר", 0.75),
        ("oro", "ọ̀rọ̀", 0.9375),
    ],
)
def test_any_number_of_slips_is_less_than_an_edit(typo, word, distance):
    morphology = from_triples(f"{word}|x|N", f"{typo}s|x|N")
    assert morphology.suggest(typo) == [(word, distance, 0), (f"{typo}s", 1, 0)]
    assert morphology.suggest(typo, 0) == []
