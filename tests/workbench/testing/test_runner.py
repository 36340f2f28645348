"""`test`: reading test files, and judging a morphology by them."""

import random
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from morphc.compiler import CompileError, compile_grammar
from morphc.runtime import MorphcWarning
from morphc.workbench import run_tests
from support.cli import morphc, write_files
from support.fuzzing import mutated, rounds

WORDS = """\
cat\tcat\tN;Sg
cats\tcat\tN;Pl
cats\tcat\tV;Sg3
oxen\tox\tN;Pl
oxes\tox\tN;Pl
no\tno\tAdv
010\t010\tNum
null\tnull\tA
"""
AS_THEY_ARE = """\
Config:
  hfst:
    Gen: ../generator.hfst

Tests:
# A comment.
  Noun - cat: # another
    cat+N+Sg: cat
    cat+N+Pl: [cats, ~cates]
    ox+N+Pl: oxen
    ox+N+Pl: oxes
    ox+N+Sg: ~ox
    cat+N+Du: []
  Noun - cat:
     no+Adv: no
     010+Num: 010
     null+A:
       - null
  Empty:
"""


@pytest.fixture(scope="module")
def words(tmp_path_factory):
    return compile_grammar(write_files(tmp_path_factory.mktemp("words"), {"g.tsv": WORDS}))


@pytest.fixture
def faults(words, tmp_path):
    def run(text, name="t.yaml", **options):
        done = run_tests(words, *write_files(tmp_path, {name: text}), **options)
        assert done.outcomes
        return [(o.line, o.direction, o.input, *o.faults) for o in done.failures]

    return run


def section(*lines):
    return "Tests:\n  Words:\n" + "".join(f"    {line}\n" for line in lines)


def test_files_as_giellalt_writes_them(words, tmp_path):
    done = run_tests(words, *write_files(tmp_path, {"t.yaml": AS_THEY_ARE}))
    assert str(done) == "17 passed, 0 failed"


@pytest.mark.parametrize(("old", "new"), [("    ", "\t"), (" ", "\xa0"), (": ", ":\t")])
def test_tabs_and_no_break_spaces(faults, old, new):
    assert faults(section("ox+N+Pl: [oxen, oxes] ", "cat+N+Sg: cat").replace(old, new)) == []


@pytest.mark.parametrize("indent", ["  ", "   ", "    ", "        "])
def test_one_tab_among_spaces(faults, indent):
    text = f"Tests:\n Nouns:\n{indent}cat+N+Sg: cat\n\tcat+N+Pl: catz\n"
    assert [fault[0] for fault in faults(text)] == [4, 4]


def test_a_section_at_the_margin_is_named(faults):
    with pytest.warns(MorphcWarning, match=r"t.yaml:4:.*'Verbs' .* ignored; indent it"):
        assert faults(section("cat+N+Sg: cat") + "Verbs:\n  go+V: goes\n") == []


def test_missing_extra_and_forbidden_forms(faults):
    assert faults(section("cat+N+Pl: catz", "ox+N+Pl: [oxen, ~oxes]", "no+Adv:")) == [
        (3, "generate", "cat+N+Pl", "missing: catz", "extra: cats"),
        (3, "analyze", "catz", "missing: cat+N+Pl"),
        (4, "generate", "ox+N+Pl", "forbidden: oxes"),
        (4, "analyze", "oxes", "forbidden: ox+N+Pl"),
        (5, "generate", "no+Adv", "extra: no"),
    ]


def test_a_word_may_have_other_analyses_which_show_if_its_own_is_missing(faults):
    assert faults(section("cat+N+Pl: cats")) == []
    assert faults(section("cat+A: cats"), "t.ana.yaml") == [
        (3, "analyze", "cats", "missing: cat+A", "instead: cat+N+Pl, cat+V+Sg3")
    ]


def test_the_name_chooses_the_direction(faults):
    text = section("cat+N+Pl: catz")
    assert [fault[1] for fault in faults(text, "t.gen.yaml")] == ["generate"]
    assert [fault[1] for fault in faults(text, "T.ANA.YML")] == ["analyze"]


def test_triples(faults):
    assert faults(WORDS, "t.tsv") == []
    assert faults("ox,oxen,N;Pl\n\ncat,catz,N;Pl\n", "t.csv", columns="lemma,word,tags") == [
        (1, "generate", "ox N;Pl", "extra: oxes"),
        (3, "generate", "cat N;Pl", "missing: catz", "extra: cats"),
        (3, "analyze", "catz", "missing: cat N;Pl"),
    ]


