"""Stretches of a form that hold only strings and variables."""

from __future__ import annotations

from collections.abc import Iterable

from morphc.compiler.tables.patterns import Bindings
from morphc.grammar import morph_nodes as nodes

Template = tuple[tuple[bool, str], ...]  # for each part: is it a variable, and its name or text


def template_of(parts: Iterable[nodes.Node]) -> Template | None:
    """None unless the parts are all strings and variables."""
    template = []
    for part in parts:
        if isinstance(part, nodes.Variable):
            template.append((True, part.name))
        elif isinstance(part, nodes.Text):
            template.append((False, part.text))
        else:
            return None
    return tuple(template)


def filled(template: Template, bindings: Bindings) -> str:
    return "".join([bindings[text] if is_variable else text for is_variable, text in template])
