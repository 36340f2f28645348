"""Ways of pairing one form's symbols with surface symbols, whether the rules like them or not."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple, TypeVar

from morphc.compiler.automata.operations.rational import path
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.optimize.reachability import distances_to_final
from morphc.compiler.rules.twolevel.apply.realizer import UNSEEN, Realizer
from morphc.compiler.rules.twolevel.apply.rule_machine import RuleMachine
from morphc.runtime.symbols import EPSILON

_BEAM = 50  # how many ways that already break a rule are followed from one place

Rest = TypeVar("Rest", bound=Hashable)
Place = tuple[int, int]  # how much of the form, and of the wanted text, lies behind
Rows = tuple[int, ...]


class AlignedPair(NamedTuple):
    """One place in an alignment: a lexical symbol, its surface symbol, and their pair."""

    lexical: int
    surface: int
    pair: int | None  # None if the two are no feasible pair


def allowed(
    form: Sequence[int], realizer: Realizer, machine: RuleMachine, limit: int
) -> list[list[AlignedPair]]:
    """An alignment for each of a form's shortest outputs. It holds the edges and unseen symbols."""
    lexicon = path([(symbol, symbol) for symbol in form])
    network = minimize(realizer.realize(lexicon, machine, above_edge=realizer.edge))
    arcs = [network.arcs(state) for state in range(network.state_count)]
    distance = distances_to_final(network)
    found: list[list[AlignedPair]] = []
    seen = set()
    # Knowing how far each state is from the end, the search goes straight to each path in turn.
    todo: list[tuple[int, int, int, tuple[int, ...], list[AlignedPair]]] = [(0, 0, 0, (), [])]
    while todo and len(found) < limit:
        *_, state, output, links = heappop(todo)
        if network.final[state]:
            found.append(links)
        for lexical, surface, target in arcs[state]:
            longer = (*output, surface) if surface else output
            if (target, longer) not in seen:
                seen.add((target, longer))
                link = AlignedPair(lexical, surface, realizer.pair(lexical, surface))
                steps = len(links) + 1
                heappush(todo, (steps + distance[target], -steps, target, longer, [*links, link]))
    return found


def nearest(form: Sequence[int], wanted: Sequence[int], realizer: Realizer) -> list[AlignedPair]:
    """The alignment of a form and a surface form with the fewest pairs that are not feasible."""
    names = realizer.symbols.names
    text = "".join(names[symbol] for symbol in wanted)
    symbol_at, offset = {}, 0
    for symbol in wanted:
        symbol_at[offset], offset = symbol, offset + len(names[symbol])

    def onward(place: Place, _: None) -> Iterator[tuple[int, AlignedPair, Place, None]]:
        for lexical in _next_symbols(form, place):
            links = [
                AlignedPair(lexical, realizer.surface(pair, lexical), pair)
                for pair in realizer.groups[realizer.group(lexical)]
            ]
            strange = {EPSILON, symbol_at.get(place[1], EPSILON)} - {link.surface for link in links}
            if lexical == realizer.edge:
                strange.clear()
            links += [
                AlignedPair(lexical, surface, None) for surface in strange if lexical or surface
            ]
            for link in links:
                if after := _advance(place, link, text, names):
                    yield link.pair is None, link, after, None

    return _cheapest(None, onward, (len(form), len(text)), lambda _: 0)[1]


def least_broken(
    form: Sequence[int],
    wanted: Sequence[int] | None,
    realizer: Realizer,
    machine: RuleMachine,
) -> tuple[int, list[AlignedPair]]:
    """The alignment by feasible pairs that the fewest automata refuse, and how many those are."""
    names = realizer.symbols.names
    text = None if wanted is None else "".join(names[symbol] for symbol in wanted)

    def onward(place: Place, rows: Rows) -> Iterator[tuple[int, AlignedPair, Place, Rows]]:
        refused = machine.refusals(rows, False)
        for lexical in _next_symbols(form, place):
            group = realizer.group(lexical)
            for pair, stepped in machine.push_through(rows, group):
                link = AlignedPair(lexical, realizer.surface(pair, lexical), pair)
                if after := _advance(place, link, text, names):
                    yield machine.refusals(stepped, False) - refused, link, after, stepped

    def closing(rows: Rows) -> int:
        return machine.refusals(rows, True) - machine.refusals(rows, False)

    return _cheapest(machine.start, onward, (len(form), len(text or "")), closing)


def heard(symbols: Iterable[int], realizer: Realizer) -> list[int]:
    return [symbol for symbol in symbols if symbol and realizer.group(symbol) != UNSEEN]


def _next_symbols(form: Sequence[int], place: Place) -> list[int]:
    return [*form[place[0] : place[0] + 1], EPSILON]


def _advance(
    place: Place, link: AlignedPair, text: str | None, names: Sequence[str]
) -> Place | None:
    """The place after a link, unless the text has something else there."""
    spelt = names[link.surface] if link.surface and text is not None else ""
    if not (text or "").startswith(spelt, place[1]):
        return None
    return place[0] + bool(link.lexical), place[1] + len(spelt)


def _cheapest(
    start: Rest,
    onward: Callable[[Place, Rest], Iterable[tuple[int, AlignedPair, Place, Rest]]],
    goal: Place,
    closing: Callable[[Rest], int],
) -> tuple[int, list[AlignedPair]]:
    """Dijkstra's search, which at equal cost takes the fewest links. A way must exist."""
    order = count()
    todo: list[tuple[int, int, int, Place | None, Rest, list[AlignedPair]]]
    todo = [(0, 0, next(order), (0, 0), start, [])]
    seen = set()
    visits: Counter[Place] = Counter()
    while True:
        cost, length, _, place, rest, links = heappop(todo)
        if place is None:
            return cost, links
        if (place, rest) in seen or (cost and visits[place] >= _BEAM):
            continue
        seen.add((place, rest))
        visits[place] += 1
        if place == goal:
            heappush(todo, (cost + closing(rest), length, next(order), None, rest, links))
        for price, link, after, later in onward(place, rest):
            heappush(todo, (cost + price, length + 1, next(order), after, later, [*links, link]))
