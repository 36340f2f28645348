"""The suffixes of all inflection classes, listed together so that each is written once."""

from __future__ import annotations

import math
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count

from morphc.runtime.spelling.error_model import NAT
from morphc.runtime.spelling.search.word_automaton import WordAutomaton

# For each state that a suffix leads to: the classes in which it does, as bits, and its share.
_Reached = dict[int, tuple[int, float]]
_LEAST_SHARE = math.exp(-19)
_MOST_STATES = 500_000  # whose arcs are listed; they take some 1 kB each


class SuffixWalk:
    """A best-first walk of the tree of suffixes, in all classes at once.

    A suffix's share is, summed over the classes, the class's weight times the odds of the best word
    that goes on so. In an endless grammar, very small shares are given up, and so are suffixes
    with a space or a slash, which Hunspell has only in stems. `is_whole` tells if none was.
    """

    def __init__(self, words: WordAutomaton, is_finite: bool) -> None:
        self._words = words
        self._is_finite = is_finite
        self._arcs: dict[int, dict[str, tuple[float, int]]] = {}
        self.is_whole = True

    def suffixes(self, classes: list[tuple[int, float]]) -> Iterator[tuple[str, int]]:
        """Each suffix, with a bit for each class that takes it. A class is a state and a weight."""
        suffix = ""
        reached: _Reached = {state: (1 << n, weight) for n, (state, weight) in enumerate(classes)}
        heap: list[tuple[float, int, str, _Reached]] = []  # with what the last letter follows
        order = count()
        least = 0 if self._is_finite else _LEAST_SHARE
        while self._is_finite or len(self._arcs) < _MOST_STATES:
            takers = 0
            shares: dict[str, float] = {}
            for state, (bits, share) in reached.items():
                if self._words.final_cost(state) >= 0:
                    takers |= bits
                for letter, (odds, _) in self._arcs_of(state).items():
                    if share * odds < least:
                        self.is_whole = False
                        break
                    shares[letter] = shares.get(letter, 0) + share * odds
            if takers:
                yield suffix, takers
            for letter, share in shares.items():
                heappush(heap, (-share, next(order), suffix + letter, reached))
            if not heap:
                return
            _, _, suffix, before = heappop(heap)
            reached = {}
            for state, (bits, share) in before.items():
                if (way := self._arcs[state].get(suffix[-1])) and share * way[0] >= least:
                    target = self._words.target(way[1])
                    if other := reached.get(target):
                        reached[target] = bits | other[0], share * way[0] + other[1]
                    else:
                        reached[target] = bits, share * way[0]
        self.is_whole = False

    def _arcs_of(self, state: int) -> dict[str, tuple[float, int]]:
        """The odds and the number of each letter's arc, the likeliest first."""
        if state not in self._arcs:
            arcs = self._arcs[state] = {}
            for letter, cost, arc in sorted(self._words.arcs_of(state), key=lambda arc: arc[1]):
                odds = math.exp(-cost / NAT)
                if self._is_finite or (odds >= _LEAST_SHARE and letter not in " /"):
                    arcs[letter] = odds, arc
                else:
                    self.is_whole = False
        return self._arcs[state]
