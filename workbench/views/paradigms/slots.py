"""The dimensions of a paradigm: its features, or those that nameless tags are seen to make."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from statistics import mean
from typing import NamedTuple, TypeAlias

from morphc.runtime.guessing.tagset import companions, exclusive_groups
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
        exclusive_groups(nameless, cells), key=lambda tags: mean(mean(places[tag]) for tag in tags)
    )
    return [
        *(TagSlot(path, _as_declared(path, tags, features)) for path, tags in named.items()),
        *(TagSlot("", tuple(sorted(tags, key=usual_rank))) for tags in groups),
    ]


def listed_slots(tags: Iterable[str], cells: Collection[Tags]) -> list[TagSlot]:
    """An axis that is given as tags. Those that come together, as 1 and Sg do, are nested."""
    beside = companions(cells)
    groups: list[list[str]] = []
    for tag in tags:
        apart = (g for g in groups if beside[tag].isdisjoint(g))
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
