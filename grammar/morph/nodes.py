"""The syntax of a `.morph` file. Nodes are equal only to themselves, so they are cheap keys."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import Any, TypeAlias

import attrs

from morphc.grammar.source import Span


@attrs.frozen(eq=False, repr=False)
class Name:
    text: str
    span: Span


@attrs.frozen(eq=False, repr=False)
class Text:
    """A string, without its quotes."""

    text: str
    span: Span


@attrs.frozen(eq=False, repr=False)
class Variable:
    """`$name`, or in a pattern `$name:limit`."""

    name: str
    limit: Node | None
    span: Span


@attrs.frozen(eq=False, repr=False)
class Referral(Variable):
    """`@rule` or `@Table.rule`: a variable, named with its `@`, that another rule's form fills."""

    @property
    def table(self) -> str:
        return self.name[1:].rpartition(".")[0]

    @property
    def rule(self) -> str:
        return self.name[1:].rpartition(".")[2]


@attrs.frozen(eq=False, repr=False)
class AnyLetter:
    """`.`, or `~Class` for any that is not in the class."""

    span: Span
    excluded: Node | None = None


@attrs.frozen(eq=False, repr=False)
class Map:
    """`{'a': 'ä', …}`."""

    pairs: tuple[tuple[Text, Text], ...]
    span: Span


@attrs.frozen(eq=False, repr=False)
class Mapped:
    """`Umlaut(…)` in a form."""

    name: Name
    map: Map
    body: Node
    span: Span


@attrs.frozen(eq=False, repr=False)
class Nesting:
    """`subj:Concord` in a form: the affixes, with their structures under a feature."""

    feature: Name
    body: Name | Extension
    span: Span


@attrs.frozen(eq=False, repr=False)
class Boundary:
    """The `#` between the members of a compound."""

    span: Span


@attrs.frozen(eq=False, repr=False)
class Series:
    """Parts of a form, one after another."""

    parts: tuple[Node, ...]
    span: Span


@attrs.frozen(eq=False, repr=False)
class Choice:
    options: tuple[Node, ...]
    span: Span


@attrs.frozen(eq=False, repr=False)
class Repeat:
    body: Node
    operator: str  # "?", "*" or "+"
    span: Span


@attrs.frozen(eq=False, repr=False)
class Form:
    """`<…>`: a form, a pattern or an expression."""

    body: Node
    span: Span
    # Its parts, if it is only a series of strings and plain variables. Most forms are, and no
    # stage then needs to search them.
    plain: tuple[Text | Variable, ...] = ()


@attrs.frozen(eq=False, repr=False)
class Item:
    """`name: value` in a bracket, or a value alone."""

    name: Name | None
    value: Node


@attrs.frozen(eq=False, repr=False)
class Bracket:
    """`[…]`: a feature structure, a rule or a table."""

    items: tuple[Item, ...]
    span: Span


@attrs.frozen(eq=False, repr=False)
class Extension:
    """`Name[…]`: a longer structure, an heir, a base, or some words of a definition."""

    name: Name
    bracket: Bracket
    span: Span


@attrs.frozen(eq=False, repr=False)
class JointHeir:
    """`A & B[…]`: an heir of several tables."""

    parents: tuple[Name, ...]
    bracket: Bracket
    span: Span


@attrs.frozen(eq=False, repr=False)
class ShortRule:
    """`<…> […]`."""

    form: Form
    structure: Node
    span: Span


Node: TypeAlias = (
    Name
    | Text
    | Variable
    | AnyLetter
    | Boundary
    | Series
    | Choice
    | Repeat
    | Form
    | Bracket
    | Extension
    | JointHeir
    | ShortRule
    | Map
    | Mapped
    | Nesting
)


@attrs.frozen(eq=False, repr=False)
class FileReference:
    keyword: str  # "dictionary", "include" or "phonology"
    path: Text


@attrs.frozen(eq=False, repr=False)
class Start:
    name: Name


@attrs.frozen(eq=False, repr=False)
class Feature:
    name: Name
    values: tuple[tuple[Name, str], ...]  # each with the value above it, or ""
    quoted: frozenset[str] = frozenset()  # those that are written as strings


@attrs.frozen(eq=False, repr=False)
class Labelling:
    """What a gloss prints for some values or tags."""

    pairs: tuple[tuple[Name, str], ...]


@attrs.frozen(eq=False, repr=False)
class Decomposed:
    """`letters decomposed;`"""

    span: Span


@attrs.frozen(eq=False, repr=False)
class Visibility:
    keyword: str  # "hide" or "show"
    features: tuple[Name, ...]


@attrs.frozen(eq=False, repr=False)
class Slot:
    separator: str
    feature: Name
    citation: bool  # written in parentheses


@attrs.frozen(eq=False, repr=False)
class Tagset:
    pos: Name
    slots: tuple[Slot, ...]


@attrs.frozen(eq=False, repr=False)
class Definition:
    name: Name
    value: Node


@attrs.frozen(eq=False, repr=False)
class Unreadable:
    """A statement with a syntax error. What it would have defined is not missed elsewhere."""

    first_word: str


Statement: TypeAlias = (
    FileReference
    | Start
    | Feature
    | Visibility
    | Tagset
    | Labelling
    | Decomposed
    | Definition
    | Unreadable
)


_CHILDREN: dict[type, Callable[[Any], tuple[Node, ...]]] = {
    Series: attrgetter("parts"),
    Choice: attrgetter("options"),
    Form: lambda form: (form.body,),
    Repeat: lambda repeat: (repeat.body,),
    Bracket: lambda bracket: tuple([item.value for item in bracket.items]),
    Extension: lambda extension: (extension.bracket,),
    JointHeir: lambda joint: (joint.bracket,),
    Mapped: lambda mapped: (mapped.body,),
    Nesting: lambda nesting: (nesting.body,),
    AnyLetter: lambda letter: (letter.excluded,) if letter.excluded else (),
    ShortRule: attrgetter("form", "structure"),
    Variable: lambda variable: (variable.limit,) if variable.limit else (),
}


def children(node: Node) -> tuple[Node, ...]:
    """The nodes directly inside a node. The name of an extension is not one."""
    inside = _CHILDREN.get(type(node))
    return inside(node) if inside else ()


def depth_of(node: Node) -> int:
    depth, level = 0, [node]
    while level:
        depth, level = depth + 1, [child for each in level for child in children(each)]
    return depth


def parts_of(form: Node) -> Sequence[Node]:
    """The nodes of a form, in the order written, without looking into brackets."""
    if isinstance(form, Form) and form.plain:
        return form.plain
    found = []
    todo = [form]
    while todo:
        found.append(node := todo.pop())
        if not isinstance(node, Extension | Bracket | ShortRule):
            todo += children(node)[::-1]
    return found


def in_series(form: Node) -> list[Node]:
    """The parts that follow one another in a form, without the parentheses that only group."""
    if isinstance(form, Form):
        return list(form.plain) or in_series(form.body)
    if isinstance(form, Series):
        return [inner for part in form.parts for inner in in_series(part)]
    return [form]
