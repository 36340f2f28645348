"""morphc expand verbs.morph > verbs.tsv
morphc expand compounds.fst --limit 100"""

from __future__ import annotations

import argparse

from morphc.cli.printing import print_results
from morphc.cli.sources import add_source, count, open_source


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("--limit", metavar="N", type=count, help="only the N shortest")
    parser.add_argument("--format", choices=["text", "json"], default="text")


def run(arguments: argparse.Namespace) -> int:
    print_results(open_source(arguments).expand(arguments.limit), arguments.format)
    return 0
