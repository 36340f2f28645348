"""Negated values, the glosses of affixes, incorporation, stacked derivation, and their warnings."""

import pytest

from support.tables import analyses, diagnostics, morphology_of, words

STEM = "Stem = <$s> [lemma: <$s>];\n"
CASES = """
    feature case: Nom | Obl(Acc | Dat) | Voc;
    Case = [rules: [n: <'n'> [Nom], a: <'a'> [Acc], d: <'d'> [Dat], v: <'v'> [Voc]]];
"""
VERBS = """
    feature pos: N | V;
    feature valency: Tr | Intr;
    feature voice: Caus | Recp;
    feature pers: 1 | 3;
    hide valency;
    Noun = <$s> [N, lemma: <$s>];
    Root = <$s> [V, lemma: <$s>];
    Subject = [rules: [one: <'ni'> [1], three: <> [3]]];
    Cause = <'ish'> [Caus, Tr];
    Mutual = <'an'> [Recp, Intr];
    start Word;
"""
ROOTS = "naca || N\nama || N\ncua || V-Tr\ncoch || V-Intr"


@pytest.mark.parametrize(
    ("wanted", "letters"),
    [
        ("case: ~Nom", "adv"),
        ("~Acc", "dnv"),
        ("case: ~Obl", "nv"),
        ("case: ~(Nom | Dat)", "av"),
        ("case: ~(Obl | Dat)", "nv"),
    ],
)
def test_a_negated_value_is_any_other_of_its_feature(wanted, letters):
    assert sorted(word[0] for word in words(f"{CASES} Word = <Case[{wanted}]>;")) == list(letters)


def test_a_rule_gives_each_value_that_it_does_not_exclude():
    assert words("feature num: Sg | Du | Pl; Word = <'a'> [~Du];") == {"a +Sg", "a +Pl"}


def test_the_glosses_of_affixes_clash_with_no_other():
    grammar = """
        Verb = [paradigm: [lemma: <$s>], rules: [cause: <$s 'tia'> [gloss: 'cause']]];
        Hither = <'wal'> [gloss: 'hither'];
        Again = <'ok'> [gloss: 'again'];
        Word = <Again Hither Verb>;"""
    assert words(grammar, "kochi || V::gloss-sleep") == {"okwalkochitia kochi+V"}


def test_a_grammar_that_reads_glosses_still_finds_those_of_affixes():
    grammar = f"""{STEM} show gloss;
        Way = [rules: [here: <'wal'> [gloss: 'hither'], there: <'on'> [gloss: 'thither']]];
        Word = <Way[gloss: 'hither'] Stem>;"""
    found = words(grammar, "kochi || V::gloss-sleep\nya || V")
    assert found == {"walkochi kochi+V+gloss=sleep", "walya ya+V+gloss=hither"}


def test_a_rule_with_no_letters_of_its_own_still_selects_by_gloss():
    grammar = "Word = <$s> [lemma: <$s>, gloss: 'dog'];"
    assert words(grammar, "a || N::gloss-dog\nb || N::gloss-cat") == {"a a+N"}


def test_a_prefix_belongs_to_the_verb_that_incorporates_a_noun():
    found = words(VERBS + "Word = <Subject[1] {Noun}? Root[Tr]>;", ROOTS)
    assert found == {"nicua cua+V+1", "ninacacua naca+N#cua+V+1", "niamacua ama+N#cua+V+1"}


def test_an_incorporated_noun_may_be_one_of_some_affixes():
    grammar = VERBS + "Object = [rules: [it: <'c'> [Tr], noun: <{Noun}+> [Tr]]];"
    morphology = morphology_of(grammar + "Word = <Subject Object Root>;", ROOTS)
    assert analyses(morphology, "niamanacacua") == {"ama+N#naca+N#cua+V+1"}
    assert not analyses(morphology, "niamacoch")


def test_derivations_stack_in_any_order_that_their_bases_allow():
    grammar = VERBS + "Stem = <Root (^ Cause | ^[Tr] Mutual)*>; Word = <Subject Stem>;"
    morphology = morphology_of(grammar, ROOTS)
    assert analyses(morphology, "nicochishanish") == {"coch+V+Caus+Recp+Caus+1"}
    assert not analyses(morphology, "nicochan")
    assert not analyses(morphology, "nicuaanan")
    assert [r.word for r in morphology.generate("cua+V+Recp+Caus+3")] == ["cuaanish"]
    assert morphology.analyze("nicuaan")[0].features == {"voice": "Recp", "pers": "1"}


@pytest.mark.parametrize(
    ("grammar", "dictionary", "said"),
    [
        ("W = <'a'> [case: ~Gen];", None, "declare the values of case"),
        ("feature case: Gen; W = <'a'> [case: ~Gen];", None, "case has no other value"),
        (CASES + "W = <Case[~Dut]>;", None, "did you mean 'Dat'"),
        (VERBS + "Word = <Root {Noun}>;", ROOTS, "goes before the stem"),
        (VERBS + "In = <{Noun}>; Word = <Root In>;", ROOTS, "goes before the stem"),
        (VERBS + "Word = <{Subject} Root>;", ROOTS, "Subject has no stem to incorporate"),
        (VERBS + "More = <^ Cause>; Word = <Root More>;", ROOTS, "'^' must follow a stem"),
        (VERBS + "Word = <Root>; clitic Caus;", ROOTS, "did you mean 'Cause'"),
        (VERBS + "Word = <Root[Intr] Cause?>;", ROOTS, "warning: Cause is in no word"),
        (CASES + STEM + "W = <Stem Case?> [~Voc];", "a || Nom\nb || Obl", "Case.v is in no word"),
        (
            "W = <$a 'e' $b> [lemma: <$a 'o' $b>];",
            "koko || N",
            "warning: this pattern cuts 'koko' in two ways, so W gives both keko and koke",
        ),
    ],
)
def test_a_mistake_is_named(grammar, dictionary, said):
    assert said in "\n".join(diagnostics(grammar, dictionary))


@pytest.mark.parametrize(
    "grammar",
    [
        "W = <$a 'o' $b 's'> [lemma: <$a 'o' $b>];",
        "W = <$a '-' $b> [lemma: <$a $b>];",
        "W = <$a> [lemma: <$a 'o' $b>, rest: $b];",
    ],
)
def test_two_cuts_that_are_harmless_or_meant_get_no_warning(grammar):
    assert diagnostics(grammar, "koko || N") == []
