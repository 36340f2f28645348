"""The syntax of Xerox regular expressions. Nodes compare by identity."""

from __future__ import annotations

import attrs

from morphc.grammar.source import Span

EDGE = ".#."  # the edge of a word, which only a rule's context can match


@attrs.frozen(eq=False)
class RegexName:
    """A definition, or else one symbol."""

    span: Span
    text: str  # without its escapes and quotes

    @property
    def quoted(self) -> bool:
        return self.span.source.text[self.span.start] == '"'


@attrs.frozen(eq=False)
class Operation:
    """An operator as it is written, such as `|` or `.o.`, or one of those below.

    An infix operator with more than two operands applies from the left.
    """

    span: Span
    operator: str
    operands: tuple[Node, ...] = ()
    words: tuple[str, ...] = ()  # symbols, or the name of a function or file
    numbers: tuple[float, ...] = ()  # a weight, or the fewest and (if any) the most repeats


STRING = "{}"  # `words` are its symbols
SEQUENCE = " "
DOTTED = "[..]"  # a group whose empty string a rule matches once in each place
OPTIONAL = "()"
REPEAT = "^"
WEIGHT = "::"
CALL = "call"
ELIMINATE = ".f"  # `words` may hold the one feature whose flags go
FILE = "@"  # `words` are the format and the path


@attrs.frozen(eq=False)
class Mapping:
    """`A -> B`, `A -> B ... C`, or a transducer alone: `T ->`."""

    span: Span
    arrow: str
    parts: tuple[Node, ...]  # A and B; A, B and C; or T

    @property
    def dotted(self) -> bool:
        return any(isinstance(part, Operation) and part.operator == DOTTED for part in self.parts)


@attrs.frozen(eq=False)
class ReplaceRule:
    """Mappings that share their contexts."""

    mappings: tuple[Mapping, ...]
    sides: str  # `||`, `//`, `\\` or `\/`
    contexts: tuple[tuple[Node, Node], ...]


@attrs.frozen(eq=False)
class Replace:
    """Rules that apply at once."""

    span: Span
    rules: tuple[ReplaceRule, ...]

    @property
    def operands(self) -> list[Node]:
        """Every expression in the mappings and contexts."""
        parts = [mapping.parts for rule in self.rules for mapping in rule.mappings]
        parts += [context for rule in self.rules for context in rule.contexts]
        return [node for part in parts for node in part]


Node = RegexName | Operation | Replace


@attrs.frozen(eq=False)
class Regex:
    """A whole expression, with what it mentions, so that nobody has to walk it for that."""

    root: Node
    names: list[RegexName]
    operations: list[Operation]  # those with words or numbers

    @property
    def letters(self) -> list[str]:
        """Those that stand in `{…}`."""
        return [word for each in self.operations if each.operator == STRING for word in each.words]
