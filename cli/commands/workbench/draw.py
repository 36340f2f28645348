"""morphc draw verbs.morph --start Present.pl1 -o present.svg
morphc draw nouns.lexc --outline -o nouns.dot"""

from __future__ import annotations

import argparse

from morphc.cli.sources import add_compile_options, compiling, open_paths
from morphc.compiler.compilation import suffix_of
from morphc.runtime.store.atomic_write import write_atomically
from morphc.workbench.views.drawing import PICTURE_SUFFIXES, draw, network_svg, outline_of


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sources", metavar="SOURCE", nargs="+", help="a .fst, or sources")
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help=".dot or .svg")
    parser.add_argument(
        "--outline", action="store_true", help="how the definitions and lexicons lead to each other"
    )
    add_compile_options(parser)


def run(arguments: argparse.Namespace) -> int:
    output = arguments.output
    if suffix_of(output) not in PICTURE_SUFFIXES:
        arguments.refuse(f"{output} must end in {' or '.join(PICTURE_SUFFIXES)}")
    if arguments.outline:
        from morphc.compiler.pipeline import load_sources

        with compiling(arguments) as compilation:
            picture = outline_of(load_sources(arguments.sources, compilation), arguments.start)
        picture.save(output)
    elif suffix_of(output) == ".svg":
        write_atomically(output, network_svg(open_paths(arguments.sources, arguments)).encode())
    else:
        draw(open_paths(arguments.sources, arguments)).save(output)
    return 0
