"""python -m benchmarks.watching_memory [GRAMMAR.morph]: whether `serve` and `--watch` grow.

A copy of the grammar gains a new entry 200 times. After each rebuild `serve` is asked ten
questions, about other words each time. The memory is read from Linux's /proc.
"""

from __future__ import annotations

import json
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

from benchmarks.measure import heading, row
from morphc.compiler import compile_grammar

_REBUILDS, _WARM = 200, 20
_FRENCH = Path(__file__).parent.parent / "samples" / "french" / "french.morph"


def _sizes(
    grammar: Path, command: list[str], asker: Callable[[str], Callable[[], None]]
) -> list[float]:
    """The megabytes of a command after each rebuild. `asker` is given its first line of output."""
    dictionary = grammar.with_suffix(".dict")
    text = dictionary.read_text("utf-8")
    entry = re.findall(r"^\w+ +\|\|.*", text, re.MULTILINE)[0]
    line = [sys.executable, "-m", "morphc.cli", *command, "--watch", "--quiet"]
    sizes = []
    with subprocess.Popen(line, stdout=subprocess.PIPE, encoding="utf-8") as process:

        def wait_for(pattern: str) -> str:
            found = next((each for each in process.stdout or () if re.search(pattern, each)), None)
            return found or sys.exit(f"{command[0]} ended early")

        try:
            ask = asker(wait_for("http://" if command[0] == "serve" else "^built at"))
            for number in range(_REBUILDS):
                prefix = "".join("bdfgklmnpr"[int(digit)] + "a" for digit in str(number))
                dictionary.write_text(f"{text}\n{prefix}{entry}\n", "utf-8")
                wait_for(r"^\d+ gained|^these are the")
                ask()
                pages = int(Path(f"/proc/{process.pid}/statm").read_text().split()[1])
                sizes.append(pages * os.sysconf("SC_PAGE_SIZE") / 1e6)
        finally:
            process.kill()
            dictionary.write_text(text, "utf-8")
    return sizes


def _questions(grammar: Path) -> Callable[[str], Callable[[], None]]:
    results, chance = list(compile_grammar(grammar).expand(5000)), random.Random(0)
    opener = build_opener(ProxyHandler({}))

    def asker(greeting: str) -> Callable[[], None]:
        def get(question: str, **values: str) -> Any:
            address = re.findall(r"http://\S+", greeting)[0]
            with opener.open(f"{address}api/{question}?{urlencode(values)}") as response:
                return json.load(response)

        def ask() -> None:
            for result, other in (chance.sample(results, 2) for _ in range(2)):
                answers = [
                    get("word", word=result.word),
                    get("word", word=result.word[:-1] + other.word[-2:]),
                    get("word", word=result.word, **{"as": other.analysis}),
                    get("paradigm", lemma=result.lemma),
                    get("gloss", text=f"{result.word} {other.word}"),
                ]
                for answer in answers:
                    if "error" in answer:
                        sys.exit(answer["error"])

        while get("status")["compiling"]:  # the first build must not see the first edit
            time.sleep(0.1)
        return ask

    return asker


def measure_watching_memory(grammar: Path) -> None:
    heading(f"{grammar.name} under serve and --watch, for long")
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(grammar.parent, Path(scratch, "grammar")) / grammar.name
        output = str(copy.with_suffix(".fst"))
        for name, command, asker in (
            (
                "serve, asked ten questions a rebuild",
                ["serve", str(copy), "--port", "0"],
                _questions(copy),
            ),
            ("--watch", ["compile", str(copy), "-o", output], lambda _: lambda: None),
        ):
            sizes = _sizes(copy, command, asker)
            for done in (_REBUILDS // 2, _REBUILDS):
                work = f"{name}: memory after {done} rebuilds"
                row(
                    work,
                    max(sizes[done - _WARM : done]),
                    f"after {_WARM}",
                    max(sizes[:_WARM]),
                    "MB",
                )


if __name__ == "__main__":
    measure_watching_memory(Path(sys.argv[1]) if sys.argv[1:] else _FRENCH)
