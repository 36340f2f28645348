"""Where foma and HFST differ. The expected words are those of foma 0.10 and hfst-xfst 3.16."""

import pytest

from morphc.compiler import compile_grammar
from support.cli import write_files

NEVER = "[~[?*]]"


@pytest.fixture
def build(tmp_path):
    def compiled(files, **options):
        write_files(tmp_path, files)
        warnings = []
        main = tmp_path / next(iter(files))
        morphology = compile_grammar(main, on_warning=warnings.append, **options)
        return morphology, [warning.message for warning in warnings]

    return compiled


@pytest.mark.parametrize(
    ("rule", "word", "in_foma", "in_hfst"),
    [
        (f"a -> {NEVER}", "bab", [], []),
        (f"a -> {NEVER}", "bb", ["bb"], ["bb"]),
        (f"a -> {NEVER} || b _", "cab", ["cab"], ["cab"]),
        (f"a (->) {NEVER}", "bab", ["bab"], ["bab"]),
        (f"a @-> {NEVER}", "bab", [], ["bab"]),
        (f"a -> {NEVER} , a -> c", "bab", ["bcb"], ["bcb"]),
        (f"a -> {NEVER} ,, a b -> c", "bab", ["bc"], ["bc"]),
        (f"[..] -> {NEVER} || b _", "ba", [], ["ba"]),
        (f"a* -> {NEVER}", "bb", ["bb"], ["bb"]),
        (f"a -> {NEVER} ... b", "bab", [], ["bab"]),
        (f"[{NEVER} <- a].i", "bab", [], []),
    ],
)
def test_a_replacement_by_the_empty_language(build, rule, word, in_foma, in_hfst):
    for dialect, expected in (("foma", in_foma), ("hfst", in_hfst)):
        morphology, _ = build({"r.xfst": f"regex {rule} ;"}, dialect=dialect)
        assert [result.word for result in morphology.generate(word)] == expected


LEXC = "LEXICON Root\nab # ;\n"


@pytest.mark.parametrize(
    "files",
    [
        {"r.xfst": "regex 0 -> x || a _ b ;"},
        {"r.xfst": "regex a @-> x , a b @-> y ;"},
        {"r.xfst": "regex a a ->@ x ;"},
        {"r.xfst": "regex a <- b || a _ ;"},
        {"r.xfst": "regex a => ? _ ;"},
        {"r.xfst": 'define V a ;\nregex "V" -> b ;'},
        {"r.xfst": "regex a -> ε ;"},
        {"r.xfst": "read lexc w.lexc\ndefine W ;\nregex W .o. 0 -> x || a _ ;", "w.lexc": LEXC},
        {"r.xfst": "read lexc w.lexc\n", "w.lexc": 'LEXICON Root\nab # "weight: 2" ;\n'},
        {"r.xfst": "read spaced-text w.txt\n", "w.txt": "a\nb\nc\n"},
        {"r.txt": "regex a? ;"},
    ],
    ids=str,
)
def test_a_guess_that_matters_names_the_option(build, files):
    assert any("--dialect" in message for message in build(files)[1])
    assert not any("--dialect" in message for message in build(files, dialect="hfst")[1])


@pytest.mark.parametrize(
    "rule", ["a -> b || c _ .#.", "[..] -> x || a _", "a @-> x , b @-> y", "a => b _", '"ε" -> a']
)
def test_a_guess_that_does_not_matter_is_silent(build, rule):
    assert build({"r.xfst": f"regex {rule} ;"})[1] == []


def test_the_option_outranks_the_name(build):
    morphology, _ = build({"r.foma": "regex 0 -> x || a _ b ;"}, dialect="hfst")
    assert [result.word for result in morphology.generate("ab")] == ["axb"]
    with pytest.raises(ValueError, match="'foma' or 'hfst'"):
        build({"r.foma": "regex a ;"}, dialect="xerox")


def test_prolog_weights_add_up(build):
    facts = 'network(n).\narc(n, 0, 1, "a":"b", 1.500000).\nfinal(n, 1, 0.250000).\n'
    morphology, _ = build({"r.xfscript": "read prolog n.pl\n", "n.pl": facts})
    assert [(r.analysis, r.weight) for r in morphology.analyze("b")] == [("a", 1.75)]
