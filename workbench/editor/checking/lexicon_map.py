"""Which lexicon leads to which, by a few entries each, and the words that pass through one."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator
from functools import cached_property
from heapq import heappop, heappush
from itertools import count, islice
from math import inf
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from morphc.compiler.automata.walks import shortest_path
from morphc.runtime.search.traversal import least_costs
from morphc.runtime.store.flags import Flags
from morphc.runtime.symbols import IDENTITY, UNKNOWN, is_silent, parse_tag
from morphc.workbench.views.conventions import is_aside

if TYPE_CHECKING:
    from morphc.compiler.lexicons.lexicon import Lexicon

_END = 0  # the lexicon `#`
_ENTRIES_A_LINK = 5
_ENTRIES_A_FLAGGED_LINK = 2  # for each further series of flags
_MOST_STEPS = 20_000  # for one hover
_WAYS_IN = 8
_ASIDE = 30  # the cost of a derivation, a clitic or a misspelling, where another tag costs 2

_Pairs: TypeAlias = tuple[tuple[int, int], ...]


class _Move(NamedTuple):
    """An entry, as an edge from its lexicon to its continuation."""

    pairs: _Pairs
    flags: tuple[int, ...]
    target: int
    cost: int  # plain words, with few tags, cost least


class _Walk(NamedTuple):
    """A path through the lexicons so far, with the state of its flags."""

    lexicon: int
    settings: tuple[int, ...]
    pairs: _Pairs = ()
    cost: int = 0


class SampleWord(NamedTuple):
    """A word that passes through a lexicon."""

    analysis: str
    form: str  # before any rule file


class LexiconMap:
    """A sample of the continuation graph, small enough to send to the server for hovers."""

    def __init__(
        self, lexicons: Lexicon, symbols: list[str], start: str | None, tables: Collection[str]
    ) -> None:
        """`tables` are the .morph definitions, which end a word that continues to one."""
        names, homes, continuations, pairs, first = lexicons.columns()
        self._names, self._symbols = list(names), list(symbols)
        self._numbers = {name: n for n, name in enumerate(names) if lexicons.heading(name)}
        self._start = self._numbers.get(start or "")
        self._tables = [number for number, name in enumerate(names) if name in tables]
        self._moves: dict[int, list[_Move]] = defaultdict(list)
        self._sizes = Counter(homes.tolist())
        flags = {s for s, feature in enumerate(Flags(self._symbols).feature) if feature >= 0}
        costs = [
            _ASIDE if is_aside(tag) else 2 if tag else 0
            for tag in (parse_tag(s) or "" for s in symbols)
        ]
        flat, starts = pairs.tolist(), first.tolist()
        kept: Counter[tuple[object, ...]] = Counter()
        for number, link in enumerate(zip(homes.tolist(), continuations.tolist(), strict=True)):
            path = flat[starts[number] : starts[number + 1]]
            met = () if flags.isdisjoint(path) else tuple(s for s in path[1::2] if s in flags)
            kept[link, met] += 1
            if kept[link, met] <= (_ENTRIES_A_FLAGGED_LINK if met else _ENTRIES_A_LINK):
                entry = lexicons.entries[number]
                inside = shortest_path(entry.regex) if entry.regex else ()
                if inside is not None:
                    met += tuple(lower for _, lower in inside if lower in flags)
                    whole = entry.pairs + inside
                    cost = 1 + sum(costs[upper] for upper, _ in whole)
                    self._moves[link[0]].append(_Move(whole, met, link[1], cost))

    def size(self, name: str) -> int | None:
        """How many entries a lexicon has; None if there is no such lexicon."""
        return self._sizes[self._numbers[name]] if name in self._numbers else None

    def is_reached(self, name: str) -> bool:
        return self._start in self._distances(self._numbers[name])

    def words(self, name: str, most: int) -> list[SampleWord]:
        """Short words through a lexicon, obeying flags; if it is not reached, their ends."""
        lexicon, neutral = self._numbers[name], self._flags.neutral
        arrivals: Iterator[_Walk] = iter([_Walk(lexicon, neutral)])
        steps = iter(range(_MOST_STEPS))
        if self._start is not None and self.is_reached(name):
            arrivals = self._search(_Walk(self._start, neutral), self._distances(lexicon), steps)
        found: dict[SampleWord, None] = {}
        for arrival in islice(arrivals, _WAYS_IN):
            onward = [walk for walk in self._onward(arrival) if walk.lexicon in self._to_the_end]
            for walk in sorted(onward, key=lambda w: w.cost + self._to_the_end[w.lexicon]):
                share = islice(steps, _MOST_STEPS // (2 * most))
                if whole := next(self._search(walk, self._to_the_end, share), None):
                    found[self._spelt(whole)] = None
                if len(found) == most:
                    return list(found)
        return list(found)

    def _search(self, first: _Walk, left: dict[int, int], steps: Iterator[int]) -> Iterator[_Walk]:
        """Best first, to the lexicons that have no distance left."""
        order = count()
        queue = [(0, 0, first)] if first.lexicon in left else []
        least = {first[:2]: first.cost}
        while queue:
            walk = heappop(queue)[2]
            if walk.cost > least[walk[:2]]:
                continue
            if not left[walk.lexicon]:
                yield walk
                continue
            for onward in self._onward(walk):
                if next(steps, None) is None:
                    return
                if onward.lexicon in left and onward.cost < least.get(onward[:2], inf):
                    least[onward[:2]] = onward.cost
                    # What is left counts double, which finds some word sooner than the best.
                    heappush(queue, (onward.cost + 2 * left[onward.lexicon], next(order), onward))

    def _onward(self, walk: _Walk) -> Iterator[_Walk]:
        for move in self._moves.get(walk.lexicon, ()):
            settings: tuple[int, ...] | None = walk.settings
            for flag in move.flags:
                settings = settings and self._flags.after(settings, flag)
            if settings is not None:
                yield _Walk(move.target, settings, walk.pairs + move.pairs, walk.cost + move.cost)

    @cached_property
    def _flags(self) -> Flags:
        return Flags(self._symbols)

    @cached_property
    def _before(self) -> Callable[[int], list[tuple[int, int]]]:
        sources: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for lexicon, moves in self._moves.items():
            for target, cost in {(move.target, move.cost) for move in moves}:
                sources[target].append((lexicon, cost))
        return sources.__getitem__

    def _distances(self, lexicon: int) -> dict[int, int]:
        return least_costs({lexicon: 0}, self._before)

    @cached_property
    def _to_the_end(self) -> dict[int, int]:
        return least_costs(dict.fromkeys([_END, *self._tables], 0), self._before)

    def _spelt(self, walk: _Walk) -> SampleWord:
        rest = f"…{self._names[walk.lexicon]}" if walk.lexicon != _END else ""
        upper, lower = ("".join(self._spelling(p[side]) for p in walk.pairs) for side in (0, 1))
        return SampleWord(upper + rest, lower + rest)

    def _spelling(self, symbol: int) -> str:
        if symbol in (UNKNOWN, IDENTITY):
            return "?"
        return "" if is_silent(symbol, self._symbols[symbol]) else self._symbols[symbol]
