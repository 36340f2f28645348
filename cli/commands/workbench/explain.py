"""morphc explain verbs.morph finissions
morphc explain verbs.morph finisons --as 'finir[tense: Pres, pers: First, num: Plu]'
morphc explain nouns.lexc rules.twol foxs"""

from __future__ import annotations

import argparse

import attrs

from morphc.cli.answering import input_batches, print_json
from morphc.cli.sources import (
    add_source,
    compiling,
    input_encoding,
    refuse_start_in_compiled,
    source_paths,
)
from morphc.cli.terminal import argument_text
from morphc.compiler.pipeline import load_sources
from morphc.workbench.explain import Explainer


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    add = parser.add_argument
    add("words", metavar="WORD", nargs="*", help="else standard input, one a line")
    add("--as", dest="analysis", metavar="ANALYSIS", type=argument_text, help="the one expected")
    add("--format", choices=["text", "json"], default="text")


def run(arguments: argparse.Namespace) -> int:
    paths = source_paths(arguments)
    refuse_start_in_compiled(paths, arguments)
    with compiling(arguments) as compilation:
        explainer = Explainer(load_sources(paths, compilation), arguments.start)
    for words in input_batches(arguments.words, input_encoding(arguments)):
        for word in filter(str.strip, words):
            explanation = explainer.explain(word, arguments.analysis)
            if arguments.format == "json":
                print_json(attrs.asdict(explanation))
            else:
                print(explanation, end="\n\n")
    return 0
