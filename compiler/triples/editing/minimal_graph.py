"""A network without loops that stays minimal as paths come and go.

No two states are alike, and none is ever altered: a change makes anew the states along its path,
last first, each time taking a like state if there is one. So it costs the arcs of those states,
whatever the size of the whole. A state is dropped when the last arc that enters it is.
"""

from __future__ import annotations

from typing import TypeAlias

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.reachability import post_order
from morphc.compiler.triples.editing.triple_matcher import TripleMatcher
from morphc.runtime.kernels.ints import Ints

# 1 if it is final; then each arc's upper symbol, lower symbol and target, sorted by the symbols.
State: TypeAlias = tuple[int, ...]
Place: TypeAlias = tuple[int, int]  # a state's number, and a matcher's position
_DEAD = (0,)


class MinimalGraph:
    """An acyclic automaton that stays minimal as paths come and go, after Daciuk and others.

    To readers, as in a `Network`, state 0 is the start.
    """

    def __init__(self, network: Network) -> None:
        """`network` must be deterministic, with neither loops nor dead ends."""
        self.states: list[State] = [_DEAD]  # by number; 0 is a second name of `start`
        self.entering = Ints([0])  # how many arcs enter each
        self.numbers: dict[State, int] = {}
        self.unused = Ints()  # numbers to be given out again
        self.start = 0
        self._copy(network)

    def _copy(self, network: Network) -> int:
        numbers = [0] * network.final.size
        order = post_order(network)
        for index in range(order.size):
            old = order.data[index]
            state = [network.final.data[old]]
            for arc in range(network.first.data[old], network.first.data[old + 1]):
                state.append(network.upper.data[arc])
                state.append(network.lower.data[arc])
                state.append(numbers[network.target.data[arc]])
            numbers[old] = self._number(tuple(state))
            if index & 0xFFF == 0:
                checkpoint()
        return self._start_at(numbers[0])

    def arcs(self, number: int) -> list[tuple[int, int, int]]:
        state = self.states[number]
        return list(zip(state[1::3], state[2::3], state[3::3], strict=True))

    def is_final(self, number: int) -> bool:
        return self.states[number][0] == 1

    def add(self, pairs: Ints) -> None:
        """Add a path given as upper, lower, upper, lower…"""
        # For each pair, what comes before and after its arc in the state that it leaves.
        around: list[tuple[State, State]] = []
        state = self.states[0]
        for index in range(pairs.size >> 1):
            upper, lower = pairs.data[2 * index], pairs.data[2 * index + 1]
            at = _place_of_arc(state, upper, lower)
            if at < len(state) and state[at] == upper and state[at + 1] == lower:
                around.append((state[:at], state[at + 3 :]))
                state = self.states[state[at + 2]]
            else:
                around.append((state[:at], state[at:]))
                state = _DEAD
        number = self._number((1, *state[1:]))
        for index in range(len(around) - 1, -1, -1):
            before, after = around[index]
            upper, lower = pairs.data[2 * index], pairs.data[2 * index + 1]
            number = self._number((*before, upper, lower, number, *after))
        self._start_at(number)

    def has(self, matcher: TripleMatcher) -> bool:
        """Whether any path matches."""
        todo = [(self.start, 0)]
        seen = set(todo)
        while todo:
            place = todo.pop()
            if self._ends_match(place, matcher):
                return True
            for _, onward in self._steps(place, matcher):
                if onward not in seen:
                    seen.add(onward)
                    todo.append(onward)
        return False

    def remove(self, matcher: TripleMatcher) -> None:
        """Remove every path that matches."""
        left: dict[Place, int] = {}  # the state that is left of each place; -1 if none is
        stack = [(self.start, 0)]
        while stack:
            place = stack[len(stack) - 1]
            steps = self._steps(place, matcher)
            size = len(stack)
            stack.extend([onward for _, onward in steps if onward not in left])
            if len(stack) > size:
                continue
            state = list(self.states[place[0]])
            if self._ends_match(place, matcher):
                state[0] = 0
            for at, onward in reversed(steps):
                state[at + 2] = left[onward]
                if state[at + 2] < 0:
                    del state[at : at + 3]
            left[stack.pop()] = self._number(tuple(state)) if any(state) else -1
        number = left[self.start, 0]
        self._start_at(number if number >= 0 else self._number(_DEAD))

    def _steps(self, place: Place, matcher: TripleMatcher) -> list[tuple[int, Place]]:
        """Where in its state each arc that matches is, and where it leads."""
        state, position = self.states[place[0]], place[1]
        steps = []
        for at in range(1, len(state), 3):
            after = matcher.after(position, state[at], state[at + 1])
            if after >= 0:
                steps.append((at, (state[at + 2], after)))
        return steps

    def _ends_match(self, place: Place, matcher: TripleMatcher) -> bool:
        return place[1] == matcher.end and self.is_final(place[0])

    def _number(self, state: State) -> int:
        number = self.numbers.get(state, -1)
        if number < 0:
            if not self.unused.size:
                self.unused.push(len(self.states))
                self.states.append(_DEAD)
                self.entering.push(0)
            number = self.unused.pop()
            self.states[number] = state
            self.numbers[state] = number
            for at in range(3, len(state), 3):
                target = state[at]
                self.entering.data[target] += 1
        return number

    def _start_at(self, start: int) -> int:
        """Make this the start, and drop what only the old start led to."""
        self.entering.data[start] += 1
        released = Ints([self.start] if self.start else [])
        self.start, self.states[0] = start, self.states[start]
        while released.size:
            number = released.pop()
            self.entering.data[number] -= 1
            if not self.entering.data[number]:
                state = self.states[number]
                del self.numbers[state]
                self.states[number] = _DEAD
                self.unused.push(number)
                for at in range(3, len(state), 3):
                    released.push(state[at])
        return 0

    def network(self) -> Network:
        made = Network()
        numbers = Ints.filled(len(self.states), -1)
        order = Ints([self.start])
        while made.final.size < order.size:
            state = self.states[order.data[made.final.size]]
            for at in range(1, len(state), 3):
                target = state[at + 2]
                if numbers.data[target] < 0:
                    numbers.data[target] = order.size
                    order.push(target)
                made.push_arc(state[at], state[at + 1], numbers.data[target])
            made.close_state(state[0])
        made.deterministic = made.minimal = True
        return made


def _place_of_arc(state: State, upper: int, lower: int) -> int:
    """Where in a state the arc with these symbols is, or would go."""
    low, high = 0, len(state) // 3
    while low < high:
        middle = (low + high) >> 1
        above, below = state[3 * middle + 1], state[3 * middle + 2]
        if above < upper or (above == upper and below < lower):
            low = middle + 1
        else:
            high = middle
    return 3 * low + 1
