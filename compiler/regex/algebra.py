"""The operators of the Xerox calculus, on networks that may hold weights and flags."""

from __future__ import annotations

from collections.abc import Sequence

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations import boolean
from morphc.compiler.automata.operations.compose import compose
from morphc.compiler.automata.operations.cross import cross
from morphc.compiler.automata.operations.interleave import ignore
from morphc.compiler.automata.operations.rational import concatenate, nothing, path, star, union
from morphc.compiler.automata.operations.sides import (
    exclude,
    invert,
    lower_side,
    upper_side,
    with_known,
)
from morphc.compiler.automata.operations.substitute import Pair, erase, substitute
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import alphabet_of, harmonize, is_open
from morphc.compiler.regex.chain import Compose
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.grammar.regex.nodes import EDGE
from morphc.runtime.symbols import ANALYSIS_ONLY, GENERATION_ONLY, IDENTITY, RESERVED, parse_weight

# `?` never matches the word's edge in a replace rule, but may in a restriction. So `.#.` means two
# symbols: `EDGE`, which is sealed, and this one, which is not. A rule's arcs have neither.
OPEN_EDGE = "@_EDGE_@"


def string(symbols: Sequence[int]) -> Network:
    return path([(symbol, symbol) for symbol in symbols])


def repeat(network: Network, fewest: int, most: int | None = None) -> Network:
    if most is None:
        return concatenate([repeat(network, fewest, fewest), star(network)])
    if most < fewest:
        return nothing()
    checkpoint(most * (network.state_count + 1), most * network.arc_count)
    builder = NetworkBuilder()
    state = 0
    for count in range(most):
        if count >= fewest:
            builder.set_final(state)
        before, state = state, builder.add_state()
        builder.splice(before, network, state)
    builder.set_final(state)
    return builder.finish(network.known)


