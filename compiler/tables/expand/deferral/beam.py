"""Explaining a grammar whose stems have too many forms to follow them all.

An explanation shows each word's whole structure, so it cannot defer tags. It is a beam search
instead: where words become too many, only those most like the one asked about go on.
"""

from __future__ import annotations

import re
from unicodedata import normalize

from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.expand.morphs import Ends, Morph, State, Stems
from morphc.compiler.tables.features.tag_speller import TagSpeller

# How many words go on. An analysis says more than a form does. Ties may widen the beam.
WIDTH_BY_ANALYSIS, WIDTH_BY_FORM, WIDEST = 8, 30, 150


class Beam:
    """Ranks unfinished words by their likeness to a form, an analysis, or both."""

    def __init__(self, speller: TagSpeller, form: str, analysis: str) -> None:
        self._speller = speller
        self._form = normalize("NFD", form)
        self._analysis = analysis
        self._tags = set(re.split("[+#]", analysis))
        self._known: dict[tuple[MorphGraph, int], set[str]] = {}

    def narrowed(self, graph: MorphGraph, ends: Ends) -> Ends:
        width = WIDTH_BY_ANALYSIS if self._analysis else WIDTH_BY_FORM
        if len(ends) <= width:
            return ends
        ranks = {state: self._rank(graph, state, node) for state, node in ends.items()}
        best = sorted(ends, key=ranks.__getitem__)
        last = ranks[best[width - 1]]
        is_close = last[0] <= 0  # no tag is wrong, or the letters fit
        kept = {state for state in best[: WIDEST if is_close else width] if ranks[state] <= last}
        return {state: node for state, node in ends.items() if state in kept}

    def _rank(self, graph: MorphGraph, state: State, node: int) -> tuple[int, ...]:
        tags = self._speller.tags_of(state.structure)
        asked = sum([tag in self._tags for tag in tags])
        longest = max(map(len, self._stretches(graph, node)), default=-1)
        if self._analysis:
            return len(tags) - asked, longest < 0, -asked, -longest
        return -longest, len(tags)

    def _stretches(self, graph: MorphGraph, node: int) -> set[str]:
        """What the paths to a node spell, of all that occurs in the form."""
        if (graph, node) not in self._known:
            found = self._known[graph, node] = set() if node else {""}  # for a loop that comes back
            for source, piece in graph.into(node):
                texts = [piece.text] if type(piece) is Morph else [""]
                if type(piece) is Stems:
                    texts = [form for _, form in piece.forms]
                begun = self._stretches(graph, source)
                longer = {normalize("NFD", start + text) for start in begun for text in texts}
                found.update([text for text in longer if text in self._form])
        return self._known[graph, node]
