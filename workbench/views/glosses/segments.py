"""From the pieces of a word to its morphs before phonology, each with what it means."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest

import attrs

from morphc.compiler.tables.features.structures import LEMMA, Structure
from morphc.runtime.store.features import FeatureDirectory
from morphc.runtime.symbols import parse_tag
from morphc.workbench.explain.chart.chart import UPPER, Piece
from morphc.workbench.explain.chart.transcriber import Transcriber
from morphc.workbench.views.conventions import is_part_of_speech
from morphc.workbench.views.glosses.labels import Meaning, meaning_of

GLOSS = "gloss"  # the feature that translates a stem
_UNDECLARED_TAG = re.compile(r"\+([A-Z0-9][^+#]*)")


@attrs.define
class MorphDraft:
    letters: str = ""
    stem: str = ""  # its gloss, if it is one
    meanings: list[Meaning] = attrs.Factory(list)
    is_affix: bool = False  # by a rule of the tables; a lexc entry may be a stem's last letters

    @property
    def is_mute(self) -> bool:
        """It means nothing, as a linking vowel or a boundary mark."""
        return not (self.stem or self.meanings)

    def take(self, later: MorphDraft) -> None:
        if later.stem and (self.stem or (self.letters and self.meanings)):
            self.meanings.append(Meaning(LEMMA, later.stem))
        else:
            self.stem += later.stem
        self.letters += later.letters
        self.meanings += later.meanings


def segments_of(
    pieces: Sequence[Piece], transcriber: Transcriber, features: FeatureDirectory
) -> list[MorphDraft]:
    """In the order of the word, whose form before phonology their letters spell."""
    segments = [MorphDraft(piece.lower, is_affix=piece.kind == "morph") for piece in pieces]
    for at, piece in enumerate(pieces):
        if piece.kind == "lexicon":
            _read_upper_side(segments[at], piece, transcriber, features)
    _share_within_morphemes(pieces, segments)
    for member in _members(pieces):
        _read_structures(member, pieces, segments, features)
    return _with_meanings(_with_stems_whole(segments), features)


def _read_upper_side(
    segment: MorphDraft, piece: Piece, transcriber: Transcriber, features: FeatureDirectory
) -> None:
    names = [transcriber.text([pair[UPPER]]) for pair in piece.pairs]
    text = transcriber.text(
        pair[UPPER] for pair, name in zip(piece.pairs, names, strict=True) if not parse_tag(name)
    )
    tags = [*filter(None, map(parse_tag, names)), *_UNDECLARED_TAG.findall(text)]
    segment.stem = _UNDECLARED_TAG.sub("", text).strip("+#")  # which join an analysis's members
    segment.meanings = [meaning_of(tag, features) for tag in tags]


def _share_within_morphemes(pieces: Sequence[Piece], segments: list[MorphDraft]) -> None:
    """A part of a lexd entry that has only letters means what the entry's other parts do."""
    morphemes: dict[object, list[MorphDraft]] = {}
    for piece, segment in zip(pieces, segments, strict=True):
        if piece.morpheme:
            morphemes.setdefault(piece.morpheme, []).append(segment)
    for parts in morphemes.values():
        mute = [part for part in parts if part.is_mute and has_letters(part.letters)]
        if mute and not any(part.stem for part in parts):
            meanings = [meaning for part in parts for meaning in part.meanings]
            for part in parts:
                if part.is_mute or not has_letters(part.letters):
                    part.meanings = meanings.copy() if has_letters(part.letters) else []


def _members(pieces: Sequence[Piece]) -> Iterator[range]:
    """Of a compound."""
    ends = [at + 1 for at, piece in enumerate(pieces) if piece.kind == "compound"]
    return map(range, [0, *ends], [*ends, len(pieces)])


