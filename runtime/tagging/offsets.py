"""Where each token stands in the text as it was given, though tokens are normalised."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from morphc.runtime.tagging.atoms import SPACE, is_blank
from morphc.runtime.tagging.tokens import Token
from morphc.runtime.text.strings import nfd


def located(
    pieces: Iterable[str], tag: Callable[[Iterable[str]], Iterable[list[Token]]]
) -> Iterator[Token]:
    """The tokens that `tag` finds between its spaces, each with its offsets."""
    arrived: list[str] = []

    def noted() -> Iterator[str]:
        for piece in pieces:
            arrived.append(piece)
            yield piece

    text, at, dropped = "", 0, 0  # what tokens have not yet covered is `text[at:]`
    new = tuple.__new__
    for batch in tag(noted()):
        if arrived:
            text, at, dropped = text[at:] + "".join(arrived), 0, dropped + at
            arrived.clear()
        for token in batch:
            spelling, _, kind = token
            start = at
            if text.startswith(spelling, at):
                at += len(spelling)
            else:
                at = _end_of(spelling, kind, text, at)
            if kind != SPACE:
                if token._annotation is None:  # then it is shared by all that are spelt alike
                    token = new(Token, token)
                token.start, token.end = dropped + start, dropped + at
                yield token


def _end_of(spelling: str, kind: str, text: str, at: int) -> int:
    """Letters are counted when taken apart, and a space within a token stands for any stretch."""
    for number, part in enumerate([spelling] if kind == SPACE else spelling.split(" ")):
        if number:
            blanks = at
            while blanks < len(text) and is_blank(text[blanks]):
                blanks += 1
            # The invisible marks that begin the next part are not of the stretch.
            at = blanks - next((n for n, letter in enumerate(part) if not is_blank(letter)), 0)
        left = len(nfd(part))
        while left > 0 and at < len(text):
            left -= len(nfd(text[at]))
            at += 1
    return at
