"""Forms that are one string once their variables are known, and the maps that they may apply."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from morphc.grammar.morph import nodes


class StringMap:
    """A compiled map. It replaces each key in a text, left to right and longest first."""

    def __init__(self, written: nodes.Map) -> None:
        self._values = {key.text: value.text for key, value in written.pairs if key.text}
        longest_first = sorted(self._values, key=len, reverse=True)
        self._next = re.compile("|".join([*map(re.escape, longest_first), "."]), re.DOTALL)
        self._beginnings = {key[:end] for key in self._values for end in range(1, len(key))}

    def __call__(self, text: str) -> str:
        return "".join([self._values.get(found, found) for found in self._next.findall(text)])

    def so_far(self, text: str) -> tuple[str, str]:
        """What a text that may go on is sure to give, and the rest, which may begin a key."""
        written = ""
        while text not in self._beginnings and (found := self._next.match(text)):
            written += self._values.get(found[0], found[0])
            text = text[found.end() :]
        return written, text


string_map = lru_cache(256)(StringMap)


class Hole(NamedTuple):
    """The place in a template for a variable's string."""

    variable: str


class Replaced(NamedTuple):
    """A part of a template that goes through a map."""

    by: StringMap
    inner: Template


Template: TypeAlias = tuple[str | Hole | Replaced, ...]


def template_of(parts: Iterable[nodes.Node]) -> Template | None:
    """None unless the parts are all strings, variables, and maps of those."""
    template: list[str | Hole | Replaced] = []
    for part in parts:
        if isinstance(part, nodes.Variable):
            template.append(Hole(part.name))
        elif isinstance(part, nodes.Text):
            template.append(part.text)
        elif isinstance(part, nodes.Mapped) and (inner := template_of(nodes.in_series(part.body))):
            template.append(Replaced(string_map(part.map), inner))
        else:
            return None
    return tuple(template)


def filled(template: Template, bindings: Mapping[str, str]) -> str:
    text = ""
    for part in template:
        if isinstance(part, Hole):
            text += bindings[part.variable]
        else:
            text += part if isinstance(part, str) else part.by(filled(part.inner, bindings))
    return text
