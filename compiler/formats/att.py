"""AT&T text: an arc or a final state a line, the upper side first.

It is written as HFST spells it, and read as HFST, foma, OpenFst, SFST and lttoolbox do.
"""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.rational import concatenate, path
from morphc.compiler.automata.relabel import alphabet_of, is_open
from morphc.compiler.compilation import Compilation
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.shadows import without_shadows
from morphc.grammar.diagnostics import Report
from morphc.grammar.source import SourceFile
from morphc.runtime.errors import MorphcError
from morphc.runtime.search.traversal import reachable
from morphc.runtime.symbols import (
    COMPOUND,
    DERIVATION,
    EPSILON,
    IDENTITY,
    is_silent,
    parse_tag,
    parse_weight,
)

_EPSILON = "@0@"
_ESCAPES = {" ": "@_SPACE_@", "\t": "@_TAB_@"}
_UNESCAPES = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}
_UNWRITABLE = frozenset("\0\n\r")
_MOST_ERRORS = 20
_EPSILON_LETTER = re.compile(r"(?<=[\t ])ε(?=\s)")
_SFST_EPSILON = re.compile(r"[\t ]<>\s")
_BESIDE_A_TAG = re.compile(r"[\t ](ε[\t ]+[<+]\S+|[<+]\S+[\t ]+ε)\s")
_OTHER_GREEK = re.compile("[α-δζ-ω]")
_TAB_AFTER_WEIGHT = re.compile(r"\t\d+[.,]\d{6}\t\r?$", re.MULTILINE)
_NUMBERED_ARC = re.compile(
    r"^\d+[\t ]+\d+[\t ]+(\d\d+[\t ]+\d+|\d+[\t ]+\d\d+)(\s|$)", re.MULTILINE
)


def write_att(network: Network, names: Sequence[str]) -> bytes:
    """A weight becomes that of an epsilon arc; the boundaries within an analysis are dropped."""
    if any(not _UNWRITABLE.isdisjoint(name) for name in names):
        raise MorphcError("AT&T text cannot hold a symbol with a line break or U+0000 in it")
    symbols = SymbolDirectory(names)
    network, names = without_shadows(network, symbols, on_lower=True), symbols.names
    if any(_ends_without_letters(network, side, symbols) for side in (0, 1)):
        # lt-comp refuses such a path, unless it ends in an arc that the words have too.
        network = concatenate([network, path([])])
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
        if final:
            lines.append(f"{state}\n")
        text += "".join(lines).encode()
    # The format has no alphabet, so what "any symbol" excludes goes on arcs to a dead end.
    for symbol in sorted(network.known - network.symbols()) if is_open(network) else ():
        if not is_silent(symbol, names[symbol]):
            name = spellings[symbol]
            text += f"0\t{network.state_count}\t{name}\t{name}\n".encode()
    return bytes(text)


def _ends_without_letters(network: Network, side: int, symbols: SymbolDirectory) -> bool:
    """Whether some path has nothing but tags on one side: 0 for the upper, 1 for the lower."""

    def onward(state: int) -> list[int]:
        return [
            arc[2]
            for arc in network.arcs(state)
            if symbols.is_silent(arc[side]) or parse_tag(symbols.names[arc[side]])
        ]

    return any(network.final[state] for state in reachable([0], onward))


def load_att(file: str, compilation: Compilation) -> Network | None:
    source = compilation.read(file)
    return read_att(source, compilation) if source else None


def read_att(source: SourceFile, compilation: Compilation) -> Network:
    """Several transducers in one file, parted by `--`, are united."""
    compilation.longest_match = True
    reader = _Reader(source, compilation)
    start = errors = 0
    for line in source.text.split("\n"):
        try:
            reader.read(line, start)
        except ValueError as error:
            compilation.report.error(source.span(start, start + len(line)), str(error))
            errors += 1
            if errors == _MOST_ERRORS:
                break
        start += len(line) + 1
    return reader.finish()


def _epsilon_of(source: SourceFile, report: Report) -> str:
    """How a file spells epsilon. `lt-print` writes a letter, which to other tools is Greek."""
    text = source.text
    for spelling in (_EPSILON, "@_EPSILON_SYMBOL_@", "<eps>", "<epsilon>"):
        if spelling in text:
            return spelling
    if _SFST_EPSILON.search(text):
        return "<>"
    if not re.search(r"[^\s\d.,eE+-]", text) and (arc := _NUMBERED_ARC.search(text)):
        message = "these symbols look like OpenFst's numbers; give fstprint the symbol tables"
        report.warning(source.span(*arc.span()), message)
    letter = _EPSILON_LETTER.search(text)
    if not letter:
        return ""
    is_lt_print, is_greek = _TAB_AFTER_WEIGHT.search(text), _OTHER_GREEK.search(text)
    if not is_greek and (is_lt_print or _BESIDE_A_TAG.search(text)):
        return "ε"
    if is_lt_print or not is_greek:
        message = "ε is read as a letter; for epsilon write @0@, as lt-print -H does"
        report.warning(source.span(*letter.span()), message)
    return ""


class _Reader:
    """Builds a network from AT&T text, a line at a time."""

    def __init__(self, source: SourceFile, compilation: Compilation) -> None:
        self._source = source
        self._report = compilation.report
        self._symbols = compilation.symbols
        self._builder = NetworkBuilder()
        self._end = self._builder.add_final()
        self._states: dict[str, int] = {}  # of the transducer being read
        self._first_line = source.span(0, 0)  # likewise
        self._epsilon = _epsilon_of(source, compilation.report)
        self._numbers = {_EPSILON: EPSILON}
        self._silent: set[int] = set()

    def read(self, line: str, start: int) -> None:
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
        if not self._states:
            self._first_line = self._source.span(start, start + len(line))
        source = self._state(fields[0])
        weight = self._weight(fields.pop()) if len(fields) in (2, 5) else []
        if weight is None:
            return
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
        if self._states:
            self._builder.add_arc(0, 0, 0, self._start())
        self._states = {}

    def _start(self) -> int:
        """To HFST and foma the start is state 0; to OpenFst it is the first line's state."""
        first = next(iter(self._states.values()))
        zero = self._states.get("0", first)
        if zero == first or self._epsilon.startswith("@"):
            return zero
        if self._epsilon.startswith("<"):
            return first
        network = self._builder.finish()

        def leads(source: int, target: int) -> bool:
            return target in reachable([source], lambda at: [arc[2] for arc in network.arcs(at)])

        if not leads(zero, first):
            return first
        if leads(first, zero):
            message = "state 0 is taken for the start, not this one; put the start's lines first"
            self._report.warning(self._first_line, message + ", and call it 0")
        return zero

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
            symbol = EPSILON if name in (_EPSILON, self._epsilon) else self._symbols.number(name)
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

    def _weight(self, field: str) -> list[tuple[int, int]] | None:
        """None for an infinite weight, by which OpenFst says that there is no way on."""
        try:
            weight = float(field.replace(",", "."))  # HFST has printed them as the locale does
        except ValueError:
            weight = math.nan
        if weight == math.inf and field.strip().isalpha():
            return None
        if not math.isfinite(weight):
            raise ValueError(f"'{field[:40]}' is not a weight")
        return [(self._symbols.weight(weight),) * 2] if weight else []
