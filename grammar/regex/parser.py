"""Parsing Xerox regular expressions."""

from __future__ import annotations

import re
from itertools import groupby
from typing import Any

from morphc.grammar.diagnostics import Report
from morphc.grammar.parsing import Language, Parser, SyntaxToken, UnexpectedTextError
from morphc.grammar.regex import nodes
from morphc.grammar.regex.foma_rules import foma_rules
from morphc.grammar.regex.nodes import (
    Mapping,
    Node,
    Operation,
    Regex,
    RegexName,
    Replace,
    ReplaceRule,
)
from morphc.grammar.source import SourceFile, Span

_WORDS = {"NAME": "a symbol", "PLACE": "'_'", "ARROW": "an arrow"}
_XEROX = Language("regex/regex", _WORDS)
_FOMA = Language("regex/foma", _WORDS, extends="regex/regex")
# Operators that are often typed as if they were letters, as in `+Pl` and `^DEL`.
_LIKE_LETTERS = frozenset("+-^@.<>*/&~$`")
_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|[\\\"tnrfvab])")
_FOMA_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4})")
_CONTROLS = dict(zip("tnrfvab", "\t\n\r\f\v\a\b", strict=True))
_EPSILONS = ("", "@0@", "@_EPSILON_SYMBOL_@")
_ANYS = ("@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@")
_SYNONYMS = {
    written: operator
    for operator, spellings in {
        ".u": ".1 ₁",
        ".l": ".2 ₂",
        ".i": "⁻¹",
        ".o.": "∘",
        ".x.": "×",
        "<>": "∥",
        "|": "∪ ∨",
        "&": "∩ ∧",
        "~": "¬",
        "<": "≺",
        ">": "≻",
    }.items()
    for written in spellings.split()
}
_LONGEST_NUMBER = 18  # digits; longer counts of repeats are all equally impossible


def parse_regex(span: Span, report: Report, as_foma: bool = False) -> Regex | None:
    """The expression, which may end in `;`, or None after reporting an error."""
    errors = report.error_count
    builder = _Builder(span.source, as_foma, report)
    parser = _HintingParser(_FOMA if as_foma else _XEROX, span.source, builder)
    root = parser.parse(report, span.start, span.end)
    if report.error_count > errors:
        return None
    if as_foma:
        from morphc.grammar.regex.liberties import liberties

        report.warnings("places that foma reads in its own way", list(liberties(span)))
    return Regex(root, builder.names, builder.operations)


class _HintingParser(Parser):
    """A parser whose messages say how to write an operator as a letter."""

    def describe(self, error: UnexpectedTextError) -> tuple[Span, str]:
        span, message = super().describe(error)
        if span.text in _LIKE_LETTERS and message.startswith("unexpected"):
            message += f"; for the character itself, write %{span.text}"
        elif "->" in span.text and message.endswith("expected '_'"):
            message += "; between rules that each have contexts, write ',,'"
        elif span.text in ("∀", "∃", "∈"):
            message = f"foma's first-order logic ({span.text}) is not supported"
        return span, message


def unescape(name: str) -> str:
    return re.sub("%(.)", r"\1", name) if "%" in name else name


