import pytest

from support.cli import morphc, write_files

SOURCES = ["g.lexc", "r.xfst"]


@pytest.fixture
def folder(tmp_path):
    files = {
        "g.lexc": "Multichar_Symbols +Sg +Pl\nLEXICON Root\nfox+Sg:fox # ;\nfox+Pl:fox%^s # ;",
        "r.xfst": "regex %^ -> e ;",
        "old.xfst": "regex %^ -> 0 ;",
        "text.csv": "foxes",
        "t.tsv": "foxes\tfox\tPl\n",
    }
    write_files(tmp_path, files)
    return tmp_path


@pytest.mark.parametrize(
    ("command", "rest", "shown"),
    [
        ("analyze", ["foxes"], "fox+Pl"),
        ("generate", ["fox+Pl"], "foxes"),
        ("expand", [], "foxes"),
        ("info", [], " e "),
        ("search", ["--tags", "Pl"], "foxes"),
        ("suggest", ["foxez"], "foxes"),
        ("inflect", ["fox", "Pl"], "foxes"),
        ("tag", ["text.csv"], "Pl"),
        ("coverage", ["text.csv"], "100.0% known"),
        ("explain", ["foxes"], "foxes is fox+Pl"),
        ("test", ["t.tsv"], "2 passed"),
    ],
)
def test_every_command_takes_rule_files_after_the_lexicon(folder, command, rest, shown):
    done = morphc(command, *SOURCES, *rest, folder=folder)
    assert (done.returncode, done.stderr) == (0, "")
    assert shown in done.stdout


def test_options_may_stand_between_the_sources(folder):
    done = morphc(
        "analyze", "--start", "Root", "g.lexc", "--quiet", "r.xfst", "foxes", folder=folder
    )
    assert done.stdout == "foxes\tfox+Pl\n\n"


def test_rule_files_may_follow_a_compiled_lexicon(folder):
    morphc("g.lexc", "-o", "g.fst", folder=folder)
    assert (
        morphc("analyze", "g.fst", "r.xfst", "foxes", folder=folder).stdout == "foxes\tfox+Pl\n\n"
    )


def test_a_misspelt_rule_file_is_an_error_and_no_word(folder):
    done = morphc("analyze", "g.lexc", "rr.xfst", "foxes", folder=folder)
    assert (done.returncode, done.stdout) == (1, "")
    assert "cannot read rr.xfst" in done.stderr


def test_after_two_dashes_a_file_name_is_a_word(folder):
    assert morphc("analyze", "g.lexc", "--", "r.xfst", folder=folder).stdout == "r.xfst\t+?\n\n"


def test_each_side_of_a_diff_has_its_rule_files(folder):
    done = morphc("diff", "g.lexc", "old.xfst", *SOURCES, folder=folder)
    assert done.stdout == "-\tfoxs\tfox\tPl\n+\tfoxes\tfox\tPl\n"
