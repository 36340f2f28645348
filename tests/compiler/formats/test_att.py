import random
import shutil

import pytest
from hypothesis import given, settings

from morphc.compiler import CompileError, write_output
from morphc.runtime import MorphcError
from support.apertium import needs_lttoolbox
from support.cli import write_files
from support.fuzzing import mutated, rounds
from support.lexc import (
    analyses,
    answers,
    compile_files,
    compiled,
    errors_of,
    hfst_answers,
    interpret,
    lexicons,
    needs_foma,
    needs_hfst,
    pairs_of,
    peer,
    peer_answers,
    written,
)

LEXC = """Multichar_Symbols +N +Pl @P.F.A@ @R.F.A@
LEXICON Root
@P.F.A@ice% age Noun "weight: 1.5" ;
é%0%: Noun ;
< x \\y > # ;
LEXICON Noun
+N:0 # ;
@R.F.A@+N+Pl:@R.F.A@s # "weight: 2" ;
"""
WORDS = ["ice age", "ice ages", "é0:", "é0:s", "xz", "xy", "xi"]
ANSWERS = {
    ("ice age", "ice age+N"): 1.5,
    ("ice ages", "ice age+N+Pl"): 3.5,
    ("é0:", "é0:+N"): 0,
    ("xz", "xz"): 0,
    ("xi", "xi"): 0,
}


def att_of(text, folder):
    write_output(compiled(text), folder / "g.att")
    return (folder / "g.att").read_bytes()


@settings(max_examples=30)
@given(grammar=lexicons(loops=True, one_sided=True))
def test_what_is_written_reads_back_as_the_same_file(grammar, tmp_path_factory):
    text = written(grammar)
    att = att_of(text, tmp_path_factory.mktemp("att"))
    assert bytes(compiled({"g.att": att})) == bytes(compiled(text))


def test_any_symbol_keeps_its_exceptions(tmp_path):
    assert answers(compiled({"g.att": att_of(LEXC, tmp_path)}), WORDS) == ANSWERS


@needs_hfst
def test_hfst_reads_ours(tmp_path):
    att_of(LEXC, tmp_path)
    peer("hfst-txt2fst g.att -o g.hfst", tmp_path)
    assert hfst_answers(tmp_path, WORDS) == ANSWERS


@needs_hfst
@settings(max_examples=10)
@given(grammar=lexicons(loops=True))
def test_we_read_hfst(grammar, tmp_path_factory):
    folder = tmp_path_factory.mktemp("att")
    write_files(folder, {"g.lexc": written(grammar)})
    att = peer("hfst-lexc -q g.lexc | hfst-fst2txt", folder)
    words = {word for _, word in interpret(grammar, sides=(), longest=4) if word}
    expected = answers(compiled(written(grammar)), words)
    assert answers(compiled({"g.att": att}), words) == pytest.approx(expected, abs=0.01)


@needs_foma
def test_foma_reads_ours(tmp_path):
    att_of(LEXC, tmp_path)
    peer("sed 's/@_SPACE_@/ /g' g.att > f.att", tmp_path)  # HFST and foma spell a space differently
    peer("foma -q -e 'read att f.att' -e 'save stack g.foma' -s", tmp_path)
    assert set(peer_answers("flookup g.foma", tmp_path, WORDS)) == set(ANSWERS)


@needs_foma
def test_we_read_foma(tmp_path):
    write_files(tmp_path, {"g.lexc": LEXC.replace("< x \\y > # ;", "")})
    peer("foma -q -e 'read lexc g.lexc' -e 'write att g.att' -s", tmp_path)
    assert pairs_of(compiled({"g.att": (tmp_path / "g.att").read_bytes()})) == {
        (analysis, word) for word, analysis in ANSWERS if word[0] != "x"
    }


