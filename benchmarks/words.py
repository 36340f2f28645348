"""Suggestions and live updates on a word list, timed a call at a time from Python."""

from __future__ import annotations

import math
import random
import statistics
import time
from collections.abc import Callable, Sequence

from benchmarks.measure import heading, row
from morphc.compiler import WordGraph
from morphc.compiler.automata.operations.rational import union
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import relabel
from morphc.compiler.formats.fst import pack, unpack
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime import Morphology, Result
from morphc.runtime.kernels.ints import Ints

_CALLS = 1000
_SUGGEST_WITHIN = {1: 5, 2: 50}  # milliseconds, at each distance
_ADD_WITHIN = 1
_COPIES = 10


def measure_words(name: str, morphology: Morphology, runs: int) -> None:
    heading(f"{name}: suggestions and updates")
    chance = random.Random(0)
    results = chance.choices(list(morphology.expand()), k=_CALLS)
    letters = sorted({letter for result in results for letter in result.word})
    typos = [result.word for result in results]
    for distance, target in _SUGGEST_WITHIN.items():
        typos = [mistyped(typo, letters, chance) for typo in typos]
        times = _timed(morphology.suggest, [(typo, distance) for typo in typos])
        row(f"suggest at distance {distance}: mean", statistics.mean(times), "target", target, "ms")
        row(f"suggest at distance {distance}: slowest", max(times), "target", target, "ms")
    triples = [_new_triple(result, letters, chance) for result in results]
    larger = _enlarged(morphology, chance)
    small, large = (_edit_times(WordGraph(one), triples, runs) for one in (morphology, larger))
    growth = larger.info()["states"] / morphology.info()["states"]
    for work, mean in small.items():
        row(work, mean, "target" if work == "add a triple" else None, _ADD_WITHIN, "ms")
        row(f"{work}, {growth:.1f} times the states", large[work], "the list itself", mean, "ms")


def _timed(call: Callable[..., object], inputs: Sequence[Sequence[object]]) -> list[float]:
    """The milliseconds of processor time for each call."""
    times = []
    for arguments in inputs:
        began = time.process_time()
        call(*arguments)
        times.append(1000 * (time.process_time() - began))
    return times


def mistyped(word: str, letters: list[str], chance: random.Random) -> str:
    at, letter = chance.randrange(len(word)), chance.choice(letters)
    two = word[at : at + 2]
    edited = chance.choice([letter + two, letter + two[1:], two[1:] or letter, two[::-1]])
    return word[:at] + edited + word[at + 2 :]


def _new_triple(result: Result, letters: list[str], chance: random.Random) -> tuple[str, str, str]:
    """A form of a made-up lemma, which shares its beginning and its ending with a real one."""
    infix = "".join(chance.choices(letters, k=3))
    word, lemma = (text[:2] + infix + text[2:] for text in (result.word, result.lemma))
    return word, lemma, ";".join(result.tags)


def _enlarged(morphology: Morphology, chance: random.Random) -> Morphology:
    """The words, and copies of them with the letters shuffled, which share few states."""
    symbols = SymbolDirectory()
    copies = [unpack(morphology, symbols)]
    letters = [symbol for symbol, name in enumerate(symbols.names) if len(name) == 1]
    while len(copies) < _COPIES:
        cipher = dict(zip(letters, chance.sample(letters, len(letters)), strict=True))
        numbers = Ints([cipher.get(symbol, symbol) for symbol in range(len(symbols))])
        copies.append(relabel(copies[0], numbers, numbers))
    return pack(minimize(union(copies)), symbols)


def _edit_times(
    graph: WordGraph, triples: list[tuple[str, str, str]], runs: int
) -> dict[str, float]:
    """The mean time of each kind of call, in the best run."""
    best: dict[str, float] = {}
    for _ in range(runs):
        for work, times in (
            ("add a triple", _timed(graph.add, triples)),
            ("analyze between changes", _timed(graph.analyze, [one[:1] for one in triples])),
            ("remove a triple", _timed(graph.remove, triples)),
        ):
            best[work] = min(statistics.mean(times), best.get(work, math.inf))
    return best
