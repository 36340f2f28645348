"""Triples in, a grammar and its dictionary out."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from morphc.compiler.compilation import Compilation
from morphc.compiler.learn.category_grammar import learn_category
from morphc.compiler.learn.lexemes import read_categories
from morphc.compiler.learn.stems import StemFinder
from morphc.compiler.learn.writing.files import dictionary_text, grammar_text
from morphc.compiler.learn.writing.vocabulary import GrammarNames
from morphc.grammar.morph.notation import counted


class LearnedGrammar(NamedTuple):
    """The text of a `.morph` and its `.dict`, and what to tell the user of them."""

    grammar: str
    dictionary: str
    summary: list[str]  # a line for each part of speech


def learn(
    paths: Sequence[str], dictionary_name: str, compilation: Compilation, *, fill: bool = False
) -> LearnedGrammar:
    """The grammar gives exactly the triples; with `fill`, also the cells that they lack."""
    categories, features = read_categories(paths, compilation)
    stems = StemFinder([lexeme for category in categories for lexeme in category.lexemes])
    grammars = [learn_category(each, stems, fill, compilation.progress) for each in categories]
    compilation.progress("writing the grammar")
    names = GrammarNames(grammars, features)
    summary = []
    for each in grammars:
        against = sum(
            each.shapes.class_of(one.lemma) is not c for c in each.classes for one in c.members
        )
        listing = sum(any(line.word for line in lines) for lines in each.lines.values())
        gaps = sum(any(not line.word for line in lines) for lines in each.lines.values())
        summary.append(
            f"{each.category.tag or 'no tags'}: {counted(len(each.lines), 'lemma')} in "
            f"{counted(len(each.classes), 'class')}; {against:,} against their shape, "
            f"{listing:,} with listed forms, {gaps:,} with gaps"
        )
    if not fill and any(category.is_sparse for category in categories):
        summary.append("most lemmas lack most cells, so their forms are listed; see --fill")
    grammar = grammar_text(grammars, features, names, dictionary_name)
    return LearnedGrammar(grammar, dictionary_text(grammars, names), summary)
