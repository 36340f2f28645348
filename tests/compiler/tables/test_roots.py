"""Which words a grammar has when no `--start` is given, and how several sources combine."""

import pytest

from support.tables import diagnostics, morphology_of, words

NOUNS = "feature pos: N; feature num: Sg; Noun = <'n'> [N, Sg]; Spare = <'s'>; start Noun;"
VERBS = "feature pos: V; feature num: Sg; Verb = <'v'> [V, Sg];"


def forms(*arguments, **named):
    return {word.partition(" ")[0] for word in words(*arguments, **named)}


@pytest.mark.parametrize(
    ("grammar", "expected"),
    [
        ("A = <'a'>; B = <'b' A>; C = <'c'>;", {"ba", "c"}),
        ("V = <'a'>; A = <'x'> [lemma: 'x']; P = [lemma: <V>];", {"x"}),
        ("A = <'a'>; B = <'b'>;\nLEXICON Root\nr A ;", {"ra"}),
        ("A = <'a'>; B = <'b'>; start B;\nLEXICON Root\nr A ;", {"b"}),
        ("A = <'a'>; B = <'b' L>;\nLEXICON L\nl A ;", {"bla"}),
        ("A = <'a'>;\nLEXICON L\nl A ;", {"la"}),
    ],
)
def test_one_file(grammar, expected):
    assert forms(grammar) == expected


@pytest.mark.parametrize("start", ["", "start Verb;"])
def test_grammars_given_together_are_united(start):
    found = words(NOUNS, beside=["v.morph"], v_morph=VERBS + start)
    assert found == {"n +N+Sg", "v +V+Sg"}


def test_files_that_name_each_other_are_one_grammar():
    assert forms("W = <'w' A>; start W;", beside=["a.morph"], a_morph="A = <'a'>; B = <'b'>;") == {
        "wa"
    }


@pytest.mark.parametrize(
    ("lexc", "expected"),
    [("LEXICON Root\nr # ;", {"r", "a", "b"}), ("LEXICON Root\nr A ;", {"ra"})],
)
def test_lexc_beside_a_grammar(lexc, expected):
    assert forms("A = <'a'>; B = <'b'>;", beside=["l.lexc"], l_lexc=lexc) == expected


def test_lexc_beside_a_dictionary():
    found = words(None, "cat || N", beside=["l.lexc"], l_lexc="LEXICON Root\nr # ;")
    assert found == {"cat cat+N", "r r"}


def test_a_files_own_start_outranks_an_included_one():
    assert forms("include 'n.morph'; W = <Noun 'w'>; start W;", n_morph=NOUNS) == {"nw"}
    assert forms("include 'n.morph'; W = <Noun 'w'>;", n_morph=NOUNS) == {"n"}


def test_two_files_must_agree_on_a_hierarchy():
    [error] = diagnostics("include 'a.morph'; feature c: A | B;", a_morph="feature c: A(B);")
    assert "another declaration of c has 'B' under A" in error


def test_declared_values_name_the_tags_of_triples_and_lexicons():
    lexc = "Multichar_Symbols +V\nLEXICON Root\ngo+V:go # ;"
    morphology = morphology_of(f"feature pos: N | V; include 'w.tsv';\n{lexc}", w_tsv="a\ta\tN;X\n")
    assert [result.features for result in morphology.expand()] == [{"pos": "N"}, {"pos": "V"}]
