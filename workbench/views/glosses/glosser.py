"""Glossing text with the morphs that the grammar joined."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import lru_cache

from morphc.runtime import Morphology, Result, Token
from morphc.runtime.morphology import file_of, tokens_and_spaces
from morphc.runtime.rendering.members import members
from morphc.runtime.tagging.atoms import SPACE, WORD
from morphc.runtime.text.strings import nfc
from morphc.workbench.explain import Explainer
from morphc.workbench.explain.derivations import Making
from morphc.workbench.views.conventions import is_part_of_speech
from morphc.workbench.views.glosses.boundaries import surface_morphs
from morphc.workbench.views.glosses.interlinear import (
    UNKNOWN_GLOSS,
    GlossedMorph,
    GlossedWord,
    Interlinear,
    WordGloss,
)
from morphc.workbench.views.glosses.labels import as_one_gloss, meaning_of, printed
from morphc.workbench.views.glosses.segments import GLOSS, MorphDraft, segments_of

_WORDS_REMEMBERED = 20_000
_WHOLE_WORDS = ("row", "network", "morph")  # the kinds of piece that show no morphs, if alone


def gloss(grammar: Explainer | Morphology, text: str, *, every: bool = False) -> Interlinear:
    """With each word's best analysis, or `every` one. Only an explainer knows the morphs."""
    return Glosser(grammar).gloss(text, every)


class Glosser:
    def __init__(self, grammar: Explainer | Morphology) -> None:
        self._explainer = grammar if isinstance(grammar, Explainer) else None
        self._morphology = grammar.morphology if isinstance(grammar, Explainer) else grammar
        self._labels: Mapping[str, str] = self._explainer.labels if self._explainer else {}
        self._features = file_of(self._morphology).alphabet.features
        self._of_result = lru_cache(_WORDS_REMEMBERED)(self._glossed)

    def gloss(self, text: str, every: bool = False) -> Interlinear:
        text = nfc(text.strip())
        words = []
        for token, written in _words(list(tokens_and_spaces(self._morphology, text))):
            results = token.results if every else token.results[:1]
            glosses = [self._of_result(token.text, result) for result in results]
            unknown = WordGloss("", (GlossedMorph(token.text, UNKNOWN_GLOSS, ()),))
            words.append(GlossedWord(token.text, written, tuple(glosses or [unknown])))
        return Interlinear(text, tuple(words))

    def _glossed(self, word: str, result: Result) -> WordGloss:
        making = self._explainer and self._explainer.making(result.word, result.analysis)
        segments = self._segments(making, word) if making else []
        morphs = self._with_glosses(segments or [self._whole(word, result)])
        return WordGloss(result.analysis, tuple(morphs))

    def _segments(self, making: Making, word: str) -> list[MorphDraft]:
        """As they surface. None, if the sources hold the word whole."""
        if all(piece.kind in _WHOLE_WORDS for piece in making.pieces):
            return []
        transcriber = making.route.transcriber
        segments = segments_of(making.pieces, transcriber, self._features)
        changes = [
            [(transcriber.text([old]), transcriber.text([new])) for old, new in step.pairs]
            for step in making.outcome.steps
            if step.pairs
        ]
        stems = {at for at, segment in enumerate(segments) if segment.stem}
        forms = surface_morphs([segment.letters for segment in segments], stems, changes, word)
        for segment, form in zip(segments, forms, strict=False):
            segment.letters = form
        return segments

    def _whole(self, word: str, result: Result) -> MorphDraft:
        whole = MorphDraft(word)
        for lemma, tags in members(result):
            meanings = [meaning_of(tag, self._features) for tag in tags]
            stem = next((meaning.value for meaning in meanings if meaning.path == GLOSS), lemma)
            values = [
                meaning
                for at, (tag, meaning) in enumerate(zip(tags, meanings, strict=True))
                if meaning.path != GLOSS and (at or not is_part_of_speech(tag, self._features))
            ]
            whole.take(MorphDraft("", stem, values))
        return whole

    def _with_glosses(self, segments: list[MorphDraft]) -> Iterator[GlossedMorph]:
        """So that each morph has both letters and a gloss, what lacks either joins another."""
        joined: list[MorphDraft] = []
        for segment in segments:
            if joined and not (self._stands(segment) and self._stands(joined[-1])):
                joined[-1].take(segment)
            else:
                joined.append(segment)
        for segment in joined:
            stem = as_one_gloss(segment.stem, segment.letters.strip("-").count("-"))
            values = printed(segment.meanings, self._labels)
            yield GlossedMorph(segment.letters, stem or segment.letters * (not values), values)

    def _stands(self, segment: MorphDraft) -> bool:
        has_gloss = segment.stem.strip(" -") or printed(segment.meanings, self._labels)
        return bool(segment.letters.strip(" -") and has_gloss)


def _words(tokens: list[Token]) -> list[tuple[Token, str]]:
    """Each with the punctuation that touches it, which is no word and has no gloss."""
    words: list[tuple[Token, str]] = []
    loose = ""  # since the last word
    for token in tokens:
        if token.kind == WORD:
            closing, space, opening = loose.rpartition(" ")
            if not words:
                opening = loose
            else:
                closing, opening = (closing, opening) if space else (opening, "")
                words[-1] = words[-1][0], words[-1][1] + closing
            words.append((token, opening + token.text))
            loose = ""
        else:
            loose += " " if token.kind == SPACE else token.text
    if words:
        words[-1] = words[-1][0], words[-1][1] + loose
    return words or [(token, token.text) for token in tokens if token.kind != SPACE]