class _Builder:
    """Makes the node for each rule of regex.lark, and notes the names that it meets."""

    def __init__(self, source: SourceFile, as_foma: bool, report: Report) -> None:
        self.source = source
        self._as_foma = as_foma
        self.report = report
        self.names: list[RegexName] = []
        self.operations: list[Operation] = []

    def _span(self, *parts: Any) -> Span:
        """From the first to the last of some tokens and nodes."""
        first, last = parts[0], parts[-1]
        return self.source.span(
            first.start if isinstance(first, SyntaxToken) else first.span.start,
            last.end if isinstance(last, SyntaxToken) else last.span.end,
        )

    def _noted(self, operation: Operation) -> Operation:
        self.operations.append(operation)
        return operation

    def _or_empty(self, node: Node | None, place: SyntaxToken) -> Node:
        return node or Operation(self._span(place), nodes.STRING)

    def _symbol(self, token: SyntaxToken, text: str) -> Node:
        span = self._span(token)
        if text in _EPSILONS or token == "0":
            return Operation(span, nodes.STRING)
        if text in _ANYS:
            return Operation(span, "?")
        self.names.append(RegexName(span, text))
        return self.names[-1]

    def name(self, children: list[SyntaxToken]) -> Node:
        return self._symbol(children[0], unescape(str(children[0])))

    def quoted(self, children: list[SyntaxToken]) -> Node:
        text = (_FOMA_ESCAPE if self._as_foma else _ESCAPE).sub(_escaped, children[0][1:-1])
        # Two escapes may be the halves of one character; a half alone is no character.
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        return self._symbol(children[0], text)

    def braced(self, children: list[SyntaxToken]) -> Node:
        letters = tuple(children[0][1:-1])
        return self._noted(Operation(self._span(*children), nodes.STRING, words=letters))

    def edge(self, children: list[SyntaxToken]) -> Node:
        return Operation(self._span(*children), nodes.EDGE)

    def any(self, children: list[SyntaxToken]) -> Node:
        return Operation(self._span(*children), "?")

    def epsilon(self, children: list[SyntaxToken]) -> Node:
        return Operation(self._span(*children), nodes.STRING)

    def nothing(self, children: list[SyntaxToken]) -> Node:
        return Operation(self._span(*children), "|")

    def file(self, children: list[SyntaxToken]) -> Node:
        kind, _, path = children[0][1:-1].partition('"')
        return self._noted(Operation(self._span(*children), nodes.FILE, words=(kind, path)))

    def group(self, children: list[Any]) -> Node:
        return Operation(self._span(*children), nodes.SEQUENCE, tuple(filter(None, children[1:2])))

    def dotted(self, children: list[Any]) -> Node:
        return Operation(self._span(*children), nodes.DOTTED, tuple(filter(None, children[1:2])))

    def optional(self, children: list[Any]) -> Node:
        return Operation(self._span(*children), nodes.OPTIONAL, (children[1],))

    def call(self, children: list[Any]) -> Node:
        name = children[0][:-1]
        span = self._span(*children)
        return self._noted(Operation(span, nodes.CALL, tuple(children[1:-1]), (name,)))

    def substitution(self, children: list[Any]) -> Node:
        return Operation(self._span(*children), "`", tuple(children[2:-1]))

    def prefix(self, children: list[Any]) -> Node:
        return Operation(self._span(*children), _operator(children[0]), (children[1],))

    def suffix(self, children: list[Any]) -> Node:
        return Operation(self._span(*children), _operator(children[1]), (children[0],))

    def repeat(self, children: list[Any]) -> Node:
        operand, token = children
        counts = [int(digits[:_LONGEST_NUMBER]) for digits in re.findall("[0-9]+", token)]
        bounds: tuple[int, ...] = (counts[0], counts[-1])
        if "<" in token:
            bounds = (0, counts[0] - 1)
        elif ">" in token:
            bounds = (counts[0] + 1,)
        return Operation(self._span(*children), nodes.REPEAT, (operand,), numbers=bounds)

    def weight(self, children: list[Any]) -> Node:
        operand, token = children
        span, weight = self._span(*children), float(token[2:])
        return self._noted(Operation(span, nodes.WEIGHT, (operand,), numbers=(weight,)))

    def sequence(self, children: list[Node]) -> Node:
        return Operation(self._span(*children), nodes.SEQUENCE, tuple(children))

    def chain(self, children: list[Any]) -> Node:
        """Operands with operators between. A run of one operator is one node, however long."""
        left: Node = children[0]
        steps = zip(children[1::2], children[2::2], strict=True)
        for operator, run in groupby(steps, lambda step: _operator(step[0])):
            operands = (left, *(operand for _, operand in run))
            left = Operation(self._span(*operands), operator, operands)
        return left

    def context(self, children: list[Any]) -> tuple[Node, Node]:
        left, place, right = children
        return self._or_empty(left, place), self._or_empty(right, place)

    def contexts(self, children: list[tuple[Node, Node]]) -> tuple[tuple[Node, Node], ...]:
        return tuple(children)

    def restriction(self, children: list[Any]) -> Node:
        operands = (children[0], *(side for context in children[1] for side in context))
        return Operation(self._span(*operands), "=>", operands)

    def mapping(self, children: list[Any]) -> Mapping:
        upper, arrow, lower = children
        parts = (upper, lower) if lower else (upper,)
        return Mapping(self._span(upper, lower or arrow), str(arrow), parts)

    def markup(self, children: list[Any]) -> Mapping:
        match, arrow, before, dots, after = children
        parts = (match, self._or_empty(before, dots), self._or_empty(after, dots))
        return Mapping(self._span(*parts), str(arrow), parts)

    def rule(self, children: list[Any]) -> ReplaceRule:
        *mappings, sides, contexts = children
        return ReplaceRule(tuple(mappings), str(sides or "||"), contexts or ())

    def replace(self, rules: list[ReplaceRule]) -> Node:
        last = rules[-1].contexts[-1][1] if rules[-1].contexts else rules[-1].mappings[-1]
        return Replace(self._span(rules[0].mappings[0], last), tuple(rules))

    def joint(self, children: list[SyntaxToken]) -> SyntaxToken:
        return children[0]

    def clauses(self, children: list[Any]) -> Node:
        joints = [self._span(token) for token in children[1::2]]
        rules = foma_rules(children[::2], joints, self.report)
        return self.replace(rules) if rules else children[0]


def _operator(token: SyntaxToken) -> str:
    return _SYNONYMS.get(token, str(token))


def _escaped(match: re.Match[str]) -> str:
    code = match[1]
    return chr(int(code[1:], 16)) if len(code) > 1 else _CONTROLS.get(code, code)
