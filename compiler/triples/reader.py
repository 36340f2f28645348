"""Triples from files, whatever a spreadsheet did to them."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator, Sequence

from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation, suffix_of
from morphc.compiler.formats.spreadsheets.sheets import read_sheets
from morphc.compiler.triples.header import Layout, is_header, layout_of
from morphc.compiler.triples.paradigm_rows import as_triples, holds_paradigms, may_head_paradigms
from morphc.compiler.triples.table import TripleTable
from morphc.compiler.triples.triple_set import TripleSet
from morphc.compiler.triples.weights import Triple as Triple
from morphc.compiler.triples.weights import by_weight
from morphc.grammar.source import Span

_UNIMORPH_COLUMNS = "lemma,word,tags,segments"  # only some of its files have the last


def read_triples(path: str, named_at: Span | None, compilation: Compilation) -> Iterator[Triple]:
    """Stream a `.tsv`, `.csv` or `.xlsx` file's triples, reporting the rows that are not one."""
    tables = _tables(path, named_at, compilation)
    return itertools.chain.from_iterable(table.triples() for table in tables)


def is_unimorph_name(path: str) -> bool:
    """A language's code alone, or with a number where it is published in parts: `fin.1`.

    The files that also give each word's morphs are called `fin.segmentations`.
    """
    return re.fullmatch(r"(\.\d+|\.segmentations)?", suffix_of(path)) is not None


def numbered_triples(
    path: str, compilation: Compilation, is_unimorph: bool = False
) -> Iterator[tuple[int, Triple]]:
    """Each triple with the number of its row. UniMorph's bad rows are not the user's to mend."""
    is_unimorph |= is_unimorph_name(path)
    for table in _tables(path, None, compilation, is_unimorph=is_unimorph):
        yield from ((row[0], triple) for row, triple in table.by_row())


def triples_network(named: Sequence[tuple[str, Span | None]], compilation: Compilation) -> Network:
    """`named` has each file's path, with the line that names it if it was included."""
    options = compilation.options
    column, are_counts = options.counts or options.weights, bool(options.counts)
    if options.counts and options.weights:
        compilation.report.error(None, "give the column of weights or that of counts, not both")
    triples = TripleSet(compilation.symbols)
    numbered: list[tuple[Triple, float]] = []
    for path, named_at in named:
        with compilation.building(path, named_at):
            for table in _tables(path, named_at, compilation, column, is_unimorph_name(path)):
                if column:
                    numbered += table.with_numbers(are_counts)
                else:
                    triples.add_all(table.triples())
    with compilation.building(*named[-1]):
        for weight, weighed in by_weight(numbered, are_counts).items():
            triples.add_all(weighed, weight)
        return triples.finish()


def _tables(
    path: str,
    named_at: Span | None,
    compilation: Compilation,
    number_column: str | None = None,
    is_unimorph: bool = False,
) -> Iterator[TripleTable]:
    names = compilation.options.columns
    try:
        given = _layout(names, number_column) if names else None
    except ValueError as error:
        compilation.report.error(None, f"--columns: {error}")
        return
    width = (given or Layout()).width
    paradigm_tests = () if given else (may_head_paradigms, holds_paradigms)
    for sheet in read_sheets(path, named_at, compilation, is_header, width, *paradigm_tests):
        if not (given or sheet.header):
            sheet = as_triples(sheet, compilation.report)
        usual = _layout(_UNIMORPH_COLUMNS) if is_unimorph and not sheet.header else None
        yield TripleTable(sheet, compilation.report, given or usual, number_column, is_unimorph)


def _layout(names: str | Sequence[str], number_column: str | None = None) -> Layout:
    return layout_of(names.split(",") if isinstance(names, str) else names, number_column)
