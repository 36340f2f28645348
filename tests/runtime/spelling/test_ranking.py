import json
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.compiler import compile_grammar
from morphc.runtime import FormatError, Morphology
from morphc.runtime.morphology import file_of
from morphc.runtime.spelling import error_model as costs
from morphc.runtime.spelling import ranking
from morphc.runtime.spelling.error_model import EDITS, Edit, ErrorModel
from morphc.runtime.spelling.speller import Speller
from morphc.runtime.store.format import with_sections
from morphc.runtime.symbols import ANALYSIS_ONLY, RESERVED_NAMES, weight_name
from support.cli import write_files
from support.lookup import FLAGS, acyclic_arcs, morphology_of, relation
from support.words import from_text, from_triples

WEIGHTS = [(weight_name(weight),) * 2 for weight in (0.5, 2.0, 7.0)]
LETTERS = [("", letter) for letter in ("a", "b", "c", "ab")]
NETWORKS = acyclic_arcs(2 * LETTERS + WEIGHTS + [(flag, flag) for flag in FLAGS[::2]])
SHORT = st.text("abc", max_size=2)
ROWS = st.builds(
    Edit,
    st.sampled_from(["", "a", "\n"]),
    SHORT,
    SHORT,
    st.sampled_from(["", "b", "\n"]),
    st.integers(1, 6000),
).filter(lambda edit: edit.wrong != edit.right)


def best(morphology, typo, count=1):
    return [found.word for found in morphology.suggest(typo, best=count)]


def edit_cost(typed, word, rows):
    """By trying every way to cut the two into edits."""

    @cache
    def rest(at, meant):
        if at == len(typed) and not meant:
            return 0
        one, two = typed[at : at + 1], typed[at : at + 2]
        ways = [("", meant[:1], costs.MISSING_LETTER)] if meant else []
        ways += [("", typed[at - 1], costs.DOUBLING)] if at else []
        if one:
            ways += [(one, "", costs.EXTRA_LETTER), (one, meant[:1] or "?", costs.WRONG_LETTER)]
            ways += [(one, "", costs.DOUBLING)] if at and typed[at - 1] == one else []
            ways += [(two, two[::-1], costs.SWAP)] if len(set(two)) == 2 else []
        first = 0 if at else costs.FIRST_LETTER
        ways = [(wrong, right, cost + first) for wrong, right, cost in ways]
        ways += [(one, one, 0)] if one else []
        for before, wrong, right, after, cost in rows:
            if f"\n{typed[:at]}".endswith(before) and f"{typed[at:]}\n".startswith(wrong + after):
                ways.append((wrong, right, cost + (0 if before else first)))
        return min(
            cost + rest(at + len(wrong), meant[len(right) :])
            for wrong, right, cost in ways
            if meant.startswith(right)
        )

    return rest(0, word)


@settings(max_examples=150)
@given(NETWORKS, st.lists(ROWS, max_size=4), st.text("abcd", min_size=1, max_size=4))
def test_words_come_by_the_cost_that_measuring_each_gives(network, rows, typo):
    weights = {word: weight for (_, word), weight in relation(*network).items()}
    stored = with_sections(file_of(morphology_of(*network)), {EDITS: bytes(ErrorModel(rows))})
    speller = Speller(file_of(Morphology(stored)))
    expected = sorted(
        (edit_cost(typo, word, rows) + round(weight * ranking.WEIGHT_SCALE), word)
        for word, weight in weights.items()
    )[:3]
    found = []
    for cost, text in speller._ranker.ranked(typo, 1000):
        found += [] if "\n" in text else [(cost, text)]
        if len(found) == len(expected):
            break
    assert found == expected


@pytest.mark.parametrize(
    ("typo", "word", "rival"),
    [
        ("cafe", "café", "cafes"),
        ("leter", "letter", "later"),
        ("tennt", "tent", "tenant"),
        ("fomr", "form", "fome"),
        ("sin", "siŋ", "sim"),
    ],
)
def test_marks_doublings_and_swaps_are_likelier_than_other_edits(typo, word, rival):
    assert best(from_triples(f"{word}|{word}|N", f"{rival}|{rival}|N"), typo, 2) == [word, rival]


def test_a_right_word_is_first_however_rare(tmp_path):
    (counts,) = write_files(tmp_path, {"counts.tsv": "cafe\t1\ncafé\t1000000000\n"})
    morphology = from_triples("cafe|a|N", "café|b|N", frequencies=counts)
    assert best(morphology, "Cafe", 2) == ["Cafe", "Café"]


