"""Expressions as lexc holds them: in `< … >` entries and in Definitions."""

import random

import pytest

from morphc.compiler import CompileError
from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.regex.in_lexc import compile_regex
from morphc.grammar.source import SourceFile
from support.fuzzing import mutated, rounds
from support.scripts import compiled, refusal, words

HEAD = "Definitions\nV = a | e ;\nSyllable = k V ;\nLEXICON Root\n"


def entry(text):
    return {"g.lexc": f"{HEAD}< {text} > # ;\n"}


# The expression, an analysis, and its words.
@pytest.mark.parametrize(
    ("text", "analysis", "expected"),
    [
        ("a:x | a:y", "a", "x y"),
        ("a b:x", "ab", "ax"),
        ("a:x* b", "b", "b"),
        ("a:x+ b", "aab", "xxb"),
        ("a+ b", "b", ""),
        ("a^2 .x. x", "aa", "x"),
        ("a .x. x^{1,3}", "a", "x xx xxx"),
        ("a .x. x^<3 y", "a", "y xy xxy"),
        ("a .x. x^>1 & x^<4", "a", "xx xxx"),
        ("a (0:x)", "a", "a ax"),
        ("a:b .o. b:c", "a", "c"),
        ("a .x. [x | y] & [y | z]", "a", "y"),
        ("a .x. V - a", "a", "e"),
        ("~[a*]", "aa", ""),
        ("~[a*]", "aж", "aж"),
        ("\\a", "a", ""),
        ("\\a", "ж", "ж"),
        ("$[a:x]", "жaж", "жxж"),
        ("?:x ?", "жя", "xя"),
        ("a:?", "a", "@_UNKNOWN_SYMBOL_@ a"),
        ("{abc}:{x y}", "abc", "x_y"),
        ('"+N":0 %+V:">"', "+N+V", ">"),
        ("[a:b].u", "a", "a"),
        ("[a:b].l", "b", "b"),
        ("[a:b].i", "b", "a"),
        ("[a:x b].r", "ba", "bx"),
        ('Syllable "V"', "kea", "kea"),
        ("Syllable .o. k -> g", "ka", "ga"),
    ],
)
def test_operators(text, analysis, expected, tmp_path):
    made = words(compiled(tmp_path, entry(text))[0], analysis)
    assert {word.replace(" ", "_") for word in made} == set(expected.split())


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a | | b", "g.lexc:5:7: error: unexpected '|'"),
        ("~[a:b]", "g.lexc:5:4: error: '~' works on plain strings"),
        ("F(a)", "g.lexc:5:3: error: there is no function 'F'"),
        ("(" * 3000 + "a" + ")" * 3000, "g.lexc:5:2: error: this regular expression is nested"),
        ("a^99999999", "g.lexc:5:2: error: this regular expression needs more than"),
    ],
    ids=["syntax", "operand", "function", "nesting", "repeats"],
)
def test_a_mistake_is_shown_in_its_entry(text, said, tmp_path):
    assert said in refusal(tmp_path, entry(text))


def test_deep_nesting_works(tmp_path):
    assert words(compiled(tmp_path, entry("[~~" * 300 + "a" + "]" * 300))[0], "a") == {"a"}


def test_a_damaged_expression_compiles_or_is_refused():
    sample = (
        rb'[{ab}:"+N" | (c)^{1,2} %0]+ \a ?:0 .o. ~$[b c] & ?^>1 - "@P.A.B@"* .o. [x .x. y].i.r'
    )
    chance, outcomes = random.Random(0), set()
    for _ in range(rounds(40)):
        text = mutated(sample, chance).decode(errors="replace")
        compilation = Compilation(Options(max_states=2000))
        try:
            network = compile_regex(SourceFile("g.lexc", text).span(0, len(text)), {}, compilation)
        except CompileError:
            network = None
        assert (network is None) == bool(compilation.report.error_count)
        outcomes.add(network is None)
    assert outcomes == {True, False}
