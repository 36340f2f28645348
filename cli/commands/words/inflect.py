"""morphc inflect verbs.fst finis 'num: Plu, pers: First'
morphc inflect nouns.lexc cats Sg"""

from __future__ import annotations

import argparse
import sys

from morphc.cli.answering import print_json
from morphc.cli.commands.words.options import add_guess
from morphc.cli.printing import word_lines
from morphc.cli.sources import add_source, open_source
from morphc.cli.terminal import argument_text
from morphc.runtime.rendering.json_lines import result_json
from morphc.runtime.text.strings import nfc


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("word", metavar="WORD", type=argument_text, help="in any of its forms")
    parser.add_argument(
        "features", metavar="FEATURES", type=argument_text, help="features or tags to change"
    )
    add_guess(parser)
    parser.add_argument("--format", choices=["text", "json"], default="text")


def run(arguments: argparse.Namespace) -> int:
    word = nfc(arguments.word.strip())
    results = open_source(arguments).inflect(word, arguments.features, guess=arguments.guess)
    if arguments.format == "json":
        print_json({"input": word, "results": list(map(result_json, results))})
    else:
        forms = dict.fromkeys(f"{r.word}\tguess" if r.guess else r.word for r in results)
        sys.stdout.write(word_lines(word, forms))
    return 0
