"""`morphc add`."""

from __future__ import annotations

import argparse

from morphc.cli.editing import add_arguments, change_file
from morphc.compiler import WordGraph


def describe(parser: argparse.ArgumentParser) -> None:
    add_arguments(parser)
    parser.epilog = """\
examples:
  morphc add words.fst new.tsv
  printf 'cats\\tcat\\tN;Pl\\n' | morphc add words.fst"""


def run(arguments: argparse.Namespace) -> int:
    change_file(arguments, WordGraph.add)
    return 0
