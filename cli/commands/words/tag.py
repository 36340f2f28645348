"""morphc tag french.fst novel.txt > novel.conllu
morphc tag french.fst --format cg < novel.txt | vislcg3 -g french.cg3"""

from __future__ import annotations

import argparse
import sys

from morphc.cli.running_text import text_pieces
from morphc.cli.sources import add_source, open_source
from morphc.runtime.morphology import tokens_and_spaces
from morphc.runtime.tagging.formats import FORMATS


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("files", metavar="FILE", nargs="*", help="else standard input")
    parser.add_argument("--format", choices=list(FORMATS), default="conllu")


def run(arguments: argparse.Namespace) -> int:
    text = text_pieces(arguments)
    tokens = tokens_and_spaces(open_source(arguments), text)
    sys.stdout.writelines(FORMATS[arguments.format](tokens))
    return 0
