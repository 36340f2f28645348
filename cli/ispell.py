"""Ispell's pipe protocol, by which editors such as Emacs talk to a spell checker."""

from __future__ import annotations

import argparse
from collections.abc import Iterable

from morphc.cli.terminal import say
from morphc.runtime.spelling.checker import TextChecker

# Editors tell from the version what the protocol has.
BANNER = "@(#) International Ispell Version 3.2.06 (but really morphc)"
_IGNORED = ("+", "-", "~", "`", "$$")  # the commands for TeX and nroff, and Aspell's own


def add_ispell_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("as Ispell, for editors").add_argument
    add("-a", dest="pipe", action="store_true", help="speak the pipe protocol")
    add("-l", dest="list", action="store_true", help="list the misspelt words, and nothing else")
    add("-v", dest="ispell_version", action="count", help="show the protocol's version")
    add("-m", "-B", "-C", "-S", "-P", dest="ignored", action="store_true", help="ignored")
    add("-d", "-T", "-i", dest="ignored", metavar="NAME", help="ignored")


def serve_pipe(checker: TextChecker, lines: Iterable[str], best: int, personal: str | None) -> None:
    """Answer each line of text, and obey each command."""
    print(BANNER, flush=True)
    is_terse = False
    unsaved: list[str] = []
    for line in lines:
        command, word = line[:1], line[1:].strip()
        if command in ("*", "&", "@"):
            if word:
                word = word.lower() if command == "&" else word
                checker.add(word)
                unsaved += [] if command == "@" else [word]
        elif command in ("!", "%"):
            is_terse = command == "!"
        elif command == "#":
            if unsaved and _saved(unsaved, personal):
                unsaved.clear()
        elif not line.startswith(_IGNORED):
            for word, offset, is_right in checker.words_of(line, joins=False):
                if not is_right:
                    print(_miss(word, offset, checker.suggestions(word, best)))
                elif not is_terse:
                    print("*")
            print()


def _miss(word: str, offset: int, suggestions: list[str]) -> str:
    if not suggestions:
        return f"# {word} {offset}"
    return f"& {word} {len(suggestions)} {offset}: {', '.join(suggestions)}"


def _saved(words: list[str], path: str | None) -> bool:
    """Add words to the personal list. An editor goes on working if that fails."""
    if not path:
        say("morphc: warning: new words are not saved, as no list was named with -p")
        return False
    try:
        with open(path, "a+b") as file:
            file.seek(max(0, file.tell() - 1))
            has_open_line = file.read(1) not in (b"", b"\n")
            file.write("\n".join(["", *words, ""] if has_open_line else [*words, ""]).encode())
    except OSError as error:
        say(f"morphc: warning: cannot write {path}: {error.strerror}")
        return False
    return True
