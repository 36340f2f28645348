"""Keeping a user's text as text in each output format, and lining it up in a terminal."""

from __future__ import annotations

import html
import re
import unicodedata
from collections.abc import Iterator, Sequence

from morphc.grammar.diagnostics import width_in_cells

_LATEX = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    **{mark: f"\\{mark}" for mark in "&%$#_{}"},
    **{mark: f"{{{mark}}}" for mark in "[]*`"},  # which `\\` or a ligature would take up
}
_LIGATURE = re.compile(r"([-',])(?=\1)")
_MARKDOWN = re.compile(r"[\\`*_\[\]<>|&~$]")
_FORMULA_STARTS = ("=", "+", "-", "@")


def printable(text: str) -> str:
    """A control character must neither reach a terminal nor break a row."""
    if text.isprintable():
        return text
    return "".join(ascii(c)[1:-1] if unicodedata.category(c) == "Cc" else c for c in text)


def in_latex(text: str) -> str:
    return _LIGATURE.sub(r"\1{}", "".join(_LATEX.get(c, c) for c in printable(text)))


def in_html(text: str) -> str:
    return html.escape(printable(text))


def in_markdown(text: str) -> str:
    return _MARKDOWN.sub(r"\\\g<0>", printable(text))


def in_spreadsheet(text: str) -> str:
    """An apostrophe keeps a cell from being run as a formula."""
    is_like_a_formula = text.lstrip().startswith(_FORMULA_STARTS)
    return f"'{printable(text)}" if is_like_a_formula else printable(text)


def aligned(rows: Sequence[Sequence[str]], gap: str = "  ") -> Iterator[str]:
    """Rows as lines, with each column as wide as a terminal shows its widest cell."""
    rows = [[printable(cell) for cell in row] for row in rows]
    width_of = {cell: width_in_cells(cell) for row in rows for cell in row}.__getitem__
    widths = [max(map(width_of, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = zip(row, widths, strict=True)
        yield gap.join(cell + " " * (n - width_of(cell)) for cell, n in cells if n).rstrip()
