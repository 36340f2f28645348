"""Parsing a `||` dictionary."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

from morphc.grammar.diagnostics import Report
from morphc.grammar.morph.nodes import Allomorph, Bracket, Item, Name, Text
from morphc.grammar.morph.parser import STRING, UNSEEN, MorphParser
from morphc.grammar.parsing import Language, Parser, UnexpectedTextError
from morphc.grammar.source import SourceFile, Span

DICTIONARY = Language(
    "dictionary/dict",
    {"LEMMA": "a lemma", "TAGS": "tags", "STRUCTURE": "a structure", "INFORMATION": "KEY-value"},
)
MOST_ERRORS = 500  # in one file; with more, it is hardly a dictionary for this grammar
_BLOCK = 1 << 18  # characters
_FLAT_ITEM = r"(?:(\w+): *)?(?:(\w+)|('[^'\n]*'))"
_FLAT_BRACKET = rf"\[(?:{_FLAT_ITEM}(?:, *{_FLAT_ITEM})*)?\]"
_LISTED = (
    rf"\s*([=+-])\s*(?:({STRING})|([^\[\s#][^\[]*?))?\s*"
    rf"(\[(?:{STRING}|[^#]|(?<=\S)#)*\])\s*(?:(?<=\s)#.*)?"
)
ALLOMORPH = "~"  # begins a line of allomorphs, or the heading of their column
VARIANTS = " / "  # between several listed forms


class Field(NamedTuple):
    """What a line says of one entry. A tuple, as there may be a million."""

    lemma: str
    head: str  # tags, a structure, or nothing
    information: tuple[str, ...]  # each `KEY-value`
    start: int  # where the field begins in the file


class ListedLine(NamedTuple):
    """`= oxen [Pl]`, `+ cacti [Pl]` or `- [Sg]`."""

    sign: str
    forms: list[str]  # one empty one after a `-`
    cell: str  # the structure
    start: int  # where the sign is in the file
    cell_start: int


class AllomorphLine(NamedTuple):
    """`~ leav / _ 'es'`."""

    allomorphs: list[Allomorph]  # none after an error
    start: int  # where the sign is in the file


class DictionaryParser:
    """The parser of one `||` dictionary.

    Lines and structures of the plainest kinds are read without Lark, which is slower.
    """

    def __init__(self, source: SourceFile, report: Report) -> None:
        self.source = source
        self._report = report
        self._most_errors = report.error_count + MOST_ERRORS

    def fields(self) -> Iterator[Field]:
        return (field for line in self.lines() if isinstance(line, list) for field in line)

    def lines(self) -> Iterator[list[Field] | ListedLine | AllomorphLine]:
        """Those that say something."""
        start = 0
        for line in chain.from_iterable(self.blocks()):
            if self.gives_up(line, start):
                return
            if (parsed := self.line(line, start)) is not None:
                yield parsed
            start += len(line) + 1

    def blocks(self) -> Iterator[list[str]]:
        """The text of the lines, some at a time."""
        text, start = self.source.text, 0
        while start <= len(text):
            end = text.find("\n", start + _BLOCK)
            end = len(text) if end < 0 else end
            yield _with_plain_spaces(text[start:end]).split("\n")
            start = end + 1

    @property
    def has_too_many_errors(self) -> bool:
        return self._report.error_count >= self._most_errors

    def gives_up(self, line: str, start: int) -> bool:
        if not self.has_too_many_errors or not line.strip():
            return False
        message = f"after {MOST_ERRORS} errors, the rest of this file is not read"
        self._report.error(self.source.span(start, start + len(line)), message)
        return True

    def line(self, line: str, start: int) -> list[Field] | ListedLine | AllomorphLine | None:
        """None if it says nothing. An entry's line has no fields after an error."""
        first = line.lstrip()[:1]
        if first in ("", "#"):
            return None
        if first in "=+-" and ("||" not in re.split(r"\s#", line)[0] or _quotes_its_bars(line)):
            return self._listed(line, start)
        if first == ALLOMORPH and "||" not in line.partition("!")[0]:
            sign = start + line.index(first)
            return AllomorphLine(self.allomorphs(sign + 1, start + len(line)), sign)
        fields = plain_fields(line, start) or self.parsed_fields(line, start)
        if fields and "\t" in fields[0].lemma:
            tab = start + line.index("\t", line.index(fields[0].lemma))
            self._report.error(self.source.span(tab, tab + 1), "a lemma cannot hold a tab")
        return fields

    def _listed(self, line: str, start: int) -> ListedLine | None:
        found = re.fullmatch(_LISTED, line)
        if found is None:
            sign = line.lstrip()[0]
            example = "- [Sg]" if sign == "-" else f"{sign} oxen [Pl]"
            message = f"a listed form ends with its cell, as in: {example}; an entry has '||'"
        elif (found[1] == "-") == bool(found[2] or found[3]):
            message = "'-' empties a cell, as in: - [Sg]; '=' and '+' give a form: = oxen [Pl]"
        elif "\t" in (found[2] or found[3] or ""):
            message = "a form cannot hold a tab"
        else:
            forms = [form.strip() for form in (found[3] or "").split(VARIANTS)]
            if found[2]:
                forms = [self.source.text[start + found.start(2) + 1 : start + found.end(2) - 1]]
            return ListedLine(
                found[1], forms, found[4], start + found.start(1), start + found.start(4)
            )
        self._report.error(self.source.span(start, start + len(line)), message)
        return None

    def parsed_fields(self, line: str, start: int) -> list[Field]:
        try:
            parsed: Any = self._lines.begin(line).result()
        except UnexpectedTextError:
            if "||" in line:
                self._lines.parse(self._report, start, start + len(line))
            else:
                self._report.error(
                    self.source.span(start, start + len(line)),
                    "this line has no '||' after its lemma, as in: cat || N",
                )
            return []
        return _fields(parsed, start)

    def fields_in(self, cell: Span) -> list[Field]:
        """Of a text that is as after `||`, with no lemma."""
        line, start = "_||" + _with_plain_spaces(cell.text), cell.start - 3
        try:
            return plain_fields(line, start) or _fields(self._lines.begin(line).result(), start)
        except UnexpectedTextError:
            self._report.error(cell, "tags are written as in N-Masc::gloss-cat, or [N, Masc]")
            return []

    def allomorphs(self, begin: int, end: int) -> list[Allomorph]:
        """Those in a stretch of the source. There are none after an error."""
        return self._structures.allomorphs(begin, end)

    def bracket(self, field: Field) -> Bracket | None:
        """The structure at the head of a field. None after reporting an error."""
        span = self.source.span(field.start, field.start + len(field.head))
        return flat_bracket(span) or self._structures.bracket(span.start, span.end)

    @cached_property
    def _lines(self) -> Parser:
        return Parser(DICTIONARY, self.source, _LineBuilder())

    @cached_property
    def _structures(self) -> MorphParser:
        return MorphParser(self.source, self._report)


