"""The members of an analysis: those of a compound, or a word and its clitics."""

from __future__ import annotations

from morphc.runtime.result import Result, upper_side
from morphc.runtime.store.alphabet import Alphabet

_JOINERS = ("#", "+")


def member_starts(alphabet: Alphabet, symbols: list[int]) -> list[int]:
    """A member starts wherever lemma text resumes after the tags that followed some."""
    starts = [0]
    has_lemma = has_tags = False
    for index, symbol in enumerate(symbols):
        if symbol >= 0 and alphabet.tags[symbol] is not None:
            has_tags = has_lemma
        elif symbol < 0 or alphabet.texts[symbol]:
            if has_tags:
                starts.append(index)
            has_lemma, has_tags = True, False
    return starts


def members(result: Result) -> list[tuple[str, list[str]]]:
    """The lemma and tags of each member, without the `#` or `+` that joins it to the one before."""
    alphabet, symbols = upper_side(result)
    starts = member_starts(alphabet, symbols)
    found = []
    for begin, end in zip(starts, [*starts[1:], len(symbols)], strict=True):
        lemma, tags, _ = alphabet.split(symbols[begin:end])
        joined = begin and lemma.startswith(_JOINERS)
        found.append((lemma[1:] if joined else lemma, [tag for tag in tags if tag != "#"]))
    return found
