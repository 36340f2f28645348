"""Reading a lexd file."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import attrs

from morphc.grammar.diagnostics import Report
from morphc.grammar.lexd.nodes import (
    ColumnName,
    LexdBlock,
    LexdEntry,
    LexdReference,
    LexdSegment,
    LexiconAlias,
    LexiconBlock,
    PatternBlock,
    PatternItem,
    PatternLine,
    TagFilter,
)
from morphc.grammar.lexd.segments import SegmentReader
from morphc.grammar.parsing import Language, Parser, SyntaxToken, UnexpectedTextError
from morphc.grammar.source import SourceFile, Span

LEXD = Language(
    "lexd/lexd",
    {
        **{name: f"'{name.strip('_')}'" for name in ("PATTERNS", "PATTERN", "_LEXICON", "_ALIAS")},
        "NAME": "a name",
        "TAG": "a tag",
        "SEGMENT": "an entry",
        "COLUMN_COUNT": "a number of columns such as '(2)'",
        "DEFAULT_TAGS": "tags in '[…]'",
        "CLOSE_BRACKET": "']'",
        "_NEWLINE": "the end of the line",
    },
    ("start", "in_patterns", "in_lexicon"),
)
_MOST_ERRORS = 50
_MOST_FILTERS = 10_000
_HEADING = re.compile(r"^[ \t]*(?:PATTERNS?|LEXICON|ALIAS)\b", re.MULTILINE)


def parse_lexd(source: SourceFile, report: Report) -> list[LexdBlock]:
    """The blocks of a file, without the lines that have a syntax error."""
    builder = _Builder(source, report)
    parser = Parser(LEXD, source, builder)
    text = source.text if source.text.endswith("\n") else source.text + "\n"
    begin, start = 0, "start"
    for _ in range(_MOST_ERRORS):
        try:
            parser.begin(text, begin, start=start).result()
            break
        except UnexpectedTextError as error:
            report.error(*parser.describe(error))
            line = text.rfind("\n", 0, error.position) + 1
            begin = text.find("\n", error.position) + 1 or len(text)
            last = builder.blocks[-1] if builder.blocks else None
            if _HEADING.match(text, line) or not isinstance(last, PatternBlock | LexiconBlock):
                heading = _HEADING.search(text, begin)
                begin, start = heading.start() if heading else len(text), "start"
            else:
                start = "in_patterns" if isinstance(last, PatternBlock) else "in_lexicon"
    return builder.blocks


class _Filters(NamedTuple):
    """What follows a name in brackets: the filters that it stands for, and where it is written."""

    alternatives: tuple[TagFilter, ...] = (TagFilter(),)
    tags: tuple[Span, ...] = ()
    end: int = 0


class _Builder:
    """Makes the node of each rule of lexd.lark, and adds each line to the last of `blocks`."""

    def __init__(self, source: SourceFile, report: Report) -> None:
        self.blocks: list[LexdBlock] = []
        self._source = source
        self._report = report
        self._segments = SegmentReader(source, report)

    def pattern_heading(self, tokens: Sequence[SyntaxToken]) -> None:
        self.blocks.append(PatternBlock(self._span(tokens[-1])))

    def lexicon_heading(self, parts: Sequence[Any]) -> None:
        name, count, listed = parts
        tags: frozenset[str] = frozenset()
        if listed:
            tags = self._segments.tags(listed[1:-1], self._span(listed), tags)
        if count and not int(count[1:-1]):
            self._report.error(self._span(count), "a lexicon has at least one column")
        self.blocks.append(LexiconBlock(self._span(name), int(count[1:-1]) if count else 1, tags))

    def alias(self, tokens: Sequence[SyntaxToken]) -> None:
        self.blocks.append(LexiconAlias(*map(self._span, tokens)))

    def entry(self, tokens: Sequence[SyntaxToken]) -> None:
        block = self.blocks[-1]
        assert isinstance(block, LexiconBlock)
        span = self._source.span(tokens[0].start, tokens[-1].end)
        if len(tokens) == block.column_count:
            segments = [
                self._segments.read(str(token), token.start, block.tags) for token in tokens
            ]
            block.entries.append(LexdEntry(tuple(segments), span))
            return
        message = f"this entry has {len(tokens)} of the {block.column_count} columns of its lexicon"
        if len(tokens) > block.column_count:
            message = (
                f"this entry has {len(tokens)} columns, but {block.name.text} has "
                f"{block.column_count}; for a space in a word, write a \\ before it"
            )
        self._report.error(span, message)

    def pattern(self, parts: Sequence[PatternLine]) -> None:
        block = self.blocks[-1]
        assert isinstance(block, PatternBlock)
        block.lines.append(parts[0])

    def line(self, parts: Sequence[Any]) -> PatternLine:
        sequences, sieves = parts[::2], parts[1::2]
        slots = tuple(slot for sequence in sequences for slot in sequence)
        places = list(zip(sieves, accumulate(map(len, sequences)), strict=False))
        return PatternLine(
            slots,
            tuple(place for sieve, place in places if sieve == "<"),
            tuple(place for sieve, place in places if sieve == ">"),
            self._source.span(slots[0][0].span.start, slots[-1][-1].span.end),
        )

    def sequence(self, slots: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(slots)

    slot = sequence

    def item(self, parts: Sequence[Any]) -> PatternItem:
        item: PatternItem = parts[0]
        if not parts[1]:
            return item
        span = self._source.span(item.span.start, parts[1].end)
        return attrs.evolve(item, quantifier=str(parts[1]), span=span)

    def both_sides(self, parts: Sequence[Any]) -> PatternItem:
        column, filters = parts[0]
        return self._item(LexdReference(column, column), column.span.start, filters)

    def upper_side(self, parts: Sequence[Any]) -> PatternItem:
        (column, before), colon, after = parts
        filters = self._both(before._replace(end=colon.end), after)
        return self._item(LexdReference(column, None), column.span.start, filters)

    def lower_side(self, parts: Sequence[Any]) -> PatternItem:
        colon, (column, filters) = parts
        return self._item(LexdReference(None, column), colon.start, filters)

    def paired_sides(self, parts: Sequence[Any]) -> PatternItem:
        (upper, before), (lower, after) = parts
        return self._item(LexdReference(upper, lower), upper.span.start, self._both(before, after))

    def column(self, parts: Sequence[Any]) -> tuple[ColumnName, _Filters]:
        name, number, filters = parts
        written = number or "(1)"
        column = ColumnName(str(name), int(written.strip("?()")), "?" in written, self._span(name))
        return column, filters._replace(end=max(filters.end, (number or name).end))

    def anonymous_lexicon(self, parts: Sequence[Any]) -> PatternItem:
        opening, text, closing = parts
        segment = LexdSegment((), (), frozenset())
        if text:
            segment = self._segments.read(str(text), text.start, frozenset())
        span = self._source.span(opening.start, closing.end)
        return PatternItem(LexdEntry((segment,), span), span)

    def anonymous_pattern(self, parts: Sequence[Any]) -> PatternItem:
        opening, line, closing, filters = parts
        return self._item(line, opening.start, filters._replace(end=max(filters.end, closing.end)))

    def filters(self, parts: Sequence[Any]) -> _Filters:
        found = _Filters()
        for part in parts:
            is_condition = isinstance(part, _Filters)
            found = self._both(found, part) if is_condition else found._replace(end=part.end)
        return found

    def condition(self, tokens: Sequence[SyntaxToken]) -> _Filters:
        first, *others = tokens
        if not others:
            name = first.removeprefix("-")
            tag, span = frozenset([name]), self._source.span(first.end - len(name), first.end)
            return _Filters(
                (TagFilter(tag) if name == first else TagFilter(unwanted=tag),), (span,)
            )
        for negative in (token for token in others if token.startswith("-")):
            self._report.error(self._span(negative), f"'{first}…]' takes no tag with '-'")
        tags = dict.fromkeys(map(str, others))
        rivals = frozenset(tags if first == "^[" else ())
        alternatives = [TagFilter(frozenset([tag]), rivals - {tag}) for tag in tags]
        return _Filters(tuple(alternatives), tuple(map(self._span, others)))

    def _both(self, one: _Filters, other: _Filters) -> _Filters:
        if len(one.alternatives) * len(other.alternatives) > _MOST_FILTERS:
            message = f"these filters make more than {_MOST_FILTERS:,} combinations of tags"
            self._report.error(other.tags[0], message)
            return one
        joined = [a.joined(b) for a in one.alternatives for b in other.alternatives]
        possible = [each for each in joined if each.wanted.isdisjoint(each.unwanted)]
        if not possible:
            self._report.error(other.tags[0], "this filter both wants a tag and forbids it")
        return _Filters(tuple(possible or joined), one.tags + other.tags, max(one.end, other.end))

    def _item(
        self, body: LexdReference | PatternLine, start: int, filters: _Filters
    ) -> PatternItem:
        span = self._source.span(start, filters.end)
        return PatternItem(body, span, filters.alternatives, tags=filters.tags)

    def _span(self, token: SyntaxToken) -> Span:
        return self._source.span(token.start, token.end)
