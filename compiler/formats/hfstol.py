"""HFST's optimized-lookup format, which runs one way: from words to analyses, or as a generator."""

from __future__ import annotations

import struct
from collections.abc import Sequence

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.sides import invert
from morphc.compiler.automata.optimize.reachability import is_cyclic
from morphc.compiler.automata.relabel import alphabet_of, is_open
from morphc.compiler.formats.binaries.hfst import GENERATOR, hfst_header
from morphc.compiler.formats.binaries.openfst import LARGEST_WEIGHT
from morphc.compiler.formats.hfstol_tables import LookupTables
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.shadows import without_shadows
from morphc.runtime.errors import MorphcError
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import EPSILON, RESERVED_NAMES, is_silent, parse_flag, parse_weight

_MOST_SYMBOLS = 0xFFFE


def write_hfstol(network: Network, names: Sequence[str], generator: bool = False) -> bytes:
    """The file is weighted if the network has a weight. A generator reads analyses."""
    symbols = SymbolDirectory(names)
    network = without_shadows(invert(network) if generator else network, symbols, on_lower=True)
    names = symbols.names
    inputs, flags, outputs = _alphabet(network, names)
    order = [EPSILON, *inputs, *flags, *outputs]
    if len(order) > _MOST_SYMBOLS:
        raise MorphcError(f"a .hfstol file holds at most {_MOST_SYMBOLS:,} symbols")
    if any("\0" in names[symbol] for symbol in order):
        raise MorphcError("a .hfstol file cannot hold a symbol with U+0000 in it")
    numbers = Ints.filled(len(names), 0)  # other silent symbols become epsilon
    for number, symbol in enumerate(order):
        numbers[symbol] = number
    weights = Ints([_float_bits(parse_weight(name) or 0.0) for name in names])
    weighted = any(weights[symbol] for symbol in network.symbols())
    input_count = 1 + len(inputs)
    tables = LookupTables(network, numbers, weights, input_count, len(flags), weighted)
    index, transitions = tables.write()
    spellings = [RESERVED_NAMES[EPSILON], *(names[symbol] for symbol in order[1:])]
    # Of the nine properties, lookup goes by the first alone; the others claim nothing helpful.
    properties = [weighted, False, False, False, is_cyclic(network), True, True, False, False]
    sizes = [len(index) // 6, len(transitions) // (12 if weighted else 8)]
    counts = [network.state_count, network.arc_count]
    return b"".join(
        [
            hfst_header(
                "HFST_OLW" if weighted else "HFST_OL", GENERATOR if generator else "morphc"
            ),
            struct.pack("<2H13I", input_count, len(order), *sizes, *counts, *properties),
            *(spelling.encode() + b"\0" for spelling in spellings),
            index,
            transitions,
        ]
    )


def _alphabet(network: Network, names: Sequence[str]) -> tuple[list[int], list[int], list[int]]:
    """The symbols that are read, the flags that count in analysis, and those only written."""
    lower = set(network.lower)
    used = network.symbols()
    if is_open(network):  # "any symbol" stands for whatever is not listed as read
        lower |= {s for s in alphabet_of(network) if s not in used or not parse_flag(names[s])}
    audible = {symbol for symbol in used | lower if not is_silent(symbol, names[symbol])}
    flags = [symbol for symbol in lower if parse_flag(names[symbol])]
    return sorted(audible & lower), sorted(flags), sorted(audible - lower)


def _float_bits(weight: float) -> int:
    weight = max(-LARGEST_WEIGHT, min(weight, LARGEST_WEIGHT))
    return int.from_bytes(struct.pack("<f", weight), "little", signed=True)
