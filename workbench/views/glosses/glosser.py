"""Glossing text with the morphs that the grammar joined."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from weakref import WeakKeyDictionary, proxy

from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.fieldwork.files import read_texts
from morphc.compiler.formats.fieldwork.text import GlossedSentence
from morphc.compiler.tables.grammar import deep_recursion_without_gc
from morphc.runtime import Morphology, Result
from morphc.runtime.errors import warn
from morphc.runtime.morphology import file_of, tagging_of
from morphc.runtime.rendering.members import members
from morphc.runtime.tagging.atoms import APOSTROPHES
from morphc.runtime.tagging.pipeline import TAGGER_SECTION
from morphc.runtime.text.strings import nfc
from morphc.workbench.explain import Explainer
from morphc.workbench.explain.chart.chart import Piece
from morphc.workbench.views.conventions import is_part_of_speech
from morphc.workbench.views.glosses.boundaries import Change, surface_morphs
from morphc.workbench.views.glosses.choosing.chooser import GlossChooser
from morphc.workbench.views.glosses.choosing.gloss_counts import GlossBigrams, shortlist
from morphc.workbench.views.glosses.glossed import (
    UNKNOWN_GLOSS,
    GlossedMorph,
    GlossedWord,
    WordGloss,
)
from morphc.workbench.views.glosses.guessing import AffixGuesser
from morphc.workbench.views.glosses.interlinear import Interlinear
from morphc.workbench.views.glosses.labels import GLOSS, Meaning, meaning_of
from morphc.workbench.views.glosses.marked_network import MarkedNetwork
from morphc.workbench.views.glosses.marked_paths import MarkedPath
from morphc.workbench.views.glosses.morphs import glossed_morphs
from morphc.workbench.views.glosses.segments import MorphDraft, segments_of
from morphc.workbench.views.glosses.words import LineWord, words_of

_WORDS_REMEMBERED = 10_000
_WORDS_A_LINE = 100  # whose analyses are kept from tagging until they are glossed
_MOST_ANALYSES = 1000  # among which the best is sought
_MOST_CANDIDATES = 32  # glosses of one word that a model weighs
_WHOLE_WORDS = ("row", "network", "morph")  # the kinds of piece that show no morphs, if alone

_Path = str | os.PathLike[str]
_GLOSSERS: WeakKeyDictionary[Explainer, Glosser] = WeakKeyDictionary()


def gloss(grammar: Explainer | Morphology, text: str, *, every: bool = False) -> Interlinear:
    """With each word's best analysis, or `every` one. Only an explainer knows the morphs."""
    if not isinstance(grammar, Explainer):
        return Glosser(grammar).gloss(text, every=every)
    if grammar not in _GLOSSERS:  # by a proxy, or else the glosser would keep its own key alive
        _GLOSSERS[grammar] = Glosser(proxy(grammar))
    return _GLOSSERS[grammar].gloss(text, every=every)


