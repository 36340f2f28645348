"""Keeping what is rare in the texts from combining freely.

An affix in an unusual slot, an odd allomorph or a morph that only sometimes has no letters would
fit a great many words. So each is kept to the letters between which the texts have it.
"""

from __future__ import annotations

from collections.abc import Sequence

from morphc.compiler.formats.fieldwork.environments import ContextTerm, SoundContext
from morphc.compiler.learn.glossed.contexts import EDGE
from morphc.compiler.learn.glossed.corpus import LearnedMorpheme
from morphc.compiler.learn.glossed.slots import AffixSlot, AffixUse

_MANY_STEMS = 10  # take an affix, so that what only a few of them do is an exception
_FEW_STEMS = 0.02  # of those, or else a single one
_LETTERS_AROUND = 2

Allomorphs = dict[str, tuple[SoundContext, ...]]


def rules_for(affix: LearnedMorpheme, slot: AffixSlot) -> list[Allomorphs]:
    """The usual allomorphs of an affix in a slot, and then each exceptional one by itself."""
    uses = slot.uses.get(affix, [])
    listed = {form for sense in affix.senses for form in sense.forms}
    stems = affix.spread.total()
    few = max(1, _FEW_STEMS * stems) if stems >= _MANY_STEMS else 0
    is_stray = not affix.senses and len({use.stem for use in uses}) <= few
    usual = {
        form: contexts
        for form, contexts in affix.allomorphs.items()
        if form in listed or not is_stray
        if form in listed or contexts or affix.spread[form] > min(few, 1)
        if form or contexts or form in listed or not affix.lemma
    }
    odd = dict.fromkeys(use.form for use in uses if use.form not in usual)
    rules = [{form: _contexts([use for use in uses if use.form == form])} for form in odd]
    return [usual, *rules] if usual else rules


def _contexts(uses: Sequence[AffixUse]) -> tuple[SoundContext, ...]:
    sides = dict.fromkeys(
        (use.before[-_LETTERS_AROUND:], use.after[:_LETTERS_AROUND]) for use in uses
    )
    return tuple([SoundContext((_letters(left),), (_letters(right),)) for left, right in sides])


def _letters(text: str) -> ContextTerm:
    return ContextTerm("letters", text) if text else EDGE
