import pickle
import threading
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.runtime import MorphcWarning
from morphc.runtime.limits import MOST_LETTERS, MOST_RESULTS
from morphc.runtime.morphology import file_of, printed_lines
from morphc.runtime.search.exact import find_all
from morphc.runtime.search.readers import TextReader
from morphc.runtime.store.tokenizer import Tokenizer
from morphc.runtime.symbols import RESERVED, RESERVED_NAMES
from morphc.runtime.text.strings import nfc
from support.lookup import FLAGS, PAIRS, acyclic_arcs, morphology_of, relation

ONE_SIDED = [(flag, "a") for flag in FLAGS[::3]] + [("", flag) for flag in FLAGS[1::3]]
NETWORKS = acyclic_arcs(PAIRS) | acyclic_arcs(PAIRS[:6] + [(f, f) for f in FLAGS] + ONE_SIDED)
IDENTITY, UNKNOWN = RESERVED_NAMES[2], RESERVED_NAMES[1]


def shown(results):
    return [(result.weight, result.analysis, result.word) for result in results]


def exact_search(morphology, text, generating):
    file = file_of(morphology)
    texts = file.alphabet.texts
    tokenizer = Tokenizer(texts, [s for s in range(RESERVED, len(texts)) if texts[s]], False)
    return find_all(file, TextReader(file.alphabet, tokenizer, text, generating), text)


@settings(max_examples=300)
@given(NETWORKS)
def test_both_searches_find_what_trying_every_path_finds(network):
    morphology = morphology_of(*network)
    for side, look_up in enumerate([morphology.generate, morphology.analyze]):
        pairs = relation(*network, sides=[side])
        for text in {pair[side] for pair in relation(*network, sides=[])} | {"ab", "c"}:
            expected = sorted((weight, *p) for p, weight in pairs.items() if p[side] == text)
            assert shown(look_up(text)) == expected
            assert shown(exact_search(morphology, text, side == 0)) == expected


@settings(max_examples=200)
@given(
    st.lists(
        st.tuples(
            st.integers(0, 3),
            st.sampled_from(["", "a", "b", "ab"]),
            st.sampled_from("xy"),
            st.integers(0, 3),
        ).filter(lambda arc: arc[1] or arc[0] < arc[3]),  # so that no result is endless
        max_size=9,
    )
)
def test_generation_through_loops_finds_what_the_exact_search_finds(arcs):
    morphology = morphology_of([(0, "", "x", 1), *arcs, (3, "b", "y", 4)], {4})
    for text in ("b", "ab", "bb", "aab", "abb", "bab", "abab"):
        assert shown(morphology.generate(text)) == shown(exact_search(morphology, text, True))


@given(st.lists(st.text(st.characters(codec="utf-8"), min_size=1), max_size=4))
def test_printed_lines_are_utf_8(words):
    words = [nfc(f"<{word}>") for word in [*words, "\x7f\x80\u07ff\u0800\uffff\U00010000"]]
    printed = printed_lines(morphology_of([(0, "a", "a", 1)], [1]), words, False)
    assert printed == "".join(f"{word}\t+?\n\n" for word in words).encode()


@given(NETWORKS)
def test_batches_and_printed_lines_agree_with_single_lookups(network):
    morphology = morphology_of(*network)
    words = ["a", "ab", "zz", "b", "ba", "aa"]
    answers = [morphology.analyze(word) for word in words]
    assert morphology.analyze_many(words) == answers
    assert printed_lines(morphology, words, False).decode() == "".join(
        "".join(f"{word}\t{text}\n" for text in [r.analysis for r in found] or ["+?"]) + "\n"
        for word, found in zip(words, answers, strict=True)
    )


@given(NETWORKS)
def test_expand_lists_each_result_once(network):
    morphology = morphology_of(*network)
    expected = sorted(relation(*network))
    assert sorted((r.analysis, r.word) for r in morphology.expand()) == expected
    limited = list(morphology.expand(1000))
    assert sorted((r.analysis, r.word) for r in limited) == expected
    assert [len(r.word) for r in limited] == sorted(len(r.word) for r in limited)


