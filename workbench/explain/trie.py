"""Finding, among many entries, those that match a text from some place."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from morphc.workbench.explain.matching import At, Matcher

_MOST_CHANGES = 4  # of letters within one entry


class Trie:
    """A node is split only when a search reaches it, so a large lexicon costs little."""

    __slots__ = ("_children", "_depth", "_ending", "_entries", "_spelling")

    def __init__(
        self, entries: Sequence[int], spelling: Callable[[int], Sequence[int]], depth: int = 0
    ) -> None:
        self._entries = entries
        self._spelling = spelling
        self._depth = depth
        self._ending: list[int] = []
        self._children: dict[int, Trie] | None = None

    def matches(self, matcher: Matcher, start: At) -> Iterator[tuple[int, At, int]]:
        """Each entry that matches, with the place after it and the cost."""
        todo = [(self, {start: 0})]
        while todo:
            node, places = todo.pop()
            children = node._split() if node._children is None else node._children
            for entry in node._ending:
                for place, cost in places.items():
                    yield entry, place, cost
            for symbol, child in children.items():
                following: dict[At, int] = {}
                for place, cost in places.items():
                    for target, price in matcher.moves(place, symbol).items():
                        if cost + price < following.get(target, _MOST_CHANGES + 1):
                            following[target] = cost + price
                if following:
                    todo.append((child, following))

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
