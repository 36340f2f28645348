"""Running text against `lt-proc`; ranking; and the searches that reach widest."""

from __future__ import annotations

import gzip
import random
import shlex
import shutil
import time
from collections.abc import Sequence
from pathlib import Path

from benchmarks.corpus import compile_command, rule_files_in
from benchmarks.measure import MORPHC, Bench, cost_rows, heading, row
from morphc.compiler.compilation import Compilation
from morphc.compiler.pipeline import load_sources
from morphc.runtime import load
from morphc.runtime.morphology import file_of
from morphc.workbench.explain import Explainer

_TOKENS = 1_000_000
_SENTENCE = 12  # words
_MISSES = 10
_TAG = f"{MORPHC} tag ours.fst --format apertium"
# Each letter has three readings, so a word of twenty has some thousand million.
_AMBIGUOUS = """\
Multichar_Symbols +A +B +C
LEXICON Root
a+A:a Root "weight: 1" ; a+B:a Root "weight: 2" ; a+C:a Root "weight: 2" ; # ;
"""


def measure_text(bench: Bench, folder: Path, tokens: int = _TOKENS) -> None:
    if not (folder / "words.txt.gz").exists():
        return
    heading(f"{folder.name}: running text")
    grammar = sorted(folder.glob("*.morph")) or sorted(folder.glob("*.lexc"))
    sources = [*grammar, *rule_files_in(folder)]
    bench.run(*compile_command(sources, "ours.fst"))
    words = gzip.decompress((folder / "words.txt.gz").read_bytes()).decode().split("\n")[:-1]
    random.Random(0).shuffle(words)
    _tagging(bench, words, tokens)
    _ranking(bench, words)
    _searching(bench, words)
    if grammar[0].suffix == ".morph":
        _near_misses(sources, words)


def _text(bench: Bench, name: str, words: Sequence[str]) -> Path:
    lines = (" ".join(words[at : at + _SENTENCE]) for at in range(0, len(words), _SENTENCE))
    (bench.folder / name).write_text("".join(f"{line}.\n" for line in lines), "utf-8")
    return bench.folder / name


def _tagging(bench: Bench, words: list[str], tokens: int) -> None:
    sides = {"morphc": [_TAG]}
    morphology = load(bench.folder / "ours.fst")
    # lttoolbox obeys no flags, and refuses a network in which the empty word has an analysis.
    fits = not (file_of(morphology).flags.feature_count or morphology.analyze(""))
    if fits and shutil.which("lt-proc"):
        bench.run(f"{MORPHC} ours.fst -o ours.att", "lt-comp rl ours.att ours.bin")
        sides["lt-proc"] = ["lt-proc ours.bin"]
    shares = [1 / rank for rank in range(1, len(words) + 1)]
    natural = random.Random(0).choices(words, shares, k=tokens)
    costs = bench.race(sides, _text(bench, "zipf.txt", natural))
    cost_rows(f"tag {tokens:,} words with a Zipf spread", costs, memory=False)
    once = bench.race(sides, _text(bench, "once.txt", words[:tokens]))
    cost_rows(f"tag {len(words[:tokens]):,} words, none repeated", once, memory=False)
    longer = bench.run(_TAG, stdin=_text(bench, "longer.txt", natural * 10))
    row("tag ten times the text: memory", longer.megabytes, "once", costs["morphc"].megabytes, "MB")


def _ranking(bench: Bench, words: list[str]) -> None:
    (bench.folder / "words.txt").write_text("\n".join(words), "utf-8")
    analyze = f"{MORPHC} analyze ours.fst"
    sides = {"best": [f"{analyze} --best 1"], "all analyses": [analyze]}
    cost_rows("`analyze --best 1`", bench.race(sides, bench.folder / "words.txt"), memory=False)
    (bench.folder / "many.lexc").write_text(_AMBIGUOUS, "utf-8")
    bench.run(f"{MORPHC} many.lexc --quiet -o many.fst")
    best = f"{MORPHC} analyze many.fst --best 1"
    sides = {"many": [f"{best} {'a' * 20}"], "a word with 3": [f"{best} a"]}
    cost_rows("`--best 1` of a word with 3 billion analyses", bench.race(sides), memory=False)


def _searching(bench: Bench, words: list[str]) -> None:
    """Two common letters anywhere, and two tags: every state is met in a dozen ways."""
    found = load(bench.folder / "ours.fst").analyze_many(words[:1000])
    model = next(r for results in found for r in results if len(r.tags) > 1 and len(r.word) > 3)
    pattern = f"*{model.word[1]}*{model.word[3]}*"
    asked = shlex.join(["--word", pattern, "--tags", ",".join(model.tags[:2]), "--limit", "10"])
    sides = {
        "search": [f"{MORPHC} search ours.fst {asked}"],
        "`expand --limit 10`": [f"{MORPHC} expand ours.fst --limit 10"],
    }
    cost_rows(f"`search {asked}`", bench.race(sides))


def _near_misses(sources: list[Path], words: list[str]) -> None:
    explainer = Explainer(load_sources(list(map(str, sources)), Compilation()), None)

    def mean_time(texts: list[str]) -> float:
        began = time.process_time()
        for text in texts:
            explainer.explain(text)
        return 1000 * (time.process_time() - began) / len(texts)

    explainer.explain(words[0] * 2)  # for what is built at the first miss
    known = mean_time(words[:_MISSES])
    misses = mean_time([word[:-3] + word[-2:] for word in words[:_MISSES]])
    row("`explain` a word that lacks a letter", misses, "the word itself", known, "ms")
