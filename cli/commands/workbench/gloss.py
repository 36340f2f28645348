"""morphc gloss turkish.morph kitaplarımda
morphc gloss nouns.lexc rules.twol --format latex < sentences.txt"""

from __future__ import annotations

import argparse
import sys

from morphc.cli.answering import input_batches
from morphc.cli.sources import add_source, compiling, input_encoding, open_source, source_paths
from morphc.compiler.compilation import suffix_of
from morphc.compiler.pipeline import load_sources
from morphc.runtime import Morphology
from morphc.runtime.errors import warn
from morphc.workbench.explain import Explainer
from morphc.workbench.views.glosses.glosser import Glosser
from morphc.workbench.views.glosses.interlinear import FORMATS


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    add = parser.add_argument
    add("texts", metavar="TEXT", nargs="*", help="else standard input, an example a line")
    add("--format", choices=FORMATS, default="text")
    add("--all", action="store_true", help="each analysis of a word, and not only the best")


def run(arguments: argparse.Namespace) -> int:
    glosser = Glosser(_grammar(arguments))
    texts = arguments.texts
    if texts and not any(" " in text.strip() for text in texts):
        texts = [" ".join(texts)]  # a sentence without quotes around it
    for lines in input_batches(texts, input_encoding(arguments)):
        for line in filter(str.strip, lines):
            sys.stdout.write(glosser.gloss(line, arguments.all).format(arguments.format))
    return 0


def _grammar(arguments: argparse.Namespace) -> Explainer | Morphology:
    paths = source_paths(arguments)
    if all(suffix_of(path) == ".fst" for path in paths):
        morphology = open_source(arguments)
        if not arguments.quiet:
            warn(
                f"{paths[0]} is compiled and keeps no morphs or labels; give its sources for those"
            )
        return morphology
    with compiling(arguments) as compilation:
        return Explainer(load_sources(paths, compilation), arguments.start)
