"""The near misses of tables: words that a clash, a pattern or an heir kept from being made."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import islice

import attrs

from morphc.compiler.tables.features.structures import LEMMA
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.sounds.markers import MORPH_BOUNDARY
from morphc.compiler.tables.trace import Stopped, TableStep
from morphc.workbench.explain.chart.arc_graph import NetworkNode
from morphc.workbench.explain.chart.chart import LOWER, UPPER, Chart, Path
from morphc.workbench.explain.chart.matcher import Position, TextMatcher
from morphc.workbench.explain.derivations import NearMiss, as_derivation
from morphc.workbench.explain.findings import Derivation, Obstacle
from morphc.workbench.explain.stages.routes import Route, pieces_of
from morphc.workbench.explain.stages.sandhi import Realization
from morphc.workbench.explain.stages.tables import TablePart

_MOST_TRIED = 24  # stopped forms put through the rules
_MOST_SHOWN = 3
_NEARLY = 0.99


def stops_by_word(route: Route, chart: Chart, word: str) -> Iterator[NearMiss]:
    """The stopped forms that would have come out as the word, or else the one with most of it."""
    for part, before in tables_reached(chart):
        entries = part.tables.dictionary.in_word(chart.query.lead)
        stops = _covering(route, part, before, chart.query.lead, entries, word)[:_MOST_TRIED]
        is_moot = partial(part.tables.tracer.is_moot, entries=entries, start=part.name)
        exact = [
            NearMiss(_faults(part, stop), _miss(route, part, before, stop, outcome))
            for covered, stop in stops
            if covered >= 1 and (outcome := _outcome(route, before, stop, word))
            if not is_moot(stop)
        ]
        yield from exact
        # Later tables would have gone on with a regular form that a listed one or an heir put out.
        length = chart.query.lead.length
        listed = [
            (covered, stop)
            for covered, stop in stops
            if stop.obstacle.kind == "listed" or (stop.obstacle.heir and covered >= 0.5)
            if round(covered * (length + 1)) >= len(stop.form)
            if stop.obstacle.kind == "listed" or not is_moot(stop)
        ]
        for covered, stop in () if exact else listed[:1]:
            yield NearMiss(1.8 - covered / 4, _miss(route, part, before, stop, None))
        real = ((covered, stop) for covered, stop in stops if covered >= 0.5 and not is_moot(stop))
        for covered, stop in () if exact else islice(real, 1):
            has_affix = stop.form != "".join(s.letters for s in stop.steps if s.kind == "entry")
            if has_affix or len(stop.steps) > 1:
                faults = _faults(part, stop) + 2.6 - 1.8 * covered
                way = _miss(route, part, before, stop, None)
                lemma = "".join([entry.lemma for entry in entries[:1]])  # if it did not get so far
                yield NearMiss(faults, attrs.evolve(way, analysis=way.analysis or lemma))


def _covering(
    route: Route, part: TablePart, before: Path, word: TextMatcher, entries: list[Entry], text: str
) -> list[tuple[float, Stopped]]:
    """The stops of the entries in a word, each with the share of it that it spells, most first."""
    share = cache(partial(_covered, route, word, before))
    stems = [stem for entry in entries for stem in part.tables.dictionary.stems_of(entry)]
    found = []
    for stop in _stopped(part, entries, text):
        covered = share(stop.form)
        if stop.form and not stop.has_entry:
            # Prefixes that clash are stopped before they come to the stem that the word has.
            covered = max([covered, *[min(share(stop.form + stem), _NEARLY) for stem in stems]])
        found.append((covered, stop))
    return sorted(found, key=lambda each: (-each[0], _faults(part, each[1])))


def _stopped(part: TablePart, entries: list[Entry], word: str, analysis: str = "") -> list[Stopped]:
    """An heir that does not take a word is not in its way: the parent goes on with it."""
    return [
        stop
        for stop in part.stopped(entries, word, analysis)
        if stop.obstacle.kind not in ("pattern", "lacks")
        or "." in stop.definition
        or len(part.tables.lineage(stop.definition)) < 2
    ]


def _faults(part: TablePart, stop: Stopped) -> float:
    """A rule that was taken away is likelier to be missed than one that was never meant to fit."""
    clash = stop.obstacle.clash
    if stop.obstacle.heir or stop.obstacle.kind == "listed":
        return 0.8
    return (1.35 if clash and part.tables.is_hidden(clash.path) else 1) + (
        stop.obstacle.faults - 1
    ) / 2


def stops_by_analysis(
    route: Route, chart: Chart, word: str, analysis: str, only_exact: bool
) -> Iterator[NearMiss]:
    """The stops that have most of an analysis's tags, and fewest others."""
    matcher = route.sandhi.matcher(word)
    for part, before in tables_reached(chart):
        wanted = chart.query.lead.rest(before.end.lead)
        tags = {tag.rpartition("=")[2] for tag in re.findall(r"\+([^+#]+)", wanted)}
        ranked = []
        entries, tracer = part.tables.dictionary.in_analysis(wanted), part.tables.tracer
        for stop in _stopped(part, entries, word, wanted):
            values, at_issue = _values(part, stop)
            if _contradicts(part, values if only_exact else values - at_issue, tags):
                continue
            covered = _covered(route, matcher, before, stop.form)
            asked = bool(at_issue & tags) or not at_issue
            if covered >= 1 or (asked and not only_exact and stop.form):
                ranked.append(((-len(values & tags), -covered, _faults(part, stop)), stop))
        ranked.sort(key=lambda each: each[0])
        real = (
            each for each in ranked[:_MOST_TRIED] if not tracer.is_moot(each[1], entries, part.name)
        )
        ranked = list(islice(real, _MOST_SHOWN))
        for rank, stop in ranked:
            outcome = _outcome(route, before, stop, word)
            if rank == ranked[0][0] and (outcome or not only_exact):
                miss = _miss(route, part, before, stop, outcome, analysis)
                yield NearMiss(0.9 if outcome else 2, miss)


