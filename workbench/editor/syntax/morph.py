"""The names in a `.morph` file. Only the statements that an edit touched are parsed again."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from morphc.compiler.compilation import suffix_of
from morphc.compiler.spreadsheets.sheets import SUFFIXES
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes
from morphc.grammar.morph.parser import STRING, MorphParser, parse_morph
from morphc.grammar.source import SourceFile, Span
from morphc.workbench.editor.syntax.index import (
    FileIndex,
    FileLink,
    Mention,
    OutlineItem,
    SyntaxFault,
    faults_of,
)
from morphc.workbench.editor.syntax.lexc import LexcIndex
from morphc.workbench.editor.syntax.morph_names import mentions_in, outline_of

COMMENT = r"![^\n]*|/\*[\s\S]*?(?:\*/|\Z)"
# The parser begins afresh after a `;` that a definition follows, whatever errors came before.
_CUTS = re.compile(
    rf"{STRING}|{COMMENT}|(?P<cut>;)(?=(?:\s|![^\n]*)*+[\w-]+\s*=)"
    r"|(?P<lexc>LEXICON|Multichar_Symbols|Definitions)"
)


class _Stretch:
    """Some whole statements. Places count from `start` in the text that they were parsed in."""

    def __init__(
        self, span: Span, parsed: list[nodes.Statement | Span], faults: list[SyntaxFault]
    ) -> None:
        self.start, self.end = span.start, span.end
        self.statements = [each for each in parsed if not isinstance(each, Span)]
        self.lexc = [LexcIndex(each.source, part=each) for each in parsed if isinstance(each, Span)]
        self.faults = faults + [fault for index in self.lexc for fault in index.faults]
        self._span = span

    @cached_property
    def _by_statement(self) -> list[list[Mention]]:
        return [self._half_typed(each) or mentions_in(each) for each in self.statements]

    def _half_typed(self, statement: nodes.Statement) -> list[Mention]:
        """A definition with an error still has its name."""
        if not isinstance(statement, nodes.Unreadable):
            return []
        head = re.compile(rf"(?m)^[ \t]*({re.escape(statement.first_word)})\s*=")
        found = head.search(self._span.source.text, self.start, self.end)
        return [Mention(*found.span(1), "definition", found[1], defines=True)] if found else []

    @cached_property
    def mentions(self) -> list[Mention]:
        found = [mention for some in self._by_statement for mention in some]
        found += [mention for index in self.lexc for mention in index.all_mentions()]
        return sorted(found, key=lambda mention: mention.start)

    @cached_property
    def definitions(self) -> list[Mention]:
        return [mention for mention in self.mentions if mention.defines]

    def outline(self) -> list[OutlineItem]:
        items = [item for index in self.lexc for item in index.outline()]
        for statement, mentions in zip(self.statements, self._by_statement, strict=True):
            if isinstance(statement, nodes.Unreadable):
                items += [OutlineItem(mention, mention.end) for mention in mentions]
            items += outline_of(statement, mentions)
        return sorted(items, key=lambda item: item.mention.start)


class MorphIndex(FileIndex):
    language = "morph"

    def __init__(self, source: SourceFile, older: MorphIndex | None = None) -> None:
        super().__init__(source)
        self._report = Report()
        self._stretches: list[tuple[int, _Stretch]] = []  # each with how far it has moved
        self._known: dict[str, _Stretch] = {}
        for start, end in pairwise(_cuts(source.text)):
            text = source.text[start:end]
            stretch = (older and older._known.get(text)) or self._parsed(source.span(start, end))
            self._known[text] = stretch
            self._stretches.append((start - stretch.start, stretch))
        self.statements = [each for _, stretch in self._stretches for each in stretch.statements]
        for by, stretch in self._stretches:
            self.faults += [SyntaxFault(a + by, b + by, said) for a, b, said in stretch.faults]
            self.definitions += [mention.moved(by) for mention in stretch.definitions]
            self.links += [
                FileLink(each.path.span.start + by, each.path.span.end + by, each.path.text, kind)
                for each in stretch.statements
                if isinstance(each, nodes.FileReference)
                for kind in [_language_named(each)]
            ]

    @cached_property
    def _parser(self) -> MorphParser:
        return MorphParser(self.source, self._report)

    def _parsed(self, span: Span) -> _Stretch:
        if span.end == len(self.source.text):  # the last, which has all the lexc
            rest, report = SourceFile(self.source.path, span.text), Report()
            parsed = parse_morph(rest, report)
            return _Stretch(rest.span(0, len(rest.text)), parsed, faults_of(report))
        errors = self._report.error_count
        statements = self._parser.statements(span.start, span.end)
        found = faults_of(self._report) if self._report.error_count > errors else []
        return _Stretch(span, [*statements], [each for each in found if each.start >= span.start])

    def mentions(self, start: int, end: int) -> Iterator[Mention]:
        for by, stretch in self._stretches:
            if stretch.end + by >= start and stretch.start + by <= end:
                yield from (mention.moved(by) for mention in stretch.mentions)

    def outline(self) -> list[OutlineItem]:
        return [item.moved(by) for by, stretch in self._stretches for item in stretch.outline()]

    def is_lexc(self, offset: int) -> bool:
        by, last = self._stretches[-1]
        return any(index.part.start <= offset - by <= index.part.end for index in last.lexc)

    def statement_before(self, offset: int) -> str:
        """The statement being typed, up to an offset, with its strings emptied and no comments."""
        begin = max([0, *(s.start + by for by, s in self._stretches if s.start + by <= offset)])
        text = self.source.text[begin:offset]
        bare = re.sub(rf"({STRING})|{COMMENT}", lambda found: "''" if found[1] else " ", text)
        return bare.rpartition(";")[2]


def _language_named(reference: nodes.FileReference) -> str:
    if reference.keyword != "dictionary":
        return ""
    return "sheet" if suffix_of(reference.path.text) in SUFFIXES else "dictionary"


def _cuts(text: str) -> list[int]:
    cuts = [0]
    for found in _CUTS.finditer(text):
        if found["lexc"]:
            break
        if found["cut"]:
            cuts.append(found.end())
    return [*cuts, len(text)]
