"""Putting lexicons, regex entries and .morph definitions together as one network."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from morphc.compiler.automata.alphabet import alphabet_of, is_open, widen
from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.reach import trim
from morphc.compiler.directory import SymbolDirectory
from morphc.compiler.lexicons.contents import Contents
from morphc.compiler.lexicons.entries import END_OF_WORD
from morphc.compiler.lexicons.linking import link_apart, link_shared, looked_up
from morphc.runtime.ints import Ints


class Assembly:
    """Each lexicon has one state, its hub, which all entries that continue to it lead to."""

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
        if any(map(is_open, [*contents.regexes.values(), *endings.values()])):
            self._known = self._alphabet()

    def shared(self) -> Network:
        return self._build(link_shared)[0]

    def apart(self) -> tuple[Network, int]:
        return self._build(link_apart)

    def _alphabet(self) -> frozenset[int]:
        """As in HFST, "any symbol" covers the symbols of all words, not of all declarations."""
        spliced = [*self._contents.regexes.values(), *self._endings.values()]
        return alphabet_of(trim(self.shared())).union(*map(alphabet_of, spliced))

    def _build(self, link: Callable[..., int]) -> tuple[Network, int]:
        contents, entries = self._contents, self._contents.entries
        builder = NetworkBuilder()
        end = builder.add_state()
        builder.set_final(end)
        hubs = Ints.filled(len(entries.names), -1)
        hubs[END_OF_WORD] = end
        for lexicon in self._lexicons:
            if lexicon in contents.headings or lexicon in self._endings:
                hubs[lexicon] = builder.add_state()
        builder.add_arc(0, 0, 0, hubs[self._lexicons[0]])
        for lexicon, network in self._endings.items():
            builder.splice(hubs[lexicon], self._widened(network), end)
        sources, targets = looked_up(entries.lexicon, hubs), looked_up(entries.continuation, hubs)
        for entry, network in contents.regexes.items():
            if sources[entry] >= 0 and targets[entry] >= 0:
                after, targets[entry] = targets[entry], builder.add_state()
                builder.splice(targets[entry], self._widened(network), after)
        base = link(builder, contents.pairing, sources, targets)
        made = builder.finish()
        made.known = self._known
        return made, base

    def _widened(self, network: Network) -> Network:
        return widen(network, [s for s in self._known if not self._symbols.is_silent(s)])
