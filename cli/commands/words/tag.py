"""morphc tag french.fst novel.txt > novel.conllu
morphc tag french.fst --format cg < novel.txt | vislcg3 -g french.cg3
apertium-destxt novel.txt | morphc tag french.fst --format apertium -z | cg-proc -z french.bin"""

from __future__ import annotations

import argparse
import sys
from functools import partial

from morphc.cli.commands.words.options import add_best, add_guess
from morphc.cli.running_text import text_pieces
from morphc.cli.sources import add_source, open_source
from morphc.runtime.morphology import token_batches
from morphc.runtime.tagging.atoms import in_blocks
from morphc.runtime.tagging.formats import FORMATS, SHOW_ONLY_THE_BEST
from morphc.runtime.tagging.superblanks import deformatted


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("files", metavar="FILE", nargs="*", help="else standard input")
    parser.add_argument("--format", choices=list(FORMATS), default="conllu")
    add_best(parser)
    add_guess(parser)
    parser.add_argument(
        "-z", "--null-flush", action="store_true", help="answer at each NUL, and pass it on"
    )
    parser.add_argument(
        "--input",
        choices=["text", "apertium"],
        help="apertium has escapes and [superblanks]; it is the default with -z --format apertium",
    )


def run(arguments: argparse.Namespace) -> int:
    is_apertium = arguments.format == "apertium"
    # Zero bytes would make the text look like UTF-16.
    text = (
        in_blocks(text_pieces(arguments, "utf-8"))
        if arguments.null_flush
        else text_pieces(arguments)
    )
    if arguments.input == "apertium" or (
        not arguments.input and arguments.null_flush and is_apertium
    ):
        text = deformatted(text)
    best = 1 if arguments.format in SHOW_ONLY_THE_BEST else arguments.best
    tag = partial(token_batches, open_source(arguments), text, best=best, guess=arguments.guess)
    sys.stdout.writelines(FORMATS[arguments.format](tag))
    return 0
