"""Constraint Grammar's stream format, as `vislcg3` reads it."""

from __future__ import annotations

import re

from morphc.runtime.rendering.members import members, one_line
from morphc.runtime.result import Result, is_weighted
from morphc.runtime.tagging.tokens import Token

# vislcg3 never unescapes, so a backslash goes only where it would misread the line: a quotation
# mark that would end the lemma, a lemma that would pass for a word form, and a last backslash.
_MISREAD_IN_LEMMA = re.compile(r'"(?= )|^<(?=.*>$)|(?<!\\)\\(?=(?:\\\\)*$)')


def cohort(token: Token) -> str:
    readings = "".join(map(_reading, token.results)) or f'\t"{_base(token.text)}" ?\n'
    return f'"<{token.text}>"\n{readings}'


def _reading(result: Result) -> str:
    """A compound's last member is the reading, and each before it a sub-reading of the next."""
    marks = " <guess>" if result.guess else ""
    if is_weighted(result):
        marks += f" <W:{f'{result.weight:.6f}'.rstrip('0').rstrip('.')}>"
    lines = []
    for depth, (lemma, tags) in enumerate(reversed(members(result)), 1):
        lines.append("\t" * depth + " ".join([f'"{_base(lemma)}"', *map(_tag, tags)]) + marks)
        marks = ""
    return "\n".join(lines) + "\n"


def _base(lemma: str) -> str:
    return lemma if lemma.isalnum() else _MISREAD_IN_LEMMA.sub(r"\\\g<0>", one_line(lemma))


def _tag(tag: str) -> str:
    """In quotation marks, it would pass for the lemma."""
    joined = "_".join(tag.split())
    return f"\\{joined}" if joined.startswith('"') else joined
