"""Which inputs of a minimal transducer are changed, and which have several paths."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import combinations, product
from typing import TypeVar

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import alphabet_of
from morphc.runtime.symbols import IDENTITY, UNKNOWN

_Key = TypeVar("_Key", bound=Hashable)
# What one side has spelt beyond the other: the upper's and the lower's. None once they differ.
_Lead = tuple[tuple[int, ...], tuple[int, ...]] | None
_LEVEL: _Lead = ((), ())
# A loop that lengthens one side gives leads without end. Past this many, they count as differing.
_MOST_LEADS = 100


def is_identity(network: Network) -> bool:
    """If every path keeps its string, all the paths to a state have the same lead."""
    leads, todo = {0: _LEVEL}, [0]
    while todo:
        state = todo.pop()
        if network.final[state] and leads[state] != _LEVEL:
            return False
        for upper, lower, target in network.arcs(state):
            if target not in leads:
                todo.append(target)
            lead = _after(leads[state], upper, lower)
            if lead is None or leads.setdefault(target, lead) != lead:
                return False
    return True


def changed_inputs(network: Network) -> Network:
    """The upper strings of the paths whose lower string is another."""
    seen: set[tuple[int, _Lead]] = set()
    leads: Counter[int] = Counter()

    def moves(key: tuple[int, _Lead]) -> Iterator[tuple[int, tuple[int, _Lead]]]:
        for upper, lower, target in network.arcs(key[0]):
            lead = _after(key[1], upper, lower)
            if lead != _LEVEL and (target, lead) not in seen:
                leads[target] += 1
                lead = lead if leads[target] <= _MOST_LEADS else None
                seen.add((target, lead))
            yield upper, (target, lead)

    def is_final(key: tuple[int, _Lead]) -> bool:
        return key[1] != _LEVEL and network.final[key[0]] > 0

    return _language((0, _LEVEL), moves, is_final, alphabet_of(network))


def _after(lead: _Lead, upper: int, lower: int) -> _Lead:
    if lead is None or UNKNOWN in (upper, lower) or (upper == IDENTITY and lead != _LEVEL):
        return None
    above = (*lead[0], upper) if upper else lead[0]
    below = (*lead[1], lower) if lower else lead[1]
    if above and below:
        return (above[1:], below[1:]) if above[0] == below[0] else None
    return above, below


# The ways on that a path may still take: (input, target), or (0, _END) to stop.
_Ways = tuple[tuple[int, int], ...]
_Place = int | tuple[_Ways, _Ways]  # of one path, or of two
_END = -1


def ambiguous_inputs(network: Network) -> Network:
    """Follows one path until two ways part, and then both, on the same input."""
    ways: list[_Ways] = [
        (
            *((_read(upper), to) for upper, _, to in network.arcs(state)),
            *([(0, _END)] if final else []),
        )
        for state, final in enumerate(network.final)
    ]
    ways.append(())  # of _END

    def moves(key: _Place) -> Iterator[tuple[int, _Place]]:
        if isinstance(key, int):
            yield from (way for way in ways[key] if way[1] != _END)
            for one, other in combinations(ways[key], 2):
                if one[0] == other[0] or not one[0] or not other[0]:
                    yield 0, ((one,), (other,))
            return
        first, second = key
        yield from ((0, (ways[target], second)) for symbol, target in first if not symbol)
        yield from ((0, (first, ways[target])) for symbol, target in second if not symbol)
        for one, other in product(first, second):
            if one[0] and one[0] == other[0]:
                yield one[0], (ways[one[1]], ways[other[1]])

    start: _Place = 0
    ended: _Place = ((), ())
    return _language(start, moves, {ended}.__contains__, alphabet_of(network))


def _read(upper: int) -> int:
    return IDENTITY if upper == UNKNOWN else upper


def _language(
    start: _Key,
    moves: Callable[[_Key], Iterable[tuple[int, _Key]]],
    is_final: Callable[[_Key], bool],
    known: frozenset[int],
) -> Network:
    builder = NetworkBuilder()
    numbers, keys = {start: 0}, [start]
    for state, key in enumerate(keys):
        if is_final(key):
            builder.set_final(state)
        for symbol, after in moves(key):
            if after not in numbers:
                numbers[after] = builder.add_state()
                keys.append(after)
            builder.add_arc(state, _read(symbol), _read(symbol), numbers[after])
    return minimize(builder.finish(known))
