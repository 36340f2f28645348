"""Sound rules, and their place among the rule files."""

import pytest

from support.tables import analyses, diagnostics, morphology_of, words

CLASSES = """
    Vowel = <'a' | 'e' | 'i' | 'o' | 'u'>;
    Stop = <'p' | 't' | 'k'>;
    Voiced = {'p': 'b', 't': 'd'};
    start Word;
"""


def forms(*arguments, **named):
    return {word.split()[0] for word in words(*arguments, **named)}


def through(rule, stem, suffix=""):
    grammar = f"{CLASSES} Word = <$s '{suffix}'> [lemma: <$s>]; Rule = {rule}; phonology Rule;"
    return forms(grammar, f"{stem} || N")


@pytest.mark.parametrize(
    ("rule", "before", "after"),
    [
        ("'i' -> 'u' / 'u' ~Vowel* _", "kutiti", "kututu"),
        ("'i' -> 'u' / _ ~Vowel* 'u'", "kititu", "kitutu"),
        ("'i' -> 'u' / _ ~Vowel* 'u', right-to-left", "kititu", "kututu"),
        ("'a' -> 'b', 'b' -> 'a'", "abba", "baab"),
        ("'t' -> 'd', 'tt' -> 't'", "attata", "atada"),
        ("'aa' -> 'b'", "aaa", "ba"),
        ("'aa' -> 'b', right-to-left", "aaa", "ab"),
        ("'' -> 'e' / # _ 's' Stop", "stop", "estop"),
        ("'e' -> '' / _ #", "ette", "ett"),
        ("'t' -> 'd' / # _ / _ #", "tatat", "datad"),
        ("'t' -> 'd', optional", "tat", "tat tad dat dad"),
        ("'t' -> ('d' | 'r')", "at", "ad ar"),
        ("'p' | 't' → 'h'", "pat", "hah"),
        ("Stop -> Voiced(Stop) / Vowel _ Vowel", "tapaka", "tabaka"),
        ("Stop -> Voiced", "tapak", "dabak"),
        ("Vowel -> Vowel Vowel / _ #", "tapo", "tapoo"),
        ("Stop Stop -> Stop", "attapta", "atapta"),
        ("Stop Vowel -> Vowel Stop / # _", "pat", "apt"),
    ],
)
def test_a_rule_changes_a_word(rule, before, after):
    assert through(rule, before) == set(after.split())


@pytest.mark.parametrize(
    ("rule", "after"),
    [
        ("'t' -> 's' / _ 'i'", "sisi"),
        ("'t' -> 's' / _ + 'i'", "tisi"),
        ("'' -> 'j' / Stop + _ Vowel", "titji"),
        ("'i' -> 'e' / 'i' 't' + _", "tite"),
        ("'ti' -> 'ch' / + _ / _ #", "tich"),
    ],
)
def test_a_boundary_is_seen_only_where_it_is_named(rule, after):
    assert through(rule, "tit", "i") == {after}


def test_a_boundary_stands_between_morphs_and_not_inside_one():
    grammar = f"""{CLASSES}
        Stem = <$s> [lemma: <$s>];
        Plural = <'l' ('a' | 'e') Vowel 'r'> [Pl];
        Empty = <> [Nom];
        Too = <'mi'>;
        Number = [base: Stem[form: <$w>], rules: [one: <'n' $w>]];
        Word = <Number Empty Plural Too>;
        Show = '' -> '-' / + _;
        phonology Show;"""
    assert "n-ev-leir-mi" in forms(grammar, "ev || N")


@pytest.mark.parametrize("first", ["Prothesis", "'prothesis.xfst'"])
def test_letters_inserted_at_an_edge_make_no_morph(first):
    grammar = f"""
        Word = <$s 'a'> [lemma: <$s>];
        Prothesis = '' -> 'e' / # _;
        Show = '' -> '-' / + _;
        phonology {first}, Show;"""
    assert forms(grammar, "st || N", prothesis_xfst="regex [..] -> e || .#. _ ;") == {"est-a"}


