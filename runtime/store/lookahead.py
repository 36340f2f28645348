"""What can still be read on any path from a state.

Tags come after an ending, so generation would otherwise spell every ending before reading them.
"""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.store.automaton import Automaton

EVERYTHING = 0x7FFFFFFF
# A state being searched: its next arc, and the bits of the arcs before that.
STATE, NEXT_ARC, SO_FAR, FRAME = range(4)


class Lookahead:
    """The symbols that can be read after each state, as one word of bits, found on demand.

    A bit too many only prunes less.
    """

    def __init__(self, automaton: Automaton, bit_of_label: Ints) -> None:
        self.automaton = automaton
        self.bit_of_label = bit_of_label  # 0 if it reads nothing
        self.bits = Ints.filled(self.automaton.state_count, -1)
        self.frames = Ints()

    def of(self, state: int) -> int:
        if self.bits.data[state] < 0:
            self._enter(state)
        while self.frames.size:
            frames, top = self.frames.data, self.frames.size - FRAME
            source, arc = frames[top + STATE], frames[top + NEXT_ARC]
            if frames[top + SO_FAR] == EVERYTHING or arc == self.automaton.first_arc(source + 1):
                self.bits.data[source] = frames[top + SO_FAR]
                self.frames.size = top
                continue
            target = self.automaton.targets.get(arc)
            if self.bits.data[target] < 0:
                self._enter(target)
                continue
            bit = self.bit_of_label.data[self.automaton.labels.get(arc)]
            frames[top + SO_FAR] |= bit | self.bits.data[target]
            frames[top + NEXT_ARC] += 1
        return self.bits.data[state]

    def _enter(self, state: int) -> int:
        self.bits.data[state] = EVERYTHING  # for a loop that comes back before it is done
        self.frames.push(state)
        self.frames.push(self.automaton.first_arc(state))
        return self.frames.push(0)
