"""Letting rules about multicharacter symbols reach words that are spelt in plain letters."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.compose import compose
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.symbols import EPSILON, IDENTITY

# The letters so far of the symbol being joined, and of the longer ones that must not turn up.
State = tuple[str, frozenset[str]]
_START: State = ("", frozenset())


def join_letters(words: Network, spellings: Collection[str], symbols: SymbolDirectory) -> Network:
    """Join each run of lower-side letters that spells one of these, leftmost and longest first."""
    lower = set(words.lower)
    letters = {symbols.names[symbol] for symbol in lower}
    wanted = {
        spelling
        for spelling in spellings
        if len(spelling) > 1
        and letters.issuperset(spelling)
        and not symbols.is_silent(symbols.number(spelling))
    }
    if not wanted:
        return words
    silent = [symbol for symbol in lower if symbol != EPSILON and symbols.is_silent(symbol)]
    return compose(words, _Joiner(wanted, symbols).network(), unseen=silent)


class _Joiner:
    """A transducer construction that reads runs of letters as multicharacter symbols.

    Guesses where symbols begin, so that no other letter is delayed out of its alignment.
    """

    def __init__(self, wanted: set[str], symbols: SymbolDirectory) -> None:
        self._wanted = wanted
        self._beginnings = {name[:end] for name in wanted for end in range(1, len(name))}
        self._letters = sorted({letter for name in wanted for letter in name})
        self._symbols = symbols

    def network(self) -> Network:
        builder = NetworkBuilder()
        numbers = {_START: 0}
        states = [_START]
        for source, state in enumerate(states):
            if not state[0]:
                builder.set_final(source)
                builder.add_arc(source, IDENTITY, IDENTITY, 0)
            for letter in self._letters:
                for written, target in self._moves(state, letter):
                    if target not in numbers:
                        numbers[target] = builder.add_state()
                        states.append(target)
                    output = self._symbols.number(written) if written else EPSILON
                    builder.add_arc(source, self._symbols.number(letter), output, numbers[target])
        return builder.finish(frozenset(map(self._symbols.number, self._letters)))

    def _moves(self, state: State, letter: str) -> Iterator[tuple[str, State]]:
        begun = state[0] + letter
        forbidden = frozenset([beginning + letter for beginning in state[1]])
        if not self._wanted.isdisjoint(forbidden):
            return
        if begun in self._beginnings:
            yield "", (begun, forbidden & self._beginnings)
        if begun == letter or begun in self._wanted:
            yield begun, ("", (forbidden | {begun}) & self._beginnings)
