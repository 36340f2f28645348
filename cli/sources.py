"""The SOURCE argument and the compile options that every command shares."""

from __future__ import annotations

import argparse
import codecs
import gc
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from typing import TYPE_CHECKING

from morphc.cli.entry import keep_for_good
from morphc.cli.progress import progress_line
from morphc.cli.terminal import argument_text, load_file, say
from morphc.runtime import Morphology
from morphc.runtime.store.format import MAGIC

if TYPE_CHECKING:
    from morphc.compiler.compilation import Compilation, Options

# The options that change even a compiled morphology.
_CHANGING = ("frequencies", "without", "typos", "edits", "language", "train")


def add_source(parser: argparse.ArgumentParser) -> None:
    if parser.get_default("built_in"):  # the morphology of a .pyz
        add_encoding(parser)
        return
    parser.add_argument("source", metavar="SOURCE", help="a .fst, or sources and their rule files")
    parser.set_defaults(more_sources=[])  # see `further_sources`
    add_compile_options(parser)


def add_compile_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("compile options")
    add = group.add_argument
    add("--start", metavar="NAME", type=argument_text, help="a definition, Table.rule or lexicon")
    add("--strict", action="store_true", help="fail on warnings")
    add_encoding(group)
    add("--columns", metavar="A,B,C", help="the columns of triples: lemma,word,tags")
    weighing = group.add_mutually_exclusive_group().add_argument
    weighing("--weights", metavar="COLUMN", help="the column of triples that holds weights")
    weighing("--counts", metavar="COLUMN", help="the column of triples that holds counts")
    add("--frequencies", metavar="FILE", help="weigh by a word-count list or a CoNLL-U treebank")
    add("--quiet", action="store_true", help="show no warnings or progress")
    add("--hyper-min", action="store_true", help="keep the lexicons' structure where it is smaller")
    add("--compact", action="store_true", help="make the smaller, non-deterministic network")
    add("--max-states", metavar="N", type=count, help="the most states that a network may have")
    add("--dialect", choices=["foma", "hfst"], help="whose reading of scripts and lexc to follow")
    add("--directions", action="store_true", help="obey the comments Dir/LR and Dir/RL")
    add("--variant", metavar="NAME", type=argument_text, help="the variant of a .dix to build")
    add(
        "--without",
        metavar="TAG",
        type=argument_text,
        action="append",
        help="leave out the analyses that have this tag, as 'Err/*'",
    )
    add("--typos", metavar="FILE", help="learn which slips are likely from rows of wrong, right")
    add("--edits", metavar="FILE", action="append", help="take likely slips, with their costs")
    add("--language", metavar="TAG", help="the language, by its BCP 47 tag: myv, pt-BR")
    add(
        "--train",
        metavar="FILE",
        action="append",
        help="learn to choose among analyses from a treebank or from glossed text",
    )


def add_encoding(options: argparse.ArgumentParser | argparse._ArgumentGroup) -> None:
    options.add_argument(
        "--encoding", metavar="NAME", type=_encoding, help="of text that is not Unicode: cp1252"
    )


def count(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number")
    return int(text)


def _encoding(name: str) -> str:
    try:
        b"\0\0\0\0".decode(name)
    except (LookupError, ValueError):
        raise argparse.ArgumentTypeError(f"there is no encoding '{name}'") from None
    return codecs.lookup(name).name


def options_of(arguments: argparse.Namespace) -> Options:
    import attrs

    from morphc.compiler.compilation import Options

    given = {name: getattr(arguments, name, None) for name in attrs.fields_dict(Options)}
    return Options(**{name: value for name, value in given.items() if value is not None})


@contextmanager
def compiling(arguments: argparse.Namespace, reads_text: bool = False) -> Iterator[Compilation]:
    """A compilation that shows its progress meanwhile and its warnings afterwards.

    Work on a text leaves garbage without end, so then the collector stays on.
    """
    from morphc.compiler.compilation import Compilation

    is_watched = "compilations" in arguments
    with (
        nullcontext() if is_watched or reads_text else _without_collections(),
        progress_line(shown=not arguments.quiet) as progress,
    ):
        compilation = Compilation(options_of(arguments), progress)
        if is_watched:  # --watch must know its files, even if it fails
            arguments.compilations.append(compilation)
        yield compilation
    for warning in () if arguments.quiet else compilation.report.diagnostics:
        say(str(warning))
    for note in () if arguments.quiet else compilation.notes:
        say(f"morphc: {note}")


@contextmanager
def _without_collections() -> Iterator[None]:
    """For work that is done once. To search what it made would take a tenth of its time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        keep_for_good()
        if collecting:
            gc.enable()


def source_paths(arguments: argparse.Namespace) -> list[str]:
    return [arguments.source, *arguments.more_sources]


def open_source(arguments: argparse.Namespace) -> Morphology:
    """Load or compile the SOURCE argument, with the sources that follow it."""
    if "built_in" in arguments:
        built_in: Morphology = arguments.built_in
        return built_in
    return open_paths(source_paths(arguments), arguments)


def open_paths(paths: Sequence[str], arguments: argparse.Namespace) -> Morphology:
    if not _is_compiled(paths) or any(getattr(arguments, name) for name in _CHANGING):
        return compile_sources(paths, arguments)[0]
    refuse_start_in_compiled(paths, arguments)
    return load_file(paths[0])


def refuse_start_in_compiled(paths: Sequence[str], arguments: argparse.Namespace) -> None:
    if arguments.start and _is_compiled(paths):
        arguments.refuse(f"--start needs the grammar's source, but {paths[0]} is already compiled")


def _is_compiled(paths: Sequence[str]) -> bool:
    """Whether they are one `.fst` to load. foma's users give that extension to their binaries."""
    if len(paths) > 1 or not paths[0].lower().endswith(".fst"):
        return False
    if not os.path.isfile(paths[0]):  # missing, or a pipe, which can be read only once
        return True
    with suppress(OSError), open(paths[0], "rb") as file:
        if file.read(len(MAGIC)) == MAGIC:
            return True
    from morphc.compiler.formats.source_kinds import kind_of

    return kind_of(paths[0]) != "binary"


def compile_sources(
    paths: Sequence[str], arguments: argparse.Namespace
) -> tuple[Morphology, list[str]]:
    """The morphology, and every file that it was made from."""
    from morphc.compiler.compile import compile_paths

    with compiling(arguments) as compilation:
        return compile_paths(paths, compilation), compilation.paths


def input_encoding(arguments: argparse.Namespace) -> str | None:
    """`--encoding` is the sources'. Where there is none to decode, it is standard input's."""
    encoding: str | None = arguments.encoding
    is_compiled = "built_in" in arguments or _is_compiled(source_paths(arguments))
    return encoding if is_compiled else None
