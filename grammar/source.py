"""Source files and places in them."""

from __future__ import annotations

import re
from array import array
from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import attrs


@attrs.frozen(eq=False, repr=False, slots=False)
class SourceFile:
    """A file as decoded text, with `\\n` ending every line."""

    path: str  # as the user would write it, for messages
    text: str
    first_line: int = 1  # above 1 for a part of a file too large to hold whole

    def span(self, start: int, end: int) -> Span:
        return Span(self, start, end)

    def line_at(self, offset: int) -> int:
        return self.first_line + bisect_left(self._line_ends, offset)

    @cached_property
    def _line_ends(self) -> Sequence[int]:
        return array("q", map(re.Match.start, re.finditer("\n", self.text)))

    def __repr__(self) -> str:
        return f"SourceFile({self.path!r})"


class Span(NamedTuple):
    """A stretch of a file, by character offsets. Lines and columns are counted on demand.

    It is a tuple, since those are the quickest to make and to hash.
    """

    source: SourceFile
    start: int
    end: int

    @classmethod
    def of_line(cls, path: str, line: int, text: str = "") -> Span:
        """A whole line of a file that is not held in memory."""
        return cls(SourceFile(path, text, line), 0, len(text))

    @property
    def line(self) -> int:
        return self.source.line_at(self.start)

    @property
    def column(self) -> int:
        return self.start - self.source.text.rfind("\n", 0, self.start)

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    @property
    def line_text(self) -> str:
        text = self.source.text
        end = text.find("\n", self.start)
        return text[text.rfind("\n", 0, self.start) + 1 : end if end >= 0 else len(text)]

    def __str__(self) -> str:
        return f"{self.source.path}:{self.line}"
