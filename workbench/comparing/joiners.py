"""Taking out the joiners of `--hyper-min`, which make nearly every path differ but no word."""

from __future__ import annotations

from morphc.compiler.automata.limits import TooManyStatesError, state_limit
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import relabel
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.store.flags import Flags
from morphc.runtime.symbols import parse_flag

_MOST_STATES = 2_000_000


def without_joiners(networks: list[Network], symbols: SymbolDirectory) -> list[Network]:
    """As they are, if they have the same joiners, need them, or would be too large without."""
    flags = enumerate(map(parse_flag, symbols.names))
    joiners = {symbol for symbol, flag in flags if flag and flag[1] == "LEXNAME"}
    if not joiners or len({frozenset(joiners & each.symbols()) for each in networks}) == 1:
        return networks
    alone = Ints(symbol if symbol in joiners else 0 for symbol in range(len(symbols)))
    others = Ints(0 if symbol in joiners else symbol for symbol in range(len(symbols)))
    try:
        with state_limit(_MOST_STATES):
            # A grammar's own flags may have that name too.
            if all(_never_fails(minimize(relabel(n, alone, alone)), symbols) for n in networks):
                return [minimize(relabel(network, others, others)) for network in networks]
    except TooManyStatesError:
        pass
    return networks


def _never_fails(network: Network, symbols: SymbolDirectory) -> bool:
    flags = Flags(symbols.names)
    todo = [(0, flags.neutral, flags.neutral)]
    seen = set(todo)
    for state, above, below in todo:
        for upper, lower, target in network.arcs(state):
            new_above, new_below = flags.after(above, upper), flags.after(below, lower)
            if new_above is None or new_below is None:
                return False
            if (place := (target, new_above, new_below)) not in seen:
                seen.add(place)
                todo.append(place)
    return True
