"""lexd: held to the real tool, and to its own other ways of reading a grammar."""

import random
import string

import pytest

from morphc.compiler import CompileError, write_output
from morphc.compiler.lexicons.lexd import networks
from morphc.compiler.lexicons.lexd.reader import names_in
from morphc.grammar.source import SourceFile
from support.apertium import needs_lexd, random_lexd, saved, short_pairs, walked_pairs
from support.cli import shell
from support.fuzzing import mutated, rounds
from support.lexc import compile_files, compiled, errors_of, pairs_of

LEXICONS = """
LEXICON A
a[x]
b[y]
LEXICON B
c[x]
d
LEXICON C(2)
e:f[x] g:h
i:j k:l[y]
"""


def lexd(text, **options):
    return compiled({"g.lexd": text}, **options)


@needs_lexd
def test_random_grammars_have_the_words_that_lexd_gives_them(tmp_path):
    compared = 0
    for seed in range(rounds(40)):
        grammar = random_lexd(random.Random(seed))
        saved(tmp_path, "g.lexd", grammar)
        if shell(["lexd", "g.lexd", "g.att"], tmp_path).returncode == 0:
            theirs = short_pairs(compiled({"g.att": (tmp_path / "g.att").read_bytes()}), 5)
            assert short_pairs(lexd(grammar), 5) == theirs, grammar
            compared += bool(theirs)
    assert compared > 20


def test_flags_and_the_explainers_graph_give_the_same_words_as_copies(tmp_path, monkeypatch):
    flagged = 0
    for seed in range(rounds(20)):
        grammar = random_lexd(random.Random(seed), regexes=False)
        copied = short_pairs(lexd(grammar), 4)
        assert walked_pairs(saved(tmp_path, "g.lexd", grammar), 4) == copied, grammar
        with monkeypatch.context() as patch:
            patch.setattr(networks, "is_worth_flags", lambda *_: True)
            by_flags = lexd(grammar)
        assert short_pairs(by_flags, 4) == short_pairs(by_flags, 4, True) == copied, grammar
        flagged += any("LEXD" in symbol for symbol in by_flags.info()["symbols"])
    assert flagged > 2


@pytest.mark.parametrize(
    ("line", "analyses"),
    [
        ("A A", "aa bb"),
        ("A (A)", "aa ab ba bb"),
        ("C?(1) B[x] C?(2)", "c ecg ick"),
        ("(A B)[x]", "ac ad bc"),
        ("(A B)[-x]", "bd"),
        ("A[^[x,y]]:B", "a b"),
        ("C(1)[x] > C(2)[y]", "e"),
        ("C(1)[x] < C(2)", "eg g"),
        ("A[x]|B[x] [q]?", "a c aq cq"),
        ("[/x(y|zz)?[n-o]/]", "xn xo xyn xyo xzzn xzzo"),
        ("[a\\ b\\#\\:<n>]", ["a b#:<n>"]),
    ],
)
def test_a_pattern(line, analyses):
    found = {analysis for analysis, _ in pairs_of(lexd(f"PATTERNS\n{line}\n{LEXICONS}"))}
    assert found == set(analyses.split() if isinstance(analyses, str) else analyses)


def test_a_letter_with_its_marks_is_one_symbol():
    symbols = lexd("PATTERNS\n[ɛ\u0301x:\u0301]\n[क्षि]\n").info()["symbols"]
    assert set(symbols) == {"ɛ\u0301", "x", ":\u0301", "क्षि"}


def test_weights_add_up():
    morphology = lexd("PATTERNS\nA [::0.5]\nLEXICON A\na:b::2[x]\n")
    assert [(r.analysis, r.weight) for r in morphology.analyze("b")] == [("a", 2.5)]


def test_directions_count_on_entries_and_on_lines():
    grammar = "PATTERNS\n:A [x] A:\n[q:r] # Dir/RL\nLEXICON A\na:b\na:c # old, Dir/LR\n"
    morphology = lexd(grammar, directions=True)
    assert short_pairs(morphology, 9) == {("xa", "bx"), ("xa", "cx")}
    assert short_pairs(morphology, 9, generating=True) == {("xa", "bx"), ("q", "r")}
    assert len(short_pairs(lexd(grammar), 9, generating=True)) == 3


def affixed(pattern, affixes):
    chance = random.Random(1)
    stems = ["".join(chance.choices(string.ascii_lowercase, k=6)) for _ in range(1500)]
    rows = [f"<p{n}>:{'aeiou'[n % 5]}{n} <s{n}>:{'aeiou'[n % 3]}" for n in range(affixes)]
    columns = [f"{stem[:2]} {stem[2:4]} {stem[4:]}" for stem in stems]
    blocks = ["PATTERNS", pattern, "LEXICON F(2)", *rows, "LEXICON S", *stems]
    return "\n".join([*blocks, "LEXICON R(3)", *columns, ""]), stems[0]


