"""Reading lexc as foma does, by `foma_lexc.lark`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from morphc.grammar.diagnostics import Report
from morphc.grammar.lexc.parser import HINTS, NO_SECTION, SECTIONS, LexcEntry, LexcReader, Statement
from morphc.grammar.parsing import Language, SyntaxToken, UnexpectedTextError
from morphc.grammar.source import Span

_SECTION = re.compile(r"(?:Multichar_Symbols|Definitions)\s|(?:LEXICON|Lexicon)[ \t]")
_HINTS = HINTS | {
    '"': "a gloss in quotes stands just before the ';'; for the letter, write %\"",
    ";": "this ';' ends no entry; for the letter, write %;",
}


class FomaLexcReader(LexcReader):
    """A reader for which a form waits for its continuation, however far off that is."""

    _language = Language("lexc/foma_lexc", {}, ("start", *SECTIONS.values()))

    def __init__(self, report: Report) -> None:
        super().__init__(report)
        self._form: SyntaxToken | None = None
        self._dropped: list[SyntaxToken] = []

    def read(self, part: Span, scan: Callable[[int], int] = lambda at: at) -> Iterator[Statement]:
        self._form, self._dropped = None, []
        yield from super().read(part, lambda at: at if self._form else scan(at))
        if self._form and self._form != "END":
            self._dropped.append(self._form)
        why = "belongs to no entry, so as in foma it is dropped; is a ';', '!' or '%' missing?"
        found = [(part.source.span(t.start, t.end), f"'{t[:40]}' {why}") for t in self._dropped]
        self._report.warnings("words that belong to no entry", found)

    def _ends_all(self, word: Span) -> bool:
        return False

    def _take(self, part: Span, token: SyntaxToken) -> Statement | None:
        if token.terminal not in ("FORM", "REGEX"):
            return super()._take(part, token)
        if self._form:
            self._dropped.append(self._form)
        self._form = token
        return None

    def _entry(self, part: Span, tokens: list[SyntaxToken], semicolon: SyntaxToken) -> LexcEntry:
        span, form, name, self._form = part.source.span, self._form, tokens[0], None
        start = (form or name).start
        upper, lower, regex = span(start, start), None, None
        if form and form.terminal == "REGEX":
            regex = span(start + 1, form.end - 1)
        elif form:
            upper = span(start, start + len(re.findall(r"(?:%.|[^%:])*", form)[0]))
            lower = span(upper.end + 1, form.end) if upper.end < form.end else None
        whole = span(start, semicolon.end)
        return LexcEntry(whole, upper, lower, regex, span(name.start, name.end), "")

    def _recover(self, part: Span, error: UnexpectedTextError) -> int:
        text, self._form = part.source.text, None
        at = self._tokens[0].start if self._tokens else error.position
        hint = _HINTS.get(text[at], "a definition is written 'Name = … ;'")
        self._report.error(part.source.span(at, at + 1), hint if self._section else NO_SECTION)
        if self._section:
            return text.find("\n", at, part.end) + 1 or part.end
        heading = _SECTION.search(text, at + 1, part.end)
        return heading.start() if heading else part.end
