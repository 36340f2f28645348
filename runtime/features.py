"""The feature directory: which feature each tag is a value of."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import TypeAlias

    Features: TypeAlias = "dict[str, str | Features]"


class FeatureDirectory:
    """Empty for sources whose tags have no names, such as lexc and triples."""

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

    def features_of(self, tags: Iterable[str]) -> Features:
        """The structure that these tags show, nested as it was written."""
        structure: Features = {}
        for tag in tags:
            if tag in self.tags:
                path, value = self.tags[tag]
                *outer, name = path.split(".")
                holder = structure
                for step in outer:
                    inner = holder.get(step)
                    if not isinstance(inner, dict):
                        inner = holder[step] = {}
                    holder = inner
                holder[name] = value
        return structure
