"""Reading a two-level rule file."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from typing import Any

from morphc.grammar.diagnostics import Report
from morphc.grammar.parsing import Language, Parser, SyntaxToken, UnexpectedTextError
from morphc.grammar.source import SourceFile, Span
from morphc.grammar.twol.nodes import (
    ANY,
    Context,
    Expression,
    Pair,
    PairOperation,
    TwoLevelFile,
    TwoLevelRule,
    Variables,
)

MOST_REPEATS = 10_000
MOST_DEPTH = 2_000  # of operators within one another

TWO_LEVEL = Language(
    "twol/twol",
    {
        "PAIR": "a symbol",
        "NAME": "a rule's name in straight double quotes",
        "ARROW": "'=>', '<=', '<=>' or '/<='",
        "LONG_ARROW": "'==>', '<==', '<==>' or '/<=='",
        "COUNT": "a number",
        "MATCHING": "'matched', 'mixed', 'freely'",
        "_VARIABLES": "'Rule-variables'",
        **{f"_{word.upper()}": f"'{word}'" for word in ("except", "where", "in", "and")},
        **{
            f"_{word.upper()}": f"'{word}'"
            for word in ("Alphabet", "Diacritics", "Sets", "Definitions", "Rules")
        },
    },
    ("start", "remainder"),
)
_SIDES = re.compile(r"((?:%.|[^:])*):(.*)", re.DOTALL)
# A comment, or (group 1) a rule's name, an escape or any other character that is not white space.
_PIECE = re.compile(r'!.*|("[^"\n]+"|%[\s\S]|[^ \t\n])')
_NO_BREAK_SPACES = "\u00a0\u2007\u202f"


def parse_two_level(source: SourceFile, report: Report) -> TwoLevelFile:
    """The file's syntax; that of an empty file after reporting syntax errors."""
    _warn_of_spaces(source, report)
    parser = Parser(TWO_LEVEL, source, _Builder(source, report))
    pieces: list[re.Match[str]] = []
    begin: int | None = 0
    while begin is not None:
        try:
            parsed = parser.begin(source.text, begin, start="remainder" if begin else "").result()
        except UnexpectedTextError as error:
            if not pieces:
                pieces = _pieces(source.text)
                statements = _statements(pieces)
            report.error(*_describe(parser, error, source, pieces))
            after = bisect_right(statements, max(error.position, begin))
            begin = statements[after] if after < len(statements) else None
        else:
            return parsed if isinstance(parsed, TwoLevelFile) else TwoLevelFile()
    return TwoLevelFile()


def _pieces(text: str) -> list[re.Match[str]]:
    return [piece for piece in _PIECE.finditer(text) if piece[1]]


def _warn_of_spaces(source: SourceFile, report: Report) -> None:
    if any(space in source.text for space in _NO_BREAK_SPACES):
        message = "this no-break space is read as a letter, as in HFST; was a plain space meant?"
        found = [piece for piece in _pieces(source.text) if piece[1] in _NO_BREAK_SPACES]
        report.warnings("no-break spaces", [(source.span(*p.span()), message) for p in found])


def _describe(
    parser: Parser, error: UnexpectedTextError, source: SourceFile, pieces: Sequence[re.Match[str]]
) -> tuple[Span, str]:
    """Without its `;` a line runs on into the next, and the error shows only at `=` or `_`."""
    span, message = parser.describe(error)
    if span.text in ("=", "_"):
        line, here = (
            bisect_left(pieces, position, key=re.Match.start)
            for position in (span.start - span.column + 1, span.start)
        )
        marks = (pieces[index][1] for index in reversed(range(here)) if pieces[index][1] in ";=_")
        if line and pieces[line - 1][1] != ";" and next(marks, "") == span.text:
            end = pieces[line - 1].end()
            return source.span(end, end + 1), "a ';' is missing here"
    if message.startswith(("unexpected '“", "unexpected '„")):
        message = "a rule's name needs straight double quotes; curly ones are letters"
    return span, message


def _statements(pieces: Sequence[re.Match[str]]) -> list[int]:
    """Where to read on after an error: at a rule's name, or after a `;` above the rules."""
    found = []
    in_rules = False
    for piece in pieces:
        is_name = piece[1][0] == '"' and len(piece[1]) > 1
        in_rules = in_rules or is_name or piece.string.startswith("Rules", piece.start())
        if is_name:
            found.append(piece.start())
        elif piece[1] == ";" and not in_rules:
            found.append(piece.end())
    return found


def _operation(operator: str) -> Callable[[object, Sequence[Expression]], PairOperation]:
    return lambda _, operands: PairOperation(operator, tuple(operands))


