"""python -m benchmarks.learning [TRIPLES]: the time and memory of `learn` and of guessing."""

from __future__ import annotations

import argparse
import gzip
import random
import tempfile
from pathlib import Path

from benchmarks.measure import MORPHC, Bench, cost_rows, heading, row
from morphc.runtime.symbols import split_tags

_SECONDS, _MEGABYTES, _GUESSES_A_SECOND = 60, 1000, 2000
_HELD_OUT = 10  # one lemma in so many is kept from the guesser
_GUESSES = 20_000
_LEMMAS = 600  # of the smaller made-up language

_Rows = list[list[str]]


def measure_learning(bench: Bench, triples: Path) -> None:
    """`triples` is a `.tsv` or `.tsv.gz` of word, lemma and tags."""
    data = triples.read_bytes()
    text = (gzip.decompress(data) if triples.suffix == ".gz" else data).decode()
    rows = [line.split("\t") for line in text.splitlines() if line]
    heading(f"Learning from {len(rows):,} triples")
    _write(bench, "all.tsv", rows)
    [cost] = bench.race({"learn": [f"{MORPHC} learn all.tsv -o all.morph --force"]}).values()
    row("learn", cost.seconds, "target", _SECONDS, "s")
    row("learn: memory", cost.megabytes, "target", _MEGABYTES, "MB")
    cost_rows("compile what was learned", bench.race({"": [f"{MORPHC} all.morph -o all.fst"]}))
    _measure_guessing(bench, rows)


def _measure_guessing(bench: Bench, rows: _Rows) -> None:
    unseen = set(sorted({lemma for _, lemma, _ in rows})[::_HELD_OUT])
    known = [each for each in rows if each[1] not in unseen]
    _write(bench, "known.tsv", known)
    storing = {
        "--guess": [f"{MORPHC} known.tsv --guess -o guessing.fst"],
        "without": [f"{MORPHC} known.tsv -o plain.fst"],
    }
    cost_rows("compile with --guess", bench.race(storing))
    row("its file", bench.size("guessing.fst"), "without", bench.size("plain.fst"), "MB")
    chance = random.Random(0)
    new = chance.choices([each for each in rows if each[1] in unseen], k=_GUESSES)
    inputs = {
        "analyze": [[word] for word, _, _ in new],
        "generate": [["+".join([lemma, *split_tags(tags)])] for _, lemma, tags in new],
    }
    for verb, lines in inputs.items():
        command = f"{MORPHC} {verb} guessing.fst --guess"
        [cost] = bench.race({verb: [command]}, _write(bench, "new.txt", lines)).values()
        row(f"{verb}: guesses", _GUESSES / cost.seconds, "target", _GUESSES_A_SECOND, "/s")
    words = _write(bench, "known.txt", [each[:1] for each in chance.choices(known, k=300_000)])
    lookups = {
        "--guess": [f"{MORPHC} analyze guessing.fst --guess"],
        "without": [f"{MORPHC} analyze plain.fst"],
    }
    cost_rows("known words with --guess", bench.race(lookups, words), memory=False)


def measure_learning_growth(bench: Bench) -> None:
    heading("Learning from ten times the data")
    sizes = {"ten times": 10 * _LEMMAS, f"{_LEMMAS} lemmas": _LEMMAS}
    for size in sizes.values():
        _write(bench, f"{size}.tsv", _made_up(size))
    for work, command in (
        ("learn", "learn {}.tsv -o made-up.morph --force"),
        ("compile with --guess", "{}.tsv --guess -o made-up.fst"),
    ):
        sides = {name: [f"{MORPHC} {command.format(size)}"] for name, size in sizes.items()}
        cost_rows(work, bench.race(sides))


def _made_up(count: int) -> _Rows:
    """Lemmas of 24 cells in 12 classes, with a suppletive form now and then."""
    chance = random.Random(0)

    def syllables(count: int) -> str:
        return "".join(chance.choice("ptkmnlrs") + chance.choice("aeiou") for _ in range(count))

    classes = [(syllables(1), [syllables(2) for _ in range(24)]) for _ in range(12)]
    rows = []
    for _ in range(count):
        stem, (ending, suffixes) = syllables(4), chance.choice(classes)
        for cell, suffix in enumerate(suffixes):
            word = syllables(3) if chance.random() < 0.002 else stem + suffix
            rows.append([word, stem + ending, f"V;T{cell // 6};P{cell % 6}"])
    return rows


def _write(bench: Bench, name: str, rows: _Rows) -> Path:
    (bench.folder / name).write_text("".join("\t".join(each) + "\n" for each in rows), "utf-8")
    return bench.folder / name


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.learning", description=__doc__)
    parser.add_argument("triples", nargs="?", type=Path, help="else made-up data of two sizes")
    parser.add_argument("--runs", type=int, default=3, help="of each command; the best counts")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), arguments.runs)
        if arguments.triples:
            measure_learning(bench, arguments.triples)
        else:
            measure_learning_growth(bench)


if __name__ == "__main__":
    main()
