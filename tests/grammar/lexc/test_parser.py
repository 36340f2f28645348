"""Syntax errors in lexc, and damaged files."""

import random

import pytest

from morphc.compiler import CompileError
from support.cli import SAMPLES
from support.fuzzing import mutated, rounds
from support.lexc import compiled, errors_of

ROOT = "LEXICON Root\n"


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        (ROOT + "a # ;\nb # ! comment\n\nc # ;", 3, "a ';' is missing here"),
        (ROOT + "a #\nLEXICON B\n# ;", 2, "a ';' is missing here"),
        (ROOT + "a #", 2, "a ';' is missing here"),
        (ROOT + "ice age # ;", 2, "unexpected '#'"),
        (ROOT + "a:b:c # ;", 2, "unexpected ':'"),
        (ROOT + "a<b # ;", 2, "write %<"),
        (ROOT + 'a # "gloss ;', 2, "no quote closes this gloss"),
        (ROOT + "a # ;\n< [a > # ;", 3, "this ends too early"),
        (ROOT + 'a # "weight: heavy" ;', 2, "a weight needs a number"),
        ("LEXICON #\na # ;", 1, "cannot name a lexicon"),
        ("\na # ;\n" + ROOT + "b # ;", 2, "lexc begins with"),
        ("Multichar_Symbols +N ;\n" + ROOT + "b # ;", 1, "with no ';'"),
        (ROOT + "a%\nb # ;", 2, "write %%"),
        ("! nothing\n", 1, "there is no LEXICON here"),
    ],
)
def test_an_error_has_its_line(text, line, said):
    [error] = errors_of(text)
    assert error.startswith(f"g.lexc:{line}: ")
    assert said in error


def test_reading_goes_on_after_an_error():
    errors = errors_of(ROOT + "a b c ;\nd # ;\ne:f:g # ;\n< | > # ;\nh #\n")
    assert [error.split(":")[1] for error in errors] == list("2456")


def test_a_file_of_errors_is_given_up():
    errors = errors_of(ROOT + "a b c ;\n" * 500)
    assert len(errors) == 101
    assert "too many errors" in errors[-1]


@pytest.mark.parametrize("name", ["esperanto", "indonesian"])
def test_a_damaged_sample_compiles_or_is_refused_with_a_line(name):
    data, chance = (SAMPLES / name / f"{name}.lexc").read_bytes(), random.Random(1)
    refused = 0
    for _ in range(rounds(40)):
        try:
            compiled(mutated(data, chance)).analyze("domo")
        except CompileError as error:
            assert all(found.line for found in error.diagnostics if found.severity == "error")
            refused += 1
    assert 0 < refused < rounds(40)
