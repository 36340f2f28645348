"""Lexicons, followed an entry at a time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from morphc.compiler.lexicons.lexicon import END, Continuation, Lexicon, Transition
from morphc.grammar.source import Span
from morphc.workbench.explain.chart import places
from morphc.workbench.explain.chart.arc_graph import ArcGraph
from morphc.workbench.explain.chart.chart import (
    LOWER,
    SHORTEST_STEM,
    UPPER,
    Batch,
    Edge,
    Guess,
    Node,
    Piece,
    Query,
)
from morphc.workbench.explain.chart.matcher import Pair, Position
from morphc.workbench.explain.chart.transcriber import Transcriber
from morphc.workbench.explain.chart.trie import Trie
from morphc.workbench.explain.findings import Obstacle

_EDGES_REMEMBERED = 50_000
_MOST_MODELS = 24  # the commonest kinds of entry, as models for a stem that is missing
_MOST_AFFIXES = 200  # a larger lexicon holds stems, and none of those follows a guessed one


class LexiconNode(NamedTuple):
    """A point at which an entry of one class comes next."""

    part: LexiconPart
    at: Continuation

    def edges(self, query: Query, at: Position) -> Iterator[Batch]:
        return self.part.edges(self.at, query, at)


class LexiconPart:
    """A lexicon of any notation, as the nodes and edges of a chart."""

    def __init__(
        self, lexicon: Lexicon, transcriber: Transcriber, definition: Callable[[str], Node | None]
    ) -> None:
        """`definition` gives the start of a .morph definition, if there is one of that name."""
        self.lexicon = lexicon
        self._entries = lexicon.entries
        self._transcriber = transcriber
        self._definition = definition
        self._names, lexicon_of, self._continuation, pairs, first = lexicon.columns()
        self._pairs, self._first = pairs.tolist(), first.tolist()
        self._members: dict[str, list[int]] = {}
        for entry, number in enumerate(lexicon_of):
            self._members.setdefault(self._names[number], []).append(entry)
        self._edges = lru_cache(_EDGES_REMEMBERED)(self._make_edges)
        self._trie = cache(self._make_trie)
        self._models = self._find_models()
        for name in self._members:  # here, or the first word would wait for it
            for side in (UPPER, LOWER):
                self._trie(name, side).children()

    def node(self, at: Continuation) -> Node | None:
        """Where a continuation leads. One that is not defined is a class with no entries."""
        if at.name == END:
            return None
        is_own = at.name in self._members or self.lexicon.heading(at.name)
        return (None if is_own else self._definition(at.name)) or LexiconNode(self, at)

    def edges(self, point: Continuation, query: Query, at: Position) -> Iterator[Batch]:
        name = point.name
        if query.has_guessed and len(self._members.get(name, ())) > _MOST_AFFIXES:
            return
        for cost, matches in enumerate(self._trie(name, query.side).matches(query.lead, at)):
            batch = [
                (edge, after, cost + bool(edge.refusal))
                for entry, after in matches
                for edge in self._edges(point, entry)
                if not (edge.refusal and (query.guessing or query.has_guessed))
            ]
            for model in self._models.get(name, ()) if query.guessing and not cost else ():
                batch += self._guesses(point, *model, query, at)
            yield batch

    def _make_trie(self, name: str, side: int) -> Trie:
        return Trie(self._members.get(name, []), cache(lambda entry: self._side(entry, side)))

    def _side(self, entry: int, side: int) -> tuple[int, ...]:
        first = self._first
        return self._transcriber.flags.audible(
            self._pairs[first[entry] + side : first[entry + 1] : 2]
        )

    def _make_edges(self, at: Continuation, number: int) -> list[Edge]:
        entry, edges = self._entries[number], []
        for transition in self.lexicon.onward(at, number):
            target = self.node(transition.target)
            if entry.regex:
                target = ArcGraph(entry.regex, self, self._transcriber.symbols, target).start
            edges.append(Edge(entry.pairs, target, self, number, _refusal(transition, entry.span)))
        return edges

    def pieces(self, edges: Sequence[Edge]) -> list[list[Piece]]:
        entries: list[tuple[Edge, list[Pair]]] = []
        for edge in edges:
            if edge.label is not None:
                entries.append((edge, []))
            entries[-1][1].extend(edge.pairs)
        return [[self._piece(edge, pairs) for edge, pairs in entries]]

    def _piece(self, edge: Edge, pairs: Sequence[Pair]) -> Piece:
        label = edge.label
        number = label.model if isinstance(label, Guess) else label
        assert isinstance(number, int)
        entry = self._entries[number]
        upper, lower = (
            self._transcriber.text(pair[side] for pair in pairs) for side in (UPPER, LOWER)
        )
        place = places.of_text(entry.span)
        title = self.lexicon.title(entry.lexicon)
        piece = Piece(
            "lexicon", entry.lexicon, place, lower, upper, pairs, edge.refusal, title=title
        )
        if isinstance(label, Guess):
            return piece._replace(place=None, obstacle=self._lacking(number, label.guessed))
        return piece._replace(morpheme=entry.morpheme)

    # Stems that are missing

    def _find_models(self) -> dict[str, list[tuple[int, int]]]:
        """By lexicon: an entry for each of the commonest continuations of stems, ranked."""
        members: dict[tuple[str, int], list[int]] = {}
        continuation = self._continuation.tolist()
        for name, entries in self._members.items():
            for entry in entries:
                members.setdefault((name, continuation[entry]), []).append(entry)
        kinds = Counter({kind: len(entries) for kind, entries in members.items()})
        models: dict[str, list[tuple[int, int]]] = {}
        for rank, (kind, _) in enumerate(kinds.most_common(4 * _MOST_MODELS)):
            sample = members[kind][:: len(members[kind]) // 50 + 1]
            shapes = {entry: shape for entry in sample if (shape := self._shape(entry))}
            if shapes and sum(map(len, models.values())) < _MOST_MODELS:
                usual = Counter(shapes.values()).most_common(1)[0][0]
                model = next(entry for entry, shape in shapes.items() if shape == usual)
                models.setdefault(kind[0], []).append((rank, model))
        return models

    def _stem(self, entry: int) -> str:
        """The letters with which both sides of an entry begin."""
        names, stem = self._transcriber.symbols.names, ""
        for upper, lower in zip(self._side(entry, UPPER), self._side(entry, LOWER), strict=False):
            if upper != lower or len(names[upper]) > 1:
                break
            stem += names[upper]
        return stem

    def _shape(self, entry: int) -> tuple[tuple[int, ...], ...] | None:
        """What follows the stem on each side; None if there is no stem."""
        length = len(self._stem(entry))
        sides = tuple(self._side(entry, side)[length:] for side in (UPPER, LOWER))
        return sides if length >= SHORTEST_STEM else None

    def _guesses(
        self, point: Continuation, rank: int, model: int, query: Query, at: Position
    ) -> Iterator[tuple[Edge, Position, int]]:
        stem, shape = self._stem(model), self._shape(model)
        assert shape
        edges = [edge for edge in self._edges(point, model) if not edge.refusal]
        are_flags = self._transcriber.flags.symbols
        flags = [pair for pair in self._entries[model].pairs if not are_flags.isdisjoint(pair)]
        ending = [(s, 0) for s in shape[UPPER]] + [(0, s) for s in shape[LOWER]] + flags
        for guessed, after in query.stems(at):
            letters = [(letter, letter) for letter in self._transcriber.symbols.letters(guessed)]
            label = Guess(model, stem, guessed, rank)
            for end, cost in query.lead.run(after, shape[LOWER]).items():
                price = 2 * cost + len(guessed) + (4 if at.done else 0)
                for edge in edges:
                    yield edge._replace(pairs=letters + ending, label=label), end, price

    def _lacking(self, model: int, guessed: str) -> Obstacle:
        entry = self._entries[model]
        like = places.of_text(entry.span)
        shape = self._shape(model)
        assert shape
        lemma = self._transcriber.symbols.letters(guessed) + list(shape[UPPER])
        wanted = self._transcriber.text(lemma)
        matcher = self._transcriber.exactly(wanted)
        for number, after in next(self._trie(entry.lexicon, UPPER).matches(matcher, Position())):
            other = self._entries[number]
            if after.done == matcher.length and other.continuation != entry.continuation:
                place = places.of_text(other.span)
                if self._is_undefined(other.continuation):
                    message = f"'{wanted}' ({place}) continues to {other.continuation}, but "
                    message += self.dead_end(other.continuation, "").message
                    return Obstacle("continuation", message, (place,))
                message = (
                    f"'{wanted}' ({place}) continues to {other.continuation}; "
                    f"it would need {entry.continuation}, as at {like}"
                )
                return Obstacle("class", message, (place, like))
        message = (
            f"{self.lexicon.title(entry.lexicon)} has no stem '{guessed}'; "
            f"it would need an entry like {like}"
        )
        return Obstacle("stem", message, (like,))

    # Dead ends

    def _is_undefined(self, name: str) -> bool:
        is_class = isinstance(self.node(Continuation(name)), LexiconNode)
        return bool(name) and is_class and not self.lexicon.heading(name)

    def dead_end(self, name: str, rest: str) -> Obstacle:
        """Why a word gets no further than a lexicon, with some text left to match."""
        heading, title = self.lexicon.heading(name), self.lexicon.title(name)
        if heading is None:
            return Obstacle("continuation", f"there is no {title}")
        place = places.of_line(heading)
        fault = f"goes on with '{rest}'" if rest else "lets the word end here"
        return Obstacle("continuation", f"nothing in {title} ({place}) {fault}", (place,))


def _refusal(transition: Transition, entry: Span) -> Obstacle | None:
    if not transition.refusal:
        return None
    found = [places.of_line(span) for span in (transition.refused_at, entry) if span]
    return Obstacle(
        "continuation", f"{transition.refusal} ({found[0]})", tuple(dict.fromkeys(found))
    )
