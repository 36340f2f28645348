"""The network of a regular expression in a lexd or .dix entry, by Thompson's construction."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product, zip_longest

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.grammar.regex.plain import PlainRegex, SymbolStrings
from morphc.runtime.symbols import EPSILON


def regex_network(regex: PlainRegex, symbols: SymbolDirectory) -> Network:
    builder = NetworkBuilder()
    _lay(builder, 0, regex, builder.add_final(), symbols)
    return minimize(builder.finish())


def quantified(
    builder: NetworkBuilder, source: int, quantifier: str, target: int
) -> tuple[int, int]:
    """The two states between which to lay what "?", "*", "+" or "" applies to."""
    if quantifier in ("?", "*"):
        builder.add_arc(source, EPSILON, EPSILON, target)
    if quantifier in ("?", ""):
        return source, target
    first, last = builder.add_state(), builder.add_state()
    for before, after in ((source, first), (last, first), (last, target)):
        builder.add_arc(before, EPSILON, EPSILON, after)
    return first, last


def _lay(
    builder: NetworkBuilder, source: int, regex: PlainRegex, target: int, symbols: SymbolDirectory
) -> None:
    if isinstance(regex, SymbolStrings):
        for pairs in _places(regex, symbols):
            before, source = source, builder.add_state()
            for upper, lower in pairs:
                builder.add_arc(before, upper, lower, source)
        builder.add_arc(source, EPSILON, EPSILON, target)
    elif regex.operator == "|":
        for operand in regex.operands:
            _lay(builder, source, operand, target, symbols)
    elif regex.operator:
        first, last = quantified(builder, source, regex.operator, target)
        _lay(builder, first, regex.operands[0], last, symbols)
    else:
        for operand in regex.operands:
            before, source = source, builder.add_state()
            _lay(builder, before, operand, source, symbols)
        builder.add_arc(source, EPSILON, EPSILON, target)


def _places(strings: SymbolStrings, symbols: SymbolDirectory) -> list[Iterator[tuple[int, int]]]:
    """The pairs that may stand at each place."""
    upper = [list(map(symbols.number, choices)) for choices in strings.upper]
    if strings.lower is None:
        return [zip(choices, choices, strict=True) for choices in upper]
    lower = [list(map(symbols.number, choices)) for choices in strings.lower]
    return [product(above, below) for above, below in zip_longest(upper, lower, fillvalue=[0])]
