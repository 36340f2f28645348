"""A whole foma project: a folder whose file `main` names the script."""

from __future__ import annotations

import shutil
from pathlib import Path

from benchmarks import peers
from benchmarks.corpus import compile_command
from benchmarks.measure import Bench, cost_rows, heading


def is_project(folder: Path) -> bool:
    return (folder / "main").is_file()


def measure_project(bench: Bench, folder: Path) -> None:
    heading(folder.name)
    # foma writes what the script saves, so both work on a copy.
    shutil.copytree(folder, bench.folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    script = Path((folder / "main").read_text("utf-8").strip())
    sides = {"morphc": compile_command([script], "ours.fst")}
    if peers.HAS_FOMA:
        sides["foma"] = [peers.foma(f"source {script}")]
    cost_rows("compile", bench.race(sides))
