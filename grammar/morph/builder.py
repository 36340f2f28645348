"""Makes the nodes of `morph.lark` as it is parsed: one method for each rule or word."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple

from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes
from morphc.grammar.parsing import SyntaxToken
from morphc.grammar.source import SourceFile, Span
from morphc.runtime.text.strings import did_you_mean

STRING = r"""'[^'\n]*'|"[^"\n]*"|‘[^’\n]*’|“[^”\n]*”|`[^'\n]*'"""
NAME_IN_A_RUN = r"[^\s,:]+"
_NAMES_IN_A_RUN = re.compile(NAME_IN_A_RUN).finditer
_PARENTHESES = rf"{STRING}|![^\n]*|/\*[\s\S]*?\*/|[()]"
SOUND_RULE_OPTIONS = ("optional", "right-to-left")
_ALSO_IN_NAMES = "_-\u200c\u200d"
_VARIABLES = (nodes.Variable, nodes.Referral)


class Notation(NamedTuple):
    """What any file of a grammar may declare that changes how the forms of all are read."""

    maps: Mapping[str, nodes.Map] = {}
    decomposed: bool = False


PLAIN_NOTATION = Notation()


class MorphBuilder:
    """The builder of the syntax nodes of one file, and of its list of statements."""

    def __init__(self, source: SourceFile, report: Report, notation: Notation) -> None:
        self._notation = notation
        self.source = source
        self.statements: list[nodes.Statement] = []  # kept here, so they outlive a later error
        self.finished = 0  # where the last of them ends, after its `;`
        self._report = report

    def _span(self, first: Any, last: Any) -> Span:
        """From the beginning of one token to the end of another."""
        return Span(self.source, first.start, last.end)

    def _over(self, first: nodes.Node, last: nodes.Node) -> Span:
        return Span(self.source, first.span.start, last.span.end)

    def _check_name(self, name: str, span: Span) -> None:
        if name.isalnum() or (name.isascii() and name.isprintable()):
            return
        for letter in name:
            if unicodedata.category(letter)[0] not in "LMN" and letter not in _ALSO_IN_NAMES:
                called = unicodedata.name(letter, f"U+{ord(letter):04X}").lower()
                self._report.error(span, f"a name cannot hold '{letter}' ({called})")
                break

    def name_token(self, text: str, start: int, end: int) -> nodes.Name:
        span = Span(self.source, start, end)
        self._check_name(text, span)
        return nodes.Name(text, span)

    piece_token = name_token

    def names_token(self, _: str, start: int, end: int) -> list[nodes.Item]:
        return [
            nodes.Item(None, self.name_token(found[0], found.start(), found.end()))
            for found in _NAMES_IN_A_RUN(self.source.text, start, end)
        ]

    def key_token(self, text: str, start: int, end: int) -> nodes.Name:
        return self.name_token(text[:-1], start, end - 1)

    def string_token(self, text: str, start: int, end: int) -> nodes.Text:
        return nodes.Text(text[1:-1], Span(self.source, start, end))

    def variable_token(self, text: str, start: int, end: int) -> nodes.Variable:
        name, span = text[1:], Span(self.source, start, end)
        self._check_name(name, span)
        return nodes.Variable(name, None, span)

    def keyword(self, children: list[SyntaxToken]) -> nodes.Name:
        return nodes.Name(str(children[0]), self._span(children[0], children[0]))

    def add(self, statement: nodes.Statement) -> None:
        self.statements.append(statement)
        for named in statement.rules if isinstance(statement, nodes.Phonology) else ():
            if isinstance(named, nodes.Text):
                self.statements.append(nodes.FileReference("phonology", named))

    def ended_statement(self, children: list[Any]) -> None:
        self.add(children[0])
        self.finished = children[1].end

    def file_reference(self, children: list[Any]) -> nodes.FileReference:
        return nodes.FileReference(str(children[0]), *children[1:])

    def phonology(self, children: list[Any]) -> nodes.Phonology:
        return nodes.Phonology(tuple(children[1:]))

    def rule_name(self, children: list[nodes.Name]) -> nodes.Name:
        text = ".".join(name.text for name in children)
        return nodes.Name(text, self._over(children[0], children[-1]))

    def start_name(self, children: list[nodes.Name]) -> nodes.Start:
        return nodes.Start(children[0])

    def clitics(self, names: list[nodes.Name]) -> nodes.Clitics:
        return nodes.Clitics(tuple(names))

    def feature(self, children: list[Any]) -> nodes.Feature:
        values = []
        quoted = set()
        todo = [(value, "") for value in reversed(children[1])]
        while todo:
            (name, below), above = todo.pop()
            values.append((nodes.Name(name.text, name.span), above))
            if isinstance(name, nodes.Text):
                quoted.add(name.text)
            todo += [(value, name.text) for value in reversed(below or ())]
        return nodes.Feature(children[0], tuple(values), frozenset(quoted))

    def labels(self, pairs: list[Any]) -> nodes.Labelling:
        return nodes.Labelling(tuple([(nodes.Name(v.text, v.span), to.text) for v, to in pairs]))

    def decomposed(self, children: list[nodes.Name]) -> nodes.Decomposed:
        if children[0].text != "decomposed":
            self._report.error(children[0].span, "this statement is written: letters decomposed;")
        return nodes.Decomposed(children[0].span)

    def pair(self, children: list[Any]) -> tuple[Any, ...]:
        return tuple(children)

    def replacement(self, children: list[nodes.Text]) -> tuple[nodes.Text, nodes.Text]:
        return self.spelt(children[:1]), self.spelt(children[1:])

    def map(self, children: list[Any]) -> nodes.Map:
        return nodes.Map(tuple(children[1:-1]), self._span(children[0], children[-1]))

    def joint(self, children: list[Any]) -> nodes.JointHeir:
        *parents, bracket = children
        span = self._over(parents[0], bracket or parents[-1])
        return nodes.JointHeir(tuple(parents), bracket or nodes.Bracket((), span), span)

    def declared_values(self, children: list[Any]) -> list[Any]:
        return children

    def declared_value(self, children: list[Any]) -> list[Any]:
        return children

    def visibility(self, children: list[Any]) -> nodes.Visibility:
        return nodes.Visibility(str(children[0]), tuple(children[1:]))

    def tagset(self, children: list[Any]) -> nodes.Tagset:
        return nodes.Tagset(children[0], tuple(children[1:]))

    def fixed_slot(self, children: list[Any]) -> nodes.Slot:
        return nodes.Slot(str(children[0]), children[1], citation=False)

    def citation_slot(self, children: list[Any]) -> nodes.Slot:
        return nodes.Slot(str(children[0]), children[1], citation=True)

    def definition(self, children: list[Any]) -> nodes.Definition:
        return nodes.Definition(*children)

    def choice(self, written: list[Any]) -> nodes.Node:
        has_environments = nodes.Allomorph in map(type, written)
        options: list[nodes.Node] = _marked(written) if has_environments else written
        if len(options) == 1:
            return options[0]
        return nodes.Choice(tuple(options), self._over(options[0], options[-1]))

    def negation(self, children: list[Any]) -> nodes.Negation:
        tilde, excluded = children
        values: Any = excluded.options if isinstance(excluded, nodes.Choice) else (excluded,)
        return nodes.Negation(values, Span(self.source, tilde.start, excluded.span.end))

    def short_rule(self, children: list[Any]) -> nodes.ShortRule:
        return nodes.ShortRule(children[0], children[1], self._over(*children))

    def extension(self, children: list[Any]) -> nodes.Extension:
        return nodes.Extension(children[0], children[1], self._over(*children))

    def bracket(self, children: list[Any]) -> nodes.Bracket:
        items: list[nodes.Item] = []
        for child in children[1:-1]:
            if type(child) is list:  # a run of names
                items += child
            else:
                items.append(child)
        return nodes.Bracket(tuple(items), self._span(children[0], children[-1]))

    def named_item(self, children: list[Any]) -> nodes.Item:
        return nodes.Item(*children)

    def bare_item(self, children: list[nodes.Node]) -> nodes.Item:
        return nodes.Item(None, children[0])

    def form(self, children: list[Any]) -> nodes.Form:
        span = self._span(children[0], children[-1])
        body = children[1] or nodes.Text("", span)
        parts: Any = body.parts if type(body) is nodes.Series else (body,)
        for part in parts:
            if type(part) is not nodes.Text and (type(part) not in _VARIABLES or part.limit):
                return nodes.Form(body, span)
        return nodes.Form(body, span, parts)

    def alternative(self, children: list[Any]) -> nodes.Node | nodes.Allomorph:
        if type(children[-1]) is not nodes.Environment:
            return self._sequence(children)
        count = list(map(type, children)).index(nodes.Environment)
        return self.allomorph([self._sequence(children[:count]), *children[count:]])

    def _sequence(self, parts: list[nodes.Node]) -> nodes.Node:
        if self._notation.maps:
            parts = self._with_maps(parts)
        if len(parts) == 1:
            return parts[0]
        for part, following in pairwise(parts):
            if isinstance(part, nodes.Repeat) and _seems_to_join(part, following):
                self._report.warning(
                    Span(self.source, part.span.end - 1, part.span.end),
                    f"'+' repeats {part.body.span.text} without end; to join parts, write them "
                    f"side by side: <{part.body.span.text} {following.span.text}>",
                )
        return nodes.Series(tuple(parts), self._over(parts[0], parts[-1]))

    def _with_maps(self, parts: list[nodes.Node]) -> list[nodes.Node]:
        """Join the name of each map to the group that follows it with no space between."""
        joined = parts[:1]
        for part in parts[1:]:
            name = joined[-1]
            is_map = isinstance(name, nodes.Name) and name.text in self._notation.maps
            if is_map and self.source.text.startswith("(", name.span.end):
                assert isinstance(name, nodes.Name)
                joined[-1] = self._mapped(name, part)
            else:
                joined.append(part)
        return joined

    def _mapped(self, name: nodes.Name, group: nodes.Node) -> nodes.Node:
        if isinstance(group, nodes.Repeat):
            return nodes.Repeat(
                self._mapped(name, group.body), group.operator, self._over(name, group)
            )
        end = self.source.text.find(")", group.span.end) + 1
        span = Span(self.source, name.span.start, end)
        return nodes.Mapped(name, self._notation.maps[name.text], group, span)

    def spelt(self, children: list[nodes.Text]) -> nodes.Text:
        """A string that spells a part of a word."""
        string = children[0]
        if self._notation.decomposed:
            return nodes.Text(unicodedata.normalize("NFD", string.text), string.span)
        return string

    def referral(self, children: list[SyntaxToken]) -> nodes.Referral:
        return nodes.Referral(str(children[0]), None, self._span(children[0], children[0]))

    def nesting(self, children: list[Any]) -> nodes.Nesting:
        return nodes.Nesting(children[0], children[1], self._over(*children))

    def incorporation(self, children: list[Any]) -> nodes.Incorporation:
        return nodes.Incorporation(children[1], self._span(children[0], children[2]))

    def derivation(self, children: list[Any]) -> nodes.DerivationBoundary:
        caret, required = children
        end = required.span.end if required else caret.end
        return nodes.DerivationBoundary(required, Span(self.source, caret.start, end))

    def allomorph(self, children: list[Any]) -> nodes.Allomorph:
        span = self._with_parentheses(self._over(children[0], children[-1]))
        return nodes.Allomorph(children[0], tuple(children[1:]), span)

    def stem_allomorphs(self, allomorphs: list[nodes.Allomorph]) -> list[nodes.Allomorph]:
        return allomorphs

    def bare_stem(self, children: list[SyntaxToken]) -> nodes.Text:
        return nodes.Text(str(children[0]), self._span(children[0], children[0]))

    def environment(self, children: list[Any]) -> nodes.Environment:
        slash, left, focus, right = children
        end = right.span.end if right else focus.end
        span = self._with_parentheses(Span(self.source, slash.start, end))
        return nodes.Environment(left, right, span, re.sub(r"\s*\n\s*", " ", span.text[1:].strip()))

    def _with_parentheses(self, span: Span) -> Span:
        """A group's node is only what it holds, so a span may lack its outer parentheses."""
        text, start, end = self.source.text, span.start, span.end
        depths = [0]
        for found in re.compile(_PARENTHESES).finditer(text, start, end):
            depths.append(depths[-1] + {"(": 1, ")": -1}.get(found[0], 0))
        for _ in range(-min(depths)):
            start = text.rfind("(", 0, start)
        for _ in range(depths[-1] - min(depths)):
            end = text.find(")", end) + 1
        return Span(self.source, start, end)

    def sounds(self, parts: list[nodes.Node]) -> nodes.Node:
        parts = self._with_maps(parts)
        if len(parts) == 1:
            return parts[0]
        return nodes.Series(tuple(parts), self._with_parentheses(self._over(parts[0], parts[-1])))

    def morph_boundary(self, children: list[SyntaxToken]) -> nodes.MorphBoundary:
        return nodes.MorphBoundary(self._span(children[0], children[0]))

    def change(self, sides: list[nodes.Node]) -> nodes.Change:
        return nodes.Change(sides[0], sides[1], self._with_parentheses(self._over(*sides)))

    def sound_rule(self, children: list[Any]) -> nodes.SoundRule:
        options = [each for each in children if isinstance(each, nodes.Name)]
        for option in options:
            if option.text not in SOUND_RULE_OPTIONS:
                hint = did_you_mean(option.text, SOUND_RULE_OPTIONS)
                message = f"a sound rule may be optional or right-to-left, but not '{option.text}'"
                self._report.error(option.span, message + hint)
        return nodes.SoundRule(
            tuple([each for each in children if isinstance(each, nodes.Change)]),
            tuple([each for each in children if isinstance(each, nodes.Environment)]),
            self._over(children[0], children[-1]),
            *[any(option.text == name for option in options) for name in SOUND_RULE_OPTIONS],
        )

    def complement(self, children: list[Any]) -> nodes.AnyLetter:
        span = Span(self.source, children[0].start, children[1].span.end)
        return nodes.AnyLetter(span, children[1])

    def repeat(self, children: list[Any]) -> nodes.Repeat:
        body, operator = children
        span = Span(self.source, body.span.start, operator.end)
        return nodes.Repeat(body, str(operator), span)

    def limited(self, children: list[Any]) -> nodes.Variable:
        return nodes.Variable(children[0].name, children[1], self._over(*children))

    def boundary(self, children: list[SyntaxToken]) -> nodes.Boundary:
        return nodes.Boundary(self._span(children[0], children[0]))

    def any_letter(self, children: list[SyntaxToken]) -> nodes.AnyLetter:
        return nodes.AnyLetter(self._span(children[0], children[0]))


def _marked(options: list[nodes.Node | nodes.Allomorph]) -> list[nodes.Node]:
    """The alternatives of a choice that has environments, each between two markers."""
    allomorphs = [
        each if isinstance(each, nodes.Allomorph) else nodes.Allomorph(each, (), each.span)
        for each in options
    ]
    marked: list[nodes.Node] = []
    for distribution in nodes.distributions(allomorphs):
        form, span = distribution.allomorph.form, distribution.allomorph.span
        opening, closing = nodes.markers_round(distribution, f"{span.source.path} {span.start}")
        marked.append(nodes.Series((opening, form, closing), span))
    return marked


def _seems_to_join(repeat: nodes.Repeat, following: nodes.Node) -> bool:
    """Whether a `+` stands apart from what it repeats, or touches what follows as well."""
    body, text = repeat.body, repeat.span.source.text
    if repeat.operator != "+" or not isinstance(body, nodes.Variable | nodes.Text | nodes.Name):
        return False
    if text[repeat.span.end - 2].isspace():
        return True
    is_alone = body.span.end == repeat.span.end - 1  # and not in parentheses
    return is_alone and following.span.start == repeat.span.end and type(body) is not nodes.Text
