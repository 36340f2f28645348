"""Writing tags early, so that words which go on alike are treated as one."""

from __future__ import annotations

from functools import cache

from morphc.compiler.tables.check.survey import EVERY_PATH, paths_in
from morphc.compiler.tables.expand.morphs import State
from morphc.compiler.tables.features.structures import Structure
from morphc.compiler.tables.features.tag_speller import Rank, TagSpeller


class EarlyTags:
    """Writes the tags that are final, and forgets them.

    Five tables in a row then cost the sum of their rules, not the product: once the first has
    added its tag, the second need not know which it was.
    """

    def __init__(self, speller: TagSpeller) -> None:
        self._speller = speller
        self.settled = cache(self._settled)
        self._first_open = cache(self._first_rank)

    def _settled(self, state: State, live: frozenset[str]) -> tuple[State, tuple[str, ...]]:
        """What is left of a state, and the tags written, if only `live` paths may yet be used."""
        structure, speller = state.structure, self._speller
        if state.awaited:
            live = live.union(*[paths_in(cell.wanted) for cell in state.awaited])
        if not state.has_stem or structure.links or EVERY_PATH in live:
            return state, ()
        first_open = self._first_open(live)
        kept = {path: value for path, value in structure.values if path in live}
        tags = list(structure.loose)
        for path, value in speller.in_order(structure.values):
            if first_open is None or speller.rank(path) < first_open:
                tags.append(speller.spell(path, value))
            else:
                kept[path] = value
        return state._replace(structure=Structure(frozenset(kept.items()))), tuple(tags)

    def _first_rank(self, live: frozenset[str]) -> Rank | None:
        speller = self._speller
        return min((speller.rank(p) for p in live if not speller.is_hidden(p)), default=None)
