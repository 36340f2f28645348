"""Writing a new entry of a .dix on the model of another."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from morphc.grammar.dix.nodes import DixEntry, DixPair, DixRegex
from morphc.grammar.xml_tree import XmlElement


def with_other_stem(entry: DixEntry, old: str, new: str, mark: str) -> str | None:
    """An entry's text with `new` for the letters `old` that begin both its sides.

    `mark` is put before its right side. None if the entry does not begin so.
    """
    first = entry.parts[0] if entry.parts else None
    if not isinstance(first, DixPair) or any(
        tuple(side[: len(old)]) != tuple(old) for side in first
    ):
        return None
    left, right = (side[len(old) :] for side in first)
    parts = [_written(DixPair((*new, *left), (*mark, *new, *right)))]
    for part in entry.parts[1:]:
        if isinstance(part, DixRegex):
            return None
        parts.append(_written(part))
    lemma = entry.element.get("lm")
    named = f' lm="{escape(new + lemma[len(old) :])}"' if lemma and lemma.startswith(old) else ""
    return f"<e{named}>{''.join(parts)}</e>"


def _written(part: DixPair | XmlElement) -> str:
    if isinstance(part, XmlElement):
        return f'<par n="{escape(part.get("n"))}"/>'
    if tuple(part.left) == tuple(part.right):
        return f"<i>{_side(part.left)}</i>"
    return f"<p><l>{_side(part.left)}</l><r>{_side(part.right)}</r></p>"


def _side(symbols: Sequence[str]) -> str:
    return "".join(map(_symbol, symbols))


def _symbol(symbol: str) -> str:
    if len(symbol) > 1:
        return f'<s n="{escape(symbol[1:-1])}"/>'
    return "<b/>" if symbol == " " else escape(symbol, quote=False)
