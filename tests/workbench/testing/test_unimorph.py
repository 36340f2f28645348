import pytest

from morphc.compiler import CompileError
from morphc.runtime import MorphcWarning
from morphc.workbench import run_tests
from support.cli import write_files
from support.lexc import compiled

GRAMMAR = """\
cats\tcat\tN;PL
oxs\tox\tN;PL
ox\tox\tN;SG
dreamed\tdream\tV;PST
dreamt\tdream\tV;PST
seen\tsee\tV;V.PTCP;PST
"""
PUBLISHED = """\
cat\tcats\tN;PL

ox\tox\tSG;N
ox\toxen\tPL;N

gnu\tgnus\tN;PL
dream\tdreamt\tPST;V\tdream|t
see\tseen\tV;PST;V.PTCP
"""


@pytest.fixture(scope="module")
def words():
    return compiled({"g.tsv": GRAMMAR})


def figures(scores):
    return {name: (score.listed, score.right, score.wrong) for name, score in scores.items()}


@pytest.mark.parametrize(("name", "unimorph"), [("eng", False), ("eng.1", False), ("a.tsv", True)])
def test_scores(words, tmp_path, name, unimorph):
    done = run_tests(words, *write_files(tmp_path, {name: PUBLISHED}), unimorph=unimorph)
    assert figures(done.scores.by_part_of_speech) == {
        "N": (4, 2, 1),
        "V": (1, 1, 1),
        "V.PTCP": (1, 1, 0),
    }
    assert figures(done.scores.by_cell)["N;PL"] == (3, 1, 1)
    assert (done.scores.total.recall, done.scores.total.precision) == (4 / 6, 4 / 6)
    lines = [" ".join(line.split()) for line in str(done).split("\n")]
    at = lines.index("cell forms missed recall precision for example")
    assert lines[at + 1 : at + 3] == [
        "N;PL 3 2 33.3% 50.0% oxen, not oxs",
        "PST;V 1 0 100.0% 50.0% dreamt, not dreamed",
    ]
    assert "1 of 5 lemmas gave no form at all" in lines


def test_a_bad_row_is_left_out_with_a_warning(words, tmp_path):
    with pytest.warns(MorphcWarning, match="eng:1:.*no word, so it is left out"):
        done = run_tests(words, *write_files(tmp_path, {"eng": "ox\t\tN;DU\ncat\tcats\tN;PL\n"}))
    assert (done.passed, done.scores.total.listed) == (True, 1)


def test_tags_that_the_grammar_lacks_are_named(words, tmp_path):
    done = run_tests(words, *write_files(tmp_path, {"eng": "cat\tcats\tN;Plural;NOM\n"}))
    assert "the grammar has no tag Plural, NOM\n" in str(done)


def test_a_file_of_something_else_is_refused(words, tmp_path):
    with pytest.raises(CompileError, match="nothing to test"):
        run_tests(words, *write_files(tmp_path, {"LICENSE": "Share alike.\n" * 50}))


def test_the_failures_of_the_worst_cell_are_shown_and_the_rest_counted(words, tmp_path):
    text = "go\twent\tV;PST\n" + "".join(f"a{n}\ta{n}s\tN;PL\n" for n in range(30))
    printed = str(run_tests(words, *write_files(tmp_path, {"eng": text})))
    assert "generate go" not in printed
    assert "and 22 more failures" in printed
