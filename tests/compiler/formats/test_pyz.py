import sys
import zipfile

import pytest

from morphc.compiler import write_output
from support.cli import ROOT, morphc, posix_only, shell
from support.words import from_text, sample

BARE_PYTHON = [sys.executable, "-I", "-S"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("standalone")
    for name in ("french.pyz", "french.fst"):
        write_output(sample("french"), folder / name)
    return folder


@pytest.mark.parametrize(
    "call",
    [
        "analyze",
        "analyze êtes --format json",
        "generate finir+V+Inf finir[gen:Fem]",
        "expand --limit 3",
        "info",
        "search --word fini?",
        "suggest finisons",
        "inflect finirons Sing",
        "tag",
        "coverage",
    ],
)
def test_a_bare_python_answers_as_morphc_does(folder, call):
    command, *rest = call.split()
    ours = shell([*BARE_PYTHON, "french.pyz", command, *rest], folder, "été\nzzz\n")
    theirs = morphc(command, "french.fst", *rest, folder=folder, stdin="été\nzzz\n")
    assert (ours.returncode, ours.stderr, ours.stdout) == (0, "", theirs.stdout)
    assert ours.stdout


@posix_only
def test_it_runs_as_a_program_and_refuses_a_wrong_call(folder):
    assert "analyze" in shell(["./french.pyz", "--help"], folder).stdout
    for call in ([], ["compile"], ["analyze", "--start", "Verb"]):
        assert shell([*BARE_PYTHON, "french.pyz", *call], folder).returncode == 2


def test_flags_and_loops(tmp_path):
    lexc = """Multichar_Symbols +X @P.F.A@ @D.F@
        LEXICON Root
        a Loop ; @P.F.A@b Loop ;
        LEXICON Loop
        +X:0 Loop ; @D.F@ # ;"""
    write_output(from_text("g.lexc", lexc), tmp_path / "g.pyz")
    done = shell([*BARE_PYTHON, "g.pyz", "analyze", "a", "b"], tmp_path)
    assert done.stdout == "a\ta\na\ta+X\n\nb\t+?\n\n"
    assert "endless" in done.stderr


def test_it_holds_the_runtimes_own_source_and_is_always_the_same(folder):
    with zipfile.ZipFile(folder / "french.pyz") as archive:
        for source in (ROOT / "runtime").glob("*.py"):
            assert archive.read(f"morphc/runtime/{source.name}") == source.read_bytes()
        assert {member.date_time for member in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}
    write_output(sample("french"), folder / "again.pyz")
    assert (folder / "again.pyz").read_bytes() == (folder / "french.pyz").read_bytes()
