"""Letting a pattern see `ó` where one morph has the letter and the next brings the mark."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple
from unicodedata import normalize

from morphc.compiler.tables.expand.composed.rewrite import rewrite, texts_of
from morphc.compiler.tables.expand.composed.runner import Runner
from morphc.compiler.tables.expand.morphs import Morph, Stems, Words
from morphc.grammar.source import Span


class _Last(NamedTuple):
    """The last letter that was read."""

    letter: str = ""  # only if some mark may join it
    is_held: bool = False  # not written, on the guess that such a mark comes next


class _Joiner:
    """A machine that joins a letter and its mark into one.

    It guesses, so that no other letter is delayed into the next morph.
    """

    def __init__(self, joins: dict[tuple[str, str], str]) -> None:
        self._joins = joins
        self._firsts = {first for first, _ in joins}

    def start(self) -> list[tuple[_Last, str]]:
        return [(_Last(), "")]

    def step(self, last: _Last, letter: str) -> list[tuple[_Last, str]]:
        if last.is_held != ((last.letter, letter) in self._joins):
            return []
        letter = self._joins.get((last.letter, letter), letter)
        if letter not in self._firsts:
            return [(_Last(), letter)]
        return [(_Last(letter), letter), (_Last(letter, is_held=True), "")]

    def result(self, last: _Last) -> bool | None:
        return None if last.is_held else True


def with_marks_joined(words: Words, named: Collection[str], span: Span) -> Words:
    """Only the letters that are `named` are made, and only if their marks are not named too."""
    joins = {}
    for letter in named:
        parts = normalize("NFD", letter)
        for end in range(1, len(parts)) if not any(mark in named for mark in parts[1:]) else ():
            joins[normalize("NFC", parts[:end]), parts[end]] = normalize("NFC", parts[: end + 1])
    edges = words.graph.outgoing(words.ends.values() if joins else ()).values()
    pieces = {piece for some in edges for piece, _ in some if isinstance(piece, Morph | Stems)}
    spelt = "".join([text for piece in pieces for text in texts_of(piece)])
    if not any(mark in spelt for mark in {mark for _, mark in joins}):
        return words
    graph, ends, _ = rewrite(words.graph, words.ends, Runner(_Joiner(joins)), span)
    return Words(graph, {state: node for (state, _), node in ends.items()})
