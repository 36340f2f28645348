"""Allomorphs and their environments: in expressions, in tables and in dictionaries."""

import pytest

from support.tables import analyses, compiled, diagnostics, morphology_of, words

VOWEL = "Vowel = <'a' | 'e' | 'i' | 'o' | 'u'>;\n"
STEM = "Stem = <$s> [lemma: <$s>];\n"
NOUN = "Noun = [paradigm: [N, lemma: <$s>], rules: [sg: <$s> [Sg], pl: <$s 'es'> [Pl]]];\n"


def forms(*arguments, **named):
    return {word.split()[0] for word in words(*arguments, **named)}


def test_the_first_alternative_that_fits_is_taken():
    grammar = STEM + "Word = <('m' / _ 'b' | 'x' / _ . | 'n') Stem>;"
    assert forms(grammar, "ba || N\nta || N") == {"mba", "xta"}


def test_alternatives_for_elsewhere_vary_freely_wherever_they_are_written():
    grammar = STEM + "Word = <('n' | 'm' / _ 'b' | 'ni') Stem>;"
    assert forms(grammar, "ba || N\nta || N") == {"mba", "nta", "nita"}


def test_neighbours_may_name_each_other():
    grammar = """
        First = <'a' / _ Second | 'b'>;
        Second = <'x' / First _ | 'y'>;
        Word = <First Second>;"""
    assert forms(grammar) == {"ax"}


def test_an_environment_looks_past_an_empty_allomorph_and_into_the_next_member():
    grammar = VOWEL + STEM + "Word = <Stem ('' / Vowel _ | 'o') ('n' / _ Vowel | '') # Stem>;"
    assert forms(grammar, "ta || N\nak || N") == {"tata", "tanak", "akota", "akonak"}


def test_an_environment_sees_the_word_before_any_sound_rule():
    grammar = STEM + "Word = <Stem ('s' / 't' _ | 'z')>; Voicing = 't' -> 'd'; phonology Voicing;"
    assert forms(grammar, "kat || N") == {"kads"}


def test_an_environment_sees_the_lexicons_round_its_definition():
    grammar = """Middle = <'m' / 'p' _ 'q' | 'n'>;
        Inner = <Middle Ends>;
        LEXICON Root
        p Inner ;
        r Inner ;
        LEXICON Ends
        q # ;
        s # ;"""
    assert forms(grammar) == {"pmq", "pns", "rnq", "rns"}


def test_a_loop_takes_the_right_allomorph_each_time():
    grammar = VOWEL + STEM + "Word = <Stem ('t' / Vowel _ | 'a')*>;"
    morphology = morphology_of(grammar, "ka || N")
    assert analyses(morphology, "katata")
    assert not analyses(morphology, "katta")


def test_a_composed_table_builds_on_allomorphs():
    grammar = (
        VOWEL
        + STEM
        + """Past = <Stem ('d' / _ Vowel | 't')>;
        Word = [base: Past[form: <$w>], rules: [one: <$w> [A], more: <$w 'e'> [B]]];"""
    )
    assert forms(grammar, "sal || V") == {"salt", "salde"}


def test_an_allomorph_may_hold_one_with_the_same_environment():
    grammar = STEM + "In = <'i' / _ 'b' | 'j'>; Word = <(In 'o' / _ 'b' | In 'b') Stem>;"
    assert forms(grammar, "ba || N\nta || N") == {"joba", "ibta"}


def test_a_listed_form_replaces_the_allomorphs_too():
    grammar = "Noun = [paradigm: [lemma: <$s>], rules: [pl: <$s ('es' / 'x' _ | 's')> [Pl]]];"
    assert forms(grammar, "ox || N\n = oxen [Pl]\nfox || N") == {"oxen", "foxes"}


def test_decomposed_letters_are_seen_before_they_are_joined():
    grammar = """letters decomposed;
        Vowel = <'ᅡ' | 'ᅥ'>;
        Formal = <$s ('ᆸ니다' / Vowel _ | '습니다')> [lemma: <$s '다'>];"""
    assert forms(grammar, "가다 || V\n먹다 || V") == {"갑니다", "먹습니다"}


def test_a_definition_called_underscore_keeps_its_meaning():
    assert forms("_ = <'x'>; - = <'y'>; Word = <'a' _ 'b' ->;") == {"axby"}


