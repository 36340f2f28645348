"""Sifting a lexicon for the few paths that can spell some texts, before any rule applies to it.

A sieve may let too much through, but never too little. It compares bare letters, without their
marks, so it does not matter how a text is cut into symbols or how a letter is spelt.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache

import attrs

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.compose import compose
from morphc.compiler.automata.operations.rational import path, union
from morphc.compiler.automata.operations.sides import invert, upper_side
from morphc.compiler.automata.operations.substitute import erase
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.optimize.reachability import trim
from morphc.compiler.automata.relabel import widen, writes_any_symbol
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.symbols import RESERVED


class NoSieveError(Exception):
    """A rule can write any letter at all, so nothing can be ruled out."""


@attrs.frozen
class Sieve:
    """A language of bare letters. Its labels are code points, and no numbers of `symbols`."""

    letters: Network  # minimal
    symbols: SymbolDirectory

    @classmethod
    def of_texts(cls, texts: Iterable[str], symbols: SymbolDirectory) -> Sieve:
        return cls(minimize(union([path(_bare(text)) for text in texts])), symbols)

    def of_forms(self, forms: Network) -> Sieve:
        """The sieve for the upper side of a network."""
        forms = minimize(upper_side(erase(forms, self._silent())))
        forms = widen(forms, self.audible())
        builder = NetworkBuilder()
        states = [0, *(builder.add_state() for _ in range(1, forms.state_count))]
        for state in states:
            if forms.final[state]:
                builder.set_final(state)
            for symbol, _, target in forms.arcs(state):
                if symbol >= RESERVED:
                    builder.add_path(state, _bare(self.symbols.names[symbol]), target)
        return Sieve(minimize(builder.finish()), self.symbols)

    def before(self, passes: Sequence[Network]) -> Sieve:
        """The sieve for what a chain of transducers can turn into this one's texts."""
        if any(map(writes_any_symbol, passes)):
            raise NoSieveError
        forms = self._over_symbols()
        for each in reversed(passes):
            forms = minimize(upper_side(compose(erase(each, self._silent()), forms)))
        return self.of_forms(forms)

    def over(self, symbols_of_label: Mapping[int, Iterable[int]]) -> Network:
        """The same language in other labels, each of which stands for any one of some symbols."""
        by_first: dict[int, list[tuple[int, list[int]]]] = {}  # 0 for those of marks alone
        for label, symbols in symbols_of_label.items():
            for symbol in symbols:
                codes = [code for code, _ in _bare(self.symbols.names[symbol])]
                by_first.setdefault(codes[0] if codes else 0, []).append((label, codes))
        letters = self.letters
        onward = [{code: to for code, _, to in letters.arcs(s)} for s in range(letters.state_count)]
        made = Network()
        for state, moves in enumerate(onward):
            for label, codes in (each for first in (0, *moves) for each in by_first.get(first, ())):
                for target in _after(onward, state, codes):
                    made.push_arc(label, label, target)
            made.close_state(letters.final[state])
        return minimize(made)

    def sift_lower(self, network: Network) -> Network:
        return minimize(trim(compose(network, self._over_symbols(), self._silent())))

    def sift_upper(self, network: Network) -> Network:
        return minimize(invert(self.sift_lower(invert(network))))

    def audible(self) -> set[int]:
        return set(range(RESERVED, len(self.symbols))) - self._silent()

    def _silent(self) -> frozenset[int]:
        return frozenset(filter(self.symbols.is_silent, range(1, len(self.symbols))))

    def _over_symbols(self) -> Network:
        return self.over({symbol: [symbol] for symbol in self.audible()})


def _after(onward: Sequence[Mapping[int, int]], state: int, codes: list[int]) -> Iterator[int]:
    for code in codes:
        if code not in onward[state]:
            return
        state = onward[state][code]
    yield state


@cache
def _bare(text: str) -> list[tuple[int, int]]:
    letters = unicodedata.normalize("NFD", text)
    return [(RESERVED + ord(c),) * 2 for c in letters if not unicodedata.combining(c)]
