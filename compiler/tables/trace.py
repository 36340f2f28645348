"""How the tables build a word, or why they do not: the compiler's own expansion, run again on a
few entries with each value remembering where it was written.

    tracer = TableTracer(grammar, lexicons)
    trace = tracer.trace(some_entries, start="Noun", form="fox^s")
    trace.ways, trace.stopped

Forms are as the tables give them, before any rule file. A lexicon's flags are listed in its step's
`pairs`, but not obeyed, so that the caller can say which test failed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain, islice, product
from typing import Literal, NamedTuple

from morphc.compiler.tables.check.checked_grammar import LexiconBuilders
from morphc.compiler.tables.emit.paths import Search, Written, paths_to
from morphc.compiler.tables.expand.deferral.beam import Beam
from morphc.compiler.tables.expand.expander import Expander
from morphc.compiler.tables.expand.expansion import Context
from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.expand.morphs import Applied, Close, LexiconPiece, Morph, Piece, Stems
from morphc.compiler.tables.expand.stops import Stop, TableObstacle
from morphc.compiler.tables.features.structures import Structure
from morphc.compiler.tables.grammar import Grammar, deep_recursion_without_gc
from morphc.compiler.tables.read.entries import Entry
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span
from morphc.runtime.symbols import COMPOUND
from morphc.runtime.text.strings import nfc

_WAYS_TO_A_STOP = 4
_TRIED = 20  # ways to one form
_REMEMBERED = 16


class TableStep(NamedTuple):
    """One step of a derivation. They come in the order of the word, a rule after its last morph.

    A referral is a rule that only lent its letters: its structure is not the word's. A listed form
    has all the letters of its member so far, and comes after the rules whose cell it fills.
    """

    kind: Literal[
        "entry",
        "morph",
        "rule",
        "referral",
        "listed",
        "lexicon",
        "compound",
        "derivation",
        "environment",
    ]
    name: str  # the lemma, `Table.rule`, the definition or the lexicon
    span: Span  # for a lexicon, where it is named
    letters: str = ""  # what the step adds to the form
    structure: Structure | None = None  # after an entry or a rule; `str()` shows it
    pairs: tuple[tuple[int, int], ...] = ()  # a lexicon's (upper, lower) symbols
    is_copied: bool = False  # a morph's letters are a variable's, perhaps mapped, and no affix
    marker: nodes.Marker | None = None  # the one that closes an allomorph


class Way(NamedTuple):
    """One derivation of a word by the tables."""

    form: str
    analysis: str
    steps: tuple[TableStep, ...]
    symbols: tuple[str, ...]  # the letters of the form, with the markers among them


class Stopped(NamedTuple):
    """A derivation that an obstacle ended early."""

    obstacle: TableObstacle
    definition: str  # the table or `Table.rule` at work
    form: str  # as far as that definition had come; a lexicon's letters are left out
    pieces: Sequence[Piece]

    @property
    def steps(self) -> tuple[TableStep, ...]:
        """Worked out each time: of many thousands of stops, a few are looked at."""
        return _steps(map(Written, self.pieces))

    @property
    def morphs(self) -> list[str]:
        """The form, cut where sound rules would see a boundary."""
        morphs = [""]
        for piece in self.pieces:
            if isinstance(piece, Stems):
                morphs += [piece.forms[0][1], ""]
            elif isinstance(piece, Morph) and piece.marker and not piece.marker.distribution:
                morphs.append("")
            elif isinstance(piece, Morph):
                morphs[-1] += piece.text
        return [morph for morph in morphs if morph]

    @property
    def has_entry(self) -> bool:
        return Stems in map(type, self.pieces)


class _Stretch(NamedTuple):
    """A path to a node."""

    pieces: list[Piece]
    letters: str
    names: tuple[object, ...]  # of its entries and rules


class Trace(NamedTuple):
    """The derivations that were asked for, and those that failed."""

    ways: list[Way]
    stopped: list[Stopped]  # those that spell most of the form that was asked for come first


class TableTracer:
    """The expansion of a compiled grammar, run again on a few entries to explain their words."""

    def __init__(self, grammar: Grammar, lexicons: LexiconBuilders) -> None:
        self._grammar = grammar
        self._compiled = grammar.check(lexicons)
        self.entries: Sequence[Entry] = self._compiled.grammar.entries
        # The same entries are often traced for several forms.
        self._remembered = lru_cache(_REMEMBERED)(self._new_expander)

    def trace(
        self,
        entries: Iterable[Entry],
        start: str | None = None,
        form: str | None = None,
        analysis: str | None = None,
        limit: int = 100,
        with_stops: bool = True,
        near: tuple[str, str] | None = None,
    ) -> Trace:
        """The ways of building a form, an analysis, both, or (neither) any word of some entries;
        and the ways in which words of those entries were stopped, which cost most to find.

        `start` is as for `Grammar.network`. A loop that spells nothing asked for is taken at
        most once. Where words are too many, only those `near` a form and an analysis are followed.
        """
        entries = tuple(entries)
        with deep_recursion_without_gc():
            expander = self._expander(
                entries, start, with_stops, near or (form or "", analysis or "")
            )
            ways: dict[Way, None] = {}
            for words in self._grammar.words(start, expander):
                if not words.ends:
                    continue
                for path in Search(words, expander.grammar, form, analysis).paths():
                    if len(ways) == limit:
                        break
                    _, uppers, lowers = zip(*path, strict=True)
                    form_made, symbols = nfc("".join(lowers)), _symbols(path)
                    ways[Way(form_made, "".join(uppers), _steps(path), symbols)] = None
            stops = expander.stops if with_stops else []
            stretches = cache(_stretches)
            stopped = dict(way for stop in stops for way in _stopped(stop, stretches)).values()
        if form and analysis and not (ways or near) and expander.expansion.beam:
            # A value that is replaced later may have made the right word look wrong.
            return self.trace(entries, start, form, analysis, limit, with_stops, (form, ""))
        nearest = sorted(stopped, key=lambda way: -len(way.form) if way.form in (form or "") else 0)
        return Trace(list(ways), nearest)

    def refusals(self, entry: Entry, start: str | None) -> list[Stopped]:
        """Why each table that asks does not take an entry, if none of its family does; those
        that come nearest first."""
        stopped = self.trace([entry], start, form="").stopped
        expander = self._expander((entry,), start, True, ("", ""))
        taken = {
            member.name
            for table in expander.expanded
            if table.paradigm is not None and expander.selector.taken(table)
            for member in table.eldest.with_heirs()
        }
        refused = [
            each
            for each in stopped
            if not each.form and len(each.steps) == 1 and each.steps[0].kind == "entry"
            if each.definition not in taken
        ]
        return sorted(refused, key=lambda each: (each.obstacle.faults, -each.obstacle.met))

    def is_moot(self, stopped: Stopped, entries: Iterable[Entry], start: str | None) -> bool:
        """Whether the same morphs and rules do go together, by another alternative."""
        name, _, key = stopped.definition.partition(".")
        table = self._compiled.grammar.tables.get(name)
        if stopped.obstacle.kind != "clash" or table is None:
            return False
        with deep_recursion_without_gc():
            expander = self._expander(tuple(entries), start, True, (stopped.form, ""))
            words = expander.words(table.eldest, Context())
            rule = table.rules[key]
            wanted = [step[:4] for step in stopped.steps]
            for path in islice(Search(words, expander.grammar, stopped.form, None).paths(), _TRIED):
                if [step[:4] for step in _steps(path)] == [
                    *wanted,
                    ("rule", rule.name, rule.span, ""),
                ]:
                    return True
        return False

    def _expander(
        self, entries: tuple[Entry, ...], start: str | None, with_stops: bool, near: tuple[str, str]
    ) -> Expander:
        is_large = self._compiled.expansion.deferral.is_on
        return self._remembered(entries, start, with_stops, near if is_large else None)

    def _new_expander(
        self,
        entries: tuple[Entry, ...],
        start: str | None,
        with_stops: bool,
        near: tuple[str, str] | None,
    ) -> Expander:
        """Each start has its own, which gathers the stops on the way from there."""
        grammar = self._compiled.grammar
        beam = Beam(grammar.speller, *near) if near else None
        expander = Expander(grammar, (self._compiled, entries), beam=beam)
        expander.selector.tells_refusals = with_stops
        return expander


def _stopped(
    stop: Stop, stretches: Callable[[MorphGraph, int], list[_Stretch]]
) -> Iterator[tuple[object, Stopped]]:
    """Each way to a stop, with a key that is the same for those that would read alike."""
    obstacle, definition, trail, entry = stop
    if entry:
        yield stop, Stopped(obstacle, definition, "", [Stems([(entry, "")])])
        return
    for paths in islice(product(*[stretches(*each) for each in trail]), _WAYS_TO_A_STOP):
        pieces, letters, names = zip(*paths, strict=True)
        form = nfc("".join(letters))
        key = obstacle.message, obstacle.span, definition, letters, names
        yield key, Stopped(obstacle, definition, form, [*chain(*pieces)])


def _stretches(graph: MorphGraph, end: int) -> list[_Stretch]:
    found = []
    for path in islice(paths_to(graph.into, end, 0), _WAYS_TO_A_STOP):
        letters = ""
        names: list[object] = []
        for piece in path:
            if type(piece) is Morph:
                letters += piece.text
            elif type(piece) is Stems:
                letters += piece.forms[0][1]
                names.append(piece.forms[0][0])
            elif type(piece) is Applied and piece.rule:
                names.append(piece.rule.name)
        found.append(_Stretch(path, letters, tuple(names)))
    return found


def _symbols(path: Iterable[Written]) -> tuple[str, ...]:
    found: list[str] = []
    for piece, _, letters in path:
        found += (
            [piece.marker.symbol] if isinstance(piece, Morph) and piece.marker else nfc(letters)
        )
    return tuple(found)


def _entry_step(entry: Entry, letters: str) -> TableStep:
    return TableStep("entry", entry.lemma, entry.span, letters, entry.located())


def _steps(path: Iterable[Written]) -> tuple[TableStep, ...]:
    steps: list[TableStep] = []
    for piece, _, letters in path:
        last = steps[-1] if steps else None
        if isinstance(piece, Applied) and piece.rule is None:
            # The last step learns what it unified with, outside its own definition.
            if last and last.structure and last.kind != "referral":
                steps[-1] = last._replace(structure=piece.structure)
        elif step := _step(piece, letters):
            if last and last.kind == "lexicon" and last.span == step.span:
                step = last._replace(
                    letters=last.letters + step.letters, pairs=last.pairs + step.pairs
                )
                steps.pop()
            elif last and last.kind == "entry" and not last.letters and step.is_copied:
                step = steps.pop()._replace(letters=step.letters)  # as in <$1 A $2 A $3>
            steps.append(step)
    return tuple(steps)


def _step(piece: Piece, letters: str) -> TableStep | None:
    match piece:
        case Stems():
            return _entry_step(*piece.forms[0])
        case Morph(marker=marker) if marker and marker.distribution and not marker.closing:
            return TableStep("environment", "", marker.span, marker=marker)
        case Morph(text, span, "listed"):
            return TableStep("listed", "listed form", span, text)
        case Morph(text, span, kind) if text:
            return TableStep("morph", "", span, text, is_copied=kind == "copied")
        case Applied(rule, structure, lends) if rule:
            return TableStep("referral" if lends else "rule", rule.name, rule.span, "", structure)
        case LexiconPiece(name, arc):
            return TableStep("lexicon", name.text, name.span, letters, None, (arc,) if arc else ())
        case Close(_, boundary, span):
            called = "incorporation" if span.text.startswith("{") else ""
            return TableStep("compound" if boundary == COMPOUND else "derivation", called, span)
    return None
