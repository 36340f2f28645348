"""The words of a definition, as a graph whose edges are morphs and whose ends have structures.

It stands between the tables and the network. One edge holds all the stems that inflect alike,
and one path all the words that share their endings, so its size follows the rules.
"""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from morphc.compiler.tables.expand.graph import MorphGraph
from morphc.compiler.tables.features.cells import NO_CELLS, Cells
from morphc.compiler.tables.features.patterns import Limit
from morphc.compiler.tables.features.structures import EMPTY, Structure
from morphc.compiler.tables.read.dictionary.entry_classes import EntryClass
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.read.table import Rule
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span

PLACEHOLDER = "\0"  # begins what stands among a structure's loose tags for a deferred one


class Morph(NamedTuple):
    """Letters of the word."""

    text: str
    span: Span
    kind: Literal["affix", "copied", "listed"] = "affix"  # copied: from a variable
    marker: nodes.Marker | None = None  # if it has no letters, but keeps a place among them


class Stems:
    """Any one of some entries, each with its letters in the word. Equal only to itself."""

    def __init__(self, classes: list[tuple[Entry, str]]) -> None:
        self.classes = classes  # a class's letters stand for those of each of its entries

    @cached_property
    def count(self) -> int:
        return sum([len(e.lemmas) if type(e) is EntryClass else 1 for e, _ in self.classes])

    @cached_property
    def forms(self) -> list[tuple[Entry, str]]:
        found: list[tuple[Entry, str]] = []
        for entry, form in self.classes:
            if type(entry) is EntryClass:
                found += zip(entry.entries, entry.filled(form), strict=True)
            else:
                found.append((entry, form))
        return found


class Tags(NamedTuple):
    """The next tags of the analysis, written early because nothing can change them any more."""

    tags: tuple[str, ...]


class DeferredTag(NamedTuple):
    """A tag that has left the word's state, and may have to be written later than it stands."""

    path: str  # or its placeholder
    tag: str


class TagScope(NamedTuple):
    """The beginning of a stretch whose `Close`s do not concern the tags deferred before it; or,
    with no name, its end."""

    name: str


class Guard(NamedTuple):
    """An entrance to a shared stretch, or an exit that only that entrance's paths may take."""

    register: str
    number: int
    is_exit: bool


class PrefixCount:
    """The different prefixes and infixes that one table or expression gives the same stems."""

    def __init__(self, copies_within: int = 1) -> None:
        self._copies_within = copies_within
        self._seen: set[Hashable] = set()
        self.count = 0

    def add(self, kind: Hashable, count: int) -> int:
        """Gives how many copies of the stems there now are."""
        if kind not in self._seen:
            self._seen.add(kind)
            self.count += count
        return self.count * self._copies_within


class Subgraph(NamedTuple):
    """The paths to one node of another graph, while a definition that defers is being expanded."""

    graph: MorphGraph
    end: int
    scope: str
    prefixes: PrefixCount | None  # if it has stems
    joins_members: bool  # what stands before it belongs to the first member of a compound


class Close(NamedTuple):
    """The end of a compound's member, or of the base of a derivation."""

    structure: Structure  # what is left to write
    boundary: int  # COMPOUND or DERIVATION
    span: Span


class LexiconPiece(NamedTuple):
    """A whole lexicon; or one (upper, lower) arc of it, where a pattern had to look inside."""

    name: nodes.Name
    arc: tuple[int, int] | None = None


class Applied(NamedTuple):
    """For explanations: a rule has added its structure, or (None) two parts have unified.

    For glosses, the structure is only what the rule adds, and None begins or ends a nesting.
    """

    rule: Rule | None
    structure: Structure
    lends: bool = False  # the rule gave only its letters, to a referral


class Wildcard(NamedTuple):
    """Any one letter that is not in a class, for a pattern to match."""

    written: nodes.AnyLetter
    excluded: Limit | None


_Deferring: TypeAlias = DeferredTag | TagScope | Guard | Subgraph
Piece: TypeAlias = (
    Morph | Stems | Tags | Close | LexiconPiece | Applied | Wildcard | _Deferring | None
)
Outgoing: TypeAlias = dict[int, list[tuple[Piece, int]]]


class State(NamedTuple):
    """All that the rest of a word can depend on."""

    structure: Structure = EMPTY  # of the last member, since its last derivation
    has_stem: bool = False
    has_joined: bool = False  # a `#` has passed, and with it the structure that stood to the left
    awaited: Cells = NO_CELLS  # for which the entry lists forms that have not taken effect
    is_void: bool = False  # no word, as its cell is empty; but an awaited form may replace it
    origin: Origin | None = None  # only in a word that is lent to a referral


class Origin(NamedTuple):
    """A word as it was before the rule that a referral names."""

    state: State
    text: str = ""  # its letters, if the referral must tell it from others in that state
    spent: Cells = NO_CELLS  # those whose listed forms that rule has taken since

    def past(self, cells: Cells) -> Origin:
        return self._replace(spent=self.spent | cells)

    @property
    def key(self) -> Origin:
        return Origin(self.state, self.text)


Ends: TypeAlias = dict[State, int]
BEGINNING: Ends = {State(): 0}


class Words(NamedTuple):
    """The words of a definition: a graph, and the node at which those in each state end."""

    graph: MorphGraph
    ends: Ends

    def real(self) -> Words:
        return Words(self.graph, {s: node for s, node in self.ends.items() if not s.is_void})
