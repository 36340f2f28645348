"""A morphology's words as stems, each with the prefixes and the suffixes that it takes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from functools import cache

import attrs

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.substitute import substitute
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.optimize.reachability import is_cyclic, trim
from morphc.compiler.formats.fst import pack
from morphc.compiler.formats.spellers.hunspell.prefixes import StemStart, find_prefixes
from morphc.compiler.formats.spellers.hunspell.stems import (
    ENDS_HERE,
    Cuts,
    CutsByLemma,
    CutsBySize,
    Place,
    find_stems,
)
from morphc.compiler.formats.spellers.hunspell.suffixes import SuffixWalk
from morphc.compiler.formats.spellers.word_paths import word_paths
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.side_scan import symbols_on
from morphc.runtime import Morphology
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.morphology import file_of
from morphc.runtime.spelling.error_model import HIGHEST_COST, NAT
from morphc.runtime.spelling.search.word_automaton import WordAutomaton
from morphc.runtime.store.alphabet import WEIGHT_UNIT
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import EPSILON, IDENTITY, UNKNOWN, parse_weight

MOST_GROUPS = 50_000  # of suffixes; each needs one of Hunspell's 65,000 flags
_PREFIX_STEPS = 200_000, 3_000_000  # in an endless grammar, and in a finite one
_FINITE_BYTES = 200_000_000
_FEWEST_SUFFIXES = 50_000  # of an endless grammar, which gets one more for each stem
_ENDLESS_BYTES = 23_000_000
_STEM_BYTES, _SUFFIX_BYTES, _GROUP_BYTES, _FLAG_BYTES = 6, 15, 15, 6  # beside the letters
_LONGEST_SUFFIX = 40
# In a large network, compounds would keep the states of the suffixes apart.
_SMALL_NETWORK, _BEAM = 200_000, 12 * NAT
_LEMMA_WEIGHTS = 1, 5  # of each letter of a compound's next member, in a small and a large network
_CHOICE_WEIGHT = 0.7  # below 1, as flags close many of the ways
_LETTER_WEIGHT = 0.15  # so that of two ways as likely as each other, the shorter is first


@attrs.define
class AffixedStems:
    """Words as stems and affixes. Each prefix of a stem goes with each suffix of its class.

    Classes are numbered from 0, and class 0 takes only the empty suffix.
    """

    stems: dict[tuple[str, int], frozenset[str]]  # a stem and its class -> its prefixes
    suffixes: dict[str, int]  # -> a bit for each class that takes it
    seen: list[str] = attrs.Factory(list)  # more words, which were counted in a text
    left_out: str | None = None  # if some words are: one of them, or "" if none is known


def affixed_stems(morphology: Morphology) -> AffixedStems:
    """All words of a finite grammar; of an endless one, the likeliest."""
    symbols = SymbolDirectory()
    network, seen = word_paths(morphology, symbols)
    # Hunspell has no "any letter", and its files cannot hold a tab or a line break.
    unwritable = {s for s in symbols_on(network.lower) if min(symbols.names[s]) < " "}
    unwritable |= symbols_on(network.lower) & {UNKNOWN, IDENTITY}
    if unwritable:
        network = trim(substitute(network, lambda *pair: [] if pair[1] in unwritable else [pair]))
        seen = [word for word in seen if min(word, default="") >= " "]
    is_finite = not is_cyclic(network)
    prefixes, has_all = find_prefixes(network, symbols, _PREFIX_STEPS[is_finite])
    file, states = _from_starts(network, list(prefixes), symbols, is_finite)
    cuts: Cuts = CutsBySize(file) if is_finite else CutsByLemma(file)
    is_large = len(file.data) > _SMALL_NETWORK
    words = WordAutomaton(file, _weights(file, is_large))
    if is_large and not is_finite:
        words.beam = _BEAM

    @cache
    def state_of(place: Place) -> int:
        return -1 if place == ENDS_HERE else words.state_of([place])

    classes = {-1: 0}  # by their states
    ways: dict[tuple[str, int], list[int]] = {}  # -> the numbers of its sets of prefixes
    for number, (start, spelt) in enumerate(prefixes.items()):
        place = states[start], file.flags.neutral
        for stem, end in find_stems(file, place, cuts, "" not in spelt):
            its_class = classes.setdefault(state_of(end), len(classes))
            ways.setdefault((stem, its_class), []).append(number)
    sets = list(prefixes.values())

    @cache
    def joined(numbers: frozenset[int], has_stem: bool) -> frozenset[str]:
        return frozenset(one for number in numbers for one in sets[number] if one or has_stem)

    found = AffixedStems(
        {key: joined(frozenset(way), bool(key[0])) for key, way in ways.items()}, {"": 1}
    )
    # Small classes have the commonest words, so a class counts for less than its size. Those of
    # numbers and acronyms hardly count.
    sizes = Counter(
        its_class for stem, its_class in ways if stem[-1:].isalpha() and not stem.isupper()
    )
    weighted = [
        (state, math.sqrt(0.01 + sizes[number])) for state, number in classes.items() if number
    ]
    walk = SuffixWalk(words, is_finite)
    suffixes = ((suffix, bits << 1) for suffix, bits in walk.suffixes(weighted))
    if is_finite:
        _take(found, suffixes, _FINITE_BYTES, _FINITE_BYTES)
    else:
        taken = sum(len(text.encode()) + _STEM_BYTES for text in [*(s for s, _ in ways), *seen])
        room = max(_ENDLESS_BYTES - taken, _ENDLESS_BYTES // 4)
        _take(found, suffixes, room, _FEWEST_SUFFIXES + len(ways))
    if found.left_out is None and (
        unwritable or not (has_all and walk.is_whole and words.is_whole)
    ):
        found.left_out = ""
    if found.left_out is not None:
        found.seen = seen
    return found


def _take(found: AffixedStems, suffixes: Iterator[tuple[str, int]], room: int, most: int) -> None:
    """Add suffixes until they end, or fill the room, or so many are taken."""
    groups: set[int] = set()
    for suffix, classes in suffixes:
        if classes not in groups:
            groups.add(classes)
            room -= _GROUP_BYTES + _FLAG_BYTES * classes.bit_count()
        room -= _SUFFIX_BYTES + len(suffix.encode())
        is_full = room < 0 or len(groups) > MOST_GROUPS or len(found.suffixes) > most
        if is_full or (len(suffix) > _LONGEST_SUFFIX and most < _FINITE_BYTES):
            stem, its_class = next(key for key in found.stems if classes >> key[1] & 1)
            found.left_out = min(found.stems[stem, its_class]) + stem + suffix
            if is_full or len(suffix) > 5 * _LONGEST_SUFFIX:
                return
        else:
            found.suffixes[suffix] = found.suffixes.get(suffix, 0) | classes


def _from_starts(
    network: Network, starts: list[StemStart], symbols: SymbolDirectory, is_finite: bool
) -> tuple[FstFile, dict[StemStart, int]]:
    """The rest of the words from each start, as one network; and the state of each start there."""
    names = symbols.names

    def word_side(_: int, lower: int) -> list[tuple[int, int]]:
        return [(EPSILON, EPSILON if parse_weight(names[lower]) is not None else lower)]

    builder = NetworkBuilder()
    base = builder.splice(builder.add_state(), network, builder.add_final())
    marks = {f"@_START_{number}_@": start for number, start in enumerate(starts)}
    for name, start in marks.items():
        state = builder.add_final() if start.is_final else builder.add_state()
        builder.add_path(0, [(EPSILON, s) for s in (symbols.number(name), *start.flags)], state)
        for upper, lower, target in start.arcs:
            builder.add_arc(state, upper, lower, base + target)
    network = trim(builder.finish())
    if is_finite:
        network = minimize(substitute(network, word_side))
    else:
        network = _as_random_walk(network, symbols)
    file = file_of(pack(network, symbols))
    opening = file.automaton.arcs(0)
    return file, {marks[file.alphabet.names[lower]]: target for _, lower, target in opening}


def _as_random_walk(network: Network, symbols: SymbolDirectory) -> Network:
    """With a weight before each choice, as if every way on were as likely as the others.

    A compound then weighs much, since its next member is one of many.
    """
    weight_of = cache(lambda ways: symbols.weight(round(_CHOICE_WEIGHT * math.log(ways), 1)))
    builder = NetworkBuilder()
    builder.final.resize(network.state_count, 0)
    for state in range(network.state_count):
        arcs, chooser = network.arcs(state), state
        ways = len(arcs) + network.final[state]
        if ways > 1 and state:
            chooser = builder.add_state()
            builder.add_arc(state, weight_of(ways), weight_of(ways), chooser)
        if network.final[state]:
            builder.set_final(chooser)
        for arc in arcs:
            builder.add_arc(chooser, *arc)
    return builder.finish()


def _weights(file: FstFile, is_large: bool) -> Ints:
    alphabet, costs = file.alphabet, Ints()
    for upper, lower in file.automaton.pairs():
        weight = alphabet.weight(upper, lower) / WEIGHT_UNIT
        weight += _LETTER_WEIGHT * len(alphabet.texts[lower])
        if alphabet.texts[upper] and alphabet.tags[upper] is None:
            weight += _LEMMA_WEIGHTS[is_large]
        costs.push(max(0, min(round(NAT * weight), HIGHEST_COST)))
    return costs
