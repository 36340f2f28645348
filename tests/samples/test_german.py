"""The German sample gives the forms of the standard language, and no others."""

import pytest

from morphc.compiler import compile_grammar
from support.cli import SAMPLES

CASES = ["Nom", "Acc", "Dat", "Gen"]


@pytest.fixture(scope="module")
def german():
    return compile_grammar(str(SAMPLES / "german" / "german.morph"), strict=True)


def forms(german, analysis):
    return "/".join(sorted(result.word for result in german.generate(analysis)))


@pytest.mark.parametrize(
    "pair",
    [
        "setzen gesetzt", "sammeln gesammelt", "lernen gelernt", "retten gerettet",
        "öffnen geöffnet", "rechnen gerechnet", "studieren studiert", "besuchen besucht",
        "bearbeiten bearbeitet", "aufmachen aufgemacht", "bringen gebracht", "finden gefunden",
        "essen gegessen", "verlieren verloren", "mitnehmen mitgenommen",
    ],
)  # fmt: skip
def test_past_participles(german, pair):
    lemma, participle = pair.split()
    assert forms(german, f"{lemma}+V+PastPart") == participle


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("Masc+{}+Sing", "er en em en"),
        ("Fem+{}+Sing", "e e er er"),
        ("Neut+{}+Sing", "es es em en"),
        ("{}+Plu", "e e en er"),
    ],
)
def test_a_participle_declines_as_an_adjective(german, cells, expected):
    found = [forms(german, "singen+V+PresPart+Adj+" + cells.format(case)) for case in CASES]
    assert found == ["singend" + ending for ending in expected.split()]


@pytest.mark.parametrize(
    ("noun", "expected"),
    [
        ("Tag+N+Masc", "Tag Tag Tag Tages/Tags Tage Tage Tagen Tage"),
        ("Haus+N+Neut", "Haus Haus Haus Hauses Häuser Häuser Häusern Häuser"),
        ("Garten+N+Masc", "Garten Garten Garten Gartens Gärten Gärten Gärten Gärten"),
        ("Hand+N+Fem", "Hand Hand Hand Hand Hände Hände Händen Hände"),
    ],
)
def test_nouns(german, noun, expected):
    found = [forms(german, f"{noun}+{case}+{num}") for num in ("Sing", "Plu") for case in CASES]
    assert found == expected.split()


@pytest.mark.parametrize(
    ("word", "analysis"),
    [
        ("Haustürschlüsseln", "Haus+N+Neut#Tür+N+Fem#Schlüssel+N+Masc+Dat+Plu"),
        ("Kindergartens", "Kind+N+Neut#Garten+N+Masc+Gen+Sing"),
        ("Arbeitszimmern", "Arbeit+N+Fem#Zimmer+N+Neut+Dat+Plu"),
        ("Schulbüchern", "Schule+N+Fem#Buch+N+Neut+Dat+Plu"),
        ("Gartenäpfeln", "Garten+N+Masc#Apfel+N+Masc+Dat+Plu"),
    ],
)
def test_compounds(german, word, analysis):
    assert [result.analysis for result in german.analyze(word)] == [analysis]
    assert forms(german, analysis) == word


@pytest.mark.parametrize(
    "word", ["gestudiert", "gebesucht", "geaufmacht", "gefindet", "HausTür", "Arbeitzimmer", "tür"]
)
def test_wrong_forms(german, word):
    assert not german.analyze(word)