class Algebra:
    """The operators that must know which symbols are special.

    `sealed` holds the symbols that `?` never stands for: the word's edge, and every weight that
    any operand may have. A weight is no part of a string, so matching looks past it.
    """

    def __init__(
        self, symbols: SymbolDirectory, sealed: frozenset[int], as_foma: bool = False
    ) -> None:
        self._as_foma = as_foma  # `&` and `-` compare pairs, so its order of them matters
        self.symbols = symbols
        self.sealed = sealed
        self.weights = frozenset(
            symbol for symbol in sealed if parse_weight(symbols.names[symbol]) is not None
        )
        self.any = exclude(string([IDENTITY]), sealed)
        self.anything = star(self.any)
        self.edge, self.open_edge = symbols.number(EDGE), symbols.number(OPEN_EDGE)

    def unweighted(self, network: Network) -> Network:
        return erase(network, self.weights)

    def finished(self, network: Network) -> Network:
        """For use outside expressions, where `.#.` is just a symbol."""
        if self.open_edge in network.symbols():
            edge = self.open_edge
            network = minimize(substitute(network, lambda *pair: [] if edge in pair else [pair]))
        return with_known(network, network.known - {self.edge, self.open_edge})

    def named(self, network: Network) -> set[int]:
        """The symbols that an expression tells apart from all others."""
        return network.symbols().union(network.known - self.sealed) - self.weights

    def cross(self, upper: Network, lower: Network) -> Network:
        return cross(upper, lower, self.weights)

    def compose(self, first: Network, second: Network) -> Network:
        """Each network sees through the flags that only the other names."""
        mine, theirs = self.flags(first), self.flags(second)
        if mine == theirs:
            return self.feed(first, second)
        # A word list does not take up the flags that a rule merely looks for.
        if theirs - mine and (is_open(first) or not is_open(second)):
            flags = [(flag, flag) for flag in sorted(theirs - mine)]
            first = substitute(exclude(first, theirs), _unchanged, flags)
        return compose(first, second, self.weights | (mine - theirs), self.weights)

    def compose_past_flags(self, first: Network, second: Network) -> Network:
        """foma's flag-is-epsilon: each network takes its own flags without the other."""
        theirs = self.weights | self.flags(second)
        return compose(first, second, theirs | self.flags(first), theirs, self._as_foma)

    def flags(self, network: Network) -> set[int]:
        return {symbol for symbol in self.named(network) if self.symbols.is_silent(symbol)} - {0}

    def subtract(self, first: Network, second: Network) -> Network:
        if self.weights:
            anywhere = [(weight, weight) for weight in sorted(self.weights)]
            second = substitute(self.unweighted(second), _unchanged, anywhere)
        return boolean.subtract(first, second)

    def intersect(self, first: Network, second: Network) -> Network:
        if self.weights.isdisjoint(first.symbols() | second.symbols()):
            return boolean.intersect(first, second)
        # Composition keeps the weights of both, and intersects once each pair is one symbol.
        parts, known = harmonize([first, second])
        codes: dict[Pair, int] = {(0, 0): 0}

        def encode(upper: int, lower: int) -> list[Pair]:
            code = codes.setdefault((upper, lower), RESERVED + len(codes))
            return [(code, code)]

        first, second = (substitute(part, encode) for part in parts)
        pairs = {code: pair for pair, code in codes.items()}
        weights = [code for code, pair in pairs.items() if pair[0] in self.weights]
        made = compose(first, second, weights, weights)
        return exclude(substitute(made, lambda code, _: [pairs[code]]), known)

    def complement(self, language: Network) -> Network:
        return self.subtract(self.anything, language)

    def other_symbol(self, language: Network) -> Network:
        return self.subtract(self.any, language)

    def contains(self, network: Network) -> Network:
        return concatenate([self.anything, network, self.anything])

    def contains_once(self, network: Network) -> Network:
        return self.subtract(self.contains(network), self._contains_twice(network))

    def contains_at_most_once(self, network: Network) -> Network:
        return union([self.contains_once(network), self.complement(self.contains(network))])

    def _contains_twice(self, network: Network) -> Network:
        """Two matches either begin at different places, or one goes on beyond the other."""
        network = self.unweighted(network)
        begins = concatenate([network, self.anything])
        later = boolean.intersect(begins, concatenate([self.any, self.contains(network)]))
        longer = boolean.intersect(network, concatenate([begins, self.any]))
        return self.contains(minimize(union([later, longer])))

    def precedes(self, first: Network, second: Network) -> Network:
        return self.complement(self.contains(concatenate([second, self.anything, first])))

    def follows(self, first: Network, second: Network) -> Network:
        return self.precedes(second, first)

    def upper_minus(self, first: Network, second: Network) -> Network:
        """The pairs of the first whose upper string the second does not have."""
        return self.feed(self.complement(upper_side(second)), first)

    def lower_minus(self, first: Network, second: Network) -> Network:
        return invert(self.upper_minus(invert(first), invert(second)))

    def upper_priority(self, first: Network, second: Network, feed: Compose) -> Network:
        return union([first, feed(minimize(self.complement(upper_side(first))), second)])

    def lower_priority(self, first: Network, second: Network, feed: Compose) -> Network:
        return union([first, feed(second, minimize(self.complement(lower_side(first))))])

    def implies(self, first: Network, second: Network) -> Network:
        return union([self.complement(first), second])

    def equivalent(self, first: Network, second: Network) -> Network:
        return self.intersect(self.implies(first, second), self.implies(second, first))

    def left_quotient(self, prefixes: Network, language: Network) -> Network:
        return self._remainder(language, concatenate([self._dropped(prefixes), self.anything]))

    def right_quotient(self, language: Network, suffixes: Network) -> Network:
        return self._remainder(language, concatenate([self.anything, self._dropped(suffixes)]))

    def interleaved_quotient(self, language: Network, mixed_in: Network) -> Network:
        return self._remainder(language, ignore(self._dropped(mixed_in), self.any))

    def _dropped(self, language: Network) -> Network:
        return self.cross(language, string([]))

    def _remainder(self, language: Network, dropping: Network) -> Network:
        return lower_side(self.feed(language, dropping))

    def feed(self, first: Network, second: Network) -> Network:
        """Compose, with flags as ordinary symbols, but for the marks of one-way entries."""
        numbers = self.symbols.numbers
        unseen, free = (
            self.weights | {numbers[mark]} if mark in numbers else self.weights
            for mark in (GENERATION_ONLY, ANALYSIS_ONLY)
        )
        return compose(first, second, unseen, free, self._as_foma)


def substitute_symbol(
    network: Network, old: int, new: Sequence[int], as_foma: bool = False
) -> Network:
    """Put each of the new symbols wherever the old one stands.

    foma only renames it, so that `?` then stands for the old symbol and not for the new.
    """
    if as_foma:
        if old not in alphabet_of(network):
            return network
        network = with_known(
            network, alphabet_of(network).difference([old]).union(filter(None, new))
        )
    else:
        (network, *_), _known = harmonize([network, string([old]), string(new)])

    def labels_for(upper: int, lower: int) -> list[Pair]:
        if old not in (upper, lower):
            return [(upper, lower)]
        return [(s if upper == old else upper, s if lower == old else lower) for s in new]

    return substitute(network, labels_for)


def differ(first: Network, second: Network) -> bool:
    either = [boolean.subtract(first, second), boolean.subtract(second, first)]
    return any(minimize(union(either)).final)


def _unchanged(upper: int, lower: int) -> list[Pair]:
    return [(upper, lower)]
