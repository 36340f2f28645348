"""A lexd grammar as a graph of continuation classes, which is walked and never built.

The entries of a pattern are its lines, which spell nothing. Each column or side of a lexicon that
a pattern mentions is a class too. What may come next depends on the lines that are under way.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from morphc.compiler.compilation import Compilation
from morphc.compiler.lexicons.directions import commented_marks
from morphc.compiler.lexicons.lexd.catalog import columns_of, items_of, lines_in
from morphc.compiler.lexicons.lexd.morphs import MorphSpeller
from morphc.compiler.lexicons.lexd.plans import ABSENT, FilteredItem, LinePlan, LinePlanner
from morphc.compiler.lexicons.lexicon import END, Continuation, LexiconEntry, Transition
from morphc.grammar.lexd.nodes import LexdEntry, LexdReference, PatternItem, PatternLine
from morphc.grammar.source import Span


class _Position(NamedTuple):
    """An item that is being read, within the items that hold its line."""

    plan: LinePlan
    place: int
    term: FilteredItem
    rows: tuple[int | None, ...]  # the row that each tie has taken, while it still matters
    outer: _Position | None


class PatternGraph:
    """`entries` are those of every class, and `onward` says where each leads."""

    def __init__(
        self, planner: LinePlanner, speller: MorphSpeller, compilation: Compilation
    ) -> None:
        self.entries: list[LexiconEntry] = []
        self.origins: list[PatternLine | int] = []  # each entry's line, or its row
        self.references: dict[str, LexdReference] = {}  # by the name of their class
        self.anonymous: dict[str, Span] = {}
        self._planner = planner
        self._speller = speller
        self._compilation = compilation
        catalog = planner.catalog
        for name in catalog.headings:
            lines = catalog.lines(name)
            if name not in catalog.lexicons or len(lines[0].slots) > 1:
                self._add_lines(name, lines)
            for line in filter(planner.is_sound, lines_in(lines)):
                for item in items_of(line):
                    self._add_class(item)

    def onward(self, at: Continuation, entry: int) -> Iterator[Transition]:
        position, origin = at.context, self.origins[entry]
        assert position is None or isinstance(position, _Position)
        if isinstance(origin, PatternLine):
            targets = dict.fromkeys(self._begin(origin, position))
            return map(Transition, targets)
        if position is None:
            return iter([Transition(Continuation(END))])
        return self._after_row(position, origin)

    def _class_of(self, item: PatternItem) -> str:
        if not isinstance(item.body, LexdReference):
            return f"{item.span.text} {self._planner.catalog.place_of(item.span)}"
        if self._planner.catalog.is_lexicon(item.body):
            return self._speller.name(item.body)
        return item.body.columns[0].name

    def _add_class(self, item: PatternItem) -> None:
        name, body, catalog = self._class_of(item), item.body, self._planner.catalog
        if not isinstance(body, LexdReference):
            self.anonymous[name] = item.span
        if isinstance(body, PatternLine):
            self._add_lines(name, [body])
        elif isinstance(body, LexdEntry):
            self._add(LexiconEntry(name, *self._speller.of_anonymous(body), "", body.span), 0)
        elif catalog.is_lexicon(body) and name not in self.references:
            self.references[name] = body
            lexicon = body.columns[0].name
            rows = catalog.lexicons[lexicon].rows
            for row, morph in enumerate(self._speller.of_reference(body)):
                self._add(LexiconEntry(name, *morph, "", rows[row].span, (lexicon, row)), row)

    def _add_lines(self, name: str, lines: Iterable[PatternLine]) -> None:
        for line in lines:
            marks = commented_marks(line.span, self._compilation)
            self._add(LexiconEntry(name, marks, None, "", line.span), line)

    def _add(self, entry: LexiconEntry, origin: PatternLine | int) -> None:
        self.entries.append(entry)
        self.origins.append(origin)

    def _begin(self, line: PatternLine, outer: _Position | None) -> Iterator[Continuation]:
        """A line that can have no word is walked too, so that a filter can be blamed."""
        planner = self._planner
        for dead in (False, True):
            if outer:
                plans = planner.plans_within(outer.term, line, dead)
            else:
                plans = planner.plans(line, (), dead)
            for plan in plans:
                for place in (0,) if dead else (0, *line.entrances):
                    yield from self._arrive(plan, place, (None,) * len(plan.ties), outer)
            if plans:
                return

    def _arrive(
        self,
        plan: LinePlan,
        place: int,
        rows: tuple[int | None, ...],
        outer: _Position | None,
    ) -> Iterator[Continuation]:
        """What may be read at a place of a line."""
        if place in plan.exits:
            yield from self._leave(outer) if outer else [Continuation(END)]
        if place == len(plan.slots):
            return
        tie = plan.tie_at(place)
        for term in plan.slots[place]:
            here = _Position(plan, place, term, rows, outer)
            if tie is None or rows[tie] != ABSENT:
                yield Continuation(self._class_of(term.item), here)
            if not self._planner.has_words(term) or (tie is not None and not plan.ties[tie].rows):
                continue
            if term.item.quantifier in ("?", "*"):
                yield from self._move_on(here)
            elif any(column.is_optional for column in columns_of(term.item)):
                if tie is None:
                    yield from self._move_on(here)
                elif rows[tie] in (None, ABSENT) and plan.ties[tie].rows[0] == ABSENT:
                    yield from self._move_on(_taking(here, tie, ABSENT))

    def _leave(self, position: _Position) -> Iterator[Continuation]:
        if position.term.item.quantifier in ("*", "+"):
            yield Continuation(self._class_of(position.term.item), position)
        yield from self._move_on(position)

    def _move_on(self, position: _Position) -> Iterator[Continuation]:
        plan, place, _, rows, outer = position
        ties = zip(plan.ties, rows, strict=True)
        kept = tuple(None if tie.places[-1] == place else row for tie, row in ties)
        return self._arrive(plan, place + 1, kept, outer)

    def _after_row(self, position: _Position, row: int) -> Iterator[Transition]:
        plan, tie = position.plan, position.plan.tie_at(position.place)
        tested = [position.term]
        if tie is not None:
            if position.rows[tie] not in (None, row):
                return
            is_first = position.rows[tie] is None
            tested = [plan.slots[place][0] for place in plan.ties[tie].places] if is_first else []
            position = _taking(position, tie, row)
        refusal, span = next(
            filter(None, (self._refusal(term, row) for term in tested)), ("", None)
        )
        for target in dict.fromkeys(self._leave(position)):
            yield Transition(target, refusal, span)

    def _refusal(self, term: FilteredItem, row: int) -> tuple[str, Span] | None:
        tags, span = self._planner.tags(term.item, row), term.item.span
        if lacking := sorted(term.filter.wanted - tags):
            return f"{span.text} needs the tag {lacking[0]} here, which this entry lacks", span
        if forbidden := sorted(term.filter.unwanted & tags):
            return f"{span.text} forbids the tag {forbidden[0]} here, which this entry has", span
        return None


def _taking(position: _Position, tie: int, row: int) -> _Position:
    return position._replace(rows=(*position.rows[:tie], row, *position.rows[tie + 1 :]))
