"""`compile-replace`: the text between `^[` and `^]` on a path is an expression to put there."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.rational import concatenate, path
from morphc.compiler.automata.operations.sides import invert, lower_side
from morphc.compiler.automata.relabel import alphabet_of, harmonize
from morphc.compiler.regex.algebra import Algebra, string
from morphc.runtime.symbols import RESERVED

MOST_EXPRESSIONS = 1_000_000


def compile_replace(
    algebra: Algebra, network: Network, on_upper: bool, build: Callable[[str], Network]
) -> Network:
    """`build` compiles a text. Raises ValueError if the marks do not enclose a finite text."""
    network = invert(network) if on_upper else network
    opening, closing = map(algebra.symbols.number, ("^[", "^]"))
    builder = NetworkBuilder(network.final)
    places: list[tuple[int, int]] = []
    parts: list[Network] = []
    outside, seen = [0], {0}
    for state in outside:
        targets = []
        for upper, lower, target in network.arcs(state):
            if lower == closing:
                raise ValueError("a path has '^]' with no '^[' before it")
            if lower != opening:
                builder.add_arc(state, upper, lower, target)
                targets.append(target)
                continue
            for above, below, end in _stretches(network, (upper,), target, closing):
                if len(parts) == MOST_EXPRESSIONS:
                    raise ValueError(f"there are more than {MOST_EXPRESSIONS:,} expressions")
                parts.append(_compiled(algebra, above, below, build))
                places.append((state, end))
                targets.append(end)
        outside += [target for target in dict.fromkeys(targets) if target not in seen]
        seen.update(targets)
    (rest, *parts), known = harmonize([builder.finish(alphabet_of(network)), *parts])
    builder = NetworkBuilder()
    base = builder.splice(0, rest, builder.add_final())
    for (state, end), part in zip(places, parts, strict=True):
        builder.splice(base + state, part, base + end)
    return invert(builder.finish(known)) if on_upper else builder.finish(known)


_Symbols = tuple[int, ...]


def _stretches(
    network: Network, above: _Symbols, start: int, closing: int
) -> Iterator[tuple[_Symbols, _Symbols, int]]:
    """The two sides of each path up to its closing mark, and the state after that."""
    todo: list[tuple[_Symbols, _Symbols, int]] = [(above, (), start)]
    while todo:
        above, below, state = todo.pop()
        if network.final[state]:
            raise ValueError("a path has '^[' with no '^]' after it")
        if len(below) > network.state_count:
            raise ValueError("there is a loop between '^[' and '^]'")
        for upper, lower, target in network.arcs(state):
            if 0 < upper < RESERVED or 0 < lower < RESERVED:
                raise ValueError("'?' stands between '^[' and '^]'; for the operator, write %?")
            if lower == closing:
                yield (*above, upper), below, target
            else:
                todo.append(((*above, upper), (*below, lower), target))


def _compiled(
    algebra: Algebra, above: _Symbols, below: _Symbols, build: Callable[[str], Network]
) -> Network:
    """Flags and weights are no part of the text, and come before what it gives."""
    symbols = algebra.symbols
    silent = [(a if symbols.is_silent(a) else 0, 0) for a in above]
    silent += [(0, b if symbols.is_silent(b) else 0) for b in below]
    weights = [(s, s) for s in below if s in algebra.weights]
    flags = [pair for pair in silent if algebra.weights.isdisjoint(pair)]
    text = "".join(symbols.names[symbol] for symbol in below if not symbols.is_silent(symbol))
    marks = (symbols.number("^["), symbols.number("^]"))
    other = string([s for s in above if not symbols.is_silent(s) and s not in marks])
    return concatenate([path(flags + weights), algebra.cross(other, lower_side(build(text)))])
