"""Forms that a dictionary lists, where the reference grammars do not reach."""

import pytest

from support.tables import analyses, diagnostics, morphology_of, words

NOUNS = """
feature pos: N | V; feature der: Agent; feature num: Sg | Pl; feature case: Gen;
Number = [paradigm: [N, lemma: <$s>], rules: [sg: <$s> [Sg], pl: <$s 's'> [Pl]]];
"""
CASES = NOUNS + "Noun = [base: Number[form: <$w>], rules: [bare: <$w>, gen: <$w 'z'> [Gen]]];"


@pytest.mark.parametrize(
    ("line", "forms"),
    [
        ("= oxen [Pl]  # see a || b", {"oxen"}),
        ("=oxen[Pl]", {"oxen"}),
        ("\t= ox en\t[num: Pl]", {"ox en"}),
        ("= 'o [x] # / n' [Pl]", {"o [x] # / n"}),
        ("= oxen / kine [Pl]", {"oxen", "kine"}),
        ("+ -en [Pl]", {"oxs", "-en"}),
        ("= '' [Pl]", {""}),
        ("-[Pl]", set()),
    ],
)
def test_ways_to_write_a_line(line, forms):
    found = words(NOUNS, f"ox || N\n\n# why\n{line}\n")
    assert found == {"ox ox+N+Sg", *[f"{form} ox+N+Pl" for form in forms]}


def test_a_line_with_bars_is_still_an_entry():
    assert words(None, "-ing || Suffix\n+ || Sign\n") == {"-ing -ing+Suffix", "+ ++Sign"}


def test_a_line_belongs_to_every_entry_above_and_need_fit_only_one():
    grammar = NOUNS + "Verb = <$s> [V, lemma: <$s>];"
    assert not diagnostics(grammar, "fish || V || N\n = fish [Pl]")
    assert "fish fish+N+Pl" in words(grammar, "fish || V || N\n = fish [Pl]")


def test_only_the_last_member_of_a_compound_is_replaced():
    grammar = """Stem = <$s> [lemma: <$s>]; Both = <(Stem #)* Stem>;
        Plural = [base: Both[form: <$w>], rules: [pl: <$w 's'> [Pl]]];"""
    morphology = morphology_of(grammar, "musk || N\nox || N\n = oxen [Pl]")
    assert analyses(morphology, "muskoxen") == {"musk+N#ox+N+Pl"}
    assert analyses(morphology, "oxmusks") == {"ox+N#musk+N+Pl"}
    assert not analyses(morphology, "muskoxs")


def test_a_lexicon_keeps_its_tags_but_not_its_letters():
    grammar = "W = <$s End> [lemma: <$s>, Pl];\nMultichar_Symbols +X\nLEXICON End\n+X:s # ;"
    assert words(grammar, "ox || N\n = oxen [Pl]\ncat || N") == {
        "oxen ox+N+Pl+X",
        "cats cat+N+Pl+X",
    }


def test_derived_words_are_regular_unless_the_line_is_for_them():
    grammar = (
        NOUNS
        + """Verb = <$s> [V, lemma: <$s>];
        Doer = [derive: Verb[form: <$w>], rules: [er: <$w 'er'> [N, Agent]]];
        Hoods = [derive: Number[form: <$w>, structure: [Sg]], rules: [r: <$w 'hoods'> [N, Pl]]];"""
    )
    assert words(grammar, "child || N\n = children [Pl]\nlie || V\n = liar [Agent]") == {
        "childhoods child+N+Sg+N+Pl",
        "liar lie+V+N+Agent",
    }


def test_a_listed_form_goes_through_phonology():
    found = words(NOUNS + "phonology 'r.xfst';", "ox || N\n = ox^en [Pl]", r_xfst="regex %^ -> 0;")
    assert "oxen ox+N+Pl" in found


def test_a_later_line_fills_a_part_of_a_gap():
    assert not diagnostics(CASES, "ox || N\n - [Pl]\n = kine [Pl, Gen]")
    found = words(CASES, "ox || N\n - [Pl]\n = kine [Pl, Gen]")
    assert {word for word in found if "Pl" in word} == {"kine ox+N+Pl+Gen"}


@pytest.mark.parametrize(
    ("dictionary", "said"),
    [
        (" = oxen [Pl]", "1: error: a listed form belongs to the entry above it"),
        ("ox || N\n = oxen", "2: error: a listed form ends with its cell"),
        ("ox || N\n = [Pl]", "2: error: '-' empties a cell"),
        ("ox || N\n - oxs [Pl]", "2: error: '-' empties a cell"),
        ("ox || N\n = oxen [Plu]", "2: error: 'Plu' is not a declared value; did you mean 'Pl'?"),
        ("ox || N\n = oxen [lemma: <$s>]", "2: error: an entry holds strings, not patterns"),
        ("ox || N\n = oxen [V, Pl]", "2: warning: no word of 'ox' has [num: Pl, pos: V]"),
        ("ox || N\n = oxen [Gen]", "2: warning: this replaces both oxsz and oxz"),
    ],
)
def test_faults(dictionary, said):
    [found] = diagnostics(CASES, dictionary)
    assert found.startswith("g.dict:" + said)


def test_one_line_for_cells_that_are_alike_gets_no_warning():
    grammar = (
        "T = [paradigm: [lemma: <$s>], rules: [a: <$s 'd'> [Past, One], b: <$s 'd'> [Past, Two]]];"
    )
    assert not diagnostics(grammar, "go || V\n = went [Past]")
