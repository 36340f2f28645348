import json
import pickle
import tracemalloc
import zlib
from concurrent.futures import ThreadPoolExecutor

import conllu
import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphc.compiler import CompileError, compile_grammar
from morphc.runtime import FormatError, Morphology
from morphc.runtime.guessing.learner.parts import read_parts
from morphc.runtime.morphology import file_of
from morphc.runtime.store.format import with_sections
from morphc.runtime.tagging.treebank.lemma_rules import lemma_by, lemma_rule
from morphc.runtime.tagging.treebank.model import REVISION
from support import treebanks
from support.cli import morphc, write_files
from support.treebanks import THE, sentence, singular


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("treebank")
    treebanks.trained(folder).save(folder / "a.fst")
    return folder


@pytest.fixture(scope="module")
def tagger(folder):
    return Morphology((folder / "a.fst").read_bytes())


def last(tagger, text):
    *_, token = tagger.tag(text)
    return token.lemma, token.upos, token.xpos, token.feats


def test_the_sentence_chooses_the_reading_of_a_word_that_the_treebank_lacks(tagger):
    assert last(tagger, "the fell") == ("fell", "NOUN", "N", {"Number": "Sing"})
    assert last(tagger, "They fell") == ("fall", "VERB", "V", {"Tense": "Past"})
    assert [token.lemma for token in tagger.tag_words(["they", "fell"])] == ["they", "fall"]


def test_a_word_that_the_grammar_lacks_is_tagged_by_the_treebank_or_by_its_shape(tagger):
    assert last(tagger, "the cats") == ("cat", "NOUN", "N", {"Number": "Plur"})
    assert last(tagger, "they pushed") == ("push", "VERB", "V", {"Tense": "Past"})
    assert all(last(tagger, "the 42")[:2])


def test_a_class_that_the_treebank_lacks_is_taken_from_the_usual_tags(tagger):
    assert last(tagger, "they saw oh") == ("oh", "INTJ", None, {})


def test_the_chosen_reading_comes_first_and_the_spacing_stays(folder):
    def tagged(*options):
        text = "they  fell.\n\nthe fell\n"
        return morphc("tag", "a.fst", *options, stdin=text, folder=folder).stdout

    assert tagged("--format", "apertium") == (
        "^they/they<prn>$  ^fell/fall<v><past>/fell<n><sg>$^./.<PUNCT>$\n\n"
        "^the/the<det>$ ^fell/fell<n><sg>/fall<v><past>$\n"
    )
    assert tagged("--format", "cg", "--best", "1").endswith('"<fell>"\n\t"fell" n sg\n')
    found = json.loads(tagged("--format", "json").splitlines()[-1])
    assert (found["upos"], [r["lemma"] for r in found["results"]]) == ("NOUN", ["fell", "fall"])


def test_tokens_are_split_as_the_treebank_splits_them(folder):
    output = morphc("tag", "a.fst", stdin="Ofthe New York, the hilliz.", folder=folder).stdout
    (parsed,) = conllu.parse(output)
    assert [(word["id"], word["form"], word["misc"]) for word in parsed] == [
        ((1, "-", 2), "Ofthe", None),
        *[(1, "Of", None), (2, "the", None), (3, "New", None), (4, "York", {"SpaceAfter": "No"})],
        *[(5, ",", None), (6, "the", None), ((7, "-", 8), "hilliz", {"SpaceAfter": "No"})],
        *[(7, "hill", None), (8, "iz", None), (9, ".", None)],
    ]
    assert [word["lemma"] for word in parsed[-3:-1]] == ["hill", "be"]


def test_training_is_the_same_to_the_byte_and_reports_its_accuracy(folder, monkeypatch):
    monkeypatch.setenv("PYTHONHASHSEED", "7")
    options = "--train", "train.conllu", "--strict", "-o", "b.fst"
    done = morphc("words.lexc", *options, folder=folder)
    assert "words that were held back: lemma" in done.stderr
    assert (folder / "b.fst").read_bytes() == (folder / "a.fst").read_bytes()


