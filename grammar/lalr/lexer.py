"""Cutting text into tokens, with only the terminals that the parser could take next."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TypeAlias

from morphc.grammar.lalr.tables import ParseTables

ANY_TERMINAL = 0  # the context

_Match: TypeAlias = Callable[[str, int, int], re.Match[str] | None]


class SyntaxToken(str):
    __slots__ = ("end", "start", "terminal")
    terminal: str
    start: int
    end: int


def token_of(terminal: str, text: str, start: int, end: int) -> SyntaxToken:
    token = SyntaxToken(text)
    token.terminal, token.start, token.end = terminal, start, end
    return token


class Lexer:
    """Holds nothing of a text, so parsers and threads may share it."""

    def __init__(self, tables: ParseTables) -> None:
        self._tables = tables
        self._ignored = frozenset(tables.ignored)
        self._matches: dict[str, _Match] = {}  # compiled as they are needed, since that is slow
        self._tries: dict[tuple[int, str], list[tuple[str, str, dict[str, str]]]] = {}

    def token_at(self, context: int, text: str, at: int, end: int) -> SyntaxToken | int:
        """The next token; or else the place where no terminal fits, which may be `end`."""
        matches = self._matches
        while at < end:
            tries = self._tries.get((context, text[at])) or self._tries_at(context, text[at])
            for terminal, literal, keywords in tries:
                if not literal:
                    if found := (matches.get(terminal) or self._match(terminal))(text, at, end):
                        written = found[0]
                        terminal = keywords.get(written, terminal)
                        break
                elif text.startswith(literal, at, end):
                    written = literal
                    break
            else:
                return at
            if terminal not in self._ignored:
                return token_of(terminal, written, at, at + len(written))
            at += len(written)
        return end

    def _tries_at(self, context: int, first: str) -> list[tuple[str, str, dict[str, str]]]:
        literals = self._tables.literals
        tries = self._tries[context, first] = [
            (terminal, literals.get(terminal, ""), keywords)
            for terminal, keywords in self._tables.contexts[context]
            if literals.get(terminal, first)[0] == first
        ]
        return tries

    def _match(self, terminal: str) -> _Match:
        match = self._matches[terminal] = re.compile(self._tables.patterns[terminal]).match
        return match
