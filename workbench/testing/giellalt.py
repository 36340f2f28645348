"""GiellaLT's YAML tests.

They are read as YAML's nodes and never as values, so repeated keys all count, `no` and `010` stay
text, and each test has its line.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

import yaml

from morphc.grammar.diagnostics import Report
from morphc.grammar.source import SourceFile, Span
from morphc.runtime.text.strings import did_you_mean, nfc
from morphc.workbench.testing.expectations import Expectation

_PARTS = ("Config", "Tests")
_INDENT = re.compile(r"^[ \t\xa0]+", re.MULTILINE)
_INDENTING_TAB = re.compile(r"^ *\t(?=[ \t]*[^\s#])", re.MULTILINE)
_INDENTING_SPACE = re.compile(r"^\t*[ \xa0]", re.MULTILINE)
_TAB_WIDTHS = (8, 4, 2, 3, 6, 5, 1)
_SPACING = re.compile(r"\t|(?<=[:,\]])\xa0|\xa0(?=#|\s*$)", re.MULTILINE)
_TEXT_TAG = yaml.BaseLoader.DEFAULT_SCALAR_TAG


def read_yaml(source: SourceFile, report: Report) -> Iterator[Expectation]:
    """Where tabs and spaces both indent, a tab is as wide as lets the file be read."""
    tab = _INDENTING_TAB.search(source.text)
    if not tab or not _INDENTING_SPACE.search(source.text):
        return _read(source, _TAB_WIDTHS[0], report)
    for width in _TAB_WIDTHS:
        trial = Report()
        list(_read(source, width, trial))
        if not trial.error_count:
            return _read(source, width, report)
    message = "a tab indents this line, but spaces indent others; use one or the other"
    report.warning(source.span(*tab.span()), message)
    return _read(source, _TAB_WIDTHS[0], report)


def _read(source: SourceFile, tab_width: int, report: Report) -> Iterator[Expectation]:
    # YAML refuses tabs, and takes a no-break space for a letter even where it only spaces a line.
    text = _INDENT.sub(lambda indent: " " * len(indent[0].expandtabs(tab_width)), source.text)
    return _Reader(SourceFile(source.path, _SPACING.sub(" ", text)), report).expectations()


class _Reader:
    """A walk over the YAML nodes of one test file, which reports what is no test."""

    def __init__(self, source: SourceFile, report: Report) -> None:
        self._source = source
        self._report = report

    def expectations(self) -> Iterator[Expectation]:
        for document in self._documents():
            for key, value in self._items(document, "a test file has 'Tests:' at the margin"):
                if key.value == "Tests":
                    yield from self._sections(value)
                elif key.value not in _PARTS and not self._span(value).text.startswith("&"):
                    # Most often a section or a test that has lost its indent.
                    hint = did_you_mean(key.value, _PARTS) or "; indent it under 'Tests:'"
                    message = f"'{key.value}' is neither 'Config' nor 'Tests', so it is ignored"
                    self._report.warning(self._span(key), message + hint)

    def _documents(self) -> list[yaml.Node]:
        source = self._source
        try:
            return list(yaml.compose_all(source.text, yaml.BaseLoader))
        except yaml.MarkedYAMLError as error:
            # What is left open is noticed only further on.
            is_open = (error.context or "").startswith(("while scanning a", "while parsing a flow"))
            mark = error.context_mark if is_open else error.problem_mark
            at = min(mark.index if mark else 0, len(source.text) - 1)
            problem = ", ".join(filter(None, (error.context, error.problem)))
        except yaml.reader.ReaderError as error:
            at, problem = error.position, "it has a control character"
        except (RecursionError, ValueError, OverflowError):
            at, problem = 0, "it is nested too deep, or escapes a character that does not exist"
        self._report.error(source.span(at, at + 1), f"this is not YAML: {problem}")
        return []

    def _sections(self, tests: yaml.Node) -> Iterator[Expectation]:
        for name, section in self._items(tests, "'Tests:' is followed by named sections"):
            if isinstance(section, yaml.MappingNode):
                for analysis, forms in self._items(section, ""):
                    yield from self._test(name.value, analysis, forms)
            elif section.value and " " not in name.value and _is_beside(name, section):
                yield from self._test("", name, section)
            elif section.value:
                self._error(section, "a test is written 'analysis: form', with a space after ':'")

    def _test(self, section: str, key: yaml.ScalarNode, value: yaml.Node) -> Iterator[Expectation]:
        line = self._source.line_at(key.start_mark.index)
        analysis, denied = _unmarked(key.value)
        forms = value.value if isinstance(value, yaml.SequenceNode) else [value]
        words = [_unmarked(form.value) for form in forms if self._is_text(form)]
        if not analysis:
            self._error(key, "this test has no analysis")
        elif not any(word for word, _ in words):
            yield Expectation(line, section, analysis, None)
        for word, forbidden in words:
            if word:
                yield Expectation(line, section, analysis, word, forbidden != denied)

    def _items(self, node: yaml.Node, wanted: str) -> list[tuple[yaml.ScalarNode, yaml.Node]]:
        if isinstance(node, yaml.MappingNode):
            return [(key, value) for key, value in _merged(node) if self._is_text(key)]
        if node.value:
            self._error(node, wanted)
        return []

    def _is_text(self, node: yaml.Node) -> bool:
        if not isinstance(node, yaml.ScalarNode):
            self._error(node, "a test is written 'analysis: form' or 'analysis: [form, form]'")
        elif node.tag != _TEXT_TAG:
            self._error(node, "YAML does not take this as text; put it in quotes")
        elif _holds_lines(node):
            self._error(node, "this runs on into the next line; is a ',' or a ': ' missing?")
        else:
            return True
        return False

    def _error(self, node: yaml.Node, message: str) -> None:
        self._report.error(self._span(node), message)

    def _span(self, node: yaml.Node) -> Span:
        return self._source.span(node.start_mark.index, node.end_mark.index)


def _merged(mapping: yaml.MappingNode) -> list[tuple[Any, yaml.Node]]:
    """A mapping's items, and those that its `<<` keys bring in unless it has them already."""
    items: list[tuple[Any, yaml.Node]] = []
    waiting, seen = [mapping], set()
    while waiting:
        if (node := waiting.pop()) in seen:  # an alias may name the mapping that holds it
            continue
        seen.add(node)
        taken = {key.value for key, _ in items if isinstance(key, yaml.ScalarNode)}
        brought: list[yaml.MappingNode] = []
        for key, value in node.value:
            parts = value.value if isinstance(value, yaml.SequenceNode) else [value]
            if key.value == "<<" and all(isinstance(part, yaml.MappingNode) for part in parts):
                brought += parts
            elif not isinstance(key, yaml.ScalarNode) or key.value not in taken:
                items.append((key, value))
        waiting += reversed(brought)
    return items


def _holds_lines(node: yaml.Node) -> bool:
    return isinstance(node, yaml.ScalarNode) and node.end_mark.line > node.start_mark.line


def _is_beside(key: yaml.Node, value: yaml.Node) -> bool:
    """Text below a name is a section whose test lacks its ': ', and not that name's form."""
    return not isinstance(value, yaml.ScalarNode) or value.end_mark.line <= key.start_mark.line


def _unmarked(text: str) -> tuple[str, bool]:
    """A form or analysis, and whether a `~` forbids it."""
    text = nfc(text.strip())
    return text.removeprefix("~").strip(), text.startswith("~")
