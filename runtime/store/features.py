"""The feature directory: which feature each tag is a value of."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import TypeAlias

    Features: TypeAlias = "dict[str, str | Features]"


class FeatureDirectory:
    """The feature and value that each tag stands for, and how a grammar shows them.

    Empty for sources whose tags have no names, such as lexc and triples.
    """

    def __init__(self) -> None:
        # Tag as printed, without its `+` -> (dotted path, value), in the order that tags print.
        self.tags: dict[str, tuple[str, str]] = {}
        # Declared feature -> value -> the value above it in the hierarchy, or "".
        self.declared: dict[str, dict[str, str]] = {}
        # Features that select entries but are never tags.
        self.hidden: list[str] = []
        # String features that print as tags.
        self.shown: list[str] = []
        # Value of `pos` -> its layout as (separator before, feature), from the first piece on.
        self.tagsets: dict[str, list[tuple[str, str]]] = {}

    def add(self, other: FeatureDirectory) -> None:
        """Take in another morphology's features; where both name a tag, this one's stands."""
        self.tags |= {tag: meaning for tag, meaning in other.tags.items() if tag not in self.tags}
        for feature, parents in other.declared.items():
            self.declared[feature] = parents | self.declared.get(feature, {})
        self.hidden += [name for name in other.hidden if name not in self.hidden]
        self.shown += [name for name in other.shown if name not in self.shown]
        self.tagsets = other.tagsets | self.tagsets

    def lineage(self, feature: str, value: str) -> list[str]:
        """A value, and those above it in its feature's hierarchy."""
        parents, found = self.declared.get(feature, {}), [value]
        while parents.get(found[-1]) and len(found) <= len(parents):  # a forged file may loop
            found.append(parents[found[-1]])
        return found

    def to_json(self) -> bytes:
        if not any(vars(self).values()):
            return b""
        import json

        return json.dumps(vars(self), ensure_ascii=False, separators=(",", ":")).encode()

    @classmethod
    def from_json(cls, data: bytes) -> FeatureDirectory:
        """Raises ValueError unless the data has the shape that `to_json` gives."""
        made = cls()
        if not data:
            return made
        import json

        try:
            stored = json.loads(data)
            made.tags = {tag: _pair(meaning) for tag, meaning in stored["tags"].items()}
            made.declared = {
                feature: dict(map(_pair, parents.items()))
                for feature, parents in stored["declared"].items()
            }
            made.hidden = list(map(str, stored["hidden"]))
            made.shown = list(map(str, stored["shown"]))
            made.tagsets = {
                pos: list(map(_pair, layout)) for pos, layout in stored["tagsets"].items()
            }
        except (AttributeError, LookupError, RecursionError, TypeError) as error:
            raise ValueError("not a feature directory") from error
        return made


def nested(values: Iterable[tuple[str, str]]) -> Features:
    """The structure that has these (dotted path, value) pairs."""
    structure: Features = {}
    for path, value in values:
        *outer, name = path.split(".")
        holder = structure
        for step in outer:
            inner = holder.get(step)
            if not isinstance(inner, dict):
                inner = holder[step] = {}
            holder = inner
        holder[name] = value
    return structure


def _pair(stored: Iterable[object]) -> tuple[str, str]:
    first, second = stored
    return str(first), str(second)
