"""The stages of learning one part of speech."""

from __future__ import annotations

from collections.abc import Callable

import attrs

from morphc.compiler.learn import classes as sorting
from morphc.compiler.learn.alternations import merge_alternating
from morphc.compiler.learn.classes import InflectionClass
from morphc.compiler.learn.heirs import Families, choose_parents
from morphc.compiler.learn.lexemes import Lexeme, WordCategory
from morphc.compiler.learn.listed import ListedCell, blanket, every_word, exceptions
from morphc.compiler.learn.prefixes import optional_prefix
from morphc.compiler.learn.shapes import Shapes, learn_shapes
from morphc.compiler.learn.stems import StemFinder

MOST_EMPTIED = 30_000  # cells that are made only to be emptied again; more are slow to compile
MOST_RULES = 3000  # in all the classes of a sparse part of speech, for the same reason


@attrs.frozen
class CategoryGrammar:
    """All that is learned of one part of speech."""

    category: WordCategory
    classes: list[InflectionClass]  # parents first
    families: Families
    shapes: Shapes
    lines: dict[Lexeme, list[ListedCell]]
    recorded: set[Lexeme]  # written as an entry for each word, which no class inflects


def learn_category(
    category: WordCategory, stems: StemFinder, fill: bool, progress: Callable[[str], None]
) -> CategoryGrammar:
    is_sparse = category.is_sparse and not fill
    progress(f"finding the classes of {category.tag}")
    classes, stemless = sorting.gather(category, stems, None)
    if prefix := optional_prefix(classes):
        classes, stemless = sorting.gather(category, stems, prefix)
    classes = sorting.without_small(merge_alternating(classes), stemless, stems.whole(prefix))
    if is_sparse and len(classes) * len(category.cells) > MOST_RULES:
        for each in classes:
            if len(each.members) == 1:  # rules for its other cells would serve no lemma
                each.templates |= {c: () for c in category.cells if c not in each.members[0].words}
    sorting.complete(classes, category)
    if not (fill or is_sparse):
        classes = sorting.split_defective(classes, category.cells)
    classes.sort(key=lambda each: -len(each.members))
    for each in classes:
        sorting.put_typical_first(each)
    choose_parents(classes)
    progress(f"finding how the shapes of {category.tag} tell their classes")
    shapes = learn_shapes(classes)
    _follow_shapes(classes, shapes)
    progress(f"finding the rules and exceptions of {category.tag}")
    families = Families(classes, category.cells, fill, refer=not is_sparse)
    emptying = blanket(category.cells) if is_sparse else []
    is_vast = len(category.lexemes) * len(category.cells) > MOST_EMPTIED
    lines, recorded = {}, set()
    for each in classes:
        for lexeme in each.members:
            if emptying and _width(each) > 2 * len(lexeme.words) + len(emptying):
                lines[lexeme] = emptying + every_word(lexeme)
                if is_vast and lexeme is not each.members[0]:
                    recorded.add(lexeme)
            else:
                lines[lexeme] = exceptions(lexeme, families.rules[each], fill)
    return CategoryGrammar(category, classes, families, shapes, lines, recorded)


def _follow_shapes(classes: list[InflectionClass], shapes: Shapes) -> None:
    """A lexeme that does as well in the class of its shape needs no class of its own named."""
    for each in classes:
        staying = each.members[:1]
        for lexeme in each.members[1:]:
            expected = shapes.class_of(lexeme.lemma)
            misfits = None if expected is each else expected.misfits(lexeme)
            moves = misfits is not None and misfits <= (each.misfits(lexeme) or 0)
            if moves and _width(expected) <= _width(each):
                expected.members.append(lexeme)
            else:
                staying.append(lexeme)
        each.members = staying


def _width(each: InflectionClass) -> int:
    return sum(map(bool, each.templates.values()))