@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        ("0 1 a b\n1 2 c\n2", {("ac", "bc")}),
        ("7\t3\ta\t@0@\n3\t4\t@_EPSILON_SYMBOL_@\tb\n4\t0.0\n", {("a", "b")}),
        ("0\t1\ta\ta\n1\n--\n0\t1\tb\tb\n1\n", {("a", "a"), ("b", "b")}),
        ("", set()),
        ("5 0 a <eps>\n0 1 b b\n1 5 c c Infinity\n0 Infinity\n1", {("ab", "b")}),
        ("1 2 b b\n0 1 a a\n2", {("ab", "ab")}),
        ("0 1 α ε\n1", {("α", "ε")}),
        ("0 1 ε <n>\n1 2 @0@ a\n2", {("ε", "<n>a")}),
        ("0 1 a a\n1 2 +N ε\n2", {("a+N", "a")}),
        ("\ufeff0\t1\ta\t\ufeff\n\ufeff1\n", {("a", "\ufeff")}),
    ],
)
def test_other_spellings(text, pairs):
    assert pairs_of(compiled({"g.att": text})) == pairs


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("0 1 a a\n1 2 x ε\n2", "g.att:2: ε is read as a letter"),
        ("0\t1\tα\tε\t0.000000\t\n1", "g.att:1: ε is read as a letter"),
        ("0 1 12 7\n1", "g.att:1: these symbols look like OpenFst's numbers"),
        ("1 0 a a\n0 1 b b\n1", "g.att:1: state 0 is taken for the start"),
    ],
)
def test_what_could_be_read_two_ways_gets_a_warning(text, said):
    assert [warning[: len(said)] for warning in compile_files({"g.att": text})[1]] == [said]


def test_a_weight_with_a_decimal_comma():
    assert answers(compiled({"g.att": "0 1 a a 1,5\n1 0,25"}), ["a"]) == {("a", "a"): 1.75}


@pytest.mark.skipif(not shutil.which("lt-comp"), reason="lttoolbox is not installed")
@pytest.mark.parametrize("options", ["", "-H"])
def test_lttoolbox_reads_ours_and_we_read_it_back(tmp_path, options):
    lexc = "Multichar_Symbols %<n%> %<pl%>\nLEXICON Root\nice% age%<n%>%<pl%>:ice% ages # ;"
    att_of(f'{lexc}\nox%<n%>:ox # "weight: 1.5" ;', tmp_path)
    peer("lt-comp rl g.att analyser.bin; lt-comp lr g.att g.bin", tmp_path)
    assert peer("lt-proc analyser.bin", tmp_path, "ice ages\n") == "^ice ages/ice age<n><pl>$\n"
    back = compiled({"g.att": peer(f"lt-print {options} g.bin", tmp_path)})
    expected = {("ice ages", "ice age<n><pl>"): 0, ("ox", "ox<n>"): 1.5}
    assert answers(back, ["ice ages", "ox"]) == expected


@pytest.mark.parametrize(
    ("escape", "name"), [("n", "g.att"), ("x00", "g.att"), ("x00", "g.hfstol")]
)
def test_a_symbol_that_would_break_the_file_is_refused(escape, name, tmp_path):
    with pytest.raises(MorphcError, match="cannot hold a symbol"):
        write_output(compiled(f'LEXICON Root < a "\\{escape}" > # ;'), tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_rules_apply_to_a_transducer():
    files = {"g.att": "0 1 a b\n1\n", "g.xfst": "regex b -> c ;"}
    assert analyses(compiled(files), "c") == ["a"]


def test_each_bad_line_is_reported():
    text = "0 x a a\n0 1 a a heavy\n0 1 a a 1 1\n0 1 @_IDENTITY_SYMBOL_@ a\n1 nan\n1"
    assert [error.split(":")[1] for error in errors_of({"g.att": text})] == list("12345")


def test_a_damaged_file_compiles_or_is_refused_with_a_line(tmp_path):
    data, chance = att_of(LEXC, tmp_path), random.Random(1)
    refused = 0
    for _ in range(rounds(100)):
        try:
            compiled({"g.att": mutated(data, chance)}).analyze_many(WORDS)
        except CompileError as error:
            assert all(found.line for found in error.diagnostics)
            refused += 1
    assert 0 < refused < rounds(100)


@needs_lttoolbox
def test_lt_comp_takes_an_entry_that_is_a_tag_alone(tmp_path):
    lexc = "Multichar_Symbols %<n%> %<m%>\nLEXICON Root\non%<n%>:on # ;\n%<m%>: # ;"
    write_output(compiled(lexc), tmp_path / "g.att")
    peer("lt-comp lr g.att g.bin", tmp_path)
    assert peer("lt-proc -g g.bin", tmp_path, "^on<n>$\n") == "on\n"
