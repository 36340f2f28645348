"""morphc paradigm verbs.fst finir
morphc paradigm verbs.morph finir --tags '[mood: Ind]' --down pers,num --across tense
morphc paradigm nouns.lexc rules.twol fox --across +Sg,+Pl --down +Nom,+Gen --format latex
morphc paradigm verbs.fst --gaps"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable

from morphc.cli.sources import add_source, count, open_source
from morphc.cli.terminal import argument_text, say
from morphc.runtime.errors import warn
from morphc.workbench.views.paradigms.lemmas import NoFormsError
from morphc.workbench.views.paradigms.paradigm import formatted, paradigm
from morphc.workbench.views.paradigms.writers import FORMATS


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    add = parser.add_argument
    add("lemmas", metavar="LEMMA", nargs="*", type=argument_text)
    add("--down", metavar="F,…", default="", type=argument_text, help="features, or a list of tags")
    add("--across", metavar="F,…", default="", type=argument_text, help="likewise")
    add("--tags", metavar="FEATURES", default="", type=argument_text, help="only cells with these")
    add("--format", choices=FORMATS, default="text")
    add("--gaps", action="store_true", help="list the empty cells, and those with several forms")
    add("--limit", metavar="N", type=count, help="the most forms of one part of speech")
    add("--guess", action="store_true", help="inflect an unknown lemma by analogy")


def run(arguments: argparse.Namespace) -> int:
    if arguments.gaps:
        return _print_gaps(arguments)
    if not arguments.lemmas:
        arguments.refuse("give a lemma, or --gaps for the whole dictionary")
    morphology = open_source(arguments)
    options = {name: getattr(arguments, name) for name in ("down", "across", "tags", "limit")}
    found = []
    for lemma in arguments.lemmas:
        try:
            found.append(paradigm(morphology, lemma, guess=arguments.guess, **options))
        except NoFormsError as error:
            say(f"morphc: error: {error}")
    sys.stdout.write(formatted(found, arguments.format))
    if arguments.format == "csv":
        _warn_of(note for each in found for note in each.notes)
    return int(len(found) < len(arguments.lemmas))


def _print_gaps(arguments: argparse.Namespace) -> int:
    from morphc.workbench.views.paradigms.gaps import find_gaps

    for option in ("down", "across", "limit", "guess"):
        if getattr(arguments, option):
            arguments.refuse(f"--gaps prints no tables, so it takes no --{option}")
    report = find_gaps(open_source(arguments), *arguments.lemmas, tags=arguments.tags)
    sys.stdout.write(report.format(arguments.format))
    if arguments.format in ("csv", "json"):
        _warn_of(report.notes)
    return 0


def _warn_of(notes: Iterable[str]) -> None:
    for note in notes:
        warn(note)
