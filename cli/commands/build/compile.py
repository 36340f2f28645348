"""morphc verbs.morph -o verbs.fst
morphc root.lexc nouns.lexc rules.twol -o nouns.hfstol
morphc unimorph.tsv --columns lemma,word,tags -o words.fst"""

from __future__ import annotations

import argparse
import os

from morphc.cli.sources import add_compile_options, compile_sources
from morphc.cli.watching import WordChanges, add_watch, keep_running
from morphc.compiler.compilation import suffix_of
from morphc.compiler.formats.output import ONE_WAY_SUFFIXES, OUTPUT_SUFFIXES, write_output
from morphc.runtime import MorphcError, Morphology
from morphc.runtime.morphology import SPELLER_SUFFIXES


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sources", metavar="SOURCE", nargs="+", help="rule files apply in order")
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help="the file to write")
    parser.add_argument(
        "--guess", dest="stores_guesser", action="store_true", help="also store what guessing needs"
    )
    parser.add_argument(
        "--generator", action="store_true", help="export the generator, not the analyser"
    )
    add_watch(parser, "compile again, and list the words gained and lost")
    add_compile_options(parser)


def run(arguments: argparse.Namespace) -> int:
    _refuse_to_overwrite(arguments.output, arguments.sources)
    if suffix_of(arguments.output) not in OUTPUT_SUFFIXES:
        arguments.refuse(f"{arguments.output} must end in one of {' '.join(OUTPUT_SUFFIXES)}")
    if arguments.generator and suffix_of(arguments.output) not in ONE_WAY_SUFFIXES:
        kinds = " ".join(ONE_WAY_SUFFIXES)
        arguments.refuse(f"--generator is for {kinds}; {arguments.output} would run both ways")
    if arguments.stores_guesser and suffix_of(arguments.output) not in (".fst", ".pyz"):
        arguments.refuse("only a .fst or a .pyz can hold what --guess stores")
    if arguments.train and suffix_of(arguments.output) not in (".fst", ".pyz"):
        arguments.refuse("only a .fst or a .pyz can hold what --train stores")
    arguments.for_spelling = suffix_of(arguments.output) in SPELLER_SUFFIXES
    if arguments.watch:
        changes = WordChanges()
        keep_running(arguments, arguments.sources, lambda: changes.show(_compile(arguments)))
    _compile(arguments)
    return 0


def _compile(arguments: argparse.Namespace) -> Morphology:
    morphology, paths = compile_sources(arguments.sources, arguments)
    _refuse_to_overwrite(arguments.output, paths)
    write_output(morphology, arguments.output, generator=arguments.generator)
    return morphology


def _refuse_to_overwrite(output: str, sources: list[str]) -> None:
    for source in sources:
        if os.path.exists(output) and os.path.exists(source) and os.path.samefile(output, source):
            raise MorphcError(f"{output} is one of the sources, so it will not be overwritten")