class Glosser:
    """Glosses lines of text, for one thread at a time.

    It learns to choose among analyses from the glossed texts in the files of `train`. With `guess`,
    it glosses the affixes of unknown stems.
    """

    def __init__(
        self,
        grammar: Explainer | Morphology,
        *,
        train: _Path | Sequence[_Path] = (),
        guess: bool = False,
    ) -> None:
        self._explainer = grammar if isinstance(grammar, Explainer) else None
        self._morphology = grammar.morphology if isinstance(grammar, Explainer) else grammar
        self._labels: Mapping[str, str] = self._explainer.labels if self._explainer else {}
        alphabet = file_of(self._morphology).alphabet
        self._features = alphabet.features
        self._order = {
            Meaning(*each): rank for rank, each in enumerate(self._features.tags.values())
        }
        self._has_tagger = TAGGER_SECTION in file_of(self._morphology).sections
        self._analyses = lru_cache(_WORDS_A_LINE)(self._analyses_of)
        self._tokens = tagging_of(self._morphology).line_tagger(self._best_analyses)
        self._has_apostrophes = any(mark in alphabet.names for mark in APOSTROPHES)
        self._glosses = lru_cache(_WORDS_REMEMBERED)(self._glosses_of_word)
        self._guesses = lru_cache(_WORDS_REMEMBERED)(self._guesses_of) if guess else None
        self._chooser: GlossChooser | None = None
        self._bigrams: GlossBigrams | None = None
        self._known_glosses: list[WordGloss] = []
        if paths := [train] if isinstance(train, str | os.PathLike) else train:
            reading = Compilation()
            learn_to_choose(self, read_texts([os.fspath(path) for path in paths], reading, {}))
            for warning in reading.report.diagnostics:
                warn(str(warning))

    def gloss(self, text: str, *, every: bool = False) -> Interlinear:
        """With each word's best analysis, or `every` one."""
        text = nfc(text.strip())
        words = self._words(text)
        most = None if every else _MOST_CANDIDATES if self._chooser else 1
        choices = [self._choices(word, most) for word in words]
        if self._chooser:
            choices = self._chooser.ranked(words, choices)
        glossed = [
            GlossedWord(
                word.text,
                word.before + word.text + word.after,
                tuple([each.spelt_as(word.text) for each in (some if every else some[:1])]),
            )
            for word, some in zip(words, choices, strict=True)
        ]
        return Interlinear(text, tuple(glossed))

    def _words(self, text: str) -> list[LineWord]:
        return words_of(self._tokens(text), self._has_apostrophes)

    def _analyses_of(self, text: str, best: int | None) -> list[Result]:
        return self._morphology.analyze(text, any_case=True, best=best)

    def _best_analyses(self, text: str) -> list[Result]:
        """A trained glosser will want the others next, and one lookup serves for both."""
        return self._analyses(text, _MOST_ANALYSES if self._bigrams else 1)

    def _choices(
        self, word: LineWord, most: int | None, may_guess: bool = True
    ) -> Sequence[WordGloss]:
        if word.results:
            return self._glosses(word.text, word.results[0], most)
        guesses = self._guesses(word.text) if self._guesses and may_guess else ()
        return guesses or [WordGloss("", (GlossedMorph(word.text, UNKNOWN_GLOSS, ()),))]

    @cached_property
    def _marked(self) -> MarkedNetwork | None:
        explainer = self._explainer
        if (
            not explainer
            or not explainer.sources.has_tables
            or explainer.sources.starting_lexicons(explainer.start)
        ):
            return None
        return MarkedNetwork(explainer.sources, explainer.start)

    @cached_property
    def _has_only_tables(self) -> bool:
        """Then a word needs no tracing, though it may have more paths than are looked at."""
        sources = self._explainer.sources if self._explainer and self._marked else None
        return bool(sources and not (sources.lexicons or sources.finished))

    def _glosses_of_word(self, text: str, first: Result, most: int | None) -> list[WordGloss]:
        """`first` is the analysis that `tag` gives it, which a tagger may have chosen."""
        if most == 1 and (self._has_tagger or not (self._marked and self._marked.glosses_affixes)):
            return self._glosses_of([first], most)
        best = most and _MOST_ANALYSES
        found = self._analyses(text, best) or self._analyses(first.word, best)
        if text != first.word and all(result.word == first.word for result in found):
            return self._glosses(first.word, first, most)  # a capital that adds no analysis
        return self._glosses_of([first, *[r for r in found if r.analysis != first.analysis]], most)

    def _glosses_of(self, results: Sequence[Result], most: int | None) -> list[WordGloss]:
        """By weight; then by the texts' counts, or else with the fewest glossed affixes first."""
        words = dict.fromkeys([result.word for result in results])
        wanted = most if results[1:] else None  # one analysis must be found, whatever its affixes
        paths = {word: self._marked.paths(word, wanted) if self._marked else {} for word in words}
        ways: dict[object, tuple[Result, MarkedPath | None]] = {}
        for result in results:
            own = paths[result.word].get(result.analysis, ())
            for path in own:
                ways.setdefault(path.identity or (result, path.glosses), (result, path))
            if not (own or self._has_only_tables):
                ways[result] = result, None
        ranked = list(ways.values()) or [(results[0], None)]
        if self._bigrams and all(path and path.identity for _, path in ranked):
            costs = [self._bigrams.cost(path.glosses) if path else 0 for _, path in ranked]
            ranked = [ranked[at] for at in shortlist(costs, is_whole=most is None)]
        else:
            ranked.sort(key=lambda way: (way[0].weight, way[1].affix_count if way[1] else 0))
        return [self._looked_up(r, path) if path else self._traced(r) for r, path in ranked[:most]]

    def _looked_up(self, result: Result, path: MarkedPath) -> WordGloss:
        return self._glossed(
            result, segments_of(path.pieces(), None, self._features, self._order), [path.change()]
        )

    def _traced(self, result: Result) -> WordGloss:
        explainer = None if self._has_only_tables else self._explainer
        making = explainer and explainer.making(result.word, result.analysis)
        if not making or _is_whole(making.pieces):
            return self._glossed(result, [], [])
        transcriber = making.route.transcriber
        changes = [
            [(transcriber.text([old]), transcriber.text([new])) for old, new in step.pairs]
            for step in making.outcome.steps
            if step.pairs
        ]
        return self._glossed(
            result, segments_of(making.pieces, transcriber, self._features, self._order), changes
        )

    def _glossed(
        self, result: Result, segments: list[MorphDraft], changes: Sequence[Change]
    ) -> WordGloss:
        segments = segments or [self._whole(result)]
        forms = [segment.letters for segment in segments]
        if "".join(forms) != result.word or any(
            old != new for each in changes for old, new in each
        ):
            stems = {at for at, segment in enumerate(segments) if segment.stem}
            forms = surface_morphs(forms, stems, changes, result.word)
        return WordGloss(result.analysis, glossed_morphs(segments, forms, self._labels))

    def _whole(self, result: Result) -> MorphDraft:
        """For a word that the sources hold whole."""
        whole = MorphDraft(result.word, lemma=result.lemma)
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

    @cached_property
    def _guesser(self) -> AffixGuesser:
        return AffixGuesser(self._morphology, self._glosses_of, self._known_glosses)

    def _guesses_of(self, word: str) -> list[WordGloss]:
        return self._guesser.guesses(word)


def learn_to_choose(
    glosser: Glosser,
    sentences: Sequence[GlossedSentence],
    progress: Callable[[str], None] = lambda _: None,
) -> None:
    """For the command line: train a glosser on sentences that have been read."""

    def lessons() -> Iterator[tuple[GlossedSentence, list[LineWord], list[Sequence[WordGloss]]]]:
        found: dict[str, Sequence[WordGloss]] = {}
        for number, sentence in enumerate(sentences):
            if not number % 200:
                progress(f"glossing sentence {number + 1:,} to learn from")
            words = glosser._words(sentence.text)
            for word in words:
                if word.text not in found:
                    found[word.text] = glosser._choices(word, _MOST_CANDIDATES, may_guess=False)
            yield sentence, words, [found[word.text] for word in words]

    glosser._bigrams = GlossBigrams(word for sentence in sentences for word in sentence.words)
    glosser._glosses.cache_clear()
    with deep_recursion_without_gc():  # which would search the growing lessons again and again
        glosser._chooser = GlossChooser(list(lessons()), progress)
    glosser._known_glosses = glosser._chooser.right_glosses


def _is_whole(pieces: Sequence[Piece]) -> bool:
    return all(piece.kind in _WHOLE_WORDS for piece in pieces)
