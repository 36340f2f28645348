"""morphc add words.fst new.tsv
printf 'cats\\tcat\\tN;Pl\\n' | morphc add words.fst"""

from __future__ import annotations

import argparse

from morphc.cli.commands.build.word_list import change_file
from morphc.cli.commands.build.word_list import describe as describe
from morphc.compiler import WordGraph


def run(arguments: argparse.Namespace) -> int:
    change_file(arguments, WordGraph.add)
    return 0
