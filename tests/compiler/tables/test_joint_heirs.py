"""Heirs of several tables, and the slips that are easily made with heirs."""

import pytest

from support.tables import diagnostics, words

BASE = """
T = [paradigm: [lemma: <$s>], features: [tense: Pres],
     rules: [a: <$s 'a'> [n: A], b: <$s 'b'> [n: B]]];
"""


def heir(name, paradigm, more):
    return f"{name} = T[paradigm: [{paradigm}], {more}];\n"


X, Y = heir("X", "X", "rules: [a: <$s 'x'>]"), heir("Y", "Y", "rules: [b: <$s 'y'>]")


def forms(grammar, dictionary):
    return {word.split()[0] for word in words(BASE + grammar, dictionary)}


def test_a_stem_that_one_parent_binds_again_serves_the_rules_of_both():
    grammar = heir("G", "strong: <$s>", "rules: []") + Y + "J = G & Y;"
    assert forms(grammar, "o || Y::strong-ue") == {"uea", "uey"}


def test_three_parents_come_before_two():
    grammar = X + Y + heir("Z", "Z", "rules: [c: <$s 'z'>]") + "XY = X & Y; XYZ = X & Y & Z;"
    assert forms(grammar, "o || X-Y-Z") == {"ox", "oy", "oz"}


def test_a_third_sibling_is_still_an_overlap():
    grammar = X + Y + heir("Z", "Z", "rules: [a: none]") + "XY = X & Y;"
    warning = diagnostics(BASE + grammar, "o || X-Y-Z")[-1]
    assert warning.endswith("XY & Z")


def test_a_later_change_of_one_line_is_no_conflict():
    grammar = (
        X + "X2 = X[paradigm: [P], rules: [a: <$s 'p'>]]; X3 = X[paradigm: [Q], rules: [b: none]];"
    )
    assert forms(grammar + "J = X3 & X2;", "o || X-P-Q") == {"op"}


def test_features_and_a_rule_s_structure_come_from_the_parent_that_changed_them():
    grammar = X + heir("P", "P", "features: [tense: Past], rules: [a: <$s> [n: C], b: none]")
    assert words(BASE + grammar + "J = X & P[rules: [a: <@X.a 'j'>]];", "o || X-P") == {
        "oxj o+X+P+C+Past"
    }


BINDING_T = heir("F", "lemma: <$t 'f'>", "rules: [a: <$t>]") + heir(
    "G", "lemma: <'g' $t>", "rules: [b: <$t>]"
)


def test_each_parent_keeps_its_own_variable_until_it_is_bound_again():
    assert forms(BINDING_T + "J = F & G;", "gof || N") == {"go", "of"}
    again = "J = F & G; K = J[paradigm: [lemma: <'g' $t 'f'>]];"
    assert forms(BINDING_T + again, "gof || N") == {"o"}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (X + heir("Z", "Z", "rules: [a: none]") + "J = X & Z;", "X and Z both change the rule 'a'"),
        (BINDING_T + "J = F & G[rules: [c: <$t>]];", "F and G both bind $t"),
        (
            heir("P", "P", "features: [tense: Past]")
            + heir("F", "F", "features: [tense: Fut]")
            + "J = P & F;",
            "both change the feature 'tense'",
        ),
        (
            heir("P", "P", "rules: [a: <$s> [n: P]]")
            + heir("Q", "Q", "rules: [a: <$s> [n: Q]]")
            + "J = P & Q[rules: [a: <$s>]];",
            "both change the structure of 'a'",
        ),
        (
            heir("P", "k: P", "rules: []") + heir("Q", "k: Q", "rules: []") + "J = P & Q;",
            "nothing can match both",
        ),
        (X + "U = [rules: [u: <'u'>]]; J = X & U;", "no ancestor in common"),
        (X + "J = X & X;", "already a parent"),
        (X + "J = X & Xx;", "did you mean 'X'?"),
        (X + "J = X & K; K = J[rules: []];", "recursive"),
    ],
)
def test_one_error(text, said):
    [error] = [line for line in diagnostics(BASE + text, "o || N") if "error" in line]
    assert said in error


NOUN = "N = [paradigm: [lemma: <$s>], rules: [locs: <$s> [Loc, Sg], pl: <$s 's'> [Pl]]];"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("H = N[rules: [lp: <$s> [Pl]]];", "did you mean 'pl'?"),
        ("H = N[rules: [locp: <$s> [Loc, Pl]]];", None),
        ("H = N[rules: [pl2: <$s> [Pl]]];", None),
        ("H = N[rules: [pl: none, plu: <$s> [Pl]]];", None),
        ("H = N[rules: [pl: <$s+'e'>]];", "side by side: <$s 'e'>"),
        ("H = N[rules: [pl: <$s 'e'+ 's'>]];", None),
        ("H = N[rules: []]; W = <N | N[H]>;", "N & H"),
    ],
)
def test_slips(text, said):
    found = [line for line in diagnostics(NOUN + text, "o || N") if "makes no word" not in line]
    assert [said in line for line in found] == [True] if said else not found
