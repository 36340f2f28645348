"""Which inputs of a minimal transducer are changed, and which have several paths."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, product

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import alphabet_of
from morphc.compiler.automata.walks import explored
from morphc.runtime.symbols import IDENTITY, UNKNOWN

# What one side has spelt beyond the other: the upper's and the lower's. None once they differ.
_Delay = tuple[tuple[int, ...], tuple[int, ...]] | None
_NO_DELAY: _Delay = ((), ())
# A loop that lengthens one side gives delays without end. Past this many, they count as differing.
_MOST_DELAYS = 100


def is_identity(network: Network) -> bool:
    """If every path keeps its string, all the paths to a state have the same delay."""
    delays, todo = {0: _NO_DELAY}, [0]
    while todo:
        state = todo.pop()
        if network.final[state] and delays[state] != _NO_DELAY:
            return False
        for upper, lower, target in network.arcs(state):
            if target not in delays:
                todo.append(target)
            delay = _after(delays[state], upper, lower)
            if delay is None or delays.setdefault(target, delay) != delay:
                return False
    return True


def changed_inputs(network: Network) -> Network:
    """The upper strings of the paths whose lower string is another."""
    seen: set[tuple[int, _Delay]] = set()
    delays: Counter[int] = Counter()

    def moves(key: tuple[int, _Delay]) -> Iterator[tuple[int, int, tuple[int, _Delay]]]:
        for upper, lower, target in network.arcs(key[0]):
            delay = _after(key[1], upper, lower)
            if delay != _NO_DELAY and (target, delay) not in seen:
                delays[target] += 1
                delay = delay if delays[target] <= _MOST_DELAYS else None
                seen.add((target, delay))
            yield _read(upper), _read(upper), (target, delay)

    def is_final(key: tuple[int, _Delay]) -> bool:
        return key[1] != _NO_DELAY and network.final[key[0]] > 0

    return minimize(explored((0, _NO_DELAY), moves, is_final, alphabet_of(network)))


def _after(delay: _Delay, upper: int, lower: int) -> _Delay:
    if delay is None or UNKNOWN in (upper, lower) or (upper == IDENTITY and delay != _NO_DELAY):
        return None
    above = (*delay[0], upper) if upper else delay[0]
    below = (*delay[1], lower) if lower else delay[1]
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

    def moves(key: _Place) -> Iterator[tuple[int, int, _Place]]:
        if isinstance(key, int):
            yield from ((symbol, symbol, target) for symbol, target in ways[key] if target != _END)
            for one, other in combinations(ways[key], 2):
                if one[0] == other[0] or not one[0] or not other[0]:
                    yield 0, 0, ((one,), (other,))
            return
        first, second = key
        yield from ((0, 0, (ways[target], second)) for symbol, target in first if not symbol)
        yield from ((0, 0, (first, ways[target])) for symbol, target in second if not symbol)
        for one, other in product(first, second):
            if one[0] and one[0] == other[0]:
                yield one[0], one[0], (ways[one[1]], ways[other[1]])

    start: _Place = 0
    ended: _Place = ((), ())
    return minimize(explored(start, moves, {ended}.__contains__, alphabet_of(network)))


def _read(upper: int) -> int:
    return IDENTITY if upper == UNKNOWN else upper
