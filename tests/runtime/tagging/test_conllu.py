import json
import pickle
import re
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphc.compiler import compile_grammar
from morphc.runtime import MorphcError, MorphcWarning
from morphc.runtime.tagging.conllu_input import ConlluError, passages
from support import treebanks
from support.cli import morphc, write_files

ANNOTATED = """\
# newdoc id = a
# text = Ofthe cafés.
1-2	Ofthe	_	_	_	_	_	_	_	Note=1
1	Of	{}	3	case	3:case	_
2	the	{}	3	det	3:det	_
2.1	gone	go	VERB	_	_	_	_	0:root	_
3	cafe\u0301s	{}	0	root	0:root	SpaceAfter=No
4	zzz	{}	3	dep	3:dep	_

"""
WORDS = "of\tof\tADP\nthe\tthe\tDET\ncafés\tcafé\tNOUN;Number=Plur\nNew York\tNew York\tPROPN\n"


@pytest.fixture(scope="module")
def words(tmp_path_factory):
    return compile_grammar(write_files(tmp_path_factory.mktemp("words"), {"a.tsv": WORDS}))


def test_conllu_keeps_all_but_what_is_filled(tmp_path):
    old = "old\tX\told\tOld=Yes"
    text = ANNOTATED.format(old, old, old, old)
    write_files(tmp_path, {"a.tsv": WORDS, "in.conllu": text.rstrip()})
    filled = "of\tADP\tADP\t_", "the\tDET\tDET\t_", "café\tNOUN\tNOUN;Number=Plur\tNumber=Plur"
    expected = ANNOTATED.format(*filled, old)
    assert morphc("tag", "a.tsv", "in.conllu", folder=tmp_path).stdout == expected
    assert (
        morphc("tag", "a.tsv", "--input", "conllu", stdin=text, folder=tmp_path).stdout == expected
    )
    lemmas = morphc("tag", "a.tsv", "in.conllu", "--format", "lemmas", folder=tmp_path).stdout
    assert lemmas.split() == ["of", "the", "café", "zzz"]
    as_prose = morphc("tag", "a.tsv", "in.conllu", "--input", "text", folder=tmp_path).stdout
    assert "\tnewdoc\t" in as_prose


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("2 b _ _ _ _ _ _ _", "this has 9"),
        ("2  _ _ _ _ _ _ _ _", "FORM is empty"),
        ("x b _ _ _ _ _ _ _ _", "where 2 is due"),
        ("1 b _ _ _ _ _ _ _ _", "blank line missing"),
        ("3-4 b _ _ _ _ _ _ _ _", "range 3-4"),
    ],
)
def test_a_bad_row_is_an_error_with_its_line(row, message):
    text = f"#\n1 a _ _ _ _ _ _ _ _\n{row}\n".replace(" ", "\t")
    with pytest.raises(ConlluError, match=f"^in:3: .*{message}"):
        list(passages([text[:5], text[5:]], "in"))


def test_a_very_long_sentence_comes_in_parts():
    rows = (f"{number}\ta" + "\t_" * 8 + "\n" for number in range(1, 2501))
    assert [len(passage.words) for passage in passages(rows, "in")] == [1000, 1000, 500]


PIECES = ["New", "York", "cafe\u0301s", "cafés", "\u212b", " ", "\n ", "\u2000", "\xad", "\0", ","]


@given(st.lists(st.sampled_from(PIECES), max_size=9))
def test_offsets_are_those_of_the_text_as_it_was_given(words, pieces):
    def bare(text):
        return re.sub(r"[\s\0\xad]", "", unicodedata.normalize("NFD", text))

    text = "".join(pieces)
    tokens = list(words.tag(pieces))
    assert [bare(text[t.start : t.end]) for t in tokens] == [bare(t.text) for t in tokens]
    assert all(text[t.start : t.end] == text[t.start : t.end].strip() for t in tokens)


def test_a_token_is_still_a_tuple_and_turns_into_plain_values(words):
    _, token = words.tag("the  cafe\u0301s")
    text, results, kind = token
    assert (text, kind) == ("cafés", "word")
    assert pickle.loads(pickle.dumps(token)).to_dict() == token.to_dict()
    assert json.loads(json.dumps(token.to_dict())) == {
        **{"text": "cafés", "start": 5, "end": 11, "kind": "word", "lemma": "café"},
        **{"upos": "NOUN", "xpos": "NOUN;Number=Plur", "feats": {"Number": "Plur"}},
        "results": [results[0].to_dict()],
    }


