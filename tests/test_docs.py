"""Runs the manual's examples, a page at a time, in a folder that also holds `samples/`.

A block under a line that holds only a file's name is written to that file. In a `console` block,
what follows each `$` command is its output, with standard error first. `python` blocks share one
namespace, and a `# prints: …` comment gives the line that was printed.
"""

import contextlib
import io
import re
import shutil

import pytest

from support.cli import ROOT, SAMPLES, shell, write_files

BLOCK = re.compile(r"^(?:`(\S+)`:\n\n)?```(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
    if re.search(r"^```(console|python)$", page.read_text("utf-8"), re.MULTILINE)
]


def lines(text):
    return [line.rstrip() for line in text.split("\n") if line.strip()]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch):
    if "cg-comp " in page.read_text("utf-8") and not shutil.which("cg-comp"):
        pytest.skip("cg3 is not installed")
    shutil.copytree(SAMPLES, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    namespace = {}
    for file, kind, body in BLOCK.findall(page.read_text("utf-8")):
        if file:
            write_files(tmp_path, {file: body})
        elif kind == "console":
            for part in re.split(r"^\$ ", body, flags=re.MULTILINE)[1:]:
                command, _, shown = part.partition("\n")
                done = shell(command, tmp_path)
                assert lines(done.stderr + done.stdout) == lines(shown), command
                assert done.returncode == 0 or shown, command
        elif kind == "python":
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(compile(body, page.name, "exec"), namespace)
            if shown := re.findall(r"# prints: (.*)", body):
                assert lines(printed.getvalue()) == shown


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text("utf-8")))
    for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", prose):
        assert (page.parent / target).exists(), target
