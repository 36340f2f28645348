"""morphc generate verbs.fst finir+V+Fem+Plu
morphc generate verbs.fst 'finir[gen: Fem]'
morphc generate verbs.fst 'finir[]'"""

from __future__ import annotations

import argparse

from morphc.cli.answering import answer
from morphc.cli.sources import add_source, input_encoding, open_source


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument(
        "analyses", metavar="ANALYSIS", nargs="*", help="else standard input, one a line"
    )
    parser.add_argument("--format", choices=["text", "json"], default="text")


def run(arguments: argparse.Namespace) -> int:
    return answer(
        open_source(arguments, inputs=arguments.analyses),
        arguments.analyses,
        generating=True,
        as_json=arguments.format == "json",
        encoding=input_encoding(arguments),
    )
