"""The cheapest words for a lattice of edits, by A* search with histogram pruning."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.kernels.pair_table import PairTable
from morphc.runtime.spelling.search.lattice import EditLattice
from morphc.runtime.spelling.search.layout import (
    ANY_LETTER,
    ARC,
    ARCS_BEGIN,
    ARCS_END,
    COST,
    LETTER,
    MOST_COST,
    WORD_BREAK,
    WORK,
)
from morphc.runtime.spelling.search.word_automaton import WordAutomaton

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

# A beginning of a word: the one that is a letter shorter, that letter, and the state after it.
SHORTER, LAST_LETTER, STATE = range(3)
# A hypothesis: how many typed letters it explains, its beginning, and an arc that it takes from
# there. In the arc's place may stand NO_ARC, or FINISHED for a whole word.
POSITION, BEGINNING, NEXT_ARC, HYPOTHESIS = range(4)
NO_ARC, FINISHED = -1, -2
WIDE_POSITIONS = 4  # where nearly any letters begin some word
MOST_WORK = 10_000_000  # of the states that one search visits


class Decoder:
    """A best-first search, which extends the cheapest hypothesis, and of equal ones the oldest.

    At most `beam` hypotheses are extended at each position, so the time is linear in the length of
    the typed word; three times as many at the first few and the last. Until a beam is full, the
    search is exact.
    """

    def __init__(self, words: WordAutomaton, keys: Ints, is_capital: Ints) -> None:
        """`keys` and `is_capital` tell of each letter of `words`."""
        self.words = words
        self.keys = keys
        self.is_capital = is_capital
        self.hypotheses = Ints()
        self.heap = Ints()  # a binary heap of (cost, hypothesis)

    def begin(self, lattice: EditLattice, typed: Sequence[str], beam: int) -> None:
        """Start a search. Where "any letter" is written, it is the one typed at that position."""
        self.lattice = lattice
        self.typed = typed
        self.length = len(typed)
        if lattice.edits_end.size != self.length + 1:
            raise ValueError("the lattice is of another word")
        is_wide = [at < WIDE_POSITIONS or at == self.length for at in range(self.length + 1)]
        self.room = Ints([3 * beam if wide else beam for wide in is_wide])  # left of each beam
        self.work = self.extensions = 0
        self.met = Ints.filled(lattice.key_count, 0)  # the last extension that had an arc for a key
        self.beginnings = Ints([-1, -1, 0])
        self.longer = PairTable()  # a beginning and a letter -> a beginning
        self.extended = PairTable()  # a beginning and a position
        self.hypotheses.size = self.heap.size = 0
        self._push(self.words.start_cost, 0, 0, NO_ARC)

    def next_words(self, most_cost: int) -> tuple[int, list[str]]:
        """The next least cost, and all words that have it; no words if it is above `most_cost`.

        A line feed stands for a break between words.
        """
        found: list[str] = []
        while self.heap.size and self.heap.data[0] <= most_cost and self.work < MOST_WORK:
            cost, hypothesis = self.heap.data[0], self.heap.data[1]
            self._pop()
            position = self.hypotheses.data[hypothesis + POSITION]
            beginning = self.hypotheses.data[hypothesis + BEGINNING]
            arc = self.hypotheses.data[hypothesis + NEXT_ARC]
            if arc == FINISHED:
                found.append(self._text(beginning))
                most_cost = cost
            elif self.room.data[position]:
                if arc != NO_ARC:
                    beginning = self._after(beginning, arc, position)
                if self.extended.get(beginning, position) < 0:
                    self.extended.add(beginning, position, 0)
                    self.room.data[position] -= 1
                    self._extend(cost, position, beginning)
        return most_cost, found

    def _extend(self, cost: int, position: int, beginning: int) -> int:
        lattice, state = self.lattice, self.beginnings.data[beginning + STATE]
        states, arcs = self.words.states.data, self.words.arcs.data
        self.extensions += 1
        self.work += states[state + WORK]
        if position == self.length and self.words.final_cost(state) >= 0:
            self._push(cost + self.words.final_cost(state), position, beginning, FINISHED)
        arc = states[state + ARCS_BEGIN]
        while arc < states[state + ARCS_END]:
            letter = arcs[arc + LETTER]
            cell = position * lattice.key_count + self.keys.data[letter]
            onward = cost + self._cost(arc, position)
            if position < self.length and (letter != ANY_LETTER or not lattice.changes.data[cell]):
                self._push(onward + lattice.changes.data[cell], position + 1, beginning, arc)
            if letter != ANY_LETTER:
                self._push(onward + lattice.insertions.data[cell], position, beginning, arc)
            self.met.data[self.keys.data[letter]] = self.extensions
            arc += ARC
        edits = lattice.edits.data
        edit = lattice.edits_end.data[position - 1] if position else 0
        while edit < lattice.edits_end.data[position]:
            if edits[edit] <= self.length and self.room.data[edits[edit]]:
                if not edits[edit + 2]:
                    self._push(cost + edits[edit + 1], edits[edit], beginning, NO_ARC)
                elif self.met.data[edits[edit + 3]] == self.extensions:
                    self._write(cost + edits[edit + 1], position, beginning, edit, 0)
            edit += 3 + edits[edit + 2]
        return 0

    def _write(self, cost: int, position: int, beginning: int, edit: int, written: int) -> int:
        """Follow the keys of a listed edit, of which some are written already."""
        edits, state = self.lattice.edits.data, self.beginnings.data[beginning + STATE]
        arc, end = (
            self.words.states.data[state + ARCS_BEGIN],
            self.words.states.data[state + ARCS_END],
        )
        while arc < end:
            if self.keys.data[self.words.arcs.data[arc + LETTER]] == edits[edit + 3 + written]:
                onward = min(cost + self._cost(arc, position), MOST_COST)
                if written + 1 == edits[edit + 2]:
                    self._push(onward, edits[edit], beginning, arc)
                else:
                    self._write(onward, position, self._after(beginning, arc, 0), edit, written + 1)
            arc += ARC
        return 0

    def _cost(self, arc: int, position: int) -> int:
        arcs = self.words.arcs.data
        if self.is_capital.data[arcs[arc + LETTER]]:
            return arcs[arc + COST] + self.lattice.capital_costs.data[position]
        return arcs[arc + COST]

    def _after(self, beginning: int, arc: int, position: int) -> int:
        """The beginning that an arc leads to. Past the alphabet, letters number typed positions."""
        letter = self.words.arcs.data[arc + LETTER]
        if letter == ANY_LETTER:
            letter = self.keys.size + position - 1
        longer = self.longer.get(beginning, letter)
        if longer < 0:
            longer = self.beginnings.size
            self.longer.add(beginning, letter, longer)
            self.beginnings.push(beginning)
            self.beginnings.push(letter)
            self.beginnings.push(self.words.target(arc))
        return longer

    def _text(self, beginning: int) -> str:
        letters = []
        while beginning:
            letter = self.beginnings.data[beginning + LAST_LETTER]
            if letter >= self.keys.size:
                letters.append(self.typed[letter - self.keys.size])
            else:
                letters.append("\n" if letter == WORD_BREAK else self.words.letters[letter])
            beginning = self.beginnings.data[beginning + SHORTER]
        return "".join(reversed(letters))

    def _push(self, cost: int, position: int, beginning: int, arc: int) -> int:
        if cost >= MOST_COST or not (self.room.data[position] or arc == FINISHED):
            return 0
        hypothesis, hole = self.hypotheses.size, self.heap.size
        if hypothesis + HYPOTHESIS > self.hypotheses.capacity:
            self.hypotheses.reserve(hypothesis + HYPOTHESIS)
        if hole + 2 > self.heap.capacity:
            self.heap.reserve(hole + 2)
        self.hypotheses.size, self.heap.size = hypothesis + HYPOTHESIS, hole + 2
        self.hypotheses.data[hypothesis + POSITION] = position
        self.hypotheses.data[hypothesis + BEGINNING] = beginning
        self.hypotheses.data[hypothesis + NEXT_ARC] = arc
        heap = self.heap.data
        while hole:
            parent = (hole - 2) >> 2 << 1
            if heap[parent] <= cost:  # and it is older
                break
            heap[hole], heap[hole + 1] = heap[parent], heap[parent + 1]
            hole = parent
        heap[hole], heap[hole + 1] = cost, hypothesis
        return 0

    def _pop(self) -> None:
        self.heap.size -= 2
        heap, last = self.heap.data, self.heap.size
        hole, child = 0, 2
        while child < last:
            if child + 2 < last and self._comes_before(child + 2, child):
                child += 2
            if self._comes_before(last, child):
                break
            heap[hole], heap[hole + 1] = heap[child], heap[child + 1]
            hole, child = child, 2 * child + 2
        heap[hole], heap[hole + 1] = heap[last], heap[last + 1]

    def _comes_before(self, one: int, other: int) -> bool:
        heap = self.heap.data
        return heap[one] < heap[other] or (
            heap[one] == heap[other] and heap[one + 1] < heap[other + 1]
        )
