"""morphc analyze verbs.fst finissions
morphc analyze verbs.morph --start Present --format json < words.txt"""

from __future__ import annotations

import argparse
import sys

from morphc.cli.answering import answer, input_batches
from morphc.cli.sources import add_source, input_encoding, open_source
from morphc.runtime import Morphology
from morphc.runtime.text.strings import nfc


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("words", metavar="WORD", nargs="*", help="else standard input, one a line")
    parser.add_argument("--format", choices=["text", "json", "dict"], default="text")


def run(arguments: argparse.Namespace) -> int:
    morphology = open_source(arguments, inputs=arguments.words)
    if arguments.format == "dict":
        for words in input_batches(arguments.words, input_encoding(arguments)):
            sys.stdout.writelines(_dictionary_lines(morphology, word) for word in words)
        return 0
    return answer(
        morphology,
        arguments.words,
        generating=False,
        as_json=arguments.format == "json",
        encoding=input_encoding(arguments),
    )


def _dictionary_lines(morphology: Morphology, word: str) -> str:
    lines = dict.fromkeys(map(morphology.dictionary_line, morphology.analyze(word)))
    # An unknown word is a comment, so that the output is itself a dictionary.
    unknown = f"# {nfc(word.strip())} || +?\n" if word.strip() else ""
    return "".join(f"{line}\n" for line in lines) or unknown
