import pytest

from morphc.grammar.lalr import cache
from support.cli import SAMPLES, shell

GRAMMAR = 'start: "a"+'


@pytest.fixture
def folders(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    folders = [str(tmp_path / "file" / "unwritable"), str(tmp_path / "cache")]
    monkeypatch.setattr(cache, "_folders", lambda: folders)
    return folders


def tables(grammar=GRAMMAR):
    return cache.cached_tables("g", grammar, ("start",))


def test_tables_are_made_once(folders, monkeypatch):
    made = tables()
    monkeypatch.delattr("morphc.grammar.lalr.from_lark.tables_from")
    assert tables() == made


def test_another_grammar_gets_its_own(folders):
    assert [tables(g).literals for g in (GRAMMAR, 'start: "b"')] == [{"A": "a"}, {"B": "b"}]


@pytest.mark.parametrize(
    "damage", [lambda b: b"", lambda b: b[:-9], lambda b: b.replace(b"a", b"z")]
)
def test_a_damaged_file_is_made_again(damage, folders, tmp_path):
    tables()
    (file,) = (tmp_path / "cache").iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert tables().literals == {"A": "a"}


def test_with_nowhere_to_write(folders):
    del folders[1]
    assert tables().literals == {"A": "a"}


def test_a_later_compile_does_not_import_lark():
    source = str(SAMPLES / "german" / "german.morph")
    program = (
        f"import sys, morphc.compiler as c; c.compile_grammar({source!r}); print(*sys.modules)"
    )
    _, later = (shell(["python", "-c", program]).stdout.split() for _ in range(2))
    assert "morphc.grammar.parsing" in later
    assert "lark" not in later
