"""Leaving out the analyses that have some tag, and keeping their words as known misspellings."""

from __future__ import annotations

import math
import random
import re
from bisect import bisect_right

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.substitute import erase
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.optimize.reachability import trim
from morphc.compiler.compilation import Compilation
from morphc.compiler.symbols.side_scan import arcs_with, copy_without, symbols_on, table_of
from morphc.runtime.spelling.error_model import NAT
from morphc.runtime.spelling.ranking import label_costs
from morphc.runtime.spelling.search.word_automaton import WordAutomaton
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import parse_tag
from morphc.runtime.text.strings import did_you_mean

_LONGEST_SAMPLE = 24
_WALKS_A_WORD = 10
_STEEPNESS = 5  # how much a random walk prefers the way with fewer tags


def unwanted_tags(network: Network, compilation: Compilation) -> frozenset[int]:
    """A pattern may be written as the tag is, `+Err/Orth`, or bare. Warns if it fits none."""
    names = compilation.symbols.names
    tags = {s: tag for s in symbols_on(network.upper) if (tag := parse_tag(names[s])) is not None}
    unwanted: set[int] = set()
    for pattern in compilation.options.without:
        fits = re.compile(".*".join(map(re.escape, re.split(r"\*+", pattern))), re.DOTALL).fullmatch
        found = {symbol for symbol, tag in tags.items() if fits(tag) or fits(names[symbol])}
        if not found:
            hint = did_you_mean(pattern, tags.values())
            compilation.report.warning(None, f"--without: no analysis has a tag '{pattern}'" + hint)
        unwanted |= found
    return frozenset(unwanted)


def split_by_tags(network: Network, tags: frozenset[int]) -> tuple[Network, Network]:
    """The paths that have none of the tags; and those that have some, with these erased."""
    marked = arcs_with(network.upper, table_of(set(tags)), 0, network.arc_count)
    builder = copy_without(network, table_of(set(marked)))
    kept = minimize(builder.finish(network.known))
    # A first copy that ends no word, and a second that only a marked arc leads into.
    builder.final.resize(0, 0)
    builder.final.resize(network.state_count, 0)
    second = builder.splice(builder.add_state(), network, builder.add_final())
    first = network.first.tolist()
    for arc in marked:
        source, target = bisect_right(first, arc) - 1, second + network.target[arc]
        builder.add_arc(source, network.upper[arc], network.lower[arc], target)
    return kept, erase(trim(builder.finish(network.known)), tags)


def sample_words(file: FstFile, count: int) -> list[str]:
    """The distinct words of at most so many random walks, which are the same at each call."""
    words = WordAutomaton(file, label_costs(file))
    chance = random.Random(0)
    found: set[str] = set()
    for walks in range(count):
        if walks > _WALKS_A_WORD * (len(found) + 5):  # there are hardly any more
            break
        state, word = 0, ""
        while len(word) < _LONGEST_SAMPLE:
            ways = words.arcs_of(state)
            if words.final_cost(state) >= 0:
                ways.append(("", words.final_cost(state), -1))
            if not ways:
                break
            least = min(cost for _, cost, _ in ways)
            odds = [math.exp(_STEEPNESS * (least - cost) / NAT) for _, cost, _ in ways]
            letter, _, arc = chance.choices(ways, odds)[0]
            if not letter:
                found.add(word)
                break
            state, word = words.target(arc), word + letter
        words.limit_memory()
    return sorted(found)