def _fields(parsed: Any, start: int) -> list[Field]:
    lemma, *fields = parsed
    return [Field(str(lemma), head, rest, start + at) for head, rest, at in fields]


def _with_plain_spaces(text: str) -> str:
    """A no-break space is a space, and so is an unseen mark at the edge of a word. Brackets are
    read from the source itself, so their strings keep both."""
    if text.isascii():
        return text
    edge = r"[\s|:\]]"
    marks = rf"[{UNSEEN}](?:(?<![^\s|:].)[{UNSEEN}]*|[{UNSEEN}]*(?={edge}|$))"
    return re.sub(marks, lambda found: " " * len(found[0]), text.replace("\xa0", " "))


def plain_fields(line: str, start: int) -> list[Field] | None:
    """The fields of a sound line that can be cut wherever it has `||` or `::`, else None."""
    if "#" in line or ("[" in line and not _strings_are_plain(line)):
        return None
    written, *pieces = line.split("||")
    lemma = written.strip()
    start += len(written) + 2
    fields = []
    for piece in pieces:
        head, *information = map(str.strip, piece.split("::"))
        if not lemma or not head or "" in information:
            return None
        fields.append(Field(lemma, head, tuple(information), start + piece.index(head)))
        start += len(piece) + 2
    return fields or None


def _strings_are_plain(line: str) -> bool:
    """Whether no string can hide a separator."""
    return "::" not in line and line.count("||") == 1 and line.find("||") < line.find("[")


def flat_bracket(span: Span) -> Bracket | None:
    """A structure that holds only names and strings, written plainly, else None."""
    if not re.fullmatch(_FLAT_BRACKET, span.text):
        return None
    source = span.source
    items = []
    for found in re.compile(_FLAT_ITEM).finditer(source.text, span.start, span.end):
        name = Name(found[1], Span(source, *found.span(1))) if found[1] else None
        if found[2]:
            items.append(Item(name, Name(found[2], Span(source, *found.span(2)))))
        else:
            items.append(Item(name, Text(found[3][1:-1], Span(source, *found.span(3)))))
    return Bracket(tuple(items), span)


class _LineBuilder:
    """The builder for `dict.lark`, which gives each field as a tuple."""

    def field(self, children: list[Any]) -> tuple[str, tuple[str, ...], int]:
        first = children[0]
        if first.terminal == "INFORMATION":
            return "", tuple(map(str, children)), first.start
        return str(first), tuple(map(str, children[1:])), first.start

    def information(self, children: list[Any]) -> Any:
        return children[0]


def _quotes_its_bars(line: str) -> bool:
    """Whether a line is a listed form, though it holds `||`: `= 'a||b' [Pl]`."""
    plain = rf"\s*[=+-]\s+(?:{STRING}|[\w\s-]*)\s*\[(?:{STRING}|[^|'\"‘“])*\]\s*(?:#.*)?"
    return re.fullmatch(plain, line) is not None
