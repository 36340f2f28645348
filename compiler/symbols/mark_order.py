"""Finding the order in which rules expect two marks that Unicode lets stand in either."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Collection, Hashable, Iterator, Set

from morphc.compiler.automata.network import Network, arc_sources
from morphc.compiler.symbols.clusters import Cluster
from morphc.compiler.symbols.directory import SymbolDirectory

_MOST_FORMS = 100  # tried for one pair of marks

Form = tuple[int, ...]
Pair = tuple[int, int]
_Step = tuple[int, int]  # a symbol, and the state at the arc's other end


def pairs_to_swap(
    words: Network,
    symbols: SymbolDirectory,
    named: Collection[str],
    rules_for: Callable[[Form], Set[Hashable]],
) -> set[Pair]:
    """The marks that some rule needs the other way round, and none as they are.

    `rules_for` gives the rules that change a form. Each pair is tried between various letters.
    """
    classes = mark_classes(symbols)
    if len(set(classes.values())) < 2 or not any(symbols.names[s] in named for s in classes):
        return set()
    found = set()
    for (first, second), around in _surroundings(words, classes).items():
        gains = loses = False
        for before, after in around:
            now = rules_for((*before, first, second, *after))
            swapped = rules_for((*before, second, first, *after))
            loses = loses or bool(now - swapped)
            if gained := swapped - now:
                gained -= rules_for((*before, first, *after))
                if classes[first] > classes[second]:  # not NFC's doing: only a rule on both counts
                    gained -= rules_for((*before, second, *after))
            gains = gains or bool(gained)
        if gains and not loses:
            found.add((first, second))
    return found


def mark_classes(symbols: SymbolDirectory) -> dict[int, int]:
    """The combining class of each mark that has one. Marks of different classes commute."""
    letters = [(symbol, name) for symbol, name in enumerate(symbols.names) if len(name) == 1]
    return {s: unicodedata.combining(name) for s, name in letters if unicodedata.combining(name)}


def reordered(form: Cluster, pairs: Collection[Pair]) -> Cluster:
    ordered = list(form)
    for end in range(1, len(ordered)):
        while end and (ordered[end - 1], ordered[end]) in pairs:
            ordered[end - 1], ordered[end] = ordered[end], ordered[end - 1]
            end -= 1
    return tuple(ordered)


def _surroundings(words: Network, classes: dict[int, int]) -> dict[Pair, list[tuple[Form, Form]]]:
    """For each two marks that commute, the rest of some words that have them side by side."""
    arcs = list(zip(arc_sources(words), words.lower, words.target, strict=True))
    meetings = [
        (source, (first, second), after)
        for source, first, middle in arcs
        if first in classes
        for _, second, after in words.arcs(middle)
        if classes.get(second, classes[first]) != classes[first]
    ]
    if not meetings:
        return {}
    into: list[list[_Step]] = [[] for _ in range(words.state_count)]
    out_of: list[list[_Step]] = [[] for _ in range(words.state_count)]
    for source, symbol, target in arcs:
        into[target].append((symbol, source))
        out_of[source].append((symbol, target))
    to_start = _ways_back([0], out_of)
    to_end = _ways_back([state for state, final in enumerate(words.final) if final], into)
    found: dict[Pair, dict[Hashable, tuple[Form, Form]]] = {}
    for source, pair, after in meetings:
        forms = found.setdefault(pair, {})
        # A word for each letter before the marks, and one for each that follows them.
        for symbol, state in into[source]:
            if ("before", symbol) not in forms:
                before = (*reversed([*_way(state, to_start)]), *([symbol] if symbol else []))
                forms["before", symbol] = before, tuple(_way(after, to_end))
        for symbol, state in [*out_of[after], (0, after)]:
            if ("after", symbol) not in forms:
                rest = (*([symbol] if symbol else []), *_way(state, to_end))
                forms["after", symbol] = tuple(_way(source, to_start))[::-1], rest
    return {pair: [*dict.fromkeys(forms.values())][:_MOST_FORMS] for pair, forms in found.items()}


def _ways_back(ends: list[int], steps: list[list[_Step]]) -> dict[int, _Step | None]:
    """For each state that `steps` reach from `ends`, the first step of a shortest way back."""
    back: dict[int, _Step | None] = dict.fromkeys(ends)
    for state in ends:
        for symbol, other in steps[state]:
            if other not in back:
                back[other] = symbol, state
                ends.append(other)
    return back


def _way(state: int, back: dict[int, _Step | None]) -> Iterator[int]:
    while step := back.get(state):
        symbol, state = step
        if symbol:
            yield symbol
