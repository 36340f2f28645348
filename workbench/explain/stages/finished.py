"""Sources that hold finished words and say little of how they are built."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from morphc.compiler.compilation import Compilation
from morphc.compiler.triples.encoder import TripleEncoder
from morphc.compiler.triples.reader import numbered_triples
from morphc.runtime.text.strings import nfc
from morphc.workbench.explain.chart.chart import LOWER, UPPER, Edge, Piece, side_of
from morphc.workbench.explain.chart.transcriber import Transcriber
from morphc.workbench.explain.findings import Place


class RowPart:
    """Triples. The files are read again for the rows' numbers, which a compile does not keep."""

    def __init__(
        self, paths: Sequence[str], compilation: Compilation, transcriber: Transcriber
    ) -> None:
        self._paths = paths
        self._compilation = Compilation(compilation.options)
        self._transcriber = transcriber
        self._encoder = TripleEncoder(transcriber.symbols)

    def pieces(self, edges: Sequence[Edge]) -> list[list[Piece]]:
        analysis, word = (self._transcriber.text(side_of(edges, side)) for side in (UPPER, LOWER))
        places: list[Place | None] = [
            Place(path, line, f"{word}  {lemma}  {tags.strip()}")
            for path, line, lemma, tags in self._rows.get(word, ())
            if self._transcriber.text(self._encoder.encode(word, lemma, tags).tolist()[::2])
            == analysis
        ]
        return [[Piece("row", "row", place, word, analysis)] for place in places or [None]]

    @cached_property
    def _rows(self) -> dict[str, list[tuple[str, int, str, str]]]:
        rows: dict[str, list[tuple[str, int, str, str]]] = {}
        for path in self._paths:
            for line, (word, lemma, tags) in numbered_triples(path, self._compilation):
                rows.setdefault(nfc(word), []).append((path, line, lemma, tags))
        return rows


class NetworkPart:
    """A transducer with no sources behind it. With no name, it is only the input of rules."""

    def __init__(self, name: str, transcriber: Transcriber) -> None:
        self._name = name
        self._transcriber = transcriber

    def pieces(self, edges: Sequence[Edge]) -> list[list[Piece]]:
        transcriber = self._transcriber
        pairs = [pair for edge in edges for pair in edge.pairs]
        form = transcriber.text(side_of(edges, LOWER))
        if not self._name:
            return [[Piece("morph", "", None, form, "", pairs)]]
        sides = [[transcriber.text([symbol]) or "0" for symbol in pair] for pair in pairs]
        arcs = " ".join(":".join(dict.fromkeys(pair)) for pair in sides if pair != ["0", "0"])
        return [[Piece("network", self._name, None, form, arcs, pairs)]]
