"""`morphc inflect`."""

from __future__ import annotations

import argparse
import sys

from morphc.cli.lookup import print_json, result_json
from morphc.cli.sources import add_source, open_source
from morphc.cli.terminal import argument_text
from morphc.cli.triples import word_lines
from morphc.runtime.text import nfc


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("word", metavar="WORD", type=argument_text, help="in any of its forms")
    parser.add_argument(
        "features", metavar="FEATURES", type=argument_text, help="features or tags to change"
    )
    parser.add_argument("--format", choices=["text", "json"], default="text")
    parser.epilog = """\
examples:
  morphc inflect verbs.fst finis 'num: Plu, pers: First'
  morphc inflect nouns.lexc cats Sg"""


def run(arguments: argparse.Namespace) -> int:
    word = nfc(arguments.word.strip())
    results = open_source(arguments).inflect(word, arguments.features)
    if arguments.format == "json":
        print_json({"input": word, "results": list(map(result_json, results))})
    else:
        sys.stdout.write(word_lines(word, dict.fromkeys(result.word for result in results)))
    return 0
