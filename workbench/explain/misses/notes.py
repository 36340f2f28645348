"""What the compiled network can add: words and tags that are spelt nearly alike, and the like."""

from __future__ import annotations

import unicodedata
import warnings
from collections.abc import Iterator, Sequence

from morphc.runtime import MorphcWarning, Morphology, Result
from morphc.runtime.morphology import file_of
from morphc.runtime.symbols import ANALYSIS_ONLY, IDENTITY, UNKNOWN, parse_tag
from morphc.runtime.text.strings import did_you_mean, first_few
from morphc.workbench.explain.misses.analyses import fits, tags_in

_MOST_LISTED = 6


class Spellings:
    """What the words of a morphology are spelt with, and which are like a given one."""

    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        file = file_of(morphology)
        written = {lower for _, lower in file.automaton.pairs()}
        self._is_open = not written.isdisjoint((UNKNOWN, IDENTITY))
        self._letters = {letter for symbol in written for letter in file.alphabet.texts[symbol]}

    def neighbours(self, word: str) -> list[Result]:
        """The words one edit away, each with its shortest analysis."""
        if self._is_open:
            return []
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", MorphcWarning)
            near = [each.word for each in self._morphology.suggest(word, 1)]
            analyses = filter(None, self._morphology.analyze_many(near))
        return [min(results, key=lambda each: len(each.analysis)) for results in analyses]

    def notes(self, word: str, neighbours: Sequence[Result]) -> Iterator[str]:
        strange = [letter for letter in dict.fromkeys(word) if letter not in self._letters]
        if strange and not self._is_open:
            yield f"No word has {first_few([_named(letter) for letter in strange], _MOST_LISTED)}."
        if neighbours:
            yield f"One edit away: {first_few([each.word for each in neighbours], _MOST_LISTED)}."


def notes_on_analysis(
    morphology: Morphology, word: str, analysis: str, results: Sequence[Result]
) -> Iterator[str]:
    """`results` are the analyses that the word does have."""
    symbols = [text for text in file_of(morphology).alphabet.texts if parse_tag(text)]
    for tag in dict.fromkeys(tags_in(analysis)) if symbols else ():
        if not any(
            tag.startswith(known) and not tag[len(known) :][:1].isalnum() for known in symbols
        ):
            yield f"No analysis has the tag {tag}{did_you_mean(tag, symbols) or '.'}"
    for result in results:
        if fits(result.analysis, analysis) and fits(analysis, result.analysis):
            yield f"The same tags come in another order: {result.analysis}."
            return
    if results:
        yield f"{word} is {first_few([result.analysis for result in results], _MOST_LISTED)}."


def notes_on_direction(morphology: Morphology, word: str, analyses: Sequence[str]) -> Iterator[str]:
    """Of the analyses that a word has only by an entry that is never generated."""
    if ANALYSIS_ONLY in file_of(morphology).alphabet.names:
        for analysis in analyses:
            if all(result.word != word for result in morphology.generate(analysis)):
                yield (
                    f"This goes in one direction only (LR): {word} is analysed as {analysis}, "
                    "but never generated."
                )


def _named(letter: str) -> str:
    name = f"U+{ord(letter):04X} {unicodedata.name(letter, '').lower()}"
    return f"'{letter}' ({name.strip()})"
