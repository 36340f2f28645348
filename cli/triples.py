"""Printing results as triples, in the form that a `.tsv` source has."""

from __future__ import annotations

import sys
from collections.abc import Iterable

from morphc.cli.lookup import print_json, result_json
from morphc.runtime import Result


def print_results(results: Iterable[Result], output_format: str) -> None:
    for result in results:
        if output_format == "json":
            print_json(result_json(result))
        else:
            sys.stdout.write(triple_line(result) + "\n")


def triple_line(result: Result) -> str:
    return f"{_cell(result.word)}\t{_cell(result.lemma)}\t{_cell(';'.join(result.tags))}"


def _cell(text: str) -> str:
    """Quoted only where it would not read back as it stands."""
    if "\t" in text or "\n" in text or (len(text) > 1 and text[0] == '"'):
        return '"' + text.replace('"', '""') + '"'
    return text
