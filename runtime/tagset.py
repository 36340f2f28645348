"""A result as a line of a `||` dictionary, in the grammar's own tagset."""

from __future__ import annotations

from morphc.runtime.features import FeatureDirectory
from morphc.runtime.result import Result


def dictionary_line(directory: FeatureDirectory, result: Result) -> str:
    """A tagset lays out the last structure. With none, all the tags come in their own order."""
    features = flat_features(result)
    layout = _layout(directory, features.get("pos", ""))
    if layout:
        field = "".join(mark + features.pop(name) for mark, name in layout if name in features)
        further = list(features.items())
    else:
        meanings = [directory.tags.get(tag, ("", tag)) for tag in result.tags]
        further = [
            (path, value) for path, value in meanings if "." in path or path in directory.shown
        ]
        field = "-".join(meaning[1] for meaning in meanings if meaning not in further)
    return f"{result.word} || {field}" + "".join(f"::{path}-{value}" for path, value in further)


def flat_features(result: Result) -> dict[str, str]:
    """`Result.features`, by dotted path."""
    flat = {}
    todo = list(reversed(result.features.items()))
    while todo:
        path, value = todo.pop()
        if isinstance(value, str):
            flat[path] = value
        else:
            todo += [(f"{path}.{name}", inner) for name, inner in reversed(value.items())]
    return flat


def _layout(directory: FeatureDirectory, pos: str) -> list[tuple[str, str]] | None:
    """That of a part of speech, or of the nearest one above it in the hierarchy."""
    parents = directory.declared.get("pos", {})
    for _ in range(len(parents) + 1):
        if pos in directory.tagsets:
            return directory.tagsets[pos]
        pos = parents.get(pos, "")
    return None
