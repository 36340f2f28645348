"""The names in lexc."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from heapq import merge
from operator import itemgetter

from morphc.compiler.lexicons.lexc.entries import END_OF_WORD, Entries, Scanner
from morphc.compiler.regex.scope import Dialect
from morphc.grammar.diagnostics import Report
from morphc.grammar.lexc import parser as lexc
from morphc.grammar.lexc.foma_parser import FomaLexcReader
from morphc.grammar.regex.parser import parse_regex, unescape
from morphc.grammar.source import Span
from morphc.workbench.editor.syntax.chunks import Chunk, ChunkedIndex, on_its_own
from morphc.workbench.editor.syntax.index import Mention, OutlineItem, Reading, faults_of
from morphc.workbench.editor.syntax.xfst import names_in

_HEADING = re.compile(r"\nLEXICON[ \t]+[^\s!:;\"<]+[ \t]*(?=[!\n])")
_END = re.compile(r"END(?<![^\s;]END)(?![^\s!])(?![ \t]*;)")


class LexcIndex(ChunkedIndex):
    """The index of a lexc file, a `LEXICON` at a time."""

    language = "lexc"

    def _cuts(self) -> list[int]:
        """Before each heading, up to anything that may be the `END` of all."""
        text = self.source.text
        ends = (found.start() for found in _END.finditer(text))
        end = next(
            (at for at in ends if "!" not in text[text.rfind("\n", 0, at) + 1 : at]), len(text)
        )
        return [found.start() + 1 for found in _HEADING.finditer(text, 0, end)][1:]

    def _parsed(self, span: Span) -> Chunk:
        return LexcChunk(on_its_own(span), self.reading)


class LexcChunk(Chunk):
    """The index of some whole sections of lexc."""

    def __init__(self, part: Span, reading: Reading | None = None) -> None:
        super().__init__(part, reading)
        source = part.source
        self._scanned = Entries()
        report = Report()
        as_foma = self.reading.dialect is not Dialect.HFST
        scanner = Scanner(self._scanned, source.text, part.end, as_foma)
        for statement in (FomaLexcReader if as_foma else lexc.LexcReader)(report).read(
            part, scanner.scan
        ):
            match statement:
                case lexc.Symbol():
                    self._mentions.append(Mention.at(statement.span, "symbol", defines=True))
                case lexc.Heading():
                    self._mentions.append(Mention.at(statement.name, "lexicon", defines=True))
                case lexc.LexcDefinition():
                    name = Mention.at(statement.name, "regex", defines=True)
                    self._mentions.append(name._replace(name=unescape(name.name)))
                    self._add_regex(statement.expression, report)
                case lexc.LexcEntry():
                    if statement.regex:
                        self._add_regex(statement.regex, report)
                    if statement.continuation.text != "#":
                        self._mentions.append(Mention.at(statement.continuation, "lexicon"))
        self.definitions = [mention for mention in self._mentions if mention.defines]
        self.faults = faults_of(report)

    def _add_regex(self, span: Span, report: Report) -> None:
        if regex := parse_regex(span, report, self.reading.dialect.as_foma):
            self._mentions += names_in(regex, self.reading)

    def mentions(self, start: int, end: int) -> Iterable[Mention]:
        return merge(
            super().mentions(start, end), self._continuations(start, end), key=itemgetter(0)
        )

    def _continuations(self, start: int, end: int) -> Iterator[Mention]:
        entries = self._scanned
        numbers, starts = range(len(entries)), entries.continuation_start
        first = bisect_left(numbers, start, key=entries.end.__getitem__)
        for entry in range(first, bisect_right(numbers, end, key=starts.__getitem__)):
            if entries.continuation[entry] != END_OF_WORD:
                name = entries.names[entries.continuation[entry]]
                yield Mention(starts[entry], starts[entry] + len(name), "lexicon", name)

    def outline(self) -> list[OutlineItem]:
        """A lexicon reaches to the line before the next."""
        named = [mention for mention in self.definitions if mention.kind != "symbol"]
        stops = [self.source.text.rfind("\n", 0, mention.start) for mention in named[1:]]
        return [
            OutlineItem(mention, max(mention.end, stop if mention.kind == "lexicon" else 0))
            for mention, stop in zip(named, [*stops, self.part.end - 1], strict=False)
        ]
