"""The suffixes of all inflection classes, listed together so that each is written once."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache
from heapq import heappop, heappush
from itertools import count

from morphc.runtime.spelling.error_model import NAT
from morphc.runtime.spelling.search.word_automaton import WordAutomaton

# For each state that a suffix leads to: the classes in which it does, as bits, and its share.
_Reached = dict[int, tuple[int, float]]


def likeliest_suffixes(
    words: WordAutomaton, classes: list[tuple[int, float]], barred: str
) -> Iterator[tuple[str, int]]:
    """Each suffix, with a bit for each class that takes it. A class is a state and a weight.

    It is a best-first walk of the tree of suffixes. A suffix's share is, summed over the classes,
    the class's weight times the odds of the best word that goes on so.
    No suffix has a `barred` letter.
    """

    @cache
    def arcs_of(state: int) -> dict[str, tuple[float, int]]:
        arcs = [arc for arc in words.arcs_of(state) if arc[0] not in barred]
        return {letter: (math.exp(-cost / NAT), arc) for letter, cost, arc in arcs}

    suffix = ""
    reached: _Reached = {state: (1 << n, weight) for n, (state, weight) in enumerate(classes)}
    heap: list[tuple[float, int, str, _Reached]] = []  # each with what its last letter follows
    order = count()
    while True:
        takers = 0
        shares: dict[str, float] = {}
        for state, (bits, share) in reached.items():
            if words.final_cost(state) >= 0:
                takers |= bits
            for letter, (odds, _) in arcs_of(state).items():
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
            if way := arcs_of(state).get(suffix[-1]):
                target = words.target(way[1])
                other_bits, other_share = reached.get(target, (0, 0))
                reached[target] = bits | other_bits, share * way[0] + other_share
