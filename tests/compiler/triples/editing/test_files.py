import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from morphc.compiler import WordGraph
from morphc.runtime import load
from support.cli import morphc, posix_only, write_files
from support.words import from_text, from_triples, triples_of


@pytest.fixture
def live(tmp_path):
    from_triples("cat|cat|N").save(tmp_path / "live.fst")
    return tmp_path / "live.fst"


def words_of(path):
    return [result.word for result in load(path).expand()]


def test_writers_at_once_lose_nothing_and_readers_see_whole_files(live):
    def add_in_a_process(word):
        assert morphc("add", live, stdin=f"{word}\t{word}\tN\n").returncode == 0

    def add_in_a_thread(word):
        with WordGraph.editing(live) as graph:
            graph.add(word, word, "N")

    with ThreadPoolExecutor(5) as pool:
        processes = [pool.submit(add_in_a_process, f"p{n}") for n in range(3)]
        words = ["cat", "p0", "p1", "p2"]
        while not all(process.done() for process in processes):
            words += [f"a{len(words)}", f"b{len(words)}"]
            threads = pool.map(add_in_a_thread, words[-2:])
            assert "cat" in words_of(live)
            list(threads)
    assert [process.result() for process in processes] == [None] * 3
    assert words_of(live) == sorted(words)
    assert os.listdir(live.parent) == ["live.fst"]


def test_an_error_while_editing_leaves_the_file(live):
    with pytest.raises(KeyError), WordGraph.editing(live) as graph:
        graph.add("dog", "dog", "N")
        raise KeyError
    assert words_of(live) == ["cat"]


@posix_only
def test_a_link_and_the_permissions_are_kept(live):
    live.chmod(0o640)
    link = live.with_name("link.fst")
    link.symlink_to(live.name)
    with WordGraph.editing(link) as graph:
        graph.add("dog", "dog", "N")
    assert (link.is_symlink(), live.stat().st_mode & 0o777) == (True, 0o640)
    assert words_of(live) == ["cat", "dog"]


def test_one_bad_line_stops_the_whole_change(live):
    write_files(live.parent, {"new.tsv": "dog\tdog\tN\nhorse\n"})
    done = morphc("add", "live.fst", "new.tsv", folder=live.parent)
    assert (done.returncode, done.stderr.split(":")[:2]) == (1, ["new.tsv", "2"])
    assert words_of(live) == ["cat"]


def test_columns_and_encoding_apply_to_the_triples(live):
    (new,) = write_files(live.parent, {"new.tsv": "café\tcafés\tN;Pl\r\n".encode("cp1252")})
    morphc("add", live, new, "--columns", "lemma,word,tags", "--encoding", "cp1252")
    assert triples_of(load(live).analyze("cafés")) == ["cafés|café|N;Pl"]


def test_removing_what_is_not_there_is_a_warning(live):
    done = morphc("remove", live, stdin="cat\tcat\tN\ndog\tdog\tN\n")
    assert (done.returncode, words_of(live)) == (0, [])
    assert "'dog dog N' was not in" in done.stderr


@pytest.mark.parametrize(
    ("name", "status", "message"),
    [
        ("loop.fst", 1, "loop.fst: a network with cycles"),
        ("missing.fst", 1, "missing.fst: No such file"),
        ("text.fst", 1, "text.fst is not"),
        ("list.tsv", 2, "must be a .fst"),
    ],
)
def test_refusals_leave_the_folder_as_it_was(tmp_path, name, status, message):
    looping = bytes(from_text("g.lexc", "LEXICON Root\na Root ;\n# ;"))
    files = {"loop.fst": looping, "text.fst": b"cat", "list.tsv": b"cat\tcat\tN\n"}
    write_files(tmp_path, files)
    done = morphc("add", name, "list.tsv", folder=tmp_path)
    assert done.returncode == status
    assert message in done.stderr
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == files


def test_a_stored_guesser_is_not_dropped_in_silence(live, tmp_path):
    assert morphc(live, "--guess", "-o", tmp_path / "g.fst").returncode == 0
    said = [morphc("add", tmp_path / "g.fst", stdin=f"{w}\t{w}\tN\n").stderr for w in ("ox", "gnu")]
    assert ["guesser was dropped" in text for text in said] == [True, False]
