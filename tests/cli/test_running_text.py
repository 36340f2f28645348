import contextlib
import json
import os
import re
import shutil
import subprocess
import tracemalloc
from functools import partial

import conllu
import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphc.cli import main
from morphc.runtime.morphology import token_batches
from morphc.runtime.tagging.formats import FORMATS
from support.cli import ENVIRONMENT, morphc, posix_only, shell, write_files
from support.tables import compiled
from support.words import from_triples, sample

SPECIAL = "^$/<>{}[]*@#+~\\\"_|=;:'"
ODD = from_triples(
    "cats|cat|NOUN;Pl",
    "sleep|sleep|N",
    "sleep|sleep|V",
    "New York|New York|Proper noun",
    "footballs|foot#ball|N;#;N;Pl",
    'a/b|<a"\\>|$;"x"',
)
TEXTS = st.lists(
    st.sampled_from([*SPECIAL, *" \t\n\r\0\x85\u2028.x", "a/b", "cats", "New York"]), max_size=20
).map("".join)


def printed(name, text, morphology=ODD):
    return "".join(FORMATS[name](partial(token_batches, morphology, text)))


def unescaped(text):
    return re.sub(r"\\(.)", r"\1", text)


@pytest.fixture
def odd(tmp_path):
    ODD.save(tmp_path / "odd.fst")
    return tmp_path / "odd.fst"


@given(TEXTS)
def test_the_conllu_package_reads_back_every_token(text):
    sentences = conllu.parse(printed("conllu", text))
    rows = [(row["form"], row["lemma"]) for sentence in sentences for row in sentence]
    assert rows == [(t.text, t.lemma if t.results else "_") for t in ODD.tag(text)]
    for sentence in sentences:
        assert [row["id"] for row in sentence] == list(range(1, len(sentence) + 1))
        spaced = (row["form"] + ("" if row["misc"] else " ") for row in sentence)
        assert sentence.metadata["text"] == "".join(spaced).strip()


def test_conllu_has_sentences_and_the_features_of_the_best_analysis():
    text = "Finies, zzz ? Oui.» Non\n\nfinir 3.5"
    sentences = conllu.parse(printed("conllu", text, sample("french")))
    assert [s.metadata["text"] for s in sentences] == ["Finies, zzz ?", "Oui.»", "Non", "finir 3.5"]
    word, comma, *_ = sentences[0]
    assert {**word["feats"], "pos": "V"} == sample("french").analyze("finies")[0].features
    assert (word["lemma"], comma["upos"]) == ("finir", "PUNCT")
    assert conllu.parse(printed("conllu", "cats"))[0][0]["upos"] == "NOUN"


def test_a_sentence_with_no_end_is_cut():
    for text, lengths in ("a " * 2001, [1000, 1000, 1]), (("a" * 40_000 + " ") * 4, [3, 1]):
        assert list(map(len, conllu.parse(printed("conllu", text)))) == lengths


def test_conllu_escapes_the_values_of_features():
    morphology, _ = compiled("show gloss; W = <'a'> [lemma: 'a', gloss: 'x|y=z, w'];")
    ((row,),) = conllu.parse(printed("conllu", "a", morphology))
    assert row["feats"] == {"gloss": r"x\u007Cy\u003Dz\u002C\u0020w"}


def test_apertium():
    assert printed("apertium", "Footballs  sleep\nzzz@a/b") == (
        "^Footballs/foot<N>+ball<N><Pl>$  ^sleep/sleep<N>/sleep<V>$\n^zzz/*zzz$"
        r'^\@/\@<PUNCT>$^a\/b/\<a"\\\><\$><"x">$'
    )


@given(TEXTS)
def test_the_apertium_stream_has_only_space_between_its_units(text):
    plain = r"(?:\\.|[^\\^$/<>{}\[\]*@#+~])+"
    unit = re.compile(rf"\^({plain})(?:/\*{plain}|(?:/{plain}(?:<{plain}>)+)+)\$")
    stream = printed("apertium", text)
    assert list(map(unescaped, unit.findall(stream))) == [token.text for token in ODD.tag(text)]
    assert not unit.sub("", stream).strip()


