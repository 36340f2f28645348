"""Patterns, and matching them against the strings of a structure."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import groupby, product
from typing import NamedTuple, TypeAlias
from unicodedata import normalize

from morphc.compiler.tables.features.clauses import Condition
from morphc.compiler.tables.features.structures import NESTED, Value
from morphc.compiler.tables.limits import count_against_states
from morphc.grammar.morph import nodes

Bindings: TypeAlias = dict[str, str]
ANY = None  # on an edge of a `Limit`: any one letter
_MANY_WAYS = 100  # of matching one string; fewer are not worth counting


class Limit:
    """A set of strings, as an automaton that is made deterministic as far as it is walked.

    State 0 is the start.
    """

    def __init__(
        self, edges: Mapping[int, Sequence[tuple[str | Limit | None, int]]], finals: Iterable[int]
    ) -> None:
        """Each edge has a letter, `ANY`, "" for none, or a limit for any letter outside it."""
        self.final: list[bool] = []
        self._edges = edges
        self._finals = frozenset(finals)
        self._subsets: list[frozenset[int]] = []
        self._numbers: dict[frozenset[int], int] = {frozenset(): -1}
        self._steps: dict[tuple[int, str], int] = {}
        self._number([0])

    @classmethod
    def of_text(cls, text: str) -> Limit:
        return cls({at: [(letter, at + 1)] for at, letter in enumerate(text)}, [len(text)])

    def step(self, state: int, letter: str) -> int:
        """The next state, or -1."""
        if (state, letter) not in self._steps:
            edges = [edge for node in self._subsets[state] for edge in self._edges.get(node, ())]
            targets = [
                target
                for label, target in edges
                if label in (letter, ANY)
                or (isinstance(label, Limit) and 1 not in label.ends(letter, 0))
            ]
            self._steps[state, letter] = self._number(targets)
        return self._steps[state, letter]

    def ends(self, text: str, start: int) -> list[int]:
        """Where each of its strings that begins at `start` ends."""
        found = [start] if self.final[0] else []
        state = 0
        for index in range(start, len(text)):
            state = self.step(state, text[index])
            if state < 0:
                break
            if self.final[state]:
                found.append(index + 1)
        return found

    @cached_property
    def letters(self) -> set[str]:
        """All that it names, to take or to leave."""
        labels = {label for edges in self._edges.values() for label, _ in edges if label}
        return set().union(*[each.letters if isinstance(each, Limit) else each for each in labels])

    @cached_property
    def backwards(self) -> Limit:
        """The same strings, each from its last letter to its first."""
        edges: dict[int, list[tuple[str | Limit | None, int]]] = {
            0: [("", f + 1) for f in self._finals]
        }
        for source, outgoing in self._edges.items():
            for label, target in outgoing:
                edges.setdefault(target + 1, []).append((label, source + 1))
        return Limit(edges, [1])

    def _number(self, targets: list[int]) -> int:
        reached = set(targets)
        for node in targets:
            for label, target in self._edges.get(node, ()):
                if label == "" and target not in reached:
                    reached.add(target)
                    targets.append(target)
        subset = frozenset(reached)
        if subset not in self._numbers:
            self._numbers[subset] = len(self._subsets)
            self._subsets.append(subset)
            self.final.append(not self._finals.isdisjoint(subset))
        return self._numbers[subset]


class Segment(NamedTuple):
    """A variable of a pattern, or what stands between two."""

    variable: str  # or ""
    limit: Limit
    text: str | None = None  # the only string it takes, if it is written as one
    free: bool = False  # it takes any string


class Pattern:
    """A compiled pattern: a series of segments that cuts a string into the values of variables."""

    def __init__(self, segments: list[Segment], decomposed: bool) -> None:
        self._decomposed = decomposed
        self.segments = segments
        self.variables = [segment.variable for segment in segments if segment.variable]
        self.beginning = segments[0].text or ""
        self.ending = segments[-1].text or ""
        rest = [segment for segment in segments if segment.text is None]
        self._is_one_hole = len(rest) == 1 and rest[0].free
        self._is_hole_and_tail = (
            len(segments) == 2 and segments[0].free and segments[0].variable != segments[1].variable
        )
        self.takes_anything = self._is_one_hole and len(segments) == 1

    def matches(self, text: str) -> list[Bindings]:
        """The variables' values, for every way of matching."""
        if self._decomposed:
            text = normalize("NFD", text)
        if not (text.startswith(self.beginning) and text.endswith(self.ending)):
            return []
        if self._is_one_hole:
            start, end = len(self.beginning), len(text) - len(self.ending)
            return [{self.variables[0]: text[start:end]}] if start <= end else []
        if self._is_hole_and_tail:
            return self._from_the_end(text)
        ways: list[tuple[int, Bindings]] = [(0, {})]
        for segment in self.segments:
            ways = self._through(segment, text, ways)
        return [bound for _, bound in ways]

    def _from_the_end(self, text: str) -> list[Bindings]:
        """For a pattern like `<$x Vowel>`, which only the last few letters can fail."""
        head, tail = self.segments
        lengths = tail.limit.backwards.ends(text[::-1], 0)
        cuts = [len(text) - length for length in reversed(lengths)]
        if not tail.variable:
            return [{head.variable: text[:cut]} for cut in cuts]
        return [{head.variable: text[:cut], tail.variable: text[cut:]} for cut in cuts]

    def _through(
        self, segment: Segment, text: str, ways: list[tuple[int, Bindings]]
    ) -> list[tuple[int, Bindings]]:
        """Take each way of matching, which has come so far into the text, one segment further."""
        variable = segment.variable
        shortest = len(text) if segment is self.segments[-1] else 0
        further = []
        for start, bound in ways:
            further += [
                (end, {**bound, variable: text[start:end]} if variable else bound)
                for end in segment.limit.ends(text, start)
                if end >= shortest and (variable not in bound or bound[variable] == text[start:end])
            ]
            if len(further) > _MANY_WAYS:
                count_against_states(len(further) * (1 + len(bound)))
        return further


