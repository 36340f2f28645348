"""The places where foma reads an expression otherwise than it looks."""

from __future__ import annotations

import re
from collections.abc import Iterator

from morphc.grammar.source import Span

_PIECE = re.compile(
    r"""
      \.[oOxPp\#/]\. | \.-[ul]\. | \.\.\. | \[\. | \.\] | \.[ulirf12] | \$[.?] | ::[-+.\d]+
    | \^[ \t]*[{<>]?[ \t]*\d | @?(?:->|>|<-|<)@? | @[a-z]*"[^"\n]+"
    | \{[^}\n]+\} | [!\#].* | "\\"" | "{3}
    | (?P<quoted> "[^"\n]*" )
    | (?P<name> (?: %. | [^\s|<>%!\#,.^:";@~\\&$+*/_(){}\[\]`εΣ∅∘×∥∪∨∩∧¬⁻₁₂→↔≺≻-] )++ )
    | (?P<stray> [.^@] )
    """,
    re.VERBOSE | re.ASCII,
)


def liberties(expression: Span) -> Iterator[tuple[Span, str]]:
    source = expression.source
    for piece in _PIECE.finditer(source.text, expression.start, expression.end):
        text, message = piece[0], ""
        if piece["stray"]:
            message = f"as in foma, this '{text}' is dropped; for the character, write %{text}"
        elif piece["name"] and text != "?" and "?" in re.sub("%.", "", text):
            message = f"as in foma, '{text}' is one name; for any symbol, put spaces around '?'"
        elif piece["quoted"] and re.search(r"\\(?:[tnr]|x[0-9a-fA-F]{2})", text):
            message = "as in foma, the backslash is a letter here; the only escape is \\uXXXX"
        if message:
            yield source.span(*piece.span()), message