def test_rules_apply_in_turn_with_rule_files_which_see_through_boundaries():
    grammar = """
        Word = <$s 'a'> [lemma: <$s>];
        First = 'a' -> 'b' / + _;
        Last = 'ch' -> 'd' / + _;
        phonology First, 'middle.xfst';
        phonology Last;"""
    assert forms(grammar, "a || N", middle_xfst="regex b -> ch || a _ ;") == {"ad"}


def test_rules_see_the_letters_of_a_lexicon_and_leave_its_symbols_whole():
    grammar = """Rule = '{A}' -> 'a' / 'o' .* _; phonology Rule, 'rest.xfst';
        Multichar_Symbols {A} +Pl
        LEXICON Root
        kol Plural ;
        el Plural ;
        LEXICON Plural
        +Pl:l{A}r # ;"""
    assert forms(grammar, rest_xfst="regex %{A%} -> e ;") == {"kollar", "eller"}


def test_rules_see_decomposed_letters():
    grammar = """letters decomposed;
        High = <'́'>;
        Word = <$s 'ba'> [lemma: <$s>];
        Spread = '' -> '́' / High + 'b' 'a' _;
        phonology Spread;"""
    assert forms(grammar, "lé || V\nle || V") == {"lébá", "leba"}


def test_a_dictionary_needs_no_tables_to_have_sound_rules():
    grammar = "Stop = <'t'>; Rule = Stop -> 'd' / _ #; phonology Rule;"
    assert analyses(morphology_of(grammar, "tat || N"), "tad") == {"tat+N"}


def test_the_new_keywords_are_still_names():
    assert forms("optional = <'a'>; clitic = <optional 'b'>; phonology = <clitic>;") == {"ab"}


@pytest.mark.parametrize(
    ("rest", "said"),
    [
        ("R = 'x' -> 'y'; phonology R;", "warning: R changes no word"),
        ("R = 'a' -> 'a'; phonology R;", "warning: R changes no word"),
        ("R = 'a' -> 'b';", "warning: R is never applied"),
        ("Rule = 'a' -> 'b'; phonology Rul;", "did you mean 'Rule'"),
        ("phonology Vowel;", "'Vowel' is not a sound rule"),
        ("phonology rules.xfst;", "a file's name goes in quotes"),
        ("R = 'a' -> 'b'; W = <R>;", "'R' is a sound rule, which has no words"),
        ("R = 'a' -> 'b', optinal; phonology R;", "did you mean 'optional'"),
        ("R = <'a' -> 'b'>;", "stands without '<' and '>'"),
        ("R = 'a' -> 0; phonology R;", "write the empty string"),
        ("R = 'a' -> 'b' / _ Word[Pl];", "cannot test features"),
        ("R = <'a'> / _ 'b';", "goes inside its form"),
        ("R = Stop->'b'; phonology R;", "put a space before '->'"),
        ("R = 'a' -> 'b' / _ 'c', _ 'd';", "begin the next with another '/'"),
        ("R = 'a' -> 'b' / 'c' | 'd' _;", "alternatives go in parentheses"),
        ("R = 'a' # -> 'b'; phonology R;", "belongs after the '/'"),
        ("R = Stop -> Vowel; phonology R;", "Vowel is not before the arrow"),
        ("R = . -> . .; phonology R;", "has endless forms"),
        ("R = 'a'? -> 'b'; phonology R;", "may be no letters at all"),
        ("R = '' -> 'b', 'a' -> 'c'; phonology R;", "cannot make other changes too"),
        ("R = 'a' -> 'b' / Voiced(Stop) _; phonology R;", "can only follow an arrow"),
    ],
)
def test_a_mistake_is_named(rest, said):
    assert said in "\n".join(diagnostics(f"{CLASSES} Word = <'ta'>; {rest}"))
