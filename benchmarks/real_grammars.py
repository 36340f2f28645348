"""python -m benchmarks.real_grammars: grammars as people write them, against another morphc.

A learned grammar is compared with the list of its own words instead.
"""

from __future__ import annotations

import argparse
import gzip
import shlex
import tempfile
from pathlib import Path

from benchmarks.corpus import compile_command, rule_files_in
from benchmarks.measure import MORPHC, Bench, cost_rows, heading

_KANNADA = Path(__file__).resolve().parents[1] / "samples/kannada/kannada.morph"


def measure_learned(bench: Bench, triples: Path) -> None:
    data = triples.read_bytes()
    listed = bench.folder / "listed.tsv"
    listed.write_bytes(gzip.decompress(data) if triples.suffix == ".gz" else data)
    bench.run(f"{MORPHC} learn listed.tsv --force -o learned.morph")
    sides = {
        "morphc": compile_command([Path("learned.morph")], "learned.fst"),
        "the same words as triples": compile_command([listed], "listed.fst"),
    }
    cost_rows(f"compile what is learned from {triples.parent.name}", bench.race(sides))


def measure_against(bench: Bench, other: Path, sources: list[Path]) -> None:
    ours = compile_command(sources, "ours.fst")
    sides = {"morphc": ours, "the other": _by(other, ours)}
    cost_rows(f"compile {sources[0].name}", bench.race(sides))


def measure_glossing(bench: Bench, other: Path, words: Path) -> None:
    sides = {
        "morphc": [f"{MORPHC} gloss --quiet --format tsv {shlex.quote(str(_KANNADA))}"],
        "the other compiling the sample": _by(other, compile_command([_KANNADA], "ours.fst")),
    }
    cost_rows(f"gloss {words.name}", bench.race(sides, words))


def _by(other: Path, commands: list[str]) -> list[str]:
    return [shlex.quote(str(other)) + command.removeprefix(MORPHC) for command in commands]


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.real_grammars", description=__doc__)
    add = parser.add_argument
    add("other", metavar="MORPHC", type=Path, help="the command of an earlier release")
    add("folders", metavar="FOLDER", nargs="*", type=Path, help="a corpus")
    add("--learn", metavar="TRIPLES", nargs="+", type=Path, default=[], help="word, lemma, tags")
    add("--gloss", metavar="WORDS", type=Path, help="Kannada words, one a line")
    add("--runs", type=int, default=3, help="of each command; the best counts")
    arguments = parser.parse_args()
    other = arguments.other.absolute()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), arguments.runs)
        heading("Grammars as people write them")
        measure_against(bench, other, [_KANNADA])
        for folder in map(Path.resolve, arguments.folders):
            grammar = sorted(folder.glob("*.morph")) or sorted(folder.glob("*.lexc"))
            measure_against(bench, other, [*grammar, *rule_files_in(folder)])
        for triples in arguments.learn:
            measure_learned(bench, triples.resolve())
        if arguments.gloss:
            measure_glossing(bench, other, arguments.gloss.resolve())


if __name__ == "__main__":
    main()
