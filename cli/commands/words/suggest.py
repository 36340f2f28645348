"""morphc suggest verbs.fst finisons
morphc suggest verbs.fst --best 5 Finisons
morphc suggest verbs.fst --distance 2 --format json < typos.txt"""

from __future__ import annotations

import argparse
import sys

from morphc.cli.answering import input_batches, print_json
from morphc.cli.commands.words.options import at_least_one
from morphc.cli.printing import word_lines
from morphc.cli.sources import add_source, count, input_encoding, open_source
from morphc.runtime.text.strings import nfc


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("words", metavar="WORD", nargs="*", help="else standard input, one a line")
    either = parser.add_mutually_exclusive_group().add_argument
    either("--distance", metavar="N", type=count, default=1, help="the most edits to a word (1)")
    either("--best", metavar="N", type=at_least_one, help="the N likeliest words, however far")
    parser.add_argument("--format", choices=["text", "json"], default="text")
    parser.set_defaults(for_spelling=True)


def run(arguments: argparse.Namespace) -> int:
    morphology = open_source(arguments)
    for batch in input_batches(arguments.words, input_encoding(arguments)):
        for word in (nfc(text.strip()) for text in batch):
            found = morphology.suggest(word, arguments.distance, best=arguments.best)
            if arguments.format == "json":
                print_json({"input": word, "results": [one._asdict() for one in found]})
            else:
                sys.stdout.write(word_lines(word, [one.word for one in found]))
    return 0
