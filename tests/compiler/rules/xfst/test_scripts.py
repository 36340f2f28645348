"""A script's commands, its text, and what is said of its mistakes."""

import random
import unicodedata

import pytest

from morphc.compiler import CompileError
from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.regex.algebra import string
from support.fuzzing import mutated, rounds
from support.scripts import compiled, outputs, refusal, script, words


@pytest.mark.parametrize(
    "text",
    [
        "read regex a -> b ;",
        "define R a -> c ;\ndefine R a -> b ;\nregex R ;",
        "define R a -> b ;\ndefine S R ;\ndefine R a -> c ;\nregex S ;",
        "define R a -> c ;\ndefine R R .o. c -> b ;\nregex R ;",
        "regex a -> c ;\nregex a -> b ;",
        "regex a -> c ;\ndefine R ;\nregex R .o. c -> b ;",
        "regex a -> c ;\ndefine R\nregex R .o. c -> b ;",
        "regex a -> c ;\ndefine R ! c\n\ndef S c -> b ;\nregex R .o. S ;",
        "regex a -> b ;\ndefine R\nprint defined\nregex R ;",
        "define R\n  a -> b ;\nregex R ;",
        "regex a -> b ;\necho it's \"over ; regex a -> c ;",
        "echo\nregex a -> b ; echo done",
        "! one ;\n# two ;\nregex a ! three ;\n -> # four ;\n b ;",
        "set flag-is-epsilon ON\nregex a -> c ;\nclear stack\nregex a -> b ;\nprint net\nclear",
        "define R[a->b];regex[R];",
    ],
)
def test_commands(text):
    assert outputs(text, "a") == {"b"}


def test_a_script_writes_nothing_and_runs_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (
        "regex a ;\nsave stack saved\nprint net > printed\necho $(touch one) `touch two` > three\n"
    )
    compiled(tmp_path, {"r.xfst": text})
    said = refusal(tmp_path, {"r.xfst": text + "system touch four\n"})
    assert "r.xfst:5:1: error: the command 'system' is not supported" in said
    assert [path.name for path in tmp_path.iterdir()] == ["r.xfst"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            "regex a ;\ncompose net",
            "2:1: error: 'compose' needs 2 networks, but the stack has only one",
        ),
        ("load stack x.bin", "1:12: error: cannot read"),
        ("read lexc x.lexc", "1:11: error: cannot read"),
        ("defnie A a ;", "'defnie' is not supported; did you mean 'define'?"),
        ("define A a -> b\ndefine B b ;\nregex A ;", "1:16: error: a ';' is missing"),
        ("def A a\ndef B b ;\nregex A ;", "1:8: error: a ';' is missing"),
        ("regex a ;\ndefine A\npush B", "3:6: error: 'B' is not defined"),
        ("regex a -> b || _ c , c -> d || a _ ;", "each have contexts, write ',,'"),
        ("regex a -> b", "1:13: error: a ';' is missing"),
        ("define A a ;", "no 'regex' command"),
        ("", "no 'regex' command"),
        ("regex ;", "an expression is missing"),
        ("define A ;", "'A' has no expression"),
        ("regex a -> +Pl ;", "1:12: error: unexpected '+'; for the character itself, write %+"),
        ("regex [a | b ;", "1:13: error: this ends too early"),
        ("regex a -> ;", "to delete, write 0"),
        ("regex ~[a:b] ;", "1:8: error: '~' works on plain strings"),
        ("regex a -> b || c:d _ ;", "1:17: error: a context holds plain strings"),
        ("regex a(b) ;", "no function 'a'; if '(' means optional, put a space first"),
        ("define F(X) X ;\nregex F(a, b) ;", "2:7: error: 'F' is given 2"),
        ("regex _eq(a, b) ;", "'_eq' is given 2 in its brackets, but takes 3"),
        ('regex @"net.bin" ;', "1:7: error: cannot read"),
        ("source gone.xfst\nregex a ;", "1:8: error: cannot read"),
        ("define\xa0A a ;", "it holds a no-break space"),
    ],
)
def test_mistakes(text, said, tmp_path):
    assert said in refusal(tmp_path, {"r.xfst": text})


def test_a_script_that_reads_its_lexicon_gets_one_error(tmp_path):
    text = "read lexc g.lexc\ndefine Lexicon;\nregex Lexicon .o. a -> b ;"
    assert refusal(tmp_path, {"r.foma": text}).count("error:") == 1


