"""A whole project: a folder whose file `main` names a foma script, a lexd grammar or a .dix."""

from __future__ import annotations

import shutil
from pathlib import Path

from benchmarks import peers
from benchmarks.apertium import measure_apertium
from benchmarks.corpus import compile_command
from benchmarks.measure import Bench, cost_rows, heading


def is_project(folder: Path) -> bool:
    return (folder / "main").is_file()


def measure_project(bench: Bench, folder: Path) -> None:
    script = Path((folder / "main").read_text("utf-8").strip())
    if script.suffix in (".lexd", ".dix"):
        measure_apertium(bench, folder / script)
        return
    heading(folder.name)
    # foma writes what the script saves, so both work on a copy.
    shutil.copytree(folder, bench.folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    sides = {"morphc": compile_command([script], "ours.fst")}
    if peers.HAS_FOMA:
        sides["foma"] = [peers.foma(f"source {script}")]
    cost_rows("compile", bench.race(sides))
