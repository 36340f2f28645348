"""Timing whole processes, in turns, so that each side meets the same machine."""

from __future__ import annotations

import shlex
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

# A child's peak memory starts from its parent's, so a bare Python starts and times each command.
_LAUNCHER = """
import os, sys, time
began = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
print(f"\\n{time.perf_counter() - began} {usage.ru_maxrss}", file=sys.stderr)
sys.exit(status != 0)
"""
_KILOBYTES_PER_RSS_UNIT = 1 / 1024 if sys.platform == "darwin" else 1
_SECONDS_TO_REPEAT_WITHIN = 15

PYTHON = shlex.quote(sys.executable)
MORPHC = shlex.quote(str(Path(sys.executable).with_name("morphc")))


class Cost(NamedTuple):
    """The time and the peak memory of one run."""

    seconds: float
    megabytes: float


class Bench:
    """Runs commands in a scratch folder, and prints a Markdown row for each comparison."""

    def __init__(self, folder: Path, runs: int) -> None:
        self.folder = folder
        self.runs = runs

    def run(self, *steps: str, stdin: Path | None = None) -> Cost:
        """The summed time and the peak memory of some commands, run one after another."""
        costs = [self._run(step, stdin) for step in steps]
        return Cost(sum(c.seconds for c in costs), max(c.megabytes for c in costs))

    def _run(self, command: str, stdin: Path | None) -> Cost:
        with open(stdin or "/dev/null", "rb") as source:
            done = subprocess.run(
                [sys.executable, "-S", "-c", _LAUNCHER, *shlex.split(command)],
                cwd=self.folder,
                stdin=source,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                errors="replace",
            )
        if done.returncode:
            raise SystemExit(f"failed: {command}\n{done.stderr[-2000:]}")
        seconds, peak = done.stderr.split()[-2:]
        return Cost(float(seconds), int(peak) * _KILOBYTES_PER_RSS_UNIT / 1024)

    def race(self, sides: Mapping[str, list[str]], stdin: Path | None = None) -> dict[str, Cost]:
        """Each side's best run. A side that takes long is run only once."""
        best: dict[str, Cost] = {}
        for _ in range(self.runs):
            for name, steps in sides.items():
                if name not in best or best[name].seconds < _SECONDS_TO_REPEAT_WITHIN:
                    cost = self.run(*steps, stdin=stdin)
                    best[name] = min(cost, best.get(name, cost))
        return best

    def size(self, name: str) -> float:
        return (self.folder / name).stat().st_size / 1e6


def heading(title: str) -> None:
    print(
        f"\n### {title}\n\n| Work | morphc | Against | | Ratio |\n|---|---|---|---|---|", flush=True
    )


def row(work: str, ours: float, against: str | None, theirs: float, unit: str) -> None:
    other = f"{against} | {_figure(theirs)} {unit} | {ours / theirs:.2f}" if against else " | |"
    print(f"| {work} | {_figure(ours)} {unit} | {other} |", flush=True)


def cost_rows(work: str, costs: Mapping[str, Cost], *, memory: bool = True) -> None:
    """The first side against each other one, or alone if no peer is installed."""
    ours, *_ = costs.values()
    for name in list(costs)[1:] or [""]:
        theirs = costs.get(name, ours)
        row(work, ours.seconds, name, theirs.seconds, "s")
        if memory:
            row(f"{work}: memory", ours.megabytes, name, theirs.megabytes, "MB")


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:#.3g}"
