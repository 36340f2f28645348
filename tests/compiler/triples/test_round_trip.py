import csv
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.compiler import compile_grammar
from morphc.compiler.automata.operations.rational import path, union
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.triples.align import align
from morphc.compiler.triples.triple_set import TripleSet
from morphc.runtime import load
from support.cli import morphc
from support.networks import arcs_of, brzozowski, finals_of

pytestmark = pytest.mark.filterwarnings("ignore:.*no words at all")  # the empty set is tried too

# Letters that mean something elsewhere, and some beyond ASCII and the first plane.
LETTERS = st.sampled_from('aab+N#0%@[]" ,é\u0301ಕ\u200d😀')
TEXT = (
    st.text(LETTERS, max_size=5).map(lambda t: unicodedata.normalize("NFC", t).strip()).filter(bool)
)
TAGS = st.lists(st.sampled_from(["N", "Na", "a", "+", "gen=N", "3", "#"]), max_size=3).map(tuple)
TRIPLES = st.lists(st.tuples(TEXT, TEXT, TAGS), max_size=12)


def written(triples, path):
    with open(path, "w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, delimiter="\t")
        writer.writerows((word, lemma, ";".join(tags)) for word, lemma, tags in triples)
    return path


def analysis_of(lemma, tags):
    members, groups = lemma.split("#"), "".join(f"+{tag}" for tag in tags).split("+#")
    if len(members) != len(groups):
        return lemma + "+#".join(groups)
    return "#".join(member + group for member, group in zip(members, groups, strict=True))


@settings(max_examples=150)
@given(triples=TRIPLES, compact=st.booleans())
def test_triples_come_back_exactly_through_a_file(triples, compact, tmp_path_factory):
    folder = tmp_path_factory.mktemp("triples")
    compile_grammar(
        written(triples, folder / "a.tsv"), compact=compact, columns="word,lemma,tags"
    ).save(folder / "a.fst")
    morphology = load(folder / "a.fst")
    pairs = {(word, analysis_of(lemma, tags)) for word, lemma, tags in triples}
    for side, look_up in enumerate([morphology.analyze, morphology.generate]):
        for text in {pair[side] for pair in pairs}:
            found = [(result.word, result.analysis) for result in look_up(text)]
            assert found == sorted(pair for pair in pairs if pair[side] == text)
    listed = [(result.word, result.lemma, result.tags) for result in morphology.expand()]
    assert set(listed) <= set(triples)
    assert sorted((word, analysis_of(lemma, tags)) for word, lemma, tags in listed) == sorted(pairs)


@given(triples=TRIPLES.map(lambda triples: [t for t in triples if "#" not in t[2]]))
def test_the_network_is_as_small_as_double_reversal_makes_it(triples, tmp_path_factory):
    symbols = SymbolDirectory()
    paths = [
        path(align(symbols.letters(lemma), symbols.letters(word), map(symbols.tag, tags)))
        for word, lemma, tags in triples
    ]
    arcs, _ = brzozowski(union(paths))
    folder = tmp_path_factory.mktemp("triples")
    morphology = compile_grammar(written(triples, folder / "a.tsv"))
    assert morphology.info()["arcs"] == len(arcs)
    assert morphology.info()["states"] == len({0} | {arc[3] for arc in arcs})
    assert bytes(compile_grammar(written(triples[::-1], folder / "b.tsv"))) == bytes(morphology)


@given(triples=TRIPLES)
def test_it_makes_no_difference_how_many_cells_of_tags_become_single_labels(triples):
    symbols, made = SymbolDirectory(), []
    for most_endings in (0, 2, 100):
        gathered = TripleSet(symbols, most_endings)
        gathered.add_all((word, lemma, ";".join(tags)) for word, lemma, tags in triples)
        network = gathered.finish()
        made.append((arcs_of(network), finals_of(network)))
    assert made[0] == made[1] == made[2]


def test_what_expand_writes_compiles_to_the_same_file(tmp_path):
    triples = [
        ('"', '"', ("Punct",)),
        ('"a"', 'a"', ()),
        ("footballs", "foot#ball", ("N", "Sing", "#", "N", "Plu")),
        ("C#", "C#", ("N",)),
    ]
    first = written(triples, tmp_path / "a.tsv")
    (tmp_path / "b.tsv").write_text(morphc("expand", first).stdout, "utf-8")
    morphology = compile_grammar(first)
    assert bytes(compile_grammar(tmp_path / "b.tsv")) == bytes(morphology)
    assert morphology.analyze("footballs")[0].analysis == "foot+N+Sing#ball+N+Plu"
