"""From the two sides of each entry to its path of symbol pairs."""

from __future__ import annotations

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.lexicons.directions import Pairs
from morphc.compiler.lexicons.lexc.entries import Entries
from morphc.compiler.lexicons.lexc.entry_tokenizer import EntryTokenizer
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.triples.align import Aligner
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import parse_flag, parse_tag

OTHER, ALPHANUMERIC, MARK, TAG, PLUS_TAG, FLAG = 0, 1, 2, 3, 4, 5  # the kinds of symbol
_MARKS = frozenset("+<[{^@%")  # letters with which an undeclared symbol may begin


class Alignments:
    """Each entry's two sides, aligned as a path of symbol pairs.

    Entry n's path is `pairs[first[n]:first[n + 1]]`: upper, lower, upper, lower…
    """

    def __init__(self, tokenizer: EntryTokenizer, symbols: SymbolDirectory) -> None:
        self.pairs = Ints()
        self.first = Ints([0])
        self.one_sided = Ints()  # the entries whose sides have different flags
        self.doubtful = Ints()  # the entries that may hold an undeclared symbol
        self.first_use = Ints()  # for each symbol, the first entry that has it, or -1
        self.tokenizer = tokenizer
        self.symbols = symbols
        self.kinds = Ints()
        self.upper = Ints()
        self.lower = Ints()
        self.aligner = Aligner()

    def add_all(self, entries: Entries, texts: list[str], marks: dict[int, Pairs]) -> None:
        """Pair every entry. `texts` has the file of each part, and `marks` the one-way flags."""
        for entry in range(entries.start.size):
            text = texts[entries.part.data[entry]]
            start, end = entries.start.data[entry], entries.upper_end.data[entry]
            fixed = self.tokenizer.cut(text, start, end, self.upper)
            self._survey(self.upper, entry)
            start, end = entries.lower_start.data[entry], entries.lower_end.data[entry]
            if start < 0:
                self._pair_in_order(self.upper, self.upper)
            else:
                fixed |= self.tokenizer.cut(text, start, end, self.lower)
                self._survey(self.lower, entry)
                if self.tokenizer.as_foma:  # `&` and `-` compare pairs, so these must be foma's
                    self._pair_in_order(self.upper, self.lower)
                else:
                    self._pair_around_flags(entry, fixed)
            if entries.weights and entries.weights.get(entry):
                weight = self.symbols.weight(entries.weights[entry])
                self._push(weight, weight)
            if marks and entry in marks:
                self.pairs.extend([symbol for pair in marks[entry] for symbol in pair])
            self.first.push(self.pairs.size)
            if entry & 0xFFF == 0:
                checkpoint()

    def path(self, entry: int) -> list[tuple[int, int]]:
        return [
            (self.pairs.data[index], self.pairs.data[index + 1])
            for index in range(self.first[entry], self.first[entry + 1], 2)
        ]

    def _survey(self, side: Ints, entry: int) -> int:
        """Note what the warnings need."""
        before = OTHER
        for index in range(side.size):
            symbol = side.data[index]
            while symbol >= self.kinds.size:
                self.kinds.push(_kind(self.symbols.names[self.kinds.size]))
                self.first_use.push(-1)
            if self.first_use.data[symbol] < 0:
                self.first_use.data[symbol] = entry
            kind = self.kinds.data[symbol]
            if kind == MARK or (kind == ALPHANUMERIC and before == PLUS_TAG):
                _note(self.doubtful, entry)
            before = kind
        return 0

    def _pair_around_flags(self, entry: int, fixed: bool) -> int:
        """A flag has an arc of its own, and the stretches between flags are lined up apart."""
        above = below = 0
        while True:
            above = self._up_to_flag(self.upper, above, self.aligner.lemma)
            below = self._up_to_flag(self.lower, below, self.aligner.word)
            if fixed:
                self._pair_in_order(self.aligner.lemma, self.aligner.word)
            else:
                self._align()
            upper = self.upper.data[above] if above < self.upper.size else 0
            lower = self.lower.data[below] if below < self.lower.size else 0
            if not upper and not lower:
                return 0
            if upper != lower:
                _note(self.one_sided, entry)
                if not upper or (lower and _comes_later(upper, self.lower, below)):
                    upper = 0
                else:
                    lower = 0
            self._push(upper, lower)
            above += upper != 0
            below += lower != 0

    def _up_to_flag(self, side: Ints, at: int, stretch: Ints) -> int:
        end = at
        while end < side.size and self.kinds.data[side.data[end]] != FLAG:
            end += 1
        stretch.size = 0
        stretch.push_range(side, at, end)
        return end

    def _align(self) -> int:
        aligner = self.aligner
        aligner.pairs.size = 0
        aligner.line_up(aligner.best_shift())
        self.pairs.push_range(aligner.pairs, 0, aligner.pairs.size)
        return 0

    def _pair_in_order(self, upper: Ints, lower: Ints) -> int:
        for index in range(max(upper.size, lower.size)):
            self._push(
                upper.data[index] if index < upper.size else 0,
                lower.data[index] if index < lower.size else 0,
            )
        return 0

    def _push(self, upper: int, lower: int) -> int:
        if upper or lower:
            self.pairs.push(upper)
            self.pairs.push(lower)
        return 0


def _kind(name: str) -> int:
    if len(name) == 1:
        return MARK if name in _MARKS else ALPHANUMERIC if name.isalnum() else OTHER
    if parse_flag(name):
        return FLAG
    if parse_tag(name):
        return PLUS_TAG if name[0] == "+" else TAG
    return OTHER


def _comes_later(symbol: int, side: Ints, at: int) -> bool:
    while at < side.size and side.data[at] != symbol:
        at += 1
    return at < side.size


def _note(entries: Ints, entry: int) -> int:
    if not entries.size or entries.data[entries.size - 1] != entry:
        entries.push(entry)
    return 0
