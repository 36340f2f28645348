import json
import re
import shutil
import warnings
import zipfile
from itertools import product
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings

from morphc.compiler import compile_grammar, write_output
from morphc.compiler.formats.spellers.hunspell import affixes
from morphc.compiler.formats.spellers.hunspell.files import hunspell_files
from morphc.runtime import MorphcError, MorphcWarning
from support.cli import shell, write_files
from support.lookup import morphology_of, relation
from support.words import NETWORKS, from_text, from_triples, sample

needs_hunspell = pytest.mark.skipif(not shutil.which("hunspell"), reason="needs Hunspell")
needs_ospell = pytest.mark.skipif(not shutil.which("hfst-ospell"), reason="needs hfst-ospell")
COMPOUNDS = """Multichar_Symbols +N +Pl +Cmp
LEXICON Root
sun Noun ;
day Noun ;
LEXICON Noun
+N:0 # ;
+N+Pl:s # ;
+N+Cmp:0 Root ;
"""


def words_of(files):
    """Every word that a dictionary holds, by Hunspell's rules for what we write."""
    rows = [line.split(" ") for line in files.aff.decode().splitlines()]
    aliases = [row[1].split(",") for row in rows if row[0] == "AF"]
    rules = {}
    for kind, flag, stripped, added, _ in (row for row in rows if len(row) == 5):
        added, _, onward = added.partition("/")
        texts = ["" if text == "0" else text for text in (stripped, added)]
        rules.setdefault((kind, flag), []).append((*texts, bool(onward)))
    words = set()
    for line in files.dic.decode().splitlines()[1:]:
        stem, *alias = re.split(r"(?<!\\)/", line)
        stem, flags = stem.replace("\\/", "/"), aliases[int(alias[0])] if alias else []
        prefixes = [rule for flag in flags for rule in rules.get(("PFX", flag), ())]
        suffixes = [rule[1] for flag in flags for rule in rules.get(("SFX", flag), ())]
        for stripped, prefix, needs_suffix in [("", "", "1" in flags), *prefixes]:
            assert stem.startswith(stripped)
            ends = suffixes if needs_suffix else ["", *suffixes]
            words.update(prefix + stem[len(stripped) :] + end for end in ends)
    return words


def rejected(tmp_path, morphology, words):
    write_output(morphology, tmp_path / "x.dic")
    command = "LC_ALL=C.UTF-8 hunspell -d ./x -L"
    return set(shell(command, tmp_path, "".join(f"{word}\n" for word in words)).stdout.split())


@settings(max_examples=200)
@given(NETWORKS)
def test_a_finite_grammar_gives_just_its_words(network):
    files = hunspell_files(morphology_of(*network))
    assert words_of(files) == {word for _, word in relation(*network, sides=[1])} - {""}
    assert not files.omission


@settings(max_examples=60)
@given(NETWORKS)
def test_no_word_of_an_endless_grammar_is_wrong(network):
    arcs, finals = network
    morphology = morphology_of([*arcs, (max(finals), "+T", "c", 0)], finals, longest_match=True)
    with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings():
        warnings.simplefilter("ignore", MorphcWarning)
        patch.setattr(affixes, "_FEWEST_SUFFIXES", 20)
        patch.setattr(affixes, "_PREFIX_STEPS", (40, 1000))
        words = sorted(words_of(hunspell_files(morphology)), key=lambda word: (len(word), word))
        assert all(morphology.analyze_many(words[:300], best=1))


def test_a_word_that_longest_match_does_not_find_is_left_out():
    arcs = [(0, "c", "c", 1), (1, "h", "h", 2), (0, "ch", "ch", 1)]
    assert words_of(hunspell_files(morphology_of(arcs, {2}, longest_match=True))) == {"chh"}


def test_stems_share_their_suffixes():
    stems = ["".join(letters) for letters in product("bdk", "aiu", "lmn")]
    lines = [f"{stem}{end}|{stem}|V;T{end}" for stem in stems for end in ("o", "as", "amos", "an")]
    files = hunspell_files(from_triples(*lines))
    assert files.dic.count(b"\n") + files.aff.count(b"SFX") <= len(stems) + 6


@needs_hunspell
def test_hunspell_takes_all_forms_of_a_sample(tmp_path):
    words = {result.word for result in sample("french").expand() if " " not in result.word}
    wrong = {word + "q" for word in words}
    assert rejected(tmp_path, sample("french"), words | wrong) == wrong


