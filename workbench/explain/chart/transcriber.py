"""What every part of an explanation works with."""

from __future__ import annotations

from collections.abc import Iterable

from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.symbols import IDENTITY, UNKNOWN
from morphc.runtime.text.strings import nfc
from morphc.workbench.explain.chart.flags import FlagChecker
from morphc.workbench.explain.chart.matcher import FeasiblePairs, TextMatcher


class Transcriber:
    """A compile's symbols, with the ways from symbols to text and back."""

    def __init__(self, symbols: SymbolDirectory) -> None:
        """Make it once the sources are compiled, so that it knows every flag."""
        self.symbols = symbols
        self.flags = FlagChecker(symbols)
        self._no_changes = FeasiblePairs((), symbols)

    def text(self, symbols: Iterable[int]) -> str:
        """As lookup would print them."""
        names = self.symbols.names
        audible = self.flags.audible(symbols)
        return nfc("".join(["?" if s in (UNKNOWN, IDENTITY) else names[s] for s in audible]))

    def as_written(self, symbols: Iterable[int]) -> str:
        """With no mark joined to its letter, for comparing morph by morph."""
        return "".join([self.symbols.names[symbol] for symbol in self.flags.audible(symbols)])

    def exactly(self, text: str | None) -> TextMatcher:
        return TextMatcher(text, self._no_changes)
