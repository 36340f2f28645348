"""Telling the sources that follow SOURCE from the words, texts or tests that follow them."""

from __future__ import annotations

import argparse
import os


def parse_with_sources(parser: argparse.ArgumentParser, given: list[str]) -> argparse.Namespace:
    """Parse a command line, with any further sources in `more_sources`."""
    if parser.get_default("more_sources") is None:
        return parser.parse_intermixed_args(given)
    reads_files = any(action.dest in ("files", "tests") for action in parser._actions)
    places = []
    for place in _positional_places(parser, given)[1:]:
        if not _is_source(given[place], reads_files):
            break
        places.append(place)
    parsed = parser.parse_intermixed_args([a for at, a in enumerate(given) if at not in places])
    parsed.more_sources = [given[place] for place in places]
    return parsed


def _positional_places(parser: argparse.ArgumentParser, given: list[str]) -> list[int]:
    """Of the arguments before any `--`, which thus lets a word look like a file's name."""
    with_value = {name for a in parser._actions if a.nargs != 0 for name in a.option_strings}
    end = given.index("--") if "--" in given else len(given)
    return [
        place
        for place in range(end)
        if not given[place].startswith("-") and not (place and given[place - 1] in with_value)
    ]


def _is_source(argument: str, reads_files: bool) -> bool:
    if "." not in argument or (reads_files and argument.endswith((".txt", ".conllu"))):
        return False  # without importing the compiler
    from morphc.compiler.compilation import suffix_of
    from morphc.compiler.formats.source_kinds import KIND_OF_SUFFIX, KINDS, Role, kind_of

    # Running text may begin as a script does, so beside it only an extension tells.
    kind = KIND_OF_SUFFIX.get(suffix_of(argument)) if reads_files else kind_of(argument)
    if kind is None or (kind == "triples" and reads_files):
        return False
    # A misspelt rule file must be an error, but `notes.csv` may be a word of a text.
    is_code = KINDS[kind].role in (Role.GRAMMAR, Role.LEXICON, Role.RULES) or kind == "binary"
    return is_code or os.path.isfile(argument)
