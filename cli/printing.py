"""Printing results as words, or as triples in the form that a `.tsv` source has."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from itertools import islice

from morphc.runtime import Result
from morphc.runtime.rendering.json_lines import json_line, result_json

TYPE_CHECKING = False
if TYPE_CHECKING:
    from morphc.workbench import Difference

_LINES_A_WRITE = 1024


def print_results(results: Iterable[Result], output_format: str) -> None:
    if output_format == "json":
        lines = (json_line(result_json(result)) for result in results)
    else:
        lines = (triple_line(result) + "\n" for result in results)
    # The first results are shown at once, and the rest in ever larger writes.
    size = 1
    while batch := "".join(islice(lines, size)):
        sys.stdout.write(batch)
        sys.stdout.flush()
        size = min(2 * size, _LINES_A_WRITE)


def word_lines(word: str, others: Iterable[str]) -> str:
    """One input's answers, laid out as `analyze` lays out its own."""
    lines = "".join(f"{word}\t{other}\n" for other in others)
    return (lines or f"{word}\t+?\n") + "\n" if word else "\n"


def triple_line(result: Result | Difference) -> str:
    cells = result.word, result.lemma, ";".join(result.tags)
    line = "\t".join(cells)
    is_plain = '"' not in line and "\n" not in line and line.count("\t") == 2
    return line if is_plain else "\t".join(map(_cell, cells))


def _cell(text: str) -> str:
    """Quoted only where it would not read back as it stands."""
    if "\t" in text or "\n" in text or (len(text) > 1 and text[0] == '"'):
        return '"' + text.replace('"', '""') + '"'
    return text
