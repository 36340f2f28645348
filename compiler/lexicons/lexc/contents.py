"""All that the lexc parts of a grammar say, read as one text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Protocol

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import nothing
from morphc.compiler.compilation import Compilation
from morphc.compiler.lexicons.directions import commented_marks
from morphc.compiler.lexicons.lexc.entries import END_OF_WORD, Entries, Scanner
from morphc.compiler.lexicons.lexc.entry_pairs import Alignments
from morphc.compiler.lexicons.lexc.entry_tokenizer import EntryTokenizer
from morphc.grammar.lexc import parser as lexc
from morphc.grammar.source import Span
from morphc.runtime.search.traversal import reachable


class FomaScript(Protocol):
    """A script that has foma read a lexc file. The two share their definitions."""

    def expression(self, span: Span, name: Span | None) -> Network:
        """Build an expression, and define the name if there is one."""


class Contents:
    """The symbols, definitions and entries of some lexc, with lexicons and entries by number."""

    def __init__(
        self, parts: Sequence[Span], compilation: Compilation, script: FomaScript | None = None
    ) -> None:
        self._script = script
        self.as_foma = script is not None
        self.parts = parts
        self.entries = Entries()
        self.declared: set[str] = set()
        self.headings: dict[int, Span] = {}  # of the defined lexicons, in the order written
        self.definitions: dict[str, Network] = {}
        self.regexes: dict[int, Network] = {}  # by entry
        self.run_on: list[lexc.LexcEntry] = []  # those that begin on one line and go on on the next
        self._compilation = compilation
        self._tokenizer = EntryTokenizer(compilation.symbols, self.as_foma)
        self._read()
        self.alignments = Alignments(self._tokenizer, compilation.symbols)
        asked = range(len(self.entries)) if compilation.options.directions else ()
        marks = {entry: commented_marks(self.span(entry), compilation) for entry in asked}
        self.alignments.add_all(self.entries, [part.source.text for part in parts], marks)
        # For each lexicon, its continuations, each with the first entry that names it.
        self.links: list[dict[int, int]] = [{} for _ in self.entries.names]
        for entry in self.entries.first_links():
            links = self.links[self.entries.lexicon[entry]]
            links.setdefault(self.entries.continuation[entry], entry)

    def span(self, entry: int) -> Span:
        source = self.parts[self.entries.part[entry]].source
        return source.span(self.entries.start[entry], self.entries.end[entry])

    def gloss(self, entry: int) -> str:
        """What stands in quotes before its `;`. A compile keeps none, so it is read here."""
        text = self.parts[self.entries.part[entry]].source.text
        ending = text[self.entries.continuation_start[entry] : self.entries.end[entry]]
        return ending.partition('"')[2].rpartition('"')[0]

    def continuation_span(self, entry: int) -> Span:
        start = self.entries.continuation_start[entry]
        name = self.entries.names[self.entries.continuation[entry]]
        return self.span(entry).source.span(start, start + len(name))

    def reachable(self, starts: Sequence[int]) -> list[int]:
        """These lexicons, and then all that they lead to, defined or not."""
        return reachable(starts, self.links.__getitem__)

    def _read(self) -> None:
        read = lexc.LexcReader(self._compilation.report).read
        if self.as_foma:
            from morphc.grammar.lexc.foma_parser import FomaLexcReader

            read = FomaLexcReader(self._compilation.report).read
        for number, part in enumerate(self.parts):
            self.entries.current_part = number
            scanner = Scanner(self.entries, part.source.text, part.end, self.as_foma)
            for statement in read(part, scanner.scan):
                match statement:
                    case lexc.Symbol(span):
                        self._declare(span)
                    case lexc.LexcDefinition(name, expression):
                        unescaped = re.sub("%(.)", r"\1", name.text)
                        self.definitions[unescaped] = self._compile(expression, name)
                    case lexc.Heading(name):
                        self._open(name)
                    case lexc.LexcEntry():
                        self._add(statement)

    def _declare(self, span: Span) -> None:
        self.declared.add(self._tokenizer.declare(span.text))
        if self.as_foma and "0" in re.sub("%.", "", span.text):
            message = "as in foma, a bare 0 is dropped even from a symbol; for the digit, write %0"
            self._compilation.report.warning(span, message)

    def _open(self, name: Span) -> None:
        lexicon = self.entries.current_lexicon = self.entries.number(name.text)
        if lexicon == END_OF_WORD:
            self._compilation.report.error(name, "'#' ends a word, and cannot name a lexicon")
        self.headings.setdefault(lexicon, name)

    def _add(self, entry: lexc.LexcEntry) -> None:
        text, name = entry.span.source.text, entry.continuation
        if entry.regex:
            self.regexes[len(self.entries)] = self._compile(entry.regex)
        elif not entry.lower and "\n" in text[entry.upper.end : name.start]:
            self.run_on.append(entry)
        lower = (entry.lower.start, entry.lower.end) if entry.lower else (-1, -1)
        self.entries.add(
            text,
            entry.span.start,
            entry.upper.end,
            *lower,
            name.start,
            name.end,
            entry.gloss,
            entry.span.end,
        )

    def _compile(self, expression: Span, name: Span | None = None) -> Network:
        if self._script:
            return self._script.expression(expression, name)
        from morphc.compiler.regex.in_lexc import compile_regex

        return compile_regex(expression, self.definitions, self._compilation) or nothing()