def _read_structures(
    member: range, pieces: Sequence[Piece], segments: list[MorphDraft], features: FeatureDirectory
) -> None:
    """Give each rule's new values to the morphs that it wrote, or else to the morph before."""
    order = {Meaning(*meaning): rank for rank, meaning in enumerate(features.tags.values())}
    entries = [at for at in member if pieces[at].kind == "entry"]
    inherent = {meaning for at in entries for meaning in _meanings(pieces[at].structure)}

    def morphs_of(rule: int) -> list[MorphDraft]:
        return [segments[n] for n in range(rule) if pieces[n].waits == rule - n]

    has_stem, seen, lent = False, set[Meaning](), list[MorphDraft]()
    for at in member:
        piece = pieces[at]
        if piece.kind == "derivation":
            seen.clear()
        elif piece.kind == "listed" and entries:
            segments[entries[0]].letters += segments[at].letters
            segments[at].letters = ""
        if piece.structure is None:
            continue
        own, lent = [*lent, *morphs_of(at)], []
        held = [m for m in _meanings(piece.structure) if m in order or not m.path]
        if piece.kind == "referral":
            borrower = next((n for n in range(at, member.stop) if pieces[n].kind == "rule"), at)
            if not morphs_of(borrower):
                lent = own
                continue
            held = [m for m in held if m in _meanings(pieces[borrower].structure)]
        if not has_stem and piece.structure.lemma() and (piece.kind == "entry" or not entries):
            stem = own.pop(0) if own else segments[at]  # a rule may give a lemma of its own
            strings = {path: value.text for path, value in piece.structure.values}
            stem.stem, has_stem = strings.get(GLOSS) or strings[LEMMA], True
        held = sorted((m for m in held if m not in inherent), key=lambda m: order.get(m, -1))
        brought = [meaning for meaning in held if meaning not in seen]
        if own and not brought and piece.rule:  # it says again what another affix has said
            said = {m for clause in piece.rule.adds for m in _meanings(clause.structure)}
            brought = [meaning for meaning in held if meaning in said]
        seen.update(held)
        _share(brought, own, segments[: at + 1])


def _meanings(structure: Structure | None) -> list[Meaning]:
    if structure is None:
        return []
    values = [Meaning(path, value.text) for path, value in structure.values if not value.citation]
    return [*(Meaning("", tag) for tag in structure.loose), *values]


def _share(meanings: list[Meaning], own: list[MorphDraft], so_far: list[MorphDraft]) -> None:
    """Morphs side by side are one affix. Apart, they are a circumfix, and each is glossed."""
    affix = None
    for segment in so_far if own else ():
        if not any(segment is each for each in own):
            affix = None if segment.letters else affix
        elif affix is None:
            affix = segment
            segment.meanings += meanings
        else:
            affix.letters, segment.letters = affix.letters + segment.letters, ""
    if not own:
        spelt = (each for each in reversed(so_far) if each.stem or has_letters(each.letters))
        next(spelt, so_far[-1]).meanings += meanings


def _with_stems_whole(segments: list[MorphDraft]) -> list[MorphDraft]:
    """A lemma that lexc spells out in several entries, or letter by letter, is one stem."""
    joined: list[MorphDraft] = []
    for segment in (each for each in segments if each.letters or not each.is_mute):
        last = joined[-1] if joined else MorphDraft()
        goes_on = not segment.letters or not last.letters or len(segment.stem) == 1
        if segment.stem and last.stem and not last.meanings and goes_on:
            last.stem, segment.stem = last.stem + segment.stem, ""
            last.take(segment)
        else:
            joined.append(segment)
    return joined


def _with_meanings(segments: list[MorphDraft], features: FeatureDirectory) -> list[MorphDraft]:
    """Letters that mean nothing go with values that have no letters, or else with a neighbour."""

    def is_unspelt(segment: MorphDraft) -> bool:
        is_class = any(is_part_of_speech(each.value, features) for each in segment.meanings)
        return not (has_letters(segment.letters) or segment.stem or segment.is_mute or is_class)

    def leans_on(following: MorphDraft, mute: MorphDraft) -> bool:
        is_link = mute.is_affix and following.is_affix and not following.stem
        return is_link or is_unspelt(following) or not has_letters(mute.letters)

    joined: list[MorphDraft] = []
    for segment, following in zip_longest(segments, segments[1:]):
        if not segment.is_mute:
            joined.append(segment)
        elif has_letters(segment.letters) and joined and is_unspelt(joined[-1]):
            while len(joined) > 1 and is_unspelt(joined[-2]):
                last = joined.pop()
                joined[-1].take(last)
            joined[-1].take(segment)
        elif following and (not joined or leans_on(following, segment)):
            following.letters = segment.letters + following.letters
        elif joined:
            joined[-1].take(segment)
        else:
            joined.append(segment)
    return joined


def has_letters(text: str) -> bool:
    """Besides boundary marks."""
    return bool(re.search(r"[^\s!-/:-@\[-`{-~«»]", text))
