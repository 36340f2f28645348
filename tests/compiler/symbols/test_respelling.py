"""Rules apply to a letter however they and the lexicon spell it."""

import itertools
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.workbench import load_explainer
from support.cli import write_files
from support.lexc import compile_files, compiled, hfst_answers, needs_hfst, pairs_of, peer

ACUTE, SHADDA, DAMMA, DAGESH, PATAH = "\u0301", "\u0651", "\u064f", "\u05bc", "\u05b7"
# The spellings of one letter, and then a letter that shares a part with it.
LETTERS = {
    "acute": (["\xe9", "e\u0301"], "\xe8"),
    "two marks": (["\u1ec7", "e\u0323\u0302", "\xea\u0323", "e\u0302\u0323"], "\xea"),
    "angstrom": (["\xc5", "\u212b", "A\u030a"], "A"),
    "nukta": (["\u095c", "\u0921\u093c"], "\u0921"),
    "hangul": (["\uac00", "\u1100\u1161"], "\uac01"),
    "kannada": (["\u0cca", "\u0cc6\u0cc2"], "\u0ccb"),
}
LEXICONS = {
    "g.lexc": lambda word: f"LEXICON Root\nw:{word} # ;",
    "g.tsv": lambda word: f"{word}\tw\t\n",
    "g.morph": lambda word: f"T = <'{word}'> [lemma: 'w'];",
    "g.att": lambda word: (
        "".join(f"{n}\t{n + 1}\t{'@0@' if n else 'w'}\t{c}\n" for n, c in enumerate(word))
        + str(len(word))
    ),
}
RULES = {
    "r.xfst": "regex {0} -> x || _ t ;",
    "r.twol": 'Alphabet b t x {0} {0}:x ;\nRules\n"R"\n{0}:x <=> _ t ;',
}


def nfc(text):
    return unicodedata.normalize("NFC", text)


def nfd(text):
    return unicodedata.normalize("NFD", text)


def words(lexicon, word, rules):
    rules = rules if isinstance(rules, dict) else {"r.xfst": f"regex {rules} ;"}
    return {word for _, word in pairs_of(compiled({lexicon: LEXICONS[lexicon](word), **rules}))}


@pytest.mark.parametrize(
    ("lexicon", "rules"), [("g.lexc", "r.twol"), ("g.tsv", "r.xfst"), ("g.att", "r.xfst")]
)
@pytest.mark.parametrize("letter", LETTERS)
def test_a_letter_that_the_rules_name(letter, lexicon, rules):
    spellings, other = LETTERS[letter]
    for typed, named in itertools.product(spellings[:3], spellings):
        if lexicon == "g.lexc" and typed == named == nfc(named) != named[0]:
            continue  # as in HFST, it must be declared: see the warnings
        word = f"b{typed}t{nfd(other) if typed == nfd(typed) else other}t{typed}"
        found = words(lexicon, word, {rules: RULES[rules].format(named)})
        assert found == {nfc(f"bxt{other}t{typed}")}, (ascii(typed), ascii(named))


@pytest.mark.parametrize("lexicon", ["g.lexc", "g.morph"])
@pytest.mark.parametrize("spell", [nfc, nfd])
@pytest.mark.parametrize(
    ("word", "rule", "expected"),
    [
        ("cásà", f"{ACUTE} -> 0", "casà"),
        ("ế", f"{ACUTE} -> 0", "ê"),
        ("ậ", "\u0323 -> 0", "â"),
        ("té", "{e\u0301} -> i", "ti"),
        ("áé", f"[é -> i] .o. [{ACUTE} -> 0]", "ai"),
        ("ńg", '"n\u0301g" -> x', None),
        ("먹", "\u11a8 -> \u11bc", "멍"),
        ("가", "\u1161 -> \u1165", "거"),
        ("ಕೊ", "\u0cc6 \u0cc2 -> \u0cc1", "ಕು"),
    ],
)
def test_a_mark_that_the_rules_name(lexicon, spell, word, rule, expected):
    if expected is None:  # a symbol of several letters, which only tables and triples get joined
        expected = word if lexicon == "g.lexc" else "x"
    assert words(lexicon, spell(word), rule) == {expected}


@pytest.mark.parametrize("lexicon", ["g.lexc", "g.tsv"])
@pytest.mark.parametrize("marks", [SHADDA + DAMMA, DAMMA + SHADDA], ids=["typed", "nfc"])
@pytest.mark.parametrize("context", [f"{SHADDA} _", f"_ {SHADDA}"], ids=["after", "before"])
def test_marks_in_the_order_of_the_rules(lexicon, marks, context):
    assert words(lexicon, f"حب{marks}", f"{DAMMA} -> 0 || {context}") == {f"حب{SHADDA}"}


def test_a_mark_that_the_rules_expect_next_to_its_letter():
    assert words("g.tsv", f"אב{DAGESH}{PATAH}", f"ב {DAGESH} -> b") == {f"אb{PATAH}"}


