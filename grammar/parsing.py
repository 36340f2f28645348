"""Running a `.lark` grammar, and saying what went wrong in a linguist's words."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from morphc.grammar.diagnostics import Report
from morphc.grammar.lalr.cache import cached_tables
from morphc.grammar.lalr.lexer import ANY_TERMINAL, Lexer, SyntaxToken, token_of
from morphc.grammar.lalr.parse import Parse, UnexpectedTextError
from morphc.grammar.lalr.tables import ParseTables
from morphc.grammar.source import SourceFile, Span

__all__ = ["Language", "Parse", "Parser", "SyntaxToken", "UnexpectedTextError", "token_of"]

_MOST_EXPECTED = 6  # a longer list of what could come next helps nobody


class Language(NamedTuple):
    """A `.lark` file, by its path from this folder, with what its messages need."""

    name: str
    words: Mapping[str, str]  # how to speak of each terminal that is not a fixed string
    starts: tuple[str, ...] = ("start",)
    extends: str = ""  # another file, which is read first


class Parser:
    """An LALR parser for one file. `builder` has a method for each rule, which makes its node."""

    def __init__(self, language: Language, source: SourceFile, builder: object) -> None:
        self._language = language
        self._source = source
        self._tables, self._lexer = _loaded(language.name, language.extends, language.starts)
        self._methods = [getattr(builder, rule[2], None) for rule in self._tables.productions]

    def begin(self, text: str, begin: int = 0, end: int | None = None, start: str = "") -> Parse:
        """A parse that raises `UnexpectedTextError`, and may be led a token at a time."""
        stretch = text, begin, len(text) if end is None else end
        start = start or self._language.starts[0]
        return Parse(self._tables, self._lexer, self._methods, stretch, start)

    def parse(self, report: Report, begin: int = 0, end: int | None = None, start: str = "") -> Any:
        """Parse the file or a stretch of it. After a syntax error, report it and give None."""
        try:
            return self.begin(self._source.text, begin, end, start).result()
        except UnexpectedTextError as error:
            report.error(*self.describe(error))
            return None

    def describe(self, error: UnexpectedTextError) -> tuple[Span, str]:
        """Where a syntax error is, and what to say of it."""
        text, at_end = self._source.text, error.is_at_end
        phrases = sorted({self._phrase(terminal) for terminal in error.expected} - {""})
        end = error.position + 1 if error.token is None else error.token.end
        start = end if at_end else error.position
        previous_end = error.previous.end if error.previous else len(text[:start].rstrip())
        if "';'" in phrases and (at_end or "\n" in text[previous_end:start]):
            return self._source.span(previous_end, previous_end + 1), "a ';' is missing here"
        found = text[start:end].partition("\n")[0][:40]
        message = "this ends too early" if at_end else f"unexpected '{found}'"
        if not at_end and not found:
            message = "the line ends too early"
        if 0 < len(phrases) <= _MOST_EXPECTED:
            message += "; expected " + " or ".join(
                filter(None, [", ".join(phrases[:-1]), phrases[-1]])
            )
        return self._source.span(start, end), message

    def _phrase(self, terminal: str) -> str:
        literal = self._tables.literals.get(terminal)
        return self._language.words.get(terminal, f"'{literal}'" if literal else "")


def tokens_of(language: Language, text: str) -> Iterator[SyntaxToken]:
    """With no regard to syntax, passing over what is no token."""
    _, lexer = _loaded(language.name, language.extends, language.starts)
    position = 0
    while position < len(text):
        token = lexer.token_at(ANY_TERMINAL, text, position, len(text))
        position = token + 1 if isinstance(token, int) else token.end
        if not isinstance(token, int):
            yield token


def grammar_text(name: str, extends: str = "") -> str:
    with open(os.path.join(os.path.dirname(__file__), f"{name}.lark"), encoding="utf-8") as file:
        return (grammar_text(extends) if extends else "") + file.read()


@cache
def _loaded(name: str, extends: str, starts: tuple[str, ...]) -> tuple[ParseTables, Lexer]:
    tables = cached_tables(os.path.basename(name), grammar_text(name, extends), starts)
    return tables, Lexer(tables)