def agree(left: Bindings, right: Bindings) -> bool:
    return not left or all(left.get(name, text) == text for name, text in right.items())


def _pairs(left: list[Bindings], right: list[Bindings]) -> Iterable[tuple[Bindings, Bindings]]:
    if (count := len(left) * len(right)) > _MANY_WAYS:
        count_against_states(count * (1 + len(left[0])))
    return product(left, right)


def _overridden(older: list[Bindings], newer: list[Bindings]) -> list[Bindings]:
    """Each different way of putting newer bindings over older."""
    if len(older) == len(newer) == 1:
        return [older[0] | newer[0]]
    ways = [old | new for old, new in _pairs(older, newer)]
    return list({frozenset(way.items()): way for way in ways}.values())


class Patterns:
    """Compiles patterns; those that are written alike come out as the same object."""

    def __init__(self, limit_of: Callable[[nodes.Node], Limit], decomposed: bool) -> None:
        self._limit_of = limit_of
        self._decomposed = decomposed
        self._anything = Limit({0: [(ANY, 0)]}, [0])
        self._by_node: dict[nodes.Form, Pattern] = {}
        self._by_text: dict[tuple[str, ...], Pattern] = {}

    def compiled(self, form: nodes.Form) -> Pattern:
        if form not in self._by_node:
            names = [part.name for part in nodes.in_series(form) if type(part) is nodes.Variable]
            key = form.span.text, *names  # an heir of several tables renames some
            if key not in self._by_text:
                self._by_text[key] = Pattern(self._segments(form), self._decomposed)
            self._by_node[form] = self._by_text[key]
        return self._by_node[form]

    def bind(self, conditions: Sequence[Condition], values: Mapping[str, Value]) -> list[Bindings]:
        """Every way of meeting all the conditions. An heir's variables replace its parent's."""
        if len(conditions) == 1:
            return self._ways(conditions[0], values)
        found = []
        for condition in reversed(conditions):  # an heir's own is the likeliest to fail
            found.append(self._ways(condition, values))
            if not found[-1]:
                return []
        ways: list[Bindings] = [{}]
        own: list[Bindings] = []  # of the generation at hand
        for at, condition in enumerate(conditions):
            more = found.pop()
            if at and condition.generation == conditions[at - 1].generation:
                own = [old | new for old, new in _pairs(own, more) if agree(old, new)]
            else:
                ways, own = _overridden(ways, own) if at else ways, more
        return _overridden(ways, own) if conditions else ways

    def _ways(self, condition: Condition, values: Mapping[str, Value]) -> list[Bindings]:
        value = values.get(condition.path)
        if value is None or value.text == NESTED:
            return []
        return self.compiled(condition.pattern).matches(value.letters)

    def _segments(self, form: nodes.Form) -> list[Segment]:
        segments = []
        for is_variable, run in groupby(nodes.in_series(form), lambda p: type(p) is nodes.Variable):
            parts = tuple(run)
            texts = [part.text for part in parts if isinstance(part, nodes.Text)]
            if len(texts) == len(parts):
                segments.append(Segment("", Limit.of_text("".join(texts)), "".join(texts)))
            elif not is_variable:
                segments.append(Segment("", self._limit_of(nodes.Series(parts, form.span))))
            segments += [self._segment(part) for part in parts if isinstance(part, nodes.Variable)]
        return segments

    def _segment(self, variable: nodes.Variable) -> Segment:
        if variable.limit:
            return Segment(variable.name, self._limit_of(variable.limit))
        return Segment(variable.name, self._anything, free=True)
