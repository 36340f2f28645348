"""Finding and rewriting the clusters on one side of a network: a letter and the marks after it."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Collection
from functools import cache

from morphc.compiler.automata.network import Network, NetworkBuilder, arc_sources
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.search.traversal import reachable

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
    """`letters` are the symbols that may be part of a cluster, and `marks` those that continue one.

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
        self._side = (network.lower if on_lower else network.upper).tolist()
        self._before_mark = self._states_before_marks()
        self._longest = 1
        self._is_cut_off = True
        self.found = self._find()  # those of several symbols, and their beginnings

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

    def _find(self) -> set[Cluster]:
        """Follows only the clusters, so a network with few costs little."""
        ending_at: dict[int, set[Cluster]] = {}
        for symbol, target in zip(self._side, self._network.target, strict=True):
            if target in self._before_mark and symbol in self._letters:
                ending_at.setdefault(target, set()).add((symbol,))
        marks_from = cache(self._marks_from)
        found: set[Cluster] = set()
        most = max(_FEW_CLUSTERS, self._network.arc_count)
        while ending_at and self._longest < _MOST_SYMBOLS:
            longer: set[Cluster] = set()
            later: dict[int, set[Cluster]] = {}
            for state, clusters in ending_at.items():
                for mark, target in marks_from(state):
                    grown = {(*cluster, mark) for cluster in clusters}
                    longer |= grown
                    if target in self._before_mark:
                        later.setdefault(target, set()).update(grown)
                if len(longer) > most and self._longest >= _ALWAYS_FOLLOWED:
                    return found
            found |= longer
            ending_at = later
            self._longest += 1
        self._is_cut_off = bool(ending_at)
        return found

    def _marks_from(self, state: int) -> list[tuple[int, int]]:
        """Each mark that may come next, with the state after it."""

        def moves(source: int, by: Collection[int]) -> list[tuple[int, int]]:
            arcs = range(self._network.first[source], self._network.first[source + 1])
            return [(self._side[a], self._network.target[a]) for a in arcs if self._side[a] in by]

        def silently(source: int) -> list[int]:
            return [to for _, to in moves(source, self._silent) if to in self._before_mark]

        return [move for at in reachable([state], silently) for move in moves(at, self._marks)]

    def rewritten(self, written: Callable[[Cluster], Cluster]) -> Network:
        """Hold a letter back wherever a mark may come next, and write the cluster once it ends."""
        changed = {old: new for old in self.found if (new := written(old)) != old}
        if not changed:
            return self._network
        unsettled = _unsettled(changed) if self._is_cut_off else None
        builder = NetworkBuilder()
        end = builder.add_final()
        numbers: dict[tuple[int, Cluster], int] = {(0, ()): 0}
        todo = list(numbers)
        while todo:
            state, held = todo.pop()
            source = numbers[state, held]
            if self._network.final[state]:
                builder.add_path(source, self._alone(changed.get(held, held)), end)
            for upper, lower, target in self._network.arcs(state):
                pairs, still_held = self._step(held, (upper, lower), target, changed, unsettled)
                if (target, still_held) not in numbers:
                    numbers[target, still_held] = builder.add_state()
                    todo.append((target, still_held))
                builder.add_path(source, pairs, numbers[target, still_held])
        return minimize(builder.finish(self._network.known))

    def _step(
        self,
        held: Cluster,
        pair: tuple[int, int],
        target: int,
        changed: dict[Cluster, Cluster],
        unsettled: set[Cluster] | None,
    ) -> tuple[list[tuple[int, int]], Cluster]:
        """The pairs that replace an arc, and what is held after it."""
        upper, lower = pair
        symbol = lower if self._on_lower else upper
        may_go_on = target in self._before_mark
        if symbol in self._silent and may_go_on:
            return [pair], held
        joins = symbol in self._marks and len(held) < self._longest
        pairs = [] if joins else self._alone(changed.get(held, held))
        cluster = (*held, symbol) if joins else (symbol,)
        if symbol not in self._letters:
            return [*pairs, pair], ()
        may_go_on = may_go_on and (unsettled is None or cluster in unsettled)
        *before, last = (0,) if may_go_on else changed.get(cluster, cluster)
        pairs += [*self._alone(tuple(before)), (upper, last) if self._on_lower else (last, lower)]
        return pairs, cluster if may_go_on else ()

    def _alone(self, symbols: Cluster) -> list[tuple[int, int]]:
        return [(0, symbol) if self._on_lower else (symbol, 0) for symbol in symbols]


def _unsettled(changed: dict[Cluster, Cluster]) -> set[Cluster]:
    """The beginnings of clusters that a further mark may yet rewrite. A loop holds only these."""
    return {
        old[:end]
        for old, new in changed.items()
        for last in range(1, len(old))
        if new != changed.get(old[:last], old[:last]) + old[last:]
        for end in range(1, last + 1)
    }


def replace_symbols(network: Network, parts: dict[int, Cluster], on_lower: bool) -> Network:
    """Write each of some symbols, on one side, as one or more others."""
    if not parts:
        return network
    builder = NetworkBuilder()
    builder.final.resize(0, 0)
    builder.final.extend(network.final)
    arcs = zip(arc_sources(network), network.upper, network.lower, network.target, strict=True)
    for source, upper, lower, target in arcs:
        written = parts.get(lower if on_lower else upper)
        if written is None:
            builder.add_arc(source, upper, lower, target)
        else:
            facing = [upper if on_lower else lower] + [0] * (len(written) - 1)
            sides = (facing, written) if on_lower else (written, facing)
            builder.add_path(source, zip(*sides, strict=True), target)
    return minimize(builder.finish(network.known))
