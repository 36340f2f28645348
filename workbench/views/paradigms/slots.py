"""The dimensions of a paradigm: its features, or those that nameless tags are seen to make."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import combinations
from statistics import mean
from typing import NamedTuple, TypeAlias

from morphc.runtime.store.features import FeatureDirectory
from morphc.workbench.views.conventions import usual_rank

Tags: TypeAlias = tuple[str, ...]


class TagSlot(NamedTuple):
    """Tags of which a form has one at most."""

    name: str  # the feature's path; empty if the tags are nameless
    tags: Tags  # in the order of a table


def slots_of(
    cells: Collection[Tags], features: FeatureDirectory, taken: Collection[str] = ()
) -> list[TagSlot]:
    """The slots of all the tags of some cells but those taken, in the order of an analysis."""
    places = defaultdict(list)
    for cell in cells:
        for at, tag in enumerate(cell):
            if tag not in taken:
                places[tag].append(at)
    named: dict[str, list[str]] = {}
    for tag, (path, _) in features.tags.items():
        if tag in places:
            named.setdefault(path, []).append(tag)
    nameless = [tag for tag in places if tag not in features.tags]
    groups = sorted(
        _alternating(nameless, cells), key=lambda tags: mean(mean(places[tag]) for tag in tags)
    )
    return [
        *(TagSlot(path, _as_declared(path, tags, features)) for path, tags in named.items()),
        *(TagSlot("", tuple(sorted(tags, key=usual_rank))) for tags in groups),
    ]


def listed_slots(tags: Iterable[str], cells: Collection[Tags]) -> list[TagSlot]:
    """An axis that is given as tags. Those that come together, as 1 and Sg do, are nested."""
    together = _together(cells)
    groups: list[list[str]] = []
    for tag in tags:
        apart = (g for g in groups if not any((tag, other) in together for other in g))
        if (group := next(apart, None)) is None:
            groups.append([tag])
        else:
            group.append(tag)
    return [TagSlot("", tuple(group)) for group in groups]


def _as_declared(path: str, tags: list[str], features: FeatureDirectory) -> Tags:
    declared = list(features.declared.get(path.rpartition(".")[2], ()))

    def rank(tag: str) -> tuple[int, tuple[int, str]]:
        value = features.tags[tag][1]
        return declared.index(value) if value in declared else len(declared), usual_rank(value)

    return tuple(sorted(tags, key=rank))


def _together(cells: Collection[Tags]) -> set[tuple[str, str]]:
    return {(one, other) for cell in cells for one in cell for other in cell}


def _alternating(tags: Sequence[str], cells: Collection[Tags]) -> list[list[str]]:
    """Tags are of one feature if they take each other's place and never come together."""
    groups = {tag: [tag] for tag in tags}
    fillers = defaultdict(set)
    for cell in cells:
        for tag in groups.keys() & cell:
            fillers[frozenset(cell) - {tag}].add(tag)
    swaps = Counter(pair for found in fillers.values() for pair in combinations(sorted(found), 2))
    together = _together(cells) if swaps else set()
    for one, other in sorted(swaps, key=lambda pair: (-swaps[pair], pair)):
        if not any((a, b) in together for a in groups[one] for b in groups[other]):
            joined = groups[one] + groups[other]
            groups.update(dict.fromkeys(joined, joined))
    return [group for tag, group in groups.items() if tag == group[0]]
