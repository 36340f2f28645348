"""Reading .dix and .acx files. lttoolbox's `dix.dtd` and `acx.rng` give their elements."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator

from morphc.grammar.diagnostics import Report
from morphc.grammar.dix.nodes import (
    SECTION_TYPES,
    DixEntry,
    DixFile,
    DixGroup,
    DixPair,
    DixRegex,
    Symbols,
)
from morphc.grammar.regex.plain import parse_plain_regex
from morphc.grammar.source import SourceFile, Span
from morphc.grammar.xml_tree import XmlElement
from morphc.runtime.text.strings import did_you_mean, nearest_or_choices

_LETTER_OF = {"b": (" ",), "j": ("+",), "a": ("~",), "m": ()}
_GROUP_MARK = "#"
_SEPARABLE = ("d", "t", "w")


def read_dix(root: XmlElement, report: Report) -> DixFile:
    return _DixReader(report).read(root)


def read_acx(root: XmlElement, report: Report) -> dict[str, list[str]]:
    """For each letter, those that are read as it."""

    def letter_of(element: XmlElement) -> str:
        if len(element.get("value")) != 1:
            report.error(element.span_of("value"), f"<{element.name}> needs a value of one letter")
        return element.get("value")

    equivalents: dict[str, list[str]] = {}
    for letter in _children(root, ("char",), report):
        others = map(letter_of, _children(letter, ("equiv-char",), report))
        equivalents.setdefault(letter_of(letter), []).extend(others)
    return equivalents


def _children(parent: XmlElement, names: Collection[str], report: Report) -> Iterator[XmlElement]:
    """Those that have one of these names. Any other, and any text, is reported."""
    for child in parent.content:
        if isinstance(child, str):
            if not child.isspace():
                message = (
                    f"the text '{child.strip()[:40]}' cannot stand directly in <{parent.name}>"
                )
                report.error(_place_of_text(parent, child.strip()), message)
        elif child.name in names:
            yield child
        else:
            _refuse(child, parent, names, report)


def _refuse(child: XmlElement, parent: XmlElement, names: Collection[str], report: Report) -> None:
    hint = nearest_or_choices(child.name, names)
    if child.name in _SEPARABLE:
        hint = "; it belongs to the dictionaries of lsx-comp, which morphc does not read"
    report.error(child.span, f"<{child.name}> cannot stand in <{parent.name}>" + hint)


def _place_of_text(parent: XmlElement, text: str) -> Span:
    """Where some text is first written after an element's start tag; else that tag."""
    tag = parent.span
    at = tag.source.text.find(text, tag.end)
    return tag.source.span(at, at + len(text)) if at >= 0 else tag


class _DixReader:
    """Turns the elements of one dictionary into nodes, and checks their tags."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._tags: dict[str, str] = {}  # each declared name with its symbol

    def read(self, root: XmlElement) -> DixFile:
        file, report = DixFile(), self._report
        if root.name != "dictionary":
            report.error(root.span, f"a .dix begins with <dictionary>, not <{root.name}>")
            return file
        for part in _children(root, ("alphabet", "sdefs", "pardefs", "section"), report):
            if part.name == "alphabet":
                file.alphabet += part.text
            elif part.name == "sdefs":
                for name in (self._named(tag, "n") for tag in _children(part, ("sdef",), report)):
                    self._tags[name] = f"<{name}>"
            elif part.name == "pardefs":
                file.groups += [self._group(p, "n") for p in _children(part, ("pardef",), report)]
            else:
                file.groups.append(self._group(part, "id"))
                if (kind := part.get("type")) not in SECTION_TYPES:
                    hint = nearest_or_choices(kind, SECTION_TYPES)
                    report.error(part.span_of("type"), f"'{kind}' is no type of section" + hint)
        return file

    def _named(self, element: XmlElement, attribute: str) -> str:
        if not element.get(attribute):
            self._report.error(element.span, f'<{element.name}> needs a name, as {attribute}="…"')
        return element.get(attribute)

    def _group(self, element: XmlElement, attribute: str) -> DixGroup:
        self._named(element, attribute)
        entries = _children(element, ("e",), self._report)
        kept = [self._entry(entry) for entry in entries if entry.attributes.get("i") != "yes"]
        return DixGroup(element.span_of(attribute), element, kept)

    def _entry(self, element: XmlElement) -> DixEntry:
        parts: list[DixPair | DixRegex | XmlElement] = []
        for part in _children(element, ("i", "par", "p", "re", "ig"), self._report):
            if part.name == "par":
                parts.append(part)
            elif part.name == "p":
                parts += self._pair(part)
            elif part.name == "re":
                parts += self._regex(part)
            else:
                same = self._symbols(part)
                parts.append(DixPair(same, same if part.name == "i" else (_GROUP_MARK, *same)))
        return DixEntry(parts, self._weight(element) if "w" in element.attributes else 0, element)

    def _pair(self, element: XmlElement) -> list[DixPair]:
        sides = list(_children(element, ("l", "r"), self._report))
        if len(sides) == 2 and sides[0].name == "l" and sides[1].name == "r":
            return [DixPair(self._symbols(sides[0]), self._symbols(sides[1]))]
        self._report.error(element.span, "<p> holds one <l> and then one <r>")
        return []

    def _symbols(self, element: XmlElement) -> Symbols:
        content = element.content
        if len(content) == 1 and isinstance(content[0], str) and "\n" not in content[0]:
            return content[0]
        symbols: list[str] = []
        for part in content:
            if isinstance(part, str):
                symbols += part
                if "\n" in part:
                    message = "as in lt-comp, the line break in here is a letter of the word"
                    self._report.warning(element.span, message)
            elif part.name == "s":
                symbols.append(self._tags.get(part.get("n")) or self._undeclared(part))
            elif part.name in _LETTER_OF:
                symbols += _LETTER_OF[part.name]
            elif part.name == "g":
                symbols += (_GROUP_MARK, *self._symbols(part))
            else:
                _refuse(part, element, ("s", "g", *_LETTER_OF), self._report)
        return tuple(symbols)

    def _undeclared(self, element: XmlElement) -> str:
        name = element.get("n")
        message = f"no <sdef> declares the tag '{name}'" + did_you_mean(name, self._tags)
        self._report.error(element.span_of("n"), message)
        return f"<{name}>"

    def _regex(self, element: XmlElement) -> list[DixRegex]:
        tag, text = element.span, element.text
        for child in element.children():
            self._report.error(child.span, "<re> holds only text; a space is written as it is")
        span = tag.source.span(tag.end, tag.end + len(text))
        if span.text != text:  # it has character references, so only its line can be shown
            span = SourceFile(tag.source.path, text, tag.line).span(0, len(text))
        regex = parse_plain_regex(span, self._report)
        return [] if regex is None else [DixRegex(regex)]

    def _weight(self, element: XmlElement) -> float:
        try:
            weight = float(element.get("w").strip() or 0)
        except ValueError:
            weight = math.nan
        if math.isfinite(weight):
            return weight
        self._report.error(element.span_of("w"), "a weight is a number, such as 1.5")
        return 0
