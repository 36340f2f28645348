"""Referrals, maps, classes and quoted values, where the reference grammars do not reach."""

import pytest

from support.tables import analyses, diagnostics, morphology_of, words

STEMS = "S = <$s> [lemma: <$s>];"


def test_affixes_refer_to_each_other():
    grammar = """End = [rules: [a: <'a' | 'o'> [A], b: <@a 'm'> [B], c: <@b @a> [C]]];
        W = <S End>;"""
    found = {word.split()[0] for word in words(STEMS + grammar, "r || N") if word.endswith("C")}
    assert found == {"rama", "ramo", "roma", "romo"}


def test_a_referral_to_an_expression_leaves_its_affix_s_values_behind():
    grammar = "feature pos: V; feature kind: Past | Part;"
    grammar += "Ed = <'ed'> [Past]; W = [rules: [past: <S Ed>, part: <@past> [Part]]];"
    assert words(STEMS + grammar, "walk || V\nbuy || V\n = bought [Past]") == {
        *["walked walk+V+Past", "walked walk+V+Part", "bought buy+V+Past", "bought buy+V+Part"]
    }


def test_a_parent_may_refer_to_a_rule_that_only_heirs_have():
    grammar = """T = [paradigm: [lemma: <$s>], rules: [dat: <@pl 'n'> [Dat]]];
        E = T[paradigm: [E], rules: [pl: <$s 'e'> [Pl]]];"""
    assert words(grammar, "a || E\nb || N") == {"ae a+E+Pl", "aen a+E+Dat"}


def test_referrals_and_maps_take_an_infinite_base():
    grammar = """B = <S 'au'*>; M = {'a': 'e', 'au': 'o'};
        T = [base: B[form: <$w>], rules: [one: <$w 'a'> [One], two: <M(@one) 'n'> [Two]]];"""
    assert analyses(morphology_of(STEMS + grammar, "ta || N"), "teooen") == {"ta+N+Two"}


def test_vowel_harmony():
    grammar = """Low = {'a': 'a', 'ı': 'a', 'e': 'e', 'ö': 'e'};
        Pl = [base: S[form: <$x $v:Low $c:~Low*>], rules: [pl: <$x $v $c 'l' Low($v) 'r'> [Pl]]];"""
    assert words(STEMS + grammar, "kız || N\ngöz || N") == {"kızlar kız+N+Pl", "gözler göz+N+Pl"}


def test_a_map_may_be_in_a_later_file_and_a_name_before_a_group_is_no_map():
    grammar = "A = <'a'>; W = <M(N($s 'x'))? A('b')> [lemma: <$s>]; include 'm.morph';"
    found = words(grammar, "o || N", m_morph="M = {'ux': 'z'}; N = {'o': 'u'};")
    assert found == {"zab o+N", "ab o+N"}


def test_one_list_of_affixes_under_two_features():
    grammar = """C = [rules: [ki: <'ki'> [class: Seven], wa: <'wa'> [class: Two]]];
        W = <subj:C 'na' obj:C? S>;"""
    morphology = morphology_of(STEMS + grammar, "ona || V\nlala || [V, subj: [class: 'Two']]")
    assert analyses(morphology, "kinawaona") == {"ona+V+obj.class=Two+subj.class=Seven"}
    assert analyses(morphology, "wanalala")
    assert not analyses(morphology, "kinalala")


def test_quoted_values_in_rules_entries_and_listed_forms():
    grammar = """feature pos: V | 'V.PTCP'; feature n: '3+4' | '1-2'; feature x: Y;
        T = [paradigm: [lemma: <$s>], rules: [a: <$s 'a'> ['3+4', x: 'Y'], b: <$s> [n: '1-2']]];"""
    assert words(grammar, "p || V.PTCP-'3+4'\nq || V\n = r ['1-2']") == {
        *["pa p+V.PTCP+3+4", "qa q+V+3+4", "r q+V+1-2"]
    }


def test_the_new_keywords_are_still_names():
    grammar = """feature label: letters; letters = <'a'>;
        label = <letters 'b'> [label: letters, lemma: 'l']; start label;"""
    assert words(grammar) == {"ab l+letters"}


def test_decomposed_letters_reach_classes_and_rule_files_see_whole_ones():
    grammar = """letters decomposed; phonology 'r.xfst'; Flat = {'\u0301': ''};
        W = [paradigm: [lemma: <$s $v:'á'>], rules: [a: <$s Flat($v) '\u0300'>, b: <'é' $s>]];"""
    found = words(grammar, "bá || N", r_xfst="regex à -> u , é -> i;")
    assert found == {"bu bá+N", "ib bá+N"}


def test_a_pattern_that_names_the_bare_mark_still_sees_it():
    grammar = """A = <$s '\u0301'> [lemma: <$s>];
        B = [base: A[form: <$x '\u0301'>], rules: [r: <$x 'ó'>]];"""
    assert words(grammar, "go || N") == {"goó go+N"}


def table(rules):
    return f"T = [paradigm: [lemma: <$s>], rules: [nom: <$s>, {rules}]];"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (table("a: <@b>, b: <@c 'x'>, c: <@a>"), "circle: T.a → T.b → T.c → T.a"),
        (table("a: <@nom>") + "H = T[rules: [nom: <@a>]];", "circle: T.a → H.nom → T.a"),
        (table("") + "H = T[rules: [nom: <@nom 'x'>]];", "the parent's rule is @T.nom"),
        (table("a: <@nomm>"), "T has no rule 'nomm'; did you mean 'nom'?"),
        (table("a: <@U.nom>"), "U is not an ancestor of T"),
        (table("a: <nom>"), "for its form, write @nom"),
        (table("a: @nom"), "as in <@nom>"),
        (table("a: <$s 'x'*>, b: <@a @a>"), "@a cannot be repeated"),
        ("A = <@nom>;", "needs a table"),
        ("A = <$s> [lemma: <$s @nom>];", "cannot be in a pattern"),
        ("M = {'a': 'b', 'a': 'c'};", "this map already has 'a', at g.morph:1"),
        ("letters decomposed; M = {'é': 'b', '': 'c'};", "cannot be empty"),
        ("M = {'a' 'b'};", "a map is written as"),
        ("M = {'a': 'b'};" + table("a: <M $s>"), "as in M($v)"),
        ("M = {'a': 'b'};" + table("a: <M('a' | $s)>"), "a map takes only"),
        ("Map = {'a': 'b'};" + table("a: <Mapp($s)>"), "did you mean 'Map'?"),
        ("M = {'a': 'b'}; start M;", "'M' is a map"),
        (table("a: <$s ~'a'>"), "only in a pattern"),
        (STEMS + "A = <subj:S>;", "only affixes"),
        ("feature n: '3+4'; A = <'a'> [n: '3+5'];", "did you mean '3+4'?"),
        ("feature n: 'a;b';", "cannot be empty, hold a ';'"),
        ("letters composed;", "letters decomposed;"),
        ("label A: 'a', A: 'b';", "already has a label"),
        ("A = <'a'> [Nom.Sg.Masc];", "[Nom, Sg, Masc]"),
    ],
)
def test_one_error(text, said):
    [error] = [line for line in diagnostics(text, "a || []") if "error" in line]
    assert said in error


def test_referrals_that_double_a_form_again_and_again_are_refused():
    rules = ", ".join(f"r{n + 1}: <@r{n} @r{n}>" for n in range(60))
    assert "needs more than" in diagnostics(table(f"r0: <$s>, {rules}"), "a || N")[0]
