"""The exported module as a programmer meets it: its types, and the files that it refuses."""

import shutil
import subprocess
import zlib

import pytest

from morphc.compiler import compile_grammar, write_output
from morphc.compiler.formats.javascript.module import with_runtime
from morphc.runtime.morphology import file_of
from morphc.runtime.store.format import with_sections
from support.cli import ROOT, SAMPLES, write_files
from support.node import NODE, javascript

TSC = shutil.which("tsc")
pytestmark = pytest.mark.skipif(not NODE, reason="Node is not installed")

USE = """\
import morphology, { Morphology, type Result } from "./g.mjs";

const [result]: Result[] = morphology.generate("hablar", { num: ["Sg"], obj: { pers: 1 } });
const words: string[] = [...result.tags, new Morphology(new Uint8Array()).suggest("x", 2)[0].word];
// @ts-expect-error
morphology.analyze(words);
"""


@pytest.fixture(scope="module")
def spanish():
    return compile_grammar(SAMPLES / "spanish/spanish.morph")


@pytest.mark.skipif(not TSC, reason="TypeScript is not installed")
def test_the_declarations_serve_a_typescript_program(spanish, tmp_path):
    write_output(spanish, tmp_path / "g.mjs")
    (use,) = write_files(tmp_path, {"use.mts": USE})
    options = [
        "--strict",
        "--noEmit",
        "--module",
        "node16",
        "--target",
        "es2020",
        "--lib",
        "es2020",
    ]
    done = subprocess.run([TSC, *options, use], capture_output=True, text=True)
    assert (done.stdout, done.returncode) == ("", 0)


def test_no_two_modules_of_the_site_declare_one_name(tmp_path):
    script = with_runtime(ROOT / "workbench/publishing/site/main.js")
    (path,) = write_files(tmp_path, {"site.mjs": script})
    assert subprocess.run([NODE, "--check", path], capture_output=True, text=True).stderr == ""


def test_it_opens_every_released_version_and_refuses_other_bytes(spanish, tmp_path):
    def sealed(data):
        return data[:12] + zlib.crc32(data[16:]).to_bytes(4, "little") + data[16:]

    whole = bytes(spanish)
    with javascript(tmp_path) as ask:
        stored = sorted((ROOT / "tests/runtime/store/stored").glob("*.fst"))
        assert stored and all(ask(path.read_bytes(), []) == [] for path in stored)
        for data, message in (
            (b"", "not a morphology"),
            (whole[:-9], "damaged"),
            (sealed(whole[:-9]), "damaged"),
            (sealed(whole[:-6] + b"\xff\xff" + whole[-4:]), "damaged"),
            (whole[:8] + b"\x63" + whole[9:], "newer"),
            (with_sections(file_of(spanish), {"Future": b"x"}), "newer"),
        ):
            assert message in ask(data, [])
        assert ask(spanish, [["analyze", 1]]).startswith("TypeError")
        assert ask(spanish, [["suggest", "a", 0]]).startswith("RangeError")
