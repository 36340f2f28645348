"""The order of an analysis: some lexicons, the lemma, the tags, and the other lexicons.

A path of the graph has these in the order of the word. Where a lexicon's upper side must follow
tags that are not known yet, each possible set of tags is written first and then held to.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.compiler.tables.expand.morphs import Close, LexiconPiece, Outgoing, Piece, Stems, Words
from morphc.compiler.tables.features.structures import Structure
from morphc.runtime.symbols import COMPOUND


class Closing(NamedTuple):
    """What a structure adds to the analysis when it ends."""

    lemma: str  # from a rule such as `<'went'> [lemma: 'go']`; a stem's own comes first
    tags: tuple[str, ...]


NOTHING = Closing("", ())


class Progress(NamedTuple):
    """How far the analysis of one member has come."""

    has_lemma: bool = False
    lemma_is_due: bool = False  # a lexicon has been put before it
    written: Closing | None = None  # ahead of its time, so the structure must end so


class Move(NamedTuple):
    """One way of taking an edge."""

    closing: Closing  # to write before the piece
    progress: Progress


class Order:
    """The rules for when the lemma and the tags are written, along the paths of one graph."""

    def __init__(self, words: Words, grammar: CheckedGrammar) -> None:
        self.outgoing: Outgoing = words.graph.outgoing(words.ends.values())
        self._words = words
        self._speller = grammar.speller
        self._has_lemma = grammar.lexicon_has_lemma
        self._ahead: dict[int, dict[Closing, None]] = {}  # how the structure can end, by node
        self._ending_at: dict[int, list[Structure]] = {}
        for state, node in words.ends.items():
            self._ending_at.setdefault(node, []).append(state.structure)

    def endings(self, progress: Progress, node: int) -> list[Closing]:
        """What is left to write, for each way in which the word can end at a node."""
        if node not in self._ending_at:
            return []
        structures = self._ending_at[node]
        return [closing for each in structures for closing in self._closings(progress, each)]

    def moves(self, progress: Progress, piece: Piece, target: int) -> list[Move]:
        """The ways of taking an edge."""
        if isinstance(piece, Stems):
            if progress.written:
                return [Move(NOTHING, progress)] if progress.has_lemma else []
            return [Move(NOTHING, Progress(has_lemma=True))]
        if isinstance(piece, Close):
            has_lemma = progress.has_lemma or piece.structure.lemma() is not None
            after = Progress(has_lemma and piece.boundary != COMPOUND)
            return [Move(closing, after) for closing in self._closings(progress, piece.structure)]
        if progress.written:
            is_stem = isinstance(piece, LexiconPiece) and self._has_lemma(piece.name.text)
            possible = progress.written in self._closings_ahead(target)
            return (
                [Move(NOTHING, progress)]
                if possible and (progress.has_lemma or not is_stem)
                else []
            )
        if isinstance(piece, LexiconPiece):
            return list(self._into_lexicon(progress, piece, target))
        return [Move(NOTHING, progress)]

    def _closings(self, progress: Progress, structure: Structure) -> list[Closing]:
        """What is left to write if a structure ends here; none if it cannot."""
        closing = self._closing(structure)
        if progress.lemma_is_due:
            return []
        if progress.written:
            return [NOTHING] if progress.written == closing else []
        return [Closing("", closing.tags) if progress.has_lemma else closing]

    def _into_lexicon(self, progress: Progress, piece: LexiconPiece, target: int) -> Iterator[Move]:
        if not progress.has_lemma:
            is_stem = self._has_lemma(piece.name.text)
            yield Move(NOTHING, Progress(lemma_is_due=not is_stem))
            if is_stem or progress.lemma_is_due:
                return
        for closing in self._closings_ahead(target):
            now = Closing("", closing.tags) if progress.has_lemma else closing
            yield Move(now, progress._replace(written=closing))

    def _closing(self, structure: Structure) -> Closing:
        return Closing(structure.lemma() or "", self._speller.tags_of(structure))

    def _closings_ahead(self, node: int) -> dict[Closing, None]:
        if not self._ahead:
            last = [(state.structure, end) for state, end in self._words.ends.items()]
            for source, edges in self.outgoing.items():
                last += [(p.structure, source) for p, _ in edges if isinstance(p, Close)]
            for structure, end in last:
                self._spread_back(self._closing(structure), end)
        return self._ahead.get(node, {})

    def _spread_back(self, closing: Closing, end: int) -> None:
        todo = [end]
        for node in todo:
            ahead = self._ahead.setdefault(node, {})
            if closing not in ahead:
                ahead[closing] = None
                todo += [
                    s for s, piece in self._words.graph.into(node) if not isinstance(piece, Close)
                ]