def tables_reached(chart: Chart) -> Iterator[tuple[TablePart, Path]]:
    """Each definition that the chart comes to, with the best way there."""
    for number, (node, *_) in enumerate(chart.items):
        part = node.graph.part if isinstance(node, NetworkNode) and node.state == 0 else None
        if isinstance(part, TablePart):
            for path in islice(chart.paths({number: 0}, most_failures=0), 1):
                if all(edge.part is not part for edge in path.edges):
                    yield part, path


def _covered(route: Route, word: TextMatcher, before: Path, form: str) -> float:
    """The share of the word that a form may spell. It is 1 only if it may spell it all."""
    letters = route.transcriber.symbols.letters(form)
    ends = word.run(Position(), [*before.side(LOWER), *letters])
    if any(word.ending(end) is not None for end in ends):
        return 1
    runs = [end.done - cost for end, cost in ends.items()]
    for begin in range(1, word.length):  # a prefix or another member may come first
        runs += [
            end.done - begin - cost for end, cost in word.run(Position(begin), letters).items()
        ]
    return max(runs, default=0) / (word.length + 1)


def _outcome(route: Route, before: Path, stop: Stopped, word: str) -> Realization | None:
    symbols = route.transcriber.symbols
    letters = symbols.letters(stop.form)
    if boundary := symbols.numbers.get(MORPH_BOUNDARY):
        letters = [each for morph in stop.morphs for each in (boundary, *symbols.letters(morph))]
    form = (*before.side(LOWER), *letters)
    return next(iter(route.sandhi.outcomes_as(form, word)), None)


def _values(part: TablePart, stop: Stopped) -> tuple[set[str], set[str]]:
    """The values that a stopped word has or was about to get, and the two that clash."""
    structures = [step.structure for step in stop.steps if step.structure]
    rule = part.tables.rule(stop.definition)
    structures += [clause.structure for clause in rule.adds] if rule else []
    values = {value.text for s in structures for path, value in s.values if path != LEMMA}
    clash = stop.obstacle.clash
    return values, {value.text for value in (clash.left, clash.right) if value} if clash else set()


def _contradicts(part: TablePart, values: set[str], tags: set[str]) -> bool:
    """Whether the tags ask for another value of some feature."""
    features = part.tables.features
    asked = {features[tag] for tag in tags - values if tag in features}
    return any(features.get(value) in asked for value in values - tags)


def _miss(
    route: Route,
    part: TablePart,
    before: Path,
    stop: Stopped,
    outcome: Realization | None,
    analysis: str = "",
) -> Derivation:
    steps, tables = stop.steps, part.tables
    rule = tables.rule(stop.definition)
    if rule and all(step.span != rule.span for step in steps):
        steps += (TableStep("rule", rule.name, rule.span),)
    pieces = [*next(iter(pieces_of(before.edges)), []), *tables.pieces(steps)]
    obstacles = [tables.obstacle(stop), *_heir_gives(route, part, before, stop)]
    lemmas = "#".join(step.name for step in steps if step.kind == "entry")
    analysis = analysis or route.transcriber.text(before.side(UPPER)) + lemmas
    return as_derivation(route, pieces, analysis, outcome, obstacles)


def _heir_gives(route: Route, part: TablePart, before: Path, stop: Stopped) -> Iterator[Obstacle]:
    """The word that the rule which blocked another makes in its place."""
    heir, tables = stop.obstacle.heir, part.tables
    if not tables.rule(heir) or heir.partition(".")[2] != stop.definition.partition(".")[2]:
        return  # or the heir changed only a rule that this one refers to
    entries = [e for s in stop.steps for e in tables.dictionary.by_lemma.get(s.name, ())]
    names = _makers(stop.steps)
    for way in tables.tracer.trace(entries, heir, with_stops=False).ways:
        if _makers(way.steps) == names:
            form = (*before.side(LOWER), *map(route.transcriber.symbols.number, way.symbols))
            for outcome in route.sandhi.outcomes(form)[:1]:
                yield Obstacle("form", f"{heir} gives {outcome.word}")
                return


def _makers(steps: Sequence[TableStep]) -> list[str]:
    """The entries and rules before the last."""
    return [step.name for step in steps if step.kind not in ("morph", "environment")][:-1]
