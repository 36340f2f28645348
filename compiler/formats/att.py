"""AT&T text, spelt as HFST spells it: an arc or a final state a line, the upper side first."""

from __future__ import annotations

import math
from collections.abc import Sequence

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.relabel import alphabet_of, is_open
from morphc.compiler.compilation import Compilation
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.grammar.source import SourceFile
from morphc.runtime.errors import MorphcError
from morphc.runtime.symbols import COMPOUND, DERIVATION, EPSILON, IDENTITY, is_silent, parse_weight

_EPSILON = "@0@"
_ESCAPES = {" ": "@_SPACE_@", "\t": "@_TAB_@"}
_UNESCAPES = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}
_UNWRITABLE = frozenset("\0\n\r")
_MOST_ERRORS = 20


def write_att(network: Network, names: Sequence[str]) -> bytes:
    """A weight becomes that of an epsilon arc; the boundaries within an analysis are dropped."""
    if any(not _UNWRITABLE.isdisjoint(name) for name in names):
        raise MorphcError("AT&T text cannot hold a symbol with a line break or U+0000 in it")
    spellings = [name.translate(str.maketrans(_ESCAPES)) for name in names]
    weights = [""] * len(names)
    for symbol, name in enumerate(names):
        if (weight := parse_weight(name)) is not None:
            weights[symbol] = f"\t{weight!r}"
        if weights[symbol] or symbol in (EPSILON, DERIVATION, COMPOUND):
            spellings[symbol] = _EPSILON
    text = bytearray()
    for state, final in enumerate(network.final):
        lines = [
            f"{state}\t{target}\t{spellings[upper]}\t{spellings[lower]}{weights[upper]}\n"
            for upper, lower, target in network.arcs(state)
        ]
        text += "".join([*lines, f"{state}\n" * final]).encode()
    # The format has no alphabet, so what "any symbol" excludes goes on arcs to a dead end.
    for symbol in sorted(network.known - network.symbols()) if is_open(network) else ():
        if not is_silent(symbol, names[symbol]):
            name = spellings[symbol]
            text += f"0\t{network.state_count}\t{name}\t{name}\n".encode()
    return bytes(text)


def read_att(source: SourceFile, compilation: Compilation) -> Network:
    """Several transducers in one file, parted by `--`, are united."""
    compilation.longest_match = True
    reader = _Reader(compilation.symbols)
    start = errors = 0
    for line in source.text.split("\n"):
        try:
            reader.read(line)
        except ValueError as error:
            compilation.report.error(source.span(start, start + len(line)), str(error))
            errors += 1
            if errors == _MOST_ERRORS:
                break
        start += len(line) + 1
    return reader.finish()


class _Reader:
    def __init__(self, symbols: SymbolDirectory) -> None:
        self._symbols = symbols
        self._builder = NetworkBuilder()
        self._end = self._builder.add_final()
        self._states: dict[str, int] = {}  # of the transducer being read
        self._numbers = {_EPSILON: EPSILON}
        self._silent: set[int] = set()

    def read(self, line: str) -> None:
        # foma writes a space as it is, between tabs; files typed by hand may have no tabs.
        fields = [field for field in line.split("\t" if "\t" in line else " ") if field]
        if len(fields) > 4 and not fields[-1].strip(" "):
            fields.pop()
        if not line.strip():
            return
        if fields == ["--"]:
            self._close()
            return
        if len(fields) > 5:
            raise ValueError("a line has two states, two symbols and perhaps a weight, no more")
        source = self._state(fields[0])
        weight = self._weight(fields.pop()) if len(fields) in (2, 5) else []
        if len(fields) == 1:
            self._builder.add_path(source, weight, self._end)
        else:
            pairs = self._pairs(self._symbol(fields[2]), self._symbol(fields[-1]))
            self._builder.add_path(source, pairs + weight, self._state(fields[1]))

    def finish(self) -> Network:
        self._close()
        made = self._builder.finish()
        if is_open(made):  # even a symbol that leads only to a dead end is no longer "any symbol"
            made.known = alphabet_of(made)
        return made

    def _close(self) -> None:
        """The start is state 0, or if there is none, the first one named."""
        if self._states:
            self._builder.add_arc(0, 0, 0, self._states.get("0", next(iter(self._states.values()))))
        self._states = {}

    def _state(self, field: str) -> int:
        field = field.strip(" ")
        if field not in self._states:
            if not (field.isascii() and field.isdigit()):
                raise ValueError(f"'{field[:40]}' is not a state's number")
            self._states[field] = self._builder.add_state()
        return self._states[field]

    def _symbol(self, field: str) -> int:
        if field not in self._numbers:
            name = field.strip(" ") or " "
            for escape, letter in _UNESCAPES.items():
                name = name.replace(escape, letter)
            symbol = EPSILON if name == _EPSILON else self._symbols.number(name)
            self._numbers[field] = symbol
            if symbol != EPSILON and self._symbols.is_silent(symbol):
                self._silent.add(symbol)
        return self._numbers[field]

    def _pairs(self, upper: int, lower: int) -> list[tuple[int, int]]:
        if upper == lower:
            return [(upper, lower)]
        if IDENTITY in (upper, lower):
            raise ValueError("@_IDENTITY_SYMBOL_@ must stand on both sides")
        if upper and lower and (upper in self._silent or lower in self._silent):
            return [(upper, EPSILON), (EPSILON, lower)]  # a flag has an arc of its own
        return [(upper, lower)]

    def _weight(self, field: str) -> list[tuple[int, int]]:
        try:
            weight = float(field)
        except ValueError:
            weight = math.nan
        if not math.isfinite(weight):
            raise ValueError(f"'{field[:40]}' is not a weight")
        return [(self._symbols.weight(weight),) * 2] if weight else []