def test_a_word_is_found_however_many_edits_away():
    assert from_triples("cat|cat|N").suggest("ಕನ್ನಡ", best=1)[0].word == "cat"
    assert best(from_triples("cat|cat|N", "dog|dog|N"), "x" * 200)


def test_words_that_were_run_together_or_split():
    morphology = from_triples("the|the|D", "garden|garden|N")
    assert best(morphology, "Thegarden") == ["The garden"]
    assert best(morphology, "gar den") == ["garden"]
    assert best(morphology, "teh gardn") == ["the garden"]


@pytest.mark.parametrize(
    ("language", "word", "typo", "shown"),
    [
        ("tr", "iyilik", "İyilk", "İyilik"),
        ("tr", "ışık", "IŞK", "IŞIK"),
        ("tr-TR", "iyilik", "İYLİK", "İYİLİK"),
        ("en", "island", "Islnd", "Island"),
        ("nl", "ijsberg", "Ijsbrg", "IJsberg"),
        ("de", "Straße", "STRASE", "STRASSE"),
    ],
)
def test_the_case_is_that_of_the_typo_by_the_rules_of_the_language(language, word, typo, shown):
    morphology = from_triples(f"{word}|{word}|N", language=language)
    assert best(morphology, typo) == [shown]
    assert Speller(file_of(morphology)).accepts(shown)


def test_in_turkish_a_dotless_capital_is_another_letter():
    assert not Speller(file_of(from_triples("iyi|iyi|A", language="tr"))).accepts("Iyi")


def test_what_is_only_analysed_is_accepted_but_not_suggested():
    arcs = [(0, "a", "a", 1), (1, "+N", "b", 3), (1, ANALYSIS_ONLY, "", 2), (2, "+N", "c", 3)]
    morphology = morphology_of(arcs, {3})
    assert Speller(file_of(morphology)).accepts("ac")
    assert best(morphology, "acc") == ["ab"]


def test_any_letter_is_the_one_that_was_typed():
    identity = RESERVED_NAMES[2]
    morphology = morphology_of([(0, identity, identity, 1), (1, "s", "s", 2)], {2})
    assert best(morphology, "ж") == ["жs"]


def test_letters_that_sound_rules_exchange(tmp_path):
    files = {
        "g.lexc": "Multichar_Symbols {A}\nLEXICON Root\ne:gel{A}r # ;\na:bal{A}r # ;\ngelab # ;\n",
        "r.xfst": 'regex "{A}" -> e || e ?* _ .o. "{A}" -> a ;\n',
    }
    paths = write_files(tmp_path, files)
    assert best(compile_grammar(paths, language="tr"), "gelar", 3)[0] == "geler"
    assert compile_grammar(paths).info()["version"] == 1


def test_with_no_rules_the_letters_that_face_each_other_stand_in():
    assert best(from_triples("wives|wifes|N", "wides|wides|N"), "wifes") == ["wives"]


MISSPELT = """Multichar_Symbols +N +Sg +Pl +Sem +Err/Orth +Use/NG
LEXICON Root
yacht+N+Sem:yacht Number ;
yacht+N+Use/NG+Err/Orth:jot Number ;
jog+N:jog Number ;
LEXICON Number
+Sg:0 # ;
+Pl:s # ;
"""


def test_a_known_misspelling_gets_the_same_form_of_its_lemma():
    morphology = from_text("g.lexc", MISSPELT, without="Err/*")
    file = file_of(morphology)
    for each in (morphology, Morphology(with_sections(file, {EDITS: b""}))):
        assert best(each, "Jots") == ["Yachts"]
        assert best(each, "jot") == ["yacht"]


@pytest.mark.parametrize(
    "fields",
    [
        [],
        {"edits": [["", "a"]], "exchanges": [], "surcharge": 0},
        {"edits": [["", "a", "b", "", -1]], "exchanges": [], "surcharge": 0},
        {"edits": [["", 1, "b", "", 1]], "exchanges": [], "surcharge": 0},
        {"edits": [], "exchanges": [[["a"]]], "surcharge": 0},
        {"edits": [], "exchanges": [], "surcharge": 10**30},
    ],
)
def test_a_forged_model_is_refused(fields):
    stored = with_sections(file_of(from_triples("a|a|N")), {EDITS: json.dumps(fields).encode()})
    with pytest.raises(FormatError):
        Morphology(stored).suggest("b", best=1)
