"""The network as seen from one side, indexed a state at a time as lookups reach it.

The index is kept out of the file, so the file stays small and opening it costs nothing.
"""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.store.format import FstFile
from morphc.runtime.store.lookahead import Lookahead
from morphc.runtime.store.tokenizer import Tokenizer
from morphc.runtime.symbols import IDENTITY, RESERVED, UNKNOWN

try:
    import cython  # type: ignore[import-untyped]
except ImportError:
    from morphc.runtime.kernels import uncompiled as cython

if not cython.compiled:
    from morphc.runtime.lookup.nodes import (
        ALL_BITS,
        ARC,
        BITS,
        BUCKETS,
        CHAIN,
        END_STATE,
        FINAL,
        HALF,
        HEAVY,
        LETTER_COUNT,
        LETTERS,
        LIGHT,
        MASK,
        NEVER,
        OUTPUT,
        SILENT,
        SYMBOL,
        TARGET,
        UPPER_COUNT,
    )

LONGEST_CHAIN = 32  # arcs
UNSEEN = -1  # a state; any lower number stands for the output of its chain


class ArcIndex:
    """The states as nodes that say at once which arcs can read a symbol, and which lead on.

    A chain is a run of states with no choice, that read nothing and test no flag. It gets no nodes:
    the arc before it skips it. The index is not safe between threads, so each walker has its own.
    """

    def __init__(self, file: FstFile, generating: bool) -> None:
        automaton, alphabet = file.automaton, file.alphabet
        self.automaton = automaton
        self.flags = file.flags
        self.reads = Ints()  # each label's symbol; if silent, minus its flag or 0
        self.outputs = Ints.filled(LETTERS, 0)  # the first is empty
        self.output_of_label = Ints()
        read: set[int] = set()
        for pair in automaton.pairs():
            self.output_of_label.push(self.outputs.size)
            self._add_output(alphabet, pair[0], pair[1], generating)
            symbol = pair[0 if generating else 1]
            if alphabet.texts[symbol]:
                symbol = UNKNOWN if symbol == IDENTITY else symbol
                read.add(symbol)
            else:
                symbol = -symbol if self.flags.feature[symbol] >= 0 else 0
            self.reads.push(symbol)
        if UNKNOWN in read:
            # To tell what is unknown, the tokenizer must know every symbol that is not.
            read.update([s for s in range(RESERVED, len(alphabet.texts)) if alphabet.texts[s]])
        symbols = sorted(read - {UNKNOWN})
        self.tokenizer = Tokenizer(alphabet.texts, symbols, file.longest_match)
        self.word_of_symbol = Ints.filled(len(alphabet.texts), 0)  # its place in a bit set
        self.bit_of_symbol = Ints.filled(len(alphabet.texts), 1)
        self._share_out_bits([UNKNOWN, *symbols])
        self.generating = generating
        if generating:
            bits = [self.bit_of_symbol[symbol] if symbol > 0 else 0 for symbol in self.reads]
            self.lookahead = Lookahead(automaton, Ints(bits))
        self.node_of_state = Ints.filled(automaton.state_count, UNSEEN)
        self.nodes = Ints()
        self.most_arcs = 0  # of any node
        self.fresh = Ints()  # the nodes being added
        self.chain = Ints()  # the outputs of the arcs of the one being added

    def _add_output(self, alphabet: Alphabet, upper: int, lower: int, generating: bool) -> int:
        outputs, text = self.outputs, alphabet.texts[lower if generating else upper]
        passes_letter = upper == IDENTITY and lower == IDENTITY
        outputs.push(-1 if passes_letter else len(text))
        outputs.push(upper != 0 and not passes_letter)
        outputs.extend(divmod(alphabet.weight(upper, lower), 1 << HALF))
        outputs.push(0)
        outputs.push_text(text)
        return outputs.push(upper)

    def _share_out_bits(self, symbols: list[int]) -> None:
        """Symbols that can be read at the same place share a bit, so one test serves them all."""
        numbers: dict[int, int] = {}
        for symbol in symbols:
            shortest = symbol
            while self.tokenizer.shorter.data[shortest]:
                shortest = self.tokenizer.shorter.data[shortest]
            number = 1 + numbers.setdefault(shortest, len(numbers)) % (2 * BITS - 1)
            self.word_of_symbol.data[symbol] = number // BITS
            self.bit_of_symbol.data[symbol] = 1 << (number % BITS)

    def start(self) -> int:
        """The node of the start state, which begins no chain."""
        if not self.nodes.size:
            self._add(0)
            self._complete()
        return 0

    def link(self, arc: int) -> int:
        """Give an arc its target, and return that. It may move `nodes` and `outputs`."""
        self._link(arc)
        self._complete()
        nodes = self.nodes.data
        target = nodes[arc + TARGET]
        nodes[arc], nodes[arc + 1] = nodes[target], nodes[target + 1]
        return target

    def _complete(self) -> int:
        """Add all that the silent arcs of the fresh nodes lead to, as it tells what they read."""
        done = 0
        while done < self.fresh.size:
            node = self.fresh.data[done]
            arc = self.nodes.data[node + SILENT]
            while arc < self.nodes.data[node + BUCKETS]:
                self._link(arc)
                arc += ARC
            done += 1
        while self._spread_bits():
            pass
        self.fresh.size = 0
        return 0

    def _link(self, arc: int) -> int:
        state = ~self.nodes.data[arc + TARGET]
        if self.node_of_state.data[state] == UNSEEN and self._is_in_chain(state):
            self._add_chain(state)
        if self.node_of_state.data[state] < UNSEEN:
            chain = self.nodes.data[arc + CHAIN] = -self.node_of_state.data[state]
            state = self.outputs.data[chain + END_STATE]
        if self.node_of_state.data[state] < 0:
            self._add(state)
        self.nodes.data[arc + TARGET] = self.node_of_state.data[state]
        return 0

    def _is_in_chain(self, state: int) -> bool:
        arc = self.automaton.first_arc(state)
        if self.automaton.first_arc(state + 1) != arc + 1 or self.automaton.states.get(state) & 1:
            return False
        return self.reads.data[self.automaton.labels.get(arc)] == 0

    def _add_chain(self, first: int) -> int:
        self.chain.size = 0
        state = first
        while self.chain.size < LONGEST_CHAIN and self._is_in_chain(state):
            arc = self.automaton.first_arc(state)
            self.chain.push(self.output_of_label.data[self.automaton.labels.get(arc)])
            state = self.automaton.targets.get(arc)
        at = self.outputs.size
        self.node_of_state.data[first] = -at
        self.outputs.resize(at + LETTERS, 0)
        weight = 0
        for index in range(self.chain.size):
            output = self.chain.data[index]
            heavy = self.outputs.data[output + HEAVY]
            weight += heavy * (1 << HALF) + self.outputs.data[output + LIGHT]
            count = self.outputs.data[output + LETTER_COUNT]
            self.outputs.push_range(self.outputs, output + LETTERS, output + LETTERS + count)
        letter_count = self.outputs.size - at - LETTERS
        for index in range(self.chain.size):
            output = self.chain.data[index]
            if self.outputs.data[output + UPPER_COUNT]:
                count = self.outputs.data[output + LETTER_COUNT]
                self.outputs.push(self.outputs.data[output + LETTERS + count])
        outputs = self.outputs.data
        outputs[at + LETTER_COUNT] = letter_count
        outputs[at + UPPER_COUNT] = self.outputs.size - at - LETTERS - letter_count
        outputs[at + HEAVY], outputs[at + LIGHT] = weight >> HALF, weight & ((1 << HALF) - 1)
        outputs[at + END_STATE] = state
        return 0

    def _add(self, state: int) -> int:
        """A counting sort puts the arcs into their buckets."""
        begin, end = self.automaton.first_arc(state), self.automaton.first_arc(state + 1)
        self.most_arcs = max(self.most_arcs, end - begin)
        mask = 0
        while 2 * mask + 2 < end - begin:
            mask = 2 * mask + 1
        node = self.node_of_state.data[state] = self.nodes.size
        self.fresh.push(node)
        at = node + BUCKETS + mask + 2
        self.nodes.resize(at + ARC * (end - begin), 0)
        nodes = self.nodes.data
        nodes[node] = nodes[node + FINAL] = self.automaton.states.get(state) & 1
        nodes[node + MASK] = mask
        if self.generating:
            nodes[node + NEVER] = ~self.lookahead.of(state)
        for arc in range(begin, end):
            symbol = self.reads.data[self.automaton.labels.get(arc)]
            nodes[node + (BUCKETS + (symbol & mask) if symbol > 0 else SILENT)] += ARC
        at = nodes[node + SILENT] = at + nodes[node + SILENT]
        for bucket in range(mask + 2):
            at = nodes[node + BUCKETS + bucket] = at + nodes[node + BUCKETS + bucket]
        for arc in range(end - 1, begin - 1, -1):
            label = self.automaton.labels.get(arc)
            symbol = self.reads.data[label]
            bucket = node + (BUCKETS + (symbol & mask) if symbol > 0 else SILENT)
            at = nodes[bucket] = nodes[bucket] - ARC
            nodes[at + SYMBOL] = symbol
            nodes[at + OUTPUT] = self.output_of_label.data[label]
            nodes[at + TARGET] = ~self.automaton.targets.get(arc)
            if symbol > 0:
                nodes[at] = nodes[at + 1] = ALL_BITS
                nodes[node + self.word_of_symbol.data[symbol]] |= self.bit_of_symbol.data[symbol]
        return 0

    def _spread_bits(self) -> bool:
        """Give each fresh node what its silent arcs' targets can read; True if that added any."""
        nodes = self.nodes.data
        added = 0
        for index in range(self.fresh.size - 1, -1, -1):
            node = self.fresh.data[index]
            arc = nodes[node + SILENT]
            while arc < nodes[node + BUCKETS]:
                for word in range(2):
                    bits = nodes[arc + word] = nodes[nodes[arc + TARGET] + word]
                    added |= bits & ~nodes[node + word]
                    nodes[node + word] |= bits
                arc += ARC
        return added != 0
