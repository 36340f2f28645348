"""The names, links and syntax errors of one file, in terms that all five languages share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, TypeAlias

from morphc.compiler.regex.scope import Dialect
from morphc.grammar.diagnostics import Report
from morphc.grammar.source import SourceFile, Span

# A definition is anything that `=` names in a .morph file. A regex is named by `define`, or in the
# Definitions and Sets of lexc and twol. A symbol is one of the Multichar_Symbols.
NameKind: TypeAlias = Literal[
    "definition", "rule", "feature", "value", "lexicon", "regex", "symbol", "entry"
]


class Mention(NamedTuple):
    """A name where it is written. What it means may depend on the other files."""

    start: int
    end: int
    kind: NameKind
    name: str
    owner: str = ""  # a rule's table; a value's feature, if it is written
    defines: bool = False
    is_string: bool = False  # a value in quotes or in a dictionary's tags, so never a structure
    position: tuple[str, int] | None = None  # among positional tags: the first, and which this is

    @classmethod
    def at(cls, span: Span, kind: NameKind, owner: str = "", defines: bool = False) -> Mention:
        return cls(span.start, span.end, kind, span.text, owner, defines)

    def moved(self, by: int) -> Mention:
        return Mention(self.start + by, self.end + by, *self[2:]) if by else self


class FileLink(NamedTuple):
    """The name of another file."""

    start: int
    end: int
    name: str
    language: str = ""  # if the command tells it, whatever the file is called


class OutlineItem(NamedTuple):
    """A definition in a file's outline."""

    mention: Mention
    end: int  # of all that it stands for
    children: Sequence[OutlineItem] = ()

    def moved(self, by: int) -> OutlineItem:
        children = [child.moved(by) for child in self.children]
        return OutlineItem(self.mention.moved(by), self.end + by, children)


class SyntaxFault(NamedTuple):
    """A syntax error, by its offsets."""

    start: int
    end: int
    message: str
    fix: tuple[str, str] | None = None


class Reading(NamedTuple):
    """What the script that leads to a file settles about it."""

    dialect: Dialect = Dialect.HFST
    is_project: bool = False
    folder: str = ""  # of that script, where the files that are named may be


class FileIndex:
    """One file's names, links and syntax errors. Each language has a subclass."""

    language = ""

    def __init__(self, source: SourceFile, reading: Reading | None = None) -> None:
        self.source = source
        self.reading = reading or Reading()
        self.faults: list[SyntaxFault] = []
        self.links: list[FileLink] = []
        self.definitions: list[Mention] = []
        self.extents: dict[Mention, int] = {}  # where a definition ends, if that is known
        self._mentions: list[Mention] = []

    def mentions(self, start: int, end: int) -> Iterable[Mention]:
        """In order, at least those that touch a stretch."""
        return [each for each in self._mentions if each.end >= start and each.start <= end]

    def outline(self) -> list[OutlineItem]:
        return [OutlineItem(each, self.extents.get(each, each.end)) for each in self.definitions]

    def may_mention(self, name: str) -> bool:
        """A quick first look."""
        return name in self.source.text or (not name.isalnum() and "%" in self.source.text)

    def all_mentions(self) -> Iterable[Mention]:
        return self.mentions(0, len(self.source.text))

    def mention_at(self, offset: int) -> Mention | None:
        touching = [
            each for each in self.mentions(offset, offset) if each.start <= offset <= each.end
        ]
        return touching[-1] if touching else None


def faults_of(report: Report) -> list[SyntaxFault]:
    errors = [each for each in report.diagnostics if each.severity == "error"]
    return [SyntaxFault(e._span.start, e._span.end, e.message, e._fix) for e in errors if e._span]
