"""The files of `--train`: which are treebanks, and their sentences."""

from __future__ import annotations

import os
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

from morphc.compiler.compilation import Compilation, suffix_of
from morphc.grammar.source import Span
from morphc.runtime.errors import MorphcError, quoted
from morphc.runtime.tagging.annotation import NONE, Annotation, feats_of, features_in
from morphc.runtime.tagging.conllu_input import (
    FEATS,
    FIRST,
    FORM,
    LEMMA,
    UPOS,
    XPOS,
    ConlluError,
    Passage,
    passages,
)
from morphc.runtime.text.decoding import read_blocks


class TreebankWord(NamedTuple):
    """A word of a treebank, with its place in its token. `token` is given with its first word."""

    form: str
    place: str
    token: str
    annotation: Annotation | None  # none if all its columns are blank


TreebankSentence = list[TreebankWord]


def glossed_texts(compilation: Compilation) -> list[str]:
    """The files of `--train` that are not treebanks."""
    encoding = compilation.options.encoding
    return [path for path in compilation.options.train if not _is_treebank(path, encoding)]


def _is_treebank(path: str, encoding: str | None) -> bool:
    """By its name, or its first row. A pipe can be read only once, so it must be a treebank."""
    if suffix_of(path) == ".conllu" or not os.path.isfile(path):
        return True
    with suppress(OSError, MorphcError), open(path, "rb") as file:
        blocks = read_blocks(file, path, encoding)
        for line in chain.from_iterable(block.split("\n") for block in blocks):
            if line.strip() and line[0] != "#":
                return line[0].isdigit() and "\t" in line
    return True  # reading it will say what is wrong


def read_treebank(path: str, compilation: Compilation) -> list[TreebankSentence]:
    """Reports the first bad row."""
    errors = compilation.report.error_count
    try:
        found = [_words(passage, path) for passage in passages(compilation.read_blocks(path), path)]
    except ConlluError as error:
        compilation.report.error(Span.of_line(path, error.line), error.reason)
        return []
    sentences = [words for words in found if any(word.annotation for word in words)]
    if not sentences and compilation.report.error_count == errors:
        compilation.report.error(None, f"{path} has no word with a lemma or a tag to learn from")
    return sentences


def _words(passage: Passage, path: str) -> TreebankSentence:
    words: TreebankSentence = []
    token = ""
    for number, row in enumerate(passage.lines, passage.first_line):
        if len(words) < len(passage.words) and row is passage.words[len(words)]:
            features = features_in(row[FEATS])
            for feature in features:
                if "=" not in feature[1:-1]:
                    reason = f"the feature {quoted(feature)} is not written as Name=Value"
                    raise ConlluError(path, number, reason)
            given = Annotation(row[LEMMA], row[UPOS], row[XPOS], feats_of(features) or NONE)
            place = passage.places[len(words)]
            annotation = None if set(given) == {NONE} else given
            token = token if place == FIRST else "" if place else row[FORM]
            words.append(TreebankWord(row[FORM], place, token, annotation))
        elif "-" in row[0] and len(row) > 1:
            token = row[FORM]
    return words
