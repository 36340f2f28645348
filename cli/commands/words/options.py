"""The options that several of these commands share."""

from __future__ import annotations

import argparse

from morphc.cli.sources import count


def add_best(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--best", metavar="N", type=at_least_one, help="only the N lightest")


def add_guess(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--guess", action="store_true", help="where there is no answer, guess one")


def at_least_one(text: str) -> int:
    if not count(text):
        raise argparse.ArgumentTypeError("it must be 1 or more")
    return count(text)
