"""Reading lexc a statement at a time, so that a bulk scanner can take over between two."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from morphc.grammar.diagnostics import Report
from morphc.grammar.parsing import Language, Parser, SyntaxToken, UnexpectedTextError
from morphc.grammar.source import Span

MOST_SYNTAX_ERRORS = 100  # in one file; beyond that it is hardly lexc at all

_WINDOW = 4096  # letters that Lark is given at first
_MARGIN = 1024  # at the end of a window, where a token may have been cut short
# The keyword that opens each section, and the rule by which to go on within it.
SECTIONS = {
    "MULTICHAR_SYMBOLS": "in_symbols",
    "DEFINITIONS": "in_definitions",
    "HEADING": "in_lexicon",
}
NO_SECTION = "lexc begins with 'Multichar_Symbols', 'Definitions' or 'LEXICON' and a name"

_LEXC = Language(
    "lexc/lexc",
    {
        "HEADING": "'LEXICON' and a name",
        "MULTICHAR_SYMBOLS": "'Multichar_Symbols'",
        "DEFINITIONS": "'Definitions'",
        "SYMBOL": "a symbol",
        "DEFINED": "a name to define",
        "EXPRESSION": "a regular expression",
        "WORD": "a form or a lexicon's name",
        "GLOSS": "a gloss in quotes",
    },
    ("start", *SECTIONS.values()),
)
# What the lexer makes of text that fits nowhere, and the characters that are then at fault alone.
_CATCH_ALLS = ("EXPRESSION", "SYMBOL", "DEFINED", "WORD")
_PUNCTUATION = ':<"%'
HINTS = {
    "<": "no '>' closes this '<'; for the letter, write %<",
    '"': 'no quote closes this gloss; for the letter, write %"',
    "%": "this '%' has nothing to escape; for the letter, write %%",
}


class Symbol(NamedTuple):
    """One of the `Multichar_Symbols`, with its escapes as written."""

    span: Span


class LexcDefinition(NamedTuple):
    """`Name = expression ;` among the `Definitions`."""

    name: Span
    expression: Span


class Heading(NamedTuple):
    """`LEXICON name`."""

    name: Span


class LexcEntry(NamedTuple):
    """`upper:lower Continuation "gloss" ;`, or the same with a regular expression."""

    span: Span  # up to and with the `;`
    upper: Span  # empty if it is not written
    lower: Span | None  # None without a `:`
    regex: Span | None  # what stands between `<` and `>`
    continuation: Span
    gloss: str


Statement = Symbol | LexcDefinition | Heading | LexcEntry


class LexcReader:
    """Reads stretches of lexc as one text: each goes on in the section where the last stopped."""

    _language = _LEXC

    def __init__(self, report: Report) -> None:
        self._report = report
        self._section = ""  # the terminal of the keyword that opened it
        self._tokens: list[SyntaxToken] = []  # of the statement being read

    def read(self, part: Span, scan: Callable[[int], int] = lambda at: at) -> Iterator[Statement]:
        """Yield statements, reporting syntax errors and going on after them.

        Wherever an entry could begin, `scan` is given the offset, and answers where to go on.
        """
        position = part.start
        for _ in range(MOST_SYNTAX_ERRORS):
            try:
                yield from self._read_from(part, position, scan)
                return
            except UnexpectedTextError as error:
                position = self._recover(part, error)
        self._report.error(part.source.span(position, position), "too many errors; stopping here")

    def _read_from(
        self, part: Span, position: int, scan: Callable[[int], int]
    ) -> Iterator[Statement]:
        """Lark is given a window of the text at a time, as it would copy all the rest."""
        parser, size = Parser(self._language, part.source, None), _WINDOW
        while True:
            begun = position = scan(position) if self._section == "HEADING" else position
            end = min(position + size, part.end)
            start, self._tokens = SECTIONS.get(self._section, ""), []
            try:
                for token in parser.begin(part.source.text, position, end, start).tokens():
                    if end < part.end and token.end > end - _MARGIN:
                        break
                    if token == "END" and not self._tokens and self._ends_all(_span(part, token)):
                        return
                    statement = self._take(part, token)
                    position = position if self._tokens else token.end
                    if statement:
                        yield statement
                        if self._section == "HEADING":
                            break
                else:
                    if end == part.end:
                        return
            except UnexpectedTextError:
                if end == part.end:
                    raise
            size = _WINDOW if position > begun else size * 8

    def _ends_all(self, word: Span) -> bool:
        """As in HFST, `END` at the start of a line ends the file even if a `;` comes later."""
        line = word.line_text
        if self._section != "HEADING" or not re.match(r'[ \t]*END[ \t]+[^ \t;"]', line):
            return False
        if word.column - 1 != line.index("END"):
            return False
        if ";" in line.partition("!")[0]:
            self._report.warning(word, "nothing is read after this END; for the word, write %END")
        return True

    def _take(self, part: Span, token: SyntaxToken) -> Statement | None:
        """Note a token that the grammar has accepted, and give the statement that it ends."""
        if token.terminal in SECTIONS:
            self._section = token.terminal
        if token.terminal == "HEADING":
            name = token[len("LEXICON") :].lstrip(" \t\n")
            end = _span(part, token).end
            return Heading(part.source.span(end - len(name), end))
        if token.terminal == "SYMBOL":
            return Symbol(_span(part, token))
        if token.terminal == "SEMICOLON":
            tokens, self._tokens = self._tokens, []
            if tokens[0].terminal == "DEFINED":
                return LexcDefinition(_span(part, tokens[0]), _span(part, tokens[-1]))
            return None if tokens[0].terminal == "NO_FLAGS" else self._entry(part, tokens, token)
        if token.terminal not in (*SECTIONS, "END"):
            self._tokens.append(token)
        return None

    def _entry(self, part: Span, tokens: list[SyntaxToken], semicolon: SyntaxToken) -> LexcEntry:
        source = part.source
        whole = source.span(_span(part, tokens[0]).start, _span(part, semicolon).end)
        gloss = tokens.pop()[1:-1] if tokens[-1].terminal == "GLOSS" else ""
        continuation = _span(part, tokens.pop())
        upper = nothing = source.span(whole.start, whole.start)
        lower = regex = None
        for token in tokens:
            span = _span(part, token)
            if token.terminal == "REGEX":
                regex = source.span(span.start + 1, span.end - 1)
            elif token.terminal == "COLON":
                lower = nothing
            elif lower is None:
                upper = span
            else:
                lower = span
        return LexcEntry(whole, upper, lower, regex, continuation, gloss)

    def _recover(self, part: Span, error: UnexpectedTextError) -> int:
        """Report a syntax error, and give the offset at which reading can go on."""
        text = part.source.text
        at_end = error.is_at_end
        fault = part.end if at_end else error.position
        spans = [_span(part, token) for token in self._tokens]
        # Entries may run over lines, so a missing `;` shows only somewhere in the next one.
        for token, (span, after) in zip(
            self._tokens, pairwise([*spans, part.source.span(fault, fault)]), strict=True
        ):
            last = after.start == part.end
            if token.terminal in ("WORD", "GLOSS") and (
                last or "\n" in text[span.end : after.start]
            ):
                self._report.error(part.source.span(span.end, span.end), "a ';' is missing here")
                return after.start
        found = error.token
        is_stray = found is None or (not at_end and found.terminal in _CATCH_ALLS)
        if found is not None and is_stray:
            found.end = fault + (
                1 if found[0] in _PUNCTUATION else len(re.split("[ \t\n]", found)[0])
            )
        span, message = Parser(_LEXC, part.source, None).describe(error)
        if span.text.lower() == "multichar_symbols":
            message = "the symbols are parted by spaces, with no ';'; for the letter, write %;"
        elif not self._section and not spans:
            message = NO_SECTION
        elif (is_stray and span.end == fault + 1) or span.text.startswith("<"):
            message = HINTS.get(text[fault], message)
        self._report.error(span, message)
        if not self._section:
            heading = re.compile(r"LEXICON|Multichar_Symbols").search(text, fault + 1, part.end)
            return heading.start() if heading else part.end
        return text.find("\n", fault, part.end) + 1 or part.end


def _span(part: Span, token: SyntaxToken) -> Span:
    return Span(part.source, token.start, token.end)
