"""The words of lexicons, against an interpreter and against HFST."""

import pytest
from hypothesis import given, settings

from support.cli import write_files
from support.lexc import (
    analyses,
    answers,
    compiled,
    errors_of,
    hfst_answers,
    interpret,
    lexicons,
    needs_hfst,
    pairs_of,
    peer,
    written,
)

ROOT = "LEXICON Root\n"


@settings(max_examples=80)
@given(lexicons(one_sided=True))
def test_flags_and_weights_as_interpreted(grammar):
    morphology = compiled(written(grammar))
    tried = [pair for pair in interpret(grammar, sides=()) if all(pair)]
    uppers, lowers = {upper for upper, _ in tried}, {lower for _, lower in tried}
    assert answers(morphology, lowers) == {
        (lower, upper): weight
        for (upper, lower), weight in interpret(grammar, sides=[1]).items()
        if lower in lowers
    }
    assert answers(morphology, uppers, generating=True) == {
        pair: weight for pair, weight in interpret(grammar, sides=[0]).items() if pair[0] in uppers
    }
    assert pairs_of(morphology) == set(interpret(grammar))


@settings(max_examples=50)
@given(lexicons(loops=True))
def test_loops_as_interpreted(grammar):
    words = {word for _, word in interpret(grammar, sides=(), longest=4) if word}
    expected = {(w, a): weight for (a, w), weight in interpret(grammar, longest=4).items() if w}
    assert answers(compiled(written(grammar)), words) == expected


def agrees_with_hfst(folder, text, inputs):
    write_files(folder, {"g.lexc": text})
    peer("hfst-lexc -q g.lexc -o g.hfst", folder)
    morphology = compiled(text)
    for generating in (False, True):
        expected = hfst_answers(folder, inputs, generating, flags="@" in text)
        assert answers(morphology, inputs, generating) == expected


@needs_hfst
@settings(max_examples=12)
@given(grammar=lexicons(loops=True))
def test_random_lexicons_agree_with_hfst(grammar, tmp_path_factory):
    inputs = {text for pair in interpret(grammar, sides=(), longest=4) for text in pair if text}
    agrees_with_hfst(tmp_path_factory.mktemp("hfst"), written(grammar), inputs)


# Each text, with all its words as `analysis:word`.
FORMS = {
    "sides": (ROOT + "a: # ; :b # ; c : d # ; e :f # ; g:0h # ;", "a: :b c:d e:f g:h"),
    "escapes": (ROOT + '%!%;%"%<%%:%0 # ; %a0b # ; x%>y # ;', '!;"<%:0 ab:ab x>y:x>y'),
    "glosses": (ROOT + 'a # "x; y! z" ; b A "" ;\nLEXICON A\n# "none" ;', "a:a b:b"),
    "one line": ("LEXICON Root a A;LEXICON A b #;c\n#;", "ab:ab ac:ac"),
    "no Root": ("LEXICON B\nb # ;\nLEXICON A\na # ;", "b:b"),
    "Root last": ("LEXICON B\nb # ;\nLexicon Root\na B ;", "ab:ab"),
    "END": (ROOT + "a # ;\nEND\nb # ; <", "a:a"),
    "near keywords": (
        ROOT + "LEXICONS END-check ; Definitions # ;\nLEXICON END-check\nENDS # ;",
        "LEXICONSENDS:LEXICONSENDS Definitions:Definitions",
    ),
    "zero in a symbol": (
        "Multichar_Symbols +10\n" + ROOT + "a+10:a # ; b+20:b # ;",
        "a+10:a b+2:b",
    ),
    "END before a ;": (ROOT + "a # ; END # ;\nEND of it; b # ;", "a:a END:END"),
    "END as a symbol": ("Multichar_Symbols +N END\n" + ROOT + "aEND # ;", "aEND:aEND"),
    "END as a name": (ROOT + "a\nEND ;\nLEXICON END\nb # ;", "ab:ab"),
    "curly quotes": (ROOT + "“a”:‘b’ # ; c\xa0d # ;", "“a”:‘b’ c\xa0d:c\xa0d"),
    "definitions": (
        "Definitions\nV = a | e ; ! vowels\nS = k V ;\n" + ROOT + '< S "+N":0 > # ;',
        "ka+N:ka ke+N:ke",
    ),
    "repeats": (ROOT + "< a^<3 b > # ; < c^{2,3} > # ;", "b:b ab:ab aab:aab cc:cc ccc:ccc"),
    "relations": (
        ROOT + "< {ab}:c > # ; < [d:e .o. e:f].i > # ; < [g h].r > # ; < [i|j] - i > # ;",
        "ab:c f:d hg:hg j:j",
    ),
}


