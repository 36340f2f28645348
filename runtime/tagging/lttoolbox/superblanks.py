"""Text as one of Apertium's deformatters gives it: with escapes, and its markup in brackets."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from morphc.runtime.limits import MOST_LETTERS
from morphc.runtime.tagging.atoms import Blank

_RESERVED = re.compile(r"[\\^$/<>{}\[\]@]")
_INPUT = re.compile(r"[^\\\[\]]+|\\.?|.", re.DOTALL)


def escaped(text: str) -> str:
    """With a backslash before each character that `lt-proc` gives one."""
    return text if text.isalnum() else _RESERVED.sub(r"\\\g<0>", text)


def is_wordbound(blank: str) -> bool:
    """Whether it is `[[…]]`, the formatting of the next word, or the `[[/]]` that ends that."""
    return blank.startswith("[[")


def deformatted(pieces: Iterable[str]) -> Iterator[str]:
    """A stream's text without its escapes, and each superblank, `[…]`, whole and as it stands."""
    depth = 0
    blank = unfinished = ""
    for piece in pieces:
        if isinstance(piece, Blank):
            yield from _left_over(blank, unfinished, depth)
            yield piece
            depth, blank, unfinished = 0, "", ""
            continue
        parts = _INPUT.findall(unfinished + piece)
        unfinished = parts.pop() if parts and parts[-1] == "\\" else ""
        text: list[str] = []
        for part in parts:
            if not depth and part != "[":
                text.append(part.removeprefix("\\"))
                continue
            depth += (part == "[") - (part == "]")
            blank += part
            if not depth or len(blank) > MOST_LETTERS:
                yield from ("".join(text), Blank(blank))
                text, blank = [], ""
        yield "".join(text)
    yield from _left_over(blank, unfinished, depth)


def _left_over(blank: str, backslash: str, depth: int) -> Iterator[str]:
    """A superblank that was left open is closed, or it would swallow what follows it."""
    yield Blank(blank + 2 * backslash + "]" * depth) if depth else backslash
