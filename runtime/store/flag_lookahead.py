"""Which settings of the flags can still lead to a result.

Flags that are set before the input decides anything, as those of prefixes are in generation, would
be tried in every combination. So the paths that fit the input are first found with flags ignored,
which is cheap, and each flag's demands are passed back along them.
"""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.store.flags import Flags
from morphc.runtime.symbols import FAILS

UNCHANGED = -1


class FlagLookahead:
    """For each node of a graph and each feature, the settings from which a final node is in reach.

    It is a backward data-flow analysis. Features are taken one by one, so a yes may be wrong, but
    never a no.
    """

    def __init__(self, flags: Flags) -> None:
        self.flags = flags
        self.first_word = Ints([0])  # of each feature, in a node's sets; a word holds 16 bits
        for count in flags.value_count:
            self.first_word.push(self.first_word[len(self.first_word) - 1] + (2 * count >> 4) + 1)
        self.width = self.first_word[flags.feature_count]
        self.passing = Ints()  # for each flag that has been met, the set of settings that pass it
        self.passing_at = Ints.filled(len(flags.feature), -1)
        self.outcome = Ints.filled(len(flags.feature), UNCHANGED)  # the bit of what each flag sets
        self.sets = Ints()
        self.entering = Ints()  # an edge into each node, or -1
        self.edges = Ints()  # source, symbol, and another edge into the same node
        self.is_live = Ints()  # whether each edge, under some settings, leads to a final node
        self.waiting = Ints()  # whether each node is in the queue
        self.queue = Ints()
        self.part = Ints.filled(self.width, 0)

    def clear(self) -> None:
        self.sets.size = self.entering.size = self.edges.size = 0
        self.is_live.size = self.waiting.size = self.queue.size = 0

    def add_node(self, is_final: bool) -> int:
        if is_final:
            self.queue.push(self.entering.size)
        self.sets.resize(self.sets.size + self.width, 0xFFFF if is_final else 0)
        self.waiting.push(is_final)
        self.entering.push(-1)
        return self.entering.size - 1

    def add_edge(self, source: int, symbol: int, target: int) -> int:
        """The symbol need not be a flag."""
        self.edges.push(source)
        self.edges.push(symbol)
        self.edges.push(self.entering.data[target])
        self.entering.data[target] = self.edges.size - 3
        return self.is_live.push(0)

    def solve(self) -> int:
        done = 0
        while done < self.queue.size:
            target = self.queue.data[done]
            done += 1
            self.waiting.data[target] = 0
            edge = self.entering.data[target]
            while edge >= 0:
                source = self.edges.data[edge]
                grew = self._pass_back(edge, target)
                if grew and not self.waiting.data[source]:
                    self.waiting.data[source] = 1
                    self.queue.push(source)
                edge = self.edges.data[edge + 2]
        return 0

    def allows(self, node: int, settings: Ints, begin: int) -> bool:
        """Whether the settings that stand in `settings` from `begin` on may lead to a result."""
        for feature in range(self.flags.feature_count):
            if not self._has(node, feature, _bit_of(settings.data[begin + feature])):
                return False
        return True

    def _has(self, node: int, feature: int, bit: int) -> bool:
        word = node * self.width + self.first_word.data[feature] + (bit >> 4)
        return self.sets.data[word] >> (bit & 15) & 1 != 0

    def _pass_back(self, edge: int, target: int) -> bool:
        """Give an edge's source the settings that it allows. True if any are new there."""
        source, symbol = self.edges.data[edge], self.edges.data[edge + 1]
        feature = self.flags.feature.data[symbol]
        begin = end = 0
        if feature >= 0:
            begin, end = self.first_word.data[feature], self.first_word.data[feature + 1]
            if self.passing_at.data[symbol] < 0:
                self._study(symbol, feature)
            outcome = self.outcome.data[symbol]
            if outcome != UNCHANGED and not self._has(target, feature, outcome):
                return False
            any_left = 0
            passing = self.passing_at.data[symbol] - begin
            for word in range(begin, end):
                allowed = self.passing.data[passing + word]
                if outcome == UNCHANGED:
                    allowed &= self.sets.data[target * self.width + word]
                self.part.data[word] = allowed
                any_left |= allowed
            if not any_left:
                return False
        self.is_live.data[edge // 3] = 1
        sets, here, there = self.sets.data, source * self.width, target * self.width
        added = 0
        for word in range(self.width):
            allowed = self.part.data[word] if begin <= word < end else sets[there + word]
            added |= allowed & ~sets[here + word]
            sets[here + word] |= allowed
        return added != 0

    def _study(self, flag: int, feature: int) -> int:
        """Try a flag on every setting. One that changes any sets them all to the same."""
        at = self.passing_at.data[flag] = self.passing.size
        size = self.first_word.data[feature + 1] - self.first_word.data[feature]
        self.passing.resize(at + size, 0)
        count = self.flags.value_count.data[feature]
        for setting in range(-count, count + 1):
            after = self.flags.apply(flag, setting)
            if after != FAILS:
                bit = _bit_of(setting)
                passing = self.passing.data
                passing[at + (bit >> 4)] |= 1 << (bit & 15)
                if after != setting:
                    self.outcome.data[flag] = _bit_of(after)
        return 0


def _bit_of(setting: int) -> int:
    return 2 * setting - 1 if setting > 0 else -2 * setting
