"""The words of tables: found in their network, and then told by the compiler's own expansion."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property

from morphc.compiler.pipeline import Sources
from morphc.compiler.tables import trace
from morphc.compiler.tables.features.structures import LEMMA, NESTED, Structure, Value
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.read.table import Rule
from morphc.compiler.tables.sounds.markers import is_marker
from morphc.grammar.morph.nodes import Distribution, Text
from morphc.grammar.source import Span
from morphc.runtime.store.flags import is_table_flag
from morphc.workbench.explain.chart import places
from morphc.workbench.explain.chart.arc_graph import ArcGraph, NetworkNode
from morphc.workbench.explain.chart.chart import LOWER, UPPER, Edge, Guess, Piece, Query, side_of
from morphc.workbench.explain.chart.matcher import Pair, Position
from morphc.workbench.explain.chart.transcriber import Transcriber
from morphc.workbench.explain.findings import Obstacle
from morphc.workbench.explain.stages.dictionary import Dictionary

_LONGEST_PREFIX = 4  # letters before a stem that is guessed
_MOST_WAYS = 8

LexiconPieces = Callable[[str, Sequence[Pair]], list[Piece] | None]


class Tables:
    """What the parts for all of a grammar's definitions share."""

    def __init__(
        self, sources: Sources, transcriber: Transcriber, lexicon_pieces: LexiconPieces
    ) -> None:
        assert sources.grammar
        self.transcriber = transcriber
        self._sources = sources
        self._lexicon_pieces = lexicon_pieces
        self.tracer = trace.TableTracer(sources.grammar, sources.of_lexicons)
        self._compiled = sources.grammar.check(sources.of_lexicons)
        self.dictionary = Dictionary(
            self.tracer.entries, self._compiled.selector.stems(), transcriber
        )
        meanings = sources.compilation.features.tags.values()
        self.features = {value: path for path, value in meanings}  # of the values that are tags
        self.left_out = self._compiled.left_out
        self.graph = cache(self._make_graph)

    def _make_graph(self, name: str | None) -> ArcGraph:
        assert self._sources.grammar
        network = self._sources.grammar.network(name, self._sources.of_lexicons)
        return _TableGraph(network, TablePart(self, name), self.transcriber.symbols)

    def rule(self, name: str) -> Rule | None:
        table, _, key = name.partition(".")
        found = self._compiled.grammar.tables.get(table)
        return found.rules.get(key) if found else None

    def lineage(self, name: str) -> list[str]:
        table = self._compiled.grammar.tables.get(name.partition(".")[0])
        return [each.name for each in table.lineage()] if table else []

    def is_hidden(self, path: str) -> bool:
        """Whether a feature only selects, and is no tag of any word."""
        return path not in self.features.values()

    def pieces(self, steps: Sequence[trace.TableStep]) -> list[Piece]:
        groups = [self._pieces_of(step) for step in steps]
        for index, step in enumerate(steps):
            if step.kind == "morph" and (owner := _owner(step.span, steps, index)):
                waits = sum(map(len, groups[index:owner]))
                groups[index] = [groups[index][0]._replace(waits=waits)]
        return [piece for group in groups for piece in group]

    def _pieces_of(self, step: trace.TableStep) -> list[Piece]:
        if step.kind == "lexicon" and (found := self._lexicon_pieces(step.name, step.pairs)):
            return found
        place = places.of_line(step.span)
        detail = "lends its form" if step.kind == "referral" else _shown(step.structure)
        if step.marker and step.marker.distribution:
            detail = _where(step.marker.distribution)
        piece = Piece(step.kind, step.name, place, step.letters, detail, step.pairs)
        rule = self.rule(step.name) if step.kind in ("rule", "referral") else None
        return [piece._replace(structure=step.structure, rule=rule)]

    def obstacle(self, stopped: trace.Stopped) -> Obstacle:
        found = stopped.obstacle
        place = places.of_line(found.span)
        values = [found.clash.left, found.clash.right] if found.clash else []
        origins = [places.of_line(value.origin) for value in values if value and value.origin]
        heir = self._compiled.grammar.tables.get(found.heir.partition(".")[0])
        if heir:  # its heading says which words it takes
            origins.append(places.of_line(heir.span))
        message = f"{found.message} ({place})"
        if found.kind in ("clash", "lacks", "pattern") and stopped.definition:
            message = f"{stopped.definition} ({place}) does not apply: {found.message}"
        return Obstacle(found.kind, message, tuple(dict.fromkeys([*origins, place])))

    def refusal(self, stopped: trace.Stopped) -> Obstacle:
        """For an entry that was stopped before its word began."""
        entry, obstacle = stopped.steps[0], self.obstacle(stopped)
        place, found = places.of_line(entry.span), stopped.obstacle
        message = obstacle.message
        table = self._compiled.grammar.tables.get(stopped.definition)
        for ancestor in table.lineage()[:-1] if table and found.kind == "pattern" else ():
            if table and any(pattern.span == found.span for pattern in ancestor.binders()):
                message = (
                    f"{table.name} ({places.of_line(table.span)}) does not apply: {found.message}"
                    f", which it keeps from {ancestor.name} ({places.of_line(found.span)})"
                )
                break
        where = dict.fromkeys([place, *obstacle.places])
        return Obstacle(obstacle.kind, f"to '{entry.name}' ({place}), {message}", tuple(where))

    def like(self, model: Entry, lemma: str) -> Entry:
        """An entry that inflects as a model does, without its gloss or what else is its own."""
        asked = self._asked_about
        values = {
            path: value
            for path, value in model.values.items()
            if value.named or value.text == NESTED or path in asked
        }
        head = model.head._replace(values=model.head.values.intersection(values.items()))
        return Entry(values | {LEMMA: Value(lemma)}, head, model.source, model.start)

    @cached_property
    def _asked_about(self) -> set[str]:
        clauses = [clause for some in self._compiled.grammar.clauses() for clause in some]
        return set().union(*[clause.paths() for clause in clauses])


