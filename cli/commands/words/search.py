"""morphc search verbs.fst --word 'fini??ons'
morphc search verbs.fst --lemma '*ger' --tags Plu,First --limit 10"""

from __future__ import annotations

import argparse

from morphc.cli.printing import print_results
from morphc.cli.sources import add_source, count, open_source
from morphc.cli.terminal import argument_text


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    add = parser.add_argument
    add("--word", metavar="P", type=argument_text, default="*", help="? is a letter, * any run")
    add("--lemma", metavar="P", type=argument_text, default="*", help="likewise")
    add("--tags", metavar="A,B", type=argument_text, default="", help="all of these, in any order")
    add("--limit", metavar="N", type=count, help="only the N shortest")
    add("--format", choices=["text", "json"], default="text")


def run(arguments: argparse.Namespace) -> int:
    found = open_source(arguments).search(
        word=arguments.word, lemma=arguments.lemma, tags=arguments.tags, limit=arguments.limit
    )
    print_results(found, arguments.format)
    return 0
