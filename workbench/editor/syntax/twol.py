"""The names in a two-level rule file."""

from __future__ import annotations

import re
from itertools import zip_longest

from morphc.grammar.diagnostics import Report
from morphc.grammar.parsing import tokens_of
from morphc.grammar.source import SourceFile
from morphc.grammar.twol.parser import TWO_LEVEL, parse_two_level
from morphc.workbench.editor.syntax.index import FileIndex, Mention, faults_of

_SIDE = re.compile(r"(?:%.|[^:])+", re.DOTALL)


class TwolIndex(FileIndex):
    """The index of two-level rules. It is made from tokens, as an error leaves no nodes."""

    language = "twol"

    def __init__(self, source: SourceFile) -> None:
        super().__init__(source)
        report = Report()
        parse_two_level(source, report)
        self.faults = faults_of(report)
        tokens = list(tokens_of(TWO_LEVEL, source.text))
        for token, after in zip_longest(tokens, tokens[1:]):
            start = token.start
            if token.terminal == "NAME":
                name = " ".join(token[1:-1].split())
                self.definitions.append(Mention(start, start + len(token), "rule", name, "", True))
            elif token.terminal == "PAIR":
                sides = [
                    Mention(start + s.start(), start + s.end(), "regex", s[0], "", after == "=")
                    for s in _SIDE.finditer(token)
                ]
                self._mentions += sides
                self.definitions += [side for side in sides if side.defines]
