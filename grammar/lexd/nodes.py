"""The syntax of a lexd file."""

from __future__ import annotations

from typing import NamedTuple

import attrs

from morphc.grammar.regex.plain import PlainRegex
from morphc.grammar.source import Span


class TagFilter(NamedTuple):
    """The tags that an entry must have, and those that it must not."""

    wanted: frozenset[str] = frozenset()
    unwanted: frozenset[str] = frozenset()

    def joined(self, other: TagFilter) -> TagFilter:
        return TagFilter(self.wanted | other.wanted, self.unwanted | other.unwanted)

    def admits(self, tags: frozenset[str]) -> bool:
        return self.wanted <= tags and self.unwanted.isdisjoint(tags)

    def __str__(self) -> str:
        tags = [*sorted(self.wanted), *(f"-{tag}" for tag in sorted(self.unwanted))]
        return f"[{','.join(tags)}]" if tags else ""


class LexdSegment(NamedTuple):
    """One column of an entry: two strings of symbols, or else a regular expression."""

    upper: tuple[str, ...]
    lower: tuple[str, ...]
    tags: frozenset[str]
    weight: float = 0.0
    regex: PlainRegex | None = None


class LexdEntry(NamedTuple):
    """A line of a lexicon, or what stands between the brackets of an anonymous one."""

    segments: tuple[LexdSegment, ...]
    span: Span


class ColumnName(NamedTuple):
    """`Name(2)` in a pattern. A bare name, which may also be a pattern's, has the number 1."""

    name: str
    number: int
    is_optional: bool  # written `Name?(2)`: all the line's mentions may be left out together
    span: Span  # of the name


class LexdReference(NamedTuple):
    """The column that gives each side. `A` has the same on both, and `A:` none below."""

    upper: ColumnName | None
    lower: ColumnName | None

    @property
    def columns(self) -> list[ColumnName]:
        return [column for column in dict.fromkeys(self) if column]


@attrs.frozen(eq=False)
class PatternItem:
    """A reference, an anonymous lexicon or an anonymous pattern, as a line mentions it."""

    body: LexdReference | LexdEntry | PatternLine
    span: Span
    filters: tuple[TagFilter, ...] = (TagFilter(),)  # alternatives, as `|[…]` and `^[…]` give
    quantifier: str = ""
    tags: tuple[Span, ...] = ()  # where the filters name each tag


@attrs.frozen(eq=False)
class PatternLine:
    """Slots in a row, each with its alternatives. Place n is the one before slot n."""

    slots: tuple[tuple[PatternItem, ...], ...]
    entrances: tuple[int, ...]  # the places of its `<`, where a word may also begin
    exits: tuple[int, ...]  # the places of its `>`, where a word may also end
    span: Span


@attrs.frozen
class PatternBlock:
    """`PATTERN Name` or `PATTERNS`, with its lines."""

    name: Span
    lines: list[PatternLine] = attrs.Factory(list)


@attrs.frozen
class LexiconBlock:
    """`LEXICON Name(2)[tags]`, with its entries, which have been given those tags."""

    name: Span
    column_count: int
    tags: frozenset[str]
    entries: list[LexdEntry] = attrs.Factory(list)


class LexiconAlias(NamedTuple):
    """`ALIAS original name`."""

    original: Span
    name: Span


LexdBlock = PatternBlock | LexiconBlock | LexiconAlias
