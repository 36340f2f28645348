"""morphc learn paradigms.tsv -o nouns.morph
morphc learn unimorph/deu --fill -o verbs.morph
morphc learn words.lift texts.flextext -o language.morph"""

from __future__ import annotations

import argparse
import os

from morphc.cli.progress import progress_line
from morphc.cli.sources import add_encoding
from morphc.cli.terminal import argument_text, say
from morphc.compiler.compilation import Compilation, Options, suffix_of
from morphc.compiler.formats.fieldwork.files import is_field_file
from morphc.compiler.formats.fieldwork.settings import SETTINGS
from morphc.compiler.formats.source_kinds import kind_of
from morphc.compiler.learn.glossed.learn import learn_from_glosses
from morphc.compiler.learn.learn import learn
from morphc.runtime import MorphcError
from morphc.runtime.store.atomic_write import write_together


def describe(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "files",
        metavar="TRIPLES",
        nargs="+",
        help="paradigms in a spreadsheet or a UniMorph file; or lexicons and glossed texts",
    )
    add("-o", "--output", metavar="OUT", required=True, help="the .morph; its .dict goes beside it")
    add("--fill", action="store_true", help="let each class fill the cells that the data lack")
    add("--force", action="store_true", help="overwrite the two files")
    add("--columns", metavar="A,B,C", help="the columns of triples: lemma,word,tags")
    add_use(parser)
    add_encoding(parser)
    add("--quiet", action="store_true", help="show no summary, warnings or progress")


def add_use(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--use",
        metavar="FIELD=NAME",
        type=_setting,
        action="append",
        default=[],
        help="a language of a FLEx file, or a marker of a Toolbox file: gloss=pt, lemma=lex",
    )


def _setting(text: str) -> tuple[str, str]:
    key, _, name = argument_text(text).partition("=")
    if key not in SETTINGS or not name:
        raise argparse.ArgumentTypeError(f"write FIELD=NAME, with one of {', '.join(SETTINGS)}")
    return key, name.removeprefix("\\")


def run(arguments: argparse.Namespace) -> int:
    grammar = arguments.output
    if suffix_of(grammar) != ".morph":
        arguments.refuse(f"{grammar} must end in .morph")
    is_glossed = _is_glossed(arguments)
    dictionary = os.path.splitext(grammar)[0] + ".dict"
    _refuse_to_overwrite([grammar, dictionary], arguments)
    options = Options(encoding=arguments.encoding, columns=arguments.columns)
    with progress_line(shown=not arguments.quiet) as progress:
        compilation = Compilation(options, progress)
        name = os.path.basename(dictionary)
        if is_glossed:
            learned = learn_from_glosses(arguments.files, name, compilation, dict(arguments.use))
        else:
            learned = learn(arguments.files, name, compilation, fill=arguments.fill)
    _refuse_to_overwrite([grammar, dictionary], arguments)
    write_together({dictionary: learned.dictionary.encode(), grammar: learned.grammar.encode()})
    if not arguments.quiet:
        for diagnostic in compilation.report.diagnostics:
            say(str(diagnostic))
        print(*learned.summary, f"wrote {grammar} and {dictionary}", sep="\n")
    return 0


def _is_glossed(arguments: argparse.Namespace) -> bool:
    """Whether the files are lexicons and glossed texts, and not paradigms."""
    paradigms = [path for path in arguments.files if not is_field_file(path)]
    for path in paradigms:
        if not os.path.lexists(path) and kind_of(path) != "triples":
            raise MorphcError(f"cannot read {path}: No such file or directory")
        if kind_of(path) != "triples":
            arguments.refuse(
                f"{path} must be a .tsv, .csv or .xlsx, or a UniMorph file; "
                "or a lexicon or glossed text from FLEx or Toolbox"
            )
    if paradigms and len(paradigms) < len(arguments.files):
        arguments.refuse(f"{paradigms[0]} has paradigms, which cannot be learned with glossed data")
    if not paradigms and (arguments.fill or arguments.columns):
        arguments.refuse("--fill and --columns are for paradigms, and these files are glossed data")
    return not paradigms


def _refuse_to_overwrite(paths: list[str], arguments: argparse.Namespace) -> None:
    for path in paths:
        if os.path.lexists(path) and not arguments.force:
            raise MorphcError(f"{path} exists; give --force to overwrite it")
