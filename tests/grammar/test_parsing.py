import os
import sys
from concurrent.futures import ThreadPoolExecutor

import lark
import pytest

from morphc.grammar import lark_cache
from morphc.grammar.diagnostics import Report
from morphc.grammar.parsing import tokens_of
from morphc.grammar.regex.parser import parse_regex
from morphc.grammar.source import SourceFile
from morphc.grammar.twol.parser import TWO_LEVEL


@pytest.fixture
def folders(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    folders = [str(tmp_path / "file" / "unwritable"), str(tmp_path / "cache")]
    monkeypatch.setattr(lark_cache, "_folders", lambda: folders)
    return folders


def is_made(letter="a"):
    """Whether asking for a parser had Lark analyse the grammar. It must parse either way."""
    grammar, made = f'!start: "{letter}"+', []

    def make():
        made.append(lark.Lark(grammar, parser="lalr"))
        return made[0]

    assert lark_cache.cached_parser("g", grammar, make).parse(letter).children == [letter]
    return bool(made)


def test_each_grammar_is_analysed_once(folders):
    assert [is_made(letter) for letter in "abab"] == [True, True, False, False]


@pytest.mark.parametrize(
    "damage", [lambda b: b"", lambda b: b[:-9], lambda b: b.replace(b"a", b"z")]
)
def test_a_damaged_parser_is_made_again(damage, folders, tmp_path):
    is_made()
    (file,) = (tmp_path / "cache").iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert [is_made(), is_made()] == [True, False]


def test_with_nowhere_to_write(folders):
    del folders[1]
    assert [is_made(), is_made()] == [True, True]


@pytest.mark.skipif(sys.platform == "win32", reason="its folders have no such modes")
def test_no_pickle_is_read_from_a_folder_that_others_can_write_to(folders):
    is_made()
    assert os.stat(folders[1]).st_mode & 0o777 == 0o700
    os.chmod(folders[1], 0o770)
    assert is_made()


def test_many_may_write_at_once(folders, tmp_path):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(is_made, "aaaaaaaa"))
    assert not is_made()
    assert len(list((tmp_path / "cache").iterdir())) == 1


def test_threads_that_share_a_parser_get_their_own_nodes():
    def names(letter):
        source = SourceFile("", f"... {f'{letter} | ' * 500} {letter}")
        regex = parse_regex(source.span(3, len(source.text)), Report())
        return [name.span.text for name in regex.names]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(names, "abcd")) == [[letter] * 501 for letter in "abcd"]


def test_tokens_alone_pass_over_what_is_none():
    found = [(token.terminal, token.start) for token in tokens_of(TWO_LEVEL, 'Rules " a:b')]
    assert found == [("_RULES", 0), ("PAIR", 8)]
