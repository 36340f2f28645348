"""The whole text of the learned grammar, and of its dictionary."""

from __future__ import annotations

import re
from collections.abc import Iterator

from morphc.compiler.learn.category_grammar import CategoryGrammar
from morphc.compiler.learn.features import TagFeatures
from morphc.compiler.learn.lexemes import Lexeme
from morphc.compiler.learn.writing.class_tables import ClassTables
from morphc.compiler.learn.writing.shape_tables import shape_tables
from morphc.compiler.learn.writing.vocabulary import GrammarNames
from morphc.grammar.morph.notation import bracket, counted, string, value, wrapped

_HIDDEN = {
    "extent": "! Sets a cell apart from those that have its tags and more, for listed forms.",
    "untagged": "! The part of speech of the rows that had no tags.",
}
_SHAPES = """\
! An entry that names no class gets one by its shape. An heir's longer ending overrules its
! parent's. To overrule them all, write in the dictionary: {}"""
_RECORDED = (
    "! The words of lemmas with few recorded cells. `morphc learn --fill` inflects them all."
)
_BARE_FORM = re.compile(r"\w([\w\-̀-ͯ]| (?=\w))*")


def grammar_text(
    grammars: list[CategoryGrammar], features: TagFeatures, names: GrammarNames, dictionary: str
) -> str:
    parts = [f"dictionary {string(dictionary)};", "\n".join(_declarations(features, names))]
    if sets := list(_sets(grammars, names)):
        parts.append("\n".join(sets))
    for grammar in grammars:
        tag, last = grammar.category.tag, grammar.classes[-1]
        sizes = (
            counted(len(grammar.category.lexemes), "lemma"),
            counted(len(grammar.classes), "class"),
        )
        parts.append(f"!!! {names.categories[tag]}: {' in '.join(sizes)}")
        parts += ClassTables(grammar, names).tables()
        example = f"{last.members[0].lemma} || {value(names.tags[tag])}::class-{names.tables[last]}"
        parts.append("\n".join([_SHAPES.format(example), *shape_tables(grammar, names, features)]))
        if grammar.recorded:
            name = names.giver.new(f"Recorded{names.categories[tag]}")
            wanted = f"{value(names.tags[tag])}, recorded: {string(tag)}, word: <$w>"
            parts.append(f"{_RECORDED}\n{name} = <$w> [{wanted}];")
    return "\n\n".join(parts) + "\n"


def _declarations(features: TagFeatures, names: GrammarNames) -> Iterator[str]:
    for feature, tags in features.values.items():
        yield wrapped(f"feature {feature}: ", map(value, tags), " | ", ";")
    for feature, tags in names.hidden.items():
        yield f"{_HIDDEN[feature]}\nfeature {feature}: {' | '.join(tags)};\nhide {feature};"


def _sets(grammars: list[CategoryGrammar], names: GrammarNames) -> Iterator[str]:
    patterns = [each.pattern for grammar in grammars for each in grammar.classes]
    if patterns[0].vowels and any(limit.shape for pattern in patterns for limit in pattern.limits):
        yield wrapped(f"{names.vowel} = <", map(string, patterns[0].vowels), " | ", ">;")
    for (_, choices, images), name in names.sets.items():
        if images:
            pairs = (f"{string(a)}: {string(b)}" for a, b in zip(choices, images, strict=True))
            yield wrapped(f"{name} = {{", pairs, ", ", "};")
        else:
            yield wrapped(f"{name} = <", map(string, choices), " | ", ">;")


def dictionary_text(grammars: list[CategoryGrammar], names: GrammarNames) -> str:
    parts = []
    for grammar in grammars:
        category = grammar.category
        classes = {lexeme: each for each in grammar.classes for lexeme in each.members}
        marked = names.marked[category.tag]
        order = {cell: rank for rank, cell in enumerate(category.cells)}
        lines = [f"# {names.categories[category.tag]}"]
        for lexeme in category.lexemes:
            if lexeme in grammar.recorded:
                lines += _recorded_lines(lexeme, category.tag)
                continue
            tags = [names.tags[category.tag], *lexeme.inherent]
            field = "-".join(tags) if all(value(tag) == tag for tag in tags) else bracket(tags)
            if classes[lexeme] is not grammar.shapes.class_of(lexeme.lemma):
                field += f"::class-{names.tables[classes[lexeme]]}"
            lines.append(f"{lexeme.lemma} || {field}")
            listed = sorted(
                grammar.lines[lexeme], key=lambda line: order[line.tags] if line.is_cell else -1
            )
            for sign, word, cell, is_cell in listed:
                form = word if not word or _BARE_FORM.fullmatch(word) else string(word)
                parts_of_line = [sign, form, bracket(marked[cell] if is_cell else cell)]
                lines.append("  " + " ".join(filter(None, parts_of_line)))
        parts.append("\n".join(lines) + "\n")
    return "\n".join(parts)


def _recorded_lines(lexeme: Lexeme, tag: str) -> Iterator[str]:
    for cell, words in lexeme.words.items():
        head = ", ".join([f"recorded: {string(tag)}", *map(value, (*lexeme.inherent, *cell))])
        for word in sorted(words):
            is_bare = _BARE_FORM.fullmatch(word)
            field = f"[{head}]::word-{word}" if is_bare else f"[{head}, word: {string(word)}]"
            yield f"{lexeme.lemma} || {field}"
