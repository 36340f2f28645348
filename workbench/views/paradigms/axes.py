"""What a user asks to have down or across."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from morphc.runtime import MorphcError
from morphc.runtime.errors import quoted
from morphc.runtime.search.request import FeatureConstraint
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.symbols import parse_tag
from morphc.runtime.text.strings import did_you_mean, first_few, nfc

NO_TAG = "0"  # in a list of tags, the forms that have none of them


class Axis(NamedTuple):
    """The features or the tags that head a table's rows, or its columns."""

    features: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    takes_unmarked: bool = False

    @property
    def constraints(self) -> list[FeatureConstraint]:
        """What a form needs in order to have a place on it."""
        return [FeatureConstraint(None, self.tags)] if self.tags and not self.takes_unmarked else []

    def takes(self, tags: Collection[str]) -> bool:
        return not self.constraints or any(tag in tags for tag in self.tags)


def axes_of(
    down: str | Sequence[str], across: str | Sequence[str], alphabet: Alphabet
) -> tuple[Axis, Axis]:
    rows, columns = _axis(down, alphabet), _axis(across, alphabet)
    for name in {*rows.features, *rows.tags} & {*columns.features, *columns.tags}:
        raise MorphcError(f"{name} cannot go both down and across")
    return rows, columns


def _axis(asked: str | Sequence[str], alphabet: Alphabet) -> Axis:
    directory = alphabet.features
    paths = list(dict.fromkeys(path for path, _ in directory.tags.values()))
    known = {*filter(None, alphabet.tags), *directory.tags}
    features, tags, takes_unmarked = [], [], False
    for item in asked.split(",") if isinstance(asked, str) else asked:
        name = nfc(item.strip())
        # `subj` stands for all its features, and `num` for `subj.num` and `obj.num`.
        found = [path for path in paths if path == name]
        found = found or [path for path in paths if f".{name}." in f".{path}."]
        if found:
            features += found
        elif name == NO_TAG and name not in known:
            takes_unmarked = True
        elif name in directory.hidden:
            raise MorphcError(f"{name} is a hidden feature, so no word shows it")
        elif name:
            tags += _tags(name, known, paths)
    return Axis(tuple(dict.fromkeys(features)), tuple(dict.fromkeys(tags)), takes_unmarked)


def _tags(name: str, known: Collection[str], paths: Sequence[str]) -> list[str]:
    """One tag or several, bare or as an analysis spells them."""
    for tags in ([name], [parse_tag(name) or name], re.findall(r"[^+<>\[\];]+", name)):
        if tags and all(tag in known for tag in tags):
            return tags
    hint = did_you_mean(parse_tag(name) or name, [*known, *paths])
    if paths:
        hint = hint or f"; the features are {first_few(paths, 12)}"
        raise MorphcError(f"there is no feature or tag {quoted(name)}{hint}")
    hint = hint or "; the tags here have no feature names, so list them, as in +Sg,+Pl"
    raise MorphcError(f"there is no tag {quoted(name)}{hint}")