def test_no_marker_reaches_the_compiled_file(tmp_path):
    morphology_of("Word = <'ab'>;").save(tmp_path / "plain.fst")
    morphology_of("Word = <'a' ('b' / 'a' + _ | 'b')>;").save(tmp_path / "marked.fst")
    assert (tmp_path / "marked.fst").read_bytes() == (tmp_path / "plain.fst").read_bytes()


@pytest.mark.parametrize("others", ["", "a || N\nb || N\nc || N\n"])
def test_a_stem_takes_its_allomorph_and_keeps_its_lemma(others):
    found = words(NOUN, f"{others}leaf || N\n  ~ leav / _ 'es'  ! a comment\nd || N")
    assert {word for word in found if "lea" in word} == {"leaf leaf+N+Sg", "leaves leaf+N+Pl"}


def test_a_pattern_cuts_the_allomorph_and_an_heir_knows_the_lemma():
    grammar = """
        Verb = [paradigm: [lemma: <$s 'er'>], rules: [sg: <$s 'e'> [Sg], pl: <$s 'ons'> [Pl]]];
        Odd = Verb[paradigm: [lemma: 'mener'], rules: [sg: <$s 'es'>]];"""
    dictionary = "lever || V\n ~ lèver / _ 'e'\nmener || V\n ~ mèner / _ 'e'"
    assert forms(grammar, dictionary) == {"lève", "levons", "mènes", "menons"}


def test_a_lemma_that_is_listed_stands_only_in_its_environment():
    assert forms(NOUN, "ox || N\n ~ ox / _ # | 'o x' | oks") == {"ox", "o", "okses"}


def test_a_class_that_only_the_dictionary_names_is_no_word():
    assert forms(VOWEL + NOUN, "leaf || N\n ~ leav / _ Vowel") == {"leaf", "leaves"}


def test_a_spreadsheet_has_a_column_of_allomorphs():
    sheet = "lemma,tags,~ allomorphs,[Sg]\nleaf,N,leav / _ 'e' | lef / _ 'x',+leafe\nfox,N,,\n"
    found = forms("dictionary 'w.csv';" + NOUN, w_csv=sheet)
    assert found == {"leaf", "leafe", "leaves", "fox", "foxes"}


@pytest.mark.parametrize(
    ("grammar", "dictionary", "said"),
    [
        ("W = <'a' / 'b' | 'c'>;", None, "alternatives go in parentheses"),
        ("W = <'a' / V_V>;", None, "needs a '_', with spaces round it"),
        ("W = <'a' / _ 'b' _>;", None, "has one '_'"),
        ("W = <$s ('a' / $s _)> [lemma: <$s>];", None, "cannot hold a variable"),
        ("Vowel = <'a'>; W = <'a' / _ Vowle>;", None, "did you mean 'Vowel'"),
        ("W = <'a' / _ # 'b'>;", None, "nothing can follow it"),
        ("W = <'a' / _ ~#>;", None, "cannot exclude '#'"),
        ("W = <$s> [lemma: <$s ('a' / _ #)>];", None, "cannot be in a pattern"),
        ("W = <'a' ('b' / _ 'q')?>;", None, "warning: 'b' is in no word"),
        (NOUN, "~ a / _ #", "g.dict:1: error: an allomorph belongs to the entry above"),
        (NOUN, "a || N\n~ b / _ Nope", "g.dict:2: error: 'Nope' is not defined"),
        (NOUN, "a || N\n~ / _ #", "g.dict:2: error: unexpected '/'"),
        ("W = <$s> [lemma: <$s 'r'>];", "ar || V\n~ e / _ #", "g.dict:2: warning: no table takes"),
        (
            "T = [paradigm: [lemma: <$s>], rules: [a: <$s ('x' / _ # | 'y')>, b: <@a $s>]];",
            "k || N",
            "T.b borrows a form that has allomorphs",
        ),
    ],
)
def test_a_mistake_is_named(grammar, dictionary, said):
    assert said in "\n".join(diagnostics(grammar, dictionary))


def test_a_sound_grammar_gets_no_warning():
    grammar = VOWEL + STEM + "Word = <Stem ('t' / Vowel _ | 'q' / 'q' _ | 'at')>;"
    assert compiled(grammar, "ka || N\n ~ ko / _ 't'")[1] == []
