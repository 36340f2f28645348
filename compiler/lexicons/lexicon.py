"""What the compiler and the workbench ask of a lexicon, whichever its notation.

To the compiler, a lexicon is some named networks. To the workbench it is a graph of continuation
classes: each class has entries, and each entry spells some letters and leads to other classes.
`explain`, `gloss`, `draw` and `guess` work from that graph alone.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple, Protocol

from morphc.compiler.automata.network import Network
from morphc.grammar.source import Span
from morphc.runtime.kernels.ints import Ints

END = "#"  # the continuation that ends a word

Definitions = Mapping[str, Callable[[], Network]]  # what builds each .morph definition
Joiner = tuple[int, int]  # the flags @P.LEXNAME.x@ and @R.LEXNAME.x@


class LexiconEntry(NamedTuple):
    """A morph: some pairs of symbols in one continuation class."""

    lexicon: str  # the name of its class
    pairs: tuple[tuple[int, int], ...]  # (upper, lower) as aligned, flags and weight included
    regex: Network | None  # a regular expression that follows the pairs
    continuation: str  # the class that it names; empty if only `Lexicon.onward` can tell
    span: Span
    morpheme: Hashable = None  # shared by the parts of one, such as the halves of a circumfix
    gloss: str = ""


class Continuation(NamedTuple):
    """A point in a word: the class whose entries may come next, and what else is remembered."""

    name: str
    context: Hashable = None  # such as the paradigms to return to, or the place in a pattern


class Transition(NamedTuple):
    """Where an entry leads. One that is refused makes no word, but explains a near miss."""

    target: Continuation
    refusal: str = ""  # why the entry may not stand here
    refused_at: Span | None = None


class LexiconColumns(NamedTuple):
    """All entries in flat arrays, for the work that looks at every one."""

    names: list[str]  # of the classes, by number; the first is `END`
    lexicon: Ints
    continuation: Ints
    pairs: Ints  # entry n has `pairs[first[n]:first[n + 1]]`: upper, lower, upper, lower…
    first: Ints


class Lexicon(Protocol):
    """All the files of one notation. Subclass it, to inherit the methods that have a body."""

    root: str | None  # the class where words begin, if the files name one
    comment: str = "! {}"  # how a remark is written after an entry

    # For the compiler

    def outline(self) -> Mapping[str, Sequence[str]]:
        """Each class that is written, with the names that it leads to: `END` and undefined too."""

    def heading(self, name: str) -> Span | None:
        """Where a class is first defined; None for any other name."""

    def network(self, name: str, definitions: Definitions) -> Network:
        """The words of one of `names`. They may go on in a .morph definition."""

    @property
    def names(self) -> Collection[str]:
        """What `--start` and a .morph definition may name."""
        return self.outline().keys()

    @property
    def start(self) -> str | None:
        """The root, or else the first class."""
        return self.root or next(iter(self.outline()), None)

    def joined_network(self, name: str, definitions: Definitions) -> tuple[Network, list[Joiner]]:
        """For `--hyper-min`: the network with a joiner before each class, and those joiners."""
        return self.network(name, definitions), []

    def check_continuations(self, definitions: Collection[str]) -> None:
        """Report those that name neither a class nor one of these .morph definitions."""
        return

    def check_reached(self) -> None:
        """Warn of the classes that no call of `network` has needed."""
        return

    # For the workbench

    @property
    def entries(self) -> Sequence[LexiconEntry]:
        """In the order written. A compile does not ask for them, so they may be made late."""

    def onward(self, at: Continuation, entry: int) -> Iterable[Transition]:
        """Where an entry of the class `at.name` leads; nowhere, if it does not apply there."""
        return [Transition(Continuation(self.entries[entry].continuation))]

    def title(self, name: str) -> str:
        """What a message calls a class."""
        return f"LEXICON {name}"

    def opening(self, name: str) -> str:
        """The line above the entries that `guess` proposes for a class."""
        return self.title(name)

    def imitation(self, entry: int, old: str, new: str, mark: str = "") -> str | None:
        """The text of an entry like this, with `new` for the letters `old` that begin both sides.

        `mark` is letters to put first on the upper side alone. None if the entry is no model.
        """
        return None

    def columns(self) -> LexiconColumns:
        entries, numbers = self.entries, {END: 0}
        homes = Ints([numbers.setdefault(each.lexicon, len(numbers)) for each in entries])
        onward = Ints([numbers.setdefault(each.continuation, len(numbers)) for each in entries])
        pairs = Ints([symbol for each in entries for pair in each.pairs for symbol in pair])
        first = Ints(list(accumulate((2 * len(each.pairs) for each in entries), initial=0)))
        return LexiconColumns(list(numbers), homes, onward, pairs, first)


class NameUse(NamedTuple):
    """A name where it is written, for the editor to go from a use to its definition."""

    name: str
    span: Span
    defines: bool = False
    is_symbol: bool = False  # a declared tag or symbol, and not a class