def expected_pairs(listed):
    return {tuple(pair.split(":")) for pair in listed.split(" ")}


@pytest.mark.parametrize(("text", "listed"), FORMS.values(), ids=FORMS)
def test_forms(text, listed):
    assert pairs_of(compiled(text)) == expected_pairs(listed)


@needs_hfst
@pytest.mark.parametrize(("text", "listed"), FORMS.values(), ids=FORMS)
def test_forms_agree_with_hfst(text, listed, tmp_path):
    inputs = {side for pair in expected_pairs(listed) for side in pair if side}
    agrees_with_hfst(tmp_path, text + "\n", inputs)


@needs_hfst
@pytest.mark.parametrize("regex", ["?", "?:a", "a:?", "?* a", "\\a", "~$a", "? ? ?", "?:?"])
def test_any_symbol_agrees_with_hfst(regex, tmp_path):
    text = f"Multichar_Symbols +T +Unused\n{ROOT}< {regex} > # ;\nb+T:ca # ;\n"
    agrees_with_hfst(tmp_path, text, ["a", "b", "c", "z", "za", "bz", "+T", "b+T", "+Unused"])


def test_an_undeclared_flag_is_letters():
    assert analyses(compiled(ROOT + "@R.X.A@ # ;"), "@R.X.A@") == ["@R.X.A@"]


def test_files_are_read_as_one_and_a_lexicon_may_be_reopened():
    files = {
        "1.lexc": "Multichar_Symbols +N\nLEXICON Root\na N ;",
        "2.lexc": "b N ;\nLEXICON N\n+N:0 # ;",
        "3.lexc": "LEXICON Root\nc N ;",
    }
    assert pairs_of(compiled(files)) == {("a+N", "a"), ("b+N", "b"), ("c+N", "c")}


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-16"),
        lambda text: text + "\x1a",
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("\n", " \t\n").rstrip(),
        lambda text: text.replace("LEXICON", "\ufeffLEXICON"),
        lambda text: text.replace("é", "e\u0301"),
    ],
)
def test_however_a_file_is_saved(saved):
    text = "LEXICON Root\né A ;\nLEXICON A\nb # ;\n"
    assert bytes(compiled({"a b.LEXC": saved(text)})) == bytes(compiled(text))


def test_an_escaped_space_stays_even_at_the_end_of_a_line():
    assert pairs_of(compiled(ROOT + "a% \nA ;\nLEXICON A\nb # ;")) == {("a b", "a b")}


def test_weights_add_up_and_order_the_results():
    text = """LEXICON Root
        z:a A "weight: 1" ; y:a A "weight: -0.5" ; < x:a::4 > A "a gloss, weight: 1" ;
        LEXICON A
        # "weight: 0.25" ; # "weight: 9" ;"""
    found = [(result.analysis, result.weight) for result in compiled(text).analyze("a")]
    assert found == [("y", -0.25), ("z", 1.25), ("x", 5.25)]


def test_written_zeros_fix_the_alignment_and_others_are_lined_up():
    def arcs(entries):
        return compiled(ROOT + entries).info()["arcs"]

    assert arcs("abc:xabc # ; abc # ;") == 5  # 0:x, and then the same letters
    assert arcs("abc0:xabc # ; abc # ;") == 7


def test_longest_match_gives_way_where_it_would_hide_a_path():
    morphology = compiled("Multichar_Symbols ch\n" + ROOT + "x:ch # ; c H ;\nLEXICON H\nh # ;")
    assert analyses(morphology, "ch") == ["ch", "x"]


def test_any_lexicon_or_definition_can_be_the_start():
    text = "Definitions V = a | e ;\n" + ROOT + "x Ends ;\nLEXICON Ends\ny # ;"
    assert pairs_of(compiled(text, start="Ends")) == {("y", "y")}
    assert pairs_of(compiled(text, start="V")) == {("a", "a"), ("e", "e")}
    assert errors_of(text, start="Endz") == ["nothing is called 'Endz'; did you mean 'Ends'?"]


def test_a_long_chain_of_lexicons():
    chain = "".join(f"LEXICON L{n}\nL{n + 1} ;\n" for n in range(1500))
    assert pairs_of(compiled(f"{chain}LEXICON L1500\na # ;")) == {("a", "a")}
