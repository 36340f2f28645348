"""The formats of a glossed line."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import attrs

from morphc.grammar.diagnostics import width_in_cells
from morphc.runtime import MorphcError
from morphc.runtime.errors import quoted
from morphc.runtime.rendering.json_lines import json_line
from morphc.workbench.views.escaping import aligned, in_html, in_latex, in_spreadsheet, printable
from morphc.workbench.views.glosses.exports import flextext, toolbox_record
from morphc.workbench.views.glosses.glossed import GlossedLine, GlossedMorph, GlossedWord, WordGloss

FORMATS = ("text", "tsv", "latex", "json", "html", "toolbox", "flextext")
_WIDEST = 100  # cells of a terminal, before a line of text is broken


@attrs.frozen
class Interlinear(GlossedLine):
    """One line of text. `str()` gives what the command prints, and a notebook draws it."""

    def format(self, kind: str = "text") -> str:
        """As text, tsv, latex, json, html, toolbox or flextext."""
        if kind not in FORMATS:
            raise MorphcError(
                f"there is no format {quoted(kind)}; choose from {', '.join(FORMATS)}"
            )
        if kind == "json":
            return json_line(as_json(self))
        if kind == "flextext":
            return "".join(f"{line}\n" for line in flextext([self]))
        writers = {
            "text": _text,
            "tsv": _tsv,
            "latex": _latex,
            "html": _html,
            "toolbox": toolbox_record,
        }
        return "".join(f"{line}\n" for line in writers[kind](self)) if self.words else ""

    def __str__(self) -> str:
        return self.format().rstrip("\n")

    def _repr_html_(self) -> str:
        return self.format("html")


def as_json(line: Interlinear) -> dict[str, object]:
    def of_morph(morph: GlossedMorph) -> dict[str, object]:
        names = "form", "stem", "values", "gloss", "written", "boundary", "type"
        return {name: getattr(morph, name) for name in names}

    def of_gloss(gloss: WordGloss) -> dict[str, object]:
        shown = {"segmented": gloss.segmented, "gloss": gloss.gloss}
        return {
            "analysis": gloss.analysis or None,
            **shown,
            "morphs": [*map(of_morph, gloss.morphs)],
        }

    words = [
        {"word": each.word, "written": each.written, "glosses": [*map(of_gloss, each.glosses)]}
        for each in line.words
    ]
    translations = [translation.text for translation in line.translations]
    return {
        "text": line.text,
        "words": words,
        **({"translations": translations} if translations else {}),
    }


def _columns(words: Sequence[GlossedWord]) -> list[list[str]]:
    return [
        [word.written, *(text for each in word.glosses for text in (each.segmented, each.gloss))]
        for word in words
    ]


def _rows(columns: Sequence[list[str]]) -> list[list[str]]:
    height = max(map(len, columns))
    return [[column[at] if column[at:] else "" for column in columns] for at in range(height)]


def _text(line: GlossedLine) -> Iterator[str]:
    blocks: list[list[list[str]]] = []
    room = 0
    for column in _columns(line.words):
        width = max(map(width_in_cells, column))
        if width > room or not blocks:
            blocks.append([])
            room = _WIDEST
        blocks[-1].append(column)
        room -= width + 2
    for block in blocks:
        yield from aligned(_rows(block))
        if block is blocks[-1]:
            yield from (f"‘{printable(each.text)}’" for each in line.translations)
        yield ""


def _tsv(line: GlossedLine) -> Iterator[str]:
    for word in line.words:
        for each in word.glosses:
            yield "\t".join(map(in_spreadsheet, (word.word, each.segmented, each.gloss)))


def _html(line: GlossedLine) -> Iterator[str]:
    yield "<table>"
    for row in _rows(_columns(line.words)):
        cells = "".join(f'<td style="text-align: start">{in_html(text)}</td>' for text in row)
        yield f"<tr>{cells}</tr>"
    for translation in line.translations:
        yield f'<tr><td colspan="{len(line.words)}">‘{in_html(translation.text)}’</td></tr>'
    yield "</table>"


def _latex(line: GlossedLine) -> Iterator[str]:
    """For gb4e. A word's further analyses are examples of their own."""
    words = line.words
    yield r"\begin{exe}"
    yield from _example(" ".join(word.written for word in words), [w.glosses[0] for w in words])
    yield from (rf"\glt `{in_latex(translation.text)}'" for translation in line.translations)
    for word in words:
        for further in word.glosses[1:]:
            yield from _example(word.word, [further])
    yield r"\end{exe}"


def _example(text: str, glosses: Sequence[WordGloss]) -> Iterator[str]:
    def line(words: list[str]) -> str:
        # gb4e parts words at spaces.
        return " ".join(f"{{{word}}}" if " " in word or not word else word for word in words)

    yield rf"\ex {in_latex(text)}"
    yield rf"\gll {line([in_latex(each.segmented) for each in glosses])} \\"
    yield rf"     {line([''.join(map(_small_capitals, each.morphs)) for each in glosses])} \\"


def _small_capitals(morph: GlossedMorph) -> str:
    def labels(values: Sequence[str]) -> list[str]:
        return [
            rf"\textsc{{{in_latex(v.lower())}}}" if v.isupper() else in_latex(v) for v in values
        ]

    gloss = ".".join(filter(None, [in_latex(morph.stem), *labels(morph.values)]))
    if morph.infix:
        inner = in_latex("<") + ".".join(labels(morph.infix.values)) + in_latex(">")
        gloss = inner + gloss if morph.gloss.startswith("<") else gloss + inner
    return in_latex(morph.boundary) + gloss
