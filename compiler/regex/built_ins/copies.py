"""`_eq`, which gives reduplication: the marked parts of an output must be equal."""

from __future__ import annotations

from collections.abc import Iterator

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.rational import concatenate, plus, star, union
from morphc.compiler.automata.operations.sides import exclude, lower_side, with_known
from morphc.compiler.automata.operations.substitute import erase
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.optimize.reachability import is_cyclic
from morphc.compiler.automata.relabel import alphabet_of
from morphc.compiler.regex.algebra import Algebra, string
from morphc.compiler.regex.replace import Arrow, Replacement, replace
from morphc.compiler.regex.tape import UPPER
from morphc.runtime.symbols import IDENTITY


def equal_substrings(algebra: Algebra, network: Network, left: Network, right: Network) -> Network:
    """As in foma, an output passes untested unless it has two or more parts, all well marked."""
    opening, closing = marks = [algebra.symbols.number(f"@_{end}_OF_COPY_@") for end in "LR"]
    nothing = string([])
    marked = exclude(network, marks)
    for marking in (
        concatenate([left, algebra.cross(nothing, string([opening]))]),
        concatenate([algebra.cross(nothing, string([closing])), right]),
    ):
        rule = Replacement(Arrow.parse("->"), marking, (), (UPPER, UPPER), 0, True)
        marked = minimize(algebra.feed(marked, minimize(replace(algebra, [rule]))))
    plain = star(exclude(algebra.any, marks))
    part = concatenate([string([opening]), plain, string([closing]), plain])
    tested = minimize(concatenate([plain, part, plus(part)]))
    outputs = minimize(algebra.intersect(algebra.unweighted(lower_side(marked)), tested))

    def parts_after(before: Network) -> Network:
        rest = minimize(algebra.left_quotient(concatenate([before, string([opening])]), outputs))
        after = concatenate([string([closing]), algebra.anything])
        return algebra.intersect(algebra.right_quotient(rest, after), plain)

    shared = minimize(
        algebra.intersect(parts_after(plain), parts_after(concatenate([plain, part])))
    )
    if is_cyclic(shared):
        raise ValueError("'_eq' has endlessly many strings to compare here; limit their length")
    equal = _copies(shared, opening, closing, alphabet_of(marked) | algebra.sealed)
    made = algebra.feed(marked, minimize(union([algebra.complement(tested), equal])))
    return with_known(erase(made, frozenset(marks)), made.known.difference(marks))


def _copies(parts: Network, opening: int, closing: int, known: frozenset[int]) -> Network:
    """The strings whose marked parts are all the same one of these."""
    builder = NetworkBuilder()
    between = [IDENTITY, *sorted(known - {opening, closing})]
    hubs = [0]
    for part in _strings(parts):
        pairs = [(symbol, symbol) for symbol in (opening, *part, closing)]
        hubs.append(builder.add_final())
        builder.add_path(0, pairs, hubs[-1])
        builder.add_path(hubs[-1], pairs, hubs[-1])
    for hub in hubs:
        for symbol in between:
            builder.add_arc(hub, symbol, symbol, hub)
    return builder.finish(known | {opening, closing})


def _strings(language: Network) -> Iterator[tuple[int, ...]]:
    """Those of known symbols, since two unknown ones cannot be compared."""
    todo: list[tuple[int, tuple[int, ...]]] = [(0, ())]
    while todo:
        state, symbols = todo.pop()
        if language.final[state]:
            yield symbols
        todo += [(to, (*symbols, s)) for s, _, to in language.arcs(state) if s != IDENTITY]