def test_a_tagger_pickles_and_threads_share_it(tagger):
    copy, texts = pickle.loads(pickle.dumps(tagger)), ["the fell", "they fell", "the hills"] * 5
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda text: last(copy, text), texts))
    assert answers == [last(tagger, text) for text in texts]


def test_a_sentence_with_no_end_is_not_held_whole(tagger, monkeypatch):
    def peak(longest):
        monkeypatch.setattr("morphc.runtime.tagging.sentences._LONGEST_SENTENCE", longest)
        tracemalloc.start()
        try:
            assert sum(1 for _ in tagger.tag("they saw " for _ in range(400))) == 800
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    # Other threads and Python's free lists add some 50 KB by chance, so the measure is what
    # holding the sentence really takes.
    whole = peak(800)
    assert peak(20) < whole / 3


def test_a_treebank_with_no_lemmas_or_xpos_leaves_those_to_the_grammar_and_the_input(tmp_path):
    write_files(
        tmp_path,
        {
            "a.lexc": treebanks.GRAMMAR,
            "bare": sentence("lamps _ NOUN _ Number=Plur"),
            "in.conllu": sentence("doors _ _ mine _"),
        },
    )
    done = morphc("tag", "a.lexc", "--train", "bare", "in.conllu", folder=tmp_path)
    assert done.stdout == sentence("doors door NOUN mine Number=Plur")


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (sentence(THE) + sentence("a a NOUN _ Plur"), 3, "not written as Name=Value"),
        (sentence(THE) + "1 the the\n", 3, "10 columns"),
        (sentence("the _ _ _ _"), None, "no word with a lemma or a tag"),
        ("", None, "no word with a lemma or a tag"),
    ],
)
def test_a_bad_treebank_is_an_error_with_its_line(tmp_path, text, line, message):
    write_files(tmp_path, {"a.lexc": treebanks.GRAMMAR, "t.conllu": text})
    with pytest.raises(CompileError, match=message) as raised:
        compile_grammar(tmp_path / "a.lexc", train=tmp_path / "t.conllu")
    assert raised.value.diagnostics[0].line == line


def test_a_grammar_that_knows_no_word_of_the_treebank_still_tags(tmp_path):
    files = {"a.tsv": "zzz\tzzz\tN\n", "t.conllu": sentence(singular("cat")) * 2}
    write_files(tmp_path, files)
    tagger = compile_grammar(tmp_path / "a.tsv", train=tmp_path / "t.conllu")
    assert last(tagger, "zzz") == ("zzz", "NOUN", "N", {"Number": "Sing"})
    assert last(tagger, "zzz!") == ("!", "PUNCT", None, {})


FORGERIES = [None, 3, [], [[], []], [["a"], ["9 w"]], ["x"], {"fell": {"0": -1}}, {"the": []}]


def test_a_forged_part_is_refused_or_harmless(tagger):
    data = file_of(tagger).sections["tagger"]
    refused = 0
    for name in json.loads(data[: data.index(b"\n")])["parts"]:
        for forgery in FORGERIES:
            parts = read_parts(data, REVISION)
            parts.add_raw(name, zlib.compress(json.dumps(forgery).encode()))
            forged = with_sections(file_of(tagger), {"tagger": parts.to_bytes(REVISION)})
            try:
                assert len(list(Morphology(forged).tag("the fell ofthe catiz"))) == 4
            except FormatError:
                refused += 1
    assert refused > 50


WORDS = st.text("abİıI'", min_size=1, max_size=6)


@given(WORDS, st.lists(WORDS, max_size=3), WORDS)
def test_a_lemma_rule_makes_the_lemma_that_it_came_from(word, lemmas, lemma):
    assert lemma_by(lemma_rule(word, lemmas, lemma), word, lemmas) == lemma
