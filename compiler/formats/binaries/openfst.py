"""OpenFst's binary form of a "vector" transducer, which is HFST's usual kind.

A header and the symbol tables are followed by the states. Each has its final weight, which is
infinite if it is not final, and its arcs: input, output, weight and target, of four bytes each.
The input is the upper side.
"""

from __future__ import annotations

import math
import struct
import sys
from array import array
from collections.abc import Sequence
from typing import Any

from morphc.compiler.automata.limits import checkpoint
from morphc.compiler.automata.network import Network, arc_sources
from morphc.compiler.automata.relabel import is_open
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.side_scan import arcs_with, copy_without, table_of
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import (
    COMPOUND,
    DERIVATION,
    EPSILON,
    IDENTITY,
    RESERVED,
    UNKNOWN,
    parse_weight,
)
from morphc.runtime.text.strings import nfc

LARGEST_WEIGHT = 3.4e38  # weights have single precision
_MAGIC, _TABLE_MAGIC = 0x7EB2FDD6, 0x7EB2FB74
_VERSION = 2
_HAS_INPUTS, _HAS_OUTPUTS = 1, 2  # flags: which symbol tables follow the header
_EXPANDED_AND_MUTABLE = 3  # the properties that every vector transducer has
_HEADER = struct.Struct("<iiQqqq")  # version, flags, properties, start, states, arcs
_STATE = struct.Struct("<fq")
_INT, _LONG = struct.Struct("<i"), struct.Struct("<q")
_ARC_BYTES = 16
_DAMAGED = "the file is damaged"


def read_openfst(data: bytes, at: int, symbols: SymbolDirectory) -> tuple[Network, int]:
    """The network that begins at an offset, and where it ends. No count in it is trusted."""
    cursor = _Cursor(data, at)
    if cursor.take(_INT) != (_MAGIC,):
        raise ValueError(_DAMAGED)
    if (cursor.string(), cursor.string()) != (b"vector", b"standard"):
        raise ValueError(_DAMAGED)
    _, flags, _, start, count, _ = cursor.take(_HEADER)
    if not flags & _HAS_INPUTS:
        raise ValueError("it has no symbol table")
    inputs = _symbol_table(cursor, symbols)
    outputs = _symbol_table(cursor, symbols) if flags & _HAS_OUTPUTS else inputs
    cursor.require(count, _STATE.size)
    if not -1 <= start < max(count, 1):
        raise ValueError(f"{_DAMAGED}: it starts outside itself")
    # State 0 is added before the file's own, and leads to the start.
    network, final_weights, chunks = Network(), [math.inf], []
    network.first.push(0)
    for _ in range(count):
        weight, arcs = cursor.take(_STATE)
        chunks.append(cursor.records(arcs, _ARC_BYTES))
        final_weights.append(weight)
        network.first.push(network.first[len(final_weights) - 1] + arcs)
    checkpoint(count)
    fields = _native(b"".join(chunks))
    targets = fields[3::4]
    if targets and not 0 <= min(targets) <= max(targets) < count:
        raise ValueError(f"{_DAMAGED}: an arc leads outside it")
    try:
        network.upper = Ints(map(inputs.__getitem__, fields[0::4]))
        network.lower = Ints(map(outputs.__getitem__, fields[1::4]))
    except KeyError:
        raise ValueError(f"{_DAMAGED}: an arc's symbol is not in its alphabet") from None
    network.target = Ints([target + 1 for target in targets])
    network.final = Ints([weight == 0 for weight in final_weights])
    arc_weights = array("f", fields[2::4].tobytes())
    made = _with_silent_arcs(
        network, start + 1 if count else 0, final_weights, arc_weights, symbols
    )
    if is_open(made):
        made.known = frozenset(s for s in (*inputs.values(), *outputs.values()) if s >= RESERVED)
    return made, cursor.at


