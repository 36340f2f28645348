"""`morphc analyze`."""

from __future__ import annotations

import argparse

from morphc.cli.lookup import answer
from morphc.cli.sources import add_source, input_encoding, open_source


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("words", metavar="WORD", nargs="*", help="else standard input, one a line")
    parser.add_argument("--format", choices=["text", "json"], default="text")
    parser.epilog = """\
examples:
  morphc analyze verbs.fst finissions
  morphc analyze verbs.morph --start Present --format json < words.txt"""


def run(arguments: argparse.Namespace) -> int:
    return answer(
        open_source(arguments),
        arguments.words,
        generating=False,
        as_json=arguments.format == "json",
        encoding=input_encoding(arguments),
    )
