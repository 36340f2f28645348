"""SIL's Standard Format, in which Toolbox saves: each field begins a line with a `\\marker`."""

from __future__ import annotations

import re
from typing import NamedTuple

from morphc.grammar.source import SourceFile, Span

UNDECODED = "\ufffd"
NOT_UNICODE = "it is not UTF-8 text; name its encoding, as in --encoding cp1252"
_FIELD = re.compile(r"^[ \t]*\\(\S+)[ \t]?(.*(?:\n(?![ \t]*\\).*)*)", re.MULTILINE)


class MarkedField(NamedTuple):
    """A marker and its text, which runs on over any lines that have no marker."""

    marker: str
    text: str
    span: Span  # its first line


def fields_of(source: SourceFile) -> list[MarkedField]:
    """All but the header's, whose markers begin with `_`."""
    return [
        MarkedField(
            found[1],
            found[2].rstrip(),
            source.span(found.start(), found.start() + len(found[0].partition("\n")[0])),
        )
        for found in _FIELD.finditer(source.text)
        if not found[1].startswith("_")
    ]
