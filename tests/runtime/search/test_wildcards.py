import itertools
import re
from fnmatch import fnmatchcase

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.runtime import MorphcError, MorphcWarning
from morphc.runtime.symbols import RESERVED_NAMES
from support.lookup import FLAGS, morphology_of, relation
from support.words import NETWORKS, from_text, from_triples, sample, triples_of, unrolled

PATTERNS = st.just("*") | st.text("ab?*", max_size=4)
TAGS = st.sets(st.sampled_from("TU"))
# Every arc spells a letter or ends the word, so a short word has a short path.
LOOPING = st.lists(
    st.tuples(
        st.integers(0, 2),
        st.sampled_from(["", "a", "b", "+T", *FLAGS[::4]]),
        st.sampled_from("ab"),
        st.integers(0, 2),
    ),
    max_size=6,
)
IDENTITY = RESERVED_NAMES[2]


def by_filtering(pairs, word, lemma, tags):
    return {
        (analysis, form): weight
        for (analysis, form), weight in pairs.items()
        if fnmatchcase(form, word)
        and fnmatchcase(re.sub(r"\+[TU]", "", analysis), lemma)
        and all(f"+{tag}" in analysis for tag in tags)
    }


def by_length(result):
    (analysis, word), weight = result
    return len(word), len(analysis), weight, word, analysis


def shown(results):
    return [((result.analysis, result.word), result.weight) for result in results]


@settings(max_examples=400)
@given(NETWORKS, PATTERNS, PATTERNS, TAGS, st.integers(0, 4))
def test_search_finds_what_filtering_finds(network, word, lemma, tags, limit):
    morphology = morphology_of(*network)
    tags = [tag for tag in tags if f"+{tag}" in morphology.info()["symbols"]]
    expected = by_filtering(relation(*network), word, lemma, tags)
    found = shown(morphology.search(word=word, lemma=lemma, tags=tags))
    assert found == sorted(expected.items(), key=lambda one: (one[0][1], one[1], one[0][0]))
    shortest = shown(morphology.search(word=word, lemma=lemma, tags=tags, limit=limit))
    assert shortest == sorted(found, key=by_length)[:limit]


@settings(max_examples=150)
@given(LOOPING, st.sets(st.integers(0, 2), min_size=1), st.text("ab?", max_size=4), PATTERNS)
def test_a_pattern_that_ends_needs_no_limit_on_a_network_that_loops(arcs, finals, word, lemma):
    expected = by_filtering(relation(*unrolled(arcs, finals, 4)), word, lemma, [])
    found = shown(morphology_of(arcs, finals).search(word=word, lemma=lemma))
    assert sorted(found) == sorted(expected.items())


def test_endless_results_need_a_limit():
    morphology = morphology_of([(0, "a", "a", 0), (0, "b", "b", 1)], {1})
    with pytest.raises(MorphcError, match="give a --limit"):
        morphology.search(word="aa*")
    assert [r.word for r in morphology.search(word="aa*", limit=3)] == ["aab", "aaab", "aaaab"]
    assert list(morphology.search(word="*c")) == []


def test_a_loop_that_flags_end_needs_no_limit():
    lexc = """Multichar_Symbols @D.Twice@ @P.Twice.On@
        LEXICON Root
        a End ; b End ;
        LEXICON End
        # ; @D.Twice@@P.Twice.On@ Root ;"""
    assert [r.word for r in from_text("g.lexc", lexc).search(word="a*")] == ["a", "aa", "ab"]


def test_a_loop_that_reads_nothing_is_taken_once():
    morphology = morphology_of([(0, "a", "a", 1), (1, "+X", "", 1), (0, "b", "b", 2)], {1, 2})
    assert [r.analysis for r in morphology.search(word="b")] == ["b"]
    assert [r.analysis for r in morphology.search(word="a", limit=3)] == ["a", "a+X", "a+X+X"]
    with pytest.warns(MorphcWarning, match="endless"):
        assert [r.analysis for r in morphology.search(word="a")] == ["a", "a+X"]


def test_results_stream_from_a_list_too_long_to_make():
    arcs = [(n, letter, letter, n + 1) for n in range(60) for letter in "ab"]
    found = morphology_of(arcs, {60}).search(word="*b")
    assert [r.word[-3:] for r in itertools.islice(found, 3)] == ["aab", "abb", "bab"]
    assert [r.word for r in morphology_of(arcs, {60}).search(lemma="b" * 59 + "?")] == [
        "b" * 59 + "a",
        "b" * 60,
    ]


