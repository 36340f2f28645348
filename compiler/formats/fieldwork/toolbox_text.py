"""Reading glossed text in lines with markers: Toolbox's texts, and plain `\\t`, `\\m`, `\\g`."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from morphc.compiler.formats.fieldwork.lexicon import letters_of, morph_type, tidy
from morphc.compiler.formats.fieldwork.settings import Settings
from morphc.compiler.formats.fieldwork.standard_format import (
    NOT_UNICODE,
    UNDECODED,
    MarkedField,
    fields_of,
)
from morphc.compiler.formats.fieldwork.text import (
    GlossedSentence,
    TextMorph,
    TextWord,
    Translation,
    is_punctuation,
    without_punctuation,
)
from morphc.grammar.source import SourceFile, Span

USUAL_MARKERS = {
    "text": ("t", "tx"),
    "morphs": ("m", "mb", "mr"),
    "gloss": ("g", "ge", "gl", "gn"),
    "pos": ("p", "ps"),
    "translation": ("l", "f", "ft", "fte", "fe", "tr"),
}
_REFERENCE = "ref"
_BOUNDARIES = "-=~"
_INFIX = re.compile(r"<([^<>]+)>")
_NO_GLOSS = re.compile(r"[*?]*")  # Toolbox writes *** for a morph that it does not know

_Bundle = dict[str, MarkedField]  # lines that are aligned with each other, by their role


class _Cell(NamedTuple):
    """What the aligned lines have at one place: a word, or only a morph of one."""

    morphs: str
    gloss: str
    category: str


def read_toolbox_text(source: SourceFile, settings: Settings) -> list[GlossedSentence]:
    """A sentence whose lines do not align is kept, with no words."""
    fields = fields_of(source)
    present = {field.marker for field in fields}
    roles = {
        settings.marker(key, usual, present, source.path): key
        for key, usual in USUAL_MARKERS.items()
    }
    sentences = []
    faults: list[tuple[Span, str]] = []
    for reference, bundles in _records(fields, roles, _REFERENCE in present):
        lines = [_line(each, "text") or _joined_morphs(each) for each in bundles]
        translations = [tidy(_line(each, "translation")) for each in bundles]
        aligned = [_words(bundle, faults) for bundle in bundles if settings.with_glosses]
        words = [word for some in aligned for word in some or ()] if None not in aligned else []
        if text := tidy(" ".join(lines)):
            said = tuple(map(Translation, filter(None, translations)))
            sentences.append(GlossedSentence(text, tuple(words), said, reference))
    settings.report.warnings("sentences or words that are skipped", faults)
    return sentences


def _records(
    fields: list[MarkedField], roles: dict[str, str], has_references: bool
) -> Iterator[tuple[str, list[_Bundle]]]:
    """Toolbox wraps a long sentence into several bundles under one reference."""
    reference = ""
    bundles: list[_Bundle] = []
    for field in fields:
        role = roles.get(field.marker)
        is_again = bool(bundles) and (role in bundles[-1] or role == "text")
        is_again = is_again and bundles[-1].keys() != {"translation"} - {role}
        is_whole = is_again and (not has_references or "translation" in bundles[-1])
        if field.marker == _REFERENCE or (is_whole and role != "translation"):
            yield reference, bundles
            reference, bundles = tidy(field.text) if field.marker == _REFERENCE else "", []
        if role:
            if is_again or not bundles:
                bundles.append({})
            bundles[-1][role] = field
    yield reference, bundles


def _line(bundle: _Bundle, role: str) -> str:
    return bundle[role].text if role in bundle else ""


def _joined_morphs(bundle: _Bundle) -> str:
    return re.sub(r"\s*[-=~]\s*|[<>∅Ø]", "", _line(bundle, "morphs"))


def _words(bundle: _Bundle, faults: list[tuple[Span, str]]) -> list[TextWord] | None:
    """None if the lines do not align."""
    text = _line(bundle, "text") or _joined_morphs(bundle)
    words = [word for word in text.split() if not is_punctuation(word)]
    if not _line(bundle, "gloss"):
        return [TextWord(without_punctuation(word)) for word in words]
    span = next(iter(bundle.values())).span
    if any(UNDECODED in field.text for role, field in bundle.items() if role != "translation"):
        faults.append((span, f"this sentence is skipped: {NOT_UNICODE}"))
        return None
    lines = _line(bundle, "morphs") or text, _line(bundle, "gloss"), _line(bundle, "pos")
    groups = next((g for g in _groupings(text, *lines) if len(g) == len(words)), None)
    if groups is None:
        faults.append((span, "the words, morphs and glosses do not align; the sentence is skipped"))
        return None
    found = []
    for word, cells in zip(words, groups, strict=True):
        morphs = _morphs(cells)
        if morphs is None:
            message = f"the morphs and the glosses of '{word}' differ in number; it is skipped"
            faults.append((span, message))
        spelt = "".join(morph.form for morph in morphs or ())
        found.append(TextWord(without_punctuation(word, spelt), morphs or ()))
    return found


def _groupings(
    text: str, morphs: str, glosses: str, categories: str
) -> Iterator[list[list[_Cell]]]:
    """The ways of giving each word its cells, the likeliest first."""
    lines = [line.split() for line in (morphs, glosses, categories)]
    if cells := _cells(*lines):
        yield _by_hyphens(cells)
        yield [[cell] for cell in cells]
    tight = [
        re.sub(r"\s*([-=~])\s*", r"\1", line).split() for line in (morphs, glosses, categories)
    ]
    if cells := _cells(*tight):
        yield [[cell] for cell in cells]
    for encoding in ("utf-8", "utf-32-le"):  # Toolbox lines up bytes, and people line up letters
        yield _by_columns(text, (morphs, glosses, categories), encoding)


def _cells(morphs: list[str], glosses: list[str], categories: list[str]) -> list[_Cell]:
    """Without the punctuation, which some lines may have and others lack."""
    lines = [morphs]
    kept = [not is_punctuation(token) for token in morphs]
    for line in (glosses, categories):
        if len(line) == len(morphs):
            lines.append([token for token, is_kept in zip(line, kept, strict=True) if is_kept])
        else:
            lines.append([t for t in line if not is_punctuation(t) or _NO_GLOSS.fullmatch(t)])
    lines[0] = [token for token in morphs if not is_punctuation(token)]
    if len(lines[2]) != len(lines[0]):
        lines[2] = [""] * len(lines[0])
    return list(map(_Cell, *lines)) if len(lines[0]) == len(lines[1]) else []


def _by_hyphens(cells: list[_Cell]) -> list[list[_Cell]]:
    """As in `ni- komi pala -ta`."""
    groups = [[cells[0]]]
    for cell in cells[1:]:
        if cell.morphs[0] in _BOUNDARIES or groups[-1][-1].morphs[-1] in _BOUNDARIES:
            groups[-1].append(cell)
        else:
            groups.append([cell])
    return groups


def _by_columns(text: str, lines: tuple[str, str, str], encoding: str) -> list[list[_Cell]]:
    """Each morph begins under its word, and each gloss under its morph. Nothing, if not so."""

    def tokens(line: str) -> dict[int, str]:
        return {len(line[: t.start()].encode(encoding)): t[0] for t in re.finditer(r"\S+", line)}

    words, morphs = (
        {at: token for at, token in tokens(line).items() if not is_punctuation(token)}
        for line in (text, lines[0])
    )
    glosses, categories = tokens(lines[1]), tokens(lines[2])
    if not (
        words and words.keys() <= morphs.keys() <= glosses.keys() and min(words) == min(morphs)
    ):
        return []
    starts, morph_starts = list(words), list(morphs)
    whole: list[list[str]] = [[] for _ in morphs]  # a gloss may have spaces in it
    for at, gloss in glosses.items():
        if at in morphs or not is_punctuation(gloss):
            whole[max(bisect_right(morph_starts, at) - 1, 0)].append(gloss)
    groups: list[list[_Cell]] = [[] for _ in words]
    for (at, morph), parts in zip(morphs.items(), whole, strict=True):
        cell = _Cell(morph, " ".join(parts), categories.get(at, ""))
        groups[bisect_right(starts, at) - 1].append(cell)
    return groups


def _morphs(cells: list[_Cell]) -> tuple[TextMorph, ...] | None:
    """Nothing for a word that is not glossed, and None for one that is glossed wrongly."""
    morphs: list[TextMorph] = []
    boundary = "-"
    for cell in cells:
        written = cell.morphs
        found = _cut(cell)
        if found is None:
            return None
        boundary = written[0] if written[0] in _BOUNDARIES else boundary
        found[0] = found[0]._replace(boundary=boundary)
        if len(cells) > 1 and len(found) == 1:
            found[0] = found[0]._replace(type=morph_type(written))
        boundary = written[-1] if written[-1] in _BOUNDARIES else "-"
        morphs += found
    return () if any(_NO_GLOSS.fullmatch(morph.gloss) for morph in morphs) else tuple(morphs)


def _cut(cell: _Cell) -> list[TextMorph] | None:
    """By the Leipzig rules, the morphs and their glosses have the same boundaries."""
    written = without_punctuation(cell.morphs, cell.morphs)
    gloss = cell.gloss.strip(_BOUNDARIES)
    if after := cell.morphs.rstrip(_BOUNDARIES).rpartition(written)[2] if written else "":
        gloss = gloss.removesuffix(after)
    gloss = gloss.removeprefix(cell.morphs[: cell.morphs.find(written)])
    forms, glosses = re.split("([-=~])", written), re.split("[-=~]", gloss)
    if len(forms[::2]) > len(glosses):  # a sign that the gloss lacks is a part of the stem
        signs = "".join(sign for sign in _BOUNDARIES if sign in gloss)
        forms = re.split(f"([{signs}])", written) if signs else [written]
    if len(forms[::2]) != len(glosses) or "" in forms:
        return None
    categories = re.split("[-=~]", cell.category.strip(_BOUNDARIES))
    if len(categories) != len(glosses):
        categories = [cell.category] * len(glosses)  # it is the whole word's
    morphs = []
    for form, boundary, meaning, category in zip(
        forms[::2], ["-", *forms[1::2]], glosses, categories, strict=True
    ):
        infixes, meanings = _INFIX.findall(form), _INFIX.findall(meaning)
        if len(infixes) != len(meanings):
            return None
        for infix, said in zip(infixes, meanings, strict=True):
            morphs.append(TextMorph(infix, said, type="infix"))
        host = letters_of(_INFIX.sub("", form))
        category = "" if _NO_GLOSS.fullmatch(category) else category
        morphs.append(TextMorph(host, _INFIX.sub("", meaning), boundary, None, category))
    return morphs
