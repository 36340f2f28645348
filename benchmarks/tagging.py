"""python -m benchmarks.tagging FST TRAIN TEST: a trained tagger beside UDPipe 1.

TRAIN and TEST are CoNLL-U, and may be gzipped. UDPipe (`pip install ufal.udpipe`) trains its tagger
alone, with its default settings, which takes minutes even on a small treebank.
"""

from __future__ import annotations

import argparse
import gzip
import importlib.util
import shlex
import tempfile
from pathlib import Path

from benchmarks.measure import MORPHC, PYTHON, Bench, cost_rows, heading, row

_COLUMNS = {"lemma": 2, "UPOS": 3, "FEATS": 5}
_LONG_SENTENCE = 100_000  # words
_TRAIN_UDPIPE = """
from ufal.udpipe import InputFormat, Sentence, Sentences, Trainer
reader, sentences = InputFormat.newConlluInputFormat(), Sentences()
reader.setText(open("train.conllu", encoding="utf-8").read())
while reader.nextSentence(sentence := Sentence()):
    sentences.push_back(sentence)
model = Trainer.train("morphodita_parsito", sentences, Sentences(), "none", "", "none")
open("udpipe.model", "wb").write(model)
"""
_RUN_UDPIPE = """
import sys
from ufal.udpipe import Model, Pipeline
model = Model.load("udpipe.model")
pipeline = Pipeline(model, "conllu", Pipeline.DEFAULT, Pipeline.NONE, "conllu")
tagged = pipeline.process(sys.stdin.buffer.read().decode())
open("udpipe.conllu", "w", encoding="utf-8").write(tagged)
"""
_TAG = f"{MORPHC} tag ours.fst --input conllu"


def measure_tagging(bench: Bench, grammar: Path, train: str, test: str) -> None:
    """A `udpipe.model` that is in the bench's folder already is not trained again."""
    heading(f"{grammar.stem}: tagging with a treebank of {len(_words(train)):,} words")
    has_peer = importlib.util.find_spec("ufal") is not None
    _write(bench, "train.conllu", train)
    sides = {"morphc": [f"{MORPHC} {shlex.quote(str(grammar))} --train train.conllu -o ours.fst"]}
    if has_peer and not (bench.folder / "udpipe.model").exists():
        sides["UDPipe 1"] = [f"{PYTHON} -c {shlex.quote(_TRAIN_UDPIPE)}"]
    cost_rows("train", Bench(bench.folder, 1).race(sides))
    sides = {"morphc": [_TAG]}
    if has_peer:
        sides["UDPipe 1"] = [f"{PYTHON} -c {shlex.quote(_RUN_UDPIPE)}"]
    # What a tagger works out for a word it can use again, so it matters how often words repeat.
    for name, text in (
        ("both parts, five times over", 5 * (train + test)),
        ("both parts", train + test),
        ("the test part", test),
    ):
        costs = bench.race(sides, _write(bench, "blank.conllu", _blank(text)))
        count = len(_words(text))
        rate = count / costs["morphc"].seconds
        cost_rows(f"tag {name}: {count:,} words ({rate:,.0f} a second)", costs, memory=False)
    _accuracy(bench, test, has_peer)
    _memory(bench, [columns[1] for columns in _words(train + test)])


def _write(bench: Bench, name: str, text: str) -> Path:
    (bench.folder / name).write_text(text, "utf-8")
    return bench.folder / name


def _words(conllu: str) -> list[list[str]]:
    rows = (line.split("\t") for line in conllu.split("\n"))
    return [columns for columns in rows if columns[0].isdigit()]


def _blank(conllu: str) -> str:
    rows = (line.split("\t") for line in conllu.split("\n"))
    return "\n".join("\t".join(r[:2] + ["_"] * 8 if len(r) == 10 else r) for r in rows)


def _accuracy(bench: Bench, test: str, has_peer: bool) -> None:
    """Of `blank.conllu`, which both have just tagged."""
    bench.run(f"sh -c {shlex.quote(f'{_TAG} blank.conllu > ours.conllu')}")

    def right(name: str, column: int) -> float:
        got = _words((bench.folder / name).read_text("utf-8"))
        return 100 * sum(a[column] == b[column] for a, b in zip(got, gold, strict=True)) / len(gold)

    gold = _words(test)
    for name, column in _COLUMNS.items():
        theirs = right("udpipe.conllu", column) if has_peer else 0
        row(name, right("ours.conllu", column), "UDPipe 1" if has_peer else None, theirs, "%")


def _memory(bench: Bench, words: list[str]) -> None:
    def peak(count: int) -> float:
        blanks = "\t_" * 8
        rows = (f"{at + 1}\t{words[at % len(words)]}{blanks}\n" for at in range(count))
        return bench.run(_TAG, stdin=_write(bench, "long.conllu", "".join(rows))).megabytes

    work = f"one sentence of {10 * _LONG_SENTENCE:,} words: memory"
    row(work, peak(10 * _LONG_SENTENCE), f"of {_LONG_SENTENCE:,}", peak(_LONG_SENTENCE), "MB")


def _read(path: Path) -> str:
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).decode().rstrip() + "\n\n"


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.tagging", description=__doc__)
    for name in ("fst", "train", "test"):
        parser.add_argument(name, metavar=name.upper(), type=Path)
    parser.add_argument("--runs", type=int, default=3, help="of tagging; the best counts")
    parser.add_argument("--keep", type=Path, help="a folder to keep UDPipe's model in")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = (arguments.keep or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        texts = _read(arguments.train), _read(arguments.test)
        measure_tagging(Bench(folder, arguments.runs), arguments.fst.resolve(), *texts)


if __name__ == "__main__":
    main()
