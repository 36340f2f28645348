"""The paths of a marked network: its marks, and how they are read as stems, morphs and rules."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from morphc.compiler.tables.expand import morphs
from morphc.compiler.tables.features.structures import LEMMA, Structure, nested
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.read.table import Table
from morphc.grammar.source import Span
from morphc.runtime.result import Result, upper_side
from morphc.runtime.text.strings import nfc
from morphc.workbench.explain.chart.chart import Piece
from morphc.workbench.views.glosses.labels import GLOSS

_STEMS_REMEMBERED = 5000


class MorphMark(NamedTuple):
    """The letters of an affix or a variable, and the rule in which they are written."""

    piece: Piece
    rule: Span | None
    family: Table | None  # whose rules share a prefix that they spell alike


class RuleMark(NamedTuple):
    """The end of a rule."""

    piece: Piece
    family: Table
    gloss: str
    adds_values: bool


class StemsMark(NamedTuple):
    """The end of a stem, which its letters tell from the others that inflect alike."""

    stems: morphs.Stems


class NestingMark(NamedTuple):
    """Where affixes begin to stand under a feature; with no feature, where that ends."""

    feature: str


_Stem = tuple[str, Piece]
Mark = MorphMark | RuleMark | StemsMark | NestingMark | Piece


class PathStep:
    """One arc: a mark, or else text of the analysis, of the underlying form and of the word."""

    def __init__(self, mark: Mark | None, analysis: str, underlying: str, surface: str) -> None:
        self.mark = mark
        self.analysis, self.underlying, self.surface = analysis, underlying, surface
        self.is_empty = mark is None and not (analysis or underlying or surface)
        self.stems = mark.stems if isinstance(mark, StemsMark) else None
        self.gloss = mark.gloss if isinstance(mark, RuleMark) else ""
        self.lacks_gloss = isinstance(mark, RuleMark) and mark.adds_values and not mark.gloss


class MarkedPath:
    """One way in which the tables build a word.

    Each of its `stems` is a gloss and a piece. The `glosses` are those of the stems and of the
    affixes that have their own, in order. The `identity` is equal for paths that are sure to be
    glossed alike, whatever their analyses; else it is None.
    """

    steps: list[PathStep]
    stems: tuple[_Stem, ...]
    glosses: tuple[str, ...]
    identity: Hashable

    @property
    def affix_count(self) -> int:
        """Of those that have glosses of their own."""
        return len(self.glosses) - len(self.stems)

    def change(self) -> list[tuple[str, str]]:
        """The letters before all sound changes, lined up with those of the word."""
        pairs = []
        for step in self.steps:
            if step.underlying or step.surface:
                pairs.append((step.underlying, step.surface))
        return pairs

    def pieces(self) -> list[Piece]:
        marks: list[Mark] = []
        stems, features = iter(self.stems), list[str]()
        for step in self.steps:
            mark = step.mark
            if isinstance(mark, StemsMark):
                marks.append(next(stems)[1])
            elif isinstance(mark, NestingMark):
                features = [*features, mark.feature] if mark.feature else features[:-1]
            elif isinstance(mark, RuleMark) and features:
                marks.append(mark._replace(piece=_under(features, mark.piece)))
            elif mark:
                marks.append(mark)
        return [_placed(marks, at) for at in range(len(marks))]


def _under(features: list[str], piece: Piece) -> Piece:
    structure = piece.structure or Structure()
    for feature in reversed(features):
        structure = nested(structure, feature)
    return piece._replace(structure=structure)


def _placed(marks: list[Mark], at: int) -> Piece:
    """A morph learns how far on its rule ends."""
    mark = marks[at]
    if isinstance(mark, RuleMark):
        return mark.piece
    if not isinstance(mark, MorphMark):
        assert isinstance(mark, Piece)
        return mark
    first = of_family = 0
    for later in range(at + 1, len(marks)):
        each = marks[later]
        if isinstance(each, RuleMark):
            if each.piece.rule and each.piece.rule.span == mark.rule:
                return _waiting(mark.piece, later - at)
            first = first or later - at
            if each.family is mark.family:
                of_family = of_family or later - at
    return _waiting(mark.piece, of_family or first)


def _waiting(piece: Piece, waits: int) -> Piece:
    return Piece(piece.kind, piece.name, None, piece.lower, waits=waits)


class PathReader:
    """Reads the results of a marked network as paths.

    `steps` has one for each symbol, or None for an arc of a lexicon, which only tracing can follow.
    """

    def __init__(self, steps: list[PathStep | None], glosses_affixes: bool) -> None:
        self._steps = steps
        self._glosses_affixes = glosses_affixes
        self._homonyms = lru_cache(_STEMS_REMEMBERED)(self._find_homonyms)
        self._entries = cache(_entries_by_letters)

    def paths(self, results: list[Result]) -> dict[str, list[MarkedPath]]:
        """By analysis. Of those that have the same glosses, only the shortest is given."""
        found: dict[str, dict[tuple[str, ...], MarkedPath]] = {}
        for symbols in sorted([upper_side(each)[1] for each in results], key=len):
            steps, texts = [], []
            for symbol in symbols:
                step = self._steps[symbol] if symbol >= 0 else None
                if step is None:
                    break
                if not step.is_empty:
                    steps.append(step)
                    texts.append(step.analysis)
            else:
                self._add_paths(steps, found.setdefault(nfc("".join(texts)), {}))
        return {analysis: list(alike.values()) for analysis, alike in found.items()}

    def _add_paths(self, steps: list[PathStep], found: dict[tuple[str, ...], MarkedPath]) -> int:
        """Homonyms share their arcs, and are parted here."""
        choices: list[list[_Stem]] = []
        glosses: list[str] = []
        places, spelling = [], []
        lemma = letters = ""
        is_self_glossed = self._glosses_affixes
        for step in steps:
            if step.mark is None:
                lemma += step.analysis
                letters += step.underlying
                continue
            if step.stems is not None:
                choices.append(self._homonyms(step.stems, letters, lemma))
                places.append(len(glosses))
                glosses.append("")
            elif step.gloss:
                glosses.append(step.gloss)
            elif step.lacks_gloss:
                is_self_glossed = False
            if letters:
                spelling.append(letters)
            lemma = letters = ""
        for stems in product(*choices):
            for at in range(len(places)):
                glosses[places[at]] = stems[at][0]
            path = MarkedPath.__new__(MarkedPath)
            path.steps, path.stems, path.glosses = steps, stems, tuple(glosses)
            path.identity = tuple(glosses + spelling) if is_self_glossed and stems else None
            found.setdefault(path.glosses, path)
        return 0

    def _find_homonyms(self, stems: morphs.Stems, letters: str, analysis: str) -> list[_Stem]:
        """The entries that have these letters, and whose lemma ends this stretch of analysis."""
        entries = self._entries(stems).get(nfc(letters), [])
        fitting = [each for each in entries if analysis.endswith(each[0].lemma)] or entries
        longest = max([len(entry.lemma) for entry, _ in fitting], default=0)
        return [_stem_of(*each) for each in fitting if len(each[0].lemma) == longest]


def _stem_of(entry: Entry, letters: str) -> _Stem:
    values = entry.values
    structure = entry.head._replace(values=frozenset(values.items()))
    piece = Piece("entry", values[LEMMA].letters or entry.lemma, None, letters, structure=structure)
    return values[GLOSS].text if GLOSS in values else entry.lemma, piece


def _entries_by_letters(stems: morphs.Stems) -> dict[str, list[tuple[Entry, str]]]:
    found: dict[str, list[tuple[Entry, str]]] = {}
    for entry, letters in stems.forms:
        found.setdefault(nfc(letters), []).append((entry, letters))
    for homonyms in found.values():
        if homonyms[1:]:
            homonyms.sort(key=lambda each: each[0].span.line)
    return found
