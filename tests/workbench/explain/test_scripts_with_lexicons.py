"""Explaining a word through a script that reads its own lexicons."""

import pytest

from morphc.workbench import load_explainer
from support.cli import write_files

FILES = {
    "g.lexc": "Multichar_Symbols +Pl STEM @P.F.A@\nLEXICON Root\nfox N ;\nox N ;\nSTEM N ;\n"
    "hen@P.F.A@ N ;\nLEXICON N\n+Pl:^s # ;\n",
    "odd.lexc": "Multichar_Symbols +Pl\nLEXICON Root\nox+Pl:oxen Undefined ;\n",
    "start.foma": 'define Insert [..] -> e || x "^" _ ;\ndefine Tidy "^" -> 0 ;\n'
    "read lexc odd.lexc\ndefine Odd\ndefine Stem z a+ ;\nread lexc g.lexc\n"
    "substitute defined Stem for STEM\ndefine Words\n",
}
FOXES = ["Root", "N", "Insert", "Tidy"]


def explainer(folder, ending, start=None):
    write_files(folder, {**FILES, "g.foma": f"source start.foma\n{ending}\n"})
    return load_explainer(folder / "g.foma", start=start)


@pytest.mark.parametrize(
    ("ending", "word", "steps"),
    [
        ("regex Words .o. Insert .o. Tidy ;", "foxes", FOXES),
        ("regex Words .o. Insert .o. Tidy ;", "zaas", ["Root", "N", "Tidy"]),
        ("push Tidy\npush Insert\npush Words\ncompose net", "foxes", FOXES),
        ("regex ~$h .o. [Odd .P. [Words .o. Insert]] .o. Tidy ;", "foxes", FOXES),
        ("regex Odd | [Words .o. Insert .o. Tidy] ;", "oxen", ["Root"]),
        ("define F(X) X.u .o. X .o. Insert ;\nregex F(Words) .o. Tidy ;", "foxes", FOXES),
        ('define M n -> m || _ "^" ;\nregex Words .o. M .o. Tidy ;', "hens", ["Root", "N", "Tidy"]),
        ('define M n -> m || _ "^" ;\nregex Words.f .o. M ;', "hem^s", ["Root", "N", "M"]),
        ("define Up f -> v ;\nregex Up.i .o. Words .o. Tidy ;", "foxs", ["Up.i .o. Words", "Tidy"]),
    ],
)
def test_the_entries_come_first_and_then_each_rule(ending, word, steps, tmp_path):
    derivations = explainer(tmp_path, ending).explain(word).derivations
    assert [step.name for step in derivations[0].steps] == steps


def test_a_definition_can_be_the_start(tmp_path):
    found = explainer(tmp_path, "define G Words .o. Insert ;", "G").explain("fox^es")
    assert [step.name for step in found.derivations[0].steps] == FOXES[:3]


@pytest.mark.parametrize(
    ("word", "said"),
    [
        ("foxs", "Insert (start.foma:1) turns fox^s into fox^es"),
        ("oxes", "Odd (start.foma:4) takes priority for ox+Pl"),
        ("zas", "NoZ (g.foma:2) does not let za+Pl through"),
    ],
)
def test_a_miss_names_what_stopped_it(word, said, tmp_path):
    ending = "define NoZ ~$z ;\nregex NoZ .o. [Odd .P. [Words .o. Insert .o. Tidy]] ;"
    assert said in str(explainer(tmp_path, ending).explain(word)).replace(f"{tmp_path}/", "")
