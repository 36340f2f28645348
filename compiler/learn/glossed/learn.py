"""Field lexicons and glossed texts in, a grammar and its dictionary out."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

import attrs

from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.fieldwork.files import read_field_file
from morphc.compiler.formats.fieldwork.lexicon import FieldLexicon, Morpheme
from morphc.compiler.formats.fieldwork.settings import Settings
from morphc.compiler.formats.fieldwork.text import GlossedSentence
from morphc.compiler.learn.glossed.alignment import surface_forms
from morphc.compiler.learn.glossed.allomorphs import gather_allomorphs
from morphc.compiler.learn.glossed.classes import stem_classes
from morphc.compiler.learn.glossed.contexts import ContextMatcher
from morphc.compiler.learn.glossed.corpus import CorpusWord, GlossedCorpus, LearnedMorpheme
from morphc.compiler.learn.glossed.slots import AffixTemplate, template_of
from morphc.compiler.learn.glossed.sound_rules import learn_sound_rules
from morphc.compiler.learn.glossed.writing import GlossedGrammarWriter
from morphc.compiler.learn.learn import LearnedGrammar
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph.notation import counted

_LONGEST_WORD = 200
_NO_LEMMA = re.compile(r"\|\||\|$|(?<!\S)#|^$")  # what a line of a .dict cannot begin with


def learn_from_glosses(
    paths: Sequence[str], dictionary_name: str, compilation: Compilation, named: Mapping[str, str]
) -> LearnedGrammar:
    """`named` are the user's choices of markers and languages."""
    report = compilation.report
    files = [read_field_file(path, compilation, Settings(report, named)) for path in paths]
    compilation.stop_on_errors()
    lexicons = [each for each in files if isinstance(each, FieldLexicon)]
    sentences = [sentence for each in files if isinstance(each, list) for sentence in each]
    corpus = GlossedCorpus(*_writable(lexicons, sentences, report))
    if not corpus.stems:
        advice = "markers of your own are named as in --use text=orth --use gloss=gl"
        report.error(None, f"there is no stem with a gloss in {', '.join(paths)}; {advice}")
        compilation.stop_on_errors()
    _warn_of_environments(corpus, report)

    compilation.progress("finding sound rules and allomorphs")
    matcher = ContextMatcher(corpus.sounds)
    surfaces = surface_forms(corpus.words, corpus.sounds.letters["Vowel"])
    rules = learn_sound_rules(corpus.words, surfaces, matcher)
    gather_allomorphs(corpus.words, matcher)
    _drop_false_agreement(corpus.words)

    compilation.progress("finding classes and slots")
    classes = stem_classes(corpus)
    uses = _uses_of_affixes(corpus, {name for each in classes for name in each.ancestors})
    templates = [template_of(stems, uses) for stems in classes]
    writer = GlossedGrammarWriter(corpus, templates, rules)
    dictionary = writer.dictionary()
    summary = [*map(_summary, templates), *([counted(len(rules), "sound rule")] if rules else [])]
    return LearnedGrammar(writer.grammar(dictionary_name), dictionary, summary)


def _writable(
    lexicons: list[FieldLexicon], sentences: list[GlossedSentence], report: Report
) -> tuple[list[FieldLexicon], list[GlossedSentence]]:
    """Without what a grammar could not spell."""
    for lexicon in lexicons:
        kept = []
        for each in lexicon.morphemes:
            if each.type == "other":
                lexicon.left_out["non-segmental affix"] += 1
            elif _can_write([*each.forms, each.gloss]) and not (
                each.type == "stem" and _NO_LEMMA.search(each.form)
            ):
                kept.append(each)
            else:
                lexicon.skipped.append(
                    (each.span, f"a grammar cannot spell '{each.form}'; it is skipped")
                )
        lexicon.morphemes = kept
        lexicon.warn(report, None)
    odd = dict.fromkeys(
        word
        for word in dict.fromkeys(word for sentence in sentences for word in sentence.words)
        if word.morphs
        and (
            not _can_write([word.text, *[text for m in word.morphs for text in (m.form, m.gloss)]])
            or not any(morph.form for morph in word.morphs)
            or any(_NO_LEMMA.search(morph.lemma or morph.form or "0") for morph in word.morphs)
        )
    )
    if odd:
        first = next(iter(odd)).text[:_LONGEST_WORD]
        report.warning(
            None, f"{counted(len(odd), 'word')} cannot be spelt in a grammar, as '{first}'"
        )
    return lexicons, [
        s._replace(words=tuple(w for w in s.words if w not in odd)) for s in sentences
    ]


def _can_write(texts: list[str]) -> bool:
    """A string needs one kind of quotation mark that it lacks."""
    return all(len(text) < _LONGEST_WORD and not set("'\"’”") <= set(text) for text in texts)


def _warn_of_environments(corpus: GlossedCorpus, report: Report) -> None:
    if unread := corpus.unread_environments:
        texts = list(dict.fromkeys(text for _, text in unread))
        report.warning(
            unread[0][0].span,
            f"{counted(len(texts), 'environment')} could not be read, as an export has only the "
            f"names of classes. These allomorphs may stand anywhere: {'; '.join(texts[:3])}",
        )


def _drop_false_agreement(words: Sequence[CorpusWord]) -> None:
    """An affix keeps a feature only if no text has it beside another value."""
    for word in words:
        values = dict(word.stem.features)
        for affix in word.affixes:
            for key, value in list(affix.features.items()):
                if values.setdefault(key, value) != value:
                    del affix.features[key]


def _uses_of_affixes(
    corpus: GlossedCorpus, categories: set[str]
) -> list[tuple[LearnedMorpheme, Morpheme]]:
    """A part of speech that no stem has, as Toolbox's `sfx`, restricts nothing."""
    affixes = [each for each in corpus.morphemes if each.type != "stem"]
    uses = []
    for affix in affixes:
        is_placed = any(sense.category in categories for sense in affix.senses)
        for sense in affix.senses:
            is_idle = sense.category not in categories and (sense.derives_from or not is_placed)
            uses.append((affix, attrs.evolve(sense, category="") if is_idle else sense))
    return uses


def _summary(template: AffixTemplate) -> str:
    slots = template.prefixes + template.suffixes
    affixes = {affix for slot in slots for affix in slot.affixes}
    line = f"{template.stems.name}: {counted(len(template.stems.stems), 'stem')}"
    if slots:
        line += f", {counted(len(affixes), 'affix')} in {counted(len(slots), 'slot')}"
    return line + ("; check their order" if any(slot.is_guessed for slot in slots) else "")