@pytest.mark.skipif(not shutil.which("vislcg3"), reason="vislcg3 is not installed")
def test_vislcg3_reads_every_cohort_and_can_choose_between_readings(tmp_path):
    write_files(
        tmp_path, {"g.cg3": 'DELIMITERS = "<.>";\nSELECT (V) IF (-1 ("cat" Pl));\nADD (@seen) (*);'}
    )
    cohorts = printed("cg", f"Cats sleep. New York footballs zzz a/b {' '.join(SPECIAL)}")
    done = shell(["vislcg3", "-g", "g.cg3"], tmp_path, cohorts)
    assert done.stderr == ""
    lines = list(filter(None, done.stdout.split("\n")))
    # A line that was not understood would pass through without the mark.
    assert all(line.endswith(" @seen") for line in lines if re.match(r"\t[^\t]", line))
    kept = [line for line in cohorts.splitlines() if line != '\t"sleep" N']
    assert [line.removesuffix(" @seen") for line in lines] == kept
    assert '"<footballs>"\n\t"ball" N Pl\n\t\t"foot" N\n"<zzz>"\n\t"zzz" ?\n' in cohorts


@given(TEXTS)
def test_json_lemmas_and_stems_have_one_line_a_token(text):
    tokens = list(ODD.tag(text))
    objects = list(map(json.loads, printed("json", text).splitlines()))
    assert [(one["input"], len(one["results"])) for one in objects] == [
        (token.text, len(token.results)) for token in tokens
    ]
    assert printed("lemmas", text).splitlines() == [token.lemma for token in tokens]
    assert printed("stems", text).splitlines() == [token.stem for token in tokens]


@pytest.mark.parametrize(("name", "space"), [("conllu", " "), ("apertium", ",")])
def test_memory_does_not_grow_with_a_text_that_has_no_line_break(odd, monkeypatch, name, space):
    monkeypatch.setattr("morphc.runtime.text.decoding._BLOCK_BYTES", 1000)
    monkeypatch.setattr("morphc.runtime.tagging.tagger._ROOM_TO_REMEMBER", 100)
    monkeypatch.setattr("morphc.runtime.tagging.tagger._BEGINNINGS_REMEMBERED", 50)
    monkeypatch.setattr("morphc.runtime.tagging.formats.conllu._TOKENS_REMEMBERED", 50)
    monkeypatch.setattr("morphc.runtime.tagging.sentences._LONGEST_SENTENCE", 50)

    def peak(count):
        text = odd.with_name("text.txt")
        text.write_text(space.join(f"{'unknown' * 20}{number}" for number in range(count)))
        with open(os.devnull, "w") as nowhere, contextlib.redirect_stdout(nowhere):
            tracemalloc.start()
            try:
                assert main(["tag", str(odd), str(text), "--format", name]) == 0
                return tracemalloc.get_traced_memory()[1]
            finally:
                tracemalloc.stop()

    peak(10)  # for the imports
    assert peak(5000) < peak(1000) + 300_000  # which is half of what the text grew by


@posix_only
def test_a_line_is_answered_before_the_next_arrives(odd):
    command = ["morphc", "tag", odd, "--format", "lemmas"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(["timeout", "30", *command], env=ENVIRONMENT, **pipes) as process:
        process.stdin.write(b"cats\n")
        process.stdin.flush()
        assert process.stdout.readline() == b"cat\n"


def test_files_are_decoded_and_never_joined_into_one_word(odd):
    files = write_files(odd.parent, {"a.txt": "cats New".encode("utf-16"), "b.txt": "\ufeffYork"})
    assert morphc("tag", odd, *files, "--format", "lemmas").stdout == "cat\nNew\nYork\n"


@pytest.mark.parametrize("command", ["tag", "coverage"])
def test_a_file_that_cannot_be_read_is_named(odd, command):
    write_files(odd.parent, {"old.txt": b"cats\ncaf\xe9\n"})
    for name, message in ("old.txt", "old.txt:2: this line is not UTF-8"), ("no.txt", "no.txt"):
        done = morphc(command, odd, name, folder=odd.parent)
        assert done.returncode == 1
        assert message in done.stderr


def test_coverage(odd):
    text = "Cats sleep, zzz yyy zzz cats."
    assert morphc("coverage", odd, "--limit", "1", stdin=text).stdout.splitlines() == [
        "tokens: 50.0% known (3 of 6)",
        "types: 60.0% known (3 of 5)",
        "ambiguity: 1.33 analyses for each known token",
        "commonest unknown words:",
        "2\tzzz",
    ]
    as_json = json.loads(morphc("coverage", odd, "--format", "json", stdin=text).stdout)
    assert (as_json["known_tokens"], as_json["unknown"]) == (3, [["zzz", 2], ["yyy", 1]])
