"""Reading the rows of `--typos`: what was typed, and what was meant."""

from __future__ import annotations

import csv
from collections.abc import Iterator

from morphc.compiler.compilation import Compilation, suffix_of
from morphc.compiler.formats.spreadsheets.delimited import lines_of
from morphc.grammar.source import Span
from morphc.runtime.errors import quoted
from morphc.runtime.spelling.error_model import LONGEST_EDIT

MOST_ERRORS = 20  # of one file
_HEADINGS = ({"wrong", "typo", "error", "misspelling"}, {"right", "correct", "correction"})


def read_typos(path: str, compilation: Compilation) -> list[tuple[str, str]]:
    """Errors go to the compilation's report."""
    report, errors = compilation.report, compilation.report.error_count
    typos: list[tuple[str, str]] = []
    for number, cells in _rows(path, compilation):
        wrong, right, *_ = [*map(str.strip, cells), ""]
        if not (wrong and right):
            between = "a comma" if suffix_of(path) == ".csv" else "a tab"
            message = f"expected a misspelling, {between} and the right word, but there is only "
            report.error(Span.of_line(path, number), message + quoted(wrong or right))
        elif max(len(wrong), len(right)) > LONGEST_EDIT:
            report.error(Span.of_line(path, number), f"a word has over {LONGEST_EDIT} letters")
        elif typos or not (wrong.lower() in _HEADINGS[0] and right.lower() in _HEADINGS[1]):
            typos.append((wrong, right))
        if report.error_count - errors >= MOST_ERRORS:
            break
    if not typos and report.error_count == errors:
        report.warning(None, f"{path} holds no typo")
    return typos


def _rows(path: str, compilation: Compilation) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(lines_of(compilation.read_blocks(path)), 1):
        if line.strip() and not line.lstrip().startswith(("#", "!")):
            if "\t" in line or suffix_of(path) != ".csv":
                first, *others = line.split("\t")
                yield number, [first, *filter(str.strip, others)]  # tabs may line the columns up
            else:
                delimiter = ";" if line.count(";") > line.count(",") else ","
                yield (
                    number,
                    next(csv.reader([line[: csv.field_size_limit()]], delimiter=delimiter)),
                )
