"""The edit loop: a few words looked up from the sources, after one line has changed."""

from __future__ import annotations

import gzip
import shlex
from pathlib import Path

from benchmarks.corpus import compile_command, rule_files_in
from benchmarks.measure import MORPHC, Bench, cost_rows

_WORDS = 20


def measure_editing(bench: Bench, folder: Path) -> None:
    lexc, rule_files = sorted(folder.glob("*.lexc")), rule_files_in(folder)
    if len(lexc) != 1 or not rule_files or not (folder / "words.txt.gz").exists():
        return
    edited = bench.folder / "edited.lexc"
    edited.write_text(f"{lexc[0].read_text('utf-8')}\nLEXICON Root\nnewword # ;\n", "utf-8")
    words = gzip.decompress((folder / "words.txt.gz").read_bytes()).decode().split("\n")
    asked = [*words[:: len(words) // _WORDS][: _WORDS - 1], "newword"]
    sources = [edited, *rule_files]
    sides = {
        "morphc": [f"{MORPHC} analyze --quiet {shlex.join(map(str, [*sources, '--', *asked]))}"],
        "a whole compile": compile_command(sources, "edited.fst"),
    }
    cost_rows(f"edit a line, and analyze {_WORDS} words from the sources", bench.race(sides))
