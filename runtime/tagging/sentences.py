"""Cutting a stream of tokens into sentences."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from morphc.runtime.limits import MOST_LETTERS
from morphc.runtime.tagging.atoms import PUNCTUATION, SPACE
from morphc.runtime.tagging.tagger import Token

_FULL_STOPS = frozenset(".!?…։؟۔।॥።。！？")
_UNSPACED_STOPS = frozenset("。！？")
_LONGEST_SENTENCE = 1000  # tokens; a sentence is held in memory


def sentences(tokens: Iterable[Token]) -> Iterator[list[tuple[Token, bool]]]:
    """Each token with whether space follows it. A full stop or a blank line ends a sentence."""
    sentence: list[tuple[Token, bool]] = []
    stop = ""  # the full stop, if only punctuation has come since
    line_breaks = letters = 0
    for token in tokens:
        if token.kind == SPACE:
            line_breaks += token.text.count("\n")
            if sentence:
                sentence[-1] = sentence[-1][0], True
            ends = bool(stop) or line_breaks > 1
        else:
            line_breaks = 0
            is_word = token.kind != PUNCTUATION
            is_full = len(sentence) == _LONGEST_SENTENCE or letters > MOST_LETTERS
            ends = is_full or (is_word and stop in _UNSPACED_STOPS)
            stop = "" if is_word else token.text[-1] if token.text[-1] in _FULL_STOPS else stop
        if ends and sentence:
            yield sentence
            sentence, stop, letters = [], "", 0
        if token.kind != SPACE:
            sentence.append((token, False))
            letters += len(token.text)
    if sentence:
        yield [*sentence[:-1], (sentence[-1][0], True)]