@needs_hunspell
@pytest.mark.parametrize("form", ["Who When? Stem End", "Who Stem | Not Who Stem End"])
def test_prefixes(tmp_path, form):
    slots = {"Who": "ni u ta tu mu wa ki", "When": "li na me ka", "Not": "ha si", "End": "ya ze"}
    lines = ["dictionary 'g.dict';", "Stem = [paradigm: [V, lemma: <$s>], rules: [s: <$s>]];"]
    for name, slot in slots.items():
        rules = ", ".join(f"{one}: <'{one}'> [{name.lower()}: T{one}]" for one in slot.split())
        lines += [f"{name} = [rules: [{rules}]];"] if name in form else []
    stems = "".join(f"{a}o{b} || V\n" for a, b in product("bdg", "flrs"))
    paths = write_files(
        tmp_path, {"g.morph": "\n".join([*lines, f"Word = <{form}>;"]), "g.dict": stems}
    )
    morphology = compile_grammar(paths[0])
    words = {result.word for result in morphology.expand()}
    cut = {part for word in words for part in (word[2:], word[:-2], word[2:-2]) if part}
    assert rejected(tmp_path, morphology, words | cut) == cut - words
    assert (tmp_path / "x.dic").read_text().count("\n") <= 1 + 2 * 12


@needs_hunspell
def test_slashes_and_digits_stay_text(tmp_path):
    ends = ["", "0", "/h", "s/1", "7a"]
    words = {stem + end for stem in ("km", "a/b", "m2", "dl", "cl", "x\\y") for end in ends}
    morphology = from_triples(*(f"{word}|{word}|N" for word in words))
    assert rejected(tmp_path, morphology, [*words, "a", "km1", "kms"]) == {"a", "km1", "kms"}


@needs_hunspell
def test_an_endless_grammar_keeps_the_likeliest_and_what_was_counted(tmp_path, monkeypatch):
    monkeypatch.setattr(affixes, "_FEWEST_SUFFIXES", 10)
    counted, long = "sunday" * 5, "daysun" * 5
    (counts,) = write_files(tmp_path, {"counts.tsv": f"{counted}\t1\nsun\t5\n"})
    morphology = from_text("g.lexc", COMPOUNDS, frequencies=counts)
    with pytest.warns(MorphcWarning, match="It leaves out .* such as"):
        found = rejected(tmp_path, morphology, ["days", "sundays", counted, long, "sunsday"])
    assert found == {long, "sunsday"}


@pytest.fixture
def phonetic(tmp_path):
    (typos,) = write_files(tmp_path, {"typos.tsv": "fone\tphone\nfoto\tphoto\ngraf\tgraph\n"})
    words = ["phase", "base", "élevé", "eleven", "phone", "a<b"]
    return from_triples(*(f"{word}|{word}|N" for word in words), typos=typos, language="en")


@needs_hunspell
def test_hunspell_suggests_by_the_learnt_edits(tmp_path, phonetic):
    write_output(phonetic, tmp_path / "x.dic")
    assert "MAP eé\n" in (tmp_path / "x.aff").read_text("utf-8")
    assert ": phase" in shell("hunspell -d ./x -a", tmp_path, "fase\n").stdout


@needs_ospell
def test_hfst_ospell_suggests_by_the_model(tmp_path, phonetic):
    write_output(phonetic, tmp_path / "<&>.zhfst")
    typos = "base\nfase\neleve\nPhoen\nbasж\n"
    output = shell(["hfst-ospell", "-S", "<&>.zhfst"], tmp_path, typos).stdout
    assert '"base" is in the lexicon' in output
    assert re.findall(r"Corrections for .*\n(\S+)", output) == ["phase", "élevé", "phone", "base"]


def test_packages_name_their_files_and_keep_text_as_text(tmp_path, phonetic):
    for suffix in ("oxt", "xpi"):
        write_output(phonetic, tmp_path / f"a&b.{suffix}")
    with zipfile.ZipFile(tmp_path / "a&b.oxt") as oxt:
        assert (
            "a&b spell checker (en)"
            in ElementTree.fromstring(oxt.read("description.xml")).itertext()
        )
        values = ElementTree.fromstring(oxt.read("dictionaries.xcu")).iter("value")
        paths, _, locales = (value.text.split() for value in values)
        assert {path.removeprefix("%origin%/") for path in paths} <= set(oxt.namelist())
        assert {"en", "en-GB"} <= set(locales)
    with zipfile.ZipFile(tmp_path / "a&b.xpi") as xpi:
        assert b"phone" in xpi.read(json.loads(xpi.read("manifest.json"))["dictionaries"]["en"])


def test_a_package_needs_a_language(tmp_path):
    with pytest.raises(MorphcError, match="--language"):
        write_output(from_triples("a|a|N"), tmp_path / "x.oxt")
