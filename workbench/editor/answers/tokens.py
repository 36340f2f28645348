"""Semantic tokens: each name by what it means, and the rest by its looks."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from heapq import merge

from morphc.workbench.editor.document import Document
from morphc.workbench.editor.highlighting.patterns import LOOKS, colours
from morphc.workbench.editor.names import ProjectNames

_OF_NAMES = {
    "definition": "class",
    "rule": "method",
    "feature": "property",
    "value": "enumMember",
    "lexicon": "namespace",
    "regex": "function",
    "symbol": "enumMember",
    "entry": "type",
}
_OF_LOOKS = {
    "comment": "comment",
    "string": "string",
    "keyword": "keyword",
    "variable": "variable",
    "tag": "enumMember",
    "flag": "macro",
}
TOKEN_TYPES = list(dict.fromkeys([*_OF_NAMES.values(), *_OF_LOOKS.values()]))
TOKEN_MODIFIERS = ["declaration"]


def encoded_tokens(
    names: ProjectNames, document: Document, start: int, end: int
) -> Iterator[tuple[int, int, int, int, int]]:
    """Those in a stretch, each relative to the one before, as the protocol has them."""
    numbers = {name: number for number, name in enumerate(TOKEN_TYPES)}
    counts_alike = lru_cache(1)(document.counts_alike)
    last_line = last_column = done = 0
    for begin, _, stop, kind, declares in _tokens(names, document, start, end):
        if begin >= end:
            return
        if begin < done or stop <= start:
            continue
        done = stop
        line, column = document.point_at(begin)
        while begin < stop:  # a token may not run over lines
            size = min(stop - begin, len(document.lines[line]) - column)
            left, right = column, column + size
            if not counts_alike(line):
                left, right = (document.to_editor((line, each))[1] for each in (left, right))
            if left < right:
                step = left - last_column if line == last_line else left
                yield line - last_line, step, right - left, numbers[kind], declares
                last_line, last_column = line, left
            begin, line, column = begin + size + 1, line + 1, 0


def _tokens(
    names: ProjectNames, document: Document, start: int, end: int
) -> Iterator[tuple[int, int, int, str, int]]:
    """In order; of two that begin together, the name comes first."""
    index, text = names.indexes[document.path], document.source.text
    named = (
        (mention.start, 0, mention.end, _OF_NAMES[meaning.kind], int(mention.defines))
        for mention in index.mentions(start, end)
        if (meaning := names.meaning(document.path, mention))
    )
    # Only in a .morph file does the look of a line depend on those before it.
    begin = 0 if index.language == "morph" else text.rfind("\n", 0, start) + 1
    if index.language not in LOOKS:
        return named
    looks = (
        (each.start, 1, each.end, _OF_LOOKS[each.colour], 0)
        for each in colours(index.language, text, begin, text.find("\n", end) + 1 or len(text))
        if each.colour in _OF_LOOKS
    )
    return merge(named, looks)
