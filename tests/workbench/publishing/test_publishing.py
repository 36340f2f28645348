"""The files of a site, and what they say of a grammar."""

import json
import os
import string

import pytest

from morphc.compiler import CompileError, compile_grammar
from morphc.runtime import MorphcError, MorphcWarning
from morphc.workbench import publish
from morphc.workbench.publishing import folder as folders
from support.cli import SAMPLES, morphc, write_files

NOUNS = {
    "g.morph": "dictionary 'g.dict';\n"
    "Noun = [paradigm: [N, lemma: <$s>], rules: [sg: <$s> [Sg], pl: <$s 'tä'> [Pl]]];\n",
    "g.dict": "pala || N::gloss-river\nŋoro || N\n",
}


def published(folder, files, **options):
    publish(write_files(folder, files)[0], output=folder / "site", **options)
    (words,) = (folder / "site").glob("words-*.js")
    return json.loads(words.read_text("utf-8").partition("=")[2].rstrip(";\n"))


def senses(data):
    rows = [row.split("\t") for row in data["senses"].splitlines()]
    return [
        (lemma, " ".join(data["tags"][int(n)]["tag"] for n in numbers.split()), gloss)
        for lemma, numbers, gloss in rows
    ]


def names(data):
    return {each["tag"]: each["name"] for each in data["tags"]}


def contents(folder):
    return {each.name: each.read_bytes() for each in folder.iterdir()}


def test_headwords_and_letters(tmp_path):
    data = published(tmp_path, NOUNS)
    assert senses(data) == [("pala", "N", "river"), ("ŋoro", "N", "")]
    assert data["keys"] == {"special": ["ä", "ŋ"], "others": []}


def test_lexc_glosses_but_no_patterns_compounds_or_paths_that_flags_stop(tmp_path):
    letters = " | ".join(string.ascii_lowercase)
    lexc = f"""\
Multichar_Symbols +N +V +Guess Neg+ @P.X.ON@ @R.X.ON@
LEXICON Root
Nouns ; Verbs ; Neg+:non Verbs ; @P.X.ON@re Verbs ; @R.X.ON@un Verbs ;
<[{letters}]+ "+Guess":0> # ;
LEXICON Nouns
cat Noun "feline weight: 2" ; catalog Noun "list" ; dog Noun ;
LEXICON Noun
+N:0 # ;
LEXICON Verbs
chant Verb "sing" ;
LEXICON Verb
er+V:e # ;
"""
    assert senses(published(tmp_path, {"g.lexc": lexc})) == [
        ("cat", "N", "feline"),
        ("catalog", "N", "list"),
        ("chanter", "V", "sing"),
        ("dog", "N", ""),
        ("rechanter", "V", ""),
    ]
    lexc = 'Multichar_Symbols +N\nLEXICON Root\ncat N ; catalog N "list" ; dog N ;\n'
    lexc += "LEXICON N\nRoot ; +N:0 # ;\n"
    assert [row[0] for row in senses(published(tmp_path, {"g.lexc": lexc}))] == [
        "cat",
        "catalog",
        "dog",
    ]


def test_from_a_word_list_and_from_a_compiled_file(tmp_path):
    data = published(tmp_path, {"g.tsv": "oxen\tox\tN;PL\nox\tox\tN;SG\nwent\tgo\tV;PST;3\n"})
    assert senses(data) == [("go", "V", ""), ("ox", "N", "")]
    assert [names(data)[tag] for tag in ("PST", "3", "PL")] == ["past", "third person", "plural"]
    compile_grammar(tmp_path / "g.tsv").save(tmp_path / "g.fst")
    publish(tmp_path / "g.fst", output=tmp_path / "other")
    assert contents(tmp_path / "other") == contents(tmp_path / "site")


def test_an_abbreviation_is_read_by_its_feature_and_a_label_replaces_it(tmp_path):
    grammar = """\
feature pos: N; feature kind: COM | Proper; feature case: Nom | Com; feature class: 1 | 2;
feature num: Sg | Many | Few; feature tense: PasséSimple;
label Sg: 'SG', Many: 'PL', Few: 'a few', Nom: '';
A = <'a'> [N, COM, Nom, 1, Sg, lemma: 'a'];
B = <'b'> [N, Proper, Com, 2, Many, lemma: 'a'];
C = <'c'> [N, Few, PasséSimple, lemma: 'a'];
W = <A | B | C>;
"""
    assert list(names(published(tmp_path, {"g.morph": grammar})).values()) == [
        *("noun", "kind COM", "proper", "nominative", "comitative", "class 1", "class 2"),
        *("singular", "plural", "a few", "passé simple"),
    ]


def test_translations(tmp_path):
    write_files(tmp_path, NOUNS)
    phrases = morphc("publish", "g.morph", "--phrases", folder=tmp_path).stdout
    assert {"Search\t", "plural\t", "Words: {count}\t"} <= set(phrases.splitlines())
    filled = phrases.replace("plural\t", "plural\tmonikko").replace("language\t", "language\tfi")
    (path,) = write_files(tmp_path, {"fi.tsv": f'\ufeff{filled}Sg\t"""yksi"""\r\nSerch\tHae\n'})
    with pytest.warns(MorphcWarning, match="never says 'Serch'; did you mean 'Search'"):
        data = published(tmp_path, NOUNS, translations=path)
    assert names(data) == {"N": "noun", "Sg": '"yksi"', "Pl": "monikko"}
    assert '<html lang="fi" dir="ltr">' in (tmp_path / "site/index.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Search Hae", "a tab must stand"),
        ("Search\t\tHae", "the second column"),
        ("Words: {count}\t{luku} sanaa", "has no {luku}"),
        ("Read\tLukea", "already translated as 'Lue'"),
    ],
)
def test_a_bad_translation_is_an_error_at_its_line(tmp_path, row, message):
    (path,) = write_files(tmp_path, {"fi.tsv": f"Read\tLue\n{row}\n"})
    with pytest.raises(CompileError) as raised:
        published(tmp_path, NOUNS, translations=path)
    assert "fi.tsv:2" in str(raised.value) and message in str(raised.value)
    assert not (tmp_path / "site").exists()


def test_a_site_replaces_the_earlier_one_and_keeps_the_users_files(tmp_path):
    published(tmp_path, NOUNS)
    write_files(tmp_path / "site", {"CNAME": "example.org"})
    publish(SAMPLES / "spanish/spanish.morph", output=tmp_path / "site")
    publish(SAMPLES / "spanish/spanish.morph", output=tmp_path / "fresh")
    assert contents(tmp_path / "site") == {**contents(tmp_path / "fresh"), "CNAME": b"example.org"}


@pytest.mark.parametrize("failing", ["words-", "index.html"])
def test_a_failure_leaves_the_earlier_site_whole(tmp_path, monkeypatch, failing):
    published(tmp_path, NOUNS)
    before, write = contents(tmp_path / "site"), folders.write_atomically

    def until_full(path, data):
        if os.path.basename(path).startswith(failing):
            raise OSError("no space")
        write(path, data)

    monkeypatch.setattr(folders, "write_atomically", until_full)
    with pytest.raises(OSError, match="no space"):
        published(tmp_path, NOUNS, title="Another")
    assert contents(tmp_path / "site") == before


@pytest.mark.parametrize("mine", ["site/index.html", "site/.hidden", "site"])
def test_any_other_folder_is_refused(tmp_path, mine):
    write_files(tmp_path, {mine: "mine"})
    with pytest.raises(MorphcError, match="site"):
        published(tmp_path, NOUNS)
    assert (tmp_path / mine).read_text() == "mine"
