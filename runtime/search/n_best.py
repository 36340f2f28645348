"""The accepted paths of a search, cheapest first and then by text, however many there are.

Each place's least cost to an end is known beforehand, so the search dives straight to a result.
Paths that have printed the same go together, so each result costs about its own length.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from heapq import heappop, heappush
from operator import itemgetter
from typing import TYPE_CHECKING, Any, TypeAlias

from morphc.runtime.limits import MOST_STEPS
from morphc.runtime.search.traversal import least_costs
from morphc.runtime.text.strings import common_beginning

if TYPE_CHECKING:
    from morphc.runtime.search.product import Move

# A move, what it costs and prints, and the number of the place that it leads to.
Edge: TypeAlias = "tuple[Move, int, str, int]"
# How much dearer than the cheapest of all a path must end; its place; what it has printed beyond
# the others; and its moves, as (last move, earlier moves).
_Thread: TypeAlias = tuple[int, int, str, Any]
# The threads that leave a result's text: their least excess, their rank by text, how many letters
# they share with it, and their next letter.
_Branch: TypeAlias = tuple[int, tuple[int, int, str], int, str, list[_Thread]]

_END = -1
_SWEEPS = 20  # after which costs that still fall are taken to come from a loop
_MOVES_A_STEP = 2  # of a result, which is cheaper to spell than to find


def leaving_order(edges: list[list[Edge]]) -> tuple[list[int], bool]:
    """The places as a depth-first search from place 0 leaves them, and whether it met a loop."""
    order, loops = [], False
    is_open = {0: True}
    stack = [(0, iter(edges[0]))]
    while stack:
        for *_, target in stack[-1][1]:
            if target not in is_open:
                is_open[target] = True
                stack.append((target, iter(edges[target])))
                break
            loops |= is_open[target]
        else:
            order.append(stack.pop()[0])
            is_open[order[-1]] = False
    return order, loops


class NBestPaths:
    """The paths of a weighted graph, one for each text, by cost and then by text.

    Place 0 is the start, and every place leads to an end. A loop that prints must cost.
    """

    def __init__(self, edges: list[list[Edge]], accepts: Callable[[int], bool]) -> None:
        self._ends = set(filter(accepts, range(len(edges))))
        self._edges = edges
        order, self.loops = leaving_order(edges)
        self._left = self._costs_left(order)
        self.steps_left = MOST_STEPS

    def _costs_left(self, order: list[int]) -> dict[int, int]:
        left = dict.fromkeys(self._ends, 0)
        for _ in range(_SWEEPS):
            changed = False
            for place in order:
                for _, cost, _, target in self._edges[place]:
                    if target in left and (place not in left or cost + left[target] < left[place]):
                        left[place] = cost + left[target]
                        changed = self.loops
            if not changed:
                return left
        # Under a loop of negative weight nothing is cheapest, so such weights are not counted.
        self._edges = [[(m, max(c, 1), t, p) for m, c, t, p in out] for out in self._edges]
        sources: list[list[tuple[int, int]]] = [[] for _ in order]
        for place, out in enumerate(self._edges):
            for _, cost, _, target in out:
                sources[target].append((place, cost))
        return least_costs(dict.fromkeys(self._ends, 0), sources.__getitem__)

    def paths(self) -> Iterator[list[Move]]:
        """One for each text. They end early if `steps_left` falls below 0, but never before one."""
        queue: list[tuple[int, str, str, list[_Branch]]] = []
        beginning = ""
        threads: list[_Thread] = [(0, 0, "", None)]

        def offer(text: str, branches: list[_Branch]) -> None:
            if branches:
                excess, _, shared, letter, _ = branches[-1]
                heappush(queue, (excess, text[:shared] + letter, text, branches))

        while True:
            text, trail, branches = self._dive(beginning, threads)
            path = []
            while trail:
                move, trail = trail
                path.append(move)
            self.steps_left -= len(path) // _MOVES_A_STEP
            yield path[::-1]
            offer(text, sorted(branches, key=itemgetter(0, 1), reverse=True))
            if not queue or self.steps_left < 0:
                return
            _, _, text, branches = heappop(queue)
            _, _, shared, _, threads = branches.pop()
            beginning = text[:shared]
            offer(text, branches)

    def _dive(self, beginning: str, threads: list[_Thread]) -> tuple[str, Any, list[_Branch]]:
        """The best ending of some threads: its text and moves, and the branches passed by."""
        pieces, length = [beginning], len(beginning)
        branches: list[_Branch] = []
        while True:
            (_, taken, threads), *others = sorted(
                (min(thread[0] for thread in group), letter, group)
                for letter, group in self._by_next_letter(threads).items()
            )
            for excess, letter, group in others:
                rank = (0, length, letter) if letter < taken else (1, -length, letter)
                branches.append((excess, rank, length, letter, group))
            if not taken or self.steps_left < 0:
                threads = [min(threads, key=itemgetter(0))]
            if not taken:
                return "".join(pieces), threads[0][3], branches
            shared = common_beginning([thread[2] for thread in threads])
            threads = [(e, place, ahead[len(shared) :], t) for e, place, ahead, t in threads]
            pieces.append(shared)
            length += len(shared)

    def _by_next_letter(self, threads: list[_Thread]) -> dict[str, list[_Thread]]:
        """Follow threads until each has a letter to print, or has ended and so has none."""
        groups: dict[str, list[_Thread]] = {}
        seen = set()
        left = self._left
        queue = sorted((*thread[:3], -number, thread[3]) for number, thread in enumerate(threads))
        while queue:
            excess, place, ahead, _, trail = heappop(queue)
            if (place, ahead) in seen:
                continue
            seen.add((place, ahead))
            if ahead or place == _END:
                groups.setdefault(ahead[:1], []).append((excess, place, ahead, trail))
                continue
            excess -= left[place]
            if place in self._ends:
                self.steps_left -= 1
                heappush(queue, (excess, _END, "", MOST_STEPS + 1 - self.steps_left, trail))
            for move, cost, text, target in self._edges[place]:
                self.steps_left -= 1
                serial = MOST_STEPS + 1 - self.steps_left  # so that moves are never compared
                heappush(queue, (excess + cost + left[target], target, text, serial, (move, trail)))
        return groups
