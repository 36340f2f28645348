"""morphc verbs.morph -o verbs.fst
morphc root.lexc nouns.lexc rules.twol -o nouns.hfstol
morphc unimorph.tsv --columns lemma,word,tags -o words.fst"""

from __future__ import annotations

import argparse
import os

from morphc.cli.sources import add_compile_options, compile_sources
from morphc.compiler.compilation import suffix_of
from morphc.compiler.formats.output import OUTPUT_SUFFIXES, write_output
from morphc.runtime import MorphcError


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sources", metavar="SOURCE", nargs="+", help="rule files apply in order")
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help="the file to write")
    add_compile_options(parser)


def run(arguments: argparse.Namespace) -> int:
    _refuse_to_overwrite(arguments.output, arguments.sources)
    if suffix_of(arguments.output) not in OUTPUT_SUFFIXES:
        arguments.refuse(f"{arguments.output} must end in one of {' '.join(OUTPUT_SUFFIXES)}")
    morphology, paths = compile_sources(arguments.sources, arguments)
    _refuse_to_overwrite(arguments.output, paths)
    write_output(morphology, arguments.output)
    return 0


def _refuse_to_overwrite(output: str, sources: list[str]) -> None:
    for source in sources:
        if os.path.exists(output) and os.path.exists(source) and os.path.samefile(output, source):
            raise MorphcError(f"{output} is one of the sources, so it will not be overwritten")
