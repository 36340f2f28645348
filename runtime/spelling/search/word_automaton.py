"""The words of a network as a weighted deterministic automaton, built as it is walked.

This is Mohri's weighted subset construction, done on demand, so it also serves networks that have
no finite deterministic form. Flags are obeyed on the way, and costs are pushed towards the start:
the cost of a word's beginning is a lower bound on that of every word that begins so.
"""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.kernels.pair_table import PairTable
from morphc.runtime.spelling.search.layout import (
    ANY_LETTER,
    ARC,
    ARCS_BEGIN,
    ARCS_END,
    COST,
    FINAL_COST,
    LETTER,
    MEMBERS_BEGIN,
    MEMBERS_END,
    MOST_COST,
    TARGET,
    WORD_BREAK,
)
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import IDENTITY, RESERVED, UNKNOWN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

# A member of a subset: a state of the network, the number of its flag settings, where in
# `spellings` the rest of a half-read symbol is (or 0), and the cost that is still to be paid.
STATE, SETTINGS, REST, RESIDUAL, MEMBER = range(5)
# An entry of a closure: as a member, but with the next entry of its hash bucket in REST's place.
NEXT, STATUS, ENTRY = 2, 4, 5
NEW, CHEAPER, DONE = range(3)  # an entry is in the queue unless it is done
BUCKETS = 4096
MOST_WORK = 1_000_000  # for one state; flags can have exponentially many settings
WORK_FOR_SETTINGS = 6  # for a flag that changes them, so that the limit is one on memory too
DEAD_END = 0x3FFFFFFF  # as `Automaton.distances` marks one
_MOST_KEPT = 12_000_000  # integers