@pytest.mark.parametrize(
    ("lexc", "rule", "expected"),
    [
        ("கொ # ; கா # ;", "ா -> x", {"கொ", "கx"}),  # Unicode has ா as a part of ொ
        ("ku\u0301ća # ;", f"{ACUTE} -> 0", {"kuća"}),
        (f"e T ;\nLEXICON T\n{ACUTE} # ;", "e -> i, é -> é", {"í"}),
        ("é # ; te\u0301 # ;", f"[é -> i] .o. [{ACUTE} -> 0]", {"i", "te"}),
        ("ca\u0301sa # ;", "a -> o", {"cóso"}),
        (f"ب{SHADDA}{DAMMA} # ;", f"{DAMMA} -> 0 || ب _", {f"ب{DAMMA}{SHADDA}"}),
    ],
)
def test_what_is_spelt_alike_is_left_alone(lexc, rule, expected):
    morphology = compiled({"g.lexc": f"LEXICON Root\n{lexc}", "r.xfst": f"regex {rule} ;"})
    assert {word for _, word in pairs_of(morphology)} == expected


@needs_hfst
@settings(max_examples=10)
@given(data=st.data())
def test_decomposed_sources_give_what_hfst_gives(data, tmp_path_factory):
    scripts = ["ae\u0301\u0300\u0323", "\u1100\u1102\u1161\u11a8\u11af"]
    letters = st.sampled_from(data.draw(st.sampled_from(scripts)))
    word = nfd(data.draw(st.text(letters, min_size=2, max_size=5)))
    old, new, before = (data.draw(st.sampled_from(word)) for _ in range(3))
    side = "_ {}" if unicodedata.combining(before) > unicodedata.combining(old) else "{} _"
    rule = f"{old} -> {new} x || {side.format(before)}"
    folder = tmp_path_factory.mktemp("hfst")
    write_files(folder, {"g.lexc": LEXICONS["g.lexc"](word) + "\n", "r.txt": rule})
    peer("hfst-regexp2fst r.txt > r; hfst-lexc -q g.lexc | hfst-compose -q -2 r > g.hfst", folder)
    expected = {nfc(form) for _, form in hfst_answers(folder, ["w"], True, flags=False)}
    assert words("g.lexc", word, rule) == expected


def test_names_may_be_spelt_either_way():
    files = {
        "a.lexc": "Multichar_Symbols +Prät %{é%}\nLEXICON Root\nsag Präsens ;",
        "b.lexc": nfd("LEXICON Präsens\n+Prät:t%{é%} # ;"),
        "r.xfst": 'define Füll "{é}" -> e ;\n' + nfd("regex Füll ;"),
    }
    (result,) = compiled(files).analyze("sagte")
    assert (result.lemma, result.tags) == ("sag", ("Prät",))


@pytest.mark.parametrize(
    ("lexc", "rule", "said"),
    [
        (
            "é # ;\ne\u0301 # ;",
            "a -> b",
            "g.lexc:3: 'e\u0301' is spelt U+0065 U+0301 here, but U+00E9",
        ),
        ("e\u0301 # ;", "é -> i", "r.xfst:1: 'é' is spelt U+00E9 here, but U+0065 U+0301 at"),
        ("é # ;", f"{ACUTE} -> 0", "g.lexc:2: the rules spell 'é' in parts"),
        (f"ب{DAMMA}{SHADDA} # ;", f"{DAMMA} -> 0 || {SHADDA} _", "g.lexc:2: the rules have these"),
        ("x\u0323 # ;", "x\u0323 -> h", "g.lexc:2: the rules have 'x\u0323' as one symbol"),
        ("e\u0301 # ; ! é", f"{ACUTE} -> 0", None),
        ("\u095c # ;", "\u095c -> r", None),
    ],
)
def test_only_mixed_spellings_get_a_warning(lexc, rule, said):
    files = {"g.lexc": f"LEXICON Root\n{lexc}", "r.xfst": f"regex {rule} ;"}
    warnings = compile_files(files)[1]
    assert [warning.startswith(said) for warning in warnings] == [True] * bool(said), warnings


@pytest.mark.parametrize("lexicon", ["g.lexc", "g.morph"])
@pytest.mark.parametrize(
    ("typed", "rule", "word"),
    [
        ("cása", f"{ACUTE} -> 0", "casa"),
        ("ca\u0301sa", "á -> o", "cosa"),
        ("ड\u093cक", "\u095c -> र", "रक"),
        (f"ب{DAMMA}{SHADDA}", f"{DAMMA} -> 0 || {SHADDA} _", f"ب{SHADDA}"),
    ],
)
def test_explain_follows_a_respelt_word(tmp_path, lexicon, typed, rule, word):
    files = {lexicon: LEXICONS[lexicon](typed), "r.xfst": f"define Mend {rule} ;\nregex Mend ;"}
    assert "Mend" in str(load_explainer(*write_files(tmp_path, files)).explain(word))
