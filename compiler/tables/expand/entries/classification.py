"""Sorting the rows of a dictionary into classes that the grammar treats alike."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.compiler.tables.check.edges import Edges
from morphc.compiler.tables.expand.entries.entry_index import EntryIndex
from morphc.compiler.tables.features.clauses import ANYTHING, Clause
from morphc.compiler.tables.features.structures import LEMMA
from morphc.compiler.tables.read.dictionary.entry_classes import EntryClass, entries_of
from morphc.compiler.tables.read.dictionary.entry_columns import EntryColumns
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.read.table import variables_of

SMALLEST_CLASS = 4
_NO_EDGES = Edges(frozenset([""]), frozenset([""]), is_all=False)


class _Test(NamedTuple):
    """The patterns that some clauses have for the lemma, if an entry has the other paths."""

    patterns: frozenset[Edges]
    paths: frozenset[str]
    sees_middle: bool  # so entries with these edges must be taken one by one


def classify_entries(grammar: CheckedGrammar) -> list[Entry]:
    """All the entries, with classes in the place of as many as may be."""
    entries = list(grammar.single_entries)
    wanted = {path for cell in grammar.cells for path, _ in cell.wanted.values}
    column_sets: dict[Entry, EntryColumns] = {}
    for columns in grammar.column_sets:
        is_seen = (
            grammar.declarations.decomposed or LEMMA in wanted or columns.own_feature in wanted
        )
        if is_seen or len(columns.lemmas) < SMALLEST_CLASS:
            entries += entries_of(columns)
        else:
            column_sets[EntryClass(columns, (), "", "")] = columns
    if column_sets:
        clauses = [clause for some in grammar.clauses() for clause in some]
        structures = {clause.structure for clause in clauses}
        named = {value.text for each in structures for p, value in each.values if p == LEMMA}
        for model, tests in _tests(grammar, list(column_sets)).items():
            entries += _cut(column_sets[model], tests, named)
    return entries


def _tests(grammar: CheckedGrammar, models: list[Entry]) -> dict[Entry, set[_Test]]:
    """The tests that the entries like each model may be put to."""
    index = EntryIndex(models, grammar.declarations, grammar.edges)
    found: dict[Entry, set[_Test]] = {model: set() for model in models}
    on_words = [clause for wanted in grammar.filters.values() for clause in wanted]
    for_all = {_test(grammar, [clause], on_words=True) for clause in on_words}
    for table in grammar.tables.values():
        rules = (*table.rules.values(), *table.referred.values())
        adds = [clause for rule in rules for clause in rule.adds]
        adds = [ANYTHING[0], *[clause for clause in adds if clause.conditions or clause.variables]]
        for required in table.base.required if table.base else table.paradigm or ANYTHING:
            tests = {_test(grammar, [required, c], table.paradigm is None) for c in adds}
            if table.paradigm is None:
                for_all |= tests
                continue
            values = frozenset([held for held in required.structure.values if held[0] != LEMMA])
            for model in index.having(Clause(required.structure._replace(values=values))):
                found[model] |= tests
    return {model: tests | for_all for model, tests in found.items()}


def _test(grammar: CheckedGrammar, clauses: list[Clause], on_words: bool) -> _Test:
    conditions = [condition for clause in clauses for condition in clause.conditions]
    shared = [shared for clause in clauses for shared in clause.variables]
    uses = Counter([v.name for each in conditions for v in variables_of(each.pattern)])
    uses.update([variable.name for _, variable in shared])
    patterns = [each.pattern for each in conditions if each.path == LEMMA]
    edges = frozenset(map(grammar.edges, patterns))
    sees_middle = (
        any(not each.is_all for each in edges)
        or any(uses[v.name] > 1 for pattern in patterns for v in variables_of(pattern))
        or any(path == LEMMA for path, _ in shared)
        or any(LEMMA in link for clause in clauses for link in clause.structure.links)
    )
    paths = frozenset([each.path for each in conditions if not on_words])
    return _Test(edges or frozenset([_NO_EDGES]), paths, sees_middle)


def _cut(
    columns: EntryColumns, tests: Collection[_Test], named: Collection[str]
) -> Iterator[Entry]:
    tests = [test for test in tests if test.paths.issubset(columns.model.values)]
    edges = {each for test in tests for each in test.patterns}
    beginnings = {text for each in edges for text in each.beginnings}
    endings = {text for each in edges for text in each.endings}
    seeing_middle = {test.patterns for test in tests if test.sees_middle}
    lemmas = columns.lemmas
    for beginning, begun in _by_edge(lemmas, range(len(lemmas)), beginnings, False).items():
        for ending, places in _by_edge(lemmas, begun, endings, True).items():
            alike = places
            if len(places) < SMALLEST_CLASS or _any_fits(seeing_middle, beginning, ending):
                alike = []
            elif named or (beginning and ending):
                shortest = len(beginning + ending)
                alike = [n for n in places if len(lemmas[n]) >= shortest and lemmas[n] not in named]
            if len(alike) < SMALLEST_CLASS:
                alike = []
            else:
                yield EntryClass(columns, alike, beginning, ending)
            if len(alike) < len(places):
                yield from entries_of(columns, sorted(set(places).difference(alike)))


def _any_fits(tests: Collection[frozenset[Edges]], beginning: str, ending: str) -> bool:
    """Whether a lemma with these edges may match all the patterns of one of the tests."""
    beginnings = {beginning[:end] for end in range(len(beginning) + 1)}
    endings = {ending[start:] for start in range(len(ending) + 1)}
    for patterns in tests:
        for each in patterns:
            if endings.isdisjoint(each.endings) or beginnings.isdisjoint(each.beginnings):
                break
        else:
            return True
    return False


def _by_edge(
    lemmas: list[str], places: Sequence[int], edges: set[str], at_end: bool
) -> dict[str, Sequence[int]]:
    """The places of some lemmas, by the longest of the edges that each has."""
    sizes = sorted({len(edge) for edge in edges if edge}, reverse=True)
    if not sizes:
        return {"": places}
    cuts = [slice(-size, None) if at_end else slice(size) for size in sizes]
    by_letters: dict[str, list[int]] = {}
    for place in places:
        by_letters.setdefault(lemmas[place][cuts[0]], []).append(place)
    found: dict[str, list[int]] = {}
    for letters, some in by_letters.items():
        found.setdefault(_longest_edge(letters, cuts, edges), []).extend(some)
    return {edge: sorted(some) for edge, some in found.items()}


def _longest_edge(letters: str, cuts: list[slice], edges: set[str]) -> str:
    for cut in cuts:
        if letters[cut] in edges:
            return letters[cut]
    return ""
