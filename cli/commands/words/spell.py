"""morphc spell french.fst letter.txt
morphc spell french.fst --personal names.txt --format json < letter.txt
morphc spell french.fst -a"""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterator

from morphc.cli.answering import print_json
from morphc.cli.commands.words.options import at_least_one
from morphc.cli.ispell import BANNER, add_ispell_options, serve_pipe
from morphc.cli.running_text import text_pieces
from morphc.cli.sources import add_source, open_source
from morphc.runtime.morphology import file_of
from morphc.runtime.spelling.checker import TextChecker
from morphc.runtime.spelling.speller import Speller

_HEADING = "personal_ws-"  # of Aspell's lists


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    add = parser.add_argument
    add("files", metavar="FILE", nargs="*", help="else standard input")
    add("--best", metavar="N", type=at_least_one, default=5, help="how many suggestions (5)")
    add("-p", "--personal", metavar="FILE", help="more words to take as right, one a line")
    add("--format", choices=["text", "json"], default="text")
    add_ispell_options(parser)
    parser.set_defaults(for_spelling=True)


def run(arguments: argparse.Namespace) -> int:
    if arguments.ispell_version:
        print(BANNER)
        return 0
    checker = TextChecker(Speller(file_of(open_source(arguments))), _personal_words(arguments))
    paths = arguments.files or ["-"]
    if arguments.pipe:
        lines = (line for path in paths for line in _lines(path, arguments))
        serve_pipe(checker, lines, arguments.best, arguments.personal)
        return 0
    status = 0
    for path in paths:
        for number, line in enumerate(_lines(path, arguments), 1):
            for word, offset, is_right in checker.words_of(line, joins=not arguments.list):
                if not is_right and arguments.list:
                    print(word)
                elif not is_right:
                    place = {"file": path, "line": number, "column": offset + 1}
                    _print_fault(place, word, checker.suggestions(word, arguments.best), arguments)
                    status = 1
    return status


def _print_fault(
    place: dict[str, object], word: str, suggestions: list[str], arguments: argparse.Namespace
) -> None:
    if arguments.format == "json":
        print_json(place | {"word": word, "suggestions": suggestions})
    else:
        sys.stdout.write(
            f"{':'.join(map(str, place.values()))}: {word}\t{', '.join(suggestions)}\n"
        )


def _personal_words(arguments: argparse.Namespace) -> list[str]:
    """An editor names a list that it has yet to make."""
    path = arguments.personal
    if not path or ((arguments.pipe or arguments.list) and not os.path.exists(path)):
        return []
    lines = map(str.strip, _lines(path, arguments))
    return [line for line in lines if line and not line.startswith(("#", _HEADING))]


def _lines(path: str, arguments: argparse.Namespace) -> Iterator[str]:
    """As they are spelt, so that columns are those of the file."""
    unfinished: list[str] = []
    for piece in text_pieces(argparse.Namespace(**vars(arguments) | {"files": [path]})):
        *lines, rest = piece.split("\n")
        for line in lines:
            yield "".join([*unfinished, line])
            unfinished.clear()
        unfinished.append(rest)
    if last := "".join(unfinished):
        yield last
