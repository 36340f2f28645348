import itertools
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphc.runtime import Coverage
from morphc.runtime.lookup.prefixes import Prefixes
from morphc.runtime.morphology import file_of
from support.lookup import morphology_of, relation
from support.words import NETWORKS, from_triples

ENGLISH = from_triples(
    *[f"{word}|{word}|X" for word in ("new", "New York", "New York Times", "in spite of", "in")],
    *[f"{word}|{word}|X" for word in ("e-mail", "don't", "l'", "eau", "'s", "etc.", "US", "us")],
    *[f"{word}|{word}|X" for word in ("ışık", "istanbul", "Paris", "été")],
    "cats|cat|N;Pl",
    "sleep|sleep|N",
    "sleep|sleep|V",
    "went|go|V",
    "ladies|lady|N;Pl",
    "gemacht|machen|V",
    "footballs|foot#ball|N;#;N;Pl",
    "!|exclamation|Sym",
)
TEXTS = st.text("ine\u0301 \n'-.,19_中\u200d", max_size=30) | st.text(max_size=30)


def cut(text):
    return [token.text for token in ENGLISH.tag(text)]


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("cats, (sleep)...", "cats|,|(|sleep|)|.|.|."),
        ("ಕನ್ನಡ हिन्दी। می\u200cخواهم", "ಕನ್ನಡ|हिन्दी|।|می\u200cخواهم"),
        ("e\u0301te\u0301", "été"),
        ("3.14 1,000. a_b", "3.14|1,000|.|a_b"),
        ("中文 カタカナ", "中|文|カタカナ"),
        ("New York Times in New\nYork", "New York Times|in|New York"),
        ("New York Time", "New York|Time"),
        ("in spite cats", "in|spite|cats"),
        ("New\n\nYork", "New|York"),
        ("e-mail e\u2011mail e-cats", "e-mail|e\u2011mail|e|-|cats"),
        ("don't don’t l'eau cats's o'clock 'cats'", "don't|don’t|l'|eau|cats|'s|o'clock|'|cats|'"),
        ("etc., etc", "etc.|,|etc"),
    ],
)
def test_tokens(text, tokens):
    assert cut(text) == tokens.split("|")


@pytest.mark.parametrize(
    ("text", "lemma"),
    [
        ("Cats", "cat"),
        ("CATS", "cat"),
        ("Us", "us"),
        ("PARIS", "Paris"),
        ("NEW YORK", "New York"),
        ("In Spite Of", "in spite of"),
        ("ÉTÉ", "été"),
        ("IŞIK", "ışık"),
        ("İstanbul", "istanbul"),
        ("paris", None),
    ],
)
def test_capitals_fall_back_to_lower_case(text, lemma):
    (token,) = ENGLISH.tag(text)
    assert token.text == text
    assert [result.lemma for result in token.results] == ([lemma] if lemma else [])


def test_lemmas_and_stems():
    tokens = list(ENGLISH.tag("Cats ladies went gemacht footballs zzz, !"))
    assert (
        " ".join(token.lemma for token in tokens)
        == "cat lady go machen foot#ball zzz , exclamation"
    )
    assert " ".join(token.stem for token in tokens) == "cat lad went mach football zzz , !"
    assert [token.kind for token in tokens] == ["word"] * 6 + ["punctuation"] * 2


@given(TEXTS, st.lists(st.integers(0, 30)))
def test_text_may_arrive_in_any_pieces(text, cuts):
    bounds = [0, *sorted(cuts), len(text) + 30]
    assert cut(text[begin:end] for begin, end in itertools.pairwise(bounds)) == cut(text)


@given(TEXTS)
def test_nothing_but_space_is_lost(text):
    def visible(letters):
        return [
            letter
            for letter in unicodedata.normalize("NFD", letters)
            if unicodedata.category(letter) not in ("Zs", "Zl", "Zp", "Cc", "Cf")
        ]

    assert sorted(visible("".join(cut(text)))) == sorted(visible(text))


@pytest.mark.filterwarnings("ignore:.*longer than")
@pytest.mark.parametrize(
    "piece", ["cats ", "in ", "cats,", "a" * 9000, "a'", "\u0301" * 9000], ids=len
)
def test_endless_text_is_answered_as_it_comes(piece):
    assert len(list(itertools.islice(ENGLISH.tag(itertools.repeat(piece)), 2))) == 2


@given(NETWORKS)
def test_the_beginnings_of_words_are_known(network):
    prefixes = Prefixes(file_of(morphology_of(*network)))
    words = [word for _, word in relation(*network, sides=[])]
    for text in map("".join, itertools.product("abc", ["", *"ab"], ["", *"ab"], ["", "a"])):
        assert prefixes.has(text) == any(word.startswith(text) for word in words)


def test_coverage():
    found = ENGLISH.coverage(["Cats sleep, cats sle", "ep! zzz yyy zzz xxx in New York."])
    assert found == Coverage(
        tokens=10,
        known_tokens=6,
        types=8,
        known_types=5,
        ambiguity=8 / 6,
        unknown=[("zzz", 2), ("xxx", 1), ("yyy", 1)],
    )
    assert ENGLISH.coverage(" ... ") == Coverage(0, 0, 0, 0, 0, [])
