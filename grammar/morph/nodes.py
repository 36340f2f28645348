"""The syntax of a `.morph` file. Nodes are equal only to themselves, so they are cheap keys.

No node is changed once it is made. They are not frozen, as that would double the cost of each.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import Any, TypeAlias

import attrs

from morphc.grammar.source import Span

MARKERS_BEGIN = "@C.allomorph "  # no lexicon has a flag with a space


@attrs.define(eq=False, repr=False)
class Name:
    """A name as it is written: of a definition, a feature, a value or a rule."""

    text: str
    span: Span


@attrs.define(eq=False, repr=False)
class Text:
    """A string, without its quotes."""

    text: str
    span: Span


@attrs.define(eq=False, repr=False)
class Variable:
    """`$name`, or in a pattern `$name:limit`."""

    name: str
    limit: Node | None
    span: Span


@attrs.define(eq=False, repr=False)
class Referral(Variable):
    """`@rule` or `@Table.rule`: a variable, named with its `@`, that another rule's form fills."""

    @property
    def table(self) -> str:
        return self.name[1:].rpartition(".")[0]

    @property
    def rule(self) -> str:
        return self.name[1:].rpartition(".")[2]


@attrs.define(eq=False, repr=False)
class AnyLetter:
    """`.`, or `~Class` for any that is not in the class."""

    span: Span
    excluded: Node | None = None


@attrs.define(eq=False, repr=False)
class Map:
    """`{'a': 'ä', …}`."""

    pairs: tuple[tuple[Text, Text], ...]
    span: Span


@attrs.define(eq=False, repr=False)
class Mapped:
    """`Umlaut(…)` in a form."""

    name: Name
    map: Map
    body: Node
    span: Span


@attrs.define(eq=False, repr=False)
class Nesting:
    """`subj:Concord` in a form: the affixes, with their structures under a feature."""

    feature: Name
    body: Name | Extension
    span: Span


@attrs.define(eq=False, repr=False)
class Boundary:
    """The `#` between the members of a compound."""

    span: Span


@attrs.define(eq=False, repr=False)
class Incorporation:
    """`{Noun}` in a form: a word inside another, with a lemma and a structure of its own."""

    body: Name | Extension
    span: Span


@attrs.define(eq=False, repr=False)
class DerivationBoundary:
    """`^` or `^[…]` in a form: what stands before it is the base of a derived word."""

    required: Bracket | None
    span: Span


@attrs.define(eq=False, repr=False)
class MorphBoundary:
    """The `+` that stands apart in an environment."""

    span: Span


@attrs.define(eq=False, repr=False)
class Environment:
    """`/ left _ right`. In it, a `Boundary` is the edge of the word."""

    left: Node | None
    right: Node | None
    span: Span
    text: str  # after the slash; environments with the same text mean the same

    @property
    def sides(self) -> tuple[Node, ...]:
        return tuple([side for side in (self.left, self.right) if side])


@attrs.define(eq=False, repr=False)
class Allomorph:
    """An alternative with its environments, as it is written. With none, it is for elsewhere."""

    form: Node
    environments: tuple[Environment, ...]
    span: Span


@attrs.define(eq=False, repr=False)
class Distribution:
    """Where an allomorph stands: in one of its environments, if it has any, and in none of those
    of the allomorphs that outrank it."""

    allomorph: Allomorph
    outranked_by: tuple[Allomorph, ...]

    @property
    def excluded(self) -> list[Environment]:
        return [each for other in self.outranked_by for each in other.environments]

    @property
    def text(self) -> str:
        """The same for all that stand in the same places."""
        own = [f"/ {each.text}" for each in self.allomorph.environments]
        return " ".join([*own, *sorted({f"; not {each.text}" for each in self.excluded})])


def distributions(allomorphs: Sequence[Allomorph]) -> list[Distribution]:
    """Those with environments rank as they are written, and all of them above the rest."""
    ranked = tuple([each for each in allomorphs if each.environments])
    return [
        Distribution(each, ranked[: ranked.index(each)] if each.environments else ranked)
        for each in allomorphs
    ]


@attrs.define(eq=False, repr=False)
class Marker:
    """A place in a form that later stages must find again in the network: one end of an
    allomorph, or (with no distribution) of a morph."""

    symbol: str  # a flag diacritic that does nothing
    span: Span
    distribution: Distribution | None = None
    closing: Marker | None = None  # if it opens an allomorph


def markers_round(distribution: Distribution, name: str) -> tuple[Marker, Marker]:
    span = distribution.allomorph.span
    closing = Marker(f"{MARKERS_BEGIN}closing.{name}@", span, distribution)
    return Marker(f"{MARKERS_BEGIN}opening.{name}@", span, distribution, closing), closing


@attrs.define(eq=False, repr=False)
class Change:
    """`old -> new` in a sound rule."""

    old: Node
    new: Node
    span: Span


@attrs.define(eq=False, repr=False)
class SoundRule:
    """`'p' -> 'b', 'k' -> 'g' / Vowel _ Vowel, optional`."""

    changes: tuple[Change, ...]
    environments: tuple[Environment, ...]
    span: Span
    is_optional: bool = False
    is_right_to_left: bool = False


@attrs.define(eq=False, repr=False)
class Negation:
    """`~Gen` in a structure: any other value of the feature."""

    excluded: tuple[Name | Text, ...]
    span: Span


@attrs.define(eq=False, repr=False)
class Series:
    """Parts of a form, one after another."""

    parts: tuple[Node, ...]
    span: Span


@attrs.define(eq=False, repr=False)
class Choice:
    """`a | b`: alternatives, in a form or in a structure."""

    options: tuple[Node, ...]
    span: Span


