import pytest

from morphc.compiler import compile_grammar
from morphc.runtime import MorphcWarning
from support.cli import write_files

GRAMMAR = """
dictionary 'g.dict';
feature pos: N;
feature num: Sing | Plu;
feature case: Nom | Obl(Acc | Dat);
feature infl: Plain;
hide infl;
Case = [paradigm: [N, Plain, lemma: <$s>],
        rules: [nom: <$s> [Nom], acc: <$s 'i'> [Acc], dat: <$s 'e'> [Dat]]];
Owner = [base: Case[form: <$w>],
         rules: [my: <$w 'm'> [poss: [num: Sing]], our: <$w 'z'> [poss: [num: Plu]]]];
"""


@pytest.fixture(scope="module")
def nouns(tmp_path_factory):
    files = {"g.morph": GRAMMAR, "g.dict": "ev || N-Plain\nevi || N-Plain\n"}
    return compile_grammar(write_files(tmp_path_factory.mktemp("g"), files)[0])


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        (["ev[]"], "evm evz evim eviz evem evez"),
        (["ev[case: Nom]"], "evm evz"),
        (["ev[ Nom ]"], "evm evz"),
        (["ev[case: Obl, poss: [num: Plu]]"], "eviz evez"),
        (["ev[poss: [Plu], Obl]"], "eviz evez"),
        (["ev[poss.num: Sing, case: Nom | Dat]"], "evm evem"),
        (["ev[Nom, Acc]"], ""),
        (["ev", {"case": "Acc", "poss": {"num": "Sing"}}], "evim"),
        (["ev", {"case": ["Acc", "Nom"], "poss.num": "Plu"}], "eviz evz"),
        (["ev", ["Dat"]], "evem evez"),
        (["ev", {}], "evm evz evim eviz evem evez"),
        (["e", {}], ""),
    ],
)
def test_some_features_give_every_word_that_has_them(nouns, asked, words):
    assert sorted(result.word for result in nouns.generate(*asked)) == sorted(words.split())


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ("ev[caze: Nom]", "no feature 'caze'; did you mean 'case'"),
        ("ev[case: Nomi]", "'Nomi' is not a value of case; did you mean 'Nom'"),
        ("ev[infl: Plain]", "hidden"),
        ("ev[case: ]", "written as in"),
        ("ev[poss: [num: Sing]", "written as in"),
    ],
)
def test_a_request_that_cannot_be_met_says_why(nouns, asked, message):
    with pytest.warns(MorphcWarning, match=message):
        assert nouns.generate(asked) == []


def test_features_nest_as_they_were_written(nouns):
    assert nouns.analyze("evez")[0].features == {"pos": "N", "case": "Dat", "poss": {"num": "Plu"}}


def test_an_analysis_with_brackets_is_read_as_it_stands_first(tmp_path):
    lexc = "Multichar_Symbols [N] [Pl]\nLEXICON Root\ncat[N]:cat # ;\ncat[N][Pl]:cats # ;\n"
    cats = compile_grammar(write_files(tmp_path, {"g.lexc": lexc}))
    assert [result.word for result in cats.generate("cat[N]")] == ["cat"]
    assert [result.word for result in cats.generate("cat[Pl]")] == ["cats"]
