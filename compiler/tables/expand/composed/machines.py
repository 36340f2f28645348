"""Patterns as machines that read a word letter by letter, for bases too large to list."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from morphc.compiler.tables.expand.composed.runner import Runner
from morphc.compiler.tables.features.patterns import Pattern
from morphc.compiler.tables.features.templates import StringMap, Template, filled
from morphc.compiler.tables.limits import count_against_states

Captures = tuple[tuple[str, str], ...]  # the items of some bindings
_LETTERS_AN_OBJECT = 100


class PatternState(NamedTuple):
    """How far a pattern has been matched, with what its variables have taken."""

    segment: int
    limit_state: int
    captured: tuple[str, ...]  # for each segment; empty for those that are not captured
    held: str = ""  # letters of a mapped segment that may begin a key


class Rewriter:
    """Matches a pattern, writes out some segments in place, and remembers others."""

    def __init__(
        self,
        pattern: Pattern,
        kept: Mapping[int, Template],
        captured: Collection[str] = (),
        maps: Mapping[int, StringMap] = {},
    ) -> None:
        """`kept` gives, for each segment to write out, what to write before it; `maps`, what
        some of them go through."""
        self._maps = maps
        self._segments = pattern.segments
        self._kept = kept
        self._captured = [segment.variable in captured for segment in pattern.segments]

    def start(self) -> list[tuple[PatternState, str]]:
        return self._enter(0, ("",) * len(self._segments), "")

    def result(self, place: PatternState) -> Captures | None:
        if place.segment < len(self._segments):
            return None
        captures = self._captures(place.captured, len(self._segments))
        bindings = dict(captures)
        agreed = all(bindings[name] == text for name, text in captures)
        return tuple(bindings.items()) if agreed else None

    def _captures(self, captured: tuple[str, ...], count: int) -> list[tuple[str, str]]:
        places = [index for index in range(count) if self._captured[index]]
        return [(self._segments[index].variable, captured[index]) for index in places]

    def step(self, place: PatternState, letter: str) -> list[tuple[PatternState, str]]:
        index, limit_state, captured, held = place
        if index == len(self._segments):
            return []
        limit = self._segments[index].limit
        limit_state = limit.step(limit_state, letter)
        if limit_state < 0:
            return []
        if self._captured[index]:
            captured = (*captured[:index], captured[index] + letter, *captured[index + 1 :])
            # Each beginning of a captured string is kept, so the cost is the square of its length.
            count_against_states(len(captured[index]) ** 2 // _LETTERS_AN_OBJECT)
        written = letter if index in self._kept else ""
        if through := self._maps.get(index):
            written, held = through.so_far(held + letter)
        moves = [(PatternState(index, limit_state, captured, held), written)]
        if limit.final[limit_state]:
            written += through(held) if through else ""
            moves += self._enter(index + 1, captured, written)
        return moves

    def _enter(
        self, first: int, captured: tuple[str, ...], written: str
    ) -> list[tuple[PatternState, str]]:
        """Begin a segment, and those after it as long as each may be empty."""
        moves = []
        for index in range(first, len(self._segments) + 1):
            if self._kept.get(index):
                written += filled(self._kept[index], dict(self._captures(captured, index)))
            moves.append((PatternState(index, 0, captured), written))
            if index < len(self._segments) and not self._segments[index].limit.final[0]:
                break
        return moves


def repeated_variables(pattern: Pattern) -> set[str]:
    return {name for name in pattern.variables if pattern.variables.count(name) > 1}


class _Recognizer:
    """Whether a word matches one pattern. Each set of places in it is numbered when first met."""

    def __init__(self, pattern: Pattern) -> None:
        self._reader = Rewriter(pattern, {}, repeated_variables(pattern))
        self._places: list[frozenset[PatternState]] = []
        self._numbers: dict[frozenset[PatternState], int] = {}
        self.step = cache(self._step)
        self.accepts = cache(self._accepts)
        self.start = self._number(frozenset(dict(self._reader.start())))

    def _accepts(self, state: int) -> bool:
        return any(self._reader.result(place) is not None for place in self._places[state])

    def _step(self, state: int, letter: str) -> int:
        step = self._reader.step
        return self._number(
            frozenset([new for at in self._places[state] for new, _ in step(at, letter)])
        )

    def _number(self, places: frozenset[PatternState]) -> int:
        if places not in self._numbers:
            self._numbers[places] = len(self._places)
            self._places.append(places)
        return self._numbers[places]


class Sorter:
    """Leaves a word as it is, and finds which of some patterns it matches."""

    def __init__(self, patterns: Sequence[Pattern], recognizers: Sequence[_Recognizer]) -> None:
        self._patterns = patterns
        self._recognizers = recognizers

    def start(self) -> list[tuple[tuple[int, ...], str]]:
        return [(tuple([each.start for each in self._recognizers]), "")]

    def result(self, state: tuple[int, ...]) -> frozenset[Pattern]:
        each = zip(self._patterns, self._recognizers, state, strict=True)
        return frozenset([pattern for pattern, recognizer, at in each if recognizer.accepts(at)])

    def step(self, state: tuple[int, ...], letter: str) -> list[tuple[tuple[int, ...], str]]:
        each = zip(self._recognizers, state, strict=True)
        return [(tuple([recognizer.step(at, letter) for recognizer, at in each]), letter)]


class Runners:
    """The machines of one expansion, each made once, as a runner remembers what it has read."""

    def __init__(self) -> None:
        self.rewriter = cache(self._rewriter)
        self.sorter = cache(self._sorter)
        self._recognizer = cache(_Recognizer)

    def _rewriter(
        self,
        pattern: Pattern,
        kept: tuple[tuple[int, Template], ...],
        captured: frozenset[str] = frozenset(),
        maps: tuple[tuple[int, StringMap], ...] = (),
    ) -> Runner:
        return Runner(Rewriter(pattern, dict(kept), captured, dict(maps)))

    def _sorter(self, patterns: tuple[Pattern, ...]) -> Runner:
        return Runner(Sorter(patterns, [*map(self._recognizer, patterns)]))