@attrs.define(eq=False, repr=False)
class Repeat:
    """`a?`, `a*` or `a+`."""

    body: Node
    operator: str  # "?", "*" or "+"
    span: Span


@attrs.define(eq=False, repr=False)
class Form:
    """`<…>`: a form, a pattern or an expression."""

    body: Node
    span: Span
    # Its parts, if it is only a series of strings and plain variables. Most forms are, and no
    # stage then needs to search them.
    plain: tuple[Text | Variable, ...] = ()


@attrs.define(eq=False, repr=False)
class Item:
    """`name: value` in a bracket, or a value alone."""

    name: Name | None
    value: Node


@attrs.define(eq=False, repr=False)
class Bracket:
    """`[…]`: a feature structure, a rule or a table."""

    items: tuple[Item, ...]
    span: Span


@attrs.define(eq=False, repr=False)
class Extension:
    """`Name[…]`: a longer structure, an heir, a base, or some words of a definition."""

    name: Name
    bracket: Bracket
    span: Span


@attrs.define(eq=False, repr=False)
class JointHeir:
    """`A & B[…]`: an heir of several tables."""

    parents: tuple[Name, ...]
    bracket: Bracket
    span: Span


@attrs.define(eq=False, repr=False)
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
    | Incorporation
    | DerivationBoundary
    | MorphBoundary
    | Marker
    | SoundRule
    | Negation
)


@attrs.define(eq=False, repr=False)
class FileReference:
    """`dictionary 'words.lift' [gloss: 'pt'];`, or another statement that names a file."""

    keyword: str  # "dictionary", "include" or "phonology"
    path: Text
    settings: tuple[tuple[Name, Text], ...] = ()


@attrs.define(eq=False, repr=False)
class Phonology:
    """`phonology Softening, 'more.xfst';`. Each file is also given as a `FileReference`."""

    rules: tuple[Name | Text, ...]


@attrs.define(eq=False, repr=False)
class Clitics:
    """`clitic Too, Noun.topic;`"""

    names: tuple[Name, ...]


@attrs.define(eq=False, repr=False)
class Start:
    """`start Word;`"""

    name: Name


@attrs.define(eq=False, repr=False)
class Feature:
    """`feature case: Nom | Obl(Acc | Dat);`"""

    name: Name
    values: tuple[tuple[Name, str], ...]  # each with the value above it, or ""
    quoted: frozenset[str] = frozenset()  # those that are written as strings


@attrs.define(eq=False, repr=False)
class Labelling:
    """What a gloss prints for some values or tags."""

    pairs: tuple[tuple[Name, str], ...]


@attrs.define(eq=False, repr=False)
class Decomposed:
    """`letters decomposed;`"""

    span: Span


@attrs.define(eq=False, repr=False)
class Visibility:
    """`hide infl;` or `show gloss;`"""

    keyword: str  # "hide" or "show"
    features: tuple[Name, ...]


@attrs.define(eq=False, repr=False)
class Slot:
    """One position of a tagset, with the `-` or `.` before it."""

    separator: str
    feature: Name
    citation: bool  # written in parentheses


@attrs.define(eq=False, repr=False)
class Tagset:
    """`tagset N-gen.(num);`"""

    pos: Name
    slots: tuple[Slot, ...]


@attrs.define(eq=False, repr=False)
class Definition:
    """`Name = …;`"""

    name: Name
    value: Node


@attrs.define(eq=False, repr=False)
class Unreadable:
    """A statement with a syntax error. What it would have defined is not missed elsewhere."""

    first_word: str


Statement: TypeAlias = (
    FileReference
    | Phonology
    | Clitics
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
    Incorporation: lambda incorporation: (incorporation.body,),
    DerivationBoundary: lambda boundary: (boundary.required,) if boundary.required else (),
    Negation: attrgetter("excluded"),
    SoundRule: lambda rule: (
        *[side for change in rule.changes for side in (change.old, change.new)],
        *[side for environment in rule.environments for side in environment.sides],
    ),
    AnyLetter: lambda letter: (letter.excluded,) if letter.excluded else (),
    ShortRule: attrgetter("form", "structure"),
    Variable: lambda variable: (variable.limit,) if variable.limit else (),
}
_PARTS = {
    kind: inside
    for kind, inside in _CHILDREN.items()
    if kind not in (Extension, Bracket, ShortRule, DerivationBoundary)
}


def children(node: Node) -> tuple[Node, ...]:
    """The nodes directly inside a node. The name of an extension is not one, nor is the
    environment of an allomorph, which is no part of its form."""
    inside = _CHILDREN.get(type(node))
    return inside(node) if inside else ()


def depth_of(node: Node) -> int:
    depth, level = 0, [node]
    while level:
        depth, level = depth + 1, [child for each in level for child in children(each)]
    return depth


def parts_of(form: Node) -> Sequence[Node]:
    """The nodes of a form, in the order written, without looking into brackets."""
    if type(form) is Form and form.plain:
        return form.plain
    found = []
    todo = [form]
    while todo:
        found.append(node := todo.pop())
        if inside := _PARTS.get(type(node)):
            todo += inside(node)[::-1]
    return found


def in_series(form: Node) -> list[Node]:
    """The parts that follow one another in a form, without the parentheses that only group."""
    if type(form) is Form:
        if form.plain:
            return [*form.plain]
        form = form.body
    if type(form) is not Series:
        return [form]
    if Series not in map(type, form.parts):
        return [*form.parts]
    return [inner for part in form.parts for inner in in_series(part)]
