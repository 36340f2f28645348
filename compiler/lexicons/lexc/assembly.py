"""Putting lexicons, regex entries and .morph definitions together as one network."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.optimize.reachability import trim
from morphc.compiler.automata.relabel import alphabet_of, is_open, widen
from morphc.compiler.lexicons.lexc.contents import Contents
from morphc.compiler.lexicons.lexc.entries import END_OF_WORD
from morphc.compiler.lexicons.lexc.entry_arcs import link_shared, looked_up
from morphc.compiler.lexicons.lexicon import Joiner
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import RESERVED, parse_flag


class Assembly:
    """A builder of one network from lexicons.

    Each lexicon has one state, its hub, which all entries that continue to it lead to.
    """

    def __init__(
        self,
        contents: Contents,
        lexicons: Sequence[int],
        endings: Mapping[int, Network],
        symbols: SymbolDirectory,
    ) -> None:
        """`lexicons` are all that the first leads to; those in `endings` are .morph definitions."""
        self._contents = contents
        self._lexicons = lexicons
        self._endings = endings
        self._symbols = symbols
        self._known: frozenset[int] = frozenset()
        self._audible: list[int] = []  # "any symbol" stands for no flag or weight, except in foma
        if any(map(is_open, [*contents.regexes.values(), *endings.values()])):
            self._known = self._alphabet()
            self._audible = [s for s in self._known if contents.as_foma or not symbols.is_silent(s)]

    def shared(self) -> Network:
        return self._build(_no_joiner)

    def joined(self) -> tuple[Network, list[Joiner]]:
        """The network with a joiner before each lexicon, regex and definition, and the joiners."""
        features = {flag[1] for flag in map(parse_flag, self._symbols.names) if flag}
        feature = "LEXNAME"
        while feature in features:  # the grammar has a use of its own for it
            feature += "_"
        joiners: dict[Joiner, None] = {}

        def joiner_path(name: str) -> list[tuple[int, int]]:
            setter, tester = (self._symbols.number(f"@{op}.{feature}.{name}@") for op in "PR")
            joiners[setter, tester] = None
            return [(setter, setter), (tester, tester)]

        return self._build(joiner_path), list(joiners)

    def _alphabet(self) -> frozenset[int]:
        """For HFST "any symbol" covers the symbols of all words; for foma, all declared too."""
        spliced = [*self._contents.regexes.values(), *self._endings.values()]
        used = alphabet_of(trim(self.shared())).union(*map(alphabet_of, spliced))
        declared = self._contents.declared - {""} if self._contents.as_foma else ()
        return used.union(map(self._symbols.number, declared)).difference(range(RESERVED))

    def _build(self, joiner_path: Callable[[str], list[tuple[int, int]]]) -> Network:
        contents, entries = self._contents, self._contents.entries
        builder = NetworkBuilder()

        def door_to(state: int, name: str) -> int:
            if path := joiner_path(name):
                door = builder.add_state()
                builder.add_path(door, path, state)
                return door
            return state

        hubs, doors = (Ints.filled(len(entries.names), -1) for _ in range(2))
        end = doors[END_OF_WORD] = builder.add_final()
        for lexicon in self._lexicons:
            if lexicon in contents.headings or lexicon in self._endings:
                hubs[lexicon] = builder.add_state()
                doors[lexicon] = door_to(hubs[lexicon], entries.names[lexicon])
        builder.add_arc(0, 0, 0, hubs[self._lexicons[0]])
        for lexicon, network in self._endings.items():
            builder.splice(hubs[lexicon], self._widened(network), end)
        sources, targets = looked_up(entries.lexicon, hubs), looked_up(entries.continuation, doors)
        for entry, network in contents.regexes.items():
            if sources[entry] >= 0 and targets[entry] >= 0:
                start = builder.add_state()
                builder.splice(start, self._widened(network), targets[entry])
                targets[entry] = door_to(start, f"{entries.names[entries.lexicon[entry]]}_{entry}")
        link_shared(builder, contents.alignments, sources, targets)
        return builder.finish(self._known)

    def _widened(self, network: Network) -> Network:
        return widen(network, self._audible)


def _no_joiner(name: str) -> list[tuple[int, int]]:
    return []
