"""morphc learn paradigms.tsv -o nouns.morph
morphc learn unimorph/deu --fill -o verbs.morph"""

from __future__ import annotations

import argparse
import os

from morphc.cli.progress import progress_line
from morphc.cli.sources import add_encoding
from morphc.cli.terminal import say
from morphc.compiler.compilation import Compilation, Options, suffix_of
from morphc.compiler.formats.source_kinds import kind_of
from morphc.compiler.learn.learn import learn
from morphc.runtime import MorphcError
from morphc.runtime.store.atomic_write import write_together


def describe(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "files", metavar="TRIPLES", nargs="+", help="a spreadsheet of paradigms, or a UniMorph file"
    )
    add("-o", "--output", metavar="OUT", required=True, help="the .morph; its .dict goes beside it")
    add("--fill", action="store_true", help="let each class fill the cells that the data lack")
    add("--force", action="store_true", help="overwrite the two files")
    add("--columns", metavar="A,B,C", help="the columns of triples: lemma,word,tags")
    add_encoding(parser)
    add("--quiet", action="store_true", help="show no summary, warnings or progress")


def run(arguments: argparse.Namespace) -> int:
    grammar = arguments.output
    if suffix_of(grammar) != ".morph":
        arguments.refuse(f"{grammar} must end in .morph")
    for path in arguments.files:
        if kind_of(path) != "triples":
            arguments.refuse(f"{path} must be a .tsv, .csv or .xlsx, or a UniMorph file")
    dictionary = os.path.splitext(grammar)[0] + ".dict"
    _refuse_to_overwrite([grammar, dictionary], arguments)
    options = Options(encoding=arguments.encoding, columns=arguments.columns)
    with progress_line(shown=not arguments.quiet) as progress:
        compilation = Compilation(options, progress)
        name = os.path.basename(dictionary)
        learned = learn(arguments.files, name, compilation, fill=arguments.fill)
    _refuse_to_overwrite([grammar, dictionary], arguments)
    write_together({dictionary: learned.dictionary.encode(), grammar: learned.grammar.encode()})
    if not arguments.quiet:
        for diagnostic in compilation.report.diagnostics:
            say(str(diagnostic))
        print(*learned.summary, f"wrote {grammar} and {dictionary}", sep="\n")
    return 0


def _refuse_to_overwrite(paths: list[str], arguments: argparse.Namespace) -> None:
    for path in paths:
        if os.path.lexists(path) and not arguments.force:
            raise MorphcError(f"{path} exists; give --force to overwrite it")
