"""Networks written as strings, and a lookup that tries every path."""

from hypothesis import strategies as st

from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.formats.fst import pack
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.symbols import parse_flag, parse_weight, weight_name
from support.networks import build

FLAGS = [f"@{op}.F.{value}@" for op in "PNRDU" for value in "AB"] + ["@C.F@", "@R.F@", "@D.F@"]
PAIRS = [
    *[(upper, lower) for upper in ("", "a", "b", "+T") for lower in ("", "a", "b")],
    *[(silent, silent) for silent in (weight_name(0.1), weight_name(0.2), weight_name(-1.5))],
]


def network_of(arcs, finals, symbols):
    """From (source, upper, lower, target), with "" for epsilon."""

    def number(name):
        return symbols.number(name) if name else 0

    return minimize(build([(s, number(u), number(v), t) for s, u, v, t in arcs], finals))


def morphology_of(arcs, finals, **options):
    symbols = SymbolDirectory()
    return pack(network_of(arcs, finals, symbols), symbols, **options)


def acyclic_arcs(pairs, states=6, most=14):
    def arc(source, jump, pair):
        return source, *pair, min(source + jump, states)

    one = st.builds(arc, st.integers(0, states - 1), st.integers(1, 3), st.sampled_from(pairs))
    return st.tuples(st.lists(one, max_size=most), st.sets(st.integers(0, states), min_size=1))


def all_paths(arcs, finals, state=0):
    """Every path of an acyclic network, as a list of (upper, lower)."""
    if state in finals:
        yield []
    for source, upper, lower, target in arcs:
        if source == state:
            yield from ([(upper, lower), *rest] for rest in all_paths(arcs, finals, target))


def flags_hold(symbols):
    settings = {}
    for operator, feature, value in filter(None, map(parse_flag, symbols)):
        positive, current = settings.get(feature, (True, None))
        is_set_so = (positive and current == value) if value else current is not None
        if (operator == "R" and not is_set_so) or (operator == "D" and is_set_so):
            return False
        if operator == "U" and current is not None and positive != (current == value):
            return False
        if operator in "PNU":
            settings[feature] = (operator != "N", value)
        elif operator == "C":
            settings.pop(feature, None)
    return True


def relation(arcs, finals, sides=(0, 1)):
    """{(analysis, word): least weight}, obeying the flags on the sides given (0 is upper)."""
    found = {}
    for path in all_paths(arcs, finals):
        if all(flags_hold(pair[side] for pair in path) for side in sides):
            texts = tuple("".join(p[i] for p in path if not p[i].startswith("@")) for i in (0, 1))
            weight = round(sum(parse_weight(upper) or 0 for upper, _ in path), 6)
            found[texts] = min(weight, found.get(texts, weight))
    return found
