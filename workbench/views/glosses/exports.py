"""Glossed lines as Toolbox and FieldWorks read them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape

from morphc.compiler.formats.fieldwork.text import is_punctuation
from morphc.workbench.views.escaping import aligned, printable
from morphc.workbench.views.glosses.glossed import (
    UNKNOWN_GLOSS,
    GlossedLine,
    GlossedWord,
    WordGloss,
)

_UNDETERMINED = "und"  # BCP 47's tag for a language that is not named
_GLOSS_LANGUAGE = "en"
_CONTINUED = "_"  # stands under the later words of an entry that has several
_FLEX_FORMS = {
    "prefix": "{}-",
    "suffix": "-{}",
    "proclitic": "{}=",
    "enclitic": "={}",
    "infix": "-{}-",
}


def toolbox_record(line: GlossedLine) -> Iterator[str]:
    """Each stretch of text between spaces has one morph line and one gloss under it."""
    stretches = list(re.finditer(r"\S+", line.text))
    cells: list[list[tuple[str, str]]] = [[] for _ in stretches]
    at = 0
    for start, _, word in _placed(line):
        best = word.glosses[0].as_listed
        while at + 1 < len(stretches) and stretches[at].end() <= start:
            at += 1
        if not is_punctuation(word.word):
            for more, morphs in enumerate(best.segmented.split()[: len(cells) - at]):
                cells[at + more].append((morphs, _CONTINUED if more else best.gloss))
    rows = [["\\t"], ["\\m"], ["\\g"]]
    for stretch, own in zip(stretches, cells, strict=True):
        forms, glosses = zip(*own or [(stretch[0], stretch[0])], strict=True)
        for row, text in zip(rows, [stretch[0], "-".join(forms), "-".join(glosses)], strict=True):
            row.append(".".join(text.split()) or _CONTINUED)
    if line.reference:
        yield f"\\ref {printable(line.reference)}"
    yield from aligned(rows, gap=" ")
    yield from (f"\\l {printable(translation.text)}" for translation in line.translations)
    yield ""


def _placed(line: GlossedLine) -> Iterator[tuple[int, int, GlossedWord]]:
    """Each word, with where it begins and ends in the text."""
    done = 0
    for word in line.words:
        parts = word.word.split() or [""]
        start = done = max(line.text.find(parts[0], done), done)
        for part in parts:
            done = max(line.text.find(part, done), done) + len(part)
        yield start, done, word


def flextext(
    lines: Iterable[GlossedLine], language: str = "", gloss_language: str = ""
) -> Iterator[str]:
    """The lines of one document, with a paragraph for each line of text."""
    languages: dict[str, bool] = {}  # each with whether it is the vernacular
    glossed_in = gloss_language or _GLOSS_LANGUAGE
    yield '<?xml version="1.0" encoding="utf-8"?>'
    yield '<document version="2">'
    yield "  <interlinear-text>"
    yield "    <paragraphs>"
    for number, line in enumerate(lines, 1):
        written_in = language or line.language or _UNDETERMINED
        translations = [(each.text, each.language or glossed_in) for each in line.translations]
        languages = (
            dict.fromkeys([glossed_in, *[tag for _, tag in translations]], False) | languages
        )
        languages[written_in] = True
        phrase = [
            _item("txt", written_in, line.text),
            _item("segnum", glossed_in, line.reference or str(number)),
            *_element("words", _words(line, written_in, glossed_in)),
            *[_item("gls", tag, text) for text, tag in translations],
        ]
        yield from _indented(
            _element("paragraph", _element("phrases", _element("phrase", phrase))), 3
        )
    yield "    </paragraphs>"
    declared = [
        f'<language lang="{_in_xml(tag)}"' + (' vernacular="true"/>' if is_vernacular else "/>")
        for tag, is_vernacular in languages.items()
    ]
    yield from _indented(_element("languages", declared), 2)
    yield "  </interlinear-text>"
    yield "</document>"


def _words(line: GlossedLine, written_in: str, glossed_in: str) -> Iterator[str]:
    def punctuation(text: str) -> Iterator[str]:
        for marks in text.split():
            yield from _element("word", [_item("punct", written_in, marks)])

    done = 0
    for start, end, word in _placed(line):
        if not is_punctuation(word.word):
            yield from punctuation(line.text[done:start])
            done = end
            morphs = list(_morphs(word.glosses[0].as_listed, written_in, glossed_in))
            analysis = _element("morphemes", morphs, {"analysisStatus": "guess"}) if morphs else []
            yield from _element("word", [_item("txt", written_in, word.word), *analysis])
    yield from punctuation(line.text[done:])


def _morphs(best: WordGloss, written_in: str, glossed_in: str) -> Iterator[str]:
    """An unknown word has none, and a guessed stem has no gloss."""

    def element(kind: str, form: str, lemma: str, gloss: str) -> list[str]:
        items = [
            ("txt", written_in, _FLEX_FORMS.get(kind, "{}").format(form)),
            ("cf", written_in, lemma),
            ("gls", glossed_in, gloss),
        ]
        return _element("morph", [_item(*item) for item in items if item[2]], {"type": kind})

    for morph in best.morphs if best.gloss != UNKNOWN_GLOSS else ():
        form = morph.form
        if morph.infix:
            start, end, values = morph.infix
            yield from element("infix", form[start:end], "", ".".join(values))
            form = form[:start] + form[end:]
        gloss = morph.plain_gloss if morph.stem != UNKNOWN_GLOSS else ""
        yield from element(morph.type, form.strip("-=~") or "∅", morph.lemma, gloss)


def _element(
    name: str, content: Iterable[str], attributes: Mapping[str, str] | None = None
) -> list[str]:
    written = "".join(f' {key}="{value}"' for key, value in (attributes or {}).items())
    return [f"<{name}{written}>", *_indented(list(content), 1), f"</{name}>"]


def _indented(lines: Sequence[str], depth: int) -> list[str]:
    return ["  " * depth + line for line in lines]


def _item(kind: str, language: str, text: str) -> str:
    return f'<item type="{kind}" lang="{_in_xml(language)}">{_in_xml(text)}</item>'


def _in_xml(text: str) -> str:
    return escape(
        re.sub("[\ud800-\udfff\ufffe\uffff]", "\ufffd", printable(text.replace("\t", " ")))
    )
