"""Reading off the letters of the words that end at one node, and giving them others."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.expand.morphs import (
    Close,
    DeferredTag,
    Guard,
    Morph,
    Piece,
    Stems,
    Tags,
)
from morphc.compiler.tables.limits import count_against_states
from morphc.compiler.tables.read.entries import Entry
from morphc.runtime.symbols import COMPOUND


class Frame(NamedTuple):
    """The words of one path: the same letters round each of some stems."""

    before: str = ""
    stems: Stems | None = None
    after: str = ""
    tags: tuple[str, ...] = ()  # those written on the way
    exits: frozenset[Guard] = frozenset()  # whose entrances have yet to be met

    def forms(self) -> list[tuple[Entry | None, str]]:
        if self.stems is None:
            return [(None, self.before + self.after)]
        return [(entry, self.before + form + self.after) for entry, form in self.stems.forms]

    def behind(self, piece: Piece) -> list[Frame]:
        """With a piece put before all the rest."""
        if isinstance(piece, Tags):
            return [self._replace(tags=piece.tags + self.tags)]
        if isinstance(piece, DeferredTag):
            return [self._replace(tags=(piece.tag, *self.tags))]
        if isinstance(piece, Guard) and piece.is_exit:
            return [self._replace(exits=self.exits | {piece})]
        if isinstance(piece, Guard):
            own = piece._replace(is_exit=True)
            return [self._replace(exits=self.exits - {own})] if own in self.exits else []
        if isinstance(piece, Morph):
            return [self._replace(before=piece.text + self.before)]
        if not isinstance(piece, Stems):
            return [self]
        if self.stems is None:
            return [Frame("", piece, self.before, self.tags, self.exits)]
        return [self._replace(before=form + self.before) for _, form in piece.forms]


def _joins_members(piece: Piece) -> bool:
    return isinstance(piece, Close) and piece.boundary == COMPOUND


def frames(graph: MorphGraph, end: int, most_steps: int | None = None) -> Iterator[Frame]:
    """Those of the last member alone, if the steps are limited; else the words must be finite."""
    todo = [(end, Frame())]
    seen = set(todo)
    while todo and (most_steps is None or len(seen) < most_steps):
        node, frame = todo.pop()
        if node == 0:
            yield frame
        for source, piece in graph.into(node):
            before = 0 if most_steps and _joins_members(piece) else source
            for step in {(before, longer) for longer in frame.behind(piece)} - seen:
                seen.add(step)
                todo.append(step)
        count_against_states(len(seen))


def last_stems(graph: MorphGraph, end: int) -> list[Stems]:
    """The last stems on each path to a node."""
    found: dict[Stems, None] = {}
    todo, seen = [end], {end}
    for node in todo:
        for source, piece in graph.into(node):
            if isinstance(piece, Stems):
                found[piece] = None
            elif source not in seen:
                seen.add(source)
                todo.append(source)
    return list(found)


def with_stems(
    graph: MorphGraph, end: int, instead: Callable[[Stems], Stems], keeps_affixes: bool = False
) -> int:
    """A new end for the same analyses, with other stems in the last member of each word."""
    copies = {(0, False): 0, (0, True): 0, (end, False): graph.add_node()}
    todo = [(end, False)]
    for node, has_passed in todo:
        target = copies[node, has_passed]
        for source, piece in graph.into(node):
            is_stem = isinstance(piece, Stems)
            if _joins_members(piece) or (keeps_affixes and has_passed):
                graph.link(source, piece, target)
                continue
            if isinstance(piece, Stems):
                piece = blank(piece) if has_passed else instead(piece)
                if not piece.classes:
                    continue
            elif isinstance(piece, Morph) and not keeps_affixes:
                piece = None
            place = source, has_passed or is_stem
            if place not in copies:
                copies[place] = graph.add_node()
                todo.append(place)
            graph.link(copies[place], piece, target)
    return copies[end, False]


def blank(stems: Stems) -> Stems:
    return Stems(list(dict.fromkeys([(entry, "") for entry, _ in stems.classes])))
