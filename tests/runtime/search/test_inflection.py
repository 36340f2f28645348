import pytest

from morphc.runtime import MorphcError
from support.words import from_text, from_triples, sample

NAMELESS = [
    "walk|walk|V;Inf",
    "walks|walk|V;Pres;P3;Sg",
    "walked|walk|V;Past",
    "walk|walk|N;Sg",
    "walks|walk|N;Pl",
    "walk's|walk|N;Sg;Gen",
    "walks'|walk|N;Pl;Gen",
    "sidewalk|side#walk|N;Sg;#;N;Sg",
    "sidewalks|side#walk|N;Sg;#;N;Pl",
    "sideswalk|side#walk|N;Pl;#;N;Sg",
]


def forms(morphology, word, features):
    return sorted({result.word for result in morphology.inflect(word, features)})


@pytest.mark.parametrize(
    ("word", "features", "expected"),
    [
        ("finirons", "num: Sing", "finirai"),
        ("finirons", {"num": "Sing", "pers": "Third"}, "finira"),
        ("finirons", "[tense: Impf]", "finissions"),
        ("finirons", ["Second"], "finirez"),
        ("finirons", "pers: First | Third", "finirons finiront"),
        ("finirons", "num: Plu", "finirons"),
        ("sommes", "Sing", "suis"),
        ("finirons", "mood: Inf", "finir"),
        ("finir", "Ind, Fut, Plu", "finirez finirons finiront"),
        ("suis", "tense: Fut", "serai"),
        ("finirons", "Inf, Fut", ""),
        ("zzz", "Plu", ""),
    ],
)
def test_named_features(word, features, expected):
    assert forms(sample("french"), word, features) == expected.split()


def test_every_form_leads_to_every_other_that_differs_in_one_feature():
    french = sample("french")
    paradigm = french.generate("aller[mood: Ind]")
    for one in paradigm[::3]:
        for other in paradigm:
            changed = dict(other.features.items() - one.features.items())
            if len(changed) == 1:
                assert other in french.inflect(one.word, changed)


@pytest.mark.parametrize(
    ("word", "tags", "expected"),
    [
        ("walk's", "Pl", "walks'"),
        ("walks'", "Sg", "walk's"),
        ("walks", "Gen", "walks'"),
        ("walks", "Past", "walked"),
        ("walked", "Pres", "walks"),
        ("walked", "Pl", ""),
        ("sidewalk", "Pl", "sidewalks"),
    ],
)
def test_tags_with_no_feature_names(word, tags, expected):
    assert forms(from_triples(*NAMELESS), word, tags) == expected.split()


@pytest.mark.filterwarnings("error")
def test_a_network_with_flags_and_loops():
    lexc = """Multichar_Symbols +Sg +Pl +Dim @P.Mass.On@ @D.Mass@
        LEXICON Root
        cat Noun ; @P.Mass.On@milk Noun ;
        LEXICON Noun
        +Dim:y Noun ; +Sg:0 # ; @D.Mass@+Pl:@D.Mass@s # ;"""
    morphology = from_text("g.lexc", lexc)
    assert forms(morphology, "catyy", "Pl") == ["catyys"]
    assert forms(morphology, "milk", "Pl") == []


@pytest.mark.parametrize(
    ("features", "message"),
    [
        ("num: Plur", "did you mean 'Plu'"),
        ("nmu: Plu", "no feature 'nmu'"),
        ("num:", "features are written as"),
        ("infl: Finir", "hidden"),
    ],
)
def test_bad_features_are_refused_even_for_an_unknown_word(features, message):
    with pytest.raises(MorphcError, match=message):
        sample("french").inflect("zzz", features)
