"""From the pieces of a word to its morphs before phonology, each with what it means."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import zip_longest

import attrs

from morphc.compiler.tables.features.structures import LEMMA, Structure
from morphc.compiler.tables.read.table import Rule, variable_names
from morphc.runtime.store.features import FeatureDirectory
from morphc.runtime.symbols import parse_tag
from morphc.workbench.explain.chart.chart import UPPER, Piece
from morphc.workbench.explain.chart.transcriber import Transcriber
from morphc.workbench.views.conventions import is_part_of_speech
from morphc.workbench.views.glosses.labels import GLOSS, Meaning, meaning_of
from morphc.workbench.views.glosses.stem_shapes import repeats_a_variable, shape_of

COPIED = "copied"  # the name of a piece whose letters are a variable's
_UNDECLARED_TAG = re.compile(r"\+([A-Z0-9][^+#]*)")


@attrs.define
class MorphDraft:
    """A morph in the making, to which neighbours that cannot stand alone are added."""

    letters: str = ""
    stem: str = ""  # its gloss, if it is one
    meanings: list[Meaning] = attrs.Factory(list)
    is_affix: bool = False  # by a rule of the tables; a lexc entry may be a stem's last letters
    lemma: str = ""
    gloss: str = ""  # an affix's own, which stands for its rule's values
    may_be_null: bool = False  # it is shown even if it has no letters
    is_clitic: bool = False
    is_copy: bool = False
    infix: MorphDraft | None = None
    infix_at: int = 0

    @property
    def all_meanings(self) -> list[Meaning]:
        return [Meaning(GLOSS, self.gloss), *self.meanings] if self.gloss else self.meanings

    @property
    def is_mute(self) -> bool:
        """It means nothing, as a linking vowel or a boundary mark."""
        return not (self.stem or self.meanings or self.gloss)

    def take(self, later: MorphDraft) -> None:
        if not has_letters(self.letters):
            self.is_clitic, self.is_copy = later.is_clitic, later.is_copy
        if later.infix:
            self.infix, self.infix_at = later.infix, len(self.letters) + later.infix_at
        if later.stem and (self.stem or (self.letters and self.all_meanings)):
            self.meanings.append(Meaning(LEMMA, later.stem))
        else:
            self.stem, self.lemma = self.stem + later.stem, self.lemma + later.lemma
        self.letters += later.letters
        self.meanings += later.all_meanings


def segments_of(
    pieces: Sequence[Piece],
    transcriber: Transcriber | None,
    features: FeatureDirectory,
    order: Mapping[Meaning, int],
) -> list[MorphDraft]:
    """In the order of the word, whose form before phonology their letters spell.

    `order` ranks the values that are tags. Only the pieces of a lexicon need a transcriber.
    """
    segments = [MorphDraft(piece.lower, is_affix=piece.kind == "morph") for piece in pieces]
    for at, piece in enumerate(pieces):
        if piece.kind == "lexicon" and transcriber:
            _read_upper_side(segments[at], piece, transcriber, features)
    _share_within_morphemes(pieces, segments)
    for member in _members(pieces):
        _MemberReader(pieces, segments, member, order).read()
    segments = [part for segment in segments for part in _with_copy_apart(segment)]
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
    segment.lemma = segment.stem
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


class _MemberReader:
    """Gives each rule's new values to the morphs that it wrote, or else to the morph before."""

    def __init__(
        self,
        pieces: Sequence[Piece],
        segments: list[MorphDraft],
        member: range,
        order: Mapping[Meaning, int],
    ) -> None:
        self._pieces, self._segments, self._member = pieces, segments, member
        self._order = order
        self._entries = [at for at in member if pieces[at].kind == "entry"]
        self._inherent = {m for at in self._entries for m in _meanings(pieces[at].structure)}
        self._seen: set[Meaning] = set()
        self._unshaped: int | None = None  # an entry whose rule is yet to come
        self._written: dict[int, list[int]] = {}  # the morphs of each rule
        for at in member:
            if pieces[at].waits:
                self._written.setdefault(at + pieces[at].waits, []).append(at)

    def read(self) -> None:
        pieces, segments, entries = self._pieces, self._segments, self._entries
        has_stem, lent, borrowed = False, list[int](), list[Meaning]()
        for at in self._member:
            piece = pieces[at]
            if piece.kind == "derivation":
                self._seen = set(borrowed)  # a rule that borrows closes the base after its loan
            elif piece.kind == "listed" and entries:
                segments[entries[0]].letters += segments[at].letters
                segments[at].letters = ""
            if piece.structure is None:
                continue
            own, lent = [*lent, *self._written.get(at, ())], []
            held = [m for m in _meanings(piece.structure) if m in self._order or not m.path]
            if piece.kind == "referral":
                borrower = next(
                    (n for n in range(at, self._member.stop) if pieces[n].kind == "rule"), at
                )
                if borrower not in self._written:
                    lent = own
                    continue
                held = [m for m in held if m in _meanings(pieces[borrower].structure)]
            borrowed = borrowed + held if piece.kind == "referral" else []
            if not has_stem and (piece.kind == "entry" or not entries) and piece.structure.lemma():
                stem = segments[own.pop(0) if own else at]  # a rule may give a lemma of its own
                strings = {path: value.text for path, value in piece.structure.values}
                own_gloss = piece.rule.gloss if piece.rule else ""
                stem.lemma, has_stem = strings[LEMMA], True
                stem.stem = strings.get(GLOSS) or own_gloss or stem.lemma
                self._express(at, own, held, "")
            else:
                self._express(at, own, held, piece.rule.gloss if piece.rule else "")
            if piece.kind == "entry":
                self._unshaped = at

    def _express(self, at: int, own: list[int], held: list[Meaning], gloss: str) -> None:
        """Let some morphs express what is new among the values of a piece."""
        rule, segments, order = self._pieces[at].rule, self._segments, self._order
        held = sorted([m for m in held if m not in self._inherent], key=lambda m: order.get(m, -1))
        brought = [meaning for meaning in held if meaning not in self._seen]
        affixes = self._affixes(own, at)
        if affixes and not brought and rule:  # it says again what another affix has said
            said = {m for clause in rule.adds for m in _meanings(clause.structure)}
            brought = [meaning for meaning in held if meaning in said or not rule.adds]
        self._seen.update(held)
        if rule and self._unshaped is not None and variable_names(rule.form):
            if brought or gloss:
                affixes += self._inside_the_stem(self._unshaped, rule, bool(affixes))
            self._unshaped = None
        if not affixes and gloss and rule and not variable_names(rule.form):
            affixes = [segments[at]]
        for affix in affixes:
            if gloss:
                affix.gloss, affix.may_be_null = gloss, True
            else:
                affix.meanings += brought
            affix.is_clitic = bool(rule and rule.is_clitic)
        if not affixes and (gloss or brought):
            spelt = (s for s in reversed(segments[: at + 1]) if s.stem or has_letters(s.letters))
            next(spelt, segments[at]).meanings += [Meaning(GLOSS, gloss)] if gloss else brought

    def _affixes(self, own: list[int], rule_at: int) -> list[MorphDraft]:
        """Morphs side by side are one affix. Apart, they are a circumfix, and each is glossed."""
        pieces, segments, rule = self._pieces, self._segments, self._pieces[rule_at].rule
        affixes: list[MorphDraft] = []
        last = -1
        for at in own:
            segment = segments[at]
            segment.is_copy = bool(pieces[at].name == COPIED and rule and repeats_a_variable(rule))
            if affixes and not any(each.letters for each in segments[last + 1 : at]):
                affixes[-1].is_copy |= segment.is_copy and not has_letters(affixes[-1].letters)
                affixes[-1].letters, segment.letters = affixes[-1].letters + segment.letters, ""
            else:
                affixes.append(segment)
            last = at
        return affixes

    def _inside_the_stem(self, at: int, rule: Rule, has_affixes: bool) -> list[MorphDraft]:
        """The infix or the copy that a rule has put among an entry's letters, if any."""
        stem = self._segments[at]
        shape = shape_of(stem.letters, self._pieces[at].name, rule)
        # One doubled letter before an affix is only spelling, as in stopp-ed.
        if not shape or (shape.is_copy and has_affixes and shape.end - shape.start == 1):
            return []
        stem.infix = MorphDraft(
            stem.letters[shape.start : shape.end], is_affix=True, is_copy=shape.is_copy
        )
        stem.infix_at = shape.start
        return [stem.infix]


def _with_copy_apart(stem: MorphDraft) -> list[MorphDraft]:
    copy = stem.infix
    if not (copy and copy.is_copy):
        return [stem]
    stem.infix = None
    if stem.infix_at:
        stem.letters = stem.letters[: stem.infix_at]
        return [stem, copy]
    stem.letters = stem.letters[len(copy.letters) :]
    return [copy, stem]


@lru_cache(maxsize=4096)
def _meanings(structure: Structure | None) -> tuple[Meaning, ...]:
    if structure is None:
        return ()
    values = [Meaning(path, value.text) for path, value in structure.values if not value.citation]
    return (*(Meaning("", tag) for tag in structure.loose), *values)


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
        if has_letters(segment.letters) or segment.stem or segment.is_mute or segment.gloss:
            return False
        return not any(is_part_of_speech(each.value, features) for each in segment.meanings)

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
            following.infix_at += len(segment.letters)
        elif joined:
            joined[-1].take(segment)
        else:
            joined.append(segment)
    return joined


def has_letters(text: str) -> bool:
    """Besides boundary marks."""
    return text.isalpha() or bool(re.search(r"[^\s!-/:-@\[-`{-~«»]", text))
