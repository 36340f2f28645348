"""Pattern lines with their tag filters pushed down to each item, and their ties found."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import attrs

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.lexicons.lexd.catalog import LexdCatalog, columns_of
from morphc.compiler.lexicons.lexd.checks import line_faults
from morphc.grammar.lexd.nodes import LexdEntry, LexdReference, PatternItem, PatternLine, TagFilter

ABSENT = -1  # the row that a lexicon takes when `Name?(1)` leaves it out
NO_FILTER = TagFilter()
_STATES_A_PLAN = 100  # so that the limit on states also stops a line with too many readings


class FilteredItem(NamedTuple):
    """An item of a line, with the filter that reaches it."""

    item: PatternItem
    filter: TagFilter


Slots = tuple[tuple[FilteredItem, ...], ...]


class Tie(NamedTuple):
    """The slots of a line that must take the same row of a lexicon, and the rows that they may."""

    places: tuple[int, ...]
    rows: tuple[int, ...]


@attrs.frozen(eq=False)
class LinePlan:
    """One way to read a line. A slot of a tie has just one item."""

    line: PatternLine
    slots: Slots
    ties: tuple[Tie, ...]
    exits: tuple[int, ...]  # the places where a word may end

    def tie_at(self, place: int) -> int | None:
        return next((n for n, tie in enumerate(self.ties) if place in tie.places), None)


class LinePlanner:
    """Makes plans, and knows which items have any words."""

    def __init__(self, catalog: LexdCatalog, definitions: Collection[str]) -> None:
        self.catalog = catalog
        self._definitions = definitions
        self._plan_count = 0
        self._rows: dict[tuple[object, ...], tuple[int, ...]] = {}
        self.plans = cache(self._plans)

    def lines(self, term: FilteredItem) -> Sequence[PatternLine]:
        """Those of a named or an anonymous pattern; none for anything else."""
        body = term.item.body
        if isinstance(body, PatternLine):
            return [body]
        if isinstance(body, LexdEntry) or self.catalog.is_lexicon(body):
            return ()
        return self.catalog.patterns.get(body.columns[0].name, ())

    def plans_within(
        self, term: FilteredItem, line: PatternLine, dead: bool = False
    ) -> list[LinePlan]:
        """The plans of one of the term's `lines`. An anonymous pattern has its own filter first."""
        own = term.item.filters if line is term.item.body else (NO_FILTER,)
        return [plan for first in own for plan in self.plans(line, (first, term.filter), dead)]

    def rows(self, term: FilteredItem) -> tuple[int, ...]:
        """The rows of a lexicon that pass the filter, with `ABSENT` if it may be left out."""
        columns = columns_of(term.item)
        key = (term.filter, *(column[:3] for column in columns))
        if key not in self._rows:
            count = len(self.catalog.lexicons[columns[0].name].rows)
            tags = self._tags(term.item, range(count)) if term.filter != NO_FILTER else ()
            failed = {row for row, each in enumerate(tags) if not term.filter.admits(each)}
            first = ABSENT if columns[0].is_optional else 0
            self._rows[key] = tuple(row for row in range(first, count) if row not in failed)
        return self._rows[key]

    def tags(self, item: PatternItem, row: int) -> frozenset[str]:
        """Those of an anonymous lexicon, or of the columns that an item takes from a row."""
        return (
            item.body.segments[0].tags
            if isinstance(item.body, LexdEntry)
            else self._tags(item, [row])[0]
        )

    def _tags(self, item: PatternItem, rows: Sequence[int]) -> list[frozenset[str]]:
        found = [frozenset[str]()] * len(rows)
        for name, number, *_ in columns_of(item):
            entries = self.catalog.lexicons[name].rows
            more = [entries[row].segments[number - 1].tags for row in rows]
            found = list(map(frozenset.union, found, more)) if any(found) else more
        return found

    def is_sound(self, line: PatternLine) -> bool:
        """A line with a fault, which is only a warning in an unused pattern, has no words."""
        return not any(line_faults(line, self.catalog, self._definitions))

    def has_words(self, term: FilteredItem) -> bool:
        """As in lexd, an item that no entry fits cannot be passed over, even if it has `?`."""
        body = term.item.body
        if isinstance(body, LexdEntry):
            return term.filter.admits(body.segments[0].tags)
        if isinstance(body, LexdReference):
            if self.catalog.is_lexicon(body):
                return bool(self.rows(term))
            if body.columns[0].name not in self.catalog.patterns:  # a .morph definition
                return not term.filter.wanted
        return any(self.plans_within(term, line) for line in self.lines(term))

    def _plans(self, line: PatternLine, filters: Sequence[TagFilter], dead: bool) -> list[LinePlan]:
        """Those that have words; or, to explain a miss, the `dead` ones too."""
        if not self.is_sound(line):
            return []
        readings = [tuple(map(_with_own_filters, line.slots))]
        for each in filters:
            readings = [made for slots in readings for made in _distributed(line, slots, each)]
        plans = []
        for slots in dict.fromkeys(readings):
            kept = slots if dead else tuple(tuple(filter(self.has_words, slot)) for slot in slots)
            for part, exits in self._up_to_exits(line, kept):
                plans += [
                    LinePlan(line, chosen, ties, exits)
                    for chosen, ties in self._with_ties(part)
                    if dead or all(tie.rows for tie in ties)
                ]
        return plans

    def _up_to_exits(self, line: PatternLine, slots: Slots) -> list[tuple[Slots, tuple[int, ...]]]:
        """The slots with their exits.

        What follows a `>` must not restrict what precedes it, through a tie or by having no words.
        Where it could, the stretch up to each exit is taken by itself.
        """
        exits = (*line.exits, len(slots))
        later = self._lexicons([term for slot in slots[exits[0] :] for term in slot])
        if all(slots) and later.isdisjoint(self._shared(slots)):
            return [(slots, exits)]
        return [(slots[:end], (end,)) for end in exits]

    def _with_ties(self, slots: Slots) -> Iterator[tuple[Slots, tuple[Tie, ...]]]:
        """Alternatives are taken one at a time only where a tie may depend on them."""
        shared = self._shared(slots)
        choices = []
        for slot in slots:
            free = tuple(term for term in slot if shared.isdisjoint(self._lexicons([term])))
            choices.append([*((term,) for term in slot if term not in free), *filter(None, [free])])
        for chosen in product(*choices):
            self._plan_count += 1
            checkpoint(self._plan_count * _STATES_A_PLAN)
            names = self._shared(chosen)
            tied = {n: slot[0] for n, slot in enumerate(chosen) if names & self._lexicons(slot)}
            yield chosen, tuple(self._ties(tied))

    def _shared(self, slots: Slots) -> set[str]:
        """The lexicons that several slots mention."""
        counts = Counter(name for slot in slots for name in self._lexicons(slot))
        return {name for name, count in counts.items() if count > 1}

    def _ties(self, tied: dict[int, FilteredItem]) -> Iterator[Tie]:
        """`A:B` puts two lexicons into one tie."""
        groups: list[tuple[set[str], list[int]]] = []
        for place, term in tied.items():
            names, places = self._lexicons([term]), [place]
            for group in [group for group in groups if group[0] & names]:
                groups.remove(group)
                names, places = names | group[0], places + group[1]
            groups.append((names, sorted(places)))
        for _, places in groups:
            first, *others = (tied[place] for place in places)
            rows = sorted(set(self.rows(first)).intersection(*map(self.rows, others)))
            yield Tie(tuple(places), tuple(rows))

    def _lexicons(self, terms: Sequence[FilteredItem]) -> set[str]:
        named = {column.name for term in terms for column in columns_of(term.item)}
        return {name for name in named if name in self.catalog.lexicons}


def _with_own_filters(slot: Sequence[PatternItem]) -> tuple[FilteredItem, ...]:
    return tuple(
        FilteredItem(item, each)
        for item in slot
        for each in ((NO_FILTER,) if isinstance(item.body, PatternLine) else item.filters)
    )


def _distributed(line: PatternLine, slots: Slots, tags: TagFilter) -> Iterator[Slots]:
    """No slot may have an unwanted tag, and one slot must have all those that are wanted.

    As in lexd, a sieve counts as a slot that has every wanted tag.
    """

    def filtered(slot: tuple[FilteredItem, ...], by: TagFilter) -> tuple[FilteredItem, ...]:
        return tuple(FilteredItem(item, own.joined(by)) for item, own in slot)

    plain = tuple(filtered(slot, TagFilter(unwanted=tags.unwanted)) for slot in slots)
    if not tags.wanted or line.entrances or line.exits:
        yield plain
        return
    for place, slot in enumerate(slots):
        yield (*plain[:place], filtered(slot, tags), *plain[place + 1 :])
