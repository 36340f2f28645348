"""The list of commands, and the choice among them."""

from __future__ import annotations

import argparse
import importlib
import os
from collections.abc import Iterable
from types import ModuleType
from typing import NoReturn

from morphc.cli.further_sources import parse_with_sources
from morphc.runtime.kernels.ints import COMPILED
from morphc.runtime.text.strings import did_you_mean

# Each command's folder under `commands/`, and its summary.
COMMANDS = {
    "compile": ("build", "compile sources to .fst, .att, .hfstol, .mjs, .pyz or a spell checker"),
    "analyze": ("words", "give each word's analyses"),
    "generate": ("words", "give the words of an analysis, or of a lemma with some features"),
    "expand": ("words", "list every word with its lemma and tags"),
    "info": ("words", "show a network's size, symbols and features"),
    "search": ("words", "list the words that fit patterns and have some tags"),
    "suggest": ("words", "give the words that are nearest to a misspelt one"),
    "spell": ("words", "check the spelling of running text"),
    "inflect": ("words", "change some features of a word, and keep the others"),
    "add": ("build", "add triples to a compiled word list, in place"),
    "remove": ("build", "remove triples from a compiled word list, in place"),
    "tag": ("words", "analyse running text"),
    "coverage": ("words", "show how much of a text is known, and its commonest unknown words"),
    "paradigm": ("workbench", "show a lemma's forms as tables, or the gaps in them"),
    "gloss": ("workbench", "gloss text by the Leipzig Glossing Rules"),
    "guess": ("workbench", "propose entries for the unknown words of a text"),
    "learn": ("build", "write a grammar and a dictionary from triples"),
    "explain": ("workbench", "show how a word is built, or why it is not"),
    "test": ("workbench", "check expected forms and analyses, from GiellaLT YAML or triples"),
    "diff": ("workbench", "list the triples that an edit lost and gained"),
    "draw": ("workbench", "draw the network, or the grammar's outline, as .dot or .svg"),
    "serve": ("workbench", "open the grammar to a browser, and follow it as it is edited"),
    "publish": ("workbench", "write a dictionary site, with paradigms, a reader and practice"),
    "lsp": ("workbench", "serve an editor: errors as you type, navigation, paradigms on hover"),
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
        parsed = parse_with_sources(parser, rest)
        parsed.refuse = parser.error  # for a wrong call that argparse cannot see
        status: int = module_of(name).run(parsed)
    except SystemExit as ended:
        return int(ended.code or 0)
    return status


def module_of(name: str) -> ModuleType:
    return importlib.import_module(f"morphc.cli.commands.{COMMANDS[name][0]}.{name}")


def listing(names: Iterable[str]) -> str:
    return "commands:\n" + "".join(f"  {name:10}{COMMANDS[name][1]}\n" for name in names)


def parser_of(name: str) -> argparse.ArgumentParser:
    summary = COMMANDS[name][1]
    parser = new_parser(f"morphc {name}", f"{summary[0].upper()}{summary[1:]}.")
    command = module_of(name)
    command.describe(parser)
    examples = (command.__doc__ or "").replace("\n", "\n  ")
    parser.epilog = f"{parser.epilog or ''}examples:\n  {examples}"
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
    is_option = first.startswith("-") and first not in ("-h", "--help", "--version")
    if is_option or "." in first or os.path.isfile(first):
        return "compile", arguments
    return _help_or_refuse(first)


def _help_or_refuse(first: str) -> NoReturn:
    parser = new_parser("morphc", "A compiler for the morphology of human languages.")
    parser.usage = "morphc SOURCE... -o OUT\n       morphc COMMAND SOURCE ..."
    parser.epilog = f"{listing(COMMANDS)}\n{_EXAMPLES}"
    parser.add_argument("--version", action="version", version=_version())
    parser.parse_known_args([first])
    if not first:
        parser.error("give a source or a command; see morphc --help")

    parser.error(f"there is no command '{first}'{did_you_mean(first, COMMANDS)}")


def _version() -> str:
    from importlib.metadata import version

    return f"morphc {version('morphc')} ({'compiled' if COMPILED else 'uncompiled'} kernels)"
