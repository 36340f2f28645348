"""Whatever goes in, the learned grammar compiles without a warning and gives just that back."""

import csv
import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.compiler import CompileError, compile_grammar
from morphc.compiler.compilation import Compilation
from morphc.compiler.learn import category_grammar
from morphc.compiler.learn.learn import learn
from morphc.runtime.symbols import split_tags
from support.cli import write_files
from support.fuzzing import rounds


def round_trip(triples, fill=False):
    with tempfile.TemporaryDirectory() as name:
        rows = "".join("\t".join(triple) + "\n" for triple in triples)
        [path] = write_files(Path(name), {"a.tsv": rows})
        learned = learn([str(path)], "g.dict", Compilation(), fill=fill)
        files = {"g.morph": learned.grammar, "g.dict": learned.dictionary}
        morphology = compile_grammar(write_files(Path(name), files)[0], strict=True)
    return {(result.word, result.lemma, result.tags) for result in morphology.expand()}


def as_results(triples):
    return {(word, lemma, tuple(split_tags(tags))) for word, lemma, tags in triples}


CELLS = ["N", "N;SG", "N;PL", "N;PL;GEN", "N;SG;GEN", "V;PST", "V;PST;NEG", "V;PRS;NOM(1;SG)"]
CHANGES = [
    lambda lemma: [lemma],
    lambda lemma: [lemma],
    lambda lemma: [lemma + "s"],
    lambda lemma: [lemma + "sa"],
    lambda lemma: [lemma[:-1] + "ie"],
    lambda lemma: ["ge" + lemma],
    lambda lemma: [lemma.replace("a", "ä").replace("o", "ö") + "e"],
    lambda lemma: [lemma[1:] + " " + lemma[:1]] if lemma[1:] else [],
    lambda lemma: [lemma + "s", lemma + "n"],
    lambda lemma: ["zzz"],
    lambda lemma: [],
]
changes = st.sampled_from(CHANGES)


@st.composite
def paradigms(draw):
    """A few classes, whose members each differ from them in a cell or two."""
    cells = draw(st.lists(st.sampled_from(CELLS), min_size=1, unique=True))
    triples = []
    for _ in range(draw(st.integers(1, 4))):
        regular = {cell: draw(changes) for cell in cells}
        for lemma in draw(st.sets(st.text("aobt", min_size=1, max_size=5), min_size=1, max_size=6)):
            own = regular | draw(st.dictionaries(st.sampled_from(cells), changes, max_size=2))
            triples += [(word, lemma, cell) for cell in cells for word in own[cell](lemma)]
    return triples


@settings(max_examples=rounds(15))
@given(paradigms().filter(bool))
def test_the_triples_come_back(triples):
    assert round_trip(triples) == as_results(triples)


@settings(max_examples=rounds(5))
@given(paradigms().filter(bool))
def test_filling_completes_every_paradigm_and_changes_no_cell(triples):
    given_, filled = as_results(triples), round_trip(triples, fill=True)
    cells = {triple[1:] for triple in given_}
    assert {triple for triple in filled if triple[1:] in cells} == given_
    whole = {(lemma, b) for lemma, a in cells for _, b in cells if a[0] == b[0]}
    assert {triple[1:] for triple in filled} == whole


PIECES = [*"ab|#[]:,=+-/!'\"\\$<>{}_.%0 ", "||", "::", " / ", " #", "é", "’", "”", "\xa0", "\u200d"]
awkward = st.lists(st.sampled_from(PIECES), min_size=1, max_size=3).map("".join).map(str.strip)
tags = st.sampled_from(["N;SG", "N;PL", "N;a||b", "N;x'y", "N;#", "N;1.5", "V;a-b", "N;[x]"])


@settings(max_examples=rounds(60))
@given(st.lists(st.tuples(awkward, awkward | st.just("a"), tags), min_size=1, max_size=4))
def test_whatever_is_accepted_compiles_and_comes_back(triples):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with open(folder / "a.csv", "w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("word", "lemma", "tags"), *triples])
        try:
            rows = compile_grammar(folder / "a.csv", on_warning=lambda _: None)
            learned = learn([str(folder / "a.csv")], "g.dict", Compilation())
        except CompileError:
            return
        files = {"g.morph": learned.grammar, "g.dict": learned.dictionary}
        morphology = compile_grammar(write_files(folder, files)[0], on_warning=lambda _: None)
    learnt, listed = ({(r.word, r.lemma, r.tags) for r in m.expand()} for m in (morphology, rows))
    assert learnt == listed


STEMS = ["bal", "dom", "kit", "lun", "mer", "pas"]
SPARSE = [
    (f"{stem}{mood.lower()}{number}", stem, f"V;{mood};P{number}")
    for at, stem in enumerate(STEMS)
    for mood in ("IND", "IMP")
    for number in range(12)
    if number % 6 == at or number == at + len(mood)
]
GENDERED = [
    (stem + ending, stem, f"N;{'MASC' if stem < 'l' else 'FEM'};{number}")
    for stem in STEMS
    for ending, number in (("", "SG"), ("i", "PL"))
]
DEFECTIVE = [
    (f"{stem}{number}", stem, f"V;P{number}")
    for stem in STEMS
    for number in range(3 if stem < "l" else 12)
]


def test_a_lemma_alone_in_a_large_sparse_class_has_only_its_own_cells(monkeypatch):
    monkeypatch.setattr(category_grammar, "MOST_RULES", 0)
    triples = [(f"x{at}{word}", lemma, tags) for at, (word, lemma, tags) in enumerate(SPARSE)]
    assert round_trip(triples) == as_results(triples)


def test_a_vast_and_sparse_table_has_an_entry_for_each_word(monkeypatch):
    monkeypatch.setattr(category_grammar, "MOST_EMPTIED", 0)
    triples = [*SPARSE, ("pas #", "pas", "V;IND;P0")]
    assert round_trip(triples) == as_results(triples)


@pytest.mark.parametrize(
    "triples",
    [
        SPARSE,
        GENDERED,
        DEFECTIVE,
        [("l'eau", "eau", "N;DEF"), ('"a" l\'eau', "eau", "N;3+4"), ("a / b", "eau", "N;form")],
        [("-tät", "-ität", "N;SG"), ("= [x] #", "+", "N;SG"), ("a!", "a::b", "N;SG")],
        [("walked", "walk", "V.PTCP;PST"), ("walking", "walk", "V;V.PTCP;PRS")],
        [("and", "and", ""), ("an'", "and", ""), ("or", "or", "CONJ")],
        [("a", "N", "N;Noun"), ("Vowel", "Vowel", "N;Noun"), ("start", "start", "N;start")],
        [("x", "x", "N;A;B"), ("x", "x", "N;A;B"), ("y", "x", "N;B;C"), ("z", "x", "N;C;D")],
    ],
    ids=["sparse", "gender", "defective", "quotes", "marks", "dots", "untagged", "names", "chain"],
)
def test_awkward_data_comes_back(triples):
    assert round_trip(triples) == as_results(triples)
