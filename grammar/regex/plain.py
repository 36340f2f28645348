"""Reading the regular expressions of lexd and of .dix files, which are in the style of grep."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from morphc.grammar.diagnostics import Report
from morphc.grammar.parsing import Language, Parser, SyntaxToken
from morphc.grammar.source import Span

PLAIN_REGEX = Language(
    "regex/plain",
    {
        "QUANTIFIER": "'?', '*', '+'",
        **dict.fromkeys(("LEXD_SYMBOL", "LETTER"), "a letter"),
        **dict.fromkeys(("LEXD_CLASS", "LETTER_CLASS"), "letters in '[…]'"),
    },
    ("lexd", "dix"),
)
_DEEPEST = 100
_LATIN_1 = tuple(map(chr, range(0x20, 0x100)))  # what lttoolbox takes `[^…]` from

Choices = tuple[tuple[str, ...], ...]  # a string with a choice of symbols at each place
Splitter = Callable[[str], list[tuple[str, bool]]]  # symbols, each with whether it was escaped


class SymbolStrings(NamedTuple):
    """Strings that are paired from the left. Without `lower`, each is paired with itself."""

    upper: Choices
    lower: Choices | None = None


class PlainOperation(NamedTuple):
    """An operator with its operands: "|", "" for concatenation, or "?", "*" or "+" with one."""

    operator: str
    operands: tuple[PlainRegex, ...]


PlainRegex = SymbolStrings | PlainOperation


def parse_plain_regex(
    span: Span, report: Report, lexd_symbols: Splitter | None = None
) -> PlainRegex | None:
    """An expression of a .dix or, given how to cut its symbols, of lexd. None after an error."""
    errors = report.error_count
    builder = _Builder(span, report, lexd_symbols or _letters)
    start = "lexd" if lexd_symbols else "dix"
    regex = Parser(PLAIN_REGEX, span.source, builder).parse(report, span.start, span.end, start)
    if regex is not None and _is_deeper(regex, _DEEPEST):
        report.error(span, f"this expression is nested more than {_DEEPEST} deep")
    return regex if report.error_count == errors else None


def _letters(text: str) -> list[tuple[str, bool]]:
    return [(letter[-1], len(letter) > 1) for letter in re.findall(r"\\?.", text, re.DOTALL)]


def _is_deeper(regex: PlainRegex, depth: int) -> bool:
    if isinstance(regex, SymbolStrings):
        return False
    return not depth or any(_is_deeper(operand, depth - 1) for operand in regex.operands)


class _Builder:
    """Makes the node of each rule of plain.lark."""

    def __init__(self, span: Span, report: Report, split: Splitter) -> None:
        self._source = span.source
        self._report = report
        self._split = split

    def alternation(self, parts: Sequence[PlainRegex]) -> PlainRegex:
        return parts[0] if len(parts) == 1 else PlainOperation("|", tuple(parts))

    def concatenation(self, parts: Sequence[PlainRegex | None]) -> PlainRegex:
        present = [part for part in parts if part is not None]
        return present[0] if len(present) == 1 else PlainOperation("", tuple(present))

    def repetition(self, parts: Sequence[Any]) -> PlainRegex:
        operand: PlainRegex = parts[0]
        return PlainOperation(str(parts[1]), (operand,)) if parts[1] else operand

    def same_sides(self, parts: Sequence[Choices]) -> SymbolStrings:
        return SymbolStrings(parts[0])

    def two_sides(self, parts: Sequence[Choices | None]) -> SymbolStrings:
        return SymbolStrings(parts[0] or (), parts[1] or ())

    def side(self, tokens: Sequence[SyntaxToken]) -> Choices:
        places: list[tuple[str, ...]] = []
        for token in tokens:
            if token.startswith("["):
                places.append(self._members(token, token[1:-1]))
            else:
                places += [(symbol,) for symbol, _ in self._split(token)]
        return tuple(filter(None, places))

    def letters(self, tokens: Sequence[SyntaxToken]) -> SymbolStrings:
        if not tokens[0].startswith("[^"):
            return SymbolStrings(self.side(tokens))
        left_out = self._members(tokens[0], tokens[0][2:-1])
        return SymbolStrings((tuple(letter for letter in _LATIN_1 if letter not in left_out),))

    def _members(self, token: SyntaxToken, inside: str) -> tuple[str, ...]:
        symbols = self._split(inside)
        members: list[str] = []
        for index, (symbol, is_escaped) in enumerate(symbols):
            if symbol != "-" or is_escaped or not 0 < index < len(symbols) - 1:
                members.append(symbol)
                continue
            first, last = symbols[index - 1][0], symbols[index + 1][0]
            if len(first) == len(last) == 1 and first <= last:
                codes = range(ord(first), ord(last))
                members += [chr(code) for code in codes if not 0xD800 <= code < 0xE000]
            else:
                message = f"'{first}-{last}' is no range: it must run from a letter to a later one"
                self._report.error(self._source.span(token.start, token.end), message)
        return tuple(dict.fromkeys(members))
