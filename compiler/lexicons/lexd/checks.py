"""What the patterns of a lexd grammar may get wrong."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from graphlib import CycleError, TopologicalSorter

from morphc.compiler.lexicons.lexd.catalog import (
    ROOT,
    LexdCatalog,
    columns_in,
    columns_of,
    items_of,
    lines_in,
)
from morphc.grammar.diagnostics import Report
from morphc.grammar.lexd.nodes import LexdEntry, LexdReference, PatternLine
from morphc.grammar.source import Span
from morphc.runtime.search.traversal import reachable
from morphc.runtime.text.strings import did_you_mean

_DEEPEST = 60  # patterns within patterns, which are built by recursion

Fault = tuple[Span, str]


def check_patterns(catalog: LexdCatalog, definitions: Collection[str], report: Report) -> None:
    """As in lexd, a fault does not stop the compile if no word uses its pattern."""
    used = set(
        reachable([ROOT] if ROOT in catalog.patterns else catalog.patterns, catalog.names_used)
    )
    for name, lines in catalog.patterns.items():
        say = report.error if name in used else report.warning
        for line in lines_in(lines):
            for span, message in line_faults(line, catalog, definitions):
                say(span, message)
        if name in catalog.lexicons:
            message = f"{name} is both a PATTERN and a LEXICON; as in lexd, the lexicon is used"
            report.warning(catalog.headings[name], message)
    _check_nesting(catalog, report)
    _warn_of_tags(catalog, report)
    empty = [(each.heading, name) for name, each in catalog.lexicons.items() if not each.rows]
    report.warnings("empty lexicons", [(span, f"{name} has no entries") for span, name in empty])


def line_faults(
    line: PatternLine, catalog: LexdCatalog, definitions: Collection[str]
) -> Iterator[Fault]:
    is_optional: dict[str, bool] = {}
    for item in items_of(line):
        if isinstance(item.body, LexdReference):
            yield from _reference_faults(item.body, item.span, catalog, definitions)
        for name, _, optional, span in columns_of(item):
            if is_optional.setdefault(name, optional) != optional:
                yield span, f"write '{name}?(…)' at every mention in this line, or at none"


def _reference_faults(
    reference: LexdReference, span: Span, catalog: LexdCatalog, definitions: Collection[str]
) -> Iterator[Fault]:
    is_whole = reference.upper is reference.lower
    for name, number, is_optional, at in reference.columns:
        lexicon = catalog.lexicons.get(name)
        if lexicon is None:
            if name not in catalog.patterns and name not in definitions:
                known = [*catalog.headings, *definitions]
                yield at, f"no LEXICON or PATTERN is called '{name}'" + did_you_mean(name, known)
            elif not is_whole or number != 1 or is_optional:
                yield span, f"only a LEXICON has sides and columns, and {name} is none"
        elif not 1 <= number <= lexicon.column_count:
            yield span, f"{name} has no column {number}; its last is {lexicon.column_count}"
        elif not is_whole and any(row.segments[number - 1].regex for row in lexicon.rows):
            yield span, f"one side of {name} cannot be taken, as it has a regular expression"
    if catalog.is_lexicon(reference):
        sizes = {c.name: len(catalog.lexicons[c.name].rows) for c in reference.columns}
        if len(set(sizes.values())) > 1:
            counts = " and ".join(f"{name} has {size}" for name, size in sizes.items())
            yield span, f"paired lexicons need equally many entries, but {counts}"


def _check_nesting(catalog: LexdCatalog, report: Report) -> None:
    depths: dict[str, int] = {}
    try:
        uses = {name: catalog.names_used(name) for name in catalog.patterns}
        order = list(TopologicalSorter(uses).static_order())
    except CycleError as error:
        circle = error.args[1][::-1]
        span = next(c.span for c in columns_in(catalog.patterns[circle[0]]) if c.name == circle[1])
        report.error(
            span, f"a pattern cannot hold itself ({' → '.join(circle)}); repeat with + or *"
        )
        return
    for name in order:
        within = max((depths[other] for other in uses.get(name, ())), default=0)
        depths[name] = within + _depth(catalog.patterns.get(name, []))
        if depths[name] > _DEEPEST:
            report.error(catalog.headings[name], f"patterns are nested more than {_DEEPEST} deep")
            return


def _depth(lines: list[PatternLine]) -> int:
    depth = 0
    while lines:
        bodies = [item.body for line in lines for item in items_of(line)]
        lines, depth = [body for body in bodies if isinstance(body, PatternLine)], depth + 1
    return depth


def _warn_of_tags(catalog: LexdCatalog, report: Report) -> None:
    lines = lines_in(line for lines in catalog.patterns.values() for line in lines)
    items = [item for line in lines for item in items_of(line)]
    entries = [row for lexicon in catalog.lexicons.values() for row in lexicon.rows]
    entries += [item.body for item in items if isinstance(item.body, LexdEntry)]
    given = {tag for entry in entries for segment in entry.segments for tag in segment.tags}
    unknown = {s.text: s for item in reversed(items) for s in item.tags if s.text not in given}
    found = [
        (span, f"no entry has the tag '{tag}'" + did_you_mean(tag, given))
        for tag, span in sorted(unknown.items(), key=lambda each: each[1].start)
    ]
    report.warnings("tags that no entry has", found)
