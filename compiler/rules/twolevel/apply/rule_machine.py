"""All the rules' automata run side by side, as one automaton that is built only as it is walked."""

from __future__ import annotations

from collections.abc import Sequence

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.registry import SequenceRegistry
from morphc.runtime.kernels.ints import Ints

FAILED = -1
_STAY = 0  # the column of an unseen pair: it holds the row's own offset
_FINAL = 1
_ROWS_A_STATE = 16
_PAGE = 16


class RuleMachine:
    """The intersection of the rules' automata, built lazily.

    A state is a numbered vector of one state for each automaton. Vector 0 is the start.

    An automaton's state is the offset of its row in `table`, which has a column for each label.
    """

    def __init__(
        self, automata: Sequence[tuple[Network, list[int]]], groups: Sequence[Sequence[int]]
    ) -> None:
        """Take each network with its label for each pair, and the pairs of each lexical symbol."""
        self.count = len(automata)
        self.table = Ints()
        self.vector = Ints()  # the one being made
        refusing = []
        for network, labels in automata:
            self.vector.push(self.table.size)
            refusing.append(self._add_rows(network, max(_FINAL, *labels) + 1))
        self.start = tuple(self.vector)
        self.vectors = SequenceRegistry()
        self.vectors.number(self.vector)
        # Pairs are renumbered as choices: group g has `first_choice[g]` up to that of g + 1.
        self.first_choice = Ints([0])
        self.pair_of_choice = Ints()
        self.columns = Ints()  # for each choice, its column in each automaton
        self.first_watcher = Ints([0])
        self.watchers = Ints()  # for each choice, the automata that refuse it in some state
        for group in groups:
            for pair in group:
                column = [labels[pair] for _, labels in automata]
                self.pair_of_choice.push(pair)
                self.columns.extend(column)
                self.watchers.extend([i for i in range(self.count) if column[i] in refusing[i]])
                self.first_watcher.push(self.watchers.size)
            self.first_choice.push(self.pair_of_choice.size)
        # What `realize` has worked out, in pages of one group's answers for a run of vectors.
        # A lexicon's state asks for the same group of many vectors, most of them made together.
        self.pages = Ints()
        self.answers = Ints.filled(_PAGE, -1)  # the first page stays empty
        self.moves = Ints([FAILED])

    def _add_rows(self, network: Network, width: int) -> set[int]:
        """Append a network's rows, and give the columns in which some row fails."""
        base = self.table.size
        self.table.resize(base + width * network.final.size, FAILED)
        passes = Ints.filled(width, 0)
        for state in range(network.final.size):
            row = base + width * state
            self.table.data[row + _STAY] = row
            self.table.data[row + _FINAL] = network.final.data[state]
            for arc in range(network.first.data[state], network.first.data[state + 1]):
                label = network.upper.data[arc]
                if label < width:
                    self.table.data[row + label] = base + width * network.target.data[arc]
                    passes.data[label] += 1
        return {label for label in range(_FINAL + 1, width) if passes[label] < network.final.size}

    def realize(self, vector: int, group: int) -> int:
        """Where `moves` lists a lexical symbol's ways on: (pair, next vector), then FAILED."""
        index = vector // _PAGE * self.first_choice.size + group
        if index >= self.pages.size:
            self.pages.resize(index + 1, 0)
        known = self.answers.data[self.pages.data[index] + vector % _PAGE]
        if known >= 0:
            return known
        begin = self.moves.size
        for choice in range(self.first_choice.data[group], self.first_choice.data[group + 1]):
            target = self._step(vector, choice)
            if target != FAILED:
                self.moves.push(self.pair_of_choice.data[choice])
                self.moves.push(target)
        if self.moves.size == begin:
            begin = 0
        else:
            self.moves.push(FAILED)
        if not self.pages.data[index]:
            self.pages.data[index] = self.answers.size
            self.answers.resize(self.answers.size + _PAGE, -1)
        self.answers.data[self.pages.data[index] + vector % _PAGE] = begin
        return begin

    def _step(self, vector: int, choice: int) -> int:
        table, rows, columns = self.table.data, self.vectors.items.data, self.columns.data
        old, column = vector * self.count, choice * self.count
        for index in range(self.first_watcher.data[choice], self.first_watcher.data[choice + 1]):
            watcher = self.watchers.data[index]
            if table[rows[old + watcher] + columns[column + watcher]] == FAILED:
                return FAILED
        for index in range(self.count):
            self.vector.data[index] = table[rows[old + index] + columns[column + index]]
        known = self.vectors.count
        number = self.vectors.number(self.vector)
        if number == known and number & 0xFF == 0:
            # Vectors of many automata would fill the memory long before the states ran out.
            checkpoint((self.vectors.items.size + self.pages.size) // _ROWS_A_STATE)
        return number

    def accepts(self, vector: int) -> bool:
        index = vector * self.count
        end = index + self.count
        while index < end and self.table.data[self.vectors.items.data[index] + _FINAL]:
            index += 1
        return index == end

    def push_through(self, rows: tuple[int, ...], group: int) -> list[tuple[int, tuple[int, ...]]]:
        """Each pair of a group, with the rows after it. Automata that refuse it stay FAILED."""
        found = []
        for choice in range(self.first_choice[group], self.first_choice[group + 1]):
            stepped = []
            for index in range(self.count):
                row = rows[index]
                if row != FAILED:
                    row = self.table.data[row + self.columns.data[choice * self.count + index]]
                stepped.append(row)
            found.append((self.pair_of_choice.data[choice], tuple(stepped)))
        return found

    def refusals(self, rows: tuple[int, ...], at_end: bool) -> int:
        """How many automata have failed, or at the end of a string, do not accept it."""
        refused = 0
        for row in rows:
            refused += row == FAILED or (at_end and not self.table[row + _FINAL])
        return refused
