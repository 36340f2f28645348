"""The network of some files of triples."""

from __future__ import annotations

from collections.abc import Sequence

from morphc.compiler.automata.network import Network
from morphc.compiler.context import Compilation
from morphc.compiler.triples.gathering import TripleSet
from morphc.compiler.triples.reader import read_triples
from morphc.grammar.source import Span


def triples_network(named: Sequence[tuple[str, Span | None]], compilation: Compilation) -> Network:
    """`named` has each file's path, with the line that names it if it was included."""
    triples = TripleSet(compilation.symbols)
    for path, named_at in named:
        with compilation.building(path, named_at):
            triples.add_all(read_triples(path, named_at, compilation))
    with compilation.building(*named[-1]):
        return triples.finish()
