"""Remembering how tokens were printed."""

from __future__ import annotations

from collections.abc import Callable

from morphc.runtime.tagging.atoms import BLOCK_END, SPACE
from morphc.runtime.tagging.tokens import Token

MOST_REMEMBERED = 40_000
_LONGEST_REMEMBERED = 2000  # letters of output


class PrintedTokens:
    """Most tokens of a text have come before, and a token's text decides its results."""

    def __init__(self, render: Callable[[Token], str], keeps_space: bool = False) -> None:
        self._render = render
        self._keeps_space = keeps_space
        self._printed: dict[str, str] = {}
        self._room = MOST_REMEMBERED

    def one(self, token: Token) -> str:
        text = self._printed.get(token[0])
        if text is None:
            if len(self._printed) >= self._room:
                self._printed.clear()
            text = self._render(token)
            if len(text) <= _LONGEST_REMEMBERED:
                self._printed[token[0]] = text
        return text

    def all(self, tokens: list[Token]) -> str:
        parts = []
        for token in tokens:
            if token[2] != SPACE:  # by number, as that is much quicker than by name
                parts.append(self.one(token))
            elif self._keeps_space or token[0] == BLOCK_END:
                parts.append(token[0])
        return "".join(parts)
