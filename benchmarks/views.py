"""Paradigm tables from a corpus's `.fst`, as whole processes."""

from __future__ import annotations

import gzip
import random
import shlex
from pathlib import Path

from benchmarks.measure import MORPHC, Bench, row
from morphc.runtime import load

_LEMMAS = 12
_WITHIN = 2  # seconds


def measure_views(bench: Bench, folder: Path) -> None:
    """After `measure_corpus`, which leaves `ours.fst`."""
    if not (folder / "words.txt.gz").exists():
        return
    morphology = load(bench.folder / "ours.fst")
    words = gzip.decompress((folder / "words.txt.gz").read_bytes()).decode().splitlines()
    analyses = morphology.analyze_many(random.Random(0).choices(words, k=20 * _LEMMAS))
    found = (result for results in analyses for result in results if len(result.tags) > 1)
    lemmas = list(dict.fromkeys(each.lemma for each in found if each.lemma.isalpha()))[:_LEMMAS]
    commands = {lemma: [f"{MORPHC} paradigm ours.fst {shlex.quote(lemma)}"] for lemma in lemmas}
    if commands:
        slowest = max(cost.seconds for cost in bench.race(commands).values())
        row(f"paradigm: the slowest of {len(lemmas)} lemmas", slowest, "target", _WITHIN, "s")
