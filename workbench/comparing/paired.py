"""Two morphologies in one network, with the paths that each has and the other lacks.

Those paths are only candidates. One triple can be spelt by different paths, with its letters
aligned otherwise or with other flags, and a path whose flags fail spells none.
"""

from __future__ import annotations

import itertools
from typing import NamedTuple, TypeAlias

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.boolean import subtract
from morphc.compiler.automata.optimize.determinize import determinize
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.optimize.reachability import is_cyclic, trim
from morphc.compiler.automata.relabel import is_open, relabel, widen
from morphc.compiler.formats.fst import pack, unpack
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime import Morphology
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.morphology import file_of
from morphc.runtime.symbols import (
    ANALYSIS_ONLY,
    COMPOUND,
    DERIVATION,
    EPSILON,
    IDENTITY,
    RESERVED,
    UNKNOWN,
    parse_weight,
)
from morphc.workbench.comparing.joiners import without_joiners

# A triple or a part of one: word, lemma, and tags with one character for each.
Texts: TypeAlias = tuple[str, str, str]
NOTHING: Texts = ("", "", "")
# A state, and the flag settings of the upper and of the lower side.
Configuration: TypeAlias = tuple[int, tuple[int, ...], tuple[int, ...]]

_LOST, _GAINED = 0, 2  # entrances to the candidates; the next number enters the other morphology
LETTER_COST = 1024  # of the word's letters, which thus count before the lemma's and the tags


class Arc(NamedTuple):
    """An arc, with the texts that it spells."""

    texts: Texts
    flags: tuple[int, int] | None  # the upper and lower symbols, if either is a flag
    target: int


class Side(NamedTuple):
    """One direction of the comparison: the triples that were gained, or those that were lost."""

    gained: bool
    candidates: Configuration
    other: Configuration  # the start of the other morphology


def cost_of(texts: Texts) -> int:
    return LETTER_COST * len(texts[0]) + len(texts[1]) + len(texts[2])


class PairedNetworks:
    """Two morphologies and the differences of their paths, in one minimal network.

    Being minimal, it has one state wherever the same paths lead on, in whichever part.
    """

    def __init__(self, old: Morphology, new: Morphology) -> None:
        symbols = SymbolDirectory()
        networks = _plain([unpack(old, symbols), unpack(new, symbols)], symbols)
        before, after = without_joiners(networks, symbols)
        lost, gained = trim(subtract(before, after)), trim(subtract(after, before))
        self.loops = is_cyclic(lost) or is_cyclic(gained)
        parts: dict[int, Network] = {}  # each is entered by a weight, as no other weight is left
        for entrance, candidates, other in ((_LOST, lost, after), (_GAINED, gained, before)):
            if any(candidates.final):
                parts |= {entrance: candidates, entrance + 1: other}
        file = file_of(pack(_united(parts, symbols), symbols))
        self.automaton, self._flags, self._alphabet = file.automaton, file.flags, file.alphabet
        self.tag_names = sorted({"#", *filter(None, self._alphabet.tags)})
        self._tag_codes = {tag: chr(code) for code, tag in enumerate(self.tag_names)}
        self._labels = {pair: self._label(*pair) for pair in self.automaton.pairs()}
        self._arcs: dict[int, list[Arc]] = {}
        # The least that a path from each state can add, flags aside.
        self.least_cost = self.automaton.distances(
            Ints(cost_of(self._labels[pair][0]) for pair in self.automaton.pairs())
        )
        neutral = self._flags.neutral
        starts = {
            parse_weight(self._alphabet.names[symbol]): (target, neutral, neutral)
            for symbol, _, target in self.automaton.arcs(0)
        }
        self.sides = [
            Side(entrance == _GAINED, starts[entrance], starts.get(entrance + 1, (0, (), ())))
            for entrance in (_LOST, _GAINED)
            if entrance in starts
        ]

    def _label(self, upper: int, lower: int) -> tuple[Texts, tuple[int, int] | None]:
        texts = self._alphabet.texts
        tag = "#" if upper == COMPOUND else self._alphabet.tags[upper]
        above = ("", self._tag_codes[tag]) if tag else (texts[upper], "")
        is_flag = max(self._flags.feature[upper], self._flags.feature[lower]) >= 0
        return (texts[lower], *above), (upper, lower) if is_flag else None

    def arcs(self, state: int) -> list[Arc]:
        arcs = self._arcs.get(state)
        if arcs is None:
            stored = self.automaton.arcs(state) if state else ()  # 0 stands for an empty morphology
            arcs = self._arcs[state] = [Arc(*self._labels[u, v], target) for u, v, target in stored]
        return arcs

    def after(self, place: Configuration, arc: Arc) -> Configuration | None:
        """Where an arc leads, unless it is a flag that fails."""
        if arc.flags is None:
            return arc.target, place[1], place[2]
        above = self._flags.after(place[1], arc.flags[0])
        below = self._flags.after(place[2], arc.flags[1])
        return None if above is None or below is None else (arc.target, above, below)


def _plain(networks: list[Network], symbols: SymbolDirectory) -> list[Network]:
    """Deterministic, without what no triple shows, and with real letters for "any symbol"."""
    if any(map(is_open, networks)):
        written = [s for s in range(RESERVED, len(symbols)) if not symbols.is_silent(s)]
        letters = {letter for symbol in written for letter in symbols.names[symbol]}
        # Two strangers can show all that one arc does to those outside the alphabet.
        strangers = (c for c in map(chr, itertools.count(97)) if c.isalpha() and c not in letters)
        letters |= set(itertools.islice(strangers, 2))
        networks = [widen(network, map(symbols.number, sorted(letters))) for network in networks]
    kept = Ints(s if parse_weight(name) is None else 0 for s, name in enumerate(symbols.names))
    kept[DERIVATION] = EPSILON
    if ANALYSIS_ONLY in symbols.numbers:  # it is the analysers that are compared
        kept[symbols.numbers[ANALYSIS_ONLY]] = EPSILON
    kept[UNKNOWN] = kept[IDENTITY] = -1
    return [determinize(relabel(network, kept, kept)) for network in networks]


def _united(parts: dict[int, Network], symbols: SymbolDirectory) -> Network:
    builder = NetworkBuilder()
    end = builder.add_final()
    for number, part in parts.items():
        entrance, marker = builder.add_state(), symbols.weight(number)
        builder.add_arc(0, marker, marker, entrance)
        builder.splice(entrance, part, end)
    return minimize(builder.finish())
