"""What the page is told, as plain data for JSON."""

from __future__ import annotations

import re
from typing import Any, TypeAlias

import attrs

from morphc.grammar.diagnostics import Diagnostic
from morphc.runtime import MorphcError, Morphology
from morphc.runtime.morphology import file_of
from morphc.runtime.rendering.dot import MOST_NODES, MOST_NODES_IN_A_NOTEBOOK, is_within
from morphc.workbench.explain import Explainer
from morphc.workbench.views.drawing import Picture, draw
from morphc.workbench.views.glosses.glosser import gloss
from morphc.workbench.views.glosses.interlinear import as_json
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
    return {
        "revision": status.revision,
        "compiling": status.compiling,
        "sources": list(watcher.paths),
        "start": watcher.options.start or "",
        "names": status.edition.names if status.edition else None,
        "errors": _diagnostics(errors),
        "warnings": _diagnostics(warnings),
    }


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
    return {**as_json(line), "exports": {kind: line.format(kind) for kind in _GLOSS_EXPORTS}}


def paradigm_answer(morphology: Morphology, asked: str, down: str = "", across: str = "") -> Answer:
    """`asked` is a lemma, or else `lemma[features]`."""
    parts = re.fullmatch(r"([^\[]*)\[(.*)\]", asked.strip())
    for lemma, tags in [(asked, ""), *([parts.groups()] if parts else [])]:
        try:
            found = paradigm(morphology, lemma, down=down, across=across, tags=tags.strip())
        except NoFormsError:
            continue
        return {
            "grids": [{**attrs.asdict(table), "title": table.tags} for table in found.tables],
            "count": found.count,
            "whole": not found.cut,
            "lemmas": [],
            "exports": {kind: found.format(kind) for kind in _PARADIGM_EXPORTS},
        }
    own = list(dict.fromkeys(result.lemma for result in morphology.analyze(asked)))
    near = [] if own else nearest_lemmas(file_of(morphology), lemma)[:_MOST_NEAR]
    return {"grids": [], "count": 0, "whole": True, "lemmas": own, "near": near}


def picture_of(edition: Edition, start: str | None, outline: bool) -> tuple[Picture | None, str]:
    """With its caption. A network too large to draw gives way to its outline, if that is small."""
    advice = "too many to draw. Choose a smaller part under Start."
    if outline:
        picture = edition.outline(start)
        size = f"{picture.nodes:,} definitions and lexicons, {picture.edges:,} links"
        return (picture, size) if _fits(picture, MOST_NODES) else (None, f"{size}: {advice}")
    morphology = edition.starting_at(start).morphology
    automaton = file_of(morphology).automaton
    size = f"{automaton.state_count:,} states, {automaton.arc_count:,} arcs"
    if automaton.state_count <= MOST_NODES and _fits(picture := draw(morphology), MOST_NODES):
        return picture, size
    try:
        if _fits(picture := edition.outline(start), MOST_NODES_IN_A_NOTEBOOK):
            return picture, f"{size}: {advice} This is the outline."
    except MorphcError:
        pass  # word lists and rule files have none
    return None, f"{size}: {advice}"


def _fits(picture: Picture, most_nodes: int) -> bool:
    return is_within(most_nodes, picture.nodes, picture.edges)
