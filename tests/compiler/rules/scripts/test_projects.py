"""Scripts that read their own lexicons and work on the stack. The answers are foma's."""

import random

import pytest

from morphc.compiler import CompileError
from morphc.compiler.compilation import Compilation, Options
from support.cli import write_files
from support.fuzzing import mutated, rounds
from support.scripts import compiled, refusal, script, spelt_pairs

FLAGGED = "Multichar_Symbols @P.F.A@\nLEXICON Root\na@P.F.A@b # ;\n"


def result(folder, text, files=(), name="g.foma"):
    """The pairs of what a script leaves, as `upper:lower`, and its warnings."""
    write_files(folder, dict(files))
    rules, compilation = script(text + "\n", str(folder / name))
    network = rules.network(None)
    compilation.stop_on_errors()
    pairs = spelt_pairs(network, [n * (n[0] != "@") for n in compilation.symbols.names], 6)
    spelt = " ".join(sorted(":".join(dict.fromkeys(pair)) for pair in pairs))
    return spelt, "\n".join(map(str, compilation.report.diagnostics))


ABC = "re a ;\nre b ;\nre c ;\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (ABC + "concatenate net", "cba"),
        (ABC + "conc", "cba"),
        (ABC + "crossproduct net", "c:b"),
        (ABC + "turn stack\nconc", "abc"),
        (ABC + "pop\nunion", "a b"),
        (ABC + "pop stack\nshuffle net", "ab ba"),
        (ABC + "define C\npush C\npush defined C\nconc", "ccba"),
        (ABC + "def C ;\ndef B\n", "a"),
        ("re a ;\nre a | b ;\nminus net", "b"),
        ("re a b:c ;\ninvert net\nreverse net", "ca:ba"),
        ("re a b:c ;\nlower-side net\nsigma net", "a c"),
        ("re a b:c ;\nlabel net", "a b:c"),
        ("re a b ;\nsubstring net", " a ab b"),
        ('re "ab":c ;\nletter machine\nupper-side\nlabel net', "a b"),
        ("re a:b | a:c | d ;\nextract ambiguous", "a:b a:c"),
        ("re a:b | a:c | d ;\nexunamb", "d"),
        ("re a:b c ;\nsubstitute symbol x y for a", "xc:bc yc:bc"),
        ("re a:b a ;\nsubstitute label x:y for a:b", "xa:ya"),
        ("def X x y ;\nre a:b a ;\nsubstitute defined X for a", "xyxy:bxy"),
        ("X = a ;\nre X ;\nundefine X\nre X ;\nconc", "Xa"),
        ("re a ;\nquit\nre b ;", "a"),
        ("re a ;\napply down\nre b ;\nEND;\nup re c ;", "a"),
        ("re a ;\nsave stack x\nre b ;\nclear", "a"),
        ("def A a ;\nsave defined x\ndef A b ;\nload defined x\nre A ;", "a"),
        (ABC + 'ss ./x\nclear\nload x\nre @"x" ;\nconc', "acba"),
        ('re "+N":{ab} ;\nlower-words > x\nread text x', "ab"),
        ('re a ;\nbyte machine\nwrite att x\npop\nre "=" ;', "="),
        ('re 0:"^[" 0:"{" a b 0:"}" 0:"^" 0:2 R:"^]" c ;\ncompile-replace lower', "abRc:ababc"),
        ('def V a | b ;\nre "^[":0 V:x "^]":0 ;\ncompile-replace upper', "a:x b:x"),
        ("re _eq(l [a | b] r l [a | c]* r | l c r, l, r) ;", "larlar lcr"),
        ("re _notid(a:0 0:a | b c:d) ;", "bc"),
        ("re _isfunctional(a:0 0:b | a:b) x | _isunambiguous(a:0 0:b | a:b) y ;", "x"),
        ("re {caca} .o. _leftrewr(c, a:b) ;", "caca:cbca"),
        ("re [a | b]^<3 & _addsink(a b) ;", "aa b ba bb"),
        ("re _loweruniq(a:x | b:x) ;", "a b"),
        ("re [a | b | c] & [a → b] ;", "b c"),
        ('re ["@N.F.A@" ["@D.F.A@" a | "@D.F.B@" b]] ;', "a"),
    ],
)
def test_commands_and_built_ins(text, expected, tmp_path):
    assert result(tmp_path, text)[0] == expected


