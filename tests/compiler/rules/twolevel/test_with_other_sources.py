"""Two-level rule files beside lexicons, grammars and other rule files."""

import pytest

from morphc.compiler import compile_grammar
from support.cli import write_files

FILES = {
    "l.lexc": "Multichar_Symbols +Pl @P.N.X@ @R.N.X@\nLEXICON Root\n"
    "ca@P.N.X@ Number ;\nba Number ;\nLEXICON Number\n# ;\n@R.N.X@+Pl:@R.N.X@s # ;\n",
    "g.morph": "phonology 'voice.twol';\nWord = <'cas'> [Pl];\n",
    "voice.twol": 'Alphabet a s ; Definitions Low = a s: ; Rules "Voice" s:z <=> a _ ;'
    '"Soft" c:s => _ i ; "Hard" c => _ ;',
    "trill.twolc": 'Alphabet z ; Rules "Trill" z:r <=> _ .#. ;',
    "double.xfst": "regex z -> z z ;",
}


@pytest.fixture(autouse=True)
def _in_folder(tmp_path, monkeypatch):
    write_files(tmp_path, FILES)
    monkeypatch.chdir(tmp_path)


def words(analysis, *sources, **options):
    return [result.word for result in compile_grammar(sources, **options).generate(analysis)]


@pytest.mark.parametrize("hyper_min", [False, True])
def test_flags_hide_nothing_and_still_hold(hyper_min):
    assert words("ca+Pl", "l.lexc", "voice.twol", hyper_min=hyper_min) == ["caz"]
    assert words("ba+Pl", "l.lexc", "voice.twol", hyper_min=hyper_min) == []


def test_files_apply_in_the_order_given():
    assert words("ca+Pl", "l.lexc", "voice.twol", "trill.twolc") == ["car"]
    assert words("ca+Pl", "l.lexc", "trill.twolc", "voice.twol") == ["caz"]
    assert words("ca+Pl", "l.lexc", "voice.twol", "double.xfst", "trill.twolc") == ["cazr"]


def test_the_phonology_of_a_grammar():
    assert [result.tags for result in compile_grammar("g.morph").analyze("caz")] == [("Pl",)]
    assert not compile_grammar("g.morph").analyze("cas")


def test_a_rule_file_alone_and_its_parts():
    assert words("écas", "voice.twol") == ["écaz"]
    assert words("cas", "voice.twol", start="Voice") == ["caz", "saz"]
    assert words("as", "voice.twol", start="Low") == ["as", "az"]
