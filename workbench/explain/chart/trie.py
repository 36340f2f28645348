"""Finding, among many entries, those that match a text from some place."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from morphc.workbench.explain.chart.matcher import Position, TextMatcher

_MOST_CHANGES = 4  # of letters within one entry


class Trie:
    """A trie of entries. A node is split only when a search reaches it, so size costs little."""

    __slots__ = ("_children", "_depth", "_ending", "_entries", "_spelling")

    def __init__(
        self, entries: Sequence[int], spelling: Callable[[int], Sequence[int]], depth: int = 0
    ) -> None:
        self._entries = entries
        self._spelling = spelling
        self._depth = depth
        self._ending: list[int] = []
        self._children: dict[int, Trie] | None = None

    def matches(
        self, matcher: TextMatcher, start: Position
    ) -> Iterator[list[tuple[int, Position]]]:
        """The entries that match, with the place after each: those that cost 0, then 1, …"""
        waiting = {0: [(self, start)]}
        seen = set()
        for cost in range(_MOST_CHANGES + 1):
            if not waiting:
                return
            found: list[tuple[int, Position]] = []
            for reached in waiting.setdefault(cost, []):
                if reached in seen:
                    continue
                seen.add(reached)
                node, place = reached
                children, moves = node.children(), matcher.moves_from(place)
                matcher.work += 1
                if node._ending:
                    found += [(entry, place) for entry in node._ending]
                for symbol, child in children.items():
                    for target, price in moves[symbol].items():
                        waiting.setdefault(cost + price, []).append((child, target))
            del waiting[cost]
            yield found

    def children(self) -> dict[int, Trie]:
        return self._split() if self._children is None else self._children

    def _split(self) -> dict[int, Trie]:
        groups: dict[int, list[int]] = {}
        for entry in self._entries:
            symbols = self._spelling(entry)
            if len(symbols) == self._depth:
                self._ending.append(entry)
            else:
                groups.setdefault(symbols[self._depth], []).append(entry)
        self._children = {
            symbol: Trie(group, self._spelling, self._depth + 1) for symbol, group in groups.items()
        }
        return self._children
