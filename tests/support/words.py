"""Morphologies from a few triples or lines of lexc, and networks for the walks to be tried on."""

import tempfile
from functools import cache
from pathlib import Path

from morphc.compiler import compile_grammar
from support.cli import SAMPLES, write_files
from support.lookup import FLAGS, PAIRS, acyclic_arcs

LONGER_SYMBOLS = [("ab", "ab"), ("+U", ""), ("", "ba")]
ONE_SIDED_FLAGS = [(flag, "a") for flag in FLAGS[::3]] + [("", flag) for flag in FLAGS[1::3]]
NETWORKS = acyclic_arcs(PAIRS + LONGER_SYMBOLS) | acyclic_arcs(
    PAIRS[1:9] + [(flag, flag) for flag in FLAGS] + ONE_SIDED_FLAGS
)


def from_text(name, text, **options):
    with tempfile.TemporaryDirectory() as folder:
        return compile_grammar(write_files(Path(folder), {name: text}), **options)


def from_triples(*lines, **options):
    """Each line is `word|lemma|tags`."""
    text = "".join(line.replace("|", "\t") + "\n" for line in lines)
    return from_text("words.tsv", text, **options)


@cache
def sample(language):
    return compile_grammar(SAMPLES / language / f"{language}.morph")


def triples_of(results):
    return [f"{result.word}|{result.lemma}|{';'.join(result.tags)}" for result in results]


def unrolled(arcs, finals, depth):
    """The paths of at most `depth` arcs, as a network without loops."""
    size = 1 + max([0, *finals, *(state for arc in arcs for state in (arc[0], arc[3]))])
    return (
        [(n * size + s, u, v, (n + 1) * size + t) for n in range(depth) for s, u, v, t in arcs],
        {n * size + state for n in range(depth + 1) for state in finals},
    )
