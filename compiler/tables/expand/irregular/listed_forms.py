"""Putting the forms that entries list in the place of those that the rules give.

Entries that list forms for the same cells stay one group, whose state awaits those cells. When a
definition's word fits one, its paths are copied with the listed forms as their only letters.
"""

from __future__ import annotations

from functools import cache, partial
from itertools import chain

from morphc.compiler.tables.check.survey import EVERY_PATH
from morphc.compiler.tables.expand.form_expander import FormExpander
from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.expand.irregular.frames import blank, frames, last_stems, with_stems
from morphc.compiler.tables.expand.morphs import Ends, Morph, State, Stems
from morphc.compiler.tables.expand.stops import listed_over
from morphc.compiler.tables.features.cells import BESIDE, GAP, INSTEAD, Blocking, Cell, Cells
from morphc.compiler.tables.read.entries import Entry

_MOST_STEPS = 500  # in search of the forms that a line replaces


class ListedForms:
    """Puts listed forms in the place of regular ones, and notes which lines took effect."""

    def __init__(self, blocking: Blocking) -> None:
        self.fitted: dict[Cell, dict[Stems, None]] = {}
        self.too_wide: dict[tuple[Entry, Cell], tuple[str, str]] = {}  # two forms that it replaces
        self._match = cache(blocking.match)
        self._listed = cache(self._listed_stems)
        self._lines = cache(_lines_by_cell)

    def apply(self, walker: FormExpander, graph: MorphGraph, ends: Ends) -> Ends:
        made: list[tuple[State, int]] = []
        replaced: dict[Cell, list[int]] = {}
        live = (
            None
            if walker.context.exact or EVERY_PATH in walker.context.live
            else walker.context.live
        )
        for state, node in ends.items():
            if not state.awaited:
                made += [] if state.is_void else [(state, node)]
                continue
            fitting, winners, awaited = self._match(state.awaited, state.structure, live)
            for cell in fitting:
                self.fitted.setdefault(cell, {}).update(dict.fromkeys(last_stems(graph, node)))
                if cell in winners and cell.sign == INSTEAD and not state.is_void:
                    replaced.setdefault(cell, []).append(node)
            state = state._replace(
                awaited=awaited, origin=state.origin and state.origin.past(winners)
            )
            signs = {cell.sign for cell in winners}
            if signs - {GAP}:
                listed = self._with_listed(walker, graph, node, winners)
                made += [(state._replace(is_void=False), end) for end in listed]
            if signs <= {BESIDE} and not state.is_void:
                made.append((state, node))
                continue
            self._explain(walker, graph, node, winners)
            if signs <= {GAP} and any(cell.sign != GAP for cell in awaited):
                made.append((state._replace(is_void=True), node))
        for cell, nodes in replaced.items():
            self._compare(graph, cell, nodes)
        return graph.merge(made)

    def _with_listed(
        self, walker: FormExpander, graph: MorphGraph, node: int, cells: Cells
    ) -> list[int]:
        if walker.expansion.stops is None:
            return [with_stems(graph, node, partial(self._listed, cells))]
        bare = with_stems(graph, node, blank)
        return [
            graph.extend(bare, Morph(line.form, entry.span_of(line), "listed"))
            for entry in _entries(graph, node)
            for line in entry.lines_for(cells)
            if line.sign != GAP
        ]

    def _listed_stems(self, cells: Cells, stems: Stems) -> Stems:
        forms = []
        for entry in dict(stems.classes):
            numbers = {number for cell in cells for number in self._lines(entry).get(cell, ())}
            forms += [(entry, entry.listed[number].form) for number in sorted(numbers)]
        return Stems(forms)

    def _explain(self, walker: FormExpander, graph: MorphGraph, node: int, cells: Cells) -> None:
        for entry in _entries(graph, node) if walker.expansion.stops is not None else ():
            if lines := [line for line in entry.lines_for(cells) if line.sign != BESIDE]:
                walker.stop(listed_over(entry, lines), ((graph, node),), entry.lemma)

    def _compare(self, graph: MorphGraph, cell: Cell, nodes: list[int]) -> None:
        """Note the entries for which one line stands for cells whose regular forms differ."""
        by_cell: dict[object, set[tuple[str, Stems | None, str]]] = {}
        found = [(node, frame) for node in nodes for frame in frames(graph, node, _MOST_STEPS)]
        for node, frame in found:
            by_cell.setdefault((node, frame.tags), set()).add(frame[:3])
        kinds = list(dict.fromkeys(map(frozenset, by_cell.values())))
        first: dict[Entry, set[str]] = {}
        for kind in kinds if len(kinds) > 1 else ():
            forms: dict[Entry, set[str]] = {}
            for before, stems, after in kind:
                for entry, form in stems.forms if stems else ():
                    forms.setdefault(entry, set()).add(before + form + after)
            for entry, own in forms.items():
                if first.setdefault(entry, own) != own:
                    odd = min(first[entry] ^ own)
                    other = min((first[entry] | own) - {odd})
                    self.too_wide.setdefault((entry, cell), (odd, other))


def _entries(graph: MorphGraph, node: int) -> dict[Entry, str]:
    return dict(chain.from_iterable(stems.forms for stems in last_stems(graph, node)))


def _lines_by_cell(entry: Entry) -> dict[Cell, list[int]]:
    """The numbers of an entry's lines that give a form."""
    found: dict[Cell, list[int]] = {}
    for number, line in enumerate(entry.listed):
        for cell in line.cells if line.sign != GAP else ():
            found.setdefault(cell, []).append(number)
    return found
