"""Parsing a `.morph` file: finding its stretches of lexc, and going on after a syntax error."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import builder
from morphc.grammar.morph.builder import PLAIN_NOTATION, MorphBuilder, Notation
from morphc.grammar.morph.hints import KEYWORDS, is_open, plainer
from morphc.grammar.morph.nodes import Allomorph, Bracket, Statement, Unreadable
from morphc.grammar.parsing import Language, Parser, UnexpectedTextError
from morphc.grammar.source import SourceFile, Span

MORPH = Language(
    "morph/morph",
    {
        "NAME": "a name",
        "NAMES": "a name",
        "KEY": "a name",
        "PIECE": "a name",
        "STRING": "a string",
        "VARIABLE": "a variable",
        "REFERRAL": "a referral",
        "SEPARATOR": "'-' or '.'",
        "FOCUS": "'_'",
        "_ARROW": "'->'",
        "BARE_STEM": "a stem",
    },
    starts=("start", "statement", "bracket"),
    runs=dict.fromkeys(["NAMES", "KEY"], builder.NAME_IN_A_RUN),
)
ALLOMORPHS = MORPH._replace(
    name="morph/allomorphs", starts=("stem_allomorphs",), extends=MORPH.name
)
STRING = builder.STRING
UNSEEN = "\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff"  # for a set in a regex
_COMMENT = r"![^\n]*|/\*[\s\S]*?(?:\*/|\Z)"
_LEXC_KEYWORD = r"^[^\S\n]*(?:Multichar_Symbols|Definitions|LEXICON)(?![^\s!])(?![^\S\n]*[=:])"
_KEYWORD = rf"(?:{'|'.join(KEYWORDS)})(?:[^\S\n]+[^\s:,\]]|(?=['\"‘“`]))"
_DEFINITION = r"[^\s!/'\"<>\[\]=;]+\s*="
_STATEMENT = rf"^[^\S\n]*(?P<head>{_DEFINITION}|{_KEYWORD})"
_HEAD_FOLLOWS = rf"(?:\s|{_COMMENT})*+(?:{_DEFINITION}|{_KEYWORD}|\Z)"
_SECTION_OR_DEFINITION = (
    rf"(?m)(?P<section>{_LEXC_KEYWORD})|^[^\S\n]*(?P<name>[\w-]+)[^\S\n]+=[^\S\n]*[\w-]*[<\[]"
)
# In each of these, the first alternatives step over what must not be taken for the last.
_LEXC_BEGINS = rf"(?m){STRING}|{_COMMENT}|(?P<found>{_LEXC_KEYWORD})"
_LEXC_ENDS = r'(?m)%.|![^\n]*|"[^"\n]*"|(?:^|;)[^\S\n]*(?P<found>END)[^\S\n]*(?:$|(?=!))'
_LANDMARKS = rf"(?m){STRING}|{_COMMENT}|(?P<semicolon>;)|{_STATEMENT}"
_SIGNIFICANT = rf"{_COMMENT}|(?P<found>{STRING}|[\w-]+|[^\s{UNSEEN}])"


class _Mistake(NamedTuple):
    """A syntax error that has not been reported yet."""

    span: Span
    message: str


def parse_morph(
    source: SourceFile, report: Report, notation: Notation = PLAIN_NOTATION
) -> list[Statement | Span]:
    """The statements of a file, with a span for each stretch of lexc among them."""
    parser = MorphParser(source, report, notation)
    text = source.text
    parsed: list[Statement | Span] = []
    position = 0
    has_lexc = any(word in text for word in ("LEXICON", "Multichar_Symbols", "Definitions"))
    while has_lexc and (keyword := next(_found(_LEXC_BEGINS, text, position), None)):
        parsed += parser.statements(position, keyword[0])
        end, position = next(_found(_LEXC_ENDS, text, keyword[0]), (len(text), len(text)))
        if stray := _definition_in_lexicon(source, keyword[0], end):
            report.error(stray, "a line 'END' must end the lexicon before this definition")
            end = position = stray.start
        parsed.append(source.span(keyword[0], end))
    return [*parsed, *parser.statements(position, len(text))]


def unquoted(text: str) -> str:
    return text[1:-1] if re.fullmatch(STRING, text) else text


def _definition_in_lexicon(source: SourceFile, begin: int, end: int) -> Span | None:
    in_lexicon = False
    if source.text.find("=", begin, end) >= 0:
        for match in re.compile(_SECTION_OR_DEFINITION).finditer(source.text, begin, end):
            if match["section"]:
                in_lexicon = "LEXICON" in match["section"]
            elif in_lexicon:
                return source.span(*match.span("name"))
    return None


def _found(pattern: str, text: str, begin: int, end: int = -1) -> Iterator[tuple[int, int]]:
    for match in re.compile(pattern).finditer(text, begin, len(text) if end < 0 else end):
        if match["found"]:
            yield match.span("found")


class MorphParser:
    """The parser of one `.morph` file. After a syntax error it goes on with the next statement."""

    def __init__(
        self, source: SourceFile, report: Report, notation: Notation = PLAIN_NOTATION
    ) -> None:
        self._source = source
        self._report = report
        self._builder = MorphBuilder(source, report, notation)
        self._parser = Parser(MORPH, source, self._builder)

    def statements(self, begin: int, end: int) -> list[Statement]:
        self._builder.statements = []
        while begin < end:
            self._builder.finished = begin
            try:
                self._parser.begin(self._source.text, begin, end).result()
                break
            except UnexpectedTextError:
                begin = self._recover(self._builder.finished, end)
        return self._builder.statements

    def bracket(self, begin: int, end: int) -> Bracket | None:
        """A structure alone, as a dictionary has them. None after reporting an error."""
        bracket: Bracket | None = self._parser.parse(self._report, begin, end, "bracket")
        return bracket

    def allomorphs(self, begin: int, end: int) -> list[Allomorph]:
        """Those of a stem, as a dictionary has them. There are none after an error."""
        return Parser(ALLOMORPHS, self._source, self._builder).parse(self._report, begin, end) or []

    def _recover(self, begin: int, end: int) -> int:
        """Report what is wrong with the statement at `begin`, and say where the next begins."""
        text = self._source.text
        first = next(_found(_SIGNIFICANT, text, begin, end), None)
        if first is None:
            self._report_open_comment(begin, end)
            return end
        if text.startswith(("#", "//"), first[0]):
            self._report.error(self._source.span(*first), "a comment begins with '!' or '/*'")
            line_end = text.find("\n", first[0], end)
            return end if line_end < 0 else line_end
        stop = self._end_of_statement(first[0], end)
        ended = text.startswith(";", stop, end)
        found = self._statement(begin, stop)
        if isinstance(found, _Mistake) and found.span.text == "=":
            # The next definition may have begun on the same line.
            name = re.compile(r"[^\s,\[\]>]*\s*$").search(text, begin, found.span.start)
            if name and not isinstance(shorter := self._statement(begin, name.start()), _Mistake):
                found, stop, ended = shorter, name.start(), False
        if not isinstance(found, _Mistake):  # if it is ended, the error was in the next token
            self._builder.add(found)
            if not ended:
                _, last = max(_found(_SIGNIFICANT, text, begin, stop))
                self._report.error(self._source.span(last, last + 1), "a ';' is missing here")
            return stop + ended
        self._builder.statements.append(Unreadable(text[slice(*first)]))
        if text.startswith("/*", found.span.start):
            self._report_open_comment(found.span.start, end)
            return end
        if ended:  # so that the message can point at the `;`
            with_end = self._statement(begin, stop + 1)
            found = with_end if isinstance(with_end, _Mistake) else found
        before = text[begin : found.span.start]
        words = [before[slice(*place)] for place in _found(_SIGNIFICANT, before, 0)]
        after = text[found.span.end : stop]
        self._report.error(
            found.span, plainer(found.message, found.span.text, words, before, after)
        )
        if found.span.text == ";" and is_open(words, "[]"):  # the statement may go on after it
            while ended and not re.compile(_HEAD_FOLLOWS).match(text, stop + 1, end):
                stop = self._end_of_statement(stop + 1, end)
                ended = text.startswith(";", stop, end)
        return stop + ended

    def _statement(self, begin: int, end: int) -> Statement | _Mistake:
        try:
            statement: Statement = self._parser.begin(
                self._source.text, begin, end, "statement"
            ).result()
        except UnexpectedTextError as error:
            return _Mistake(*self._parser.describe(error))
        return statement

    def _end_of_statement(self, begin: int, end: int) -> int:
        """At its `;`, or failing that where a line looks like the next statement."""
        for match in re.compile(_LANDMARKS).finditer(self._source.text, begin, end):
            if match["semicolon"] or (match["head"] and match.start("head") > begin):
                return match.start()
        return end

    def _report_open_comment(self, begin: int, end: int) -> None:
        opening = self._source.text.find("/*", begin, end)
        self._report.error(self._source.span(opening, opening + 2), "this comment has no '*/'")