@pytest.mark.parametrize("limit", [None, 5])
def test_exponentially_many_paths_to_one_result(limit):
    arcs = [(0, "a", "a", 0), (0, "a", "", 1), (1, "", "a", 0), (0, "b", "b", 2)]
    morphology = morphology_of(arcs, {2})
    assert list(morphology.search(word="a" * 60, limit=limit)) == []
    assert [r.lemma for r in morphology.search(word="?" * 60, limit=limit)] == ["a" * 59 + "b"]


def test_countless_beginnings_that_a_distant_flag_rules_out(monkeypatch):
    monkeypatch.setattr("morphc.runtime.search.listing.listing._FLAGGED_ARCS", 10)
    arcs = [(n, letter, letter, n + 1) for n in range(60) for letter in "ab"]
    arcs += [(60, "@R.F@", "@R.F@", 61), (0, "c", "c", 61)]
    assert [r.word for r in morphology_of(arcs, {61}).search()] == ["c"]


def test_countless_settings_of_flags_are_refused(monkeypatch):
    monkeypatch.setattr("morphc.runtime.search.listing.restriction._MOST_POSITIONS", 1000)
    flags = [(n, f"@P.F{n}.{value}@") for n in range(40) for value in "AB"]
    morphology = morphology_of([(n, flag, flag, n + 1) for n, flag in flags], {40})
    with pytest.raises(MorphcError, match="1,000 settings of flags"):
        list(morphology.search())


def test_a_limit_makes_countless_analyses_cheap():
    morphology = morphology_of([(0, "x", "a", 0), (0, "y", "a", 0)], {0})
    found = morphology.search(word="a" * 60, limit=2)
    assert [result.lemma for result in found] == ["x" * 60, "x" * 59 + "y"]


def test_many_stars_cost_no_more_than_their_number():
    morphology = from_triples("a" * 80 + "|x|N")
    assert len(list(morphology.search(word="*a" * 40))) == 1
    assert list(morphology.search(word="*a" * 40 + "b")) == []


def test_patterns_are_normalised_and_wildcards_can_be_escaped():
    morphology = from_triples("é|é|N", "*|*|Sym", "?|?|Sym", "[a]|[a]|Sym")
    for pattern, words in [("e\u0301", "é"), ("?", "* ? é"), (r"\*", "*"), ("[a]", "[a]")]:
        assert [r.word for r in morphology.search(word=pattern)] == words.split()


def test_a_pattern_supplies_letters_outside_the_alphabet():
    morphology = morphology_of([(0, IDENTITY, IDENTITY, 0), (0, "b", "a", 0)], {0})
    assert triples_of(morphology.search(word="жa")) == ["жa|жb|"]


@pytest.mark.parametrize(
    "tags", ["Fem,Plu", "Plu;Fem", "+Fem, +Plu", "gen: Fem, Plu", ["Fem", "Plu"]]
)
def test_tags_may_be_written_in_several_ways(tags):
    found = sample("french").search(lemma="finir", tags=tags)
    assert [result.word for result in found] == ["finies"]


def test_an_unknown_tag_gets_a_warning_and_no_result():
    with pytest.warns(MorphcWarning, match="no tag 'Plur'; did you mean 'Plu'"):
        assert list(sample("french").search(tags="Plur")) == []


@pytest.mark.parametrize("limit", [1, 7, 60])
def test_widening_a_search_changes_no_result(monkeypatch, limit):
    french = sample("french")
    expected = list(french.search(word="*i*e*", tags="Plu", limit=limit))
    assert len(expected) == limit
    monkeypatch.setattr("morphc.runtime.search.listing.listing._FIRST_ARCS", 1)
    assert list(french.search(word="*i*e*", tags="Plu", limit=limit)) == expected


def test_a_first_look_at_the_short_words_changes_no_listing(monkeypatch):
    expected = list(sample("french").search(word="*i*e*"))
    monkeypatch.setattr("morphc.runtime.search.listing.listing._FIRST_ARCS", 20)
    assert list(sample("french").search(word="*i*e*")) == expected
    chain = [(state, "b", "b", state + 1) for state in range(40)]
    with pytest.raises(MorphcError, match="no end"):
        morphology_of([(0, "a", "a", 0), *chain], {1, 40}).search(word="*b")


@settings(max_examples=150)
@given(NETWORKS, st.integers(1, 9))
def test_ruling_out_dead_ends_first_changes_no_result(network, limit):
    morphology = morphology_of(*network)
    expected = list(morphology.expand(limit))
    with pytest.MonkeyPatch.context() as patch:
        for name, value in ("_FIRST_PATIENCE", 1), ("_FIRST_ARCS", 1), ("_FLAGGED_ARCS", 1):
            patch.setattr(f"morphc.runtime.search.listing.listing.{name}", value)
        assert list(morphology.search(limit=limit)) == expected
