"""Reading the analysis that a word was expected to have, which the network may lack."""

from __future__ import annotations

import re
from heapq import nlargest
from typing import NamedTuple

from morphc.runtime import Morphology
from morphc.runtime.search.request import RequestError, constraints_of
from morphc.runtime.search.wildcards import literal
from morphc.runtime.text.strings import common_beginning, edit_distance

_TAG = re.compile(r"\+[^+#<\s]+|<[^<>]+>")
_MOST_LISTED = 5_000  # words of a lemma
_MOST_COMPARED = 100  # words of a paradigm, letter by letter


class Expected(NamedTuple):
    """An analysis that a word should have had."""

    analysis: str
    word: str = ""  # where there are several analyses to choose from


def forms_meant(morphology: Morphology, text: str, word: str) -> list[Expected]:
    """Those that a bare lemma or `lemma[features]` stands for; if it has no words, itself."""
    if not text.endswith("]"):
        if tags_in(text) or morphology.generate(text):
            return [Expected(text)]
        own = morphology.search(word=literal(word), lemma=literal(text), limit=_MOST_LISTED)
        others = morphology.search(lemma=literal(text), limit=_MOST_LISTED)
        return [Expected(each.analysis, each.word) for each in (*own, *others)] or [Expected(text)]
    lemma, bracket, features = text.partition("[")
    if results := morphology.generate(text):
        if results[0].analysis == text:
            return [Expected(text)]
        # An endless or huge paradigm is cut, perhaps before the word.
        own = morphology.search(word=literal(word), lemma=literal(lemma), tags=bracket + features)
        return [Expected(each.analysis, each.word) for each in (*own, *results)]
    if any(name.startswith("[") for name in morphology.info()["symbols"]):
        return [Expected(text)]  # the brackets are those of tags
    try:
        constraints = constraints_of(bracket + features)
    except RequestError:
        return [Expected(text)]
    values = (value for constraint in constraints for value in constraint.values[:1])
    return [Expected("+".join([lemma.strip(), *values]))]


def likeliest_analyses(forms: list[Expected], word: str) -> list[str]:
    """Those of the forms most like a word, from the nearest."""

    def shared_ends(form: Expected) -> int:
        other = form.word
        shared = common_beginning([word, other]) + common_beginning([word[::-1], other[::-1]])
        return len(shared) - abs(len(word) - len(other))

    likeliest = nlargest(_MOST_COMPARED, forms, key=shared_ends)
    likeliest.sort(key=lambda form: edit_distance(form.word, word))
    return list(dict.fromkeys(form.analysis for form in likeliest))


def tags_in(analysis: str) -> list[str]:
    return _TAG.findall(analysis)


def fits(analysis: str, wanted: str) -> bool:
    """Whether an analysis has another's lemma and all its tags, in any order."""
    same_lemma = _TAG.sub("", analysis) == _TAG.sub("", wanted)
    return same_lemma and set(tags_in(analysis)) >= set(tags_in(wanted))
