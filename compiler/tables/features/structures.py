"""Feature structures and their unification.

A structure is flat: a nested feature has a dotted path, and each path above it holds `NESTED`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from morphc.compiler.tables.features.declarations import Declarations
from morphc.compiler.tables.limits import MAX_FEATURES
from morphc.grammar.source import Span

LEMMA = "lemma"
GLOSS = "gloss"
_REMEMBERED = 4096  # tables tend to add the same structures to the same entries


class Value(NamedTuple):
    """The atomic value of a feature, or `NESTED` where the feature holds a structure."""

    text: str
    named: bool = False  # a bare name somewhere that gives tags, and not only a string
    citation: bool = False  # of the citation form only, so any other value replaces it
    origin: Span | None = None  # only in messages and explanations: it makes equal values differ
    allomorph: str | None = None  # what patterns see in place of a lemma

    @property
    def letters(self) -> str:
        return self.text if self.allomorph is None else self.allomorph


NESTED = "[\n]"  # no string holds a line break
Link: TypeAlias = tuple[str, str]


class Structure(NamedTuple):
    """A feature structure, as a set of paths with their values."""

    values: frozenset[tuple[str, Value]] = frozenset()
    links: frozenset[Link] = frozenset()  # pairs of paths that share one value
    loose: tuple[str, ...] = ()  # tags with no feature, in the order written

    def lemma(self) -> str | None:
        for path, value in self.values:
            if path == LEMMA:
                return value.text
        return None

    def __str__(self) -> str:
        shown = [
            f"{path}: {spelling(value)}"
            for path, value in sorted(self.values)
            if value.text != NESTED
        ]
        return f"[{', '.join([*self.loose, *shown])}]"


EMPTY = Structure()


class Clash(NamedTuple):
    """Why two structures do not unify, or why one lacks what another requires."""

    path: str
    left: Value | None
    right: Value | None

    def __str__(self) -> str:
        sides = [
            f"{self.path}: {spelling(value)}" + (f" ({value.origin})" if value.origin else "")
            for value in (self.left, self.right)
            if value
        ]
        if not sides:
            return f"{self.path} would have to hold itself"
        return " clashes with ".join(sides) if len(sides) == 2 else f"{sides[0]} is missing"


def spelling(value: Value) -> str:
    if value.text == NESTED:
        return "[…]"
    return value.text if value.named else f"'{value.text}'"


def last_name(path: str) -> str:
    return path.rpartition(".")[2]


def below(values: Mapping[str, Value], path: str, new_path: str) -> list[tuple[str, Value]]:
    """The value at a path and all that it holds, moved to another path."""
    if path not in values:
        return []
    moved = [(new_path, values[path])]
    if values[path].text == NESTED:
        inside = path + "."
        moved += [(new_path + p[len(path) :], v) for p, v in values.items() if p.startswith(inside)]
    return moved


def nested(structure: Structure, feature: str) -> Structure:
    """The structure as the value of a feature. Tags with no feature stay outside."""
    values = [(f"{feature}.{path}", value) for path, value in structure.values]
    links = [(f"{feature}.{one}", f"{feature}.{other}") for one, other in structure.links]
    return Structure(
        frozenset([(feature, Value(NESTED)), *values]), frozenset(links), structure.loose
    )


class Unifier:
    """Unification under the declared hierarchies of values."""

    def __init__(self, declarations: Declarations) -> None:
        self._lineage = lru_cache(_REMEMBERED)(
            lambda p, text: declarations.lineage(last_name(p), text)
        )
        self._meet = lru_cache(_REMEMBERED)(self._narrower)
        self._in_order = lru_cache(_REMEMBERED)(sorted)
        self.unify = lru_cache(_REMEMBERED)(self._unify)

    def _unify(self, left: Structure, right: Structure) -> Structure | Clash:
        held_at = dict(left.values)
        values = left.values | right.values  # which has both values of a path where they differ
        clash = None
        for path, value in right.values - left.values:
            if (held := held_at.get(path)) is None:
                continue
            if met := self._meet(path, held, value):
                values = values - {(path, held), (path, value)} | {(path, met)}
            elif clash is None or path < clash.path:  # so that every run names the same
                clash = Clash(path, held, value)
        if clash:
            return clash
        links = left.links | right.links if right.links else left.links
        if links and right != EMPTY:
            shared = dict(values)
            if clash := self._share(shared, sorted(links)):
                return clash
            values = frozenset(shared.items())
        loose = left.loose
        if right.loose:
            loose += tuple([tag for tag in right.loose if tag not in left.loose])
        return Structure(values, links, loose)

    def add(self, values: dict[str, Value], more: Iterable[tuple[str, Value]]) -> Clash | None:
        """Unify more values into some, in place."""
        for path, value in more:
            held = values.setdefault(path, value)
            if held is not value:
                met = self._meet(path, held, value)
                if met is None:
                    return Clash(path, held, value)
                values[path] = met
        return None

    def clashes(self, left: Structure, right: Structure) -> int:
        """At how many paths two structures that do not unify are at odds."""
        values = dict(left.values)
        return sum([self.add(values, [held]) is not None for held in right.values]) or 1

    def lacks(
        self, values: Mapping[str, Value], loose: tuple[str, ...], required: Structure
    ) -> Clash | None:
        """The first requirement that a structure's values and loose tags do not meet."""
        for tag in required.loose:
            if tag not in loose:
                return Clash("the tag", None, Value(tag, True))
        for path, wanted in self._in_order(required.values):
            held = values.get(path)
            if held is None or not self._is_a(path, held.text, wanted.text):
                return Clash(path, held, wanted)
        for one, other in sorted(required.links) if required.links else ():
            if one not in values or _texts(values, one) != _texts(values, other):
                return Clash(one, values.get(one), values.get(other) or Value(NESTED))
        return None

    def held(self, structure: Structure) -> set[tuple[str, str]]:
        """The paths of a structure with their values and those above them; "" with a loose tag."""
        held = {(p, text) for p, value in structure.values for text in self._lineage(p, value.text)}
        return held.union([("", tag) for tag in structure.loose]) if structure.loose else held

    def _is_a(self, path: str, value: str, other: str) -> bool:
        return value == other or other in self._lineage(path, value)

    def _narrower(self, path: str, left: Value, right: Value) -> Value | None:
        if left.citation != right.citation:
            return right if left.citation else left
        if left.citation and path == GLOSS:  # of two affixes
            return left
        if self._is_a(path, left.text, right.text):
            narrow = left
        elif self._is_a(path, right.text, left.text):
            narrow = right
        else:
            return None
        if narrow.named or not (left.named or right.named):
            return narrow
        return narrow._replace(named=True)

    def _share(self, values: dict[str, Value], links: list[Link]) -> Clash | None:
        """Pass values along the links until nothing changes."""
        for _ in range(2 * len(links) + 16):
            before = dict(values)
            for one, other in links:
                for source, target in ((one, other), (other, one)):
                    if clash := self.add(values, below(values, source, target)):
                        return clash
            if values == before:
                return None
            if len(values) > MAX_FEATURES:  # it holds itself, in all likelihood
                break
        return Clash(links[0][0], None, None)


def _texts(values: Mapping[str, Value], path: str) -> dict[str, str]:
    return {inner: value.text for inner, value in below(values, path, "")}
