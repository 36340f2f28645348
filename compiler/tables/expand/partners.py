"""Finding the words that another might unify with, without trying them all."""

from __future__ import annotations

from morphc.compiler.tables.expand.morphs import Ends, State
from morphc.compiler.tables.features.clash_masks import ClashMasks


class Partners:
    """Some ends, indexed by lemma if each entry has its own, or else by their masks if given."""

    def __init__(self, ends: Ends, by_lemma: bool, masks: ClashMasks | None) -> None:
        self._all = list(ends.items())
        self._by_lemma: dict[str | None, list[tuple[State, int]]] = {}
        for state, node in self._all if by_lemma else ():
            lemma = None if state.has_joined else state.structure.lemma()
            self._by_lemma.setdefault(lemma, []).append((state, node))
        self._masks = None if by_lemma or len(ends) < 2 else masks
        if self._masks:
            self._having = [(self._masks.of(end[0].structure).has, end) for end in self._all]

    def of(self, left: State) -> list[tuple[State, int]]:
        if self._masks:
            refuses = self._masks.of(left.structure).refuses
            return [end for has, end in self._having if not has & refuses]
        lemma = left.structure.lemma() if self._by_lemma else None
        if lemma is None:
            return self._all
        return self._by_lemma.get(lemma, []) + self._by_lemma.get(None, [])
