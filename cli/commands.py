"""The list of commands. Each has a module with `describe(parser)` and `run(arguments)`."""

from __future__ import annotations

import argparse
import importlib
from typing import NoReturn

from morphc.runtime.ints import COMPILED

COMMANDS = {
    "compile": "compile sources to .fst, .att, .hfstol or .pyz",
    "analyze": "give each word's analyses",
    "generate": "give the words of an analysis, or of a lemma with some features",
    "expand": "list every word with its lemma and tags",
    "info": "show a network's size, symbols and features",
    "search": "list the words that fit patterns and have some tags",
    "suggest": "give the words that are nearest to a misspelt one",
    "inflect": "change some features of a word, and keep the others",
    "add": "add triples to a compiled word list, in place",
    "remove": "remove triples from a compiled word list, in place",
    "tag": "analyse running text",
    "coverage": "show how much of a text is known, and its commonest unknown words",
    "explain": "show how a word is built, or why it is not",
    "test": "check expected forms and analyses, from GiellaLT YAML or triples",
    "diff": "list the triples that an edit lost and gained",
    "draw": "draw the network, or the grammar's outline, as .dot or .svg",
    "serve": "open the grammar to a browser, and follow it as it is edited",
}
_EXAMPLES = """\
examples:
  morphc verbs.morph -o verbs.fst
  morphc nouns.lexc rules.twol -o nouns.fst
  morphc analyze verbs.fst finissions
  morphc generate verbs.fst 'finir[tense: Pres]'

`morphc COMMAND --help` says more."""


def dispatch(arguments: list[str]) -> int:
    try:
        name, rest = _command_of(arguments)
        parser = parser_of(name)
        parsed = parser.parse_intermixed_args(rest)
        parsed.refuse = parser.error  # for a wrong call that argparse cannot see
        status: int = importlib.import_module(f"morphc.cli.{name}_command").run(parsed)
    except SystemExit as ended:
        return int(ended.code or 0)
    return status


def parser_of(name: str) -> argparse.ArgumentParser:
    parser = new_parser(f"morphc {name}", f"{COMMANDS[name][0].upper()}{COMMANDS[name][1:]}.")
    importlib.import_module(f"morphc.cli.{name}_command").describe(parser)
    return parser


def new_parser(program: str, description: str) -> argparse.ArgumentParser:
    # No abbreviations: a new option would break a script that relied on one.
    return argparse.ArgumentParser(
        program,
        description=description,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )


def _command_of(arguments: list[str]) -> tuple[str, list[str]]:
    first = arguments[0] if arguments else ""
    if first in COMMANDS:
        return first, arguments[1:]
    if first not in ("-h", "--help", "--version") and (first.startswith("-") or "." in first):
        return "compile", arguments
    return _help_or_refuse(first)


def _help_or_refuse(first: str) -> NoReturn:
    parser = new_parser("morphc", "A compiler for the morphology of human languages.")
    parser.usage = "morphc SOURCE... -o OUT\n       morphc COMMAND SOURCE ..."
    listed = "".join(f"  {name:10}{summary}\n" for name, summary in COMMANDS.items())
    parser.epilog = f"commands:\n{listed}\n{_EXAMPLES}"
    parser.add_argument("--version", action="version", version=_version())
    parser.parse_known_args([first])
    if not first:
        parser.error("give a source or a command; see morphc --help")
    from morphc.grammar.diagnostics import did_you_mean

    parser.error(f"there is no command '{first}'{did_you_mean(first, COMMANDS)}")


def _version() -> str:
    from importlib.metadata import version

    return f"morphc {version('morphc')} ({'compiled' if COMPILED else 'uncompiled'} kernels)"
