"""Reading the analysis that a word was expected to have, which the network may lack."""

from __future__ import annotations

import re
from heapq import nlargest

from morphc.runtime import Morphology, Result
from morphc.runtime.request import RequestError, wishes_of
from morphc.runtime.search import literal
from morphc.runtime.text import common_beginning
from morphc.workbench.explain.matching import edit_distance

_TAG = re.compile(r"\+[^+#<\s]+|<[^<>]+>")
_MOST_COMPARED = 100  # words of a paradigm, letter by letter


def analyses_meant(morphology: Morphology, text: str, word: str) -> list[str]:
    """Those that `lemma[features]` stands for, from the word's own to those least like it.

    If it has no words, the lemma and the values.
    """
    if not text.endswith("]"):
        return [text]
    lemma, bracket, features = text.partition("[")
    if results := morphology.generate(text):
        if results[0].analysis == text:
            return [text]
        # An endless or huge paradigm is cut, perhaps before the word.
        own = morphology.search(word=literal(word), lemma=literal(lemma), tags=bracket + features)
        return list(dict.fromkeys(each.analysis for each in [*own, *_most_like(word, results)]))
    if any(name.startswith("[") for name in morphology.info()["symbols"]):
        return [text]  # the brackets are those of tags
    try:
        wishes = wishes_of(bracket + features)
    except RequestError:
        return [text]
    return ["+".join([lemma.strip(), *(value for wish in wishes for value in wish.values[:1])])]


def _most_like(word: str, results: list[Result]) -> list[Result]:
    def shared_ends(result: Result) -> int:
        form = result.word
        shared = common_beginning([word, form]) + common_beginning([word[::-1], form[::-1]])
        return len(shared) - abs(len(word) - len(form))

    likeliest = nlargest(_MOST_COMPARED, results, key=shared_ends)
    return sorted(likeliest, key=lambda result: edit_distance(result.word, word))


def tags_in(analysis: str) -> list[str]:
    return _TAG.findall(analysis)


def fits(analysis: str, wanted: str) -> bool:
    """Whether an analysis has another's lemma and all its tags, in any order."""
    same_lemma = _TAG.sub("", analysis) == _TAG.sub("", wanted)
    return same_lemma and set(tags_in(analysis)) >= set(tags_in(wanted))