def _with_silent_arcs(
    network: Network,
    start: int,
    final_weights: Sequence[float],
    arc_weights: Sequence[float],
    symbols: SymbolDirectory,
) -> Network:
    """Give each weight, and each flag that is paired with something else, an arc of its own."""

    def weighed(weight: float) -> list[tuple[int, int]]:
        if not math.isfinite(weight):
            raise ValueError("a weight is not a finite number")
        return [(symbols.weight(float(f"{weight:.7g}")),) * 2] if weight else []

    silent = {symbol for symbol in range(1, len(symbols)) if symbols.is_silent(symbol)}
    special = {arc for arc, weight in enumerate(arc_weights) if weight}
    for side in (network.upper, network.lower):
        special.update(arcs_with(side, table_of(silent | {IDENTITY}), 0, len(side)))
    builder, sources = copy_without(network, table_of(special)), arc_sources(network)
    for arc in sorted(special):
        upper, lower = network.upper[arc], network.lower[arc]
        pairs = [(upper, lower)]
        if upper != lower:
            upper, lower = (UNKNOWN if side == IDENTITY else side for side in (upper, lower))
            is_apart = upper and lower and not silent.isdisjoint((upper, lower))
            pairs = [(upper, EPSILON), (EPSILON, lower)] if is_apart else [(upper, lower)]
        if arc_weights[arc] != math.inf:
            builder.add_path(sources[arc], pairs + weighed(arc_weights[arc]), network.target[arc])
    end = builder.add_final()
    for state, weight in enumerate(final_weights):
        if weight not in (0, math.inf):
            builder.add_path(state, weighed(weight), end)
    builder.add_arc(0, EPSILON, EPSILON, start)
    return builder.finish()


def _symbol_table(cursor: _Cursor, symbols: SymbolDirectory) -> dict[int, int]:
    """Our number for each of the file's."""
    if cursor.take(_INT) != (_TABLE_MAGIC,):
        raise ValueError(_DAMAGED)
    cursor.string()  # its name
    cursor.take(_LONG)  # its next free number
    (count,) = cursor.take(_LONG)
    cursor.require(count, _INT.size + _LONG.size)
    numbers = {}
    for _ in range(count):
        name, (key,) = nfc(cursor.string().decode()), cursor.take(_LONG)
        numbers[key] = symbols.number(name) if key and name not in ("", "@0@") else EPSILON
    return {0: EPSILON, **numbers}


class _Cursor:
    """Reads on through some bytes, and raises EOFError rather than pass their end."""

    def __init__(self, data: bytes, at: int) -> None:
        self._data = data
        self.at = at

    def require(self, count: int, size: int) -> None:
        if count < 0:
            raise ValueError(f"{_DAMAGED}: a count is negative")
        if count * size > len(self._data) - self.at:
            raise EOFError

    def records(self, count: int, size: int) -> bytes:
        self.require(count, size)
        self.at += count * size
        return self._data[self.at - count * size : self.at]

    def take(self, shape: struct.Struct) -> tuple[Any, ...]:
        return shape.unpack(self.records(1, shape.size))

    def string(self) -> bytes:
        return self.records(self.take(_INT)[0], 1)


def write_openfst(network: Network, names: Sequence[str]) -> bytes:
    """A weight becomes that of an epsilon arc; the boundaries within an analysis are dropped."""
    weights = [parse_weight(name) for name in names]
    used = network.symbols() | (network.known if is_open(network) else set())
    listed = [s for s in sorted(used) if s not in (DERIVATION, COMPOUND) and weights[s] is None]
    listed = sorted({EPSILON, UNKNOWN, IDENTITY, *listed})  # which HFST numbers as we do
    numbers = [EPSILON] * len(names)
    for number, symbol in enumerate(listed):
        numbers[symbol] = number
    clamped = [max(-LARGEST_WEIGHT, min(weight or 0, LARGEST_WEIGHT)) for weight in weights]
    bits = array("i", array("f", clamped).tobytes())
    fields = array("i", bytes(_ARC_BYTES * network.arc_count))
    uppers, lowers = network.upper.tolist(), network.lower.tolist()
    fields[0::4] = array("i", map(numbers.__getitem__, uppers))
    fields[1::4] = array("i", map(numbers.__getitem__, lowers))
    fields[2::4] = array("i", map(bits.__getitem__, uppers))
    fields[3::4] = array("i", network.target.tolist())
    arcs, first = _native(fields.tobytes()).tobytes(), network.first.tolist()
    parts = [
        _INT.pack(_MAGIC) + _string("vector") + _string("standard"),
        _HEADER.pack(_VERSION, _HAS_INPUTS, _EXPANDED_AND_MUTABLE, 0, network.state_count, 0),
        _INT.pack(_TABLE_MAGIC) + _string("") + 2 * _LONG.pack(len(listed)),
        *(_string(names[symbol]) + _LONG.pack(numbers[symbol]) for symbol in listed),
    ]
    for final, begin, end in zip(network.final, first, first[1:], strict=False):
        parts.append(_STATE.pack(0 if final else math.inf, end - begin))
        parts.append(arcs[_ARC_BYTES * begin : _ARC_BYTES * end])
    return b"".join(parts)


def _string(text: str) -> bytes:
    return _INT.pack(len(text.encode())) + text.encode()


def _native(data: bytes) -> array[int]:
    """Little-endian numbers in this machine's order, or the other way round."""
    numbers = array("i", data)
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers
