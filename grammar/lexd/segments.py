"""Reading one segment of a lexd entry.

As in lexd, a letter with its combining marks is one symbol, and so a `:`, `\\` or `<` that bears
a mark is a letter too.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from morphc.grammar.diagnostics import Report
from morphc.grammar.lexd.nodes import LexdSegment
from morphc.grammar.regex.plain import parse_plain_regex
from morphc.grammar.source import SourceFile, Span

# Unicode's grapheme clusters (UAX #29) also take in these, and the conjuncts of six Indic scripts.
_JOINERS = "\u200c\u200d\u0e33\u0eb3\u1160-\u11ff"
_CONJUNCT = (
    "[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d]\u200d?"
    "[\u0915-\u0939\u0958-\u095f\u0995-\u09b9\u09dc-\u09df\u09f0\u09f1\u0a95-\u0ab9"
    "\u0b15-\u0b39\u0b5c-\u0b5f\u0c15-\u0c39\u0d15-\u0d3a]"
)
_SYNTAX = frozenset("\\:#[]<{/ \t")
_REGEX = re.compile(r"/(.*)/(?:\[([^\]]*)\])?")
_WEIGHT = re.compile(r"(?<!\\)::(-?[0-9]{1,20}(?:\.[0-9]*)?)(?=(?:\[[^\]]*\])?$)")


class SegmentReader:
    """Reads the segments of one file, whose combining marks it knows."""

    def __init__(self, source: SourceFile, report: Report) -> None:
        self._source = source
        self._report = report
        marks = _JOINERS + "".join(c for c in set(source.text) if unicodedata.category(c)[0] == "M")
        bare, letter = f"(?![{marks}])", f".(?:{_CONJUNCT}|[{marks}])*"
        symbol = rf"\\{bare}{letter}|<{bare}[^>]*>|\{{{bare}[^}}]*\}}"
        self._symbols = re.compile(f"{symbol}|{letter}").findall
        self._pieces = re.compile(rf"{symbol}|\[{bare}[^\]]*\]|{letter}").findall
        self._is_escape = re.compile(rf"\\{bare}.").match
        self._has_syntax = re.compile(rf"[\\<{{\[{marks}]").search

    def read(self, text: str, start: int, defaults: frozenset[str]) -> LexdSegment:
        """The segment that is written at `start`, in a block that gives it some tags."""
        if text[0] != "/" and not self._has_syntax(text) and text.count(":") < 2:
            upper, colon, lower = text.partition(":")
            return LexdSegment(tuple(upper), tuple(lower if colon else upper), defaults)
        span = self._source.span(start, start + len(text))
        if text[0] == "/":
            return self._regex(span, defaults)
        weight = 0.0
        if "::" in text and (found := _WEIGHT.search(text)):
            weight, text = float(found[1]), text[: found.start()] + text[found.end() :]
        sides: list[list[str]] = [[]]
        tag_lists = []
        for piece in self._pieces(text):
            if piece == ":":
                sides.append([])
            elif piece in ("<", "{", "["):
                self._report.error(
                    span, f"a '{piece}' is not closed; for the letter, write \\{piece}"
                )
            elif piece[0] == "[" and piece[-1] == "]":
                tag_lists.append(piece[1:-1])
            else:
                sides[-1].append(
                    piece[1:] if piece[0] == "\\" and self._is_escape(piece) else piece
                )
        if len(sides) > 2:
            self._report.error(span, "a segment has one ':' at most; for the letter, write \\:")
        if len(tag_lists) > 1:
            message = f"as in lexd, only the last list of tags counts, [{tag_lists[-1]}]"
            self._report.warning(span, message)
        tags = self.tags(tag_lists[-1], span, defaults) if tag_lists else defaults
        return LexdSegment(tuple(sides[0]), tuple(sides[-1]), tags, weight)

    def tags(self, listed: str, span: Span, defaults: frozenset[str]) -> frozenset[str]:
        """The defaults, with the tags of a list added, or taken away by `-`."""
        tags = set(defaults)
        for tag in listed.split(","):
            if tag in ("", "-"):
                self._report.error(span, "a tag is missing from this list")
            elif tag[0] != "-":
                tags.add(tag)
            elif tag[1:] in defaults:
                tags.discard(tag[1:])
            else:
                message = f"'{tag}' takes away a tag that the LEXICON line does not give"
                self._report.error(span, message)
        return frozenset(tags)

    def _regex(self, span: Span, defaults: frozenset[str]) -> LexdSegment:
        parts = _REGEX.fullmatch(span.text)
        if not parts:
            message = "this regular expression has no closing '/'; for the letter, write \\/"
            self._report.error(span, message)
            return LexdSegment((), (), defaults)
        inside = self._source.span(span.start + 1, span.start + parts.end(1))
        regex = parse_plain_regex(inside, self._report, self._split) if parts[1] else None
        tags = defaults if parts[2] is None else self.tags(parts[2], span, defaults)
        return LexdSegment((), (), tags, regex=regex)

    def _split(self, text: str) -> list[tuple[str, bool]]:
        return [(s[1:], True) if self._is_escape(s) else (s, False) for s in self._symbols(text)]


def with_other_stem(
    segments: Sequence[LexdSegment], column: int, old: str, new: str, mark: str
) -> str | None:
    """An entry's text with `new` for the letters `old` that begin both sides of one column.

    `mark` is put before that column's upper side. None if the entry does not begin so.
    """
    written = []
    for number, (upper, lower, tags, weight, regex) in enumerate(segments):
        sides = [_escaped(side) for side in (upper, lower)]
        if number == column:
            if not all(side.startswith(_escaped(old)) for side in sides):
                return None
            sides = [_escaped(new) + side[len(_escaped(old)) :] for side in sides]
            sides[0] = _escaped(mark) + sides[0]
        if regex is not None:
            return None
        text = sides[0] if sides[0] == sides[1] != "" else ":".join(sides)
        text += f"::{weight}" if weight else ""
        written.append(f"{text}[{','.join(sorted(tags))}]" if tags else text)
    return " ".join(written)


def _escaped(symbols: Sequence[str]) -> str:
    return "".join(f"\\{symbol}" if symbol in _SYNTAX else symbol for symbol in symbols)
