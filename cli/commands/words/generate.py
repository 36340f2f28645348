"""morphc generate verbs.fst finir+V+Fem+Plu
morphc generate verbs.fst 'finir[gen: Fem]'
morphc generate verbs.fst 'finir[]'
apertium-transfer -z … | morphc generate verbs.fst --format apertium -z | lt-proc -p -z post.bin"""

from __future__ import annotations

import argparse
import sys
from functools import partial

from morphc.cli.answering import Question, answer, input_batches
from morphc.cli.commands.words.options import add_best, add_guess
from morphc.cli.sources import add_source, input_encoding, open_source
from morphc.cli.terminal import argument_text
from morphc.runtime.morphology import file_of


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument(
        "analyses", metavar="ANALYSIS", nargs="*", help="else standard input, one a line"
    )
    add_best(parser)
    add_guess(parser)
    parser.add_argument("--format", choices=["text", "json", "apertium"], default="text")
    parser.add_argument(
        "--any-case", action="store_true", help="carry the capitals of the lemma to the word"
    )
    parser.add_argument(
        "-z",
        "--null-flush",
        action="store_true",
        help="apertium: answer at each NUL, and pass it on",
    )
    parser.set_defaults(files=[])  # a stream is read from standard input
    parser.add_argument(
        "--no-marks", action="store_true", help="apertium: leave out *, # and @, as lt-proc -n does"
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.format == "apertium":
        return _generate_stream(arguments)
    if arguments.null_flush or arguments.no_marks:
        arguments.refuse("-z and --no-marks are for --format apertium")
    question = Question(True, arguments.best, arguments.any_case, arguments.guess)
    analyses = input_batches(arguments.analyses, input_encoding(arguments))
    lines = question.as_json if arguments.format == "json" else question.as_text
    return answer(open_source(arguments), analyses, lines)


def _generate_stream(arguments: argparse.Namespace) -> int:
    """Text is always answered as it arrives, so `-z` only settles that the input is UTF-8."""
    from morphc.cli.running_text import text_pieces
    from morphc.runtime.tagging.lttoolbox.generation import StreamGenerator

    morphology = open_source(arguments)
    generate = partial(
        morphology.generate, best=arguments.best, guess=arguments.guess, any_case=True
    )
    generator = StreamGenerator(file_of(morphology).alphabet, generate, not arguments.no_marks)
    lines = [f"{argument_text(analysis)}\n" for analysis in arguments.analyses]
    pieces = lines or text_pieces(arguments, "utf-8" if arguments.null_flush else None)
    sys.stdout.writelines(generator.text(pieces))
    return 0