def _shown(structure: Structure | None) -> str:
    if structure is None:
        return ""
    values = frozenset(held for held in structure.values if held[0] != LEMMA)
    return str(structure._replace(values=values)) if values or structure.loose else ""


def _where(distribution: Distribution) -> str:
    allomorph = distribution.allomorph
    form = f"'{allomorph.form.text}'" if type(allomorph.form) is Text else allomorph.form.span.text
    return " ".join(
        [form, *([f"/ {each.text}" for each in allomorph.environments] or ["elsewhere"])]
    )


def _owner(morph: Span, steps: Sequence[trace.TableStep], index: int) -> int | None:
    """The later rule in which a morph is written: the last to begin before it in its file."""
    later = [at for at in range(index + 1, len(steps)) if steps[at].kind in ("rule", "referral")]
    spans = {at: steps[at].span for at in later if steps[at].span.source is morph.source}
    before = [at for at, span in spans.items() if span.start <= morph.start]
    return max(before, key=lambda at: spans[at].start, default=later[0] if later else None)


class TablePart:
    """The words of one definition, or (None) of all that nothing else names."""

    def __init__(self, tables: Tables, name: str | None) -> None:
        self.tables = tables
        self.name = name

    def stopped(
        self, entries: Iterable[Entry], word: str = "", analysis: str = ""
    ) -> list[trace.Stopped]:
        return self.tables.tracer.trace(entries, self.name, form="", near=(word, analysis)).stopped

    def _ways(
        self, entries: Iterable[Entry], form: str, analysis: str | None = None
    ) -> list[trace.Way]:
        tracer = self.tables.tracer
        return tracer.trace(entries, self.name, form, analysis, _MOST_WAYS, with_stops=False).ways

    def pieces(self, edges: Sequence[Edge]) -> list[list[Piece]]:
        tables, transcriber = self.tables, self.tables.transcriber
        analysis, form = (transcriber.as_written(side_of(edges, side)) for side in (UPPER, LOWER))
        for at, edge in enumerate(edges):
            if isinstance(edge.label, Guess):
                around = (side_of(some, UPPER) for some in (edges[:at], edges[at + 1 :]))
                rest = "\0".join(map(transcriber.as_written, around))
                return self._guessed(edge.label, form, tables.dictionary.anywhere_in(rest))
        names = transcriber.symbols.names
        flags = transcriber.flags.among(side_of(edges, LOWER))
        markers = [names[flag] for flag in flags if is_marker(names[flag])]
        flags = _of_lexicons(flags, names)
        for lookup in (tables.dictionary.in_analysis, tables.dictionary.anywhere_in):
            ways = self._ways(lookup(analysis), form, analysis)
            # Other allomorphs may be spelt alike.
            ways = [way for way in ways if [*filter(is_marker, way.symbols)] == markers] or ways
            if found := [way for way in ways if _flags_of(way, transcriber) == flags]:
                return [tables.pieces(way.steps) for way in found]
        return []

    def _guessed(self, guess: Guess, form: str, members: list[Entry]) -> list[list[Piece]]:
        """The word as an entry like the model would make it, and why no real entry does.

        `members` may be the others of a compound.
        """
        model = guess.model
        assert isinstance(model, Entry)
        lemma = _lemma_of(guess)
        imagined = self.tables.like(model, lemma)
        ways = self._ways([imagined, *[each for each in members if each.lemma != lemma]], form)
        for way in [way for way in ways if any(step.name == lemma for step in way.steps)][:1]:
            like = places.of_line(model.span)
            message = f"no dictionary has '{lemma}'; it would need an entry like {like}"
            obstacle = self._refusal(guess, lemma, way) or Obstacle("stem", message, (like,))
            if obstacle.kind == "stem" and lemma in self.tables.dictionary.by_lemma:
                break
            marked = [
                piece._replace(place=None, obstacle=obstacle, analysis=way.analysis)
                if piece.kind == "entry" and piece.name == lemma
                else piece
                for piece in self.tables.pieces(way.steps)
            ]
            return [marked]
        return []

    def _refusal(self, guess: Guess, lemma: str, way: trace.Way) -> Obstacle | None:
        """Why the tables that would make a word do not take an entry that has its stem."""
        tables, dictionary = self.tables, self.tables.dictionary
        real = dictionary.by_lemma.get(lemma) or dictionary.with_stem(guess.guessed)
        used = {name for step in way.steps for name in (step.name, *tables.lineage(step.name))}
        for stopped in self.stopped(real) if real else ():
            if not stopped.form and stopped.definition in used and len(stopped.steps) == 1:
                return tables.refusal(stopped)
        return None