@pytest.mark.parametrize(
    ("text", "expected", "said"),
    [
        (ABC + "re d ;\nturn stack\nconc", "acbd", "only the top and the bottom"),
        ("set flag-is-epsilo ON\nre a ;", "a", "did you mean 'flag-is-epsilon'?"),
        ("set flag-is-epsilon on\nre a ;", "a", "so this line changes nothing"),
        ("set obey-flags OFF\nre a ;", "a", "'obey-flags' cannot be changed"),
        ("re a . b @ c ;", "abc", "this '.' is dropped"),
        ("re a? ;", "a?", "'a?' is one name"),
        (r're "\t" ;', r"\t", "the backslash is a letter"),
        ("re [a:b]:c ;", "a:c", "the upper is taken"),
        ("re {bx} .o. x -> y || a:b _ ;", "bx:by", "the lower is taken"),
        ("re {ab} .o. [a -> x] ,, [b -> y] ;", "ab:xb", "only the first counts"),
        ("re {ab} .o. a -> x || c ;", "ab:xb", "neither an arrow nor a '_'"),
        ("re {ab} .o. a -> x ... ,, b -> y || _ d ;", "ab", "takes the last rule's contexts"),
        ("re {abc} .o. a b | b c ->@ x ;", "abc:xc", "takes its matches from the left"),
        ("re a .o. [..] -> x ,, a -> c b ;", "a:xcb", "nothing is inserted right after"),
        ('re "@R.F@" a ;\neliminate flags', "a", "nothing sets F"),
        ("re %+a ;\nsubstitute symbol b for %+a", "+a", "'%' escapes nothing here"),
        (
            "read lexc g.lexc\ndef A a\ndef B b ;\nre A ;",
            "adefBb",
            "2:8: warning: a ';' is missing",
        ),
        ('re [a "@P.F.A@" b] .o. a -> e || _ b ;', "ab:eb", "in foma and HFST they do not"),
    ],
)
def test_what_foma_does_in_silence_gets_a_warning(text, expected, said, tmp_path):
    pairs, warnings = result(tmp_path, text, {"g.lexc": FLAGGED})
    assert (pairs, said in warnings) == (expected, True), warnings


@pytest.mark.parametrize(
    ("entries", "expected", "said"),
    [
        ("cat N\ndog # ;", "dog", "3:1: warning: 'cat' belongs to no entry"),
        ("a: b # ;\nc :d # ;\ne:\n# ;\nEND", ":d b e:", "'a:' belongs to no entry"),
        ("a:b:c # ;\nx+10 # ;", "a:b:c x+1", "a bare 0 is dropped even from a symbol"),
        ("a Later ;\nb # ;", "a b", "a word may end here"),
        ("a Definitions ;\nLexicon Definitions\n< V V:b > # ;", "avv:avb", ""),
    ],
)
def test_lexc_is_read_as_foma_reads_it(entries, expected, said, tmp_path):
    files = {"g.lexc": f"Multichar_Symbols +10\nLEXICON Root\n{entries}\n"}
    pairs, warnings = result(tmp_path, "define V v ;\nread lexc g.lexc", files)
    assert (pairs, said in warnings) == (expected, True), warnings


def test_an_hfst_script_reads_lexc_and_turns_the_stack_as_hfst_does(tmp_path):
    files = {"g.lexc": 'LEXICON Root\nd : e # "weight: 2" ;\nx Later ;\n'}
    text = f"{ABC}read lexc g.lexc\nturn stack\nconcatenate net\ndef W\nregex W .o. ~$x ;"
    net, _ = compiled(tmp_path, {**files, "g.xfscript": text}, "g.xfscript")
    assert [(r.analysis, r.weight) for r in net.analyze("abce")] == [("abcd", 2)]


@pytest.mark.parametrize(
    ("setting", "name", "expected"),
    [("", "g.foma", "ab"), ("", "g.xfst", "ab"), ("set flag-is-epsilon ON", "g.foma", "ab:eb")],
)
def test_a_flag_blocks_the_rules_of_a_project(setting, name, expected, tmp_path):
    text = f"{setting}\nread lexc g.lexc\ndef W\nregex W .o. a -> e || _ b ;"
    assert result(tmp_path, text, {"g.lexc": FLAGGED}, name)[0] == expected


@pytest.mark.parametrize(("setting", "expected"), [("OFF", "ab ab:x"), ("ON", "ab:x")])
def test_priority_is_blind_to_flags_only_if_they_are_epsilon(setting, expected, tmp_path):
    text = f"set flag-is-epsilon {setting}\nread lexc g.lexc\ndef W\nregex {{ab}}:x .P. W ;"
    assert result(tmp_path, text, {"g.lexc": FLAGGED})[0] == expected


