"""How much work lookup has with a network: a count, so that compiles stay repeatable."""

from __future__ import annotations

from morphc.compiler.automata.network import Network
from morphc.runtime.kernels.ints import Ints


class StepCounter:
    """Counts the states that analysis enters, as it does, with a look at the next symbol.

    Flags are taken to succeed. `silent` has 1 for each symbol that reads nothing.
    """

    def __init__(self, network: Network, silent: Ints) -> None:
        if max(network.symbols(), default=0) >= len(silent):
            raise IndexError("a symbol is neither silent nor read")
        self.network = network
        self.silent = silent
        self.states = Ints()  # those reached at the present place in the word
        self.came_from = Ints()  # for each, where in `states` its silent arc began, or -1
        self.entered = Ints()  # for each, 1 once it has been counted
        self.following = Ints()
        self.seen = Ints.filled(network.state_count, 0)  # the `visit` that last reached a state
        self.visit = 0

    def of_word(self, word: Ints) -> int:
        count = 0
        self.following.size = 0
        self.following.push(0)
        for place in range(word.size + 1):
            self.visit += 1
            self.states.size = self.came_from.size = self.entered.size = 0
            while self.following.size:
                self._reach(self.following.pop(), -1)
            count += self._read(word.data[place] if place < word.size else -1)
        return count

    def _read(self, symbol: int) -> int:
        """Read a symbol, or -1 for the end, and count the states on the way to doing so."""
        network = self.network
        count = index = 0
        while index < self.states.size:
            state = self.states.data[index]
            fits = symbol < 0 and network.final.data[state] != 0
            for arc in range(network.first.data[state], network.first.data[state + 1]):
                if self.silent.data[network.lower.data[arc]]:
                    self._reach(network.target.data[arc], index)
                elif network.lower.data[arc] == symbol:
                    self.following.push(network.target.data[arc])
                    fits = True
            back = index if fits else -1
            while back >= 0 and not self.entered.data[back]:
                self.entered.data[back] = 1
                count += 1
                back = self.came_from.data[back]
            index += 1
        return count

    def _reach(self, state: int, came_from: int) -> int:
        if self.seen.data[state] != self.visit:
            self.seen.data[state] = self.visit
            self.states.push(state)
            self.came_from.push(came_from)
            self.entered.push(0)
        return 0