def test_triples_fit_tags_however_they_are_spelt(tmp_path):
    files = {
        "g.lexc": "Multichar_Symbols %<n%> %<pl%>\nLEXICON Root\nev%<n%>%<pl%>:evler # ;",
        "t.tsv": "evler\tev\tn;pl\n",
    }
    source, tests = write_files(tmp_path, files)
    assert str(run_tests(compile_grammar(source), tests)) == "2 passed, 0 failed"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (section("cat+N+Pl: [cats", "ox+N+Pl: oxen"), r"t.yaml:3:.*not YAML"),
        (section("cat+N+Pl:cats"), r"t.yaml:3:.*with a space"),
        (section("cat+N+Pl: cats", "  oxen"), r"t.yaml:3:.*runs on"),
        (section("cat+N+Pl: !cats"), r"t.yaml:3:.*quotes"),
        (section("cat+N+Pl: {a: b}"), r"t.yaml:3:.*'analysis: form'"),
        ("Test:\n  A:\n    a: b\n", r"t.yaml:1:.*did you mean 'Tests'"),
        ("cats\n", r"t.yaml:1:.*'Tests:'"),
        ("Tests:\n", "nothing to test"),
        ("Tests:\n" + "- " * 2000, "nested too deep"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_bad_file_is_refused_with_its_line(faults, text, message):
    with pytest.raises(CompileError, match=message):
        faults(text)


@pytest.mark.filterwarnings("ignore::morphc.runtime.MorphcWarning")
def test_mutated_files_are_run_or_refused(words, tmp_path):
    chance, ran = random.Random(6), 0
    for _ in range(rounds(300)):
        paths = write_files(tmp_path, {"t.yaml": mutated(AS_THEY_ARE.encode(), chance)})
        try:
            ElementTree.fromstring(run_tests(words, *paths).junit())
            ran += 1
        except CompileError as error:
            assert "t.yaml" in str(error)
    assert 0 < ran < rounds(300)


def test_the_command_with_a_folder_rules_and_junit(tmp_path):
    files = {
        "g.tsv": WORDS,
        "r.xfst": "regex s -> z ;",
        "tests/a.yaml": section("cat+N+Pl: catz"),
        "tests/more/b.gen.yaml": section("cat+N+Sg: <b>&"),
        "tests/notes.txt": "no test",
    }
    write_files(tmp_path, files)
    done = morphc("test", "g.tsv", "r.xfst", "tests", "--junit", "r.xml", folder=tmp_path)
    assert done.returncode == 1
    assert done.stdout.startswith(f"{Path('tests/more/b.gen.yaml')}:3: generate cat+N+Sg\n")
    assert done.stdout.endswith("0 passed, 1 failed\n2 passed, 1 failed\n")
    root = ElementTree.parse(tmp_path / "r.xml").getroot()
    assert (root.get("tests"), root.get("failures"), len(root)) == ("3", "1", 2)
    assert root.find(".//failure").get("message") == "missing: <b>&; extra: cat"


def test_junit_has_only_what_the_jenkins_schema_allows(words, tmp_path):
    done = run_tests(words, *write_files(tmp_path, {"t.yaml": section("cat+N+Pl: catz")}))
    totals = {"name", "tests", "failures", "errors", "time"}
    root = ElementTree.fromstring(done.junit())
    assert {element.tag: set(element.attrib) for element in root.iter()} == {
        "testsuites": totals,
        "testsuite": totals | {"skipped", "timestamp", "hostname", "id", "package", "file"},
        "testcase": {"name", "classname", "time"},
        "failure": {"message", "type"},
    }
    assert re.fullmatch(r"\d+\.\d{3}", root.get("time"))
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d", root[0].get("timestamp"))
    assert "t.yaml:3: " in root.find(".//failure").text


def test_junit_never_overwrites_a_test_file(tmp_path):
    write_files(tmp_path, {"g.tsv": WORDS, "a.yaml": AS_THEY_ARE, "b.yaml": AS_THEY_ARE})
    assert morphc("test", "g.tsv", "--junit", "a.yaml", "b.yaml", folder=tmp_path).returncode == 2
    assert (tmp_path / "a.yaml").read_text() == AS_THEY_ARE
