"""morphc explain verbs.morph finissions
morphc explain verbs.morph finisons --as 'finir[tense: Pres, pers: First, num: Plu]'
morphc explain nouns.lexc rules.twol foxs"""

from __future__ import annotations

import argparse
from itertools import takewhile

import attrs

from morphc.cli.answering import input_batches, print_json
from morphc.cli.sources import add_source, compiling, input_encoding
from morphc.cli.terminal import argument_text
from morphc.compiler.compilation import suffix_of
from morphc.compiler.formats.source_kinds import KIND_OF_SUFFIX
from morphc.compiler.pipeline import load_sources
from morphc.workbench.explain import Explainer


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "More sources may follow the first. They are told from words by their extensions.\n\n"
    )
    add_source(parser)
    add = parser.add_argument
    add("words", metavar="WORD", nargs="*", help="else standard input, one a line")
    add("--as", dest="analysis", metavar="ANALYSIS", type=argument_text, help="the one expected")
    add("--format", choices=["text", "json"], default="text")


def run(arguments: argparse.Namespace) -> int:
    more = list(takewhile(lambda text: suffix_of(text) in KIND_OF_SUFFIX, arguments.words))
    explainer = _load([arguments.source, *more], arguments)
    for words in input_batches(arguments.words[len(more) :], input_encoding(arguments)):
        for word in filter(str.strip, words):
            explanation = explainer.explain(word, arguments.analysis)
            if arguments.format == "json":
                print_json(attrs.asdict(explanation))
            else:
                print(explanation, end="\n\n")
    return 0


def _load(paths: list[str], arguments: argparse.Namespace) -> Explainer:
    if arguments.start and all(suffix_of(path) == ".fst" for path in paths):
        arguments.refuse(f"--start needs the grammar's source, but {paths[0]} is already compiled")
    with compiling(arguments) as compilation:
        return Explainer(load_sources(paths, compilation), arguments.start)
