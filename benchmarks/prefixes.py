"""python -m benchmarks.prefixes: languages that inflect by prefixes."""

from __future__ import annotations

import argparse
import gzip
import tempfile
from pathlib import Path

from benchmarks.corpus import compile_command
from benchmarks.measure import MORPHC, Bench, heading, row
from benchmarks.prefix_slots import STYLES, made_up_grammar
from morphc.runtime import load

_SLOTS = (2, 4, 8, 12)
_STEMS = 1000
_MICROSECONDS = 1e6


def measure_prefixing(bench: Bench, folder: Path) -> None:
    """The folder has a `.morph` file, and words in `words.txt.gz`."""
    heading(f"A prefixing language: {folder.name}")
    [cost] = bench.race({"": compile_command(sorted(folder.glob("*.morph")), "ours.fst")}).values()
    row("file", bench.size("ours.fst") * 1000, None, 0, "KB")
    row("compile", cost.seconds, None, 0, "s")
    row("compile: memory", cost.megabytes, None, 0, "MB")
    morphology = load(bench.folder / "ours.fst")
    words = gzip.decompress((folder / "words.txt.gz").read_bytes()).decode().splitlines()
    found = morphology.analyze_many(words)
    analyses = [results[0].analysis for results in found if results]
    forms = sum(len(morphology.generate(analysis)) for analysis in analyses)
    analyzing = _microseconds(bench, "analyze", words)
    generating = _microseconds(bench, "generate", analyses)
    row(
        "generate, for each input",
        generating / len(analyses),
        "analyze",
        analyzing / len(words),
        "µs",
    )
    row(
        "generate, for each result",
        generating / forms,
        "analyze",
        analyzing / sum(map(len, found)),
        "µs",
    )


def _microseconds(bench: Bench, command: str, inputs: list[str]) -> float:
    path = bench.folder / "inputs.txt"
    path.write_text("".join(f"{text}\n" for text in inputs), "utf-8")
    [cost] = bench.race({"": [f"{MORPHC} {command} ours.fst"]}, path).values()
    return cost.seconds * _MICROSECONDS


def measure_slots(bench: Bench) -> None:
    print(f"\n### {_STEMS:,} stems under more and more slots of eight prefixes\n")
    print("| Written as |", *[f"{slots} slots |" for slots in _SLOTS])
    print("|---" * (len(_SLOTS) + 1) + "|")
    for style in STYLES:
        cells = []
        for slots in _SLOTS:
            for name, text in zip(
                ("g.morph", "g.dict"), made_up_grammar(style, slots, _STEMS), strict=True
            ):
                (bench.folder / name).write_text(text, "utf-8")
            command = compile_command([Path("g.morph"), Path("g.dict")], "g.fst")
            [cost] = bench.race({"": command}).values()
            cells.append(f"{bench.size('g.fst') * 1000:.0f} KB, {cost.seconds:.2f} s |")
        print(f"| {style} |", *cells, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.prefixes", description=__doc__)
    parser.add_argument("folders", metavar="FOLDER", nargs="*", type=Path, help="a corpus")
    parser.add_argument("--runs", type=int, default=3, help="of each command; the best counts")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), arguments.runs)
        for folder in arguments.folders:
            measure_prefixing(bench, folder.resolve())
        measure_slots(bench)


if __name__ == "__main__":
    main()
