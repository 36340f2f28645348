"""A glossed line of text, and its formats."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

import attrs

from morphc.grammar.diagnostics import width_in_cells
from morphc.runtime import MorphcError
from morphc.runtime.errors import quoted
from morphc.runtime.rendering.json_lines import json_line
from morphc.workbench.views.escaping import aligned, in_html, in_latex, in_spreadsheet

FORMATS = ("text", "tsv", "latex", "json", "html")
UNKNOWN_GLOSS = "?"
_WIDEST = 100  # cells of a terminal, before a line of text is broken


@attrs.frozen
class GlossedMorph:
    form: str  # as it is in the word
    stem: str  # its translation or lemma; empty for an affix
    values: tuple[str, ...]

    @property
    def gloss(self) -> str:
        return ".".join(filter(None, [self.stem, *self.values]))


@attrs.frozen
class WordGloss:
    """One analysis. An unknown word has one that is empty."""

    analysis: str
    morphs: tuple[GlossedMorph, ...]

    @property
    def segmented(self) -> str:
        """The morphs between hyphens. A hyphen that the word has there is not doubled."""
        forms = [morph.form for morph in self.morphs]
        hyphens = ["-" * (a[-1] != "-" and b[0] != "-") for a, b in pairwise(forms)]
        return "".join(form + hyphen for form, hyphen in zip(forms, [*hyphens, ""], strict=True))

    @property
    def gloss(self) -> str:
        return "-".join(morph.gloss for morph in self.morphs)


@attrs.frozen
class GlossedWord:
    word: str
    written: str  # with the punctuation around it
    glosses: tuple[WordGloss, ...]  # the best first


@attrs.frozen
class Interlinear:
    """One line of text. `str()` gives what the command prints, and a notebook draws it."""

    text: str
    words: tuple[GlossedWord, ...]

    def format(self, kind: str = "text") -> str:
        """As text, tsv, latex, json or html."""
        if kind not in FORMATS:
            raise MorphcError(
                f"there is no format {quoted(kind)}; choose from {', '.join(FORMATS)}"
            )
        if kind == "json":
            return json_line(as_json(self))
        write = {"text": _text, "tsv": _tsv, "latex": _latex, "html": _html}[kind]
        return "".join(f"{line}\n" for line in write(self.words)) if self.words else ""

    def __str__(self) -> str:
        return self.format().rstrip("\n")

    def _repr_html_(self) -> str:
        return self.format("html")


def as_json(line: Interlinear) -> dict[str, object]:
    def of_gloss(gloss: WordGloss) -> dict[str, object]:
        morphs = [{**attrs.asdict(morph), "gloss": morph.gloss} for morph in gloss.morphs]
        shown = {"segmented": gloss.segmented, "gloss": gloss.gloss}
        return {"analysis": gloss.analysis or None, **shown, "morphs": morphs}

    words = [
        {"word": each.word, "written": each.written, "glosses": [*map(of_gloss, each.glosses)]}
        for each in line.words
    ]
    return {"text": line.text, "words": words}


def _columns(words: Sequence[GlossedWord]) -> list[list[str]]:
    return [
        [word.written, *(text for each in word.glosses for text in (each.segmented, each.gloss))]
        for word in words
    ]


def _rows(columns: Sequence[list[str]]) -> list[list[str]]:
    height = max(map(len, columns))
    return [[column[at] if column[at:] else "" for column in columns] for at in range(height)]


def _text(words: Sequence[GlossedWord]) -> Iterator[str]:
    blocks: list[list[list[str]]] = []
    room = 0
    for column in _columns(words):
        width = max(map(width_in_cells, column))
        if width > room or not blocks:
            blocks.append([])
            room = _WIDEST
        blocks[-1].append(column)
        room -= width + 2
    for block in blocks:
        yield from (*aligned(_rows(block)), "")


def _tsv(words: Sequence[GlossedWord]) -> Iterator[str]:
    for word in words:
        for each in word.glosses:
            yield "\t".join(map(in_spreadsheet, (word.word, each.segmented, each.gloss)))


def _html(words: Sequence[GlossedWord]) -> Iterator[str]:
    yield "<table>"
    for row in _rows(_columns(words)):
        cells = "".join(f'<td style="text-align: start">{in_html(text)}</td>' for text in row)
        yield f"<tr>{cells}</tr>"
    yield "</table>"


def _latex(words: Sequence[GlossedWord]) -> Iterator[str]:
    """For gb4e. A word's further analyses are examples of their own."""
    yield r"\begin{exe}"
    yield from _example(" ".join(word.written for word in words), [w.glosses[0] for w in words])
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
    yield rf"     {line(['-'.join(map(_small_capitals, each.morphs)) for each in glosses])} \\"


def _small_capitals(morph: GlossedMorph) -> str:
    values = [
        rf"\textsc{{{in_latex(value.lower())}}}" if value.isupper() else in_latex(value)
        for value in morph.values
    ]
    return ".".join(filter(None, [in_latex(morph.stem), *values]))
