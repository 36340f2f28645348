"""python -m benchmarks.apertium FOLDER...: lexd grammars and .dix files against their own tools.

A folder's file `main` names its source. A dictionary with a `words.txt.gz` is also timed on a text
made of those words, through analysis and then generation.
"""

from __future__ import annotations

import argparse
import gzip
import random
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from itertools import accumulate
from pathlib import Path

from benchmarks.corpus import compile_command
from benchmarks.measure import MORPHC, Bench, Cost, cost_rows, heading

_WORDS_IN_THE_TEXT = 300_000
_WORDS_A_LINE = 12
_UNIT = re.compile(r"\^((?:\\.|[^\\$])*)\$")
_READING = re.compile(r"(?:\\.|[^\\/])+")


def measure_apertium(bench: Bench, source: Path) -> None:
    heading(source.parent.name)
    quoted = shlex.quote(str(source))
    sides = {"morphc": compile_command([source], "ours.fst")}
    if source.suffix == ".lexd" and shutil.which("lexd"):
        sides["lexd"] = [f"lexd {quoted} theirs.att"]
    if source.suffix == ".dix" and shutil.which("lt-comp"):
        sides["lt-comp lr and rl"] = [f"lt-comp {way} {quoted} {way}.bin" for way in ("lr", "rl")]
    cost_rows("compile", bench.race(sides))
    if "lt-comp lr and rl" in sides and (listed := source.with_name("words.txt.gz")).exists():
        words = gzip.decompress(listed.read_bytes()).decode().split()
        words = [word for word in words if not re.search(r"[\\^$/<>{}\[\]@]", word)]
        chance = random.Random(1)
        chance.shuffle(words)
        zipf = list(accumulate(1 / rank for rank in range(1, len(words) + 1)))
        text = chance.choices(words, cum_weights=zipf, k=_WORDS_IN_THE_TEXT)
        _measure_streams(bench, f"tag and generate, {len(text):,} words by Zipf's law", text)
        _measure_streams(bench, f"tag and generate, {len(words):,} distinct words", words)


def _measure_streams(bench: Bench, work: str, words: list[str]) -> None:
    """Generation is given the first reading of each word, as a tagger would leave it."""
    lines = [words[at : at + _WORDS_A_LINE] for at in range(0, len(words), _WORDS_A_LINE)]
    text, units = bench.folder / "text", bench.folder / "units"
    text.write_text("".join(" ".join(line) + ".\n" for line in lines), "utf-8")
    tag = {"morphc": [f"{MORPHC} tag ours.fst --format apertium"], "lt-proc": ["lt-proc -w lr.bin"]}
    generate = {
        "morphc": [f"{MORPHC} generate ours.fst --format apertium"],
        "lt-proc": ["lt-proc -g rl.bin"],
    }
    ours, theirs = (_output(bench, command, text) for (command,) in tag.values())
    unlike = _unlike_lines(_with_sorted_readings(ours), _with_sorted_readings(theirs), str)
    units.write_text(_UNIT.sub(lambda unit: f"^{_READING.findall(unit[1])[1]}$", theirs), "utf-8")
    ours, theirs = (_output(bench, command, units) for (command,) in generate.values())
    unlike += _unlike_lines(ours, theirs, sorted)  # `a/b` for `b/a` has the same letters
    steps = bench.race(tag, text), bench.race(generate, units)
    costs = {
        name: Cost(sum(s[name].seconds for s in steps), max(s[name].megabytes for s in steps))
        for name in tag
    }
    cost_rows(work, costs, memory=False)
    print(f"| {work}: lines unlike lt-proc's, order aside | {unlike} of {2 * len(lines):,} | | | |")


def _unlike_lines(ours: str, theirs: str, key: Callable[[str], object]) -> int:
    return sum(key(a) != key(b) for a, b in zip(ours.split("\n"), theirs.split("\n"), strict=True))


def _output(bench: Bench, command: str, stdin: Path) -> str:
    with stdin.open("rb") as file:
        return subprocess.check_output(shlex.split(command), cwd=bench.folder, stdin=file).decode()


def _with_sorted_readings(stream: str) -> str:
    return _UNIT.sub(lambda unit: "/".join(sorted(_READING.findall(unit[1]))), stream)


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.apertium", description=__doc__)
    parser.add_argument("folders", metavar="FOLDER", nargs="+", type=Path)
    parser.add_argument("--runs", type=int, default=3, help="of each command; the best counts")
    arguments = parser.parse_args()
    for folder in arguments.folders:
        source = folder.resolve() / (folder / "main").read_text("utf-8").strip()
        with tempfile.TemporaryDirectory() as scratch:
            measure_apertium(Bench(Path(scratch), arguments.runs), source)


if __name__ == "__main__":
    main()