@pytest.mark.parametrize(("setting", "word"), [("", "eb"), ("set flag-is-epsilon OFF", "ab")])
@pytest.mark.parametrize("hyper_min", [False, True])
def test_a_rule_file_sees_through_flags_unless_told_not_to(setting, word, hyper_min, tmp_path):
    files = {"g.lexc": FLAGGED, "r.foma": f"{setting}\nregex a -> e || _ b ;"}
    net, _ = compiled(tmp_path, files, hyper_min=hyper_min)
    assert [each.word for each in net.generate("ab")] == [word]


def test_every_kind_of_file_is_read(tmp_path):
    files = {
        "t": "ab\n",
        "s": "c d\nx\n",
        "a": "0\t1\te\tEPS\n1\n",
        "p": 'network(N).\nsymbol(N, "z").\narc(N, 0, 1, "f":"%0").\nfinal(N, 1).\n',
        "r": "g | h ; # either\n",
    }
    text = "read text t\nread spaced-text < s\nset att-epsilon EPS\nread att a\nread prolog p\n"
    text += 'read regex < r\nregex @re"r" i ;\nunion net'
    assert result(tmp_path, text, files)[0] == "ab cd:x e: f:0 g gi h hi"


def test_a_file_is_sought_beside_the_script_and_then_here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {"one": "a\n", "two": "b\n", "in/one": "c\n"}
    assert result(tmp_path, "read text one\nread text two\nconc", files, "in/g.foma")[0] == "bc"


def test_nothing_is_written(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saves = ["save stack", "save defined", "write att >", "write prolog", "words >", "print dot >"]
    result(tmp_path, "re a ;\n" + "\n".join(f"{save} x" for save in saves))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("\npop stack", "g.foma:2:1: error: 'pop' needs a network, but the stack is empty"),
        ("save stack x", "g.foma:1:12: error: 'save stack' needs a network"),
        ("re a ;\nsubstitute defined A for a", "2:20: error: 'A' is not defined"),
        ("re a ;\nsubstitute symbol a b", "write 'substitute symbol NEW for OLD'"),
        ("re a ;\nsequentialize", "2:1: error: the command 'sequentialize' is not supported"),
        ("re a ;\nbyte machine", "2:1: error: the command 'byte machine' is not supported"),
        ("re a ;\nsy ls", "2:1: error: the command 'system' is not supported"),
        ("\nload stack cut", "g.foma:2:12: error: cannot read"),
        ("read lexc bad", "bad:2:6: error: this ';' ends no entry"),
        ("read prolog bad", "bad:1:1: error: this is no 'network'"),
        ('re @re"self" ;', "self:1:1: error: self is read by itself"),
        ("re _eq(l a* r l a* r, l, r) ;", "1:4: error: '_eq' has endlessly many strings"),
        ('re "^[" a+ "^]" ;\ncompile-replace lower', "2:1: error: there is a loop between"),
        ('re "^[" %| "^]" ;\ncompile-replace lower', "a path holds '|', which is no expression"),
        ('re "@E.F.G@" ;', "equality flags are not supported"),
    ],
)
def test_mistakes(text, said, tmp_path):
    files = {"cut": b"##foma-net 1.0##\n", "bad": "LEXICON Root\na # ;;\n", "self": '@re"self"'}
    assert said in refusal(tmp_path, {**files, "g.foma": text + "\n"}, "g.foma")


PROJECT = {
    "g.lexc": b"Multichar_Symbols +N @U.F.A@\nDefinitions\nV = a | e ;\nLEXICON Root\n"
    b'k@U.F.A@ N "x" ; ! y\n< V:0 "S" > N ;\nLEXICON N\n+N:%0 # ;\n',
    "g.foma": b"read lexc g.lexc\ndef S _lm({ab}) ;\nsubstitute defined S for S\ntfd\n"
    b'save stack x\nre _eq(@"x", k, V) .o. a -> b || _ V , e -> 0 ;\nturn\ncompose net\n'
    b"eliminate flag F\nset minimal ON\nsub sym a for b\ncompile-replace lower\n",
}


@pytest.mark.parametrize("name", PROJECT)
def test_a_damaged_project_compiles_or_is_refused(name, tmp_path):
    chance, outcomes = random.Random(name), set()
    for _ in range(rounds(25)):
        write_files(tmp_path, {**PROJECT, name: mutated(PROJECT[name], chance)})
        compilation = Compilation(Options(max_states=2000))
        try:
            text = (tmp_path / "g.foma").read_text(errors="replace")
            script(text, str(tmp_path / "g.foma"), compilation)[0].network(None)
            outcomes.add("compiled")
        except CompileError as error:
            assert "g.foma:" in str(error) or "g.lexc:" in str(error)
            outcomes.add("refused")
    assert outcomes == {"compiled", "refused"}
