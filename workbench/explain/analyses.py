"""Reading the analysis that a word was expected to have, which the network may lack."""

from __future__ import annotations

import re

from morphc.runtime import Morphology
from morphc.runtime.request import RequestError, wishes_of

_TAG = re.compile(r"\+[^+#<\s]+|<[^<>]+>")


def analyses_meant(morphology: Morphology, text: str) -> list[str]:
    """Those that `lemma[features]` stands for; if it has no words, the lemma and the values."""
    if not text.endswith("]"):
        return [text]
    if results := morphology.generate(text):
        return list(dict.fromkeys(result.analysis for result in results))
    lemma, bracket, features = text.partition("[")
    if any(name.startswith("[") for name in morphology.info()["symbols"]):
        return [text]  # the brackets are those of tags
    try:
        wishes = wishes_of(bracket + features)
    except RequestError:
        return [text]
    return ["+".join([lemma.strip(), *(value for wish in wishes for value in wish.values[:1])])]


def tags_in(analysis: str) -> list[str]:
    return _TAG.findall(analysis)


def fits(analysis: str, wanted: str) -> bool:
    """Whether an analysis has another's lemma and all its tags, in any order."""
    same_lemma = _TAG.sub("", analysis) == _TAG.sub("", wanted)
    return same_lemma and set(tags_in(analysis)) >= set(tags_in(wanted))
