import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.compiler import WordGraph, compile_grammar
from morphc.runtime import MorphcError
from morphc.runtime.symbols import RESERVED_NAMES
from support.cli import SAMPLES
from support.lookup import PAIRS, acyclic_arcs, morphology_of
from support.words import from_text, from_triples, sample, triples_of

TEXTS = st.text("abé", min_size=1, max_size=3)
TRIPLES = st.builds(
    "{}|{}|{}".format, TEXTS, TEXTS, st.sampled_from(["N", "N;Pl", "V", "Pl;N"])
) | st.builds("{}|{}#{}|N;#;N;Pl".format, TEXTS, TEXTS, TEXTS)


def size(morphology):
    return morphology.info()["states"], morphology.info()["arcs"]


@settings(max_examples=50)
@given(st.lists(TRIPLES, min_size=1, max_size=10, unique=True), st.booleans(), st.data())
def test_each_change_gives_what_a_fresh_compile_gives(pool, compact, data):
    held = set(pool[: 1 + len(pool) // 2])
    graph = WordGraph(from_triples(*held, compact=compact))
    for adding, triple in data.draw(st.lists(st.tuples(st.booleans(), st.sampled_from(pool)))):
        change = graph.add if adding else graph.remove
        assert change(*triple.split("|")) == (adding != (triple in held))
        held = held | {triple} if adding else held - {triple}
        assert sorted(triples_of(graph.morphology().expand())) == sorted(held)
        if not held:
            continue
        fresh = from_triples(*held, compact=compact)
        assert bytes(graph.morphology()) == bytes(fresh)
        # No state that a change left behind is still held.
        assert repr(graph) == f"<WordGraph of {size(from_triples(*held))[0]} states>"
        word, lemma, _ = triple.split("|")
        assert graph.analyze(word) == fresh.analyze(word)
        assert graph.generate(f"{lemma}+N") == fresh.generate(f"{lemma}+N")
        assert graph.generate(f"{lemma}[]") == fresh.generate(f"{lemma}[]")


@given(acyclic_arcs(PAIRS), st.data())
def test_a_triple_is_found_however_its_paths_line_it_up(network, data):
    morphology = morphology_of(*network)
    held = {(r.word, r.lemma, r.tags) for r in morphology.expand()}
    graph = WordGraph(morphology)
    for triple in data.draw(st.permutations(sorted(one for one in held if all(one[:2]))))[:4]:
        assert not graph.add(*triple)
        assert graph.remove(*triple)
        held.remove(triple)
        assert {(r.word, r.lemma, r.tags) for r in graph.morphology().expand()} == held


def test_a_graph_may_start_and_end_empty():
    graph = WordGraph()
    assert graph.analyze("cats") == []
    assert graph.add(" cafe\u0301s ", "café", ["N", "Pl"])
    assert triples_of(graph.analyze("cafés")) == ["cafés|café|N;Pl"]
    assert graph.remove("cafés", "cafe\u0301", "N; Pl")
    assert size(graph.morphology()) == (1, 0)


def test_a_snapshot_does_not_change():
    graph = WordGraph(from_triples("cat|cat|N"))
    before = graph.morphology()
    graph.add("dog", "dog", "N")
    assert (before.analyze("dog"), len(graph.analyze("dog"))) == ([], 1)


@pytest.mark.parametrize("compact", [False, True])
def test_words_from_tables_keep_their_features(compact):
    french = compile_grammar(SAMPLES / "french" / "french.morph", compact=compact)
    graph = WordGraph(french)
    assert graph.add("bloguons", "bloguer", "V;Ind;Pres;First;Plu")
    assert graph.remove("finissons", "finir", "V;Ind;Pres;First;Plu")
    for edited in (graph, graph.morphology()):
        assert edited.analyze("bloguons")[0].features == french.analyze("aimons")[0].features
        assert [r.word for r in edited.generate("bloguer", {"num": "Plu"})] == ["bloguons"]
        assert edited.analyze("finissons") == []
    assert size(graph.morphology())[1] < 1.05 * size(french)[1]


def test_adding_and_then_removing_leaves_the_same_bytes():
    graph = WordGraph(sample("french"))
    graph.add("bloguons", "bloguer", "V;New")
    graph.remove("bloguons", "bloguer", "V;New")
    assert bytes(graph.morphology()) == bytes(sample("french"))


def test_tags_are_spelt_as_the_lexicon_spells_them():
    lexc = "Multichar_Symbols %<n%>\nLEXICON Root\ncat%<n%>:cat # ;"
    graph = WordGraph(from_text("g.lexc", lexc))
    graph.add("dogs", "dog", "n;pl")
    assert [result.analysis for result in graph.analyze("dogs")] == ["dog<n><pl>"]


def test_long_words_need_no_recursion():
    graph = WordGraph()
    assert graph.add("ab" * 2000, "ab" * 2000, "N")
    assert len(graph.analyze("ab" * 2000)) == 1
    assert graph.remove("ab" * 2000, "ab" * 2000, "N")


@pytest.mark.parametrize(
    ("arc", "reason"),
    [
        ((1, "a", "a", 1), "cycles"),
        ((0, "@U.F.A@", "@U.F.A@", 1), "flags"),
        ((0, RESERVED_NAMES[2], RESERVED_NAMES[2], 1), "any letter"),
    ],
)
def test_what_is_no_word_list_is_refused(arc, reason):
    with pytest.raises(MorphcError, match=reason):
        WordGraph(morphology_of([(0, "a", "a", 1), arc], {1}))


@pytest.mark.parametrize("triple", [("", "a"), ("a", " "), ("a" * 100_001, "a"), ("\ud800", "a")])
def test_a_bad_triple_is_refused_and_changes_nothing(triple):
    graph = WordGraph(from_triples("cat|cat|N"))
    with pytest.raises(MorphcError):
        graph.add(*triple)
    assert triples_of(graph.morphology().expand()) == ["cat|cat|N"]
