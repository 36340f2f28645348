"""XML as a tree of elements that know their place in the file, for `.dix`, LIFT and FLEx texts.

No entity is ever expanded or fetched: a file that declares or uses one of its own is refused.
"""

from __future__ import annotations

import codecs
import re
from bisect import bisect_left
from collections.abc import Iterator
from xml.parsers import expat

import attrs

from morphc.grammar.diagnostics import Report
from morphc.grammar.source import SourceFile, Span

_DEEPEST = 200  # so that a reader may walk the tree by recursion
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""")
_BEYOND_FFFF = re.compile("[\U00010000-\U0010ffff]")
_START_TAG = re.compile(r"""<(?:[^>"']|"[^"]*"|'[^']*')*>""")
_OWN_ENTITY = re.compile(r"&(?!#|(?:lt|gt|amp|quot|apos);)([^;]*);")


@attrs.define(eq=False)
class XmlElement:
    """An element, with its text and child elements in the order of the file."""

    name: str
    attributes: dict[str, str]
    source: SourceFile
    start: int  # the offset of its `<`
    content: list[XmlElement | str]

    @property
    def span(self) -> Span:
        """Its start tag."""
        tag = _START_TAG.match(self.source.text, self.start)
        return Span(self.source, self.start, tag.end() if tag else self.start)

    def span_of(self, attribute: str) -> Span:
        """The value of an attribute without its quotes, or the start tag if there is none."""
        tag = self.span
        for found in re.finditer(r"""([^\s=]+)\s*=\s*(["'])(.*?)\2""", tag.text, re.DOTALL):
            if found[1] == attribute:
                return Span(self.source, tag.start + found.start(3), tag.start + found.end(3))
        return tag

    def get(self, attribute: str, default: str = "") -> str:
        return self.attributes.get(attribute, default)

    def children(self, name: str | None = None) -> list[XmlElement]:
        return [
            child
            for child in self.content
            if not isinstance(child, str) and (name is None or child.name == name)
        ]

    def child(self, name: str) -> XmlElement | None:
        return next(iter(self.children(name)), None)

    def descendants(self, name: str) -> Iterator[XmlElement]:
        """Those of this name at any depth, but not the ones inside them."""
        for child in self.children():
            if child.name == name:
                yield child
            else:
                yield from child.descendants(name)

    @property
    def text(self) -> str:
        """All the text inside it, at any depth."""
        return "".join(part if isinstance(part, str) else part.text for part in self.content)


def parse_xml(source: SourceFile, report: Report) -> XmlElement | None:
    """The root element, or None after reporting an error. The text is taken as decoded."""
    try:
        return _TreeBuilder(source).root()
    except _XmlError as error:
        offset, message = error.args
        report.error(Span(source, offset, offset + 1), message)
        return None


def declared_encoding(head: bytes) -> str | None:
    """The code page that a file's first bytes name in `<?xml … encoding="…"?>`, if any."""
    declared = _DECLARED_ENCODING.match(head)
    try:
        name = codecs.lookup(declared[1].decode()).name if declared else None
    except LookupError:
        return None
    return None if name is None or name.startswith("utf") else name


class _XmlError(Exception):
    """Ends a parse. Its arguments are an offset and a message."""


class _TreeBuilder:
    """Turns expat's events into elements, and its byte offsets into character offsets."""

    def __init__(self, source: SourceFile) -> None:
        self._source = source
        text = source.text.lstrip("\ufeff \t\n")
        # In UTF-16 a character has two bytes, or four if it is one of the few beyond U+FFFF.
        self._data = text.encode("utf-16-le", "surrogatepass")
        self._skipped = len(source.text) - len(text)
        wide = _BEYOND_FFFF.finditer(text) if len(self._data) > 2 * len(text) else ()
        self._wide_bytes = [2 * (found.start() + before) for before, found in enumerate(wide)]
        self._open = [XmlElement("", {}, source, 0, [])]
        self._has_doctype = False
        self._parser = expat.ParserCreate("utf-16le")

    def root(self) -> XmlElement:
        parser = self._parser
        parser.buffer_text = parser.specified_attributes = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.StartDoctypeDeclHandler = self._doctype
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity
        try:
            parser.Parse(self._data, True)
        except expat.ExpatError as error:
            message = f"this is not well-formed XML: {expat.ErrorString(error.code)}"
            if len(self._open) > 1:
                inside = self._open[-1]
                message += f", inside the <{inside.name}> of line {inside.span.line}"
            raise _XmlError(self._offset_of(parser.ErrorByteIndex), message) from None
        finally:
            del self._parser  # its handlers hold this builder, and so the whole tree
        return self._open[0].children()[0]

    def _offset_of(self, byte: int) -> int:
        return self._skipped + max(byte, 0) // 2 - bisect_left(self._wide_bytes, byte)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        parser, opened = self._parser, self._open
        byte = parser.CurrentByteIndex
        offset = self._offset_of(byte) if self._wide_bytes else self._skipped + (byte >> 1)
        element = XmlElement(name, attributes, self._source, offset, [])
        opened[-1].content.append(element)
        opened.append(element)
        parser.CharacterDataHandler = element.content.append
        if len(opened) > _DEEPEST:
            raise _XmlError(offset, f"the elements here are nested more than {_DEEPEST} deep")
        # Under an outside DTD, expat drops an unknown entity from an attribute in silence.
        if self._has_doctype and (used := _OWN_ENTITY.search(element.span.text)):
            self._refuse_entity(used[1])

    def _end(self, _: str) -> None:
        self._open.pop()
        self._parser.CharacterDataHandler = self._open[-1].content.append

    def _doctype(self, *_: object) -> None:
        self._has_doctype = True

    def _refuse_entity(self, name: str, *_: object) -> None:
        message = f"entities are never expanded; write out the text of '&{name};' in its place"
        raise _XmlError(self._offset_of(self._parser.CurrentByteIndex), message)
