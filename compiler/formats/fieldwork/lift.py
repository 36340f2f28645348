"""Reading LIFT, the XML in which FieldWorks and WeSay export a lexicon."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from morphc.compiler.formats.fieldwork.lexicon import (
    FieldAllomorph,
    FieldLexicon,
    Morpheme,
    MorphType,
    circumfix_parts,
    letters_of,
    morph_type,
    tidy,
)
from morphc.compiler.formats.fieldwork.settings import Settings
from morphc.grammar.xml_tree import XmlElement

_FEATURE = re.compile(r"([^\s\[\]{}:][^\[\]{}:]*):([^\s\[\]]+)")  # in {Infl}[Agr:[gen:m num:sg]]


def read_lift(root: XmlElement, ranges: XmlElement | None, settings: Settings) -> FieldLexicon:
    """`ranges` is the file of lists that FLEx saves beside it."""
    entries = [entry for entry in root.children("entry") if not entry.get("dateDeleted")]
    units = [unit for entry in entries for unit in entry.children("lexical-unit")]
    forms = [form for unit in units for form in unit.children("form")]
    glosses = [gloss for entry in entries for gloss in entry.descendants("gloss")]
    lexicon = FieldLexicon(root.source.path)
    reader = _EntryReader(
        lexicon,
        settings.language("lemma", _languages(forms), root.source.path),
        settings.language("gloss", _languages(glosses), root.source.path),
    )
    lexicon.left_out["deleted entry"] = len(root.children("entry")) - len(entries)
    for holder in filter(None, (root.child("header"), ranges)):
        lexicon.parents.update(_parents(holder))
    variants: dict[str, list[XmlElement]] = {}
    for entry in entries:
        for main in _main_entries(entry):
            variants.setdefault(main, []).append(entry)
    for entry in entries:
        if not _main_entries(entry):
            reader.read(entry, variants.get(entry.get("id"), []))
    return lexicon


def _languages(elements: list[XmlElement]) -> Counter[str]:
    return Counter(each.get("lang") for each in elements if each.text.strip())


def _parents(holder: XmlElement) -> Iterator[tuple[str, str]]:
    for listed in holder.descendants("range"):
        if listed.get("id") == "grammatical-info":
            for element in listed.children("range-element"):
                if element.get("parent"):
                    yield tidy(element.get("id")), tidy(element.get("parent"))


def _main_entries(entry: XmlElement) -> list[str]:
    """The ids of those of which it is a variant, if it has no sense of its own."""
    if entry.child("sense"):
        return []
    return [each.get("ref") for each in entry.children("relation") if _traits(each, "variant-type")]


def _traits(element: XmlElement | None, ending: str) -> list[str]:
    """The values of those whose name has this ending, as FLEx begins some with a category."""
    traits = element.children("trait") if element else []
    values = [tidy(trait.get("value")) for trait in traits if trait.get("name").endswith(ending)]
    return list(filter(None, values))


def _trait(element: XmlElement | None, ending: str) -> str:
    return next(iter(_traits(element, ending)), "")


def _text_in(holder: XmlElement | None, name: str, language: str) -> str:
    """Of the children that have this name and language, or any language if none is given."""
    for element in holder.children(name) if holder else ():
        text = element.child("text") if language in ("", element.get("lang")) else None
        if text and (found := tidy(text.text)):
            return found
    return ""


def _senses(
    holder: XmlElement, above: XmlElement | None
) -> Iterator[tuple[XmlElement, XmlElement | None]]:
    """Each sense or subsense, with its grammatical information or else its parent's."""
    for sense in holder.children("sense") + holder.children("subsense"):
        information = sense.child("grammatical-info") or above
        yield sense, information
        yield from _senses(sense, information)


class _EntryReader:
    """Adds the senses of LIFT entries to a lexicon, in one writing system and gloss language."""

    def __init__(self, lexicon: FieldLexicon, writing_system: str, gloss_language: str) -> None:
        self.lexicon = lexicon
        self._writing_system = writing_system
        self._gloss_language = gloss_language

    def read(self, entry: XmlElement, variants: list[XmlElement]) -> None:
        written = self._headword(entry)
        kind = morph_type(written, _trait(entry, "morph-type"))
        if not written or (kind == "stem" and not letters_of(written)):
            message = f"this entry has no form in {self._writing_system}, and is skipped"
            self.lexicon.skipped.append((entry.span, message))
            return
        allomorphs = self._allomorphs(entry, variants, written, kind)
        senses = list(_senses(entry, None)) or [(entry, None)]
        for sense, information in senses:
            if not (gloss := self._gloss(sense)):
                if not sense.child("subsense"):
                    what = f"a sense of '{written}'" if senses[1:] else f"'{written}'"
                    self.lexicon.skipped.append(
                        (entry.span, f"{what} has no gloss, and is skipped")
                    )
                continue
            derives = _trait(information, "type") == "derivAffix"
            features = [
                (name.strip(), value)
                for trait in (information.children("trait") if information else ())
                if trait.get("name") == "inflection-feature"
                for name, value in _FEATURE.findall(tidy(trait.get("value")))
            ]
            self.lexicon.morphemes.append(
                Morpheme(
                    letters_of(written),
                    kind,
                    gloss if kind == "stem" else gloss.strip("-=") or gloss,
                    entry.span,
                    tidy(information.get("value")) if information else "",
                    allomorphs,
                    _trait(information, "infl-class") or _trait(information, "inflection-class"),
                    tuple(dict(features).items()),
                    tuple(_traits(information, "slot")),
                    _trait(information, "from-part-of-speech") if derives else None,
                )
            )

    def _headword(self, entry: XmlElement) -> str:
        holders = entry.child("lexical-unit"), entry.child("citation")
        return next(filter(None, (self._form(holder) for holder in holders)), "")

    def _form(self, holder: XmlElement | None) -> str:
        return _text_in(holder, "form", self._writing_system)

    def _allomorphs(
        self, entry: XmlElement, variants: list[XmlElement], written: str, kind: MorphType
    ) -> tuple[FieldAllomorph, ...]:
        shapes = [(self._form(each), each) for each in entry.children("variant")]
        shapes += [(self._headword(each), each) for each in variants]
        found = [
            FieldAllomorph(
                letters_of(form),
                tuple(_traits(holder, "environment")),
                morph_type(form, _trait(holder, "morph-type")),
            )
            for form, holder in shapes
            if form
        ]
        if kind == "circumfix":
            found += circumfix_parts(written)
        return tuple(dict.fromkeys(found))

    def _gloss(self, sense: XmlElement) -> str:
        """A definition, or a gloss in another language, stands in for one that is missing."""
        for language in (self._gloss_language, ""):
            definition = _text_in(sense.child("definition"), "form", language).partition(";")[0]
            if found := _text_in(sense, "gloss", language) or definition.strip():
                return found
        return ""
