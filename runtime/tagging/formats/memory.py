"""Remembering how tokens were printed."""

from __future__ import annotations

from collections.abc import Callable

from morphc.runtime.tagging.tokens import Token

_TOKENS_REMEMBERED = 30_000
_LONGEST_REMEMBERED = 2000  # letters of output


def remembering(render: Callable[[Token], str]) -> Callable[[Token], str]:
    """Most tokens of a text have come before, and a token's text decides its results."""
    rendered: dict[str, str] = {}

    def recall(token: Token) -> str:
        text = rendered.get(token.text)
        if text is None:
            if len(rendered) >= _TOKENS_REMEMBERED:
                rendered.clear()
            text = render(token)
            if len(text) <= _LONGEST_REMEMBERED:
                rendered[token.text] = text
        return text

    return recall
