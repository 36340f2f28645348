"""Entries that are read and expanded in bulk give what they give one by one."""

import random
from unittest.mock import patch

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from morphc.compiler.tables.expand.entries import classification
from morphc.compiler.tables.read.dictionary import dict_file
from morphc.compiler.tables.read.dictionary.entry_classes import EntryClass
from support.fuzzing import rounds
from support.naive_irregular_tables import IrregularGrammar
from support.naive_tables import RandomGrammar
from support.tables import compiled, loaded

randoms = st.integers(0, 1 << 30).map(random.Random)


def assert_same(morph, dictionary):
    with patch.object(classification, "SMALLEST_CLASS", 1):
        in_bulk, said = compiled(morph, dictionary)
    with patch.object(dict_file, "TIMES_FOR_COLUMNS", 0):
        one_by_one, expected = compiled(morph, dictionary)
    assert sorted(said) == sorted(expected), morph + "\n" + dictionary
    assert (in_bulk and bytes(in_bulk)) == (one_by_one and bytes(one_by_one)), morph + dictionary


@settings(max_examples=rounds(10), suppress_health_check=list(HealthCheck))
@given(randoms)
def test_expressions_and_compounds(chance):
    made = RandomGrammar(chance, alike=True)
    assert_same("\n".join(made.lines), made.dictionary)


@settings(max_examples=rounds(10), suppress_health_check=list(HealthCheck))
@given(randoms)
def test_irregular_grammars(chance):
    made = IrregularGrammar(chance, copies=6)
    for words in made.analyses():
        assume(len(words) < 500 and all(len(form) < 20 for form, _ in words))
    assert_same("\n".join(made.lines), made.dictionary())


LEMMAS = ["ba", "bab", "a", "aa", "aba", "aab", "b", "abba", "baab", "aaa", "c", "ac"]


@pytest.mark.parametrize(
    "rules",
    [
        "A = <$s 'x'> [lemma: <'a' $s 'a'>];",
        "A = <$s> [lemma: <$s 'a'>, lemma: <'a' $s>];",
        "A = <$s> [lemma: <$s>, stem: <$s>];",
        "A = <$s> [lemma: <$s 'a'>, root: $s]; show root;",
        "A = <$v $s> [lemma: <$s $v:('a' | 'ab')>];",
        "A = <'x'> [lemma: <$s 'b' $t>];",
        "A = <$s> [lemma: <$s>]; B = A[lemma: 'aba'];",
        "A = <$s> [lemma: <$s>]; B = A[lemma: <. .>];",
        "A = <$s> [lemma: <$s>]; B = <A A>;",
        "A = <$g> [gloss: <$g>];",
        "A = <$s> [lemma: <$s>]; show lemma;",
        "T = [paradigm: [lemma: <$s>], rules: [r: <$s>]];"
        "H = T[paradigm: [lemma: 'aba'], rules: [r: <'x'>]];",
        "",
    ],
)
def test_what_looks_inside_a_lemma(rules):
    assert_same(rules, "".join(f"{each} || N::stem-aba::gloss-{each}s\n" for each in LEMMAS))


@pytest.mark.parametrize(
    "odd",
    [
        "c#d || N",
        "# c || N",
        "c\td || N",
        " || N",
        "c || N::g-1 # 2",
        "c || N::g-1::g-2",
        "c || N::g-1 || V",
        " = 'c' [P]",
        " = c / d [P]",
        " - c [P]",
        " = [P]",
        " = c #d [P]",
        "=c||d [P]",
        " = c [Q]",
    ],
)
def test_odd_lines_among_plain_ones(odd):
    plain = "".join(
        f"{n}a || N\n = {n}b [P]\n - [P]\n{n}e || N::g-{n}\n = {n}f [P]\n" for n in range(3)
    )
    assert_same("A = <$s> [lemma: <$s>, P];", f"{plain}z || N\n{odd}\n{plain}")


def test_a_plain_dictionary_is_a_few_classes_and_its_entries_know_their_lines(tmp_path):
    dictionary = "".join(f"w{n}er  || V::gloss-g{n}\n  = f{n} [P]\n" for n in range(100))
    grammar, _, _ = loaded(tmp_path, "A = <$s> [lemma: <$s 'er'>, P];", dictionary)
    expander = grammar.check({})
    assert [type(entry) is EntryClass for entry in expander.index.entries] == [False, False, True]
    entry = expander.grammar.entries[50]
    assert (entry.lemma, entry.values["gloss"].text, entry.span.line) == ("w50er", "g50", 101)
    assert entry.source.text[entry.start] == "V"
    assert entry.span_of(entry.listed[0]).text == "= f50 [P]"
