"""morphc generate verbs.fst finir+V+Fem+Plu
morphc generate verbs.fst 'finir[gen: Fem]'
morphc generate verbs.fst 'finir[]'"""

from __future__ import annotations

import argparse

from morphc.cli.answering import Question, answer, input_batches
from morphc.cli.commands.words.options import add_best, add_guess
from morphc.cli.sources import add_source, input_encoding, open_source


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument(
        "analyses", metavar="ANALYSIS", nargs="*", help="else standard input, one a line"
    )
    add_best(parser)
    add_guess(parser)
    parser.add_argument("--format", choices=["text", "json"], default="text")


def run(arguments: argparse.Namespace) -> int:
    question = Question(True, arguments.best, guess=arguments.guess)
    analyses = input_batches(arguments.analyses, input_encoding(arguments))
    lines = question.as_json if arguments.format == "json" else question.as_text
    return answer(open_source(arguments), analyses, lines)
