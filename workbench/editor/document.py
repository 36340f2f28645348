"""A file's text as the editor has it and as the compiler reads it, and places in both.

The compiler drops byte-order marks, reads tables and dictionaries in NFC, and counts characters.
The editor keeps what was typed, and counts an agreed encoding's units. Both have the same lines.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from functools import cached_property
from itertools import accumulate
from typing import TypeAlias

from morphc.compiler.compilation import suffix_of
from morphc.grammar.source import SourceFile
from morphc.runtime.text.strings import nfc

Point: TypeAlias = tuple[int, int]  # a line and a column, from 0

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
_SURROGATE = re.compile("[\ud800-\udfff]")
_LONGEST_CLUSTER = 32  # a letter with its marks


class Document:
    """One version of a file. An edit gives another, so work on this one can go on."""

    def __init__(self, path: str, typed: list[str], lines: list[str], units: str) -> None:
        self.path = path
        self.typed = typed
        self.lines = lines
        self._units = units
        self._as_read = in_nfc if suffix_of(path) in (".morph", ".dict") else _as_spelt
        self._codec, self._unit_bytes = _CODECS[units]

    @classmethod
    def of(cls, path: str, text: str, units: str = "utf-16") -> Document:
        return cls(path, [""], [""], units).rewritten(text)

    def rewritten(self, text: str) -> Document:
        typed = _split(text)
        return self._spliced(*_difference(self.typed, typed))

    def edited(self, start: Point, end: Point, text: str) -> Document:
        """With `text` between two of the editor's positions."""
        (first, before), (last, after) = sorted([self._in_typed(start), self._in_typed(end)])
        typed = _split(self.typed[first][:before] + text + self.typed[last][after:])
        return self._spliced(first, last + 1, typed)

    def _spliced(self, first: int, stop: int, typed: list[str]) -> Document:
        """Only the new lines are normalised: all of a large file would take too long."""
        return Document(
            self.path,
            self.typed[:first] + typed + self.typed[stop:],
            self.lines[:first] + [self._as_read(line) for line in typed] + self.lines[stop:],
            self._units,
        )

    @cached_property
    def source(self) -> SourceFile:
        return SourceFile(self.path, "\n".join(self.lines) + ("\n" if self.lines[-1] else ""))

    @cached_property
    def _starts(self) -> list[int]:
        return list(accumulate([len(line) + 1 for line in self.lines[:-1]], initial=0))

    def point_at(self, offset: int) -> Point:
        line = bisect_right(self._starts, offset) - 1
        return line, offset - self._starts[line]

    def position_at(self, offset: int) -> Point:
        return self.to_editor(self.point_at(offset))

    def from_editor(self, position: Point) -> int:
        """The offset in `source` of one of the editor's positions."""
        line, column = self._in_typed(position)
        return self._starts[line] + len(self._as_read(self.typed[line][:column]))

    def to_editor(self, point: Point, is_nfc: bool = False) -> Point:
        """The editor's position of a point in `lines`, or else in their NFC."""
        line, column = point
        read = in_nfc if is_nfc else self._as_read
        if line >= len(self.lines):
            line, column = len(self.lines) - 1, len(self.lines[-1])
        typed = self.typed[line]
        if typed.isascii():
            return line, min(column, len(typed))
        if typed != (in_nfc(typed) if is_nfc else self.lines[line]):
            ends = range(min(len(typed), (column + 1) * _LONGEST_CLUSTER) + 1)
            column = bisect_right(ends, column, key=lambda end: len(read(typed[:end]))) - 1
        return line, len(typed[:column].encode(self._codec, "surrogatepass")) // self._unit_bytes

    def counts_alike(self, line: int) -> bool:
        """Whether the editor's columns on a line are the compiler's."""
        typed = self.typed[line]
        size = len(typed.encode(self._codec, "surrogatepass"))
        return typed == self.lines[line] and size == len(typed) * self._unit_bytes

    def changed_since(self, older: Document) -> tuple[int, int, int]:
        """The first of the older lines that differ, the one after the last, and the growth."""
        first, stop, lines = _difference(older.lines, self.lines)
        return first, stop, len(lines) - (stop - first)

    def _in_typed(self, position: Point) -> Point:
        line, units = position
        if line >= len(self.typed):
            return len(self.typed) - 1, len(self.typed[-1])
        data = self.typed[line].encode(self._codec, "surrogatepass")
        size = units * self._unit_bytes
        while True:
            try:
                return line, len(data[:size].decode(self._codec, "surrogatepass"))
            except UnicodeDecodeError:  # inside a character
                size -= self._unit_bytes


def _split(text: str) -> list[str]:
    """Not `splitlines`, which also cuts at form feeds and more, where no editor does."""
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def _as_spelt(line: str) -> str:
    return line if line.isascii() else _SURROGATE.sub("\ufffd", line).removeprefix("\ufeff")


def in_nfc(line: str) -> str:
    return line if line.isascii() else nfc(_as_spelt(line).replace("\ufeff", ""))


def _difference(old: list[str], new: list[str]) -> tuple[int, int, list[str]]:
    """What must stand in `old[first:stop]` to make it `new`."""
    first = _shared(old, new)
    last = _shared(old[first:][::-1], new[first:][::-1])
    return first, len(old) - last, new[first : len(new) - last]


def _shared(old: list[str], new: list[str]) -> int:
    """How many lines two texts begin with alike. Slices are compared much faster than lines."""
    count, most = 0, min(len(old), len(new))
    for step in (1024, 32, 1):
        while count + step <= most and old[count : count + step] == new[count : count + step]:
            count += step
    return count
