"""Putting markers round the stems of a graph, and round the morphs of rules."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache

import attrs

from morphc.compiler.tables.check.survey import Survey
from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.expand.morphs import Morph, Piece, Stems, Words
from morphc.compiler.tables.features.clauses import ANYTHING
from morphc.compiler.tables.read.entries import Entry, StemAllomorph
from morphc.compiler.tables.read.table import Rule, Table
from morphc.grammar.morph import nodes

MORPH_BOUNDARY = "@C.morph.boundary@"


def is_marker(symbol: str) -> bool:
    return symbol == MORPH_BOUNDARY or symbol.startswith(nodes.MARKERS_BEGIN)


def stem_markers(distribution: nodes.Distribution) -> tuple[nodes.Marker, nodes.Marker]:
    """All stems that stand in the same places have the same symbols, so they stay one group."""
    return nodes.markers_round(distribution, distribution.text)


def mark_morphs(tables: Mapping[str, Table], survey: Survey, marker: nodes.Marker) -> None:
    """Put a boundary at each end of every rule's form.

    A definition with no structure may be a class of letters, so it is a morph only where it is
    named in a form that has a stem and no letters of its own.
    """

    @cache
    def marked(form: nodes.Node, is_rule: bool) -> nodes.Node:
        has_stem = survey.of_form(form).has_stem or survey.of_form(form).has_lexicon
        if has_stem and nodes.Text not in map(type, nodes.parts_of(form)):
            form = _with_names_marked(form, marker)
        if not (is_rule or has_stem):
            return form
        return nodes.Form(nodes.Series((marker, form, marker), form.span), form.span)

    def marked_rule(rule: Rule) -> Rule:
        is_rule = "." in rule.name or rule.written is not ANYTHING
        return rule._replace(form=marked(rule.form, is_rule))

    for table in tables.values():
        table.rules.update({key: marked_rule(rule) for key, rule in table.rules.items()})
        table.referred = {key: marked_rule(rule) for key, rule in table.referred.items()}


def _with_names_marked(node: nodes.Node, marker: nodes.Marker) -> nodes.Node:
    match node:
        case nodes.Name():
            return nodes.Series((marker, node, marker), node.span)
        case nodes.Series() | nodes.Choice():
            inner = [_with_names_marked(child, marker) for child in nodes.children(node)]
            return type(node)(tuple(inner), node.span)
        case nodes.Form(body) | nodes.Repeat(body):
            return attrs.evolve(node, body=_with_names_marked(body, marker))
    return node


class StemMarking:
    """The pass that puts markers round the stems of a graph, for allomorphs and for boundaries."""

    def __init__(self, boundary: nodes.Marker | None) -> None:
        self.boundary = boundary
        self._paths = cache(self._marked_paths)

    def marked(self, words: Words) -> Words:
        graph = MorphGraph()
        copies = graph.graft(0, words.graph, words.ends.values())
        for target in range(len(graph)):
            for source, piece in graph.unlink(target):
                for *path, last in self._paths(piece) if type(piece) is Stems else [[piece]]:
                    node = source
                    for each in path:
                        node = graph.extend(node, each)
                    graph.link(node, last, target)
        ends = {state: copies[node] for state, node in words.ends.items()}
        return words._replace(graph=graph, ends=ends)

    def _marked_paths(self, stems: Stems) -> list[list[Piece]]:
        groups: dict[str, list[tuple[Entry, str]]] = {}
        for entry, form in stems.classes:
            where = entry.distribution.text if type(entry) is StemAllomorph else ""
            groups.setdefault(where, []).append((entry, form))
        paths, edge = [], _morphs([self.boundary] if self.boundary else [])
        for where, forms in groups.items():
            path: list[Piece] = [Stems(forms) if len(groups) > 1 else stems]
            first = forms[0][0]
            if where and isinstance(first, StemAllomorph):
                opening, closing = _morphs(stem_markers(first.distribution))
                path = [opening, *path, closing]
            paths.append([*edge, *path, *edge])
        return paths


def _morphs(markers: Iterable[nodes.Marker]) -> list[Morph]:
    return [Morph("", marker.span, marker=marker) for marker in markers]
