"""morphc diff yesterday.fst verbs.morph
morphc diff old/nouns.lexc nouns.lexc --start Cases --limit 20"""

from __future__ import annotations

import argparse

from morphc.cli.printing import triple_line
from morphc.cli.sources import add_compile_options, count, open_source
from morphc.workbench.comparing.differences import diff


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD", help="a .fst, or a source to compile in memory")
    parser.add_argument("new", metavar="NEW", help="likewise")
    parser.add_argument("--limit", metavar="N", type=count, help="only the N shortest")
    add_compile_options(parser)


def run(arguments: argparse.Namespace) -> int:
    old, new = open_source(arguments, arguments.old), open_source(arguments, arguments.new)
    if arguments.limit == 0:
        return int(any(diff(old, new, 1)))
    status = 0
    for difference in diff(old, new, arguments.limit):
        print("+" if difference.gained else "-", triple_line(difference), sep="\t")
        status = 1
    return status
