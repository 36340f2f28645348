"""A result as a line of a `||` dictionary, in the grammar's own tagset."""

from __future__ import annotations

from morphc.runtime.result import Result
from morphc.runtime.store.features import FeatureDirectory


def dictionary_line(directory: FeatureDirectory, result: Result) -> str:
    """A tagset lays out the last structure. With none, all the tags come in their own order."""
    features = flat_features(result)
    lineage = directory.lineage("pos", features.get("pos", ""))
    layout = next((directory.tagsets[pos] for pos in lineage if pos in directory.tagsets), None)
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
