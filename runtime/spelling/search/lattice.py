"""What each stretch of a typed word may have been meant as, and at what cost."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


class EditLattice:
    """The edits at each position of a typed word, from 0 to its length.

    Edits write keys: numbers that each stand for some letters, such as `a` and `A`. Inserting one
    key, or writing it for the typed letter, is looked up in a table. Other edits are listed.
    """

    def __init__(self, key_count: int) -> None:
        self.key_count = key_count
        self.insertions = Ints()  # position * key_count + key -> cost
        self.changes = Ints()
        self.capital_costs = Ints()  # what a capital adds at each position
        self.edits = Ints()  # the end, the cost, the number of keys, and the keys, of each
        self.edits_end = Ints()  # of each position

    def add_position(self, insertions: Ints, change: int, capital: int) -> None:
        """Begin the next position, with the cost of inserting each key and of changing to any."""
        if insertions.size != self.key_count:
            raise ValueError("each key needs a cost")
        self.insertions.push_range(insertions, 0, insertions.size)
        self.changes.resize(self.insertions.size, change)
        self.capital_costs.push(capital)
        self.edits_end.push(self.edits.size)

    def add_text(self, length: int, text: str, key_of: dict[str, int], cost: int) -> None:
        """`add_edit` with the key of each letter, unless one has none."""
        keys = [key_of.get(letter) for letter in text]
        if None not in keys:
            self.add_edit(length, keys, cost)  # type: ignore[arg-type]

    def add_edit(self, length: int, keys: Sequence[int], cost: int) -> None:
        """Let the next `length` typed letters, from the last position, be written as `keys`."""
        position = self.edits_end.size - 1
        if len(keys) == 1 and length <= 1:
            table = self.changes if length else self.insertions
            cell = table._checked(position * self.key_count + keys[0])
            table.data[cell] = min(table.data[cell], cost)
        else:
            self.edits.push(position + length)
            self.edits.push(cost)
            self.edits.push(len(keys))
            for key in keys:
                if not 0 <= key < self.key_count:
                    raise IndexError(key)
                self.edits.push(key)
            self.edits_end.data[position] = self.edits.size
