"""The lexicons of a grammar: their networks, and their entries for whoever explains a word."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence

import attrs

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import nothing, path
from morphc.compiler.compilation import Compilation
from morphc.compiler.lexicons import checks
from morphc.compiler.lexicons.assembly import Assembly, Joiner
from morphc.compiler.lexicons.contents import Contents, FomaScript
from morphc.compiler.lexicons.entries import END_OF_WORD
from morphc.grammar.source import Span
from morphc.runtime.kernels.ints import Ints

Definitions = Mapping[str, Callable[[], Network]]


@attrs.frozen
class LexiconEntry:
    lexicon: str
    pairs: tuple[tuple[int, int], ...]  # (upper, lower) as aligned, flags and weight included
    regex: Network | None  # what follows the pairs, in a `< … >` entry
    continuation: str  # "#" ends the word
    span: Span


def load_lexicons(
    parts: Sequence[Span], compilation: Compilation, script: FomaScript | None = None
) -> Lexicons:
    """Read files or stretches of lexc as one, reporting their errors and most warnings."""
    compilation.longest_match |= bool(parts)
    errors = compilation.report.error_count
    contents = Contents(parts, compilation, script)
    checks.check_entries(contents, compilation)
    return Lexicons(contents, compilation, whole=compilation.report.error_count == errors)


class Lexicons:
    """`definitions`, wherever it is asked for, builds the .morph definitions by name."""

    def __init__(self, contents: Contents, compilation: Compilation, whole: bool) -> None:
        self._contents = contents
        self._compilation = compilation
        self._whole = whole  # False if a syntax error may have hidden a lexicon
        self._lexicons = {contents.entries.names[number]: number for number in contents.headings}
        self._asked_for: list[int] = []
        self.names = {*self._lexicons, *contents.definitions}
        self.as_foma = contents.as_foma  # for which a word may end at an undefined lexicon
        self.root = "Root" if "Root" in self._lexicons else next(iter(self._lexicons), None)

    def network(self, name: str | None, definitions: Definitions) -> Network:
        """The words of a lexicon or of a regex definition; for None, those of `root`."""
        name = name or self.root
        if name not in self._lexicons:
            return self._contents.definitions[name] if name else nothing()
        with self._compilation.building(f"LEXICON {name}", self.heading(name)):
            return self._assembly(name, definitions).shared()

    def joined_network(self, name: str, definitions: Definitions) -> tuple[Network, list[Joiner]]:
        """A lexicon's network with every joiner that hyper-minimisation may keep, and those."""
        with self._compilation.building(f"LEXICON {name}", self.heading(name)):
            return self._assembly(name, definitions).joined()

    def entry(self, number: int) -> LexiconEntry:
        """Entries are numbered from 0 in the order written."""
        contents, entries = self._contents, self._contents.entries
        return LexiconEntry(
            entries.names[entries.lexicon[number]],
            tuple(contents.pairing.path(number)),
            contents.regexes.get(number),
            entries.names[entries.continuation[number]],
            contents.span(number),
        )

    def columns(self) -> tuple[list[str], Ints, Ints, Ints, Ints]:
        """All entries at once: the lexicons' names by number, each entry's lexicon and
        continuation, and `pairs` and `first` as in `Pairing`."""
        entries, pairing = self._contents.entries, self._contents.pairing
        return entries.names, entries.lexicon, entries.continuation, pairing.pairs, pairing.first

    def heading(self, name: str) -> Span | None:
        """Where a lexicon is first opened; None for any other name."""
        return self._contents.headings.get(self._lexicons.get(name, -1))

    def continuations(self) -> dict[str, list[str]]:
        """For each lexicon, the names that its entries lead to: "#" and undefined ones too."""
        names = self._contents.entries.names
        return {
            name: [names[continuation] for continuation in self._contents.links[number]]
            for name, number in self._lexicons.items()
        }

    def check_continuations(self, definitions: Collection[str]) -> None:
        """Report those that name neither a lexicon nor one of these .morph definitions."""
        if self._whole:
            checks.check_continuations(self._contents, definitions, self._compilation.report)

    def check_reached(self) -> None:
        """Warn of the lexicons that no call of `network` has needed."""
        checks.check_reached(self._contents, self._asked_for, self._compilation.report)

    def _assembly(self, start: str, definitions: Definitions) -> Assembly:
        contents = self._contents
        self._asked_for.append(self._lexicons[start])
        reached = contents.reachable([self._lexicons[start]])
        endings = {
            lexicon: definitions[name]()
            for lexicon in reached
            if lexicon not in contents.headings
            and (name := contents.entries.names[lexicon]) in definitions
        }
        if self.as_foma:
            ends = set(reached) - {*contents.headings, END_OF_WORD}
            endings = dict.fromkeys(sorted(ends), path([]))
        return Assembly(contents, reached, endings, self._compilation.symbols)
