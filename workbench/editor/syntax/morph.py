"""The names in a `.morph` file."""

from __future__ import annotations

import re

from morphc.compiler.compilation import suffix_of
from morphc.compiler.formats.spreadsheets.sheets import SUFFIXES
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes
from morphc.grammar.morph.parser import STRING, MorphParser, parse_morph
from morphc.grammar.source import Span
from morphc.workbench.editor.syntax.chunks import Chunk, ChunkedIndex, on_its_own
from morphc.workbench.editor.syntax.index import (
    FileLink,
    Mention,
    OutlineItem,
    SyntaxFault,
    faults_of,
)
from morphc.workbench.editor.syntax.lexc import LexcChunk
from morphc.workbench.editor.syntax.morph_names import mentions_in, outline_of

_COMMENT = r"![^\n]*|/\*[\s\S]*?(?:\*/|\Z)"
# The parser begins afresh after a `;` that a definition follows, whatever errors came before.
_CUTS = re.compile(
    rf"{STRING}|{_COMMENT}|(?P<cut>;)(?=(?:\s|![^\n]*)*+[\w-]+\s*=)"
    r"|(?P<lexc>LEXICON|Multichar_Symbols|Definitions)"
)


class _Statements(Chunk):
    """A run of statements that is parsed on its own, with the names in it."""

    def __init__(
        self, part: Span, parsed: list[nodes.Statement | Span], faults: list[SyntaxFault]
    ) -> None:
        super().__init__(part)
        self.statements = [each for each in parsed if not isinstance(each, Span)]
        self.lexc = [LexcChunk(each) for each in parsed if isinstance(each, Span)]
        self.faults = faults + [fault for chunk in self.lexc for fault in chunk.faults]
        self.links = [_link(each) for each in parsed if isinstance(each, nodes.FileReference)]
        self._outline = [item for chunk in self.lexc for item in chunk.outline()]
        self._mentions = [mention for chunk in self.lexc for mention in chunk.all_mentions()]
        for statement in self.statements:
            if isinstance(statement, nodes.Unreadable):
                mentions = self._half_typed(statement)
                self._outline += [OutlineItem(mention, mention.end) for mention in mentions]
            else:
                mentions = mentions_in(statement)
                self._outline += outline_of(statement, mentions)
            self._mentions += mentions
        self._mentions.sort(key=lambda mention: mention.start)
        self.definitions = [mention for mention in self._mentions if mention.defines]

    def _half_typed(self, statement: nodes.Unreadable) -> list[Mention]:
        """A definition with an error still has its name."""
        head = re.compile(rf"(?m)^[ \t]*({re.escape(statement.first_word)})\s*=")
        found = head.search(self.source.text, self.part.start, self.part.end)
        return [Mention(*found.span(1), "definition", found[1], defines=True)] if found else []

    def outline(self) -> list[OutlineItem]:
        return sorted(self._outline, key=lambda item: item.mention.start)


class MorphIndex(ChunkedIndex):
    """The index of the names in a `.morph` file, and in the lexc that it holds."""

    language = "morph"

    def _cuts(self) -> list[int]:
        cuts = []
        for found in _CUTS.finditer(self.source.text):
            if found["lexc"]:
                break
            if found["cut"]:
                cuts.append(found.end())
        return cuts

    def _parsed(self, span: Span) -> Chunk:
        if span.end == len(self.source.text):  # the last, which has all the lexc
            rest, report = on_its_own(span), Report()
            return _Statements(rest, parse_morph(rest.source, report), faults_of(report))
        report = Report()
        statements = MorphParser(self.source, report).statements(span.start, span.end)
        return _Statements(span, [*statements], faults_of(report) if report.error_count else [])

    @property
    def statements(self) -> list[nodes.Statement]:
        chunks = [each for _, each in self.chunks if isinstance(each, _Statements)]
        return [statement for chunk in chunks for statement in chunk.statements]

    def is_lexc(self, offset: int) -> bool:
        by, last = self.chunks[-1]
        assert isinstance(last, _Statements)
        return any(each.part.start <= offset - by <= each.part.end for each in last.lexc)

    def statement_before(self, offset: int) -> str:
        """The statement being typed, up to an offset, with its strings emptied and no comments."""
        starts = [chunk.part.start + by for by, chunk in self.chunks]
        text = self.source.text[max(start for start in starts if start <= offset) : offset]
        bare = re.sub(rf"({STRING})|{_COMMENT}", lambda found: "''" if found[1] else " ", text)
        return bare.rpartition(";")[2]


def _link(reference: nodes.FileReference) -> FileLink:
    path, language = reference.path, ""
    if reference.keyword == "dictionary":
        language = "sheet" if suffix_of(path.text) in SUFFIXES else "dictionary"
    return FileLink(path.span.start, path.span.end, path.text, language)