class _Builder:
    """Makes the node for each rule of twol.lark."""

    def __init__(self, source: SourceFile, report: Report) -> None:
        self._source = source
        self._report = report

    def start(self, parts: Sequence[Any]) -> TwoLevelFile:
        alphabet, diacritics, _, sets, definitions, rules = (part or () for part in parts)
        return TwoLevelFile(alphabet, diacritics, sets, definitions, rules)

    def alphabet(self, tokens: Sequence[SyntaxToken]) -> tuple[Pair, ...]:
        pairs = self._pairs(tokens)
        for pair in pairs:
            if ANY in (pair.lexical, pair.surface):
                self._report.error(
                    pair.span,
                    f"a pair in the Alphabet needs a symbol on each side, unlike '{pair.span.text}'"
                    "; write %: for a colon and %? for a question mark",
                )
        return pairs

    def diacritics(self, tokens: Sequence[SyntaxToken]) -> tuple[Pair, ...]:
        return self._symbols(tokens)

    def symbol_set(self, tokens: Sequence[SyntaxToken]) -> tuple[str, tuple[str, ...]]:
        name, *members = (symbol.lexical for symbol in self._symbols(tokens))
        return name, tuple(members)

    def definition(self, parts: Sequence[Any]) -> tuple[str, Expression]:
        self._check_depth(parts[0], parts[1:2])
        return self._symbols(parts[:1])[0].lexical, parts[1]

    def rule(self, parts: Sequence[Any]) -> TwoLevelRule:
        name, centre, arrow, contexts, exceptions, where = parts
        sides = [side for context in (*contexts, *(exceptions or ())) for side in context]
        self._check_depth(name, sides if isinstance(centre, tuple) else [centre, *sides])
        if isinstance(centre, tuple) and arrow == "=>":
            last = centre[-1].span
            if last.end == arrow.start and re.search(r"(?<!%)<$", last.text):
                self._report.warning(
                    last, "as in HFST, this < is read as a letter; put a space before <=>"
                )
        return TwoLevelRule(
            " ".join(name[1:-1].split()),
            self._span(name),
            centre,
            arrow.replace("==", "="),
            contexts,
            exceptions or (),
            where or (),
        )

    def centre(self, tokens: Sequence[SyntaxToken]) -> tuple[Pair, ...]:
        return self._pairs(tokens)

    def context(self, parts: Sequence[Any]) -> Context:
        return parts[0], parts[1]

    def where(self, parts: Sequence[Any]) -> tuple[Variables, ...]:
        return tuple(part for part in parts if isinstance(part, Variables))

    def block(self, parts: Sequence[Any]) -> Variables:
        return Variables(tuple(parts[:-1]), str(parts[-1] or "freely"))

    def variable(self, tokens: Sequence[SyntaxToken]) -> tuple[Pair, tuple[str, ...]]:
        name, *values = self._symbols(tokens)
        return name, tuple(value.lexical for value in values)

    def pair(self, tokens: Sequence[SyntaxToken]) -> Pair:
        text = str(tokens[0])
        sides = _SIDES.fullmatch(text) if ":" in re.sub(r"%[\s\S]", "", text) else None
        lexical, surface = sides.groups() if sides else (text, text)
        return Pair(lexical or ANY, surface or ANY, self._span(tokens[0]))

    def sequence(self, parts: Sequence[Expression]) -> Expression:
        return parts[0] if len(parts) == 1 else PairOperation("sequence", tuple(parts))

    def union(self, parts: Sequence[Expression]) -> PairOperation:
        left, right = parts
        if isinstance(left, PairOperation) and left.operator == "union":
            return PairOperation("union", (*left.operands, right))
        return PairOperation("union", (left, right))

    def power(self, parts: Sequence[Any]) -> PairOperation:
        numbers = [float(number) for number in parts[1].split(",")]  # int() refuses many digits
        least, most = numbers[0], numbers[-1]
        if not least <= most <= MOST_REPEATS:
            self._report.error(
                self._span(parts[1]),
                f"a count of repeats is at most {MOST_REPEATS:,}, and the smaller one comes first",
            )
            least = most = 1
        return PairOperation("power", (parts[0],), (int(least), int(most)))

    sets = definitions = rules = contexts = staticmethod(tuple)
    intersection = _operation("intersection")
    difference = _operation("difference")
    ignore = _operation("ignore")
    star = _operation("star")
    plus = _operation("plus")
    optional = _operation("optional")
    complement = _operation("complement")
    other_pair = _operation("other_pair")
    containing = _operation("containing")
    containing_once = _operation("containing_once")

    def _check_depth(self, name: SyntaxToken, expressions: Sequence[Expression]) -> None:
        level = list(expressions)
        for _ in range(MOST_DEPTH + 1):
            level = [
                part for node in level if isinstance(node, PairOperation) for part in node.operands
            ]
            if not level:
                return
        self._report.error(self._span(name), f"{name} is nested more than {MOST_DEPTH:,} deep")

    def _span(self, token: SyntaxToken) -> Span:
        return self._source.span(token.start, token.end)

    def _pairs(self, tokens: Sequence[SyntaxToken]) -> tuple[Pair, ...]:
        return tuple(self.pair([token]) for token in tokens if token.terminal == "PAIR")

    def _symbols(self, tokens: Sequence[SyntaxToken]) -> tuple[Pair, ...]:
        symbols = self._pairs(tokens)
        for symbol in symbols:
            if not symbol.is_bare:
                self._report.error(
                    symbol.span, f"a single symbol belongs here, not the pair '{symbol.span.text}'"
                )
        return symbols