@pytest.mark.parametrize(
    ("pattern", "word"),
    [
        (":F(1) S F(1): F(2)", "i7{}{}{}e"),
        ("R(1) :F(2) R(2) R(3) F(1) F(2):", "{}e{}{}i7"),
    ],
)
def test_a_network_does_not_grow_with_affixes_times_stems(pattern, word, tmp_path):
    (few, _), (many, stem) = affixed(pattern, 2), affixed(pattern, 40)
    morphology, word = lexd(many), word.format(stem[:2], stem[2:4], stem[4:])
    assert morphology.info()["arcs"] < 2 * lexd(few).info()["arcs"]
    assert [result.analysis for result in morphology.analyze(word)] == [f"{stem}<p7><s7>"]
    assert [result.word for result in morphology.generate(f"{stem}<p7><s7>")] == [word]
    assert not morphology.generate(f"{stem}<p7><s8>")


def test_an_export_for_lttoolbox_has_no_flags(tmp_path, monkeypatch):
    monkeypatch.setattr(networks, "is_worth_flags", lambda *_: True)
    morphology = lexd(f"PATTERNS\nC(1) A C(2)\n{LEXICONS}")
    write_output(morphology, tmp_path / "g.att")
    text = (tmp_path / "g.att").read_text()
    assert "LEXD" in str(morphology.info()["symbols"]) and "LEXD" not in text
    assert pairs_of(compiled({"g.att": text})) == pairs_of(morphology)


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("PATTERNS\nVerv\nLEXICON Verb\na", "2: no LEXICON or PATTERN is called 'Verv'; did you"),
        ("PATTERNS\nC(3)", "2: C has no column 3"),
        ("PATTERNS\nC?(1) C(2)", "2: write 'C?(…)' at every mention"),
        ("PATTERNS\nP:\nPATTERN P\nA", "2: only a LEXICON has sides"),
        ("PATTERNS\nP\nPATTERN P\nA P?", "4: a pattern cannot hold itself (P → P)"),
        ("PATTERNS\nA:Q\nLEXICON Q\nq", "2: paired lexicons need equally many entries"),
        ("PATTERNS\nQ:\nLEXICON Q\n/q/", "2: one side of Q cannot be taken"),
        ("PATTERNS\nA[x,-x]", "2: this filter both wants a tag and forbids it"),
        ("PATTERNS\nA > B < A", "2: unexpected '<'"),
        ("PATTERNS\n(A B", "2: the line ends too early"),
        ("LEXICON Q(2)\nq", "2: this entry has 1 of the 2 columns"),
        ("LEXICON Q\nq r", "2: this entry has 2 columns"),
        ("LEXICON Q\nq:r:s", "2: a segment has one ':' at most"),
        ("LEXICON Q\nq<n", "2: a '<' is not closed"),
        ("LEXICON Q\nq[-x]", "2: '-x' takes away a tag"),
        ("LEXICON Q\n/q+/", "2: unexpected '+'"),
        ("LEXICON Q\n/[z-a]/", "2: 'z-a' is no range"),
        ("LEXICON Q\n/q", "2: this regular expression has no closing '/'"),
        ("LEXICON A(2)\nq r", "3: the columns of A are 1 here, but 2"),
        ("ALIAS A Q", "1: no LEXICON above this line is called 'A'"),
        ("PATTERNS\n" + "(" * 500 + "A" + ")" * 500, "1: patterns are nested more than"),
    ],
    ids=lambda value: value[:30],
)
def test_an_error_has_its_line(text, error):
    (found,) = errors_of({"g.lexd": text + LEXICONS})
    assert found.startswith(f"g.lexd:{error}")


def test_reading_goes_on_after_a_syntax_error():
    found = errors_of({"g.lexd": "PATTERNS\nA |\nA ??\nLEXICON A B\na\nLEXICON C\nc]\nd e\n"})
    assert [error.split(":")[1] for error in found] == ["2", "3", "4", "7", "8"]


def test_likely_mistakes_get_warnings():
    _, said = compile_files({"g.lexd": f"PATTERNS\nA[xx] B\nC\nPATTERN P\nNone\n{LEXICONS}"})
    assert said == [
        "g.lexd:5: no LEXICON or PATTERN is called 'None'",
        "g.lexd:2: no entry has the tag 'xx'; did you mean 'x'?",
        "g.lexd:4: no pattern that makes words uses PATTERN P",
    ]


def test_the_editor_finds_names():
    uses = names_in(SourceFile("g.lexd", "PATTERN P\n(A: Z)?\nLEXICON A\na\nALIAS A Z\n"))
    found = [(use.name, use.span.line) for use in uses if not use.defines]
    assert found == [("A", 2), ("Z", 2), ("A", 5)]


def test_a_mutated_grammar_compiles_or_is_refused():
    chance, outcomes = random.Random(1), set()
    for _ in range(rounds(50)):
        try:
            lexd(mutated(random_lexd(chance).encode(), chance), max_states=100_000)
            outcomes.add("compiled")
        except CompileError:
            outcomes.add("refused")
    assert len(outcomes) == 2
