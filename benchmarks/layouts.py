"""The size of one word list in several layouts.

One is that of Sgarbas, Fakotakis and Kokkinakis's word graphs: `word(features)reversed-lemma`.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import zip_longest

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.compact import compact
from morphc.compiler.automata.optimize.path_set import PathSet
from morphc.compiler.formats.fst import pack, unpack
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.triples.triple_set import TripleSet
from morphc.runtime import Morphology, Result
from morphc.runtime.symbols import EPSILON

# The paper puts first the features that depend most on the word's ending.
_NEAREST_THE_ENDING = ("case", "pers", "num", "gen", "degree", "mood", "tense", "voice", "pos")


def measure_layouts(name: str, morphology: Morphology) -> None:
    results = list(morphology.expand())
    symbols = SymbolDirectory()
    networks = {
        "`word(features)reversed-lemma`, features in the paper's order": _network(
            _one_string(result, _paper_order(result), symbols) for result in results
        ),
        "the same, features as declared": _network(
            _one_string(result, result.tags, symbols) for result in results
        ),
        "analysis over word, padded at the end": padded(
            ((result.word, result.lemma, result.tags) for result in results), symbols
        ),
        "aligned, from the triples": _aligned(results, symbols),
        "aligned, from the tables": unpack(morphology, symbols),
    }
    print(f"\n### {name}: layouts of {len(results):,} triples\n")
    print("| Layout | States | Arcs | Bytes | `--compact`: states | Arcs | Bytes |")
    print("|---|---|---|---|---|---|---|")
    for layout, network in networks.items():
        infos = [pack(form, symbols).info() for form in (network, compact(network))]
        sizes = [f"{info[size]:,}" for info in infos for size in ("states", "arcs", "bytes")]
        print(f"| {layout} | {' | '.join(sizes)} |", flush=True)


def _network(paths: Iterable[Iterable[tuple[int, int]]]) -> Network:
    every = PathSet()
    for pairs in paths:
        every.add(pairs)
    return every.finish()


def _paper_order(result: Result) -> list[str]:
    features = result.features
    rank = {str(features.get(name)): at for at, name in enumerate(_NEAREST_THE_ENDING)}
    return sorted(result.tags, key=lambda tag: rank.get(tag, len(_NEAREST_THE_ENDING)))


def _one_string(
    result: Result, tags: Iterable[str], symbols: SymbolDirectory
) -> Iterable[tuple[int, int]]:
    string = [
        *symbols.letters(f"{result.word}("),
        *map(symbols.tag, tags),
        *symbols.letters(f"){result.lemma[::-1]}"),
    ]
    return zip(string, string, strict=True)


def padded(triples: Iterable[tuple[str, str, Iterable[str]]], symbols: SymbolDirectory) -> Network:
    """Each analysis over its word, with no alignment."""
    letters = symbols.letters
    return _network(
        zip_longest([*letters(lemma), *map(symbols.tag, tags)], letters(word), fillvalue=EPSILON)
        for word, lemma, tags in triples
    )


def _aligned(results: list[Result], symbols: SymbolDirectory) -> Network:
    triples = TripleSet(symbols)
    triples.add_all((result.word, result.lemma, ";".join(result.tags)) for result in results)
    return triples.finish()