def test_words_that_are_cut_already_stay_whole(words):
    tokens = words.tag_words(["New York", "of the", "?!", ""])
    assert [token.upos for token in tokens[:3]] == ["PROPN", None, "PUNCT"]
    with pytest.raises(TypeError):
        words.tag_words([["of"]])


@pytest.mark.parametrize(
    ("tags", "upos", "feats"),
    [
        (
            "N;Prop;Sem/Plc;Sg;Ine;PxPl1",
            "PROPN",
            "Case=Ine|Number=Sing|Number[psor]=Plur|Person[psor]=1",
        ),
        ("V;Act;Der/NomAg;N;Pl;Nom", "NOUN", "Case=Nom|Number=Plur"),
        ("det;ind;f;pl", "DET", "Gender=Fem|Number=Plur|PronType=Ind"),
        ("vblex;pri;p1;sg", "VERB", "Mood=Ind|Number=Sing|Person=1|Tense=Pres|VerbForm=Fin"),
        ("PST;V;V.PTCP", "VERB", "Tense=Past|VerbForm=Part"),
        ("N;IN;ABL;PL", "NOUN", "Case=Ela|Number=Plur"),
        ("N;GEN(PL;PSS(2,SG))", "NOUN", "Case=Gen|Number=Plur|Number[psor]=Sing|Person[psor]=2"),
        ("N;NOM;ACC", "NOUN", "Case=Acc,Nom"),
    ],
)
def test_ud_maps_the_usual_tags(tmp_path, tags, upos, feats):
    (token,) = compile_grammar(write_files(tmp_path, {"a.tsv": f"w\tl\t{tags}\n"})).tag(
        "w", ud=True
    )
    assert (token.upos, token.feats) == (upos, dict(f.split("=") for f in feats.split("|")))


def test_a_users_table_extends_the_built_in_one_and_the_rest_is_counted(tmp_path):
    rows = "a\ta\tN;Dim;Odd\nb\tb\tN;Pl;Odd;Rare\n"
    table = "# mine\n+Dim\tDegree=Dim\nN;Pl\tPRON Number=Ptan\n"
    write_files(tmp_path, {"a.tsv": rows, "mine.tsv": table, "bad.tsv": "\nDim\tSmall\n"})
    morphology = compile_grammar(tmp_path / "a.tsv")
    with pytest.warns(MorphcWarning, match=r"2 tags .*: Odd \(3\), Rare \(1\)$") as warned:
        a, _, b, unknown = morphology.tag("a a b c", ud=tmp_path / "mine.tsv")
    assert len(warned) == 1
    assert (a.feats, b.upos, b.feats) == ({"Degree": "Dim"}, "PRON", {"Number": "Ptan"})
    assert (unknown.lemma, unknown.upos) == ("c", "X")
    with pytest.raises(MorphcError, match=r"bad\.tsv:2: 'Small'"):
        morphology.tag_words(["a"], ud=tmp_path / "bad.tsv")


@pytest.mark.parametrize("option", [["--ud"], ["--train", "train.conllu"]])
def test_the_output_passes_the_validator_of_universal_dependencies(tmp_path, option):
    udtools = pytest.importorskip("udtools")
    write_files(tmp_path, {"a.lexc": treebanks.GRAMMAR, "train.conllu": treebanks.treebank()})
    text = "They saw «New  York», ofthe hilliz! The cafe\u0301s | 3.5_x\n\n# fell"
    output = morphc("tag", "a.lexc", *option, stdin=text, folder=tmp_path).stdout
    rows = [line.split("\t") for line in output.split("\n")]
    for row in rows:
        if row[0].isdigit():  # any tree will do
            row[6:8] = ("0", "root") if row[0] == "1" else ("1", "dep")
    (path,) = write_files(tmp_path, {"out.conllu": "\n".join(map("\t".join, rows))})
    state = udtools.Validator(lang="ud", level=2).validate_files([str(path)])
    assert state.passed()
