"""Building the minimal network of a list of paths, in memory that follows the network."""

from __future__ import annotations

from collections.abc import Iterable

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.registry import PairRegistry, SequenceRegistry
from morphc.runtime.kernels.ints import Ints

# An entry of `pending`: a label, its target so far, and the first path that still goes that way.
LABEL, TARGET, PATHS, ENTRY = 0, 1, 2, 3


class PathSet:
    """A set of paths that grows into a minimal acyclic network.

    Takes paths in any order, sharing their beginnings and endings.

    Paths wait in a batch of some times the network's size (or `batch_size` labels), and are then
    merged into it in one walk. One at a time, each would have to copy and re-merge its prefix.
    """

    def __init__(self, batch_size: int = 1 << 21, times_network: int = 8) -> None:
        self.batch_size = batch_size
        self.times_network = times_network
        self.labels = PairRegistry()
        self.labels.number(0, 0)  # never on an arc, so label 0 can end a path
        self.states = SequenceRegistry()  # final, label, target, label, target…; targets first
        self.root = self.states.number(Ints([0]))
        # A waiting path is the place of its next label here. The place before that, already read,
        # links it to the next path with the same prefix, so that a step touches one cache line.
        self.batch = Ints()
        self.last_path = -1
        self.entry_of_label = Ints()
        self.pending = Ints()  # the arcs of each state on the way down
        self.frames = Ints()  # for each such state: final, its first entry, its next entry
        self.scratch = Ints()

    def add(self, pairs: Iterable[tuple[int, int]]) -> None:
        """Add a path of (upper, lower) pairs."""
        self.add_flat(Ints([symbol for pair in pairs for symbol in pair]))

    def add_word(self, word: str, symbol_of_code: Ints) -> int:
        """Add the path that has a word on both sides."""
        pairs = self.scratch
        pairs.size = 0
        for letter in word:
            if ord(letter) >= symbol_of_code.size:
                raise IndexError("a letter has no symbol")
            pairs.resize(pairs.size + 2, symbol_of_code.data[ord(letter)])
        return self.add_flat(pairs)

    def add_flat(self, pairs: Ints) -> int:
        """Add a path given as upper, lower, upper, lower…"""
        self.batch.push(self.last_path)
        self.last_path = self.batch.size
        for index in range(pairs.size >> 1):
            label = self.labels.number(pairs.data[2 * index], pairs.data[2 * index + 1])
            if label:
                self.batch.push(label)
        self.batch.push(0)
        if self.batch.size > max(self.batch_size, self.times_network * self.states.items.size):
            self._merge_batch()
        return 0

    def finish(self) -> Network:
        """The minimal network of the paths so far."""
        return minimize(self.unsorted())

    def unsorted(self) -> Network:
        """The same states and arcs in no special order, for a network that is not yet whole."""
        self._merge_batch()
        states = self.states
        made = Network()
        # The first root, with no paths, stays at 0 until unused states are dropped.
        is_unused = self.root > 0 and states.first.data[1] == 1 and not states.items.data[0]
        for state in range(self.root, is_unused - 1, -1):
            begin = states.first.data[state]
            for index in range(begin + 1, states.first.data[state + 1], 2):
                label = states.items.data[index]
                made.push_arc(
                    self.labels.left.data[label],
                    self.labels.right.data[label],
                    self.root - states.items.data[index + 1],
                )
            made.close_state(states.items.data[begin])
        return made

    def _merge_batch(self) -> int:
        pending, frames = self.pending, self.frames
        self.entry_of_label.resize(self.labels.count, -1)
        had_paths = self.states.count > 1
        self._enter(self.root, self.last_path)
        steps = 0
        while frames.size:
            entry = frames.data[frames.size - 1]
            if entry == pending.size:
                self.root = self._leave()
                if frames.size:
                    pending.data[frames.data[frames.size - 1] - ENTRY + TARGET] = self.root
                continue
            frames.data[frames.size - 1] += ENTRY
            if pending.data[entry + PATHS] >= 0:
                self._enter(pending.data[entry + TARGET], pending.data[entry + PATHS])
            steps = (steps + 1) & 0xFFFF
            if not steps:
                checkpoint(self.states.count)
        self.batch.size, self.last_path = 0, -1
        if had_paths:
            self._drop_unused()
        return 0

    def _enter(self, state: int, path: int) -> int:
        """Begin the state that has the arcs of `state` (-1 for none) and of a list of paths."""
        states, pending = self.states, self.pending
        begin = pending.size
        final = 0
        if state >= 0:
            final = states.items.data[states.first.data[state]]
            for index in range(states.first.data[state] + 1, states.first.data[state + 1], 2):
                self._add_entry(states.items.data[index], states.items.data[index + 1])
        while path >= 0:
            following, label = self.batch.data[path - 1], self.batch.data[path]
            if not label:
                final = 1
            else:
                if self.entry_of_label.data[label] < 0:
                    self._add_entry(label, -1)
                entry = self.entry_of_label.data[label]
                self.batch.data[path] = pending.data[entry + PATHS]
                pending.data[entry + PATHS] = path + 1
            path = following
        entry = begin
        while entry < pending.size:
            self.entry_of_label.data[pending.data[entry + LABEL]] = -1
            entry += ENTRY
        self.frames.push(final)
        self.frames.push(begin)
        self.frames.push(begin)
        return 0

    def _add_entry(self, label: int, target: int) -> int:
        self.entry_of_label.data[label] = self.pending.size
        self.pending.push(label)
        self.pending.push(target)
        self.pending.push(-1)
        return 0

    def _leave(self) -> int:
        """End the deepest state, and give the number of the one state that is like it."""
        pending, signature = self.pending, self.scratch
        self.frames.pop()
        begin = self.frames.pop()
        signature.size = 0
        signature.push(self.frames.pop())
        count = 0
        while pending.size > begin:
            pending.size -= ENTRY
            label = pending.data[pending.size + LABEL]
            self.entry_of_label.data[label] = pending.data[pending.size + TARGET]
            signature.push(label)
            count += 1
        signature.sort_from(1)
        signature.resize(1 + 2 * count, 0)
        for index in range(count, 0, -1):
            label = signature.data[index]
            signature.data[2 * index - 1] = label
            signature.data[2 * index] = self.entry_of_label.data[label]
            self.entry_of_label.data[label] = -1
        return self.states.number(signature)

    def _drop_unused(self) -> int:
        old, signature = self.states, self.scratch
        numbers = Ints.filled(self.root + 1, 0)  # first 1 if in use, then the new number
        numbers.data[self.root] = 1
        for state in range(self.root, -1, -1):
            if numbers.data[state]:
                for index in range(old.first.data[state] + 2, old.first.data[state + 1], 2):
                    numbers.data[old.items.data[index]] = 1
        self.states = SequenceRegistry()
        for state in range(self.root + 1):
            if state & 0xFFFF == 0:
                checkpoint()
            if numbers.data[state]:
                signature.size = 0
                signature.push_range(old.items, old.first.data[state], old.first.data[state + 1])
                for index in range(2, signature.size, 2):
                    signature.data[index] = numbers.data[signature.data[index]]
                numbers.data[state] = self.states.number(signature)
        self.root = numbers.data[self.root]
        return 0
