"""Making every word and analysis of a network NFC, where a mark meets a letter across morphs.

Sources and input are NFC already. With the network so too, lookup never has to normalise.
"""

from __future__ import annotations

import unicodedata

from morphc.compiler.automata.network import Network, NetworkBuilder, arc_sources
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.search.traversal import reachable
from morphc.runtime.symbols import RESERVED, parse_tag
from morphc.runtime.text.strings import nfc

_MOST_HELD = 6  # symbols in one cluster, so that a loop of marks ends
_Held = tuple[int, ...]


def normalize(network: Network, symbols: SymbolDirectory) -> Network:
    """The same network, untouched if it is NFC already."""
    if not any(_may_join(name[0]) for name in symbols.names):
        return network
    for on_lower in (False, True):
        used = set(network.lower if on_lower else network.upper)
        texts = {s: symbols.names[s] for s in used if s >= RESERVED and not symbols.is_silent(s)}
        texts = {symbol: text for symbol, text in texts.items() if parse_tag(text) is None}
        if marks := _joining_marks(texts):
            network = _Side(network, symbols, on_lower, texts, marks).normalized()
    return network


def _may_join(letter: str) -> bool:
    """Marks, and Hangul's vowels and final consonants, are all that can change what precedes."""
    return unicodedata.category(letter)[0] == "M" or "\u1161" <= letter <= "\u11c2"


def _joining_marks(texts: dict[int, str]) -> set[int]:
    """The symbols that could join, or change places with, something of this alphabet."""
    marks = {symbol: text[0] for symbol, text in texts.items() if _may_join(text[0])}
    joining = set()
    letters = todo = {text[-1] for text in texts.values()}
    while todo:
        pairs = [(s, nfc(a + b)) for a in todo for s, b in marks.items() if nfc(a + b) != a + b]
        joining |= {symbol for symbol, _ in pairs}
        todo = {joined[0] for _, joined in pairs} - letters
        letters = letters | todo
    if any(unicodedata.combining(marks[symbol]) for symbol in joining):  # it may join past others
        joining |= {symbol for symbol, mark in marks.items() if unicodedata.combining(mark)}
    return joining


class _Side:
    """Holds a letter back wherever a mark may come next, and writes the cluster once it ends."""

    def __init__(
        self,
        network: Network,
        symbols: SymbolDirectory,
        on_lower: bool,
        texts: dict[int, str],
        marks: set[int],
    ) -> None:
        self._network = network
        self._symbols = symbols
        self._on_lower = on_lower
        self._texts = texts
        self._marks = marks
        self._silent = set(filter(symbols.is_silent, range(len(symbols))))
        self._side = (network.lower if on_lower else network.upper).tolist()
        self._before_mark = self._states_before_marks()

    def _states_before_marks(self) -> set[int]:
        found = set()
        silent_sources: dict[int, list[int]] = {}
        arcs = zip(arc_sources(self._network), self._side, self._network.target, strict=True)
        for source, symbol, target in arcs:
            if symbol in self._marks:
                found.add(source)
            elif symbol in self._silent:
                silent_sources.setdefault(target, []).append(source)
        return set(reachable(found, lambda state: silent_sources.get(state, ())))

    def normalized(self) -> Network:
        if not self._needs_change():
            return self._network
        builder = NetworkBuilder()
        end = builder.add_final()
        numbers: dict[tuple[int, _Held], int] = {(0, ()): 0}
        todo = list(numbers)
        while todo:
            state, held = todo.pop()
            source = numbers[state, held]
            if self._network.final[state]:
                builder.add_path(source, self._alone(self._written(held)), end)
            for upper, lower, target in self._network.arcs(state):
                pairs, still_held = self._step(held, upper, lower, target)
                if (target, still_held) not in numbers:
                    numbers[target, still_held] = builder.add_state()
                    todo.append((target, still_held))
                builder.add_path(source, pairs, numbers[target, still_held])
        return minimize(builder.finish(self._network.known))

    def _needs_change(self) -> bool:
        """Follows only the clusters, so a network that is NFC costs little."""
        arcs = zip(self._side, self._network.target, strict=True)
        seen: set[tuple[int, _Held]] = {
            (target, (symbol,))
            for symbol, target in arcs
            if target in self._before_mark and symbol in self._texts
        }
        todo = list(seen)
        while todo:
            state, held = todo.pop()
            for upper, lower, target in self._network.arcs(state):
                symbol = lower if self._on_lower else upper
                if symbol in self._marks or symbol in self._silent:
                    longer = (*held, symbol) if symbol in self._marks else held
                    if self._written(longer) != longer:
                        return True
                    may_go_on = target in self._before_mark and len(longer) < _MOST_HELD
                    if may_go_on and (target, longer) not in seen:
                        seen.add((target, longer))
                        todo.append((target, longer))
        return False

    def _step(
        self, held: _Held, upper: int, lower: int, target: int
    ) -> tuple[list[tuple[int, int]], _Held]:
        """The pairs that replace an arc, and what is held after it."""
        symbol = lower if self._on_lower else upper
        may_go_on = target in self._before_mark
        if symbol in self._silent and may_go_on:
            return [(upper, lower)], held
        joins = symbol in self._marks and len(held) < _MOST_HELD
        pairs = [] if joins else self._alone(self._written(held))
        cluster = (*held, symbol) if joins else (symbol,)
        if symbol not in self._texts:
            return [*pairs, (upper, lower)], ()
        *before, last = (0,) if may_go_on else self._written(cluster)
        pairs += [*self._alone(tuple(before)), (upper, last) if self._on_lower else (last, lower)]
        return pairs, cluster if may_go_on else ()

    def _written(self, cluster: _Held) -> _Held:
        text = "".join(self._texts[symbol] for symbol in cluster)
        return cluster if nfc(text) == text else tuple(self._symbols.letters(nfc(text)))

    def _alone(self, symbols: _Held) -> list[tuple[int, int]]:
        return [(0, symbol) if self._on_lower else (symbol, 0) for symbol in symbols]
