"""The names in a two-level rule file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from lark import Lark, TextSlice, Token, UnexpectedInput

from morphc.grammar.diagnostics import Report
from morphc.grammar.parsing import Parser
from morphc.grammar.source import SourceFile
from morphc.grammar.twol.parser import TWO_LEVEL, parse_two_level
from morphc.workbench.editor.syntax.index import FileIndex, Mention, faults_of

_SIDE = re.compile(r"(?:%.|[^:])+", re.DOTALL)


class TwolIndex(FileIndex):
    """Made from the tokens, as a file with an error has no nodes, and a set's node no places."""

    language = "twol"

    def __init__(self, source: SourceFile) -> None:
        super().__init__(source)
        report = Report()
        parse_two_level(source, report)
        self.faults = faults_of(report)
        for token, after in pairwise([*_tokens(source.text), Token("$END", "")]):
            start = token.start_pos or 0
            if token.type == "NAME":
                name = " ".join(token[1:-1].split())
                self.definitions.append(Mention(start, start + len(token), "rule", name, "", True))
            elif token.type == "PAIR":
                sides = [
                    Mention(start + s.start(), start + s.end(), "regex", s[0], "", after == "=")
                    for s in _SIDE.finditer(token)
                ]
                self._mentions += sides
                self.definitions += [side for side in sides if side.defines]


def _tokens(text: str) -> Iterator[Token]:
    position = 0
    while position < len(text):
        try:
            yield from _lark().lex(TextSlice(text, position, len(text)))
            return
        except UnexpectedInput as error:
            position = max(position, error.pos_in_stream or 0) + 1


@cache
def _lark() -> Lark:
    return Parser(TWO_LEVEL, SourceFile("", ""), None).lark
