"""Cutting a stream of tokens into sentences."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TypeAlias
from unicodedata import category

from morphc.runtime.limits import MOST_LETTERS
from morphc.runtime.tagging.atoms import BLOCK_END, PUNCTUATION, SPACE, visible
from morphc.runtime.tagging.tokens import Token

Sentence: TypeAlias = list[tuple[Token, bool]]  # each token, and whether space follows it

_FULL_STOPS = frozenset(".!?…։؟۔।॥።。！？‼⁇⁈⁉᙮᠃။។")
_UNSPACED_STOPS = frozenset("。！？")
_PAUSES = frozenset(",;:،、，")
_ENDING = _FULL_STOPS | _PAUSES
_OPENING, _CLOSING = ("Ps", "Pi"), ("Pe", "Pf")  # Unicode's categories
_LONGEST_SENTENCE = 1000  # tokens; a sentence is held in memory


def sentences(tokens: Iterable[Token]) -> Iterator[Sentence]:
    """A full stop or a blank line ends a sentence. An empty one stands for the end of a block."""
    sentence: Sentence = []
    stop = ""  # the full stop, if only punctuation has come since
    loose = 0  # closing marks after a stop and a space: this sentence's, unless a word is next
    is_quoting = False  # whether a guillemet is open, so that a new line may yet close it
    line_breaks = letters = 0
    for token in tokens:
        text, kind = token.text, token.kind
        if kind == SPACE:
            if text != " ":
                line_breaks += 2 if text == BLOCK_END else text.count("\n")
                is_quoting &= line_breaks < 2
            loose = 0
            if sentence:
                sentence[-1] = sentence[-1][0], True
                if line_breaks > 1 or (stop and line_breaks and not is_quoting):
                    yield sentence
                    sentence, stop, letters = [], "", 0
            if text == BLOCK_END:
                yield []
            continue
        mark = visible(text)[-1] if kind == PUNCTUATION else ""
        ends = len(sentence) == _LONGEST_SENTENCE or letters > MOST_LETTERS
        if stop and (loose or sentence[-1][1]):
            closes = bool(mark) and (category(mark) in _CLOSING or mark in _ENDING)
            ends |= not closes
            loose += closes
        elif stop in _UNSPACED_STOPS:
            ends |= not mark or category(mark) in _OPENING
        if ends:
            cut = max(len(sentence) - loose, 1)
            yield sentence[:cut]
            sentence, stop, letters, loose = sentence[cut:], "", 0, 0
        stop = mark if mark in _FULL_STOPS else stop if mark and mark not in _PAUSES else ""
        loose = loose if stop else 0
        is_quoting = mark == "«" or (is_quoting and mark != "»")
        sentence.append((token, False))
        line_breaks, letters = 0, letters + len(text)
    if sentence:
        yield [*sentence[:-1], (sentence[-1][0], True)]
