"""python -m benchmarks.spelling SOURCE...: `suggest --best` beside the readers of our exports."""

from __future__ import annotations

import argparse
import gzip
import os
import random
import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from benchmarks.corpus import compile_command
from benchmarks.measure import MORPHC, Bench, heading, row
from benchmarks.words import mistyped
from morphc.compiler.training.spelling.without import sample_words
from morphc.runtime import Morphology, load
from morphc.runtime.morphology import file_of

_OURS = f"{MORPHC} suggest ours.fst --best 5"
# Each peer's command, and a pattern for the typo and the first suggestion in what it prints.
_PEERS = {
    "hfst-ospell": ("hfst-ospell -S -n 5 ours.zhfst", r'Corrections for "(.*)":\n(.*?)  '),
    "hunspell": ("hunspell -i utf-8 -d ./ours -a", r"(?m)^& (\S+) \d+ \d+: ([^,\n]*)"),
}


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.spelling", description=__doc__)
    add = parser.add_argument
    add("sources", metavar="SOURCE", nargs="+", type=Path)
    add(
        "--typos", type=Path, help="a folder with train, test and counts.tsv.gz; else made-up typos"
    )
    add("--treebank", type=Path, help="a .conllu.gz, whose known words Hunspell should take")
    add("--words", type=int, default=300, help="how many typos are timed")
    add("--runs", type=int, default=1, help="of each command; the best counts")
    arguments = parser.parse_args()
    os.environ["LC_ALL"] = "C.UTF-8"  # Hunspell cuts words by the locale
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), arguments.runs)
        heading(f"{arguments.sources[0].stem}: spelling")
        morphology = _compile(
            bench, [path.resolve() for path in arguments.sources], arguments.typos
        )
        _suggest(bench, morphology, _typos(morphology, arguments.typos, arguments.words))
        _slowest_word(morphology)
        if arguments.treebank and shutil.which("hunspell"):
            _coverage(bench, morphology, arguments.treebank)


def _rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in gzip.decompress(path.read_bytes()).decode().splitlines()]


def _compile(bench: Bench, sources: list[Path], typos: Path | None) -> Morphology:
    options = ["--language", "und"]
    if typos:
        for name in ("train.tsv", "counts.tsv"):
            (bench.folder / name).write_bytes(gzip.decompress((typos / f"{name}.gz").read_bytes()))
        options += ["--without", "Err/*", "--typos", "train.tsv", "--frequencies", "counts.tsv"]
    row("compile", bench.run(*compile_command(sources, "ours.fst", *options)).seconds, None, 0, "s")
    for name, parts in {"ours.dic": ["ours.dic", "ours.aff"], "ours.zhfst": ["ours.zhfst"]}.items():
        cost = bench.run(*compile_command([Path("ours.fst")], name))
        row(f"write a {Path(name).suffix}", cost.seconds, None, 0, "s")
        row(f"write a {Path(name).suffix}: size", sum(map(bench.size, parts)), None, 0, "MB")
    return load(bench.folder / "ours.fst")


def _typos(morphology: Morphology, folder: Path | None, count: int) -> dict[str, str]:
    chance = random.Random(0)
    if folder:
        pairs = [(wrong, right) for wrong, right in _rows(folder / "test.tsv.gz")]
    else:
        words = [word for word in sample_words(file_of(morphology), 20 * count) if word.isalpha()]
        letters = sorted(set("".join(words).lower()))
        pairs = [(mistyped(word, letters, chance), word) for word in words]
        pairs = [pair for pair in pairs if not morphology.analyze(pair[0], best=1, any_case=True)]
    return dict(chance.sample(pairs, min(count, len(pairs))))


def _output(bench: Bench, command: str, words: list[str]) -> str:
    text = "".join(f"{word}\n" for word in words)
    return subprocess.check_output(command.split(), cwd=bench.folder, input=text, encoding="utf-8")


def _suggest(bench: Bench, morphology: Morphology, typos: dict[str, str]) -> None:
    """Whole processes, so the time to load is in the time of each word."""
    (bench.folder / "typos.txt").write_text("".join(f"{typo}\n" for typo in typos), "utf-8")
    peers = {name: peer for name, peer in _PEERS.items() if shutil.which(name)}
    sides = {"ours": [_OURS]} | {name: [command] for name, (command, _) in peers.items()}
    costs = bench.race(sides, bench.folder / "typos.txt")
    times = {name: 1000 * cost.seconds / len(typos) for name, cost in costs.items()}
    firsts = {typo: found.word for typo in typos for found in morphology.suggest(typo, best=1)}

    def accuracy(first: dict[str, str]) -> float:
        return 100 * sum(first.get(typo) == right for typo, right in typos.items()) / len(typos)

    row("suggest: a word", times["ours"], "target", 20, "ms")
    for name, (command, pattern) in peers.items():
        theirs = dict(re.findall(pattern, _output(bench, command, list(typos))))
        row("suggest: a word", times["ours"], name, times[name], "ms")
        row("suggest: right word first", accuracy(firsts), name, accuracy(theirs), "%")


def _slowest_word(morphology: Morphology) -> None:
    chance = random.Random(0)
    letters = [name for name in morphology.info()["symbols"] if len(name) == 1 and name.islower()]
    words = ["".join(chance.choices(letters or "a", k=length)) for length in (30, 200, 500)]
    times = []
    for word in [*words, "ಕನ್ನಡದಲ್ಲಿ", "ᏣᎳᎩ" * 60]:
        began = time.perf_counter()
        morphology.suggest(word, best=5)
        times.append(1000 * (time.perf_counter() - began))
    row("suggest: the slowest nonsense", max(times), "target", 1000, "ms")


def _coverage(bench: Bench, morphology: Morphology, treebank: Path) -> None:
    tokens = [cells[1] for cells in _rows(treebank) if cells[0].isdigit()]
    words = [token for token in tokens if any(map(str.isalpha, token))]
    known = [word for word in words if morphology.analyze(word, best=1, any_case=True)]
    refused = _output(bench, "hunspell -i utf-8 -d ./ours -L", known).splitlines()
    row("known words that Hunspell takes", 100 - 100 * len(refused) / len(known), "target", 97, "%")


if __name__ == "__main__":
    main()
