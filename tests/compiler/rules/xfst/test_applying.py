"""Scripts applied to lexicons: their order, and what they see."""

import pytest

from morphc.compiler.automata.operations.rational import union
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import widen
from morphc.compiler.regex import chain
from morphc.compiler.regex.algebra import repeat, string
from support.fuzzing import rounds
from support.random_regex import Writer
from support.scripts import compiled, refusal, script, spelt_pairs, words

FLAGGED = """\
Multichar_Symbols @P.F.ON@ @R.F@ @C.G@ +T
LEXICON Root
@C.G@a@P.F.ON@ Stem ;
c Stem ;
LEXICON Stem
b@R.F@+T:b@R.F@ # "weight: 2" ;
"""


@pytest.mark.parametrize("hyper_min", [False, True])
@pytest.mark.parametrize(
    ("rule", "word"),
    [
        ("a b -> x", "x"),
        ("a -> x || .#. _ b .#.", "xb"),
        ("[..] -> x", "xaxbx"),
        ("? -> x", "xx"),
        ("a -> x || _ ? ?", "ab"),
        ("?+ @-> ... x", "abx"),
        ("~$[a b] | [a -> x]", "xb"),
        ('a -> x || _ "@P.F.ON@" b', "xb"),
        ('[a -> x || _ b , "@P.F.ON@" _] .o. [b -> y || a _]', "ay"),
    ],
)
def test_rules_see_through_the_flags_that_they_do_not_name(rule, word, hyper_min, tmp_path):
    files = {"g.lexc": FLAGGED, "r.xfst": f"regex {rule} ;"}
    grammar, _ = compiled(tmp_path, files, hyper_min=hyper_min)
    assert words(grammar, "ab+T") == {word}
    assert [(each.analysis, each.weight) for each in grammar.analyze(word)] == [("ab+T", 2)]


def test_phonology_comes_first_and_then_the_rule_files_in_order(tmp_path):
    files = {
        "g.morph": "phonology 'p.xfst'; include 'done.tsv'; Word = <'a'> [lemma: 'w'];",
        "p.xfst": "regex a -> b ;",
        "done.tsv": "ab\tdone\t\n",
        "1.xfst": "regex b -> c ;",
        "2.foma": "regex c -> d ;",
    }
    for order, made in {("1.xfst", "2.foma"): "d", ("2.foma", "1.xfst"): "c"}.items():
        grammar, _ = compiled(tmp_path, files, "g.morph", *order)
        assert (words(grammar, "w"), words(grammar, "done")) == ({made}, {"a" + made})


def test_a_rules_symbol_is_found_in_words_of_plain_letters(tmp_path):
    files = {"w.tsv": "a^DEL\tw\t\n", "r.xfst": 'regex a "^DEL" -> x ;'}
    assert words(compiled(tmp_path, files)[0], "w") == {"x"}


def test_a_script_alone_can_start_at_any_definition(tmp_path):
    files = {"r.xfst": "define A a -> b ; define B b -> c ; regex A .o. B ;"}
    assert words(compiled(tmp_path, files)[0], "ab") == {"cc"}
    assert words(compiled(tmp_path, files, start="B")[0], "ab") == {"ac"}


def test_rules_are_never_multiplied_out(tmp_path):
    letters = "abcdefghijklmn"
    rules = " .o. ".join(f"%{n} -> {letter} || {letter} ?* _" for n, letter in enumerate(letters))
    files = {"g.lexc": "LEXICON Root\nb1 # ;\n", "r.xfst": f"regex {rules} ;"}
    assert words(compiled(tmp_path, files, max_states=1000)[0], "b1") == {"bb"}
    assert "needs more than" in refusal(tmp_path, files, "r.xfst", max_states=1000)


@pytest.mark.parametrize("seed", range(rounds(5)))
def test_rules_that_go_together_do_what_they_do_in_turn(seed, monkeypatch):
    w = Writer(seed)
    text = f"regex {w.cascade()} .o. {w.insertion('->')} .o. {w.transducer(1)}* | ?* .o. x -> 0 ;"
    rules, compilation = script(text)
    symbols = compilation.symbols
    letters = union([string([symbols.number(name)]) for name in [*"abcd", "@P.F.ON@"]])
    lexicon = minimize(repeat(letters, 0, 2))
    passes = []
    compilation.progress = lambda what: passes.append(what) if "applied" in what else None

    def outcome():
        passes.clear()
        made = widen(minimize(rules.apply(lexicon)), symbols.letters("abcdxy"))
        silenced = [name.replace("@P.F.ON@", "") for name in symbols.names]
        return spelt_pairs(made, silenced, 3), len(passes)

    in_turn, count = outcome()
    monkeypatch.setattr(chain, "_ARCS_A_STATE", 0.01)
    together, fewer = outcome()
    assert (together, fewer < count) == (in_turn, True)
