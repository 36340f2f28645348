"""What the command does when the world does not cooperate."""

import io
import os
import signal
import subprocess
import sys

import pytest

from morphc.cli.terminal import guarded
from support.cli import ENVIRONMENT, morphc, posix_only, shell, write_files

# Telling the 40th symbol from the end takes 2^40 states.
EXPLODING = "define Fine a ;\ndefine Huge [a|b]* a [a|b]^40 ;\nregex Huge ;\n"


@pytest.fixture
def folder(tmp_path):
    write_files(tmp_path, {"a.tsv": "cats\tcat\tN;Pl\n", "out.fst": "old", "huge.xfst": EXPLODING})
    return tmp_path


def assert_old_output_is_whole(folder):
    assert (folder / "out.fst").read_text() == "old"
    assert sorted(os.listdir(folder)) == ["a.tsv", "huge.xfst", "out.fst"]


def start(arguments, folder, **options):
    return subprocess.Popen(["morphc", *arguments], cwd=folder, env=ENVIRONMENT, **options)


@posix_only
def test_a_full_disk_leaves_the_old_output(folder):
    import resource

    def no_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))

    with start(
        ["a.tsv", "-o", "out.fst"], folder, preexec_fn=no_room, stderr=subprocess.PIPE
    ) as run:
        assert b"cannot write out.fst" in run.stderr.read()
    assert run.returncode == 1
    assert_old_output_is_whole(folder)


@pytest.mark.parametrize("output", ["nowhere/out.fst", "a.tsv/out.fst"])
def test_an_unwritable_place_is_named(folder, output):
    done = morphc("a.tsv", "-o", output, folder=folder)
    assert (done.returncode, f"cannot write {output}" in done.stderr) == (1, True)


@posix_only
def test_a_source_is_never_overwritten(folder):
    morphc("a.tsv", "-o", "a.att", folder=folder)
    (folder / "link.fst").symlink_to("a.tsv")
    write_files(folder, {"g.morph": "include 'a.tsv';"})
    for source, output in [("a.att", "./a.att"), ("a.tsv", "link.fst"), ("g.morph", "link.fst")]:
        before = (folder / output).read_bytes()
        done = morphc(source, "-o", output, folder=folder)
        assert (done.returncode, "one of the sources" in done.stderr) == (1, True)
        assert (folder / output).read_bytes() == before


def test_a_runaway_definition_is_refused_by_name_under_a_memory_cap(folder):
    done = shell("ulimit -v 1000000; morphc huge.xfst --max-states 20000 -o out.fst", folder)
    assert done.returncode == 1
    assert all(part in done.stderr for part in ("huge.xfst:2", "Huge", "--max-states"))
    assert_old_output_is_whole(folder)


def test_a_definition_that_exhausts_the_memory_is_named(folder):
    write_files(folder, {"huge.xfst": "define Fine a ;\ndefine Huge a^9000000 ;\nregex Huge ;\n"})
    done = shell("ulimit -v 100000; morphc huge.xfst --max-states 99999999 -o out.fst", folder)
    assert done.returncode == 1
    assert all(part in done.stderr for part in ("huge.xfst:2", "Huge", "more memory"))
    assert_old_output_is_whole(folder)


@pytest.mark.parametrize(("stop", "status"), [(signal.SIGINT, 130), (9, -9)])
@posix_only
def test_a_long_compile_shows_progress_on_a_terminal_and_can_be_stopped(folder, stop, status):
    ours, theirs = os.openpty()
    arguments = ["huge.xfst", "--max-states", "1000000000", "-o", "out.fst"]
    with start(arguments, folder, stderr=theirs) as run:
        os.close(theirs)
        try:
            shown = b""
            while b"Huge" not in shown:
                shown += os.read(ours, 1000)
            run.send_signal(stop)
            assert run.wait(timeout=20) == status
        finally:
            run.kill()
            os.close(ours)
    assert_old_output_is_whole(folder)


@pytest.mark.parametrize("command", ["yes cats | morphc analyze a.tsv", "morphc expand many.xfst"])
def test_a_closed_pipe_is_silent(folder, command):
    write_files(folder, {"many.xfst": "regex [a|b|c]^20 ;"})
    done = shell(f"{command} | head -n 1", folder)
    assert (done.stdout.count("\n"), done.stderr) == (1, "")


def test_lines_end_alike_on_a_system_whose_text_mode_would_change_them(monkeypatch):
    output = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", newline="\r\n")
    monkeypatch.setattr(sys, "stdout", output)
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    assert guarded(lambda: print("ж") or 0) == 0
    assert output.buffer.getvalue() == "ж\n".encode()


def test_a_report_may_go_to_standard_output_even_if_that_is_a_file(folder):
    done = shell("morphc test a.tsv a.tsv --junit /dev/stdout > log; cat log", folder)
    assert done.stdout.startswith("<?xml")
    assert done.stdout.endswith(" passed, 0 failed\n")


def test_a_full_standard_output_is_an_error(folder):
    done = shell("morphc analyze a.tsv cats > /dev/full", folder)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)


def test_each_input_is_answered_before_the_next_arrives(folder):
    with start(["analyze", "a.tsv"], folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as run:
        for word, answer in [(b"a\n", b"a\t+?\n"), (b"cats\n", b"cats\tcat+N+Pl\n")]:
            run.stdin.write(word)
            run.stdin.flush()
            assert [run.stdout.readline(), run.stdout.readline()] == [answer, b"\n"]
        run.stdin.close()


def test_a_long_stream_keeps_its_order_past_an_overlong_word(folder):
    words = [*map(str, range(3000)), "x" * 200_000, "cats"]
    done = morphc("analyze", "a.tsv", folder=folder, stdin="\n".join(words))
    assert done.stdout == "".join(f"{w}\t+?\n\n" for w in words[:-1]) + "cats\tcat+N+Pl\n\n"
    assert (done.returncode, "warning" in done.stderr) == (0, True)


@pytest.mark.parametrize(
    "call",
    [
        "",
        "analyse a.tsv",
        "a.tsv",
        "a.tsv -o out.txt",
        "expand a.tsv --limit many",
        "analyze a.tsv --encoding nonesuch",
        "analyze out.fst --start Noun",
    ],
)
def test_a_wrong_call_exits_with_2(folder, call):
    done = morphc(*call.split(), folder=folder)
    assert (done.returncode, "error:" in done.stderr) == (2, True)
