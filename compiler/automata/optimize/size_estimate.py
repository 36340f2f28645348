"""Finds out early that a subset or product construction will not end within the limit on states.

Independent random walks go out from the subsets that wait to be built. However they are
distributed, if they could end in at most N subsets, then k of them would be expected to repeat an
end about k * k / 2N times or more. Far fewer repeats show that there are more than N.
"""

from __future__ import annotations

from collections.abc import Callable

from morphc.compiler.automata import limits
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.registry import PairRegistry, ProductRegistry, SequenceRegistry
from morphc.runtime.kernels.ints import Ints

FIRST_LOOK = 200_000  # states, or their worth in parts; below it, building is as quick as walking
_GROWTH = 8  # subsets for each old state, which lexicons do not come near
_STRINGS_A_WALK = (1, 2, 4)  # the longer walks are for subsets that multiply slowly
# Refusal takes 24 expected repeats, and 2.5 more for each one seen. By the Poisson tails, what
# fits the limit has a chance below 1e-9 of that.
_EXPECTED, _EXPECTED_A_REPEAT, _MOST_REPEATS = 24, 2.5, 12
_PILOT_WALKS = 8
_LONGEST_STRING = 100
_UNCHECKED_STATES, _UNCHECKED_PARTS = 1 << 8, 1 << 18  # what can be added after the last checkpoint


def worth_estimating(found: int, members: int, made: Network, old_states: int) -> bool:
    """Whether a construction is large, far larger than its input, and still spreading.

    It has `found` so many states, whose subsets have so many `members` in all.
    """
    parts = max(members, made.arc_count)
    return (
        max(found, parts // limits.PARTS_A_STATE) > FIRST_LOOK
        and found > _GROWTH * old_states
        and found - made.state_count > found // 16
    )


def pairs_as_subsets(pairs: ProductRegistry) -> SequenceRegistry:
    """A product's states, as subsets. Two members never weigh more than their state does."""
    subsets, pair = SequenceRegistry(), Ints([0, 0])
    for state in range(pairs.count):
        pair.data[0], pair.data[1] = pairs.left.data[state], pairs.right.data[state]
        subsets.append(pair)
    return subsets


class SizeEstimator:
    """A birthday test of how many states a construction will need.

    Walks ahead of a construction, and changes nothing in it.

    A walk reads the strings that first led to other waiting subsets, as those make new ones best.
    Subsets are told apart by fingerprints. A clash can only add a repeat, and so prevent a refusal.
    """

    def __init__(
        self,
        subsets: SequenceRegistry,
        made: Network,
        successor: Callable[[Ints, int, int], Ints | None],
    ) -> None:
        """`successor` gives the subset that an upper and a lower symbol lead to from another."""
        from random import Random

        self.random = Random(0).random
        self.subsets = subsets
        self.made = made
        self.successor = successor
        self.parent = Ints.filled(subsets.count, -1)  # the state that first led to each
        self.arc_in = Ints.filled(subsets.count, -1)
        self.subset = Ints()  # where the walk is
        self.arcs = Ints()

    def refuse_if_hopeless(self) -> None:
        made = self.made
        for state in range(made.final.size):
            for arc in range(made.first.data[state], made.first.data[state + 1]):
                target = made.target.data[arc]
                if self.parent.data[target] < 0:
                    self.parent.data[target] = state
                    self.arc_in.data[target] = arc
        for strings in _STRINGS_A_WALK:
            if self._too_many_ends(strings):
                raise limits.TooManyStatesError

    def _too_many_ends(self, strings: int) -> bool:
        # Only ends of some size are counted, since fewer of those fit the limit on parts.
        sizes = [self._walk(strings) for _ in range(_PILOT_WALKS)]
        least = min([size for size in sizes if size], default=1)
        states = limits.max_states()
        parts = (states + 1) * limits.PARTS_A_STATE + _UNCHECKED_PARTS
        room = min(states + _UNCHECKED_STATES, parts // least)
        ends = PairRegistry()
        counted = wasted = repeats = 0
        while repeats <= _MOST_REPEATS and wasted < 100 + 4 * counted:
            limits.checkpoint()
            if self._walk(strings) < least:
                wasted += 1
                continue
            code = _fingerprint(self.subset)
            ends.number(code >> 30, code & 0x3FFFFFFF)
            counted += 1
            repeats = counted - ends.count
            if ends.count * (ends.count - 1.0) / (2 * room) >= (
                _EXPECTED + _EXPECTED_A_REPEAT * repeats
            ):
                return True
        return False

    def _walk(self, strings: int) -> int:
        """Leave the end of a walk in `subset`, and give its size; or 0 if it got nowhere."""
        first, start = self.subsets.first, self._any_waiting()
        self.subset.size = 0
        self.subset.push_range(self.subsets.items, first.data[start], first.data[start + 1])
        steps = 0
        for _ in range(strings):
            steps += self._read_way_to(self._any_waiting())
        return self.subset.size if steps else 0

    def _any_waiting(self) -> int:
        built = self.made.final.size
        return built + int(self.random() * (self.subsets.count - built))

    def _read_way_to(self, state: int) -> int:
        """Symbols that lead nowhere are passed over. Gives how many were not."""
        made, arcs, steps = self.made, self.arcs, 0
        arcs.size = 0
        while state and arcs.size < _LONGEST_STRING:
            arcs.push(self.arc_in.data[state])
            state = self.parent.data[state]
        arcs.size -= arcs.size // 4  # how a string begins, as with a word's edge, may undo the walk
        while arcs.size:
            arc = arcs.pop()
            reached = self.successor(self.subset, made.upper.data[arc], made.lower.data[arc])
            if reached is not None and reached.size:
                self.subset.size = 0
                self.subset.push_range(reached, 0, reached.size)
                steps += 1
        return steps


def _fingerprint(members: Ints) -> int:
    """61 bits, whatever the members' order. Nothing overflows, so C and Python agree."""
    total = 0
    for index in range(members.size):
        code = members.data[index] + 1
        code = code * 0x5BD1E995 & 0x7FFFFFFF
        code ^= code >> 15
        total = (total + code * code) & 0x1FFFFFFFFFFFFFFF
    return total
