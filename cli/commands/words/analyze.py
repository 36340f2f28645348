"""morphc analyze verbs.fst finissions
morphc analyze verbs.fst --best 1 --any-case Finis
morphc analyze verbs.morph --start Present --format json < words.txt"""

from __future__ import annotations

import argparse
from collections.abc import Callable

from morphc.cli.answering import Question, answer, input_batches
from morphc.cli.commands.words.options import add_best, add_guess
from morphc.cli.sources import add_source, input_encoding, open_source
from morphc.runtime import Morphology, Result
from morphc.runtime.text.strings import nfc


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("words", metavar="WORD", nargs="*", help="else standard input, one a line")
    add_best(parser)
    parser.add_argument("--any-case", action="store_true", help="a capital matches its lower case")
    add_guess(parser)
    parser.add_argument("--format", choices=["text", "json", "dict"], default="text")


def run(arguments: argparse.Namespace) -> int:
    question = Question(False, arguments.best, arguments.any_case, arguments.guess)

    def as_dictionary(morphology: Morphology, words: list[str]) -> str:
        answers = zip(words, question.results(morphology, words), strict=True)
        return "".join(_dictionary_lines(morphology, word, results) for word, results in answers)

    formats: dict[str, Callable[[Morphology, list[str]], str | bytes]] = {
        "text": question.as_text,
        "json": question.as_json,
        "dict": as_dictionary,
    }
    words = input_batches(arguments.words, input_encoding(arguments))
    return answer(open_source(arguments), words, formats[arguments.format])


def _dictionary_lines(morphology: Morphology, word: str, results: list[Result]) -> str:
    lines = dict.fromkeys(
        morphology.dictionary_line(r) + ("  # guess" if r.guess else "") for r in results
    )
    # An unknown word is a comment, so that the output is itself a dictionary.
    unknown = f"# {nfc(word.strip())} || +?\n" if word.strip() else ""
    return "".join(f"{line}\n" for line in lines) or unknown
