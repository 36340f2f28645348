"""What words have before the first letter of their lemma."""

from __future__ import annotations

from typing import NamedTuple

from morphc.compiler.automata.network import Network
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.store.flags import Flags
from morphc.runtime.symbols import parse_tag

Arc = tuple[int, int, int]
Settings = tuple[int, ...]


class StemStart(NamedTuple):
    """Where prefixes end: the arcs by which lemmas begin, and whether a word may end instead."""

    arcs: tuple[Arc, ...]
    is_final: bool
    flags: tuple[int, ...] = ()  # some that give the settings which the prefixes leave


def find_prefixes(
    network: Network, symbols: SymbolDirectory, most_steps: int
) -> tuple[dict[StemStart, set[str]], bool]:
    """The prefixes that lead to each start, and whether those are all. The shortest come first."""
    names, flags = symbols.names, Flags(symbols.names)
    texts = ["" if symbols.is_silent(symbol) else name for symbol, name in enumerate(names)]
    is_lemma_letter = [bool(text) and parse_tag(text) is None for text in texts]
    parts: dict[int, tuple[StemStart | None, list[Arc]]] = {}
    found: dict[tuple[int, Settings], set[str]] = {}
    flags_to: dict[Settings, tuple[int, ...]] = {flags.neutral: ()}
    todo = [(0, flags.neutral, "")]
    met = set(todo)
    for state, settings, prefix in todo:
        if state not in parts:
            arcs = network.arcs(state)
            start = StemStart(
                tuple(arc for arc in arcs if is_lemma_letter[arc[0]]), bool(network.final[state])
            )
            onward = [arc for arc in arcs if not is_lemma_letter[arc[0]]]
            parts[state] = start if start.arcs or start.is_final else None, onward
        found.setdefault((state, settings), set()).add(prefix)
        for _, lower, target in parts[state][1] if len(todo) < most_steps else ():
            after = flags.after(settings, lower)
            if after is not None and (step := (target, after, prefix + texts[lower])) not in met:
                flags_to.setdefault(after, (*flags_to[settings], lower))
                met.add(step)
                todo.append(step)
    prefixes: dict[StemStart, set[str]] = {}
    for (state, settings), spelt in found.items():
        if begun := parts[state][0]:
            prefixes.setdefault(begun._replace(flags=flags_to[settings]), set()).update(spelt)
    return prefixes, len(todo) < most_steps