def test_every_mistake_is_reported_at_once(tmp_path):
    said = refusal(tmp_path, {"r.xfst": "define A [a ;\nquilt\ndefine B b | ;\nregex A .o. B ;"})
    assert [f"r.xfst:{line}:" in said for line in (1, 2, 3, 4)] == [True, True, True, False]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("define Vowel a ;\nregex Vowl -> x ;", "2:7: warning: 'Vowl' is not defined"),
        ("define Vowel a ;\nregex Vowl -> x ;", "did you mean 'Vowel'?"),
        ("regex Vowel -> x ;\ndefine Vowel a ;", "'Vowel' is not defined yet"),
        ("regex a .#. -> x ;", "'.#.' can only be matched in a context"),
        ("regex a\xa0-> x ;", "1:7: warning: a no-break space is a letter"),
        ("regex %^A\xa0-> x ;", "1:7: warning: a no-break space is a letter"),
        ("regex {a\xa0b} ;", "1:7: warning: a no-break space is a letter"),
        ("define A\xa0[a] ; regex b ;", "1:8: warning: a no-break space is a letter"),
        ("regex a ;\xa0", "1:10: warning: this no-break space is skipped"),
    ],
)
def test_warnings(text, said, tmp_path):
    assert said in compiled(tmp_path, {"r.xfst": text})[1]


def test_an_undefined_name_is_one_symbol(tmp_path):
    rules, _ = compiled(tmp_path, {"r.xfst": "regex ab -> x .o. b -> y ;"})
    assert words(rules, "abb") == {"xy"}


def test_symbols_that_are_clearly_meant_are_not_warned_of(tmp_path):
    files = {
        "g.lexc": "Multichar_Symbols i2\nLEXICON Root\nbi2 # ;\n",
        "r.xfst": 'regex i2 | "ab" | %^X | a̱ | "\xa0" | %\xa0 -> x ;',
    }
    assert compiled(tmp_path, files)[1] == ""


@pytest.mark.parametrize(
    ("text", "word", "expected"),
    [
        ("regex \xa0 -> x ;", "a\xa0b", "axb"),
        ("regex ‘ -> ’ , “ -> ” ;", "‘“", "’”"),
        ("regex a -> % \n ;", "bab", "b b"),
        ("regex a -> \u200d ;", "bab", "b\u200db"),
    ],
)
def test_odd_characters_are_letters(text, word, expected):
    assert outputs(text, word) == {expected}


@pytest.mark.parametrize(
    "save",
    [
        lambda text: unicodedata.normalize("NFD", text).encode(),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r").encode("utf-16"),
        lambda text: text.replace(" ", "\t").replace("\n", " \n").rstrip().encode(),
    ],
)
def test_it_makes_no_difference_how_a_script_is_saved(save, tmp_path):
    text = 'define Brève й | "é" ; ! x\necho\nregex Brève -> {ü} .o. и -> i ;\n'
    rules, warnings = compiled(tmp_path, {"my rules.XFST": save(text)})
    assert (words(rules, "йиé"), words(rules, "и\u0306"), warnings) == ({"üiü"}, {"ü"}, "")


def test_a_sourced_file_is_found_beside_the_one_that_names_it(tmp_path):
    files = {
        "r.foma": "source my parts/one.regex\nregex A .o. B ;",
        "my parts/one.regex": 'define A a -> b ;\nsource "two.regex"',
        "my parts/two.regex": "define B b -> ε ;",
    }
    assert words(compiled(tmp_path, files, "r.foma")[0], "abc") == {"c"}


def test_files_may_not_source_each_other_in_a_circle(tmp_path):
    files = {"a.xfst": "source b.xfst\nregex a ;", "b.xfst": "\nsource ./a.xfst"}
    assert "b.xfst:2:8: error: ./a.xfst is sourced by itself" in refusal(tmp_path, files, "a.xfst")


SAMPLE = """\
echo << sounds >>
define V [a | "e" | %^I] ; ! vowels
define F(X) ~$X & ?^<3 ;
define R [..] -> {j} || V _ \\V , .#. _ ,, b+ (->) x ... y // _ c/d ;
read regex R .o. [a:0 .P. F(b)*].i::1.5 .o. `[[a => b _], a, é] ;
define S
regex S ∘ [a .x. b].l @-> 0 ;
""".encode()


@pytest.mark.parametrize("path", ["r.xfst", "r.foma"])
def test_a_damaged_script_compiles_or_is_refused(path):
    chance, outcomes = random.Random(path), set()
    sample = SAMPLE if path == "r.foma" else SAMPLE.replace("∘".encode(), b".o.")
    for _ in range(rounds(30)):
        compilation = Compilation(Options(max_states=2000))
        try:
            rules, _ = script(mutated(sample, chance).decode(errors="replace"), path, compilation)
            rules.apply(string(compilation.symbols.letters("ab")))
            outcomes.add("compiled")
        except CompileError as error:
            assert f"{path}:" in str(error)
            outcomes.add("refused")
    assert outcomes == {"compiled", "refused"}
