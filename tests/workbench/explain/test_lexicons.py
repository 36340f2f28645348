"""Explaining the words of lexicons, with their flags."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.explaining import causes, explainer_of, said, steps

LEXC = """Multichar_Symbols +N +V +Pl +Past @P.NUM.SG@ @D.NUM.SG@ @R.NEG.ON@ @P.NEG.ON@
LEXICON Root
Stems ;
@P.NEG.ON@un Stems ;
LEXICON Stems
cat Noun ;
dog Noun ;
@P.NUM.SG@rice Noun ;
walk Verb ;
< [1|2]+ > # ;
LEXICON Noun
+N:0 Number ;
LEXICON Number
# ;
@D.NUM.SG@+Pl:@D.NUM.SG@s # ;
@R.NEG.ON@ly # ;
LEXICON Verb
+V+Past:ed # ;
"""


@pytest.fixture(scope="module")
def english(tmp_path_factory):
    return explainer_of(tmp_path_factory.mktemp("english"), {"g.lexc": LEXC})


def test_each_entry_has_its_line_tags_and_flags(english):
    (way,) = english.explain("cats").derivations
    assert way.morphs == ("cat", "s")
    assert steps(way) == [
        ("Root", "g.lexc:3", ""),
        ("Stems", "g.lexc:6", "cat"),
        ("Noun", "g.lexc:12", "cat"),
        ("Number", "g.lexc:15", "cats"),
    ]
    assert (way.steps[-1].detail, way.steps[-1].flags) == ("+Pl", ("@D.NUM.SG@",))


def test_a_regex_entry_is_one_step(english):
    assert steps(english.explain("121").derivations[0])[1:] == [("Stems", "g.lexc:10", "121")]


@pytest.mark.parametrize("analysis", [None, "rice+N+Pl"])
def test_a_flag_test_fails_and_the_flag_was_set_somewhere(english, analysis):
    (miss,) = english.explain("rices", analysis).misses
    assert causes(miss) == [("flag", "g.lexc:15", "g.lexc:8")]
    assert "forbids NUM to be SG" in said(miss)


def test_a_flag_was_never_set(english):
    miss = english.explain("catly").misses[0]
    assert causes(miss) == [("flag", "g.lexc:16")]
    assert "nothing before it sets it" in said(miss)
    assert english.explain("uncatly").derivations


@pytest.mark.parametrize("analysis", [None, "zebra+N+Pl"])
def test_no_lexicon_has_the_stem(english, analysis):
    miss = english.explain("zebras", analysis).misses[0]
    assert (miss.analysis, causes(miss)) == ("zebra+N+Pl", [("stem", "g.lexc:6")])


def test_the_stem_has_another_continuation(english):
    miss = english.explain("doged").misses[0]
    assert causes(miss) == [("class", "g.lexc:7", "g.lexc:9")]
    assert "continues to Noun; it would need Verb" in said(miss)


def test_nothing_goes_on_with_the_rest(english):
    miss = english.explain("cats", "cat+N+Past").misses[0]
    assert causes(miss) == [("continuation", "g.lexc:13")]
    assert "'+Past'" in said(miss)


def test_a_continuation_is_not_defined(tmp_path):
    lexc = "LEXICON Root\ndog # ;\nzebra Nuon ;\n"
    misses = explainer_of(tmp_path, {"g.lexc": lexc}).explain("zebra").misses
    assert "there is no LEXICON Nuon" in said(misses[0])


def test_longest_match_cuts_the_word_otherwise(tmp_path):
    lexc = "Multichar_Symbols ch\nLEXICON Root\nch # ;\nac H ;\nLEXICON H\nh # ;\n"
    assert explainer_of(tmp_path, {"g.lexc": lexc}).explain("ach").derivations
    # A script is read as foma reads it.
    (miss,) = explainer_of(tmp_path, {"g.foma": "read lexc g.lexc\n"}).explain("ach").misses
    assert "'ch' is read as one symbol" in said(miss)


def test_two_ways_to_one_analysis_are_both_shown(tmp_path):
    found = explainer_of(tmp_path, {"g.lexc": "LEXICON Root\nab # ;\nab # ;\n"}).explain("ab")
    assert [steps(way)[0][1] for way in found.derivations] == ["g.lexc:2", "g.lexc:3"]
    assert "ab is ab, in another way" in str(found)


def test_another_start(english):
    assert steps(english.starting_at("Verb").explain("ed").derivations[0]) == [
        ("Verb", "g.lexc:18", "ed")
    ]


FLAGS = ["@P.F.A@", "@P.F.B@", "@N.F.A@", "@R.F.A@", "@R.F@", "@D.F.A@", "@C.F@", "@U.F.B@"]
LETTERS = st.text("ab", max_size=2)
ENTRY = st.tuples(st.sampled_from(["", "", *FLAGS]), LETTERS, LETTERS, st.sampled_from("#ABC"))


@settings(max_examples=40)
@given(st.lists(st.lists(ENTRY, min_size=1, max_size=3), min_size=3, max_size=3))
def test_any_lexicon_is_explained_as_it_is_analysed(tmp_path_factory, lexicons):
    lines = [f"Multichar_Symbols {' '.join(FLAGS)}", "LEXICON Root", "A ;", "B ;", "C ;"]
    for name, entries in zip("ABC", lexicons, strict=True):
        lines.append(f"LEXICON {name}")
        for flag, upper, lower, then in entries:
            if then != "#" and then <= name:
                lower = lower or "a"  # a loop that reads nothing has endless analyses
            lines.append(f"{flag}{upper or 0}:{flag}{lower or 0} {then} ;")
    explainer = explainer_of(tmp_path_factory.mktemp("any"), {"g.lexc": "\n".join(lines)})
    for word in ["a", "b", "ab", "ba", "aa", "aab", "bab"]:
        found = explainer.explain(word)
        analyses = {result.analysis for result in explainer.morphology.analyze(word)}
        assert {way.analysis for way in found.derivations} == analyses
        for way in found.derivations:
            assert "".join(way.morphs) == word
            assert "".join(step.detail for step in way.steps) == way.analysis
        assert all(miss.obstacles for miss in found.misses)


def test_as_with_features_starts_from_the_form_most_like_the_word(tmp_path):
    endings = ["a", "ab", "ac", "ad", "af", "ag", "ah", "aj", "ak", "al", "ossom", "u"]
    tags = " ".join(f"+C{number:02}" for number in range(len(endings)))
    cases = "".join(f"+C{number:02}:{ending} # ;\n" for number, ending in enumerate(endings))
    lexc = f"Multichar_Symbols {tags}\nLEXICON Root\ntal Case ;\nLEXICON Case\n{cases}"
    found = explainer_of(tmp_path, {"g.lexc": lexc}).explain("talosom", "tal[]")
    assert [(miss.analysis, miss.word) for miss in found.misses] == [("tal+C10", "talossom")]


@pytest.mark.filterwarnings("ignore::morphc.runtime.MorphcWarning")
def test_as_with_features_finds_a_word_far_along_an_endless_paradigm(tmp_path):
    lexc = (
        "Multichar_Symbols +Dim +Sg +Pl\nLEXICON Root\nca*t Ending ;\n"
        "LEXICON Ending\n+Dim:it Ending ;\n+Sg:0 # ;\n+Pl:s # ;\n"
    )
    explainer = explainer_of(tmp_path, {"g.lexc": lexc})
    (way,) = explainer.explain("ca*titititits", "ca*t[Pl]").derivations
    assert way.analysis == "ca*t+Dim+Dim+Dim+Dim+Pl"
    assert not explainer.explain("ca*titititits", "ca*t[Sg]").derivations
