"""Merging classes that differ only in which letters alternate within the stem, as umlaut does."""

from __future__ import annotations

from itertools import pairwise

import attrs

from morphc.compiler.learn.classes import InflectionClass, Templates
from morphc.compiler.learn.stems import FormTemplate, VariableLimit

_KEY, _IMAGE = 1, ~1  # the new variable stands between the first two


def merge_alternating(classes: list[InflectionClass]) -> list[InflectionClass]:
    """Gives the classes, largest first, with maps in the patterns of those that were merged."""
    found = []
    groups: dict[object, list[dict[str, tuple[str, InflectionClass]]]] = {}
    for each in classes:
        if not (image := _image(each)):
            found.append(each)
            continue
        before, key, *after = each.pattern.letters
        kind = (
            before,
            len(key),
            *after,
            each.pattern.limits,
            frozenset(_mapped(each, image).items()),
        )
        maps = groups.setdefault(kind, [])
        if (home := next((one for one in maps if key not in one), None)) is None:
            maps.append(home := {})
        home[key] = image, each
    merging = [group for maps in groups.values() for group in maps]
    maps_found = [{key: image for key, (image, _) in group.items()} for group in merging]
    for group, own in zip(merging, maps_found, strict=True):
        widest = max((one for one in maps_found if one.items() >= own.items()), key=len)
        found.append(_merged(group, widest))
    return sorted(found, key=lambda each: -len(each.members))


def _image(each: InflectionClass) -> str:
    """What the letters after the first variable become, if it is always the same."""
    pattern = each.pattern
    if len(pattern.limits) < 2 or pattern.limits[0] != VariableLimit() or not pattern.letters[1]:
        return ""
    between = {
        after if isinstance(after, str) else ""
        for templates in each.templates.values()
        for template in templates
        for part, after in pairwise(template)
        if part == 0
    } - {pattern.letters[1]}
    return between.pop() if len(between) == 1 else ""


def _mapped(each: InflectionClass, image: str) -> Templates:
    def mapped(template: FormTemplate) -> FormTemplate:
        parts = [part + 1 if isinstance(part, int) and part else part for part in template]
        at = parts.index(0) + 1
        parts[at] = _IMAGE if parts[at] == image else _KEY
        return tuple(parts)

    return {cell: tuple(map(mapped, templates)) for cell, templates in each.templates.items()}


def _merged(
    group: dict[str, tuple[str, InflectionClass]], images: dict[str, str]
) -> InflectionClass:
    image, first = next(iter(group.values()))
    if len(images) == 1:
        return first
    keys = tuple(sorted(images))
    limit = VariableLimit("", keys, tuple(images[key] for key in keys))
    letters, limits = first.pattern.letters, first.pattern.limits
    pattern = attrs.evolve(
        first.pattern,
        letters=(letters[0], "", "", *letters[2:]),
        limits=(limits[0], limit, *limits[1:]),
    )
    members = [lexeme for _, each in group.values() for lexeme in each.members]
    return InflectionClass(pattern, _mapped(first, image), members)
