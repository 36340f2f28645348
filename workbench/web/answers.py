"""What the page is told, as plain data for JSON."""

from __future__ import annotations

import re
from typing import Any, TypeAlias

import attrs

from morphc.grammar.diagnostics import Diagnostic
from morphc.runtime import MorphcError, Morphology
from morphc.runtime.morphology import file_of
from morphc.runtime.rendering.dot import MOST_NODES, MOST_NODES_IN_A_NOTEBOOK, is_within
from morphc.runtime.text.strings import nfc
from morphc.workbench.explain import Explainer
from morphc.workbench.views.drawing import Picture, draw
from morphc.workbench.views.glosses.glosser import gloss
from morphc.workbench.views.glosses.interlinear import as_json
from morphc.workbench.views.paradigms.forms import FormFinder
from morphc.workbench.views.paradigms.lemmas import NoFormsError, nearest_lemmas
from morphc.workbench.views.paradigms.paradigm import paradigm
from morphc.workbench.web.edition import Edition
from morphc.workbench.web.watcher import Status, Watcher

MOST_DIAGNOSTICS = 100
_CONTEXT = 120  # letters of its line on each side of an error, and within it
_MOST_NEAR = 5  # lemmas offered for a misspelt one
_PARADIGM_EXPORTS = ("text", "markdown", "csv", "html", "latex")
_GLOSS_EXPORTS = ("text", "tsv", "latex")

Answer: TypeAlias = dict[str, Any]


def status_answer(watcher: Watcher, status: Status) -> Answer:
    errors = [each for each in status.diagnostics if each.severity == "error"]
    warnings = [each for each in status.diagnostics if each.severity != "error"]
    start = watcher.options.start
    return {
        "revision": status.revision,
        "compiling": status.compiling,
        "sources": list(watcher.paths),
        "start": start or "",
        "names": status.edition.names if status.edition else None,
        "features": _feature_names(status.edition.morphology(start)) if status.edition else [],
        "errors": _diagnostics(errors),
        "warnings": _diagnostics(warnings),
    }


def _feature_names(morphology: Morphology) -> list[str]:
    return list(dict.fromkeys(p for p, _ in file_of(morphology).alphabet.features.tags.values()))


def _diagnostics(diagnostics: list[Diagnostic]) -> Answer:
    shown = []
    for diagnostic in diagnostics[:MOST_DIAGNOSTICS]:
        place, parts = "", ["", "", ""]
        # Carets cannot line up under every script, so the page marks the stretch itself.
        if span := diagnostic._span:
            place, line, start = f"{span}:{span.column}", span.line_text, span.column - 1
            end = start + min(span.end - span.start, _CONTEXT)
            before, after = line[:start], line[end:]
            parts = [
                before if len(before) <= _CONTEXT else f"…{before[-_CONTEXT:]}",
                line[start:end],
                after if len(after) <= _CONTEXT else f"{after[:_CONTEXT]}…",
            ]
        shown.append({"place": place, "message": diagnostic.message, "line": parts})
    return {"count": len(diagnostics), "shown": shown}


def word_answer(explainer: Explainer, word: str, analysis: str) -> Answer:
    explanation = explainer.explain(word, analysis.strip() or None)
    lemmas = {result.analysis: result.lemma for result in explainer.morphology.analyze(word)}
    return {**attrs.asdict(explanation), "lemmas": lemmas}


def gloss_answer(explainer: Explainer, text: str, every: bool) -> Answer:
    line = gloss(explainer, text, every=every)
    # A capital at the start of a sentence is no part of the word that is to be explained.
    found = explainer.morphology.analyze_many([each.word for each in line.words], any_case=True)
    forms = [results[0].word if results else None for results in found]
    exports = {kind: line.format(kind) for kind in _GLOSS_EXPORTS}
    return {**as_json(line), "forms": forms, "exports": exports}


def paradigm_answer(morphology: Morphology, asked: str, down: str = "", across: str = "") -> Answer:
    """`asked` is a lemma, or else `lemma[features]`."""
    file, lemma, tags = file_of(morphology), nfc(asked.strip()), ""

    def is_lemma(text: str) -> bool:
        return bool(FormFinder(file).simplest_forms(text, (), 1).results)

    if (parts := re.fullmatch(r"([^\[]*)\[(.*)\]", lemma)) and not is_lemma(lemma):
        lemma, tags = parts[1].strip(), parts[2].strip()
    nothing = {"grids": [], "count": 0, "whole": True, "lemmas": [], "near": []}
    if not is_lemma(lemma):
        own = list(dict.fromkeys(result.lemma for result in morphology.analyze(lemma)))
        near = [] if own else nearest_lemmas(file, lemma)[:_MOST_NEAR]
        return {**nothing, "lemmas": own, "near": near}
    try:
        found = paradigm(morphology, lemma, down=down, across=across, tags=tags)
    except NoFormsError:
        return {**nothing, "narrowed": lemma}
    return {
        "grids": [{**attrs.asdict(table), "title": table.tags} for table in found.tables],
        "count": found.count,
        "whole": not found.cut,
        "lemmas": [],
        "exports": {kind: found.format(kind) for kind in _PARADIGM_EXPORTS},
    }


def picture_of(edition: Edition, start: str | None, outline: bool) -> tuple[Picture | None, str]:
    """With its caption. A network too large to draw gives way to its outline, if that is small."""
    advice = "too many to draw. Choose a smaller part under Start."
    if outline:
        picture = edition.outline(start)
        size = f"{_counted(picture.nodes, 'definition or lexicon', 'definitions and lexicons')}, "
        size += _counted(picture.edges, "link", "links")
        return (picture, size) if _fits(picture, MOST_NODES) else (None, f"{size}: {advice}")
    morphology = edition.morphology(start)
    automaton = file_of(morphology).automaton
    size = f"{_counted(automaton.state_count, 'state', 'states')}, "
    size += _counted(automaton.arc_count, "arc", "arcs")
    if automaton.state_count <= MOST_NODES and _fits(picture := draw(morphology), MOST_NODES):
        return picture, size
    try:
        if _fits(picture := edition.outline(start), MOST_NODES_IN_A_NOTEBOOK):
            return picture, f"{size}: {advice} This is the outline."
    except MorphcError:
        pass  # word lists and rule files have none
    return None, f"{size}: {advice}"


def _counted(count: int, one: str, several: str) -> str:
    return f"{count:,} {one if count == 1 else several}"


def _fits(picture: Picture, most_nodes: int) -> bool:
    return is_within(most_nodes, picture.nodes, picture.edges)
