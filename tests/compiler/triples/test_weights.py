from math import log

import openpyxl
import pytest

from morphc.compiler import WordGraph, compile_grammar
from support.lexc import compile_files, compiled, errors_of


def weights(morphology):
    return {result.analysis: result.weight for result in morphology.analyze("saw")}


def sheet(noun, verb):
    return {"a.tsv": f"Lemma\tForm\tTags\tN\nsaw\tsaw\tN\t{noun}\nsee\tsaw\tV\t{verb}\n"}


def test_the_column_is_ignored_unless_it_is_asked_for():
    assert weights(compiled(sheet(2, "many"))) == {"saw+N": 0, "see+V": 0}


def test_weights():
    found = compiled(sheet("2,5", "\u22121e-1"), weights="n").analyze("saw")
    assert [(result.lemma, result.weight) for result in found] == [("see", -0.1), ("saw", 2.5)]


@pytest.mark.parametrize(
    ("noun", "verb", "share"),
    [
        ("1", "3", 1 / 4),
        ("500", "1,500", 1 / 4),
        ("500", "1.500", 1 / 4),
        ("500", "1\u202f500", 1 / 4),
        ("0,5", "1,500", 1 / 4),
        ("500.5", "1,501.5", 1 / 4),
        ("", "4", 1 / 2),
    ],
)
def test_a_count_becomes_minus_the_log_of_its_share(noun, verb, share):
    morphology, said = compile_files(sheet(noun, verb), counts="N")
    assert weights(morphology)["saw+N"] == pytest.approx(-log(share), abs=1e-5)
    assert len(said) == (verb == "1.500")


def test_rows_add_up_over_all_files():
    files = {"a.tsv": "saw\tsaw\tN;Sg\t1\nsaw\tsee\tV\t2\n", "b.csv": "saw,saw,N; Sg,5\n"}
    options = {"columns": "word,lemma,tags,n"}
    expected = {"saw+N+Sg": -log(6 / 8), "see+V": -log(2 / 8)}
    assert weights(compiled(files, counts="n", **options)) == pytest.approx(expected, abs=1e-5)
    assert weights(compiled(files, weights="n", **options)) == {"saw+N+Sg": 1, "see+V": 2}


def test_a_workbook_gives_the_number_that_it_rounds(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["word", "lemma", "tags", "cost"])
    book.active.append(["saw", "saw", "N", 0.125])
    book.active["D2"].number_format = "0%"
    book.save(tmp_path / "a.xlsx")
    assert weights(compile_grammar(tmp_path / "a.xlsx", weights="cost")) == {"saw+N": 0.125}


@pytest.mark.parametrize(
    ("files", "options", "said"),
    [
        (sheet(1, "-2"), {"counts": "n"}, "a.tsv:3: '-2' is not a count"),
        (sheet(1, "nan"), {"weights": "n"}, "a.tsv:3: 'nan' is not a weight"),
        (sheet("", 1), {"weights": "n"}, "a.tsv:2: this row has no weight"),
        (sheet(1, 1), {"counts": "nn"}, "a.tsv:1: no column is called 'nn'; did you mean 'n'?"),
        ({"a.tsv": "a\ta\tN\t1\n"}, {"counts": "n"}, "a.tsv:1: no column is called 'n'; name"),
        (sheet(1, 1), {"counts": "n", "weights": "n"}, "give the column of weights or that of"),
    ],
)
def test_a_fault_is_named(files, options, said):
    assert errors_of(files, **options)[0].startswith(said)


def test_a_weighted_list_can_be_edited():
    graph = WordGraph(compiled(sheet(1, 2), weights="n"))
    assert graph.remove("saw", "saw", "N")
    assert weights(graph.morphology()) == {"see+V": 2}
