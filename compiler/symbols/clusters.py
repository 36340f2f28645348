"""Finding and rewriting the clusters on one side of a network: a letter and the marks after it."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Collection
from functools import cache
from itertools import zip_longest

from morphc.compiler.automata.network import Network, arc_sources
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.side_scan import arcs_with, copy_without, table_of

# A loop of marks makes clusters without end, so long ones are followed only while they are few.
_MOST_SYMBOLS = 8
_ALWAYS_FOLLOWED = 3
_FEW_CLUSTERS = 2000

Cluster = tuple[int, ...]


def is_jamo(letter: str) -> bool:
    return "\u1100" <= letter <= "\u11c2"


def is_mark(letter: str) -> bool:
    """Marks, and Hangul's vowels and final consonants, are all that can change what precedes."""
    return unicodedata.category(letter)[0] == "M" or "\u1161" <= letter <= "\u11c2"


class Clusters:
    """The runs of a letter and its marks on one side of a network.

    `letters` are the symbols that may be part of a cluster, and `marks` those that continue one.

    Epsilons and flags within a cluster do not end it, so its parts may come from several morphs.
    """

    def __init__(
        self,
        network: Network,
        symbols: SymbolDirectory,
        on_lower: bool,
        letters: Collection[int],
        marks: Collection[int],
    ) -> None:
        self._network = network
        self._on_lower = on_lower
        self._letters = letters
        self._marks = marks
        self._silent = set(filter(symbols.is_silent, range(len(symbols))))
        self._side = network.lower if on_lower else network.upper
        self._marks_from = self._next_marks()
        self._longest = 1
        self.found = self._find()  # those of several symbols, and their beginnings

    def _arcs_with(self, symbols: Collection[int]) -> list[int]:
        return arcs_with(self._side, table_of(set(symbols)), 0, len(self._side))

    def _next_marks(self) -> dict[int, set[tuple[int, int]]]:
        """For the states where a mark may come next: each such mark, with the state after it."""
        sources, targets = arc_sources(self._network), self._network.target
        found: dict[int, set[tuple[int, int]]] = {}
        for arc in self._arcs_with(self._marks):
            found.setdefault(sources[arc], set()).add((self._side[arc], targets[arc]))
        silent_sources: dict[int, list[int]] = {}
        for arc in self._arcs_with(self._silent):
            silent_sources.setdefault(targets[arc], []).append(sources[arc])
        todo = [state for state in found if state in silent_sources]
        for state in todo:
            for source in silent_sources.get(state, ()):
                if not found.setdefault(source, set()).issuperset(found[state]):
                    found[source] |= found[state]
                    todo.append(source)
        return found

    def _find(self) -> set[Cluster]:
        """Follows only the clusters, so a network with few costs little."""
        ending_at: dict[int, set[Cluster]] = {}
        for arc in self._arcs_before_marks(self._letters):
            ending_at.setdefault(self._network.target[arc], set()).add((self._side[arc],))
        found: set[Cluster] = set()
        most = max(_FEW_CLUSTERS, self._network.arc_count)
        while ending_at and self._longest < _MOST_SYMBOLS:
            longer: set[Cluster] = set()
            later: dict[int, set[Cluster]] = {}
            for state, clusters in ending_at.items():
                for mark, target in self._marks_from[state]:
                    grown = {(*cluster, mark) for cluster in clusters}
                    longer |= grown
                    if target in self._marks_from:
                        later.setdefault(target, set()).update(grown)
                if len(longer) > most and self._longest >= _ALWAYS_FOLLOWED:
                    return found
            found |= longer
            ending_at = later
            self._longest += 1
        return found

    def _arcs_before_marks(self, symbols: Collection[int]) -> list[int]:
        targets = self._network.target
        arcs = arcs_with(targets, table_of(set(self._marks_from)), 0, len(targets))
        return [arc for arc in arcs if self._side[arc] in symbols]

    def rewritten(self, written: Callable[[Cluster], Cluster]) -> Network:
        """Hold a letter back where a mark that matters to it may come next, and write it later."""
        changed = {old: new for old in self.found if (new := written(old)) != old}
        if not changed:
            return self._network
        network, unsettling = self._network, _unsettling(self.found, changed)

        @cache
        def waits(held: Cluster, state: int) -> bool:
            marks = self._marks_from.get(state, ())
            return any((*held, mark) in unsettling for mark, _ in marks)

        firsts = self._arcs_before_marks({cluster[0] for cluster in unsettling})
        holding = [arc for arc in firsts if waits((self._side[arc],), network.target[arc])]
        builder = copy_without(network, table_of(set(holding)))
        end = builder.add_final()
        sources = arc_sources(network)
        numbers: dict[tuple[int, Cluster], int] = {}
        todo: list[tuple[int, Cluster, int]] = [(sources[arc], (), arc) for arc in holding]
        for source, held, arc in todo:
            pairs, still_held = self._step(held, arc, changed, waits)
            target = network.target[arc]
            if still_held and (target, still_held) not in numbers:
                state = numbers[target, still_held] = builder.add_state()
                if network.final[target]:
                    builder.add_path(state, self._alone(changed.get(still_held, still_held)), end)
                arcs = range(network.first[target], network.first[target + 1])
                todo += [(state, still_held, each) for each in arcs]
            builder.add_path(source, pairs, numbers.get((target, still_held), target))
        return minimize(builder.finish(network.known))

    def _step(
        self,
        held: Cluster,
        arc: int,
        changed: dict[Cluster, Cluster],
        waits: Callable[[Cluster, int], bool],
    ) -> tuple[list[tuple[int, int]], Cluster]:
        """The pairs that replace an arc, and what is held after it."""
        upper, lower = self._network.upper[arc], self._network.lower[arc]
        symbol, target = self._side[arc], self._network.target[arc]
        if symbol in self._silent and waits(held, target):
            return [(upper, lower)], held
        joins = symbol in self._marks and len(held) < self._longest
        pairs = [] if joins else self._alone(changed.get(held, held))
        cluster = (*held, symbol) if joins else (symbol,)
        goes_on = waits(cluster, target)
        *before, last = (0,) if goes_on else changed.get(cluster, cluster)
        pairs += [*self._alone(tuple(before)), (upper, last) if self._on_lower else (last, lower)]
        return pairs, cluster if goes_on else ()

    def _alone(self, symbols: Cluster) -> list[tuple[int, int]]:
        return [(0, symbol) if self._on_lower else (symbol, 0) for symbol in symbols]


def _unsettling(found: set[Cluster], changed: dict[Cluster, Cluster]) -> set[Cluster]:
    """The beginnings of clusters that could not be written apart from their last mark."""

    def written(cluster: Cluster) -> Cluster:
        return changed.get(cluster, cluster)

    return {
        cluster[: cut + 1]
        for cluster in found
        for cut in range(1, len(cluster))
        if written(cluster) != written(cluster[:cut]) + written(cluster[cut:])
    }


def replace_symbols(network: Network, parts: dict[int, Cluster], on_lower: bool) -> Network:
    """Write each of some symbols, on one side, as one or more others."""
    if not parts:
        return network
    side, facing = (network.lower, network.upper) if on_lower else (network.upper, network.lower)
    arcs = arcs_with(side, table_of(set(parts)), 0, len(side))
    builder, sources = copy_without(network, table_of(set(arcs))), arc_sources(network)
    for arc in arcs:
        pairs = zip_longest([facing[arc]], parts[side[arc]], fillvalue=0)
        path = [pair if on_lower else (pair[1], pair[0]) for pair in pairs]
        builder.add_path(sources[arc], path, network.target[arc])
    return minimize(builder.finish(network.known))
