import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.runtime import MorphcWarning
from morphc.runtime.morphology import file_of, printed_lines
from morphc.runtime.search.exact import find_all
from morphc.runtime.search.readers import TextReader
from morphc.runtime.store.tokenizer import Tokenizer
from morphc.runtime.symbols import RESERVED, weight_name
from support.lookup import PAIRS, acyclic_arcs, morphology_of, relation
from support.words import from_triples

ONE, LESS = weight_name(1), weight_name(-1)
AMBIGUOUS = acyclic_arcs([*PAIRS, *[(upper, "") for upper in ("ab", "a", "b", "+T")]], most=20)


def shown(results):
    return [(result.weight, result.analysis) for result in results]


@settings(max_examples=150)
@given(AMBIGUOUS, st.integers(1, 4))
def test_the_best_are_the_first_of_all(network, best):
    morphology = morphology_of(*network)
    file, pairs = file_of(morphology), relation(*network)
    texts = file.alphabet.texts
    tokenizer = Tokenizer(texts, [s for s in range(RESERVED, len(texts)) if texts[s]], False)
    for word in {word for _, word in pairs}:
        expected = sorted((w, analysis) for (analysis, form), w in pairs.items() if form == word)
        reader = TextReader(file.alphabet, tokenizer, word, False)
        assert shown(morphology.analyze(word, best=best)) == expected[:best]
        assert shown(find_all(file, reader, word, best)) == expected[:best]
        lines = printed_lines(morphology, [word], False, best).decode()
        assert lines == "".join(f"{word}\t{a}\n" for _, a in expected[:best]) + "\n"


@pytest.mark.filterwarnings("error")
def test_the_best_of_countless_analyses_come_by_weight_and_then_by_text():
    arcs = [(0, "x", "a", 1), (1, ONE, ONE, 0), (0, "y", "a", 0), (0, "z", "a", 0)]
    found = morphology_of(arcs, {0}).analyze("a" * 500, best=3)
    assert shown(found) == [(0, "y" * 498 + ending) for ending in ("yy", "yz", "zy")]


@pytest.mark.parametrize("loop", [[], [(0, "+X", "", 3), (3, ONE, ONE, 0)]])
def test_a_cut_keeps_the_lightest(monkeypatch, loop):
    monkeypatch.setattr("morphc.runtime.search.exact.MOST_RESULTS", 50)
    arcs = [(0, "x", "a", 0), (0, "y", "a", 1), (1, ONE, ONE, 2), (2, LESS, LESS, 4)]
    with pytest.warns(MorphcWarning, match="more than 50"):
        found = morphology_of([*arcs, (4, LESS, LESS, 0), *loop], {0}).analyze("a" * 30)
    assert shown(found)[0] == (-30, "y" * 30)
    assert [result.weight for result in found].count(-29) >= 30


def test_a_loop_of_negative_weight_still_gets_an_answer():
    arcs = [(0, "x", "a", 0), (0, "y", "a", 0), (0, "+X", "", 1), (1, LESS, LESS, 0)]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        assert len(morphology_of(arcs, {0}).analyze("a" * 30, best=2)) == 2


def test_a_paradigm_that_is_cut_keeps_its_shortest_words(monkeypatch):
    monkeypatch.setattr("morphc.runtime.search.exact.MOST_RESULTS", 7)
    arcs = [(0, "z", "z", 1), (20, "+Z", "", 21), (1, "+Z", "", 21)]
    arcs += [(s, f"+{x}", x, s + 1) for s in range(1, 20) for x in "ab"]
    with pytest.warns(MorphcWarning, match="more than 7"):
        found = morphology_of(arcs, set(range(2, 22))).generate("z[]")
    assert sorted(r.word for r in found) == ["z", "za", "zaa", "zab", "zb", "zba", "zbb"]


def test_best_must_be_positive_and_may_be_huge():
    morphology = from_triples("a|a|N")
    assert len(morphology.analyze("a", best=10**30)) == 1
    for ask in morphology.analyze, morphology.generate, morphology.tag:
        with pytest.raises(ValueError, match="1 or more"):
            ask("a", best=0)


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("THE", "the"),
        ("İstanbul", "istanbul"),
        ("DİYARBAKIR", "Diyarbakır"),
        ("MCDONALD", "McDonald"),
        ("STRASSE", "Straße"),
        ("ΟΔΌΣ", "οδός"),
        ("J\u030cA", "ǰa"),
        ("A" * 300, "a" * 300),
    ],
    ids=lambda text: text[:9],
)
def test_a_capital_matches_its_lower_case_on_request(text, word):
    morphology = from_triples(f"{word}|x|N")
    assert [result.word for result in morphology.analyze(text, any_case=True)] == [word]
    assert morphology.analyze(text) == []


def test_a_small_letter_matches_only_itself_and_the_own_spelling_comes_first():
    morphology = from_triples("US|z|Name", "us|a|Pron", "Us|a|Pron")
    assert [r.lemma for r in morphology.analyze("US", any_case=True)] == ["z", "a"]
    assert [r.lemma for r in morphology.analyze("US", any_case=True, best=1)] == ["z"]
    assert [r.lemma for r in morphology.analyze("us", any_case=True)] == ["a"]


def test_a_network_of_any_letters_does_not_get_every_mix_of_cases():
    morphology = morphology_of([(0, "a", "a", 0), (0, "A", "A", 0)], {0})
    found = morphology.analyze("A" * 40, any_case=True)
    assert [result.word for result in found] == ["A" * 40, "A" + "a" * 39, "a" * 40]
