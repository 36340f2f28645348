"""Reading a Toolbox lexicon. Its markers are those of MDF, unless others are named."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping

import attrs

from morphc.compiler.formats.fieldwork.lexicon import (
    FieldAllomorph,
    FieldLexicon,
    Morpheme,
    circumfix_parts,
    letters_of,
    morph_type,
    tidy,
)
from morphc.compiler.formats.fieldwork.settings import Settings
from morphc.compiler.formats.fieldwork.standard_format import (
    NOT_UNICODE,
    UNDECODED,
    MarkedField,
    fields_of,
)
from morphc.grammar.source import SourceFile

_GLOSSES = ("ge", "gn", "gr", "g", "gl")  # English, national, regional, and two common others
_USUAL = {"pos": ("ps", "p", "pos"), "allomorph": ("a",), "class": ("pd",), "sense": ("sn",)}
_FIXED = {"se": "subentry", "va": "allomorph", "de": "definition", "mn": "main entry"}


@attrs.define
class _Sense:
    """The fields of one sense, as they are gathered."""

    category: str = ""
    glosses: str = ""
    definition: str = ""
    inflection_class: str = ""


def read_toolbox_lexicon(source: SourceFile, settings: Settings) -> FieldLexicon:
    fields = fields_of(source)
    lexicon = FieldLexicon(source.path)
    roles = _roles(fields, settings, source.path)
    records = list(_records(fields, roles))
    variants: dict[str, list[str]] = {}
    for record in records:
        if main := _main_entry(record, roles):
            variants.setdefault(main, []).append(tidy(record[0].text))
    for record in records:
        if not _main_entry(record, roles):
            _read_record(record, roles, variants.get(tidy(record[0].text), []), lexicon)
    return lexicon


def _roles(fields: list[MarkedField], settings: Settings, path: str) -> dict[str, str]:
    """What each marker that matters stands for."""
    present = Counter(field.marker for field in fields)
    usual = {"lemma": ("lx", *[field.marker for field in fields[:1]]), **_USUAL}
    roles = {settings.marker(key, markers, present, path): key for key, markers in usual.items()}
    if "gloss" in settings.named:
        gloss = settings.marker("gloss", _GLOSSES, present, path)
    else:
        glosses = Counter({marker: present[marker] for marker in _GLOSSES if marker in present})
        gloss = settings.language("gloss", glosses, path)
    return _FIXED | roles | {gloss: "gloss"}


def _records(fields: list[MarkedField], roles: Mapping[str, str]) -> Iterator[list[MarkedField]]:
    """Each entry or subentry, with those of its fields that matter."""
    record: list[MarkedField] = []
    for field in fields:
        role = roles.get(field.marker)
        if role == "lemma" or (role == "subentry" and field.text):
            if record:
                yield record
            record = [field]
        elif role and record and field.text:
            record.append(field)
    if record:
        yield record


def _main_entry(record: list[MarkedField], roles: Mapping[str, str]) -> str:
    """The headword of which this one is only a variant, if it is."""
    texts = {roles[field.marker]: field.text for field in record}
    return "" if "gloss" in texts else tidy(texts.get("main entry", "")).rstrip("0123456789 ")


def _read_record(
    record: list[MarkedField], roles: Mapping[str, str], variants: list[str], lexicon: FieldLexicon
) -> None:
    head, written = record[0], tidy(record[0].text)
    kind = morph_type(written)
    others = [field.text for field in record if roles[field.marker] == "allomorph"]
    shapes = [shape for text in others for shape in tidy(text).split(";")]
    allomorphs = tuple(_allomorph(shape) for shape in [*shapes, *variants] if shape.strip())
    if kind == "circumfix":
        allomorphs += circumfix_parts(written)
    found = [
        Morpheme(
            letters_of(written),
            kind,
            gloss if kind == "stem" else gloss.strip("-="),
            head.span,
            sense.category,
            allomorphs,
            sense.inflection_class,
        )
        for sense in _senses(record, roles)
        for gloss in filter(None, map(str.strip, sense.glosses.split(";")))
    ]
    used = [text for each in found for text in (each.form, each.gloss, each.category)]
    if any(UNDECODED in text for text in [*used, *shapes]):
        lexicon.skipped.append((head.span, f"this entry is skipped: {NOT_UNICODE}"))
    elif not written or (kind == "stem" and not letters_of(written)):
        lexicon.skipped.append((head.span, "this entry has no headword, and is skipped"))
    elif not found:
        lexicon.skipped.append((head.span, f"'{written}' has no gloss, and is skipped"))
    else:
        lexicon.morphemes += found


def _allomorph(text: str) -> FieldAllomorph:
    form, slash, environment = map(str.strip, text.partition("/"))
    return FieldAllomorph(
        letters_of(form), (f"/ {environment}",) if slash else (), morph_type(form)
    )


def _senses(record: list[MarkedField], roles: Mapping[str, str]) -> list[_Sense]:
    """A sense ends where a field comes again. It takes what it lacks from the one before."""
    senses = [_Sense()]
    for field in record:
        role, text, last = roles[field.marker], tidy(field.text), senses[-1]
        is_begun = bool(last.glosses or last.definition)
        is_repeat = (role == "gloss" and last.glosses) or (role == "pos" and last.category)
        if is_begun and (role == "sense" or is_repeat):
            senses.append(last := _Sense())
        if role == "pos":
            last.category = text
        elif role == "gloss":
            last.glosses = text
        elif role == "definition":
            last.definition = last.definition or text
        elif role == "class":
            last.inflection_class = text
    category = next((sense.category for sense in senses if sense.category), "")
    for sense in senses:
        sense.category = category = sense.category or category
        sense.glosses = sense.glosses or sense.definition.partition(";")[0]
        alike = (each.inflection_class for each in senses if each.category == category)
        sense.inflection_class = sense.inflection_class or next(filter(None, alike), "")
    return senses
