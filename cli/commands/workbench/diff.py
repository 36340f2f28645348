"""morphc diff yesterday.fst verbs.morph
morphc diff old/nouns.lexc nouns.lexc --start Cases --limit 20
morphc diff nouns.lexc old.twol nouns.lexc new.twol"""

from __future__ import annotations

import argparse

from morphc.cli.printing import triple_line
from morphc.cli.sources import add_compile_options, count, open_paths
from morphc.compiler.formats.source_kinds import Role, role_of
from morphc.workbench.comparing.differences import diff


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD", help="a .fst, or a source and its rule files")
    parser.add_argument("new", metavar="NEW", nargs="+", help="likewise")
    parser.add_argument("--limit", metavar="N", type=count, help="only the N shortest")
    add_compile_options(parser)


def run(arguments: argparse.Namespace) -> int:
    old, new = (open_paths(paths, arguments) for paths in _sides([arguments.old, *arguments.new]))
    if arguments.limit == 0:
        return int(any(diff(old, new, 1)))
    status = 0
    for difference in diff(old, new, arguments.limit):
        print("+" if difference.gained else "-", triple_line(difference), sep="\t")
        status = 1
    return status


def _sides(paths: list[str]) -> tuple[list[str], list[str]]:
    """The new side begins where the first rule files end; failing that, with the second path."""
    is_rules = [role_of(path) is Role.RULES for path in paths]
    middle = next((at for at in range(1, len(paths)) if is_rules[at - 1] > is_rules[at]), 1)
    return paths[:middle], paths[middle:]
