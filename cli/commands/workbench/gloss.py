"""morphc gloss turkish.morph kitaplarımda
morphc gloss nouns.lexc rules.twol --format latex < sentences.txt
morphc gloss language.morph --train texts.flextext --guess --format toolbox < new.txt"""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterator
from itertools import chain

import attrs

from morphc.cli.answering import input_batches
from morphc.cli.commands.build.learn import add_use
from morphc.cli.sources import add_source, compiling, input_encoding, open_source, source_paths
from morphc.cli.terminal import say
from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.formats.fieldwork.files import is_field_file, is_field_text, read_texts
from morphc.compiler.formats.fieldwork.text import GlossedSentence
from morphc.compiler.formats.source_kinds import kind_of
from morphc.compiler.pipeline import load_sources
from morphc.compiler.training.files import glossed_texts
from morphc.grammar.source import SourceFile
from morphc.runtime import Morphology
from morphc.runtime.errors import warn
from morphc.workbench.explain import Explainer
from morphc.workbench.views.glosses.exports import flextext
from morphc.workbench.views.glosses.glosser import Glosser, learn_to_choose
from morphc.workbench.views.glosses.interlinear import FORMATS, Interlinear


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    add = parser.add_argument
    add(
        "texts",
        metavar="TEXT",
        nargs="*",
        help="or a text from FLEx or Toolbox; else standard input, an example a line",
    )
    add("--format", choices=FORMATS, default="text")
    add("--all", action="store_true", help="each analysis of a word, and not only the best")
    add("--guess", action="store_true", help="gloss the affixes of unknown stems")
    add_use(parser)


def run(arguments: argparse.Namespace) -> int:
    glosser = _glosser(arguments)

    def glossed(sentence: GlossedSentence) -> Interlinear:
        return attrs.evolve(
            glosser.gloss(sentence.text, every=arguments.all),
            translations=sentence.translations,
            reference=sentence.reference,
            language=sentence.language,
        )

    lines = map(glossed, _sentences(arguments))
    if arguments.format == "flextext":
        rows = flextext(lines, arguments.language or "", dict(arguments.use).get("gloss", ""))
        sys.stdout.writelines(f"{row}\n" for row in rows)
    else:
        sys.stdout.writelines(line.format(arguments.format) for line in lines)
    return 0


def _glosser(arguments: argparse.Namespace) -> Glosser:
    """Glossed text trains the glosser, and a treebank is left to the compile."""
    given = arguments.train or []
    texts = glossed_texts(Compilation(Options(train=given, encoding=arguments.encoding)))
    arguments.train = [path for path in given if path not in texts] or None
    glosser = Glosser(_grammar(arguments), guess=arguments.guess)
    if texts:
        with compiling(arguments) as compilation:
            sentences = read_texts(texts, compilation, dict(arguments.use))
            if not any(word.morphs for sentence in sentences for word in sentence.words):
                compilation.report.warning(None, f"there is no glossed word in {', '.join(texts)}")
            learn_to_choose(glosser, sentences, compilation.progress)
    return glosser


def _grammar(arguments: argparse.Namespace) -> Explainer | Morphology:
    paths = source_paths(arguments)
    if all(kind_of(path) == "fst" for path in paths):
        morphology = open_source(arguments)
        if not arguments.quiet:
            warn(
                f"{paths[0]} is compiled and keeps no morphs or labels; give its sources for those"
            )
        return morphology
    with compiling(arguments) as compilation:
        explainer = Explainer(load_sources(paths, compilation), arguments.start)
        if arguments.train:
            from morphc.compiler.training.train import trained

            explainer.morphology = trained(explainer.morphology, compilation)
        return explainer


def _sentences(arguments: argparse.Namespace) -> Iterator[GlossedSentence]:
    """Plain lines are glossed as they come. A text from FLEx or Toolbox is first read whole."""
    texts = arguments.texts
    if texts and all(os.path.isfile(text) and is_field_file(text) for text in texts):
        return _read(texts, arguments)
    if texts and not any(" " in text.strip() for text in texts):
        texts = [" ".join(texts)]  # a sentence without quotes around it
    lines = chain.from_iterable(input_batches(texts, input_encoding(arguments)))
    for blank, first in enumerate(lines):
        if is_field_text(first):
            text = "\n" * blank + "\n".join([first, *lines])
            return _read([SourceFile("standard input", text)], arguments)
        if first.strip():
            return map(GlossedSentence, filter(str.strip, chain([first], lines)))
    return iter(())


def _read(
    files: list[str] | list[SourceFile], arguments: argparse.Namespace
) -> Iterator[GlossedSentence]:
    compilation = Compilation(Options(encoding=arguments.encoding))
    sentences = read_texts(files, compilation, dict(arguments.use), with_glosses=False)
    for warning in () if arguments.quiet else compilation.report.diagnostics:
        say(str(warning))
    return iter(sentences)