def test_exponentially_many_paths_to_one_result():
    arcs = [(0, "a", "a", 0), (0, "a", "", 1), (1, "", "a", 0), (0, "b", "b", 2)]
    morphology = morphology_of(arcs, {2})
    assert morphology.analyze("a" * 200) == []
    assert [r.analysis for r in morphology.analyze("a" * 200 + "b")] == ["a" * 200 + "b"]


def test_a_loop_that_reads_nothing_is_taken_once():
    morphology = morphology_of([(0, "a", "a", 1), (1, "+X", "", 1), (1, "+Y", "", 1)], {1})
    with pytest.warns(MorphcWarning, match="endless"):
        assert [r.analysis for r in morphology.analyze("a")] == ["a", "a+X", "a+Y"]


def test_loops_that_print_nothing_or_lead_nowhere_need_no_warning():
    flag = "@U.F.A@"
    arcs = [(0, flag, flag, 0), (0, "a", "a", 1), (0, "+X", "", 2), (2, "+X", "", 2)]
    morphology = morphology_of([*arcs, (2, "a", "a", 3), (3, "b", "b", 1)], {1})
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert [r.analysis for r in morphology.analyze("a")] == ["a"]


def test_a_huge_number_of_results_is_cut():
    morphology = morphology_of([(0, "x", "a", 0), (0, "y", "a", 0)], {0})
    assert len(morphology.analyze("a" * 11)) == 2**11
    with pytest.warns(MorphcWarning, match="more than 10,000 results"):
        assert len(morphology.analyze("a" * 40)) == MOST_RESULTS


def test_long_words_need_no_recursion_and_overlong_ones_are_refused():
    morphology = morphology_of([(0, "a", "a", 0)], {0})
    assert len(morphology.analyze("a" * MOST_LETTERS)) == 1
    with pytest.warns(MorphcWarning, match="longer than"):
        answers = morphology.analyze_many(["a", "a" * (MOST_LETTERS + 1), "aa"])
    assert list(map(len, answers)) == [1, 0, 1]


def test_input_is_cut_by_longest_match_only_when_the_sources_ask():
    arcs = [(0, "x", "c", 1), (1, "y", "h", 2), (0, "z", "ch", 2)]
    assert [r.analysis for r in morphology_of(arcs, {2}).analyze("ch")] == ["xy", "z"]
    assert [r.analysis for r in morphology_of(arcs, {2}, longest_match=True).analyze("ch")] == ["z"]


def test_any_symbol_stands_for_letters_outside_the_alphabet():
    arcs = [(0, IDENTITY, IDENTITY, 0), (0, "b", "a", 0), (0, UNKNOWN, "-", 0)]
    morphology = morphology_of(arcs, {0})
    assert [(r.lemma, r.word) for r in morphology.analyze("xaж")] == [("xbж", "xaж")]
    assert morphology.analyze("b") == []
    assert [r.analysis for r in morphology.analyze("-")] == ["@_UNKNOWN_SYMBOL_@"]
    assert [r.word for r in morphology.generate("b\u0301")] == ["a-", "á"]


def test_a_morphology_is_shared_between_threads_and_pickled():
    arcs = [(0, "x", "a", 0), (0, "+T", "a", 0), (0, "b", "b", 0)]
    morphology = morphology_of(arcs, {0})
    words = ["ab" * (n % 5) + "b" * n for n in range(100)]
    expected = pickle.loads(pickle.dumps(morphology)).analyze_many(words)
    answers = []
    threads = [
        threading.Thread(target=lambda: answers.append(morphology.analyze_many(words)))
        for _ in range(4)
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert answers == [expected] * 4
    copy = pickle.loads(pickle.dumps(expected[1][0]))
    assert (copy, copy.lemma, copy.tags, copy.features) == (expected[1][0], "bb", ("T",), {})
