"""Indexing a file a stretch at a time, so that an edit costs only the stretches that it touched."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from morphc.grammar.source import SourceFile, Span
from morphc.workbench.editor.syntax.index import FileIndex, Mention, OutlineItem, Reading


class Stretch(FileIndex):
    """Some whole statements. Its places are those in the text that it was first parsed in."""

    def __init__(self, part: Span, reading: Reading | None = None) -> None:
        super().__init__(part.source, reading)
        self.part = part


class StretchedIndex(FileIndex):
    """An incremental index. A subclass says where its parser begins afresh."""

    def __init__(
        self, source: SourceFile, reading: Reading, older: FileIndex | None = None
    ) -> None:
        super().__init__(source, reading)
        self.stretches: list[tuple[int, Stretch]] = []  # each with how far it has moved
        self._known: dict[str, Stretch] = {}
        is_alike = type(older) is type(self) and older and older.reading == reading
        known = older._known if is_alike and isinstance(older, StretchedIndex) else {}
        for start, end in pairwise([0, *self._cuts(), len(source.text)]):
            text = source.text[start:end]
            stretch = self._known[text] = known.get(text) or self._parsed(source.span(start, end))
            by = start - stretch.part.start
            self.stretches.append((by, stretch))
            self.definitions += [mention.moved(by) for mention in stretch.definitions]
            self.faults += [f._replace(start=f.start + by, end=f.end + by) for f in stretch.faults]
            self.links += [k._replace(start=k.start + by, end=k.end + by) for k in stretch.links]

    def _cuts(self) -> Sequence[int]:
        raise NotImplementedError

    def _parsed(self, span: Span) -> Stretch:
        raise NotImplementedError

    def mentions(self, start: int, end: int) -> Iterator[Mention]:
        for by, stretch in self.stretches:
            if stretch.part.end + by >= start and stretch.part.start + by <= end:
                yield from (mention.moved(by) for mention in stretch.mentions(start - by, end - by))

    def outline(self) -> list[OutlineItem]:
        return [item.moved(by) for by, stretch in self.stretches for item in stretch.outline()]


def on_its_own(span: Span) -> Span:
    """The same text as a file, which holds no more of a large one in memory."""
    return SourceFile(span.source.path, span.text).span(0, span.end - span.start)
