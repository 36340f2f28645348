"""The `explain` command."""

import json

import pytest

from support.cli import morphc, write_files


@pytest.fixture(scope="module")
def explain(tmp_path_factory):
    folder = tmp_path_factory.mktemp("explain")
    files = {
        "g.lexc": "Multichar_Symbols +Pl\nLEXICON Root\nfox N ;\nLEXICON N\n# ;\n+Pl:%^s # ;\n",
        "r.xfst": "define E %^ -> e ;\nregex E ;\n",
        "loose.lexc": "LEXICON Root\nfox # ;\ncat Missing ;\n",
    }
    write_files(folder, files)
    morphc("g.lexc", "-o", "g.fst", folder=folder)
    return lambda *arguments, stdin="": morphc("explain", *arguments, folder=folder, stdin=stdin)


def test_json_has_one_object_for_each_line_of_input(explain):
    done = explain("g.lexc", "r.xfst", "--format", "json", stdin="foxes\r\n\nfoxs\n")
    built, missed = map(json.loads, done.stdout.splitlines())
    assert list(built) == ["word", "analysis", "derivations", "misses", "notes"]
    assert built["derivations"][0]["steps"][-1] == {
        "kind": "sandhi",
        "name": "E",
        "place": {"path": "r.xfst", "line": 1, "text": "%^ -> e ;"},
        "before": "fox^s",
        "after": "foxes",
        "detail": "^ becomes e",
        "flags": [],
        "comment": "",
    }
    assert missed["derivations"] == []
    assert "foxes" in [miss["word"] for miss in missed["misses"]]


def test_a_word_that_fails_is_no_failure(explain):
    done = explain("g.lexc", "r.xfst", "foxs", "--as", "fox+Pl")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith("foxs is not fox+Pl.\n")
    assert "the rules give foxes, not foxs" in done.stdout


def test_start(explain):
    assert explain("g.lexc", "^s", "--start", "N").stdout.startswith("^s is +Pl\n")
    done = explain("g.lexc", "fox", "--start", "Rot")
    assert (done.returncode, "did you mean 'Root'?" in done.stderr) == (1, True)


def test_a_compiled_file_has_no_other_start(explain):
    assert explain("g.fst", "fox").stdout.startswith("fox is fox\n")
    assert explain("g.fst", "fox", "--start", "N").returncode == 2


def test_warnings_are_shown_and_fail_with_strict(explain):
    done = explain("loose.lexc", "fox")
    assert (done.returncode, "loose.lexc:3" in done.stderr) == (0, True)
    assert explain("loose.lexc", "fox", "--strict").returncode == 1


def test_a_missing_source_is_an_error(explain):
    done = explain("g.lexc", "gone.twol", "fox")
    assert (done.returncode, "cannot read gone.twol" in done.stderr) == (1, True)


def test_a_control_character_does_not_reach_the_terminal(explain):
    assert explain("g.lexc", "a\x1b[2Jb").stdout.startswith("a\\x1b[2Jb has no analysis.")


def test_a_very_long_word_is_answered_but_not_traced(explain):
    assert "up to 500 letters" in explain("g.lexc", "fox" * 200).stdout
