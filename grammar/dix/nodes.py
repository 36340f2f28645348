"""The syntax of a .dix file. A node keeps its XML element, which knows its place in the file."""

from __future__ import annotations

from typing import NamedTuple

import attrs

from morphc.grammar.regex.plain import PlainRegex
from morphc.grammar.source import Span
from morphc.grammar.xml_tree import XmlElement

SECTION_TYPES = ("standard", "inconditional", "postblank", "preblank")

Symbols = str | tuple[str, ...]  # a string, where all are letters


class DixPair(NamedTuple):
    """`<p>`, `<i>` or `<ig>`. A tag is one symbol, such as `<n>`; any other is one letter."""

    left: Symbols
    right: Symbols


class DixRegex(NamedTuple):
    """`<re>`."""

    regex: PlainRegex


class DixEntry(NamedTuple):
    """`<e>`. Among its parts, a `<par>` is given as its element."""

    parts: list[DixPair | DixRegex | XmlElement]
    weight: float
    element: XmlElement

    @property
    def span(self) -> Span:
        """From its start tag to its end tag."""
        tag = self.element.span
        if tag.text.endswith("/>"):
            return tag
        text = tag.source.text
        end = tag.end
        while (comment := text.find("<!--", end, text.find("</e", end))) >= 0:
            end = text.find("-->", comment)
        return Span(tag.source, tag.start, text.find(">", text.find("</e", end)) + 1)


class DixGroup(NamedTuple):
    """A `<pardef>` or a `<section>`, with its entries but for those that have `i="yes"`."""

    name: Span
    element: XmlElement
    entries: list[DixEntry]

    @property
    def is_section(self) -> bool:
        return self.element.name == "section"


@attrs.define
class DixFile:
    """A `<dictionary>`."""

    alphabet: str = ""
    groups: list[DixGroup] = attrs.Factory(list)  # in the order written
