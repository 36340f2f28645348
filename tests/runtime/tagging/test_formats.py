import itertools
import json
import re
import shutil
from functools import partial

import conllu
import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphc.compiler import compile_grammar, write_output
from morphc.runtime.morphology import token_batches
from morphc.runtime.rendering.json_lines import _deep_json
from morphc.runtime.tagging.atoms import in_blocks
from morphc.runtime.tagging.formats import FORMATS
from morphc.runtime.tagging.lttoolbox.superblanks import deformatted
from support.cli import morphc, shell, write_files
from support.tables import compiled
from support.words import from_triples

LEXC = """\
Multichar_Symbols %<n%> %<v%> %<p1%> %<prn%> %<pl%>
LEXICON Root
cat%<n%>%<pl%>:cats # ;
dog%<n%>%<pl%>:dogs # ;
run%<n%>:run # ; run%<v%>:run # ;
%<p1%>guata%<v%>:aguata # ;
take%<v%>#% out:takes% out # ;
take%<v%>#% out+it%<prn%>:takes% it% out # ;
do%<v%>+it%<prn%>:doit # ;
"""
STREAM = "cats[<b>] dogs takes[\n]out [[t:i]]dogs[[/]] aguata[\\]] takes it out zzz doit[]\n\0"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("apertium")
    morphology = compile_grammar(write_files(folder, {"a.lexc": LEXC}))
    morphology.save(folder / "a.fst")
    write_output(morphology, folder / "a.att")
    return folder


def printed(name, morphology, text, **options):
    return "".join(FORMATS[name](partial(token_batches, morphology, text, **options)))


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


@needs("lt-proc")
def test_a_stream_comes_out_as_from_lt_proc(folder):
    peer = "lt-comp rl a.att a.bin >&2 && timeout 20 lt-proc -z a.bin"
    ours = morphc("tag", "a.fst", "--format", "apertium", "-z", folder=folder, stdin=STREAM * 2)
    assert ours.stdout.count("\0") == 2
    assert ours.stdout.rstrip("\0") == shell(peer, folder, STREAM * 2).stdout.rstrip("\0")


@needs("cg-conv")
def test_cg_conv_makes_our_cg_of_our_apertium_stream(folder):
    def lines(command):
        text = 'cats " run takes out takes it out doit'
        return list(filter(str.strip, shell(command, folder, text).stdout.split("\n")))

    converted = lines("morphc tag a.fst --format apertium | timeout 20 cg-conv -a")
    assert converted == lines("morphc tag a.fst --format cg")


@needs("vislcg3")
def test_vislcg3_can_choose_by_weight(tmp_path):
    lexc = 'Multichar_Symbols +A +B\nLEXICON Root\nx+A:x # "weight: 20" ;\nx+B:x # "weight: 1.5" ;'
    source, _ = write_files(tmp_path, {"a.lexc": lexc, "g.cg3": "SELECT (<W=MAX>);"})
    cohort = printed("cg", compile_grammar(source), "x")
    assert cohort == '"<x>"\n\t"x" B <W:1.5>\n\t"x" A <W:20>\n'
    chosen = shell("timeout 20 vislcg3 -g g.cg3", tmp_path, cohort).stdout
    assert chosen.split() == ['"<x>"', '"x"', "A", "<W:20>"]


@given(st.text("ab \\[]\0", max_size=14), st.lists(st.integers(0, 14)))
def test_a_stream_may_arrive_in_any_pieces(text, cuts):
    morphology = from_triples("a|a|N", "a b|c|N")

    def tagged(pieces):
        return printed("apertium", morphology, deformatted(in_blocks(pieces)))

    bounds = [0, *sorted(cuts), 14]
    whole = tagged([text])
    parts = tagged(text[begin:end] for begin, end in itertools.pairwise(bounds))
    assert parts.replace(" ", "") == whole.replace(" ", "")  # spaces in a multiword may be dropped
    assert whole.count("\0") == text.count("\0")


@pytest.mark.parametrize("name", FORMATS)
def test_nothing_reaches_past_the_end_of_a_block(name):
    morphology = from_triples("a b|c|N")
    first, second, rest = printed(name, morphology, in_blocks(["a\0", " b\0"])).split("\0")
    assert (first, rest) == (printed(name, morphology, "a"), "")
    assert second.replace("id = 2", "id = 1") == printed(name, morphology, " b")


def test_invisible_marks_hide_nothing_and_are_kept():
    morphology = from_triples("gardens|garden|N", "a b|ab|N")
    text = "\u200fGar\xaddens\u200e \u200e \u202b(a\u200f b).\u202c"
    stream = printed("apertium", morphology, text)
    assert re.sub(r"/[^$]*\$|\^", "", stream) == text
    assert printed("lemmas", morphology, text).split() == ["garden", "(", "ab", ")", "."]


@pytest.mark.parametrize(
    "text",
    [
        "« Tu finis ? »|Il part.",
        "« Oui.|Non.\n»|Il part.",
        "« Tu finis ? », dit-il.|Bien.",
        "Er ging.|»Komm!«|Gut.",
        "( Oui . )|Non . . .|Si.\u200f|No",
    ],
)
def test_sentences(text):
    found = conllu.parse(printed("conllu", from_triples("a|a|N"), text.replace("|", " ")))
    assert [one.metadata["text"] for one in found] == text.replace("\n", " ").split("|")


@pytest.mark.parametrize(
    ("tags", "upos", "feats"),
    [
        ("VERB;Der/er;NOUN;Number=Plur", "NOUN", {"Number": "Plur"}),
        ("VERB;PART", "VERB", None),
        ("PART", "PART", None),
    ],
)
def test_the_class_and_features_of_plain_tags(tags, upos, feats):
    ((row,),) = conllu.parse(printed("conllu", from_triples(f"a|a|{tags}"), "a"))
    assert (row["upos"], row["feats"]) == (upos, feats)


def test_inner_features_are_layered():
    morphology, _ = compiled("W = <'a'> [lemma: 'a', Number: Sing, psor: [Number: Plur]];")
    assert "\tNumber=Sing|Number[psor]=Plur\t" in printed("conllu", morphology, "a")


@pytest.mark.parametrize(
    ("name", "mark"),
    [
        ("conllu", "Guess=Yes"),
        ("apertium", "/stalk<V><Past><guess>$"),
        ("cg", '"stalk" V Past <guess>'),
        ("json", '"guess": true'),
        ("lemmas", "stalk\tguess"),
        ("stems", "stalk\tguess"),
    ],
)
def test_a_guess_is_marked_and_a_known_word_is_not(name, mark):
    morphology = from_triples(*(f"{verb}ed|{verb}|V;Past" for verb in ("walk", "talk", "jump")))
    assert mark in printed(name, morphology, "walked stalked", guess=True, best=1)
    assert printed(name, morphology, "Walked.", guess=True) == printed(name, morphology, "Walked.")


VALUES = st.recursive(
    st.none() | st.integers() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner),
    max_leaves=8,
)


@given(VALUES)
def test_json_without_recursion_is_the_same(value):
    assert _deep_json(value) == json.dumps(value, ensure_ascii=False)
