"""A field lexicon as a grammar's dictionary: each sense of each stem is an entry."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cached_property

from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.fieldwork.environments import NaturalClasses, parse_environment
from morphc.compiler.formats.fieldwork.files import read_field_file
from morphc.compiler.formats.fieldwork.lexicon import FieldAllomorph, FieldLexicon, Morpheme
from morphc.compiler.formats.fieldwork.settings import LEXICON_SETTINGS, Settings
from morphc.compiler.tables.features.declarations import POS, RESERVED_FEATURES
from morphc.compiler.tables.features.structures import LEMMA, Structure, Value
from morphc.compiler.tables.read.dictionary.sheets import SheetReader
from morphc.compiler.tables.read.entries import Entry
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes
from morphc.grammar.morph.notation import name_from, string
from morphc.grammar.morph.parser import MorphParser
from morphc.grammar.source import SourceFile, Span
from morphc.runtime.text.strings import did_you_mean


def read_field_dictionary(into: SheetReader, path: str, named_at: Span | None) -> None:
    compilation = into.compilation
    named = _checked(into.settings.get(path, ()), compilation.report)
    advice = "[{}: '{}'] after the name of the file"
    lexicon = read_field_file(
        path, compilation, Settings(compilation.report, named, named_at, advice)
    )
    if isinstance(lexicon, FieldLexicon):
        _StemReader(lexicon, into, compilation).read()
        lexicon.warn(compilation.report, named_at)
    elif lexicon is not None:
        compilation.report.error(
            named_at, f"{path} is a text, and not a lexicon; see `morphc learn`"
        )


def _checked(settings: Sequence[tuple[nodes.Name, nodes.Text]], report: Report) -> dict[str, str]:
    for name, _ in settings:
        if name.text not in LEXICON_SETTINGS:
            hint = (
                did_you_mean(name.text, LEXICON_SETTINGS)
                or f"; it has {', '.join(LEXICON_SETTINGS)}"
            )
            report.error(name.span, f"a dictionary has no setting '{name.text}'" + hint)
    return {name.text: value.text for name, value in settings}


class _StemReader:
    """Makes entries of the stems of a lexicon, in the terms of one grammar."""

    def __init__(self, lexicon: FieldLexicon, into: SheetReader, compilation: Compilation) -> None:
        self._lexicon, self._into, self._report = lexicon, into, compilation.report
        self._declared = into.declarations.values

    def read(self) -> None:
        left_out = self._lexicon.left_out
        made: set[object] = set()
        for sense in self._lexicon.morphemes:
            if sense.type != "stem":
                left_out["clitic" if sense.type.endswith("clitic") else "affix"] += 1
            elif (values := self._values(sense)) is None:
                left_out["stem of an undeclared category"] += 1
            elif (key := (frozenset(values.items()), sense.allomorphs)) not in made:
                made.add(key)
                head = Structure(frozenset([each for each in values.items() if each[1].named]))
                entry = Entry(values, head, sense.span.source, sense.span.start)
                self._into.reader.entries.append(entry)
                if allomorphs := [
                    found for each in sense.allomorphs for found in self._allomorph(each, sense)
                ]:
                    self._into.reader.add_allomorphs([entry], allomorphs)

    def _values(self, sense: Morpheme) -> dict[str, Value] | None:
        """A value is a tag if it is declared, else a string. None for an undeclared category."""
        values = {}
        for feature, text in [*sense.features, ("class", sense.inflection_class)]:
            name = name_from(feature)
            if text and name and name not in RESERVED_FEATURES:
                declared = _spelling_among(text, self._declared.get(name, ()))
                values[name] = Value(declared or text, bool(declared))
        if category := self._category(sense.category):
            values[POS] = Value(category, POS in self._declared or not self._declared)
        elif sense.category:
            return None
        return values | {LEMMA: Value(sense.form), "gloss": Value(sense.gloss)}

    def _category(self, written: str) -> str:
        """One that the grammar does not declare counts as the nearest above it that it does."""
        if POS not in self._declared:
            return name_from(written) if " " in written else written
        for _ in range(len(self._lexicon.parents) + 1):
            if found := _spelling_among(written, self._declared[POS]):
                return found
            written = self._lexicon.parents.get(written, "")
        return ""

    def _allomorph(self, allomorph: FieldAllomorph, sense: Morpheme) -> list[nodes.Allomorph]:
        """It is put into the grammar's notation. With an environment that cannot be, it is free."""
        if not allomorph.form:
            return []
        contexts = [parse_environment(text) for text in allomorph.environments]
        written = ""
        if all(context and all(map(self._letters, context.classes)) for context in contexts):
            written = " ".join(
                context.notation(string, self._letters) for context in contexts if context
            )
        else:
            self._lexicon.left_out["unknown environment"] += 1
        text = f"{string(allomorph.form)} {written}"
        line = SourceFile(self._lexicon.path, text, sense.span.line)
        return list(MorphParser(line, self._report).allomorphs(0, len(text)) or ())

    def _letters(self, name: str) -> str:
        """The grammar's own class of that name, or else the letters that the name suggests."""
        if name_from(name) in self._into.definitions:
            return name_from(name)
        letters = sorted(self._sounds.named(name))
        return f"({' | '.join(map(string, letters))})" if letters else ""

    @cached_property
    def _sounds(self) -> NaturalClasses:
        senses = self._lexicon.morphemes
        return NaturalClasses([form for sense in senses for form in sense.forms])


def _spelling_among(text: str, declared: Collection[str]) -> str:
    """`Transitive verb` may be declared in quotes, or as `Transitive_verb`."""
    return next((each for each in (text, name_from(text)) if each in declared), "")
