"""Writing tags early, so that words which go on alike are treated as one."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, lru_cache

from morphc.compiler.tables.check.survey import EVERY_PATH, paths_in
from morphc.compiler.tables.expand.morphs import State
from morphc.compiler.tables.features.structures import Structure, Value
from morphc.compiler.tables.features.tag_speller import Rank, TagSpeller

_VALUES_REMEMBERED = 1024


class EarlyTags:
    """Writes the tags that are final, and forgets them.

    Five tables in a row then cost the sum of their rules, not the product: once the first has
    added its tag, the second need not know which it was.
    """

    def __init__(self, speller: TagSpeller) -> None:
        self._speller = speller
        self._spelt = lru_cache(_VALUES_REMEMBERED)(lambda held: speller.spell(*held))
        self._state = cache(lambda values, rest: State(Structure(values), *rest))  # few differ
        self.settled = cache(self._settled)
        self._ranks_if_final = cache(self._final_ranks)

    def _settled(self, state: State, live: frozenset[str]) -> tuple[State, tuple[str, ...]]:
        """What is left of a state, and the tags written, if only `live` paths may yet be used."""
        structure = state.structure
        if state.awaited:
            live = live.union(*[paths_in(cell.wanted) for cell in state.awaited])
        if not state.has_stem or structure.links or EVERY_PATH in live:
            return state, ()
        kept, written = [], []
        rank_if_final = self._ranks_if_final(live)
        for held in structure.values:
            if rank := rank_if_final(held):
                written.append((rank, held))
            if rank is None or held[0] in live:
                kept.append(held)
        tags = [self._spelt(held) for _, held in sorted(written)]
        return self._state(frozenset(kept), state[1:]), (*structure.loose, *tags)

    def _final_ranks(
        self, live: frozenset[str]
    ) -> Callable[[tuple[str, Value]], Rank | tuple[()] | None]:
        """Gives the rank of a tag that may be written now, None for one that must wait, and ()
        for a value that is no tag."""
        speller = self._speller
        first_open = min((speller.rank(p) for p in live if not speller.is_hidden(p)), default=None)

        @lru_cache(_VALUES_REMEMBERED)
        def rank_if_final(held: tuple[str, Value]) -> Rank | tuple[()] | None:
            if not speller.is_tag(*held):
                return ()
            rank = speller.rank(held[0])
            return rank if first_open is None or rank < first_open else None

        return rank_if_final
