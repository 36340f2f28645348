"""A network as other tools need it: in one direction, and without the compiler's own flags."""

from __future__ import annotations

from morphc.compiler.automata.limits import TooManyStatesError, state_limit
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import relabel
from morphc.compiler.formats.att import write_att
from morphc.compiler.formats.binaries.hfst import write_hfst
from morphc.compiler.formats.fst import unpack
from morphc.compiler.formats.hfstol import write_hfstol
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime import MorphcError, Morphology
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.store.flags import TABLE_FLAG_PREFIX
from morphc.runtime.symbols import (
    ANALYSIS_ONLY,
    EPSILON,
    GENERATION_ONLY,
    SECTION_FEATURE,
    TIE_FEATURE,
    parse_flag,
)

_DROPPED = -1
_MOST_STATES_WITHOUT_FLAGS = 100_000


def exported(morphology: Morphology, suffix: str, generator: bool) -> bytes:
    """The bytes of a `.att`, a `.hfst` or a `.hfstol`."""
    symbols = SymbolDirectory()
    network = one_way(unpack(morphology, symbols), symbols, generator)
    if suffix == ".hfstol":
        return write_hfstol(network, symbols.names, generator)
    write = write_att if suffix == ".att" else write_hfst
    return write(_without_table_flags(_without_ties(network, symbols), symbols), symbols.names)


def one_way(network: Network, symbols: SymbolDirectory, generator: bool = False) -> Network:
    """The paths of the analyser or of the generator, with no mark of direction or of section."""
    numbers = Ints(range(len(symbols)))
    for symbol, name in enumerate(symbols.names):
        if name in (ANALYSIS_ONLY, GENERATION_ONLY):
            numbers[symbol] = EPSILON if (name == GENERATION_ONLY) == generator else _DROPPED
        elif (flag := parse_flag(name)) and flag[1] == SECTION_FEATURE:
            numbers[symbol] = EPSILON
    if all(numbers[symbol] == symbol for symbol in network.symbols()):
        return network
    return minimize(relabel(network, numbers, numbers))


def _without_ties(network: Network, symbols: SymbolDirectory) -> Network:
    """Multiply out what the flags of a lexd grammar remember, for tools that obey no flags."""
    flags = filter(None, map(parse_flag, symbols.names))
    features = {feature for _, feature, _ in flags if feature.startswith(TIE_FEATURE)}
    if not features:
        return network
    from morphc.compiler.regex.algebra import Algebra
    from morphc.compiler.regex.built_ins.flags import eliminate

    try:
        return eliminate(Algebra(symbols, frozenset()), network, features, as_foma=False)
    except TooManyStatesError:
        message = "without flags this network is too large; write a .fst or a .hfstol"
        raise MorphcError(message) from None


def _without_table_flags(network: Network, symbols: SymbolDirectory) -> Network:
    """Likewise those that carry the tags of prefixes, but only while the network stays small."""
    flags = filter(None, map(parse_flag, symbols.names))
    features = {feature for _, feature, _ in flags if feature.startswith(TABLE_FLAG_PREFIX)}
    if not features:
        return network
    from morphc.compiler.regex.algebra import Algebra
    from morphc.compiler.regex.built_ins.flags import eliminate

    try:
        with state_limit(_MOST_STATES_WITHOUT_FLAGS):
            return eliminate(Algebra(symbols, frozenset()), network, features, as_foma=False)
    except TooManyStatesError:
        return network
