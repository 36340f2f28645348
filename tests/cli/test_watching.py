import subprocess
import threading
from contextlib import contextmanager

from morphc.runtime import load
from support.cli import ENVIRONMENT, interrupt, write_files

LEXC = "Multichar_Symbols +N\nLEXICON Root\n{}+N:{} # ;\n"


def lexicon(word):
    return {"g.lexc": LEXC.format(word, word)}


@contextmanager
def watching(folder, *arguments):
    """Gives a function that reads the output up to a line that holds some text."""
    with subprocess.Popen(
        ["morphc", *arguments, "--watch"],
        cwd=folder,
        env=ENVIRONMENT,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    ) as process:

        def until(text):
            lines = []
            for line in process.stdout:
                lines.append(line.rstrip("\n"))
                if text in line:
                    return lines
            raise AssertionError(f"no line holds {text!r}: {lines}")

        deadline = threading.Timer(120, process.kill)
        deadline.start()
        try:
            yield until
            assert interrupt(process) in (0, 130)
        finally:
            deadline.cancel()
            process.kill()


def test_compile_follows_saves_and_outlives_an_error(tmp_path):
    write_files(tmp_path, lexicon("cat"))
    with watching(tmp_path, "g.lexc", "-o", "g.fst") as until:
        until("built at")
        write_files(tmp_path, {"g.lexc": "LEXICON Root\ndog #"})
        assert "g.lexc:2" in until("error")[-1]
        assert load(tmp_path / "g.fst").analyze("cat")
        write_files(tmp_path, lexicon("goat"))
        assert until("gained")[-3:] == ["-\tcat\tcat\tN", "+\tgoat\tgoat\tN", "1 gained, 1 lost"]
        assert load(tmp_path / "g.fst").analyze("goat")


def test_a_file_that_a_source_names_is_watched(tmp_path):
    write_files(tmp_path, {"g.morph": "feature pos: N;\ndictionary 'g.dict';", "g.dict": "a || N"})
    with watching(tmp_path, "g.morph", "-o", "g.fst") as until:
        until("built at")
        write_files(tmp_path, {"g.dict": "a || N\nb || N"})
        assert until("gained")[-2:] == ["+\tb\tb\tN", "1 gained, 0 lost"]


def test_test_says_which_tests_changed(tmp_path):
    write_files(tmp_path, {**lexicon("cat"), "t.tsv": "cat\tcat\tN\ndog\tdog\tN\n"})
    with watching(tmp_path, "test", "g.lexc", "t.tsv") as until:
        until("2 passed, 2 failed")
        write_files(tmp_path, lexicon("dog"))
        lines = until("2 passed, 2 failed")
        assert "now fails: t.tsv:1: analyze cat" in lines
        assert "now passes: t.tsv:2: analyze dog" in lines
        write_files(tmp_path, {"t.tsv": "dog\tdog\tN\n"})
        assert "0 gained, 0 lost" in until("2 passed, 0 failed")


def test_serve_lists_the_words_too(tmp_path):
    write_files(tmp_path, lexicon("cat"))
    with watching(tmp_path, "serve", "g.lexc", "--port", "0") as until:
        until("built at")
        write_files(tmp_path, lexicon("goat"))
        assert "+\tgoat\tgoat\tN" in until("gained")
