"""Makes the nodes of `morph.lark` as Lark parses: one method for each rule."""

from __future__ import annotations

import re
import unicodedata
from typing import TYPE_CHECKING, Any

from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes
from morphc.grammar.source import SourceFile, Span

if TYPE_CHECKING:
    from lark import Token

_PLAIN_RULE = re.compile(r"(\w+): *(<((\$\w+)(?: +('[^']*'))?)>) *(\[[^\]]*\])")
_WORD = re.compile(r"\w+")
_ALSO_IN_NAMES = "_-\u200c\u200d"


class MorphBuilder:
    def __init__(self, source: SourceFile, report: Report) -> None:
        self.source = source
        self.offset = 0  # where in the source the text being parsed begins
        self.statements: list[nodes.Statement] = []  # kept here, so they outlive a later error
        self.finished = 0  # where the last of them ends, after its `;`
        self._report = report

    def _span(self, first: Any, last: Any) -> Span:
        """From the beginning of one token to the end of another."""
        return Span(self.source, self.offset + first.start_pos, self.offset + last.end_pos)

    def _over(self, first: nodes.Node, last: nodes.Node) -> Span:
        return Span(self.source, first.span.start, last.span.end)

    def _checked(self, name: str, span: Span) -> str:
        if not (name.isascii() and name.isprintable()):
            for letter in name:
                if unicodedata.category(letter)[0] not in "LMN" and letter not in _ALSO_IN_NAMES:
                    called = unicodedata.name(letter, f"U+{ord(letter):04X}").lower()
                    self._report.error(span, f"a name cannot hold '{letter}' ({called})")
                    break
        return name

    def ended_statement(self, children: list[Any]) -> None:
        self.statements.append(children[0])
        self.finished = self.offset + children[1].end_pos

    def file_reference(self, children: list[Token]) -> nodes.FileReference:
        return nodes.FileReference(str(children[0]), self.string(children[1:]))

    def start_name(self, children: list[nodes.Name]) -> nodes.Start:
        text = ".".join(name.text for name in children)
        return nodes.Start(nodes.Name(text, self._over(children[0], children[-1])))

    def feature(self, children: list[Any]) -> nodes.Feature:
        values = []
        todo = [(value, "") for value in reversed(children[1])]
        while todo:
            (name, below), above = todo.pop()
            values.append((name, above))
            todo += [(value, name.text) for value in reversed(below or ())]
        return nodes.Feature(children[0], tuple(values))

    def declared_values(self, children: list[Any]) -> list[Any]:
        return children

    def declared_value(self, children: list[Any]) -> list[Any]:
        return children

    def visibility(self, children: list[Any]) -> nodes.Visibility:
        return nodes.Visibility(str(children[0]), tuple(children[1:]))

    def tagset(self, children: list[Any]) -> nodes.Tagset:
        return nodes.Tagset(self.name(children), tuple(children[1:]))

    def fixed_slot(self, children: list[Token]) -> nodes.Slot:
        return nodes.Slot(str(children[0]), self.name(children[1:]), citation=False)

    def citation_slot(self, children: list[Token]) -> nodes.Slot:
        return nodes.Slot(str(children[0]), self.name(children[1:]), citation=True)

    def definition(self, children: list[Any]) -> nodes.Definition:
        return nodes.Definition(*children)

    def choice(self, options: list[nodes.Node]) -> nodes.Node:
        if len(options) == 1:
            return options[0]
        return nodes.Choice(tuple(options), self._over(options[0], options[-1]))

    def short_rule(self, children: list[Any]) -> nodes.ShortRule:
        return nodes.ShortRule(children[0], children[1], self._over(*children))

    def extension(self, children: list[Any]) -> nodes.Extension:
        return nodes.Extension(children[0], children[1], self._over(*children))

    def bracket(self, children: list[Any]) -> nodes.Bracket:
        items = tuple([item for run in children[1:-1] for item in run])
        return nodes.Bracket(items, self._span(children[0], children[-1]))

    def named_item(self, children: list[Any]) -> list[nodes.Item]:
        return [nodes.Item(*children)]

    def bare_item(self, children: list[nodes.Node]) -> list[nodes.Item]:
        return [nodes.Item(None, children[0])]

    def plain_rules(self, children: list[Token]) -> list[nodes.Item]:
        run = self._span(children[0], children[0])
        return [*map(self._plain_rule, _PLAIN_RULE.finditer(self.source.text, run.start, run.end))]

    def _plain_rule(self, found: re.Match[str]) -> nodes.Item:
        source = self.source
        stem = nodes.Variable(found[4][1:], None, Span(source, *found.span(4)))
        if found[5]:
            parts = stem, nodes.Text(found[5][1:-1], Span(source, *found.span(5)))
            body = nodes.Series(parts, Span(source, *found.span(3)))
            form = nodes.Form(body, Span(source, *found.span(2)), parts)
        else:
            form = nodes.Form(stem, Span(source, *found.span(2)), (stem,))
        values = [
            nodes.Item(None, nodes.Name(word[0], Span(source, *word.span())))
            for word in _WORD.finditer(source.text, *found.span(6))
        ]
        rule = nodes.ShortRule(
            form,
            nodes.Bracket(tuple(values), Span(source, *found.span(6))),
            Span(source, found.start(2), found.end()),
        )
        return nodes.Item(nodes.Name(found[1], Span(source, *found.span(1))), rule)

    def form(self, children: list[Any]) -> nodes.Form:
        span = self._span(children[0], children[2])
        body = children[1] or nodes.Text("", span)
        parts = body.parts if isinstance(body, nodes.Series) else (body,)
        plain = [
            part
            for part in parts
            if isinstance(part, nodes.Text) or (isinstance(part, nodes.Variable) and not part.limit)
        ]
        return nodes.Form(body, span, tuple(plain) if len(plain) == len(parts) else ())

    def sequence(self, parts: list[nodes.Node]) -> nodes.Node:
        if len(parts) == 1:
            return parts[0]
        return nodes.Series(tuple(parts), self._over(parts[0], parts[-1]))

    def repeat(self, children: list[Any]) -> nodes.Repeat:
        body, operator = children
        span = Span(self.source, body.span.start, self.offset + operator.end_pos)
        return nodes.Repeat(body, str(operator), span)

    def limited(self, children: list[Any]) -> nodes.Variable:
        variable = self.variable(children)
        return nodes.Variable(variable.name, children[1], self._over(variable, children[1]))

    def boundary(self, children: list[Token]) -> nodes.Boundary:
        return nodes.Boundary(self._span(children[0], children[0]))

    def any_letter(self, children: list[Token]) -> nodes.AnyLetter:
        return nodes.AnyLetter(self._span(children[0], children[0]))

    def name(self, children: list[Token]) -> nodes.Name:
        span = self._span(children[0], children[0])
        return nodes.Name(self._checked(str(children[0]), span), span)

    def string(self, children: list[Token]) -> nodes.Text:
        return nodes.Text(children[0][1:-1], self._span(children[0], children[0]))

    def variable(self, children: list[Token]) -> nodes.Variable:
        span = self._span(children[0], children[0])
        return nodes.Variable(self._checked(children[0][1:], span), None, span)
