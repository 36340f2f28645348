"""A grammar's analysis as the tagger sees it: some lemmas, and a signature of tags."""

from __future__ import annotations

from collections.abc import Sequence

from morphc.runtime.rendering.members import from_first_tag, runs_of, word_structure
from morphc.runtime.result import Result

CLITIC, MEMBER = "+", "#"  # before the tags of a clitic, and of a compound's earlier member
_MOST_READINGS = 100  # of a word
_MOST_REMEMBERED = 20_000


class GrammarReading:
    """An analysis, by its place among the word's results.

    `lemmas` are those of a compound's members, so the last is the head's. The `signature` has the
    head's tags and then the others, with spaces between. The `lexeme` is its lemmas and first tag.
    """

    place: int
    lemmas: tuple[str, ...]
    signature: str
    lexeme: str


# For the symbols from a first tag on: their length in an analysis, lemmas and signature.
_endings: dict[tuple[object, bytes], tuple[int, tuple[str, ...], str]] = {}


def readings_of(results: Sequence[Result]) -> list[GrammarReading]:
    """Guesses are left out, as training saw none."""
    found = []
    for place in range(min(len(results), _MOST_READINGS)):
        result = results[place]
        if result.guess:
            continue
        key, analysis = from_first_tag(result), result.analysis
        length, later, signature = _endings.get(key) or (len(analysis), (), "")
        lemmas = (analysis[: len(analysis) - length], *later)
        if not lemmas[0].isalpha():
            lemmas, signature = _parts(result)
            if len(_endings) >= _MOST_REMEMBERED:
                _endings.clear()
            if lemmas[0].isalpha() and runs_of(result)[0][0] == lemmas[0]:
                _endings[key] = len(analysis) - len(lemmas[0]), lemmas[1:], signature
        reading = GrammarReading.__new__(GrammarReading)
        reading.place, reading.lemmas, reading.signature = place, lemmas, signature
        space = signature.find(" ")
        reading.lexeme = f"{'#'.join(lemmas)}\t{signature[:space] if space >= 0 else signature}"
        found.append(reading)
    return found


def _parts(result: Result) -> tuple[tuple[str, ...], str]:
    compound, clitics = word_structure(result)
    tags = [
        *compound[len(compound) - 1][1],
        *(
            MEMBER + tag
            for _, earlier in compound[: len(compound) - 1]
            for tag in earlier[:1] or [""]
        ),
        *(CLITIC + tag for lemma, later in clitics for tag in (lemma, *later)),
    ]
    return tuple([lemma for lemma, _ in compound]), " ".join(["_".join(t.split()) for t in tags])
