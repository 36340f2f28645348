"""A glossed line of text, its words and their morphs."""

from __future__ import annotations

from itertools import accumulate
from typing import NamedTuple

import attrs

from morphc.compiler.formats.fieldwork.lexicon import MorphType
from morphc.compiler.formats.fieldwork.text import Translation
from morphc.workbench.views.glosses.boundaries import surface_morphs

UNKNOWN_GLOSS = "?"
NULL_MORPH = "Ø"
SIGNS = "-=~"  # before an affix, a clitic and a copy


class Infix(NamedTuple):
    """Where an infix stands among the letters of its stem, and what it means."""

    start: int
    end: int
    values: tuple[str, ...]


@attrs.frozen
class GlossedMorph:
    """A morph of a word, with what it means."""

    form: str  # as it is in the word; empty for a null morph
    stem: str  # its translation or lemma; empty for an affix
    values: tuple[str, ...]
    boundary: str = ""  # one of the signs, before any morph but the first
    type: MorphType = "stem"
    lemma: str = ""
    infix: Infix | None = None
    is_last: bool = True
    gloss: str = attrs.field(init=False, eq=False, repr=False)

    @property
    def plain_gloss(self) -> str:
        """Without that of its infix."""
        return ".".join(filter(None, [self.stem, *self.values]))

    @gloss.default
    def _whole_gloss(self) -> str:
        if not self.infix:
            return self.plain_gloss
        inner = f"<{'.'.join(self.infix.values)}>"
        is_early = self.infix.start <= len(self.form) - self.infix.end
        return inner + self.plain_gloss if is_early else self.plain_gloss + inner

    @property
    def written(self) -> str:
        """As the morph line has it. A sign inside it that its gloss lacks is written `_`."""
        form = self.form
        if self.infix:
            start, end, _ = self.infix
            form = f"{form[:start]}<{form[start:end]}>{form[end:]}"
        if form.isalpha():
            return form
        inner = form.strip(SIGNS)
        before, _, after = form.partition(inner) if inner else ("", "", form)
        for sign in SIGNS:
            if inner.count(sign) != self.gloss.count(sign):
                inner = inner.replace(sign, "_")
        # A sign at its edge is the boundary there, unless that is the edge of the word.
        return ("" if self.boundary else before) + inner + (
            after if self.is_last else ""
        ) or NULL_MORPH


@attrs.frozen(cache_hash=True)
class WordGloss:
    """One analysis. An unknown word has one that is empty."""

    analysis: str
    morphs: tuple[GlossedMorph, ...]
    _listed: WordGloss | None = attrs.field(default=None, eq=False, repr=False)
    gloss: str = attrs.field(init=False, eq=False, repr=False)

    @gloss.default
    def _joined_glosses(self) -> str:
        first, *others = self.morphs
        return first.gloss + "".join([(m.boundary or "-") + m.gloss for m in others])

    @property
    def segmented(self) -> str:
        """The morphs, with the same signs between them as their glosses have."""
        first, *others = self.morphs
        return first.written + "".join([(m.boundary or "-") + m.written for m in others])

    @property
    def as_listed(self) -> WordGloss:
        """With the capitals that the grammar has, and not those of the text."""
        return self._listed or self

    def spelt_as(self, word: str) -> WordGloss:
        """With the letters of a word that differs from it, as by a capital."""
        forms = [morph.form for morph in self.morphs]
        spelling = "".join(forms)
        if spelling == word:
            return self
        if len(spelling) == len(word):
            ends = accumulate(map(len, forms))
            forms = [word[end - len(form) : end] for form, end in zip(forms, ends, strict=True)]
        else:
            stems = {at for at, morph in enumerate(self.morphs) if morph.stem}
            forms = surface_morphs(forms, stems, [], word)
        morphs = [attrs.evolve(m, form=form) for m, form in zip(self.morphs, forms, strict=True)]
        return WordGloss(self.analysis, tuple(morphs), self)


@attrs.frozen
class GlossedWord:
    """A word of a line, with its glosses."""

    word: str
    written: str  # with the punctuation around it
    glosses: tuple[WordGloss, ...]  # the best first


@attrs.frozen
class GlossedLine:
    """A line of text with its glossed words, and what its file said of it."""

    text: str
    words: tuple[GlossedWord, ...]
    translations: tuple[Translation, ...] = ()
    reference: str = ""
    language: str = ""
