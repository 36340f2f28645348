"""A network's symbol pairs as single numbers, for algorithms that treat it as an acceptor."""

from __future__ import annotations

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.registry import PairRegistry
from morphc.runtime.kernels.ints import Ints


class Labels:
    """A numbering of the symbol pairs on a network's arcs.

    Labels sort as their (upper, lower) pairs do. Label 0 is 0:0, used or not.
    """

    def __init__(self, network: Network, renumbered: Ints | None = None) -> None:
        """With `renumbered`, which must keep symbols apart, symbol s counts as `renumbered[s]`."""
        self.of_arc = Ints()
        self.upper = Ints()
        self.lower = Ints()
        self._number(network, renumbered)

    def _number(self, network: Network, renumbered: Ints | None) -> None:
        pairs = PairRegistry()
        pairs.number(0, 0)
        self.of_arc.resize(network.target.size, 0)
        for arc in range(network.target.size):
            self.of_arc.data[arc] = pairs.number(network.upper.data[arc], network.lower.data[arc])
            if arc & 0xFFFFF == 0xFFFFF:
                checkpoint()
        rank = Ints.filled(pairs.count, 0)
        uppers, lowers = pairs.left.tolist(), pairs.right.tolist()
        if renumbered is not None:
            uppers, lowers = [renumbered[s] for s in uppers], [renumbered[s] for s in lowers]
        for upper, lower, pair in sorted(zip(uppers, lowers, range(pairs.count), strict=True)):
            rank.data[pair] = self.upper.size
            self.upper.push(upper)
            self.lower.push(lower)
        for arc in range(network.target.size):
            self.of_arc.data[arc] = rank.data[self.of_arc.data[arc]]


class Groups:
    """Values gathered under small keys, at a cost that follows the values and not the key range.

    A key's values are a linked list: `value[link]`, from `head[key]` along `after[link]` to -1.
    """

    def __init__(self, key_count: int) -> None:
        self.keys = Ints()  # those in use
        self.head = Ints.filled(key_count, -1)
        self.value = Ints()
        self.after = Ints()

    def add(self, key: int, value: int) -> int:
        if self.head.data[key] < 0:
            self.keys.push(key)
        link = self.value.size
        if link == self.value.capacity:
            self.value.reserve(link + 1)
            self.after.reserve(self.value.capacity)
        self.after.data[link] = self.head.data[key]
        self.head.data[key] = link
        self.value.data[link] = value
        self.value.size = self.after.size = link + 1
        return 0

    def clear(self) -> None:
        for index in range(self.keys.size):
            self.head.data[self.keys.data[index]] = -1
        self.keys.size = self.value.size = self.after.size = 0
