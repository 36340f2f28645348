"""Indexing a file a chunk at a time, so that an edit costs only the chunks that it touched."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from morphc.grammar.source import SourceFile, Span
from morphc.workbench.editor.syntax.index import FileIndex, Mention, OutlineItem, Reading


class Chunk(FileIndex):
    """Some whole statements. Its places are those in the text that it was first parsed in."""

    def __init__(self, part: Span, reading: Reading | None = None) -> None:
        super().__init__(part.source, reading)
        self.part = part


class ChunkedIndex(FileIndex):
    """An incremental index. A subclass says where its parser begins afresh."""

    def __init__(
        self, source: SourceFile, reading: Reading, older: FileIndex | None = None
    ) -> None:
        super().__init__(source, reading)
        self.chunks: list[tuple[int, Chunk]] = []  # each with how far it has moved
        self._known: dict[str, Chunk] = {}
        is_alike = type(older) is type(self) and older and older.reading == reading
        known = older._known if is_alike and isinstance(older, ChunkedIndex) else {}
        for start, end in pairwise([0, *self._cuts(), len(source.text)]):
            text = source.text[start:end]
            chunk = self._known[text] = known.get(text) or self._parsed(source.span(start, end))
            by = start - chunk.part.start
            self.chunks.append((by, chunk))
            self.definitions += [mention.moved(by) for mention in chunk.definitions]
            self.faults += [f._replace(start=f.start + by, end=f.end + by) for f in chunk.faults]
            self.links += [k._replace(start=k.start + by, end=k.end + by) for k in chunk.links]

    def _cuts(self) -> Sequence[int]:
        raise NotImplementedError

    def _parsed(self, span: Span) -> Chunk:
        raise NotImplementedError

    def mentions(self, start: int, end: int) -> Iterator[Mention]:
        for by, chunk in self.chunks:
            if chunk.part.end + by >= start and chunk.part.start + by <= end:
                yield from (mention.moved(by) for mention in chunk.mentions(start - by, end - by))

    def outline(self) -> list[OutlineItem]:
        return [item.moved(by) for by, chunk in self.chunks for item in chunk.outline()]


def on_its_own(span: Span) -> Span:
    """The same text as a file, which holds no more of a large one in memory."""
    return SourceFile(span.source.path, span.text).span(0, span.end - span.start)
