"""The words near a given one, by a walk of the network's word side.

All paths that spell one beginning are followed together, so ambiguity and silent loops cost no
more than the places that they reach. A place is a node of the index with flag settings.
"""

from __future__ import annotations

from morphc.runtime.errors import notice_interrupt
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.limits import MOST_RESULTS, MOST_STEPS
from morphc.runtime.lookup.nodes import ARC, ARCS, FINAL, READING_END, SILENT_END, SYMBOL, TARGET
from morphc.runtime.lookup.walker import Walker
from morphc.runtime.search.product import Product
from morphc.runtime.search.readers import TextReader
from morphc.runtime.spelling.edits import Edits
from morphc.runtime.spelling.slips import plain_letter
from morphc.runtime.store.alphabet import WEIGHT_UNIT
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import RESERVED, UNKNOWN

NODE_BITS = 31  # of a place; the bits above them number its settings
_STRANGERS = [UNKNOWN]
_SETTINGS_REMEMBERED = 20_000
_STEPS_FOR_SETTINGS = 50  # so that the limit on steps is one on memory too


class Speller:
    """Not safe between threads."""

    def __init__(self, file: FstFile) -> None:
        self.file = file
        self.walker = Walker(file, False)
        self.index = self.walker.index
        self.flags = file.flags
        self.texts = file.alphabet.texts
        self.known = set(self.texts)
        # The symbols that begin with a letter; with a plain letter, those that a slip leads to.
        self.symbols_of_letter: dict[int, list[int]] = {}
        self.symbols_of_plain: dict[int, list[int]] = {}
        self.plain: dict[str, int] = {}  # of each letter that a word may have
        for symbol in {lower for _, lower in file.automaton.pairs() if lower >= RESERVED}:
            if text := self.texts[symbol]:
                self.plain |= {letter: plain_letter(ord(letter)) for letter in text}
                self.symbols_of_letter.setdefault(ord(text[0]), [UNKNOWN]).append(symbol)
                self.symbols_of_plain.setdefault(self.plain[text[0]], [UNKNOWN]).append(symbol)
        self.has_marks = 0 in self.plain.values()
        self.wanted = Ints.filled(SILENT_END, 0)  # a bit set like a node's: what may come next
        self._forget_settings()

    def _forget_settings(self) -> None:
        self.settings = [self.flags.neutral]
        self.number_of_settings = {self.flags.neutral: 0}
        self.after_flag: dict[int, int] = {}  # settings and flag -> settings, or -1

    def walk(self, word: str, edits: Edits, steps: int) -> dict[str, int]:
        """The words within reach of `edits`, each with its cost.

        It gives up after `steps`, or too many words. `steps_left` is then negative; `pruned` tells
        whether a greater distance could find more.
        """
        if len(self.settings) > _SETTINGS_REMEMBERED:
            self._forget_settings()
        self.edits, self.steps_left, self.pruned = edits, steps, False
        self.strangers = sorted(set(word) - self.known)
        self.found: dict[str, int] = {}
        # For each length, the beginnings of words, each with its row of `edits` and its places.
        self.beginnings = [{"": (0, {self.index.node(0)})}]
        for level in self.beginnings:  # which grows meanwhile
            for beginning, (row, places) in level.items():
                self._spread(beginning, row, places)
                if len(self.found) > MOST_RESULTS:
                    self.steps_left = -1
                if self.steps_left < 0:
                    break
            level.clear()
            notice_interrupt()
        return self.found

    def weigh(self, word: str) -> float | None:
        """The weight of a word's best analysis; None if lookup cuts it into other symbols."""
        walker = self.walker
        walker.inputs.size = 0
        walker.inputs.push_text(word)
        walker.answers.clear()
        if walker.walk(0, walker.inputs.size):
            results = walker.answers.results(0, word)
            return results[0].weight if results else None
        reader = TextReader(self.file.alphabet, self.index.tokenizer, word, False)
        weight = Product(self.file, reader).least_weight(MOST_STEPS)
        return None if weight is None else weight / WEIGHT_UNIT

    def _spread(self, beginning: str, row: int, places: set[int]) -> int:
        """Follow silent arcs from these places, and then each symbol that may come next."""
        self._want(row, len(beginning))
        onward: dict[int, set[int]] = {}
        todo = list(places)
        while todo and self.steps_left >= 0:
            place = todo.pop()
            node, settings = place & ((1 << NODE_BITS) - 1), place >> NODE_BITS
            self.steps_left -= 1
            if not self._is_wanted(node):
                continue
            if self.index.nodes.data[node + FINAL]:
                self._keep(beginning, row)
            arc = node + ARCS
            while arc < self.index.nodes.data[node + SILENT_END]:
                target = self.index.nodes.data[arc + TARGET]
                if self._is_wanted(target):
                    after = self._after(settings, self.index.nodes.data[arc + SYMBOL])
                    if after >= 0 and (after << NODE_BITS | target) not in places:
                        places.add(after << NODE_BITS | target)
                        todo.append(after << NODE_BITS | target)
                arc += ARC
            self._read(node, settings, onward)
        for symbol, targets in onward.items():
            self.steps_left -= len(targets)
            for text in self.strangers if symbol == UNKNOWN else [self.texts[symbol]]:
                self._go_on(beginning, row, text, targets)
        return 0

    def _read(self, node: int, settings: int, onward: dict[int, set[int]]) -> int:
        index = self.index
        arc = index.nodes.data[node + SILENT_END]
        while arc < index.nodes.data[node + READING_END]:
            symbol, target = index.nodes.data[arc + SYMBOL], index.nodes.data[arc + TARGET]
            word = index.word_of_symbol.data[symbol]
            if self.wanted.data[word] & index.bit_of_symbol.data[symbol]:
                if symbol not in onward:
                    onward[symbol] = set()
                if target < 0:
                    target = index.node(~target)
                onward[symbol].add(settings << NODE_BITS | target)
            arc += ARC
        return 0

    def _go_on(self, beginning: str, row: int, text: str, places: set[int]) -> int:
        for letter in text:
            self.steps_left -= 1 + (self.edits.width >> 3)
            plain = self.plain.get(letter)
            code = ord(letter)
            row = self.edits.after(row, code, plain_letter(code) if plain is None else plain)
            if row < 0:
                self.pruned = True
                return 0
        longer = beginning + text
        while len(self.beginnings) <= len(longer):
            self.beginnings.append({})
        self.beginnings[len(longer)].setdefault(longer, (row, set()))[1].update(places)
        return 0

    def _keep(self, word: str, row: int) -> int:
        cost = self.edits.cost(row, self.edits.letters.size)
        if cost <= self.edits.bound:
            self.found[word] = cost
        else:
            self.pruned = True
        return 0

    def _want(self, row: int, length: int) -> int:
        """With no edit left, only a letter of the given word, a slip or the end can come next."""
        edits, wanted = self.edits, self.wanted.data
        anything = edits.has_edit_left(row)
        for word in range(SILENT_END):
            wanted[word] = -1 if anything else 0
        if anything:
            return 0
        self.pruned = True
        for read in range(max(0, length - edits.reach), length + edits.reach + 1):
            cost = edits.cost(row, read)
            if cost > edits.bound:
                continue
            if cost < edits.bound:
                self._want_symbols(self.symbols_of_plain.get(0))
            if read == edits.letters.size:
                wanted[0] |= 1
            elif cost < edits.bound:
                self._want_symbols(self.symbols_of_plain.get(edits.plain.data[read], _STRANGERS))
            else:
                self._want_symbols(self.symbols_of_letter.get(edits.letters.data[read], _STRANGERS))
        return 0

    def _want_symbols(self, symbols: list[int] | None) -> int:
        for symbol in symbols or ():
            word = self.index.word_of_symbol.data[symbol]
            self.wanted.data[word] |= self.index.bit_of_symbol.data[symbol]
        return 0

    def _is_wanted(self, node: int) -> bool:
        shared = 0
        for word in range(SILENT_END):
            shared |= self.index.nodes.data[node + word] & self.wanted.data[word]
        return shared != 0

    def _after(self, settings: int, flag: int) -> int:
        if not flag:
            return settings
        number = self.after_flag.get(settings << NODE_BITS | flag)
        if number is None:
            after = self.flags.after(self.settings[settings], flag)
            number = -1
            if after is not None:
                number = self.number_of_settings.setdefault(after, len(self.settings))
                if number == len(self.settings):
                    self.settings.append(after)
                    self.steps_left -= _STEPS_FOR_SETTINGS
            self.after_flag[settings << NODE_BITS | flag] = number
        return number
