"""Grouping tags into features, in an order that prints each cell as the data has it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import combinations

from morphc.compiler.learn.dimensions import DIMENSIONS, dimension_of
from morphc.runtime.guessing.model.cells import Tags
from morphc.runtime.guessing.tagset import USUAL_PARTS_OF_SPEECH, companions, exclusive_groups

POS = "pos"


class TagFeatures:
    """The features of a learned grammar: the tags in groups, and the groups in an order.

    Tags share a feature only if no cell has both, and if the features can still be ordered.
    """

    def __init__(self, cells: Counter[Tags]) -> None:
        self._together = companions(cells)
        self._first_tags = {cell[0] for cell in cells if cell}
        self._precedes: Counter[tuple[str, str]] = Counter()
        self._places: dict[str, Counter[int]] = defaultdict(Counter)
        for cell, count in cells.items():
            part = self.part_of_speech(cell)
            for place, tag in enumerate(cell, 1):
                self._places[tag][0 if tag == part else place] += count
            for pair in combinations(cell, 2):
                self._precedes[pair] += count
        groups = exclusive_groups(list(self._places), cells)
        self._alternatives = {tag: group for group in groups for tag in group}
        self.feature_of: dict[str, str] = {}
        self._later: dict[str, set[str]] = {}  # the features that each one must be declared before
        for tag in sorted(self._places, key=self._urgency):
            self._place(tag)
        self.values = {feature: self._values(feature) for feature in self._ordered()}
        self.rank = {
            tag: (number, place)
            for number, tags in enumerate(self.values.values())
            for place, tag in enumerate(tags)
        }

    def part_of_speech(self, cell: Tags) -> str:
        """The first tag, unless a later one is known as a part of speech and the first is not."""
        usual = [tag for tag in cell if tag.lower() in USUAL_PARTS_OF_SPEECH]
        # `Nomen;N` may be a neuter noun, so one of the two must be known from elsewhere.
        if usual and (dimension_of(cell[0])[0] or usual[0] in self._first_tags):
            return usual[0]
        return "".join(cell[:1])

    def _usual_place(self, tag: str) -> int:
        return self._places[tag].most_common(1)[0][0]

    def _urgency(self, tag: str) -> tuple[bool, bool, int]:
        return self._usual_place(tag) > 0, not dimension_of(tag)[0], -self._places[tag].total()

    def _place(self, tag: str) -> None:
        known = POS if self._usual_place(tag) == 0 else dimension_of(tag)[0]
        if known:
            names = [known, *(f"{known}{number}" for number in range(2, len(self._later) + 3))]
        else:
            place = self._usual_place(tag)
            peers = Counter(f for t, f in self.feature_of.items() if self._usual_place(t) == place)
            new = (f"slot{number}" for number in range(1, len(self._later) + 2))
            alike = {self.feature_of.get(other) for other in self._alternatives[tag]}
            names = sorted(peers, key=lambda feature: (feature not in alike, -peers[feature]))
            names.append(next(name for name in new if name not in self._later))
        neighbours = [other for other in self.feature_of if other in self._together[tag]]
        earlier = {self.feature_of[o] for o in neighbours if self._is_before(o, tag)}
        later = {self.feature_of[o] for o in neighbours if self._is_before(tag, o)}
        # Where the data itself has no one order, a feature is spared being split over that.
        is_orderly = not earlier & self._reach(later) and all(
            not (self._precedes[tag, other] and self._precedes[other, tag]) for other in neighbours
        )
        barred = earlier | later
        if is_orderly:
            barred |= self._reach(later) | {f for f in self._later if self._reach({f}) & earlier}
        feature = self.feature_of[tag] = next(name for name in names if name not in barred)
        self._later.setdefault(feature, set())
        pairs = [(other, feature) for other in sorted(earlier)]
        for first, second in pairs + [(feature, other) for other in sorted(later)]:
            if first not in self._reach({second}):
                self._later[first].add(second)

    def _is_before(self, first: str, second: str) -> bool:
        return (self._precedes[first, second], second) > (self._precedes[second, first], first)

    def _reach(self, features: set[str]) -> set[str]:
        found, waiting = set(features), list(features)
        while waiting:
            new = self._later[waiting.pop()] - found
            found |= new
            waiting += new
        return found

    def _ordered(self) -> list[str]:
        return sorted(self._later, key=lambda feature: -len(self._reach({feature})))

    def _values(self, feature: str) -> list[str]:
        tags = [tag for tag in self._places if self.feature_of[tag] == feature]
        return tags if feature == POS else sorted(tags, key=lambda tag: dimension_of(tag)[1])

    def in_order(self, cell: Tags) -> Tags:
        """As the grammar prints them."""
        return tuple(sorted(cell, key=self.rank.__getitem__))

    def in_book_order(self, cells: Iterable[Tags]) -> list[Tags]:
        """By mood before person, and so on; a cell that lacks a feature follows those with it."""
        named = [feature for feature in DIMENSIONS if feature in self.values]
        features = [feature for feature in self.values if feature not in named] + named

        def place(cell: Tags) -> list[int]:
            own = {self.feature_of[tag]: self.rank[tag][1] for tag in cell}
            return [own.get(feature, len(self.rank)) for feature in features]

        return sorted(cells, key=place)
