"""morphc tag french.fst novel.txt > novel.conllu
morphc tag french.morph --train treebank.conllu untagged.conllu > tagged.conllu
morphc tag french.fst --format cg < novel.txt | vislcg3 -g french.cg3
apertium-destxt novel.txt | morphc tag french.fst --format apertium -z | cg-proc -z french.bin"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from morphc.cli.commands.words.options import add_best, add_guess
from morphc.cli.running_text import conllu_passages, text_pieces
from morphc.cli.sources import add_source, open_source
from morphc.runtime.limits import MOST_RESULTS
from morphc.runtime.morphology import tagging_of
from morphc.runtime.tagging.atoms import SPACE, in_blocks
from morphc.runtime.tagging.conllu_input import Passage
from morphc.runtime.tagging.formats import FORMATS, SHOW_ONLY_THE_BEST, apertium_format
from morphc.runtime.tagging.formats.conllu import filled
from morphc.runtime.tagging.lttoolbox.superblanks import deformatted
from morphc.runtime.tagging.pipeline import Words
from morphc.runtime.tagging.tokens import Token


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("files", metavar="FILE", nargs="*", help="else standard input")
    parser.add_argument("--format", choices=list(FORMATS), default="conllu")
    add_best(parser)
    add_guess(parser)
    parser.add_argument(
        "-z", "--null-flush", action="store_true", help="answer at each NUL, and pass it on"
    )
    parser.add_argument(
        "--word-case", action="store_true", help="apertium: give the lemma the word's capitals"
    )
    parser.add_argument(
        "--input",
        choices=["text", "conllu", "apertium"],
        help="conllu is the default for a .conllu file; apertium, which has escapes and "
        "[superblanks], is the default with -z --format apertium",
    )
    parser.add_argument(
        "--ud", action="store_true", help="give UPOS and FEATS for the usual tags, with no treebank"
    )
    parser.add_argument("--ud-table", metavar="FILE", help="--ud, with this table of more tags")


def run(arguments: argparse.Namespace) -> int:
    kind = _input_kind(arguments)
    tagging = tagging_of(open_source(arguments))
    best = (
        1 if arguments.format in SHOW_ONLY_THE_BEST else min(arguments.best or 0, MOST_RESULTS + 1)
    )
    write = FORMATS[arguments.format]
    if arguments.format == "apertium":
        write = apertium_format(tagging.is_from_dix, arguments.word_case)
    elif arguments.word_case:
        arguments.refuse("--word-case is for --format apertium")
    table = tagging.table(arguments.ud_table or arguments.ud, arguments.encoding)
    if kind == "conllu":
        with tagging.word_tagger(best, arguments.guess, table) as tag:
            passages = conllu_passages(arguments)
            if arguments.format == "conllu":
                sys.stdout.writelines(filled(passage, tag) for passage in passages)
            else:
                sys.stdout.writelines(write(partial(_a_line_each, passages, tag)))
    else:
        text = _text(arguments, kind)
        sys.stdout.writelines(write(partial(tagging.of_text, text, best, arguments.guess, table)))
    if table:
        sys.stdout.flush()
        table.warn_of_unmapped()
    return 0


def _input_kind(arguments: argparse.Namespace) -> str:
    named = {path.lower().endswith(".conllu") for path in arguments.files}
    if len(named) > 1 and not arguments.input:
        arguments.refuse("only some of the files are .conllu; tag them apart, or give --input")
    is_stream = arguments.null_flush and arguments.format == "apertium"
    kind = arguments.input or ("conllu" if True in named else "apertium" if is_stream else "text")
    if kind == "conllu" and arguments.null_flush:
        arguments.refuse("-z is not for CoNLL-U, whose sentences are answered as they arrive")
    return kind


def _text(arguments: argparse.Namespace, kind: str) -> Iterator[str]:
    # Zero bytes would make the text look like UTF-16.
    text = (
        in_blocks(text_pieces(arguments, "utf-8"))
        if arguments.null_flush
        else text_pieces(arguments)
    )
    return deformatted(text) if kind == "apertium" else text


def _a_line_each(
    passages: Iterator[Passage],
    tag: Callable[[Words], list[Token]],
    render: Callable[[Token], str],
    **_: Any,
) -> Iterator[list[str]]:
    """The words of CoNLL-U for the other formats, as if each sentence were a line of text."""
    space, line_end = (render(Token(text, (), SPACE)) for text in " \n")
    for passage in passages:
        if passage.words:
            yield [space.join(map(render, tag(passage.placed_words()))), line_end]
