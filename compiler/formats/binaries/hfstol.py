"""HFST's optimized-lookup format: its counts and alphabet. What it reads is the word."""

from __future__ import annotations

import struct

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.relabel import is_open
from morphc.compiler.formats.binaries.hfstol_arcs import LookupArcs
from morphc.compiler.formats.source_kinds import HFST_MAGIC
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import EPSILON, RESERVED
from morphc.runtime.text.strings import nfc

_COUNTS = struct.Struct("<2H13I")  # of symbols, rows, states and arcs; then nine truth values


def read_hfstol(data: bytes, symbols: SymbolDirectory) -> Network:
    """Raises EOFError if the file is cut off, and ValueError for any other fault."""
    if len(data) < _COUNTS.size:
        raise EOFError
    inputs, symbol_count, index_rows, rows, _, _, *truths = _COUNTS.unpack_from(data)
    if max(truths) > 1 or not 0 < inputs <= symbol_count or not index_rows:
        raise ValueError("it is no file of foma's or HFST's, or is damaged")
    *names, tables = data[_COUNTS.size :].split(b"\0", symbol_count)
    weighted = bool(truths[0])
    size = 6 * index_rows + (12 if weighted else 8) * rows
    if len(names) < symbol_count or len(tables) < size:
        raise ValueError("the file is cut off, or its header claims more than it holds")
    if tables.startswith(HFST_MAGIC, size):
        raise ValueError("it holds several networks; part them with hfst-split")
    numbers = Ints([EPSILON, *(_symbol(name, symbols) for name in names[1:])])
    network = LookupArcs(tables, index_rows, rows, weighted, numbers, symbols).network()
    if is_open(network):
        network.known = frozenset(symbol for symbol in numbers if symbol >= RESERVED)
    return network


def _symbol(name: bytes, symbols: SymbolDirectory) -> int:
    return EPSILON if name in (b"", b"@0@") else symbols.number(nfc(name.decode()))
