"""Finding the paths of a graph of words that spell a given form or analysis."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar
from unicodedata import combining, normalize

from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.compiler.tables.emit.analysis_order import Closing, Order, Progress
from morphc.compiler.tables.expand.morphs import Close, LexiconPiece, Morph, Piece, Stems, Words
from morphc.grammar.morph import nodes
from morphc.runtime.symbols import COMPOUND, IDENTITY, UNKNOWN

T = TypeVar("T")
_MOST_TRIES = 50_000


def paths_to(
    into: Callable[[int], Sequence[tuple[int, T]]], end: int, loops: int
) -> Iterator[list[T]]:
    """The labels along the paths from node 0 to a node, going `loops` times round each loop."""
    stack = [(end, iter(into(end)))]
    labels: list[T] = []
    visits = {end: 1}
    tries = 0
    while stack and tries < _MOST_TRIES:
        node, edges = stack[-1]
        edge = next(edges, None)
        tries += 1
        if edge is None:
            if node == 0:
                yield labels[::-1]
            visits[stack.pop()[0]] -= 1
            del labels[-1:]
        elif visits.get(edge[0], 0) <= loops:
            visits[edge[0]] = visits.get(edge[0], 0) + 1
            labels.append(edge[1])
            stack.append((edge[0], iter(into(edge[0]))))


class Written(NamedTuple):
    """An edge, with what it adds to the analysis and to the form."""

    piece: Piece
    upper: str = ""
    lower: str = ""


class _Place(NamedTuple):
    """A node of the graph, with how much of what is sought has been spelt."""

    node: int  # -1 past the end of the word
    progress: Progress
    upper: int = 0  # how much of the analysis is spelt, if one is sought
    lower: int = 0
    inside: tuple[nodes.Name, int] | None = None  # a lexicon on the way to `node`, and its state


class Search:
    """A search for the paths that spell a form, an analysis, or both. None stands for any."""

    def __init__(
        self, words: Words, grammar: CheckedGrammar, form: str | None, analysis: str | None
    ) -> None:
        self._grammar = grammar
        self._order = Order(words, grammar)
        self._form = form and normalize("NFD", form)  # a mark may be a morph, or begin one
        self._analysis = analysis

    def paths(self) -> Iterator[list[Written]]:
        places = [_Place(0, Progress())]
        numbers = {places[0]: 0}
        into: list[list[tuple[int, Written]]] = [[]]
        for source, place in enumerate(places):
            for written, target in self._moves(place):
                if following := self._advanced(target, written):
                    if following not in numbers:
                        numbers[following] = len(places)
                        places.append(following)
                        into.append([])
                    into[numbers[following]].append((source, written))
        end = _Place(-1, Progress(), len(self._analysis or ""), len(self._form or ""))
        for path in paths_to(into.__getitem__, numbers[end], loops=1) if end in numbers else ():
            if self._form in (None, normalize("NFD", "".join([each.lower for each in path]))):
                yield path

    def _advanced(self, place: _Place, written: Written) -> _Place | None:
        upper, lower = place.upper, place.lower
        if self._analysis is not None:
            if not self._analysis.startswith(written.upper, upper):
                return None
            upper += len(written.upper)
        if self._form is not None:
            letters = normalize("NFD", written.lower)
            if not _goes_on_with(self._form, lower, letters):
                return None
            lower += len(letters)
        return _Place(place.node, place.progress, upper, lower, place.inside)

    def _moves(self, place: _Place) -> Iterator[tuple[Written, _Place]]:
        """Each edge from a place, and where it leads before its letters are counted."""
        if place.inside:
            yield from self._moves_in_lexicon(place, *place.inside)
            return
        for closing in self._order.endings(place.progress, place.node):
            yield Written(None, _spelt(closing)), place._replace(node=-1, progress=Progress())
        for piece, target in self._order.outgoing.get(place.node, ()):
            for closing, progress in self._order.moves(place.progress, piece, target):
                following = _Place(target, progress, place.upper, place.lower)
                if isinstance(piece, LexiconPiece) and piece.arc is None:
                    yield (
                        Written(piece, _spelt(closing)),
                        following._replace(inside=(piece.name, 0)),
                    )
                    continue
                for written in self._written(piece, place):
                    yield written._replace(upper=_spelt(closing) + written.upper), following

    def _moves_in_lexicon(
        self, place: _Place, name: nodes.Name, state: int
    ) -> Iterator[tuple[Written, _Place]]:
        network = self._grammar.lexicons[name.text]()
        if network.final[state]:
            yield Written(None), place._replace(inside=None)
        for upper, lower, target in network.arcs(state):
            for written in self._written(LexiconPiece(name, (upper, lower)), place):
                yield written, place._replace(inside=(name, target))

    def _written(self, piece: Piece, place: _Place) -> list[Written]:
        match piece:
            case Morph(text):
                return [Written(piece, "", text)]
            case Stems():
                return [
                    Written(
                        Stems([(entry, form)]),
                        "" if place.progress.has_lemma else entry.lemma,
                        form,
                    )
                    for entry, form in piece.forms
                ]
            case Close(_, boundary) if boundary == COMPOUND:
                return [Written(piece, "#")]
            case LexiconPiece(_, (upper, lower)):
                above = (self._analysis or "")[place.upper : place.upper + 1]
                under = (self._form or "")[place.lower : place.lower + 1]
                if upper == IDENTITY:
                    above = under = under or above
                return [Written(piece, self._spelling(upper, above), self._spelling(lower, under))]
        return [Written(piece)]

    def _spelling(self, symbol: int, if_any: str) -> str:
        symbols = self._grammar.compilation.symbols
        if symbol in (UNKNOWN, IDENTITY):
            return if_any or "?"
        return "" if symbols.is_silent(symbol) else symbols.names[symbol]


def _goes_on_with(form: str, at: int, letters: str) -> bool:
    """Marks from several morphs may have changed places, so here any stands for any other."""
    if form.startswith(letters, at):
        return True
    if letters.isascii() or at + len(letters) > len(form):
        return False
    pairs = zip(letters, form[at:], strict=False)
    return all(one == other or (combining(one) and combining(other)) for one, other in pairs)


def _spelt(closing: Closing) -> str:
    return "+".join([closing.lemma, *closing.tags])