def _lemma_of(guess: Guess) -> str:
    assert isinstance(guess.model, Entry)
    return guess.model.lemma.replace(guess.stem, guess.guessed, 1)


def _flags_of(way: trace.Way, transcriber: Transcriber) -> tuple[int, ...]:
    flags = transcriber.flags.among(lower for step in way.steps for _, lower in step.pairs)
    return _of_lexicons(flags, transcriber.symbols.names)


def _of_lexicons(flags: Iterable[int], names: Sequence[str]) -> tuple[int, ...]:
    """Without the flags that only the compiler writes."""
    return tuple([f for f in flags if not (is_marker(names[f]) or is_table_flag(names[f]))])


class _TableGraph(ArcGraph):
    """The tables' network. While guessing, it reads a model's stem as any letters."""

    @cached_property
    def _models_at(self) -> dict[int, list[tuple[int, Entry, str, int]]]:
        """For a state: each model's rank, entry and stem, and where that stem leads."""
        return {}

    def edges(self, state: int, query: Query, at: Position) -> Iterator[tuple[Edge, Position, int]]:
        yield from super().edges(state, query, at)
        if not query.guessing or at.done > _LONGEST_PREFIX:
            return
        assert isinstance(self.part, TablePart)
        tables = self.part.tables
        letters = tables.transcriber.symbols.letters
        if state not in self._models_at:
            self._models_at[state] = [
                (rank, model, stem, target)
                for rank, (model, stem) in enumerate(tables.dictionary.models)
                for target in self._after(state, letters(stem))
            ]
        stems = [
            (guessed, after, [(letter, letter) for letter in letters(guessed)])
            for guessed, after in (query.stems(at) if self._models_at[state] else ())
        ]
        for rank, model, stem, target in self._models_at[state]:
            for guessed, after, pairs in stems:
                label = Guess(model, stem, guessed, rank)
                if query.within is None or _lemma_of(label) in query.within:
                    edge = Edge(pairs, NetworkNode(self, target), self.part, label)
                    yield edge, after, len(guessed) + bool(at.done)

    def _after(self, state: int, letters: Sequence[int]) -> set[int]:
        """The states in which the word side has just spelt some letters."""
        todo, seen = [(state, 0)], set()
        for source, done in todo:
            for _, lower, target in self.network.arcs(source) if done < len(letters) else ():
                following = target, done + bool(lower)
                if lower in (0, letters[done]) and following not in seen:
                    seen.add(following)
                    todo.append(following)
        return {target for target, done in todo if done == len(letters)}
