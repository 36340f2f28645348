"""python -m benchmarks.glossing TRAIN TEST: learning from glossed text, and glossing more of it.

Both files have `\\t`, `\\m` and `\\g` lines, and may be zipped.
"""

from __future__ import annotations

import argparse
import gzip
import shlex
import tempfile
from collections import Counter
from pathlib import Path

from benchmarks.measure import MORPHC, Bench, heading, row

_SECONDS, _MEGABYTES = 60, 500
_PUNCTUATION = '.,;:!?"“”«»()'


def measure_glossing(bench: Bench, train: Path, test: Path) -> None:
    known, new = _read(train), _read(test)
    (bench.folder / "train.txt").write_text(known, "utf-8")
    lines = [" ".join(words) + "\n" for words in _tier(new, "\\t")]
    (bench.folder / "new.txt").write_text("".join(lines), "utf-8")
    count = len(_tier(known, "\\t"))
    heading(f"Glossing after {count:,} sentences")
    gloss = f"{MORPHC} gloss g.morph --quiet --train train.txt --guess --format toolbox"
    commands = [
        f"{MORPHC} learn train.txt -o g.morph --force --quiet",
        shlex.join(["sh", "-c", f"{gloss} < new.txt > out.txt"]),
    ]
    [cost] = bench.race({"": commands}).values()
    row("learn and gloss", cost.seconds, "target", _SECONDS, "s")
    row("learn and gloss: memory", cost.megabytes, "target", _MEGABYTES, "MB")

    seen: dict[str, Counter[str]] = {}
    for words, glosses in zip(_tier(known, "\\t"), _tier(known, "\\g"), strict=True):
        for word, gloss in zip(words, glosses, strict=False):
            seen.setdefault(_bare(word), Counter())[gloss] += 1
    usual = {word: counts.most_common(1)[0][0] for word, counts in seen.items()}
    baseline = [[usual.get(_bare(word), "?") for word in words] for words in _tier(new, "\\t")]
    ours, right = _tier((bench.folder / "out.txt").read_text("utf-8"), "\\g"), _tier(new, "\\g")
    row(
        "words with the right gloss",
        _share(ours, right),
        "the commonest gloss",
        _share(baseline, right),
        "%",
    )


def _read(path: Path) -> str:
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).decode()


def _tier(text: str, marker: str) -> list[list[str]]:
    return [line.split()[1:] for line in text.split("\n") if line.split()[:1] == [marker]]


def _bare(word: str) -> str:
    return (word.strip(_PUNCTUATION) or word).lower()


def _share(found: list[list[str]], right: list[list[str]]) -> float:
    pairs = [pair for lines in zip(found, right, strict=True) for pair in zip(*lines, strict=False)]
    return 100 * sum(one == other for one, other in pairs) / sum(map(len, right))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("train", type=Path)
    parser.add_argument("test", type=Path)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        measure_glossing(Bench(Path(scratch), runs=1), arguments.train, arguments.test)
