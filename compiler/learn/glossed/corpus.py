"""The morphemes of the lexicons and texts, and the distinct glossed words that are made of them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from math import log

import attrs

from morphc.compiler.formats.fieldwork.environments import (
    NaturalClasses,
    SoundContext,
    parse_environment,
)
from morphc.compiler.formats.fieldwork.lexicon import (
    FieldAllomorph,
    FieldLexicon,
    Morpheme,
    MorphType,
)
from morphc.compiler.formats.fieldwork.text import GlossedSentence, TextMorph, TextWord
from morphc.compiler.learn.glossed.abbreviations import is_lexical
from morphc.compiler.learn.glossed.stem_changes import StemChange, infixation, reduplication
from morphc.runtime.text.strings import nfc

BEFORE_THE_STEM = ("prefix", "proclitic")
_NO_CATEGORY = "<Not Sure>"  # as FLEx writes it


@attrs.define(eq=False)
class LearnedMorpheme:
    """A stem or an affix of the grammar."""

    type: MorphType
    lemma: str
    gloss: str
    senses: list[Morpheme] = attrs.Factory(list)  # what the lexicons say of it
    allomorphs: dict[str, tuple[SoundContext, ...]] = attrs.Factory(dict)  # in the order tried
    categories: Counter[str] = attrs.Factory(Counter)  # what the texts say of a stem
    features: dict[str, str] = attrs.Factory(dict)
    count: int = 0  # in the texts
    spread: Counter[str] = attrs.Factory(Counter)  # with how many stems they have each allomorph


@attrs.define(eq=False)
class CorpusWord:
    """A word with one analysis."""

    text: str
    morphemes: tuple[LearnedMorpheme, ...]
    forms: tuple[str, ...]  # of each; at first as in the morph line, and at last as in the grammar
    stem_at: int
    count: int
    change: StemChange | None = None
    changed_stem: str = ""

    @property
    def stem(self) -> LearnedMorpheme:
        return self.morphemes[self.stem_at]

    @property
    def affixes(self) -> tuple[LearnedMorpheme, ...]:
        return self.morphemes[: self.stem_at] + self.morphemes[self.stem_at + 1 :]

    def spelt(self, forms: Sequence[str]) -> list[str]:
        """Some forms of its morphs, with any infix or copy put into the stem."""
        letters = list(forms)
        if self.change:
            letters[self.stem_at] = self.changed_stem
        return letters


class GlossedCorpus:
    """All that the files say, with each morph of a text traced to its entry if it has one."""

    def __init__(
        self, lexicons: Sequence[FieldLexicon], sentences: Sequence[GlossedSentence]
    ) -> None:
        counts = Counter(word for sentence in sentences for word in sentence.words if word.morphs)
        senses = [sense for lexicon in lexicons for sense in lexicon.morphemes]
        spellings = [word.text.lower() for word in counts]
        spellings += [morph.form for word in counts for morph in word.morphs]
        spellings += [form for sense in senses for form in sense.forms]
        self.sounds = NaturalClasses(dict.fromkeys(spellings))
        self.parents = {kind: of for lexicon in lexicons for kind, of in lexicon.parents.items()}
        self.unread_environments: list[tuple[Morpheme, str]] = []
        self.morphemes: list[LearnedMorpheme] = []
        self._by_form: dict[tuple[str, str, str], list[LearnedMorpheme]] = {}
        self._of_texts: dict[tuple[str, str, str], LearnedMorpheme] = {}
        self._lower_case = {word.text for word in counts if word.text.islower()}
        self._add_entries(senses)
        self._stem_scores = _stem_scores(counts, senses)
        words: dict[object, CorpusWord] = {}
        for written, count in counts.most_common():
            word = self._word(written, count)
            same = words.setdefault((word.text, word.morphemes, word.change), word)
            if same is not word:
                same.count += count
            for morpheme in word.morphemes:
                morpheme.count += count
        self.words = list(words.values())

    @property
    def stems(self) -> list[LearnedMorpheme]:
        return [each for each in self.morphemes if each.type == "stem"]

    def _add_entries(self, senses: Sequence[Morpheme]) -> None:
        """Senses of an affix that share their gloss are one affix, which has several uses."""
        made: dict[object, LearnedMorpheme] = {}
        for sense in senses:
            use = (sense.category, sense.inflection_class) if sense.type == "stem" else None
            key = sense.type, sense.form, sense.gloss, sense.allomorphs, sense.features, use
            if key not in made:
                made[key] = morpheme = LearnedMorpheme(sense.type, sense.form, sense.gloss)
                self.morphemes.append(morpheme)
                morpheme.features.update(sense.features)
                if sense.inflection_class:
                    morpheme.features["class"] = sense.inflection_class
                for allomorph in sense.allomorphs:
                    self._add_allomorph(morpheme, allomorph, sense)
                morpheme.allomorphs[sense.form] = ()
                for form in morpheme.allomorphs:
                    place = _side(sense.type), form, sense.gloss
                    self._by_form.setdefault(place, []).append(morpheme)
            made[key].senses.append(sense)

    def _add_allomorph(
        self, morpheme: LearnedMorpheme, allomorph: FieldAllomorph, sense: Morpheme
    ) -> None:
        """One whose environment cannot be understood may stand anywhere."""
        contexts = []
        for text in allomorph.environments:
            context = parse_environment(text)
            if context and all(map(self.sounds.named, context.classes)):
                contexts.append(context)
            else:
                self.unread_environments.append((sense, text))
        known = morpheme.allomorphs.get(allomorph.form)
        is_free = known == () or not contexts or len(contexts) < len(allomorph.environments)
        both = dict.fromkeys([*(known or ()), *contexts])
        morpheme.allomorphs[allomorph.form] = () if is_free else tuple(both)

    def _word(self, written: TextWord, count: int) -> CorpusWord:
        morphs = list(written.morphs)
        hosts = [at for at, morph in enumerate(morphs) if morph.type != "infix"] or [0]
        at = max(hosts, key=lambda at: self._stem_score(morphs[at]))
        text, morphs = self._in_own_case(written.text, morphs, at)
        morphs, at, change = self._without_stem_change(morphs, at, text)
        morphemes = [self._morpheme(morphs, index, at) for index in range(len(morphs))]
        if morphs[at].category not in ("", _NO_CATEGORY):
            morphemes[at].categories[morphs[at].category] += count
        changed = change.applied(morphs[at].form, self.sounds.letters["Vowel"]) if change else ""
        forms = tuple([morph.form for morph in morphs])
        return CorpusWord(text, tuple(morphemes), forms, at, count, change, changed or "")

    def _stem_score(self, morph: TextMorph) -> tuple[bool, float]:
        is_possible = morph.type in (None, "stem") and bool(morph.form)
        return is_possible, self._stem_scores[morph.form.lower(), morph.gloss]

    def _in_own_case(
        self, text: str, morphs: list[TextMorph], stem: int
    ) -> tuple[str, list[TextMorph]]:
        """A capital stays only in a name, or where it is not the first letter of its morph."""
        lower = nfc(text.replace("İ", "i").lower())
        first = morphs[0].form
        is_name = morphs[stem].gloss[:1].isupper() and is_lexical(morphs[stem].gloss)
        is_listed = ("stem", first, morphs[0].gloss) in self._by_form
        if first[:1].isupper() and (is_listed or (is_name and lower not in self._lower_case)):
            return text, morphs
        if first[:1].isupper() and text[:1].isupper():
            morphs = [morphs[0]._replace(form=nfc(first[0].lower() + first[1:])), *morphs[1:]]
        if morphs[0].form[:1] == "ı" and text[:1] == "I":
            lower = "ı" + lower[1:]
        return (lower if text.isupper() or not text[1:] else lower[0] + text[1:]), morphs

    def _without_stem_change(
        self, morphs: list[TextMorph], at: int, text: str
    ) -> tuple[list[TextMorph], int, StemChange | None]:
        """An infix that no rule can place is left as a part of the stem."""
        vowels, stem = self.sounds.letters["Vowel"], morphs[at]
        infixes = [morph for morph in morphs if morph.type == "infix" and morph is not stem]
        if infixes:
            kept = [morph for morph in morphs if morph.type != "infix" or morph is stem]
            at = next(index for index, morph in enumerate(kept) if morph is stem)
            change = infixation(infixes[0].form, infixes[0].gloss, stem.form, text, vowels)
            if infixes[1:] or not change:
                marked = "".join(f"<{infix.gloss}>" for infix in infixes) + stem.gloss
                kept[at], change = stem._replace(gloss=marked), None
            return kept, at, change
        for other, later in ((at - 1, at), (at + 1, at + 1)):
            if 0 <= other < len(morphs) and morphs[later].boundary == "~":
                copy = morphs[other]
                if change := reduplication(
                    copy.form, copy.gloss, other < at, stem.form, text, vowels
                ):
                    morphs[at] = stem._replace(boundary=morphs[min(at, other)].boundary)
                    return morphs[:other] + morphs[other + 1 :], min(at, other), change
        return morphs, at, None

    def _morpheme(self, morphs: list[TextMorph], index: int, stem: int) -> LearnedMorpheme:
        morph = morphs[index]
        gloss = morph.gloss
        kind: MorphType = "stem"
        if index != stem:
            boundary = morph.boundary if index > stem else morphs[index + 1].boundary
            if index > stem:
                kind = "enclitic" if boundary == "=" else "suffix"
            else:
                kind = "proclitic" if boundary == "=" else "prefix"
            if boundary == "~":
                gloss = f"~{gloss}" if index > stem else f"{gloss}~"
        for form in (morph.lemma or morph.form, morph.form):
            if entries := self._by_form.get((_side(kind), form, gloss)):
                return next(
                    (e for e in entries if e.senses[0].category == morph.category), entries[0]
                )
        lemma = morph.lemma or morph.form
        key = kind, lemma if kind == "stem" else "", gloss
        if key not in self._of_texts:
            self._of_texts[key] = made = LearnedMorpheme(kind, lemma, gloss)
            self.morphemes.append(made)
        if not lemma:  # an affix with no lemma is null by nature, and not only in some words
            self._of_texts[key].lemma = ""
        return self._of_texts[key]


def _side(kind: MorphType) -> str:
    if kind in BEFORE_THE_STEM:
        return "before"
    return "after" if kind in ("suffix", "enclitic") else kind


def _stem_scores(
    words: Counter[TextWord], senses: Sequence[Morpheme]
) -> dict[tuple[str, str], float]:
    """A stem is translated by a word, may stand alone, is long, and is in few words."""
    spread = Counter((morph.form.lower(), morph.gloss) for word in words for morph in word.morphs)
    free = {(w.morphs[0].form.lower(), w.morphs[0].gloss) for w in words if not w.morphs[1:]}
    listed = {(sense.form.lower(), sense.gloss) for sense in senses if sense.type == "stem"}
    scores = {}
    for morph, count in spread.items():
        signs = [(3, morph in listed), (2, is_lexical(morph[1])), (1.5, morph in free)]
        evidence = sum(weight for weight, holds in signs if holds)
        scores[morph] = evidence + 0.2 * len(morph[0]) - 0.5 * log(count)
    return scores
