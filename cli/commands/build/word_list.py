"""What `morphc add` and `morphc remove` share."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Iterator

from morphc.cli.sources import add_encoding
from morphc.cli.terminal import input_blocks, say
from morphc.compiler.compilation import Compilation, Options, suffix_of
from morphc.compiler.triples.editing.word_graph import WordGraph
from morphc.compiler.triples.reader import Triple, read_triples
from morphc.grammar.source import Span

_STANDARD_INPUT = "standard input"


def describe(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE.fst", help="a compiled word list, which is changed in place")
    add("triples", metavar="TRIPLES", nargs="*", help=".tsv, .csv or .xlsx; else standard input")
    add_encoding(parser)
    add("--columns", metavar="A,B,C", help="the columns of triples: lemma,word,tags")
    add("--quiet", action="store_true", help="show no warnings")


def change_file(
    arguments: argparse.Namespace, change: Callable[[WordGraph, str, str, str], bool]
) -> list[Triple]:
    """Apply every triple, or none if any is at fault. Gives those that changed nothing."""
    if suffix_of(arguments.file) != ".fst":
        arguments.refuse(f"{arguments.file} must be a .fst; compile it first")
    reading = _Reading(Options(encoding=arguments.encoding, columns=arguments.columns))
    paths = [_STANDARD_INPUT if path == "-" else path for path in arguments.triples or ["-"]]
    # Read first, so that other writers do not wait on this one's input.
    triples = dict.fromkeys(one for path in paths for one in read_triples(path, None, reading))
    reading.stop_on_errors()
    if not arguments.quiet:
        for diagnostic in reading.report.diagnostics:
            say(str(diagnostic))
    with WordGraph.editing(arguments.file) as graph:
        return [triple for triple in triples if not change(graph, *triple)]


class _Reading(Compilation):
    """A compilation that only reads triples, and can take them from standard input."""

    def read_blocks(self, path: str, named_at: Span | None = None) -> Iterator[str]:
        if path == _STANDARD_INPUT:
            return input_blocks(self.options.encoding)
        return super().read_blocks(path, named_at)
