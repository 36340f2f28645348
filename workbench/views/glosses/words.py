"""The words of a line, each with the punctuation that touches it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from morphc.runtime import Result, Token
from morphc.runtime.tagging.atoms import APOSTROPHES, PUNCTUATION, SPACE, WORD


class LineWord(NamedTuple):
    """A word with its analyses. Punctuation is no word, and has no gloss."""

    text: str
    results: tuple[Result, ...]
    before: str = ""
    after: str = ""


def words_of(tokens: list[Token], apostrophe_is_a_letter: bool) -> list[LineWord]:
    """A line that has only punctuation gives that."""
    if apostrophe_is_a_letter:
        tokens = list(_with_apostrophes_joined(tokens))
    words: list[LineWord] = []
    loose = ""  # since the last word
    for token in tokens:
        if token.kind == WORD:
            closing, space, opening = loose.rpartition(" ")
            if not words:
                opening = loose
            else:
                closing, opening = (closing, opening) if space else (opening, "")
                words[-1] = words[-1]._replace(after=closing)
            words.append(LineWord(token.text, token.results, opening))
            loose = ""
        else:
            loose += " " if token.kind == SPACE else token.text
    if words:
        words[-1] = words[-1]._replace(after=loose)
    return words or [LineWord(each.text, each.results) for each in tokens if each.kind != SPACE]


def _with_apostrophes_joined(tokens: list[Token]) -> Iterator[Token]:
    """An apostrophe that no entry accounts for makes one unknown word with the letters beside it.

    At the end of a word it may instead close a quotation.
    """
    word: Token | None = None
    is_quoting = is_joined = False
    for token, following in zip(tokens, [*tokens[1:], None], strict=False):
        is_apostrophe = token.kind == PUNCTUATION and token.text in tuple(APOSTROPHES)
        is_inside = following is not None and following.kind == WORD
        if word and (
            (is_apostrophe and (is_inside or not is_quoting)) or (is_joined and token.kind == WORD)
        ):
            word, is_joined = Token(word.text + token.text, (), WORD), is_apostrophe
            continue
        if is_apostrophe or token.text == "‘":
            is_quoting = word is None and is_inside
        if word:
            yield word
        word, is_joined = token if token.kind == WORD else None, False
        if word is None:
            yield token
    if word:
        yield word
