"""Letting rules about multicharacter symbols reach words that are spelt in plain letters."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.compose import compose
from morphc.compiler.automata.walks import explored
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
    return compose(words, _joiner(wanted, symbols), unseen=silent)


def _joiner(wanted: set[str], symbols: SymbolDirectory) -> Network:
    """A transducer that reads runs of letters as multicharacter symbols.

    It guesses where symbols begin, so that no other letter is delayed out of its alignment.
    """
    beginnings = {name[:end] for name in wanted for end in range(1, len(name))}
    letters = {letter: symbols.number(letter) for letter in sorted(set("".join(wanted)))}

    def arcs(state: State) -> Iterator[tuple[int, int, State]]:
        if not state[0]:
            yield IDENTITY, IDENTITY, _START
        for letter, symbol in letters.items():
            begun = state[0] + letter
            forbidden = frozenset([beginning + letter for beginning in state[1]])
            if not wanted.isdisjoint(forbidden):
                continue
            if begun in beginnings:
                yield symbol, EPSILON, (begun, forbidden & beginnings)
            if begun == letter or begun in wanted:
                yield symbol, symbols.number(begun), ("", (forbidden | {begun}) & beginnings)

    return explored(_START, arcs, lambda state: not state[0], frozenset(letters.values()))
