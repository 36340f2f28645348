"""How values are printed in a gloss."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from morphc.compiler.tables.features.structures import LEMMA
from morphc.runtime.store.features import FeatureDirectory
from morphc.workbench.views.conventions import PART_OF_SPEECH

_NUMBERS = ("SG", "DU", "PL")
GLOSS = "gloss"  # the feature that translates a stem or an affix


class Meaning(NamedTuple):
    """A value that a morph expresses."""

    path: str  # of the feature; empty for a tag that has none
    value: str

    @property
    def holder(self) -> str:
        """`subj`, of `subj.num`."""
        return self.path.rpartition(".")[0]


def meaning_of(tag: str, features: FeatureDirectory) -> Meaning:
    return Meaning(*features.tags.get(tag, ("", tag)))


def printed(meanings: Sequence[Meaning], labels: Mapping[str, str]) -> tuple[str, ...]:
    """The values of a nested structure stay together, and its name follows them: `1SG.SUBJ`."""
    if len(meanings) == 1 and meanings[0].path == GLOSS:
        return (as_one_gloss(meanings[0].value),)
    shown = [meaning for meaning in meanings if meaning.path != PART_OF_SPEECH]
    firsts = {m.holder: at for at, m in reversed(list(enumerate(shown))) if m.holder}
    placed = sorted(enumerate(shown), key=lambda each: firsts.get(each[1].holder, each[0]))
    found: list[str] = []
    for holder, held in groupby((meaning for _, meaning in placed), lambda m: m.holder):
        names = [*held, *(Meaning("", name) for name in reversed(holder.split(".")))]
        for label in filter(None, (_label(name, labels) for name in names)):
            if label in _NUMBERS and found and found[-1].isdecimal():
                found[-1] += label
            else:
                found.append(label)
    return tuple(found)


def _label(meaning: Meaning, labels: Mapping[str, str]) -> str:
    if meaning.path in (LEMMA, GLOSS):  # the lemma is of a clitic with no letters
        return as_one_gloss(meaning.value)
    return as_one_gloss(labels.get(meaning.value, meaning.value.upper()))


@lru_cache(maxsize=4096)
def as_one_gloss(text: str, hyphens: int = 0) -> str:
    """With periods for spaces and boundary signs; but hyphens stay if its morph has as many."""
    text = text.strip(" -=~") or text.strip()
    return re.sub("[ =~]+" if text.count("-") == hyphens else "[ =~-]+", ".", text)
