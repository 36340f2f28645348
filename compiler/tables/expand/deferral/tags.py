"""Taking the values that nothing can ask about out of the states of words."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cache
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.compiler.tables.check.survey import EVERY_PATH, SHARED_VALUES, loose_path, paths_in
from morphc.compiler.tables.expand.morphs import PLACEHOLDER, DeferredTag, Piece, State, Tags
from morphc.compiler.tables.features.cells import Cells
from morphc.compiler.tables.features.structures import LEMMA, Structure, Value, last_name
from morphc.compiler.tables.features.tag_speller import Rank
from morphc.compiler.tables.read.entries import Entry

# Among live paths: a word that has no stem yet must keep all its values.
AFFIXES_STAY = "!"


class TagDeferrer:
    """Gives each state less its final values, and the pieces that stand for their tags.

    A feature's tag has a fixed place in the analysis. A tag with no feature has none, so it
    leaves a placeholder among the state's loose tags.
    """

    def __init__(self, grammar: CheckedGrammar, entries: Iterable[Entry]) -> None:
        self._speller = grammar.speller
        self._lineage = grammar.declarations.lineage
        self._all_cells = frozenset(grammar.cells)
        self._wanted = cache(_wanted_by)
        # What a stem may bring, and so any word without one may have to unify with.
        self._of_stems = {LEMMA}
        for entry in entries:
            self._of_stems.update(entry.values, paths_in(entry.head))

    def rank(self, tag: DeferredTag) -> Rank:
        return self._speller.rank(tag.path)

    def deferred(
        self, states: Collection[State], live: frozenset[str], site: str
    ) -> list[tuple[State, list[Piece]]]:
        """`site` is a name for this place in the grammar."""
        found = [self._deferred(state, live, site) for state in states]
        alike: dict[State, list[State]] = {}
        for state, _ in found:
            alike.setdefault(_without_placeholders(state), []).append(state)
        merged = {key: _with_all_placeholders(some) for key, some in alike.items()}
        return [(merged[_without_placeholders(s)] or s, pieces) for s, pieces in found]

    def _deferred(self, state: State, live: frozenset[str], site: str) -> tuple[State, list[Piece]]:
        structure, speller = state.structure, self._speller
        if not state.has_stem:
            live = live | ({SHARED_VALUES} if AFFIXES_STAY in live else self._of_stems)
        if structure.links or SHARED_VALUES in live:
            return state, []
        wanted = self._wanted(state.awaited if state.has_stem else self._all_cells)
        pieces: list[Piece] = []
        loose = list(structure.loose)
        awaits_loose = any(not path for path, _ in wanted)
        if loose and state.has_stem and EVERY_PATH not in live and not awaits_loose:
            pieces.append(Tags(structure.loose))
            loose = []
        for index, tag in enumerate(loose):
            if not (tag[0] == PLACEHOLDER or loose_path(tag) in live or ("", tag) in wanted):
                loose[index] = f"{PLACEHOLDER}{site}_{len(pieces)}"
                pieces.append(DeferredTag(loose[index], tag))
        kept = frozenset([e for e in structure.values if e[0] in live or self._is_in(e, wanted)])
        for path, value in speller.in_order(structure.values - kept):
            pieces.append(DeferredTag(path, speller.spell(path, value)))
        return state._replace(structure=Structure(kept, loose=tuple(loose))), pieces

    def _is_in(self, held: tuple[str, Value], wanted: Collection[tuple[str, str]]) -> bool:
        path, value = held
        texts = [value.text, *self._lineage(last_name(path), value.text)] if wanted else ()
        return any((path, text) in wanted for text in texts)


def _wanted_by(cells: Cells) -> set[tuple[str, str]]:
    """The paths and values that some listed forms name. A loose tag's path is empty."""
    values = {(path, value.text) for cell in cells for path, value in cell.wanted.values}
    return values.union([("", tag) for cell in cells for tag in cell.wanted.loose])


def _with_loose(state: State, loose: Iterable[str]) -> State:
    return state._replace(structure=state.structure._replace(loose=tuple(loose)))


def _without_placeholders(state: State) -> State:
    loose = state.structure.loose
    return _with_loose(state, [tag for tag in loose if tag[0] != PLACEHOLDER]) if loose else state


def _with_all_placeholders(states: list[State]) -> State | None:
    """One state for all, if their orders agree. A placeholder that is not filled does no harm."""
    order: TopologicalSorter[str] = TopologicalSorter()
    for loose in dict.fromkeys([state.structure.loose for state in states]):
        for tag in loose:
            order.add(tag)
        for earlier, later in pairwise(loose):
            order.add(later, earlier)
    try:
        return _with_loose(states[0], order.static_order())
    except CycleError:
        return None
