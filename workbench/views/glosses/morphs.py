"""The last step to a word's glossed morphs: their letters, their glosses and the signs between."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from morphc.compiler.formats.fieldwork.lexicon import MorphType
from morphc.workbench.views.glosses.glossed import SIGNS, GlossedMorph, Infix
from morphc.workbench.views.glosses.labels import as_one_gloss, printed
from morphc.workbench.views.glosses.segments import MorphDraft

_AROUND_A_GLOSS = f" {SIGNS}"


def glossed_morphs(
    segments: Sequence[MorphDraft], forms: Sequence[str], labels: Mapping[str, str]
) -> tuple[GlossedMorph, ...]:
    """`forms` are the letters that the segments have in the word.

    What lacks either letters or a gloss joins a neighbour, unless it has a gloss of its own.
    """
    joined: list[MorphDraft] = []
    for segment, form in zip(segments, forms, strict=False):
        segment.is_clitic |= "=" in segment.letters[:1] + segment.letters[-1:]
        if segment.infix:
            _find_infix(segment, form)
        segment.letters = form
        if joined and not (_stands(segment, labels) and _stands(joined[-1], labels)):
            joined[-1].take(segment)
        else:
            joined.append(segment)
    return tuple(_morphs(joined, labels))


def _find_infix(stem: MorphDraft, form: str) -> None:
    """Follow it into the word. One that the sounds have blurred is glossed with its stem."""
    assert stem.infix
    letters, start = stem.infix.letters, stem.infix_at
    places = [at for at in range(len(form)) if form.startswith(letters, at)]
    if len(form) != len(stem.letters) and places:
        stem.infix_at = min(places, key=lambda at: abs(at - start))
    elif len(form) != len(stem.letters):
        stem.meanings += stem.infix.all_meanings
        stem.infix = None


def _stands(segment: MorphDraft, labels: Mapping[str, str]) -> bool:
    if not segment.letters.strip(_AROUND_A_GLOSS):
        return segment.may_be_null and not segment.letters
    return bool(segment.stem.strip(" -") or printed(segment.all_meanings, labels))


def _morphs(segments: list[MorphDraft], labels: Mapping[str, str]) -> Iterator[GlossedMorph]:
    first_stem = next((at for at, segment in enumerate(segments) if segment.stem), 0)
    signs = [_sign(segments, at, first_stem) for at in range(len(segments))]
    for at, segment in enumerate(segments):
        letters = segment.letters
        values = printed(segment.all_meanings, labels)
        stem = as_one_gloss(segment.stem, letters.strip(SIGNS).count("-"))
        kind: MorphType = "stem"
        if not segment.stem and at < first_stem:
            kind = "proclitic" if signs[at + 1] == "=" else "prefix"
        elif not segment.stem and at > first_stem:
            kind = "enclitic" if signs[at] == "=" else "suffix"
        infix = None
        if segment.infix and (inner := printed(segment.infix.all_meanings, labels)):
            infix = Infix(segment.infix_at, segment.infix_at + len(segment.infix.letters), inner)
        stem = stem or ("" if values else letters)
        is_last = at == len(segments) - 1
        yield GlossedMorph(letters, stem, values, signs[at], kind, segment.lemma, infix, is_last)


def _sign(segments: list[MorphDraft], at: int, first_stem: int) -> str:
    """The boundary before a morph, which the one further from the stem decides."""
    if not at:
        return ""
    before, after = segments[at - 1], segments[at]
    outer = before if at <= first_stem else after
    edges = before.letters[-1:] + after.letters[:1] + before.gloss[-1:] + after.gloss[:1]
    if outer.is_copy or "~" in edges:
        return "~"
    return "=" if outer.is_clitic or "=" in edges else "-"
