import random

import pytest
from hypothesis import given, settings

from morphc.compiler import compile_grammar, write_output
from support.cli import SAMPLES
from support.lexc import answers, compiled, interpret, lexicons, needs_hfst, peer_answers, written

pytestmark = needs_hfst


def served(morphology, folder, words, tool="hfst-optimized-lookup -w"):
    write_output(morphology, folder / "g.hfstol")
    return peer_answers(f"{tool} -q g.hfstol", folder, words)


@settings(max_examples=40)
@given(
    grammar=lexicons(loops=True, one_sided=True) | lexicons(loops=True, one_sided=True, weights=[0])
)
def test_random_lexicons(grammar, tmp_path_factory):
    morphology = compiled(written(grammar))
    words = {word for _, word in interpret(grammar, sides=(), longest=4) if word}
    assert served(morphology, tmp_path_factory.mktemp("ol"), words) == answers(morphology, words)


@pytest.mark.parametrize("tool", ["hfst-optimized-lookup -w", "hfst-lookup"])
@pytest.mark.parametrize("options", [{}, {"hyper_min": True}, {"compact": True}], ids=str)
def test_a_sample(tool, options, tmp_path):
    morphology = compiled((SAMPLES / "esperanto/esperanto.lexc").read_bytes(), **options)
    words = ["malsanulejojn", "ĉevalido", "tablo", "legis", "xo", "leg"]
    assert served(morphology, tmp_path, words, tool) == answers(morphology, words)


def test_many_states_share_the_index_table(tmp_path):
    chance = random.Random(1)
    words = [
        "".join(chance.choices("abcdefghijабвгд語", k=chance.randint(1, 5))) for _ in range(3000)
    ]
    entries = "".join(f"{word}+N:{word} # ;\n" for word in words[:2000])
    morphology = compiled(f"Multichar_Symbols +N\nLEXICON Root\n{entries}")
    assert served(morphology, tmp_path, words) == answers(morphology, words)


@pytest.mark.parametrize("tool", ["hfst-optimized-lookup -w", "hfst-lookup"])
@pytest.mark.parametrize("generator", [False, True])
def test_weights_and_flags_go_there_and_back(tool, generator, tmp_path):
    lexc = """Multichar_Symbols +N +V @P.F.A@ @R.F.A@
        LEXICON Root\n@P.F.A@cat End "weight: 1.5" ;\nbat End "weight: -2" ;
        LEXICON End\n+N:0 # ;\n@R.F.A@+V:@R.F.A@s # "weight: 0.25" ;"""
    morphology = compiled({"g.lexc": lexc, "r.xfst": "regex a (->) o::4 ;"})
    inputs = ["cat+V", "bat+N", "bat+V"] if generator else ["cats", "cots", "bat", "bats"]
    expected = answers(morphology, inputs, generator)
    assert {1.75, 5.75, -2} <= set(expected.values())
    write_output(morphology, tmp_path / "g.hfstol", generator=generator)
    assert peer_answers(f"{tool} -q g.hfstol", tmp_path, inputs) == expected
    assert answers(compile_grammar(tmp_path / "g.hfstol"), inputs, generator) == expected


def test_any_symbol(tmp_path):
    morphology = compiled("LEXICON Root\n< a \\b > # ;\nc # ;")
    found = served(morphology, tmp_path, ["az", "ab", "ac"], "hfst-lookup")
    assert set(found) == {("az", "az"), ("ac", "ac")}


def test_any_symbol_does_not_stand_for_a_letter_that_is_only_written(tmp_path):
    morphology = compiled({"r.xfst": "regex a -> b ;"})
    found = served(morphology, tmp_path, ["cat", "cbt"], "hfst-lookup")
    assert set(found) == {("cbt", "cat"), ("cbt", "cbt")}


def test_the_boundaries_in_a_compound_are_not_printed(tmp_path):
    grammar = "feature pos: N;\nNoun = [paradigm: [N, lemma: <$s>], rules: [r: <$s> []]];\n"
    files = {"g.morph": grammar + "dictionary 'g.dict'; Two = <Noun # Noun>;", "g.dict": "ox || N"}
    assert set(served(compiled(files), tmp_path, ["oxox"])) == {("oxox", "ox+N#ox+N")}