class WordAutomaton:
    """The word side of a network, a letter at a time. Not safe between threads.

    Letters are numbers, and `letters` spells them. With `of_analyses`, it is the analysis side, on
    which a tag is one letter.
    """

    def __init__(
        self, file: FstFile, costs: Ints, break_cost: int = 0, of_analyses: bool = False
    ) -> None:
        """`costs` has the cost of each label of the file, from 0 to a million."""
        self.network = file.automaton
        self.flags = file.flags
        self.costs = costs
        self.break_cost = break_cost
        # Paths that fall further than this behind the best are dropped, and `is_whole` tells.
        self.beam, self.is_whole = MOST_COST, True
        self.to_end = file.automaton.distances(costs)
        self.start_cost = min(self.to_end[0], MOST_COST)
        self._spell_labels(file, of_analyses)
        self.closure, self.queue, self.moves, self.used = Ints(), Ints(), Ints(), Ints()
        self.states, self.arcs, self.members = Ints(), Ints(), Ints()
        self.readings = Ints()  # the entry, label and target of each arc that reads a letter
        self.buckets = Ints.filled(BUCKETS, -1)
        self.last_move = Ints.filled(len(self.letters), -1)  # of each letter; -1 between builds
        self._forget()

    def _spell_labels(self, file: FstFile, of_analyses: bool) -> None:
        alphabet = file.alphabet
        symbols = [pair[0 if of_analyses else 1] for pair in file.automaton.pairs()]
        spelt: dict[int, Sequence[str]] = {}
        for symbol in set(symbols):
            if symbol >= RESERVED:
                is_tag = of_analyses and alphabet.tags[symbol] is not None
                spelt[symbol] = [alphabet.texts[symbol]] if is_tag else alphabet.texts[symbol]
        self.letters = [" ", "", *sorted({letter for run in spelt.values() for letter in run})]
        numbers = {letter: number for number, letter in enumerate(self.letters)}
        self.spellings = Ints([0, ANY_LETTER, 0])  # the letters of each symbol, and then 0
        places = {UNKNOWN: 1, IDENTITY: 1}
        for symbol, run in spelt.items():
            if run:
                places[symbol] = len(self.spellings)
                self.spellings.extend([*[numbers[letter] for letter in run], 0])
        self.spelling_of_label = Ints([places.get(symbol, 0) for symbol in symbols])
        self.flag_of_label = Ints([s if file.flags.feature[s] >= 0 else 0 for s in symbols])

    def _forget(self) -> None:
        self.states.size = self.arcs.size = self.members.size = 0
        self.state_of_members: dict[bytes, int] = {}
        self.settings = [self.flags.neutral]
        self.number_of_settings = {self.flags.neutral: 0}
        self.after_flag = PairTable()  # settings and flag -> 1 + the new settings, or 0
        self.state_of([(0, self.flags.neutral)])  # the start is state 0

    def limit_memory(self) -> None:
        """Forget what was built, if it is much. Numbers of states and arcs are then void."""
        kept = 2 * self.members.size + self.arcs.size + 50 * len(self.settings)
        if kept > _MOST_KEPT:
            self._forget()

    def state_of(self, places: Iterable[tuple[int, tuple[int, ...]]]) -> int:
        """The state that stands for these states of the network, each with its flag settings."""
        begin = self.members.size
        for state, settings in places:
            if not 0 <= state < self.network.state_count:
                raise IndexError(state)
            self.members.extend([state, self._number(settings), 0, 0])
        return self._state(begin, self.members.size)

    def target(self, arc: int) -> int:
        if self.arcs.data[arc + TARGET] < 0:
            state = self._state(
                self.arcs.data[arc + MEMBERS_BEGIN], self.arcs.data[arc + MEMBERS_END]
            )
            self.arcs.data[arc + TARGET] = state
        return self.arcs.data[arc + TARGET]

    def final_cost(self, state: int) -> int:
        """The cost of ending in a state, or -1."""
        return self.states.data[state + FINAL_COST]

    def arcs_of(self, state: int) -> list[tuple[str, int, int]]:
        """Each arc that reads a known letter: the letter, its cost and the arc's number."""
        found = []
        arc = self.states.data[state + ARCS_BEGIN]
        while arc < self.states.data[state + ARCS_END]:
            if self.arcs.data[arc + LETTER] > ANY_LETTER:
                letter = self.letters[self.arcs.data[arc + LETTER]]
                found.append((letter, self.arcs.data[arc + COST], arc))
            arc += ARC
        return found

    def cost_of(self, word: str) -> int | None:
        """The cost of a word's cheapest path, if it has one that reads known letters only."""
        state, total = 0, self.start_cost
        for wanted in word:
            for letter, cost, arc in self.arcs_of(state):
                if letter == wanted:
                    state, total = self.target(arc), total + cost
                    break
            else:
                return None
        return None if self.final_cost(state) < 0 else total + self.final_cost(state)

    def _state(self, begin: int, end: int) -> int:
        key = self.members.pack(begin, end)
        known = self.state_of_members.get(key)
        if known is not None:
            return known
        state = self.states.size
        self.state_of_members[key] = state
        self.work = 0
        self._close(begin, end)
        final_cost = self._read_on()
        self.states.push(self.arcs.size)
        if final_cost >= 0:
            self._add_arc(WORD_BREAK, final_cost + self.break_cost + self.start_cost, 0, 0)
        self.used.sort_from(0)
        for index in range(self.used.size):
            self._add_letter(self.used.data[index])
        self.states.push(self.arcs.size)
        self.states.push(final_cost)
        self.states.push(self.work if self.work <= MOST_WORK else MOST_COST)
        return state

    def _close(self, begin: int, end: int) -> int:
        """Fill `closure` with all that silent arcs lead to from these members, at least cost."""
        self.closure.size = self.queue.size = self.readings.size = self.moves.size = (
            self.used.size
        ) = 0
        members = self.members.data
        while begin < end:
            state, settings = members[begin + STATE], members[begin + SETTINGS]
            if members[begin + REST]:
                self._move(members[begin + REST], state, settings, members[begin + RESIDUAL])
            else:
                self._reach(state, settings, members[begin + RESIDUAL])
            begin += MEMBER
        done = 0
        while done < self.queue.size and self.work <= MOST_WORK:
            entry = self.queue.data[done]
            done += 1
            is_new = self.closure.data[entry + STATUS] == NEW
            self.closure.data[entry + STATUS] = DONE
            state = self.closure.data[entry + STATE]
            for arc in range(self.network.first_arc(state), self.network.first_arc(state + 1)):
                self.work += 1
                label = self.network.labels.get(arc)
                if not self.spelling_of_label.data[label]:
                    settings = self._after(self.closure.data[entry + SETTINGS], label)
                    if settings >= 0:
                        target = self.network.targets.get(arc)
                        self._reach(target, settings, self._cost(entry, label, target))
                elif is_new:
                    self.readings.push(entry)
                    self.readings.push(label)
                    self.readings.push(self.network.targets.get(arc))
        return 0

    def _reach(self, state: int, settings: int, cost: int) -> int:
        if cost > self.beam:
            self.is_whole = False
            return 0
        bucket = _bucket(state, settings)
        closure = self.closure.data
        entry = self.buckets.data[bucket]
        while entry >= 0 and (
            closure[entry + STATE] != state or closure[entry + SETTINGS] != settings
        ):
            entry = closure[entry + NEXT]
        if entry < 0:
            entry = self.closure.size
            self.closure.resize(entry + ENTRY, NEW)
            closure = self.closure.data
            closure[entry + STATE], closure[entry + SETTINGS] = state, settings
            closure[entry + NEXT] = self.buckets.data[bucket]
            self.buckets.data[bucket] = entry
            self.queue.push(entry)
        elif closure[entry + RESIDUAL] <= cost:
            return 0
        elif closure[entry + STATUS] == DONE:
            closure[entry + STATUS] = CHEAPER
            self.queue.push(entry)
        closure[entry + RESIDUAL] = cost
        return 0

    def _read_on(self) -> int:
        """Note the moves that read a letter from the closure, and give the cost of ending there."""
        final_cost = -1
        entry = 0
        while entry < self.closure.size:
            state, settings = self.closure.data[entry + STATE], self.closure.data[entry + SETTINGS]
            self.buckets.data[_bucket(state, settings)] = -1
            cost = self.closure.data[entry + RESIDUAL]
            if self.network.states.get(state) & 1 and not 0 <= final_cost <= cost:
                final_cost = cost
            entry += ENTRY
        readings = self.readings.data
        for at in range(0, self.readings.size, 3):
            entry, label, target = readings[at], readings[at + 1], readings[at + 2]
            settings, cost = self.closure.data[entry + SETTINGS], self._cost(entry, label, target)
            self._move(self.spelling_of_label.data[label], target, settings, cost)
        return final_cost

    def _cost(self, entry: int, label: int, target: int) -> int:
        """An entry's cost, and what an arc adds to the least cost of any word through it."""
        if self.to_end.data[target] >= DEAD_END:
            return MOST_COST + 1
        detour = self.to_end.data[target] - self.to_end.data[self.closure.data[entry + STATE]]
        return min(self.closure.data[entry + RESIDUAL] + self.costs.data[label] + detour, MOST_COST)

    def _move(self, spelling: int, state: int, settings: int, cost: int) -> int:
        """Note a member for after the letter at `spelling`, and link it to that letter's others."""
        if cost > self.beam:
            self.is_whole = False
            return 0
        letter = self.spellings.data[spelling]
        if self.last_move.data[letter] < 0:
            self.used.push(letter)
        move = self.moves.size
        self.moves.reserve(move + MEMBER + 1)
        self.moves.size = move + MEMBER + 1
        moves = self.moves.data
        moves[move + STATE], moves[move + SETTINGS], moves[move + RESIDUAL] = state, settings, cost
        moves[move + REST] = spelling + 1 if self.spellings.data[spelling + 1] else 0
        moves[move + MEMBER] = self.last_move.data[letter]
        self.last_move.data[letter] = move
        return 0

    def _add_letter(self, letter: int) -> int:
        begin, least = self.members.size, MOST_COST
        move = self.last_move.data[letter]
        self.last_move.data[letter] = -1
        while move >= 0:
            self.members.push_range(self.moves, move, move + MEMBER)
            least = min(least, self.moves.data[move + RESIDUAL])
            move = self.moves.data[move + MEMBER]
        member = begin
        while member < self.members.size:
            self.members.data[member + RESIDUAL] -= least
            member += MEMBER
        return self._add_arc(letter, least, -1, begin)

    def _add_arc(self, letter: int, cost: int, target: int, members_begin: int) -> int:
        self.arcs.push(letter)
        self.arcs.push(min(cost, MOST_COST))
        self.arcs.push(target)
        self.arcs.push(members_begin)
        return self.arcs.push(self.members.size)

    def _after(self, settings: int, label: int) -> int:
        """The settings after a silent label, or -1 if it is a flag that fails."""
        flag = self.flag_of_label.data[label]
        if not flag:
            return settings
        number = self.after_flag.get(settings, flag)
        if number < 0:
            after = self.flags.after(self.settings[settings], flag)
            number = 0 if after is None else 1 + self._number(after)
            self.after_flag.add(settings, flag, number)
        if number and number - 1 != settings:
            self.work += WORK_FOR_SETTINGS
        return number - 1

    def _number(self, settings: tuple[int, ...]) -> int:
        number = self.number_of_settings.setdefault(settings, len(self.settings))
        if number == len(self.settings):
            self.settings.append(settings)
        return number


def _bucket(state: int, settings: int) -> int:
    return (state + 97 * settings) & (BUCKETS - 1)
