"""morphc serve verbs.morph
morphc serve nouns.lexc rules.twol --port 8000"""

from __future__ import annotations

import argparse

from morphc.cli.sources import add_compile_options, count, options_of
from morphc.cli.terminal import say
from morphc.cli.watching import WordChanges, add_watch
from morphc.grammar.diagnostics import Diagnostic


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Open the address that is printed. The page follows the sources as they are saved.\n\n"
    )
    parser.add_argument("sources", metavar="SOURCE", nargs="+", help="sources, or a .fst")
    parser.add_argument("--port", metavar="N", type=count, help="on 127.0.0.1; 0 for any free one")
    add_watch(parser, "also list here the words gained and lost")
    add_compile_options(parser)


def run(arguments: argparse.Namespace) -> int:
    from morphc.workbench.web.edition import Edition
    from morphc.workbench.web.server import serve_watched
    from morphc.workbench.web.watcher import Watcher

    def show(diagnostic: Diagnostic) -> None:
        if diagnostic.severity == "error" or not arguments.quiet:
            say(str(diagnostic))

    changes = WordChanges()

    def show_changes(edition: Edition) -> None:
        if arguments.watch:
            changes.show(edition.morphology(arguments.start))

    watcher = Watcher(arguments.sources, options_of(arguments), show, show_changes)
    serve_watched(watcher, arguments.port)
    return 0
