"""From spans to the places that an explanation shows."""

from __future__ import annotations

import re
from itertools import takewhile

from morphc.compiler.formats.source_kinds import Role, kind_of
from morphc.grammar.source import Span
from morphc.workbench.explain.findings import Place

_MOST_SHOWN = 160  # letters of a source
_MOST_COMMENT = 1000
_BEFORE_A_RULE = ("define", "def", "regex", "read regex")
_UP_TO_SEMICOLON = re.compile(r'(?:%.|"[^"\n]*"|![^\n]*|[^;])*;?', re.DOTALL)
_COMMENT = re.compile(r'(%.|"[^"\n]*")|![^\n]*')


def of_line(span: Span) -> Place:
    return _place(span, span.line_text)


def of_text(span: Span) -> Place:
    return _place(span, span.text)


def of_rule(span: Span) -> Place:
    """A sandhi rule's span is its expression, or its name, which the rule then follows."""
    text = span.source.text
    before = text[max(0, span.start - 40) : span.start].split()[-1:]
    if span.text.startswith('"') if _is_two_level(span) else before in (["define"], ["def"]):
        body = _UP_TO_SEMICOLON.match(text, span.end, span.end + 20 * _MOST_SHOWN)
        return _place(span, _COMMENT.sub(r"\1", body[0] if body else ""))
    return of_text(span)


def comment_on(span: Span) -> str:
    """The comment lines just above a replace rule, less any that are rules put out of use."""
    text = span.source.text
    begin = text.rfind("\n", 0, span.start) + 1
    if _is_two_level(span) or text[begin : span.start].strip() not in _BEFORE_A_RULE:
        return ""
    above = reversed(text[max(0, begin - _MOST_COMMENT) : begin].splitlines())
    lines = [line.strip() for line in takewhile(lambda line: line[:1] in ("#", "!"), above)]
    prose = [line.lstrip("#! ") for line in reversed(lines) if not line.endswith(";")]
    return " ".join(prose).strip()


def _place(span: Span, text: str) -> Place:
    text = " ".join(text.split())
    shown = text if len(text) <= _MOST_SHOWN else text[:_MOST_SHOWN] + "…"
    return Place(span.source.path, span.line, shown)


def _is_two_level(span: Span) -> bool:
    return kind_of(span.source.path, Role.RULES, span.source.text) == "twol"
