"""The options that several of these commands share."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Sequence

from morphc.cli.answering import Question
from morphc.cli.sources import count, open_for_lookup, open_source
from morphc.runtime import Morphology


def add_best(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--best", metavar="N", type=_at_least_one, help="only the N lightest")


def add_guess(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--guess", action="store_true", help="where there is no answer, guess one")


def _at_least_one(text: str) -> int:
    if not count(text):
        raise argparse.ArgumentTypeError("it must be 1 or more")
    return count(text)


def open_for(
    question: Question, arguments: argparse.Namespace
) -> Callable[[Sequence[str]], Morphology]:
    """A guess or another case draws on words beyond the inputs, so then all are compiled."""
    if not (question.guess or question.any_case):
        return open_for_lookup(arguments, generating=question.generating)
    morphology = open_source(arguments)
    return lambda _: morphology
