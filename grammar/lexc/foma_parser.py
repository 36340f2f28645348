"""Reading lexc as foma does: a word at a time.

The word before a `;` is a continuation, and the last word or expression before that is the form.
Any other is dropped.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from morphc.grammar.diagnostics import Report
from morphc.grammar.lexc.parser import (
    MOST_SYNTAX_ERRORS,
    Heading,
    LexcDefinition,
    LexcEntry,
    Statement,
    Symbol,
)
from morphc.grammar.source import Span

_WORD = r'(?:%.|[^\x00-\x20%!;"<])++'
_INSIDE = r'%.|"[^"\n]*"|\{[^}\n]*\}|!.*'
_GAP = r"(?:[\x00-\x20]|!.*)*+"
_BLANKS = re.compile(_GAP)
_KEYWORD = re.compile(
    rf"(?P<section>Multichar_Symbols|Definitions)(?!{_WORD}|[ \t]*;)"
    rf"|(?:LEXICON|Lexicon)[ \t]+(?P<name>{_WORD})"
)
_IN_SECTION = {
    "Multichar_Symbols": re.compile(rf"(?P<symbol>{_WORD})"),
    "Definitions": re.compile(
        rf"(?P<name>(?:%.|[^\x00-\x20%!;=])++)\s*=(?P<expression>(?:{_INSIDE}|[^;])++);"
    ),
    "LEXICON": re.compile(
        rf'(?P<continuation>{_WORD}){_GAP}(?:"[^"\n]*"{_GAP})?;|(?P<form>{_WORD})'
        rf"|<(?P<regex>(?:{_INSIDE}|[-^=@]>(?=[^;]*>)|[^>;])*+)>"
    ),
}
_UPPER = re.compile(r"(?:%.|[^%:])*")
_HINTS = {
    "<": "no '>' closes this '<'; for the letter, write %<",
    '"': "a gloss in quotes stands just before the ';'; for the letter, write %\"",
    "%": "this '%' has nothing to escape; for the letter, write %%",
    ";": "this ';' ends no entry; for the letter, write %;",
}


class FomaLexcReader:
    def __init__(self, report: Report) -> None:
        self._report = report
        self._form: re.Match[str] | None = None  # which waits for its continuation
        self._dropped: list[Span] = []

    def read(self, part: Span, scan: Callable[[int], int] = lambda at: at) -> Iterator[Statement]:
        """Like `LexcReader.read`, for one whole file."""
        source, at, section, errors = part.source, part.start, "", 0
        while errors < MOST_SYNTAX_ERRORS:
            if section == "LEXICON" and not self._form:
                at = scan(at)
            at = _end(_BLANKS.match(source.text, at, part.end))
            if at == part.end:
                break
            if match := _KEYWORD.match(source.text, at, part.end):
                section = match["section"] or "LEXICON"
                if match["name"]:
                    yield Heading(source.span(*match.span("name")))
            elif section and (match := _IN_SECTION[section].match(source.text, at, part.end)):
                yield from self._statement(part, match)
            else:
                errors, self._form = errors + 1, None
                at = self._refuse(part, at, section)
                continue
            at = match.end()
        if self._form and self._form[0] != "END":
            self._dropped.append(source.span(*self._form.span()))
        why = "belongs to no entry, so as in foma it is dropped; is a ';', '!' or '%' missing?"
        found = [(span, f"'{span.text[:40]}' {why}") for span in self._dropped]
        self._report.warnings("words that belong to no entry", found)

    def _statement(self, part: Span, match: re.Match[str]) -> Iterator[Statement]:
        source = part.source
        if match.lastgroup == "symbol":
            yield Symbol(source.span(*match.span()))
        elif match.lastgroup == "expression":
            yield LexcDefinition(*(source.span(*match.span(g)) for g in ("name", "expression")))
        elif match.lastgroup == "continuation":
            yield _entry(part, self._form, match)
            self._form = None
        else:
            if self._form:
                self._dropped.append(source.span(*self._form.span()))
            self._form = match

    def _refuse(self, part: Span, at: int, section: str) -> int:
        """Report a syntax error, and give the offset at which reading can go on."""
        text, span = part.source.text, part.source.span(at, at + 1)
        if not section:
            message = "lexc begins with 'Multichar_Symbols', 'Definitions' or 'LEXICON' and a name"
            self._report.error(span, message)
            heading = _KEYWORD.search(text, at + 1, part.end)
            return heading.start() if heading else part.end
        self._report.error(span, _HINTS.get(text[at], "a definition is written 'Name = … ;'"))
        return text.find("\n", at, part.end) + 1 or part.end


def _entry(part: Span, form: re.Match[str] | None, ending: re.Match[str]) -> LexcEntry:
    source = part.source
    whole = source.span((form or ending).start(), ending.end())
    upper = source.span(whole.start, whole.start)
    lower = regex = None
    if form and form.lastgroup == "regex":
        regex = source.span(*form.span("regex"))
    elif form:
        upper = source.span(form.start(), _end(_UPPER.match(source.text, *form.span())))
        lower = source.span(upper.end + 1, form.end()) if upper.end < form.end() else None
    return LexcEntry(whole, upper, lower, regex, source.span(*ending.span("continuation")), "")


def _end(match: re.Match[str] | None) -> int:
    assert match  # these patterns match the empty text too
    return match.end()
